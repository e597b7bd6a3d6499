"""Gives staged rows a table's own shape, in the view `cells`: a row for each record, a column for each declared one."""

from tengerim.intake.findings import Findings
from tengerim.intake.formats.sheet import UnreadableError
from tengerim.intake.headers import Layout, column_named
from tengerim.intake.staging import cell_sql
from tengerim.intake.units import units_in
from tengerim.intake.words import quoted
from tengerim.sql import identifier, literal


def unit_sql(column: str) -> str:
    """The column of `cells` with the text that may state the unit of one row's cell."""
    return identifier(f"{column} unit")


def shape(findings: Findings, layout: Layout) -> list[str]:
    """Create `cells`, and return the declared columns that it has."""
    _require_known_units(findings, layout)
    query = _from_wide(findings, layout) if layout.hours else _from_long(layout)
    findings.connection.execute(f"create or replace temp view cells as {query}")
    return [*layout.sources, *(["hour", *(column.name for column in layout.spread)] if layout.hours else [])]


def _distinct(findings: Findings, position: int) -> list[tuple[str | None, int]]:
    """Each text of a staged column, with the first row that has it."""
    query = f"select {cell_sql(position)}, min(source_row) from staged group by 1 order by 2"
    return findings.connection.execute(query).fetchall()


def _require_known_units(findings: Findings, layout: Layout) -> None:
    if layout.unit_column is not None:
        for text, row in _distinct(findings, layout.unit_column):
            if text and not units_in(text):
                raise UnreadableError(f"{quoted(text)} is not a known unit", row, layout.header[layout.unit_column])


def _own_cells(layout: Layout) -> list[str]:
    unit = "null::varchar" if layout.unit_column is None else cell_sql(layout.unit_column)
    return [
        selected
        for name, source in layout.sources.items()
        for selected in (f"{cell_sql(source.position)} as {identifier(name)}", f"{unit} as {unit_sql(name)}")
    ]


def _from_long(layout: Layout) -> str:
    query = f"select source_row, {', '.join(_own_cells(layout))} from staged"
    if layout.is_shared and layout.table.also_in:
        # A row that is empty in all of one table's own columns belongs to the other tables only.
        own = [
            cell_sql(source.position) for name, source in layout.sources.items() if name in layout.table.also_in.headers
        ]
        query += f" where coalesce({', '.join(own)}) is not null"
    return query


def _from_wide(findings: Findings, layout: Layout) -> str:
    """An empty cell is an hour with no record. Rows that hold different columns of the same records are joined."""
    measure = _measure_sql(findings, layout)
    row_texts = [cell_sql(position) for position in (layout.measure, layout.unit_column) if position is not None]
    entries = ", ".join(
        f"{{hour: {literal(source.hour)}, header: {literal(source.header)}, cell: {cell_sql(source.position)},"
        f" name: {literal(source.column) if source.column else 'null::varchar'}}}"
        for source in layout.hours
    )
    record = ", ".join(map(identifier, [*layout.sources, "hour"]))
    spread = [
        f"any_value({value}) filter (measure = {literal(column.name)}) as {name}"
        for column in layout.spread
        for value, name in (("cell", column.sql), ("unit", unit_sql(column.name)))
    ]
    own_units = [f"null::varchar as {unit_sql(name)}" for name in layout.sources]
    return f"""with hours as (
            select *, unnest([{entries}]) as entry from staged
        ), filled as (
            select source_row, {"".join(f"{cell}, " for cell in _own_cells(layout)[::2])}
                entry.hour as hour, entry.cell as cell, coalesce(entry.name, {measure}) as measure,
                concat_ws('; ', {", ".join(["entry.header", *row_texts])}) as unit
            from hours where entry.cell is not null
        ), numbered as (
            select *, row_number() over (partition by {record}, measure order by source_row) as turn
            from filled
        )
        select min(source_row) as source_row, {record}, {", ".join([*spread, *own_units])}
        from numbered group by {record}, turn order by 1, length(hour), hour"""


def _measure_sql(findings: Findings, layout: Layout) -> str:
    """The name of the declared column that a row's hours hold."""
    names = [column.name for column in layout.spread]
    needed = [column.name for column in layout.spread if not column.optional]
    only = literal(needed[0]) if len(needed) == 1 else "null"
    if layout.measure is None or all(source.column for source in layout.hours):
        return only
    cell = cell_sql(layout.measure)
    found = _distinct(findings, layout.measure)
    meanings = {text: column_named(layout.table, layout.is_shared, text or "") for text, _ in found}
    if only != "null" and not any(meanings.values()):
        return only
    for text, row in found:
        if meanings[text] not in names:
            cause = f"{quoted(text or '')} does not say what the row holds; write {' or '.join(names)}"
            raise UnreadableError(cause, row, layout.header[layout.measure])
    cases = " ".join(f"when {literal(text)} then {literal(name)}" for text, name in meanings.items() if text and name)
    return f"case {cell} {cases} end" if cases else "null"
