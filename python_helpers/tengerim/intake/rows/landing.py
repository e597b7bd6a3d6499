"""Lands every file in `raw`, by the fast path where it can, and records the files in `raw.files`."""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from dataclasses import dataclass, field

from tengerim.core.errors import Fault
from tengerim.core.sql import Connection, literal
from tengerim.intake.declarations import Table
from tengerim.intake.files.folder import InputFile
from tengerim.intake.files.sheet import UnreadableError
from tengerim.intake.findings import Findings
from tengerim.intake.layout.remarks import accept_layouts
from tengerim.intake.layout.unread import note_unread_columns
from tengerim.intake.rows.plain import Plain, Scan, land_plain, scan
from tengerim.intake.rows.remembered import Places, Remembered
from tengerim.intake.values.hours import Hours
from tengerim.language.messages import tr
from tengerim.project import NOTE_COLUMNS

# Numbering a file's rows keeps DuckDB to one thread, so tables are read side by side instead.
_TABLES_AT_ONCE = 4


@dataclass
class Landed:
    """`places` are the `source_file` values of its sheets. One read by the fast path has no record of its hours."""

    file: InputFile
    scan: Scan | None = None
    plain: Plain | None = None
    error: UnreadableError | None = None
    places: dict[str, Hours | None] = field(default_factory=dict)


def create_tables(connection: Connection, tables: Sequence[Table]) -> None:
    statements = [
        f"create table {table.sql} ({''.join(f'{column.sql} {column.data_type}, ' for column in table.columns)}"
        "source_file varchar, source_row integer)"
        for table in tables
    ]
    files = (
        "create table if not exists raw.files"
        " (table_name varchar, file varchar, sha256 varchar, size_bytes bigint, row_count bigint)"
    )
    conversions = (
        "create table if not exists raw.conversions"
        " (table_name varchar, source_file varchar, column_name varchar, kind varchar, stated varchar, effect varchar)"
    )
    queries = (
        "create table if not exists raw.queries"
        " (table_name varchar, file varchar, server varchar, query varchar, rows_hash varchar, row_count bigint)"
    )
    notes = f"create table if not exists raw.notes ({', '.join(map(' '.join, NOTE_COLUMNS.items()))})"
    connection.execute(
        ";".join(
            ["begin", "create schema if not exists raw", *statements, files, queries, conversions, notes, "commit"]
        )
    )


def land_files(findings: Findings, files: Sequence[InputFile], remembered: Remembered | None = None) -> list[Landed]:
    landed = [Landed(file) for file in files]
    by_table: dict[Table, list[Landed]] = {}
    for each in landed:
        by_table.setdefault(each.file.tables[0], []).append(each)
    largest_first = sorted(by_table.values(), key=_size, reverse=True)
    with ThreadPoolExecutor(_TABLES_AT_ONCE) as readers:
        for done in [
            readers.submit(copy_context().run, _try_plain, findings.connection.cursor(), group)
            for group in largest_first
        ]:
            done.result()

    for each in landed:
        if plain := each.plain:
            accept_layouts(findings, each.file.name, [plain.layout])
            note_unread_columns(findings, each.file.name, [plain.layout], plain.unread, plain.count)
            each.places = {each.file.name: None}
        elif not each.error:
            _try_general(findings, each, remembered)
        if error := each.error:
            findings.refuse(Fault(each.file.name, error.row, error.column, str(error)), each.file.tables)
    if remembered:
        remembered.forget_oldest()
    return landed


def _size(group: Sequence[Landed]) -> int:
    with suppress(OSError):
        return sum(each.file.path.stat().st_size for each in group)
    return 0


def _try_plain(cursor: Connection, group: Sequence[Landed]) -> None:
    with cursor:
        for each in group:
            try:
                each.scan = scan((each.file.query or each.file).path)
                each.plain = land_plain(cursor, each.file, each.scan.lines)
            except UnreadableError as error:
                each.error = error
            except OSError as error:
                each.error = UnreadableError(
                    tr("cannot be opened ({error}); is another program using it?", error=error.strerror)
                )


def _try_general(findings: Findings, landed: Landed, remembered: Remembered | None) -> None:
    def land() -> Places:
        # Imported here, since it brings in Arrow, which clean files never need.
        from tengerim.intake.rows.general import land_general

        return land_general(findings, landed.file)

    try:
        if remembered and (scanned := landed.scan) and remembered.suits(scanned.size_bytes) and not landed.file.query:
            landed.places = remembered.landed(findings, landed.file, scanned.sha256, land)
        else:
            landed.places = land()
    except UnreadableError as error:
        landed.error = error


def record_files(connection: Connection, tables: Sequence[Table], landed: Sequence[Landed]) -> Counter[tuple[str, str]]:
    """Fill `raw.files`. Returns the rows kept, by table and by the entry of the input folder that they came from."""
    used = [table for table in tables if any(table in each.file.tables for each in landed)]
    counts = " union all ".join(
        f"select {literal(table.name)}, source_file, count(*) from {table.sql} group by 2" for table in used
    )
    by_place = {(name, place): count for name, place, count in (connection.execute(counts).fetchall() if used else ())}
    by_entry: Counter[tuple[str, str]] = Counter()
    records = []
    for each in landed:
        for table in each.file.tables:
            count = sum(by_place.get((table.name, place), 0) for place in each.places)
            by_entry[table.name, each.file.entry] += count
            if each.scan and (each.places or not each.file.sheets):
                texts = ", ".join(map(literal, (table.name, each.file.name, each.scan.sha256)))
                records.append(f"({texts}, {each.scan.size_bytes}, {count})")
    if records:
        connection.execute(f"insert into raw.files values {', '.join(records)}")
    return by_entry
