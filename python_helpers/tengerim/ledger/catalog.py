"""Which versions, closings, withdrawals and entries exist, and how they stand to one another."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.engine.plan.marts import CORRECTIONS, Marts
from tengerim.engine.session import Session
from tengerim.home.folders import Home
from tengerim.language.messages import tr
from tengerim.ledger import chain, head
from tengerim.ledger.records import Record, read_record


@dataclass(frozen=True)
class Dependency:
    """The version of another month that these `ledger` tables were filled from. No number means that it had none."""

    month: Month
    tables: tuple[str, ...]
    version: int | None = None
    manifest_sha256: str | None = None

    def as_json(self) -> dict[str, Any]:
        return {**asdict(self), "month": str(self.month)}


def dependencies_of(version: Record) -> list[Dependency]:
    return [
        Dependency(Month.parse(entry["month"]), tuple(entry["tables"]), entry["version"], entry["manifest_sha256"])
        for entry in version.manifest["depends_on"]
    ]


@dataclass(frozen=True)
class Ledger:
    """`versions` has the months that stand published, and `withdrawn` the versions of those that were taken back."""

    session: Session
    versions: Mapping[Month, Sequence[Record]]
    closings: Mapping[Month, Record]
    withdrawn: Mapping[Month, Sequence[Record]] = field(default_factory=dict)
    withdrawals: Sequence[Record] = ()
    entries: Sequence[Record] = ()

    @classmethod
    def read(cls, session: Session) -> "Ledger":
        """Refuses a ledger that lacks a record on which another, or its head, stands."""
        home, last_head = session.home, head.read_head(session.home)
        records: dict[str, Record] = {}
        versions, closings, withdrawals = {}, {}, []

        def read_all(folder: Path, pattern: str) -> list[Record]:
            paths = (path for path in folder.iterdir() if re.fullmatch(pattern, path.name))
            found = {f"{folder.name}/{path.name}": read_record(path, session.marts) for path in paths}
            records.update(found)
            return sorted(found.values(), key=lambda record: record.number)

        # Later records are read first, so that one written meanwhile never names a record that was not seen.
        for folder in sorted(home.ledger.glob("[1-9][0-9][0-9][0-9]-[01][0-9]"), reverse=True):
            month = Month.parse(folder.name)
            if found := read_all(folder, "closing"):
                closings[month] = found[0]
            withdrawals += read_all(folder, "withdrawal-v[0-9]+")
            if found := read_all(folder, "v[0-9]+"):
                versions[month] = found
        # After the versions, which stand on them. They stand only on each other.
        paths = sorted(home.ledger.glob(f"entries/{'[0-9]' * 6}"))
        entries = {f"entries/{path.name}": read_record(path, session.marts) for path in paths}
        records.update(entries)
        chain.require_linked(home, records)
        head.require_reached(home, last_head, records)
        ledger = cls(
            session, dict(sorted(versions.items())), dict(sorted(closings.items())), entries=[*entries.values()]
        )
        for withdrawal in withdrawals:
            ledger = ledger.with_withdrawal(withdrawal)
        return ledger

    @property
    def home(self) -> Home:
        return self.session.home

    @property
    def marts(self) -> Marts:
        return self.session.marts

    @property
    def records(self) -> dict[str, Record]:
        """Every record, by its folder's name within the ledger."""
        versions = (version for month in self.stored_months for version in self.all_versions(month))
        return {
            **{chain.version_name(each.month, each.number): each for each in versions},
            **{chain.closing_name(month): closing for month, closing in self.closings.items()},
            **{chain.withdrawal_name(each.month, each.number): each for each in self.withdrawals},
            **{chain.entry_name(number): each for number, each in enumerate(self.entries, 1)},
        }

    def links(self) -> dict[str, object]:
        """What the manifest of the next record says about those before it."""
        return {"stands_on": head.hashes(self.records), "has_head": True}

    @property
    def stored_months(self) -> list[Month]:
        return sorted({*self.versions, *self.withdrawn})

    def all_versions(self, month: Month) -> Sequence[Record]:
        """Whether the month stands published or was withdrawn."""
        return self.versions.get(month) or self.withdrawn.get(month, [])

    def version_folder(self, month: Month, number: int) -> Path:
        return self.home.ledger / chain.version_name(month, number)

    def closing_folder(self, month: Month) -> Path:
        return self.home.ledger / chain.closing_name(month)

    def withdrawal_folder(self, month: Month, number: int) -> Path:
        return self.home.ledger / chain.withdrawal_name(month, number)

    def with_version(self, version: Record) -> "Ledger":
        of_month = [*self.all_versions(version.month), version]
        versions = dict(sorted({**self.versions, version.month: of_month}.items()))
        return replace(self, versions=versions, withdrawn=_without(self.withdrawn, version.month))

    def with_closing(self, closing: Record) -> "Ledger":
        return replace(self, closings={**self.closings, closing.month: closing})

    def with_entry(self, entry: Record) -> "Ledger":
        return replace(self, entries=[*self.entries, entry])

    def with_withdrawal(self, withdrawal: Record) -> "Ledger":
        """A month that has had another version since stands published."""
        month, ledger = withdrawal.month, replace(self, withdrawals=[*self.withdrawals, withdrawal])
        if withdrawal.number != len(self.versions.get(month, [])):
            return ledger
        withdrawn = {**self.withdrawn, month: self.versions[month]}
        return replace(ledger, versions=_without(self.versions, month), withdrawn=withdrawn)

    def withdrawal_of(self, version: Record) -> Record | None:
        return next((each for each in self.withdrawals if each.manifest["version_sha256"] == version.sha256), None)

    def latest(self, month: Month) -> Record | None:
        return self.versions[month][-1] if month in self.versions else None

    def next_number(self, month: Month) -> int:
        return len(self.all_versions(month)) + 1

    def version(self, month: Month, number: int | None = None) -> Record:
        """That version, or the latest. A version of a withdrawn month has to be asked for by its number."""
        versions = self.all_versions(month)
        if month in self.withdrawn and number is None:
            raise TengerimError(tr("{month} was withdrawn, so it has no published version.", month=month))
        if not versions:
            raise TengerimError(tr("{month} has no published version in {home}.", month=month, home=self.home.root))
        if number is not None and not 1 <= number <= len(versions):
            raise TengerimError(
                tr(
                    "{month} has no version {number}. Its latest is {latest}.",
                    month=month,
                    number=number,
                    latest=len(versions),
                )
            )
        return versions[(number or len(versions)) - 1]

    def closed_version(self, month: Month) -> Record | None:
        return self.version(month, self.closings[month].number) if month in self.closings else None

    @property
    def next_to_close(self) -> Month | None:
        """The earliest month whose registry is not yet formed (§140)."""
        return max(self.closings).plus(1) if self.closings else min(self.versions, default=None)

    def holders(self, month: Month, table: str) -> Sequence[Record]:
        """The records that hold a month's present rows of a table."""
        if (mart := self.marts.get(table)) and mart.is_of_closing:
            return [self.closings[month]] if month in self.closings else []
        versions = self.versions.get(month, [])
        # Each version holds only the corrections that it booked.
        return versions if table == CORRECTIONS or (mart and mart.every_version) else versions[-1:]

    def dependency_on(self, month: Month, tables: tuple[str, ...]) -> Dependency:
        latest = self.latest(month)
        return Dependency(month, tables, latest.number, latest.sha256) if latest else Dependency(month, tables)


def _without(versions: Mapping[Month, Sequence[Record]], month: Month) -> dict[Month, Sequence[Record]]:
    return {each: of_month for each, of_month in versions.items() if each != month}
