"""Prints a query's rows without losing a digit."""

import csv
import json
import math
import shutil
import sys
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from tengerim.core.errors import TengerimError
from tengerim.language.messages import tr
from tengerim.presenting.console import note, show_table

if TYPE_CHECKING:
    from tengerim.workflows.query import Answered

_TABLE_ROWS = 1000
_LETTERS_AT_ONCE = 1 << 20


class RowFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def print_rows(output: RowFormat, header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
    {RowFormat.TABLE: _print_table, RowFormat.CSV: _print_csv, RowFormat.JSON: _print_json}[output](header, body)


def print_answer(output: RowFormat, answered: "Answered", new_folder: Callable[[], Path]) -> None:
    """DuckDB writes the lines into a file where it can, which is ten times as fast."""
    from tengerim.workflows.query_text import write_lines

    relation = None if output is RowFormat.TABLE else answered.relation()
    if relation is not None and len({*relation.columns}) == len(relation.columns):
        lines = new_folder() / "lines"
        if write_lines(answered, relation, lines, is_json=output is RowFormat.JSON):
            return _print_lines(output, relation.columns, lines)
    return print_rows(output, *answered.rows())


def _print_lines(output: RowFormat, header: Sequence[str], lines: Path) -> None:
    if output is RowFormat.CSV:
        _print_csv(header, [])
    with lines.open(encoding="utf-8", newline="") as text:
        shutil.copyfileobj(text, sys.stdout, _LETTERS_AT_ONCE)


def _print_table(header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
    shown = list(islice(body, _TABLE_ROWS + 1))
    show_table(header, shown[:_TABLE_ROWS], grouped=False)
    if len(shown) > _TABLE_ROWS:
        note(tr("Only the first {count} rows are shown. Use --format csv or json for all of them.", count=_TABLE_ROWS))


def _print_csv(header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_csv_value(value) for value in row] for row in body)


def _csv_value(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:f}" if isinstance(value, Decimal) else value


def _print_json(header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
    if len(set(header)) < len(header):
        raise TengerimError(tr("Two columns have the same name, which JSON cannot hold. Give one an alias."))
    # Nothing is printed before the first row, so that a query that fails there leaves only the failure's document.
    separator = "["
    for row in body:
        sys.stdout.write(f"{separator}\n{_json(dict(zip(header, row, strict=True)))}")
        separator = ","
    sys.stdout.write("\n]\n" if separator == "," else "[\n]\n")


def _json(value: object) -> str:
    """The json module would write a Decimal by way of a float, or as a string."""
    match value:
        case Decimal():
            return f"{value:f}"
        case dict():
            return "{" + ", ".join(f"{_json(str(key))}: {_json(item)}" for key, item in value.items()) + "}"
        case list() | tuple():
            return "[" + ", ".join(map(_json, value)) + "]"
        case float() if not math.isfinite(value):
            return _json(str(value))
    return json.dumps(value, ensure_ascii=False, default=str)
