"""Recomputes a version from what it stores, and compares."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from tengerim.core.domains import BALANCING, REGISTRY
from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.core.sql import connect, literal, scratch_database
from tengerim.engine.session import Session
from tengerim.home.folders import DATABASE_NAME
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.comparison import digest_of
from tengerim.ledger.earlier.corrected import Correction
from tengerim.ledger.records import Record, misdated, parquet_scan, quoted
from tengerim.ledger.restoring import restore_history, restore_rules
from tengerim.serving import updating
from tengerim.serving.parquet import parquet_file
from tengerim.serving.served import Served, by_month, latest_of_each_key
from tengerim.workflows.close import form_registry
from tengerim.workflows.recomputing import Findings, compare, differences, note_outgrown, settle_again
from tengerim.workflows.versions import Version, version_of


@dataclass(frozen=True)
class Corrected:
    """A rule that a later release corrected, and the marts that it moves. A closed month keeps its readings."""

    rule: str
    meaning: str
    marts: list[str]
    is_reading: bool


@brief
@dataclass(frozen=True)
class Verdict:
    """`corrected` has the differences that are no problem. Of `dropped_marts`, only the hashes can be checked."""

    version: Version
    problems: list[str]
    corrected: list[Corrected]
    marts: list[str]
    dropped_marts: list[str]
    has_registry: bool
    is_closed: bool

    @property
    def passed(self) -> bool:
        return not self.problems


def verify(session: Session, month: Month, number: int | None = None) -> Verdict:
    """If the month was closed on this version, its registry is formed again too."""
    ledger = Ledger.read(session)
    version = ledger.version(month, number)
    closing = ledger.closings[month] if ledger.closed_version(month) == version else None
    if damage := [*version.damage(), *(closing.damage() if closing else [])]:
        return _verdict(ledger, version, damage)
    with connect() as connection:
        if version.other_months(connection):
            return _verdict(ledger, version, [misdated(version)])
    # On read-only media nobody can publish meanwhile, and nothing can be repaired.
    with session.home.writing() if session.home.is_writable() else nullcontext() as scratch:
        served, folder = updating.inspect(updating.require_whole(session)), session.private_folder()
        changed = served.changed
        if scratch:
            changed = sorted({*changed, *updating.repair(served, scratch)})
            served = served if served.is_served else updating.inspect(served.ledger)
        with session.progress.step(tr("Settling again from the stored inputs")):
            found = [settle_again(session, folder / "version", version)]
        if closing:
            with session.progress.step(tr("Forming the registry again")):
                found.append(_close_again(session, folder / "closing", version, closing))
        problems = [problem for each in found for problem in each.problems]
        problems += [_changed(path, is_mended=path not in served.changed) for path in changed]
        problems += _served_differences(served, month, folder)
    corrected = [entry for each in found for entry in each.corrected]
    return _verdict(ledger, version, problems, corrected)


def _verdict(
    ledger: Ledger, version: Record, problems: list[str], moved: Sequence[tuple[Correction, str]] = ()
) -> Verdict:
    corrected: dict[tuple[str, str], Corrected] = {}
    for each, table in moved:
        new = Corrected(each.rule, tr(each.meaning), [], is_reading=bool(each.switch))
        corrected.setdefault((each.rule, each.meaning), new).marts.append(table.partition(".")[2])
    stored = version.names_in("marts")
    marts = [name for name in stored if f"marts.{name}" in version.marts]
    return Verdict(
        version_of(version),
        problems,
        list(corrected.values()),
        marts,
        dropped_marts=sorted({*stored} - {*marts}),
        has_registry=ledger.closed_version(version.month) == version,
        is_closed=version.month in ledger.closings,
    )


def _close_again(session: Session, folder: Path, version: Record, closing: Record) -> Findings:
    folder.mkdir()
    with scratch_database(folder / DATABASE_NAME) as connection:
        restore_history(connection, closing, [REGISTRY.name])
        plan = session.nodes([BALANCING.name, REGISTRY.name])
        seeds = [node for node in plan if node.kind == "seed" and f"{node.schema}.{node.table}" in closing.tables]
        note_outgrown(session.progress, restore_rules(connection, closing, seeds))
        form_registry(session, connection, version, [seed.name for seed in seeds])
        return compare(connection, closing)


def _changed(path: Path, *, is_mended: bool) -> str:
    if is_mended:
        return tr("{path} has been changed, so BI may have read wrong figures. It is now made again.", path=path)
    return tr("{path} has been changed, so BI may read wrong figures. It could not be made again.", path=path)


def _served_differences(found: updating.Inspection, month: Month, folder: Path) -> Iterator[str]:
    """Whether BI is given the ledger's rows. Files that are behind the ledger are not judged."""
    ledger, database, parquet = found.ledger, found.database, found.parquet.path
    if database is None:
        ledger.session.progress.note(tr("The files for BI are missing or behind the ledger, and were not compared."))
        return
    served = Served(ledger, folder / "marts")
    has_parquet = found.has_parquet and month in ledger.versions
    of_month = f"where month = date '{month.first_day}'"
    with connect(database, read_only=True) as connection:
        connection.execute(f"set temp_directory = {literal(folder / 'spill')}")
        digest = cache(partial(digest_of, connection))
        for table, mart in served.marts.items():
            wanted = served.whole_query(month, table)
            pairs = []
            if mart.one_row_per:
                pairs.append((database, wanted, f"from {quoted(by_month(table))} {of_month}"))
                wanted = f"from ({latest_of_each_key(table, mart)}) {of_month}"
            pairs.append((database, wanted, f"from {quoted(table)} {of_month}"))
            if has_parquet:
                pairs.append((parquet, wanted, f"from {parquet_scan(parquet_file(parquet, table, month))}"))
            for path, *queries in pairs:
                if digest(queries[0]) == digest(queries[1]):
                    continue
                if rows := differences(connection, queries[0], queries[1], tr("stored"), tr("served")):
                    yield tr(
                        "{path} does not give the ledger's rows of {table}: {rows}", path=path, table=table, rows=rows
                    )
