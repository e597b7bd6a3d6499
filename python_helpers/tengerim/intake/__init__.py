"""Reads a folder of input files into the schema `raw`, going only by the tables' declarations.

A file that is already in the declared form takes the fast path (`plain`). Any other is read as text (`formats`) and
interpreted (`general`, `cells`). Both end in typed rows, on which `periods`, `names` and `checks` then work.
A `.sql` file is first run (`queries`), and its rows are then read as a file's.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from tengerim.core.domains import domains_to_settle
from tengerim.core.errors import Fault
from tengerim.core.months import Month
from tengerim.core.sql import Connection, filled_tables, identifier, literal, scalar, table_names
from tengerim.intake.declarations import Table, declared_tables
from tengerim.intake.files.folder import Found, InputFile, find_inputs
from tengerim.intake.findings import Findings
from tengerim.intake.notes import record_notes
from tengerim.intake.queries.results import with_queries_run
from tengerim.intake.rows.checks import check_table
from tengerim.intake.rows.hour_counting import check_hour_counting
from tengerim.intake.rows.landing import create_tables, land_files, record_files
from tengerim.intake.rows.names import resolve_references, resolve_words
from tengerim.intake.rows.own_objects import keep_own_objects
from tengerim.intake.rows.periods import keep_days_through, keep_month
from tengerim.intake.rows.remembered import Remembered
from tengerim.intake.values.words import fold
from tengerim.language.messages import tr


@dataclass
class Intake:
    """What reading a folder found. `is_complete` is false where a table could not be read at all."""

    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_complete: bool = True
    tables: list[str] = field(default_factory=list)


def read_inputs(
    connection: Connection,
    folder: Path,
    month: Month,
    tables: Sequence[Table] | None = None,
    through: date | None = None,
    astana_time: Sequence[str] = (),
    cache: Path | None = None,
    passed_over: Sequence[Table] = (),
) -> Intake:
    """Create every declared table in `raw`, with `source_file` and `source_row`, and the records beside them.

    Those are `raw.files`, `raw.queries`, `raw.conversions` and `raw.notes`.
    `folder` may be one workbook with a sheet for each table. With `through`, the rows of later days are left out.
    `astana_time` names the files or tables whose hours are on that clock. Large files are remembered in `cache`.
    The files of the tables that are `passed_over` may be there, and are not read.
    """
    tables = declared_tables() if tables is None else tables
    create_tables(connection, tables)
    if not folder.exists():
        return Intake([Fault(str(folder), None, None, tr("no such folder"))], is_complete=False)
    found = find_inputs(folder, [*tables, *passed_over], is_entry=folder.is_file())
    if folder.is_file() and not any(file.sheets for file in found.files):
        cause = tr("is a file; give the folder that holds the input tables, or a workbook with a sheet for each")
        return Intake([Fault(str(folder), None, None, cause)], is_complete=False)
    found.files = [file for file in found.files if set(passed_over).isdisjoint(file.tables)]
    for name in astana_time:
        if not (named := [file for file in found.files if _is_named(file, name)]):
            cause = tr("is named by --astana-time, and is neither a file nor a table of the input")
            return Intake([Fault(name, None, None, cause)], is_complete=False)
        found.files = [replace(file, is_astana_time=True) if file in named else file for file in found.files]
    return _read(connection, found, tables, month, through, Remembered(cache) if cache else None)


def replace_inputs(connection: Connection, path: Path, month: Month, through: date | None = None) -> Intake:
    """Read one file, or one table's folder, in place of the tables that it holds, in a `raw` that is already filled.

    Its name says which tables those are, and `Intake.tables` returns them. Ids are matched across all of `raw`.
    """
    tables = declared_tables()
    if not path.exists():
        return Intake([Fault(str(path), None, None, tr("no such file"))], is_complete=False)
    found = find_inputs(path, tables, is_entry=True)
    if not found.files:
        cause = tr("is not named after an input table; name it as in an input folder, such as tariffs.csv")
        return Intake([Fault(str(path), None, None, cause)], is_complete=False)
    replaced = {table.name for file in found.files for table in file.tables}
    present = table_names(connection, "raw")
    for name in replaced.intersection(present):
        connection.execute(f"drop table raw.{identifier(name)}")
    create_tables(connection, [table for table in tables if table.name in replaced or table.name not in present])
    for record in ("files", "queries", "conversions", "notes"):
        connection.execute(f"delete from raw.{record} where table_name in ({', '.join(map(literal, replaced))})")
    return _read(connection, found, tables, month, through)


def add_inputs(connection: Connection, folder: Path, month: Month, through: date | None = None) -> Intake:
    """Read a folder or workbook of further subjects into a filled `raw`, whose tables of the whole market stand."""
    tables = declared_tables()
    if not folder.exists():
        return Intake([Fault(str(folder), None, None, tr("no such folder"))], is_complete=False)
    found = find_inputs(folder, tables, is_entry=folder.is_file())
    of_market = {table for table in tables if table.name != "subjects" and not any(c.references for c in table.columns)}
    filled = filled_tables(connection, "raw")
    standing = {table for table in of_market if table.name in filled}
    found.files = [file for file in found.files if not standing.issuperset(file.tables)]
    if not found.files:
        return Intake([Fault(str(folder), None, None, tr("holds no input table"))], is_complete=False)
    present = table_names(connection, "raw")
    create_tables(connection, [table for table in tables if table.name not in present])
    return _read(connection, found, tables, month, through)


def read_table(connection: Connection, path: Path, table: Table, month: Month) -> Intake:
    """Read one file as this table, whatever its name."""
    create_tables(connection, [table])
    return _read(connection, Found([InputFile(path, path.name, (table,))], [], []), [table], month, None)


def _is_named(file: InputFile, name: str) -> bool:
    own = [file.name, file.entry, file.path.name, file.path.stem, str(file.path), *(file.sheets or ())]
    return fold(name) in map(fold, [*own, *(text for table in file.tables for text in (table.name, *table.aliases))])


def _read(
    connection: Connection,
    found: Found,
    tables: Sequence[Table],
    month: Month,
    through: date | None,
    remembered: Remembered | None = None,
) -> Intake:
    findings = Findings(connection)
    findings.notes = dict.fromkeys(found.notes)
    with with_queries_run(connection, found.files, month) as files:
        landed = land_files(findings, files, remembered)
    # A sheet that was left unfilled is an absent table.
    held = {table for each in landed if each.places or not each.file.sheets for table in each.file.tables}
    given = [table for table in tables if table in held or table.name in findings.unread_tables]
    check_hour_counting(findings, landed)
    emptied = keep_month(findings, given, month)
    if through:
        keep_days_through(findings, given, through)
    names = filled_tables(connection, "raw")
    filled = [table for table in tables if table.name in names]
    if found.strays:
        # Imported here, since most folders have nothing to look into.
        from tengerim.intake.layout.strays import refuse_likely_tables

        refuse_likely_tables(findings, found, tables, [*filled, *emptied])
    for each in landed:
        for table in each.file.tables:
            if each.file.sheets and table not in given:
                emptied[table] = Fault(each.file.place(each.file.sheets[0]), None, None, tr("is not filled in"))
    _require_tables(findings, tables, given, filled, emptied)
    checked = [table for table in given if table in filled or table in findings.in_parts]
    for table in checked:
        resolve_words(findings, table)
    keep_own_objects(findings, files, names)
    for table in tables:
        if table.key and table.name not in findings.unread_tables:
            resolve_references(findings, table, filled)
    counts = record_files(connection, tables, landed)
    for table in checked:
        if not _is_given_twice(findings, table, counts):
            check_table(findings, table)
    record_notes(connection, list(findings.notes))
    return Intake(findings.faults(), findings.said(), not findings.unread_tables, [table.name for table in given])


def _require_tables(
    findings: Findings,
    tables: Sequence[Table],
    given: Sequence[Table],
    filled: Sequence[Table],
    emptied: dict[Table, Fault],
) -> None:
    """A table that is not optional is needed only where its domain is settled, and nothing stands in for it.

    `emptied` says why each table that was given has no rows.
    """
    domains = domains_to_settle([table.name for table in filled])
    excused = set(findings.unread_tables)
    for stand_in in tables:
        beside = [table for table in filled if table.name in stand_in.stands_in_for]
        for table in beside if stand_in in filled else ():
            file = scalar(findings.connection, f"select min(source_file) from {table.sql}")
            cause = tr(
                "is given beside {other}, which stands in for it in a participant's own month. "
                "Remove {other} to settle the whole market, or {table} to settle your own month",
                other=stand_in.name,
                table=table.name,
            )
            findings.refuse(Fault(file, None, None, cause), [table])
        is_needless = not beside and any(table.name == stand_in.needless_with for table in filled)
        if stand_in.stands_in_for and stand_in in emptied and not (beside or is_needless):
            findings.refuse(emptied[stand_in], [stand_in])
        if stand_in in filled or is_needless or stand_in.name in findings.unread_tables:
            excused |= set(stand_in.stands_in_for)
    for table in tables:
        if table.optional or table.domain not in domains or table.name in excused or table in filled:
            continue
        if table in emptied:
            findings.refuse(emptied[table], [table])
        elif table not in given:
            findings.refuse(Fault(table.name, None, None, _missing(table, tables)), [table])


def _missing(table: Table, tables: Sequence[Table]) -> str:
    if stand_in := next((other for other in tables if table.name in other.stands_in_for), None):
        return tr(
            "the table is missing: add {table}.csv or .xlsx for the whole market, or {other} for your own month",
            table=table.name,
            other=stand_in.name,
        )
    names = ", ".join(f"{name}.xlsx" for name in (table.name, *([table.also_in.name] if table.also_in else ())))
    return tr("the table is missing: add one of {table}.csv, {names}", table=table.name, names=names)


def _is_given_twice(findings: Findings, table: Table, counts: Counter[tuple[str, str]]) -> bool:
    entries = [entry for (name, entry), count in counts.items() if name == table.name and count]
    for entry in entries[1:]:
        cause = tr(
            "holds {table}, and so does {file}; remove one, or put the parts in a folder {table}",
            table=table.name,
            file=entries[0],
        )
        findings.refuse(Fault(entry, None, None, cause), [table])
    return len(entries) > 1
