"""The checks that a table's declaration asks for: bounds, keys and periods."""

from collections.abc import Sequence

from tengerim.intake.declarations import Column, Table
from tengerim.intake.findings import Findings, hour_sql
from tengerim.sql import identifier, literal


def check_table(findings: Findings, table: Table) -> None:
    _check_bounds(findings, table)
    for key in (table.key, table.also_unique):
        if key and _may_repeat(findings, table, key):
            _refuse_repeats(findings, table, key)
    if table.has("valid_from", "valid_to"):
        cause = "valid_to || ' is before valid_from, ' || valid_from"
        findings.refuse_cells(table, "valid_to", "order", "valid_to < valid_from", cause)
    if table.no_overlap is not None:
        _refuse_overlaps(findings, table, table.no_overlap)


def _bounds(column: Column) -> list[tuple[str, str]]:
    """Each condition that a value must not meet, and its cause."""
    below = "is negative" if column.min == 0 else f"is below the minimum of {column.min}"
    bounds = (
        ("<", column.min, below),
        ("<=", column.above, f"is not above {column.above}"),
        (">", column.max, f"is above the maximum of {column.max}"),
    )
    return [(f"{column.sql} {sign} {bound:f}", cause) for sign, bound, cause in bounds if bound is not None]


def _check_bounds(findings: Findings, table: Table) -> None:
    for column in table.columns:
        shown = rf"regexp_replace({column.sql}::varchar, '\.0+$|(\.\d*[1-9])0+$', '\1')"
        for condition, cause in _bounds(column):
            findings.refuse_cells(table, column.name, "bounds", condition, f"{shown} || ' {cause}'")


def _may_repeat(findings: Findings, table: Table, key: Sequence[str]) -> bool:
    """A day's hours are counted as bits, which makes a twenty-fourth of the groups that the whole key would."""
    by_bits = table.hour is not None and "hour" in key
    groups = [identifier(name) for name in key if not (by_bits and name == "hour")]
    distinct = "bit_count(bit_or(1 << coalesce(hour, 0)))" if by_bits else "1"
    query = f"select 1 from {table.sql} group by {', '.join(groups) or '()'} having count(*) > {distinct} limit 1"
    return bool(findings.connection.execute(query).fetchall())


def _described(names: Sequence[str], prefix: str = "") -> str:
    parts = [f"{literal(name)} || ' ' || {prefix}{identifier(name)}::varchar" for name in names]
    return f"concat_ws(', ', {', '.join(parts)})" if parts else "'the same table'"


def _other_row(file: str, row: str, own_file: str) -> str:
    return f"'row ' || {row} || if({file} = {own_file}, '', ' of ' || {file})"


def _refuse_repeats(findings: Findings, table: Table, key: Sequence[str]) -> None:
    columns = ", ".join(map(identifier, key))
    first = _other_row("first_file", "first_row", "source_file")
    query = f"""select source_file, source_row, {hour_sql(table)},
            {_described(key)} || ' is repeated: it is already in ' || {first} as cause
        from (
            select *, first(source_file) over same as first_file, first(source_row) over same as first_row
            from ({findings.sound_rows(table, key)})
            window same as (partition by {columns} order by source_file, source_row)
            qualify row_number() over same > 1
        )"""
    findings.refuse_rows(table, "hour" if "hour" in key else key[-1], "repeated", query)


def _refuse_overlaps(findings: Findings, table: Table, names: Sequence[str]) -> None:
    same = [
        "coalesce(later.hour = earlier.hour, true)"
        if name == "hour"
        else f"later.{identifier(name)} is not distinct from earlier.{identifier(name)}"
        for name in names
    ]
    earlier = _other_row("earlier.source_file", "earlier.source_row", "later.source_file")
    query = f"""with periods as ({findings.sound_rows(table, [*names, "valid_from", "valid_to"])})
        select later.source_file, later.source_row, null as hour,
            arg_min(
                'its period overlaps that of ' || {earlier} || ' for ' || {_described(names, "later.")},
                (earlier.source_file, earlier.source_row)
            ) as cause
        from periods as later
        join periods as earlier on {" and ".join(same) or "true"}
        where (earlier.source_file, earlier.source_row) < (later.source_file, later.source_row)
            and coalesce(later.valid_from <= earlier.valid_to, true)
            and coalesce(earlier.valid_from <= later.valid_to, true)
        group by all"""
    findings.refuse_rows(table, "valid_from", "overlap", query)
