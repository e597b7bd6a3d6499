"""Runs checks on a draft, and has their rows judged."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

import duckdb

from tengerim.core.errors import TengerimError
from tengerim.core.sql import Connection, Row, identifier, rows, scalar, table_names
from tengerim.engine.plan.marts import PARAMETERS
from tengerim.language.messages import tr
from tengerim.quality.checks import BETWEEN, NOT_NULL, ROWS_KEPT, Category, Check, Expectation, Result, Status
from tengerim.quality.declarations import PREVIOUS

if TYPE_CHECKING:
    from tengerim.quality.expectations import Judge

_PARAMETERS_OF_FIRST_DAY = f"""
    pivot (select parameter, value from {PARAMETERS} where coalesce(valid_from, month) <= month)
    on parameter using first(value)
"""


def run_checks(connection: Connection, checks: Sequence[Check]) -> list[Result]:
    """Those that are skipped come last. The library, which takes seconds to import, judges those that may fail."""
    skipped = _skipped(connection, checks)

    @cache
    def library() -> "Judge":
        from tengerim.quality.expectations import Judge

        return Judge()

    return [
        *(_judged(connection, check, library) for check in checks if check not in skipped),
        *(Result(check.name, check.category, check.description, check.blocks, Status.SKIPPED) for check in skipped),
    ]


def _skipped(connection: Connection, checks: Sequence[Check]) -> list[Check]:
    has_previous = bool(table_names(connection, PREVIOUS))
    is_own = "dim_months" in table_names(connection, "marts") and scalar(
        connection, "select is_own from marts.dim_months"
    )
    return [
        check
        for check in checks
        if ((check.category is Category.DRIFT or check.reads_previous) and not has_previous)
        or (check.whole_market_only and is_own)
    ]


def with_figures(connection: Connection, expected: Expectation) -> Expectation:
    """The expectation with a number for each bound that is SQL over the draft's parameters."""
    formulas = {end: sql for end, sql in expected.arguments.items() if isinstance(sql, str)}
    if expected.kind != BETWEEN or not formulas:
        return expected
    columns = ", ".join(f"cast({sql} as double) as {end}" for end, sql in formulas.items())
    [figures] = rows(connection, f"select {columns} from ({_PARAMETERS_OF_FIRST_DAY})")
    return replace(expected, arguments={**expected.arguments, **figures})


def _judged(connection: Connection, check: Check, library: Callable[[], "Judge"]) -> Result:
    try:
        check = replace(check, expect=with_figures(connection, check.expect))
        found = _rows_to_judge(connection, check)
        positions = library().offending_positions(check, [row[check.expect.column] for row in found]) if found else []
    except (duckdb.ProgrammingError, duckdb.DataError, TengerimError) as error:
        raise TengerimError(tr("Check {name} could not be run: {cause}", name=check.name, cause=str(error))) from error
    status = Status.PASSED if not positions else Status.FAILED if check.blocks else Status.WARNED
    offending = _in_order(check, [found[position] for position in positions])
    fingerprint = hashlib.sha256(ascii(offending).encode()).hexdigest() if offending else None
    return Result(
        check.name,
        check.category,
        check.description,
        check.blocks,
        status,
        len(positions),
        offending[:ROWS_KEPT],
        fingerprint=fingerprint,
        bounds=check.expect.bounds,
    )


def _rows_to_judge(connection: Connection, check: Check) -> list[Row]:
    """Empty if SQL alone can tell that all pass, as in a clean month."""
    column, given = check.expect.column, connection.sql(check.query)
    kinds = [str(kind) for name, kind in zip(given.columns, given.types, strict=True) if name == column]
    if len(kinds) != 1:
        raise TengerimError(tr("it has {count} columns named {column}", count=len(kinds), column=column))
    # Great Expectations hangs on one.
    if kinds[0].startswith("DECIMAL"):
        raise TengerimError(tr("its column {column} is a DECIMAL; cast it to BIGINT or DOUBLE", column=column))
    if not given.filter(_may_offend(check.expect, on_a_bound=False)).limit(1).fetchall():
        return []
    if check.many_rows:
        given = given.filter(_may_offend(check.expect))
    return [dict(zip(given.columns, row, strict=True)) for row in given.fetchall()]


def _may_offend(expected: Expectation, *, on_a_bound: bool = True) -> str:
    """SQL that leaves out only rows that are sure to pass. With `on_a_bound`, such a row is left to the judge."""
    column = identifier(expected.column)
    if expected.kind == NOT_NULL:
        return f"{column} is null or (typeof({column}) in ('FLOAT', 'DOUBLE') and {column}::varchar like '%nan')"
    if expected.kind == BETWEEN:
        ends = {"<": expected.arguments.get("min_value"), ">": expected.arguments.get("max_value")}
        equal = "=" if on_a_bound or expected.arguments.keys() - {"min_value", "max_value"} else ""
        return " or ".join(f"{column} {sign}{equal} '{end}'::double" for sign, end in ends.items() if end is not None)
    return "true"


def _in_order(check: Check, offending: list[Row]) -> list[Row]:
    """The same month shows the same rows, in whatever order its marts were stored."""
    offending.sort(key=lambda row: [(value is None, value) for value in row.values()])
    if check.highest_first:
        column = check.expect.column
        offending.sort(key=lambda row: (row[column] is not None, row[column]), reverse=True)
    return offending
