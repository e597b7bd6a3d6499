"""Copies a sheet's rows into the temporary table `staged` as trimmed text, without those that hold no data."""

from collections.abc import Iterable, Iterator, Sequence

import pyarrow as pa

from tengerim.intake.findings import Findings
from tengerim.intake.formats.sheet import BLOCK_ROWS, Block, UnreadableError, require_rows_within_limit
from tengerim.intake.headers import Layout
from tengerim.intake.units import units_in
from tengerim.intake.words import TOTAL_LABEL, counted, quoted
from tengerim.sql import literal

_BLANKS = r"[\s\pZ\x{200B}\x{FEFF}\x00\x1A]"
_LONGEST_FOOTER = 10


def cell_sql(position: int) -> str:
    return f"c{position}"


def stage(
    findings: Findings, place: str, layouts: Sequence[Layout], blocks: Iterable[Block], delimiter: str | None
) -> None:
    """`staged` has source_row and a column for each position that the layouts use. An empty cell is NULL."""
    layout = layouts[0]
    positions = sorted(set().union(*(each.positions for each in layouts)))
    connection = findings.connection
    columns = ", ".join(f"{cell_sql(position)} varchar" for position in positions)
    connection.execute(
        f"create or replace temp table staged (source_row integer, width smallint, {columns}, "
        "odd_cells varchar[], filled_width smallint)"
    )
    cells = ", ".join(f"{_trimmed(f'cells[{position + 1}]')} as {cell_sql(position)}" for position in positions)
    every_cell = f"list_filter(list_transform(cells, lambda cell: {_trimmed('cell')}), lambda cell: cell is not null)"
    filled_width = "list_max(list_transform(cells, lambda cell, place: if(trim(cell) = '', 0, place)))"
    has_surplus = f"width > {len(layout.header)}" if delimiter else "false"
    insert = f"""insert into staged
        select * exclude (cells),
            case when {_is_odd(layout)} or {has_surplus} then {every_cell} end,
            case when {has_surplus} then {filled_width} end
        from (select source_row, len(cells) as width, {cells}, cells from block)"""
    for block in _arrow_blocks(blocks):
        connection.register("block", block)
        connection.execute(insert)
        connection.unregister("block")
    if connection.execute("select 1 from staged where odd_cells is not null limit 1").fetchall():
        _drop_rows_without_data(findings, place, layout, positions)
        if delimiter:
            _refuse_surplus(findings, place, layout, delimiter)


def _arrow_blocks(blocks: Iterable[Block]) -> Iterator[pa.Table]:
    batches: list[pa.RecordBatch] = []
    total = 0
    for block in blocks:
        require_rows_within_limit(total := total + len(block.rows))
        numbers = pa.array(range(block.first_row, block.first_row + len(block.rows)), pa.int32())
        batches.append(pa.record_batch({"source_row": numbers, "cells": pa.array(block.rows, pa.list_(pa.string()))}))
        if sum(map(len, batches)) >= BLOCK_ROWS:
            yield pa.Table.from_batches(batches)
            batches = []
    if batches:
        yield pa.Table.from_batches(batches)


def _trimmed(cell: str) -> str:
    """Without blanks around it or the ="007" and '007 that keep a number as text. A dash is an empty cell."""
    bare = f"regexp_replace(nfc_normalize({cell}), '^{_BLANKS}+|{_BLANKS}+$', '', 'g')"
    unwrapped = rf"""regexp_replace({bare}, '^(?:="(.*)"|''(\d+)|[-‐‑‒–—−]+|NULL)$', '\1\2')"""
    needs_nothing = rf"regexp_full_match({cell}, '\d|[-\wА-я][ -~\xa0А-я]*[\wА-я]') and {cell} <> 'NULL'"
    return f"case when {needs_nothing} then {cell} else nullif({unwrapped}, '') end"


def _lacks_a_value(layout: Layout) -> str:
    needed = [source.position for name, source in layout.sources.items() if layout.table.column(name).needs_value]
    return " or ".join(f"{cell_sql(position)} is null" for position in needed) or "true"


def _is_total_label(cell: str) -> str:
    return rf"regexp_full_match(regexp_replace(lower({cell}), '{_BLANKS}+', ' ', 'g'), {literal(TOTAL_LABEL)})"


def _has_total_for_label(layout: Layout) -> str:
    """True of a subtotal, which has "Total" in place of its day or hour."""
    cells = [
        cell_sql(source.position)
        for name, source in layout.sources.items()
        if (column := layout.table.column(name)).data_type in ("date", "timestamp") or column.role == "hour"
    ]
    return " or ".join(f"case when {cell} >= 'A' then {_is_total_label(cell)} end" for cell in cells) or "false"


def _repeats_header(layout: Layout) -> str:
    sources = layout.sources.values()
    same = [f"starts_with({literal(source.header.strip())}, {cell_sql(source.position)})" for source in sources]
    return " and ".join(same) or "false"


def _is_odd(layout: Layout) -> str:
    return f"({_lacks_a_value(layout)}) or ({_has_total_for_label(layout)}) or ({_repeats_header(layout)})"


def _drop_rows_without_data(findings: Findings, place: str, layout: Layout, positions: Sequence[int]) -> None:
    connection = findings.connection

    def drop(condition: str, one: str) -> None:
        rows = f"from staged where odd_cells is not null and ({condition})"
        [(count, first)] = connection.execute(f"select count(*), min(source_row) {rows}").fetchall()
        if count:
            texts = f"(select unnest(odd_cells) as text, source_row {rows}) where regexp_matches(text, '\\pL')"
            for text, row in connection.execute(f"select text, min(source_row) from {texts} group by 1").fetchall():
                _require_no_new_unit(layout, text, row)
            connection.execute(f"delete {rows}")
            rest = f", as are {counted(count - 1, 'more row')} like it" if count > 1 else ""
            findings.note(f"{place}: row {first} {one} and is left out{rest}.")

    connection.execute("delete from staged where len(odd_cells) = 0")
    # A subject may be called Total, but its row has more in it than a label and figures.
    words = r"len(list_filter(odd_cells, lambda cell: regexp_matches(cell, '\pL')))"
    starts_as_total = f"({_lacks_a_value(layout)}) and {_is_total_label('odd_cells[1]')} and {words} <= 2"
    is_total = f"({_has_total_for_label(layout)}) or ({starts_as_total})"
    if (hour := layout.sources.get("hour")) and layout.table.column("hour").needs_value:
        any_label = f"list_bool_or(list_transform(odd_cells, lambda cell: {_is_total_label('cell')}))"
        is_total += f" or ({cell_sql(hour.position)} is null and {any_label})"
    drop(is_total, "is a totals row")
    drop(_repeats_header(layout), "repeats the header")
    if footer := _footer_rows(findings):
        drop(f"source_row >= {footer}", "is a remark under the table")
    drop(
        " and ".join(f"{cell_sql(position)} is null" for position in positions), "is empty in every column that is read"
    )


def _require_no_new_unit(layout: Layout, text: str, row: int) -> None:
    """A row that is left out must not be the only one to say that the figures are in thousands."""
    stated = [*layout.general_units, *filter(None, (source.unit for source in layout.sources.values()))]
    unstated = {column.unit.quantity for column in layout.table.columns if column.unit}
    unstated -= {unit.quantity for unit in stated}
    if layout.unit_column is None and any(unit.power_of_ten and unit.quantity in unstated for unit in units_in(text)):
        raise UnreadableError(f"{quoted(text)} names a unit below the header; put the unit in the header", row)


def _footer_rows(findings: Findings) -> int | None:
    """The first of the signatures and remarks that end a sheet: a few words, and no cell that starts as a figure."""
    last_rows = f"select source_row, odd_cells from staged order by source_row desc limit {_LONGEST_FOOTER}"
    first = None
    for row, cells in findings.connection.execute(last_rows).fetchall():
        if not cells or len(cells) > 2 or any(cell[0].isdigit() for cell in cells):
            break
        if ":" not in cells[0] and " " not in cells[0]:
            break
        first = row
    return first


def _refuse_surplus(findings: Findings, place: str, layout: Layout, delimiter: str) -> None:
    """A row longer than its header was cut in a wrong place, unless it only ends in spare delimiters.

    With commas even those may come from a decimal comma, so they pass only where all of several rows have them.
    """
    width = len(layout.header)
    condition = f"filled_width > {width}"
    if delimiter == ",":
        usual = "(select if(count(*) > 1, min(width), 0) from staged)"
        condition += f" or width > greatest({width}, {usual})"
    cause = f"'has ' || width || ' cells where the header has {width}; a cell that holds a delimiter needs quotes'"
    query = f"select {literal(place)} as source_file, source_row, null as hour, {cause} as cause from staged"
    findings.refuse_rows(layout.table, None, "surplus", f"{query} where {condition}")
