"""The rows that BI is to see of each month: those that the ledger holds, and marts that were added since."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from tengerim.core.months import Month
from tengerim.core.progress import Progress
from tengerim.core.sql import connect, identifier, no_rows
from tengerim.engine.plan.marts import Mart
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.earlier.backfill import backfilled_files
from tengerim.ledger.present import present
from tengerim.ledger.records import Record, misdated, parquet_scan, quoted, write_parquet

Contents = Mapping[str, str]
"""The hash of the contracts, of each record, and of what each month's part, such as `2026-09/version`, comes from."""

# Among the contents since checksums are kept, so that a file without one is known to have been changed.
CHECKSUMMED = "checksums"
# What the marts that follow the ledger were made from.
PRESENT = "present"


def note_held(progress: Progress, path: Path) -> None:
    progress.note(
        tr(
            "Another program holds {path} open, so it still shows the earlier state."
            " Once that is closed, any tengerim command, such as `tengerim status`, brings it up to date.",
            path=path,
        )
    )


def is_kept(held: Contents, wanted: Contents, month: Month, mart: Mart) -> bool:
    part = f"{month}/{'closing' if mart.is_of_closing else 'version'}"
    return held.get("layout") == wanted["layout"] and held.get(part) == wanted[part]


def served_marts(ledger: Ledger) -> dict[str, Mart]:
    """Today's marts, and those that a record holds and the project has since dropped."""
    marts = dict(ledger.marts)
    dropped: dict[str, dict[str, str]] = {}
    for record in ledger.records.values():
        for table in record.tables:
            if table.startswith("marts.") and table not in marts:
                dropped[table] = dropped.get(table, {}) | record.columns(table)
    return marts | {table: Mart(columns) for table, columns in sorted(dropped.items())}


def by_month(table: str) -> str:
    """Where the published database keeps every month's rows of a mart that shows one row per key."""
    return f"by_month.{table.partition('.')[2]}"


def latest_of_each_key(table: str, mart: Mart) -> str:
    key = ", ".join(map(identifier, mart.one_row_per))
    return f"from {quoted(by_month(table))} qualify month = max(month) over (partition by {key})"


@dataclass
class Served:
    ledger: Ledger
    scratch: Path
    _misdated: dict[str, bool] = field(default_factory=dict)
    _backfilled: dict[str, Mapping[str, Path]] = field(default_factory=dict)

    @cached_property
    def marts(self) -> dict[str, Mart]:
        return served_marts(self.ledger)

    @cached_property
    def present_rows(self) -> dict[str, str]:
        """A query for all the rows of each mart that follows the ledger."""
        files = {table: self.scratch / f"{table}.parquet" for table, mart in self.marts.items() if mart.follows_ledger}
        with present(self.ledger, self.scratch / PRESENT) as now:
            now.build(*(table.partition(".")[2] for table in files))
            for table, path in files.items():
                write_parquet(now.connection, f"from {quoted(table)}", path)
        return {table: f"from {parquet_scan(path)}" for table, path in files.items()}

    def queries(self, month: Month, table: str) -> list[str]:
        """Together they give the month's rows."""
        if self.marts[table].follows_ledger:
            return [f"{self.present_rows[table]} where month = date '{month.first_day}'"]
        if not (key := ", ".join(map(identifier, self.marts[table].one_row_per))):
            return list(filter(None, (self._query(record, table) for record in self.ledger.holders(month, table))))
        # What a later version dropped stays, since corrections and earlier versions' totals still refer to it.
        editions = " union all ".join(
            f"select *, {version.number} as _version from ({query})"
            for version in self.ledger.versions.get(month, [])
            if (query := self._query(version, table))
        )
        newest = (
            f"select * exclude (_version) from ({editions}) qualify _version = max(_version) over (partition by {key})"
        )
        return [newest] if editions else []

    def whole_query(self, month: Month, table: str) -> str:
        """The month's rows as one query, which has the mart's columns even if there are none."""
        return " union all ".join(
            f"({part})" for part in self.queries(month, table) or [no_rows(self.marts[table].columns)]
        )

    def is_stored_whole(self, month: Month) -> bool:
        """Whether the month's records hold every mart, so that none has to be worked out."""
        closing = self.ledger.closings.get(month)
        return not any(
            _lacks(record, table, mart)
            for table, mart in self.marts.items()
            for record in (filter(None, [closing]) if mart.is_of_closing else self.ledger.all_versions(month))
        )

    def row_count(self, month: Month, table: str) -> int:
        """As stored."""
        return sum(record.row_count(table) for record in self.ledger.holders(month, table))

    def stored_file(self, month: Month, table: str) -> Path | None:
        """The file of the ledger that holds just what is served of a month, if one does."""
        mart, holders = self.marts[table], self.ledger.holders(month, table)
        if mart.one_row_per or mart.every_version or len(holders) != 1 or table not in holders[0].tables:
            return None
        if self._is_misdated(holders[0]):
            return None
        stored, served = holders[0].columns(table), mart.columns
        is_same = list(map(_plain, stored.items())) == list(map(_plain, served.items()))
        return holders[0].checked_file(table) if is_same else None

    def _query(self, record: Record, table: str) -> str | None:
        mart, is_latest = self.marts[table], record is self.ledger.latest(record.month)
        if self._is_misdated(record):
            return None
        if record.row_count(table):
            query = record.select(table, mart.columns)
        elif _lacks(record, table, mart) and (path := self._backfill(record).get(table)):
            query = f"from {parquet_scan(path)}"
        else:
            return None
        if not mart.every_version:
            return query
        known = {"version": str(record.number), "is_latest": str(is_latest)}
        values = (f"{known.get(name, identifier(name))} as {identifier(name)}" for name in mart.columns)
        return f"select {', '.join(values)} from ({query})"

    def _is_misdated(self, record: Record) -> bool:
        """An earlier release could store one month as another. Served, its rows would count twice."""
        if record.sha256 not in self._misdated:
            with connect() as connection:
                self._misdated[record.sha256] = bool(record.other_months(connection, ["raw.run"]))
            if self._misdated[record.sha256] and record is self.ledger.latest(record.month):
                self.ledger.session.progress.note(misdated(record))
        return self._misdated[record.sha256]

    def _backfill(self, record: Record) -> Mapping[str, Path]:
        if record.sha256 not in self._backfilled:
            month, is_closing = record.month, record is self.ledger.closings.get(record.month)
            is_shown = is_closing or record is self.ledger.latest(month)
            lacking = [
                table
                for table, mart in self.marts.items()
                if _lacks(record, table, mart)
                and mart.is_of_closing == is_closing
                and (is_shown or mart.every_version or mart.one_row_per)
            ]
            version, folder = self.ledger.version(month, record.number), self.scratch / record.sha256
            with self.ledger.session.progress.step(
                tr("Adding newer marts to {record}", record=f"{month}/{record.folder.name}")
            ):
                files = backfilled_files(self.ledger.session, version, record if is_closing else None, lacking, folder)
            self._backfilled[record.sha256] = files
        return self._backfilled[record.sha256]


def _plain(column: tuple[str, str]) -> tuple[str, str]:
    name, kind = column
    return name, kind.replace(" ", "").lower()


def _lacks(record: Record, table: str, mart: Mart) -> bool:
    return mart.backfill and table not in record.tables
