"""Runs a user's query and prints its rows without losing a digit."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import chain, islice
from pathlib import Path

import duckdb

from tengerim.console import note, show_table
from tengerim.errors import TengerimError
from tengerim.sql import connect, table_names

_TABLE_ROWS = 1000
_BATCH_ROWS = 10_000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def run_query(database: Path, query: str, output: Format) -> None:
    with connect(database, read_only=True) as connection:
        try:
            if table_names(connection, "marts"):
                connection.execute("set search_path = 'marts,main'")
            if not connection.extract_statements(query):
                raise TengerimError("The query is empty.")
            result = connection.execute(query)
            header = [column[0] for column in result.description]
            body = chain.from_iterable(iter(lambda: result.fetchmany(_BATCH_ROWS), []))
            {Format.TABLE: _print_table, Format.CSV: _print_csv, Format.JSON: _print_json}[output](header, body)
        except duckdb.Error as error:
            raise TengerimError(f"The query failed. {error}") from None


def _print_table(header: Sequence[str], body: Iterable[Sequence[object]]) -> None:
    shown = list(islice(body, _TABLE_ROWS + 1))
    show_table(header, shown[:_TABLE_ROWS], grouped=False)
    if len(shown) > _TABLE_ROWS:
        note(f"Only the first {_TABLE_ROWS} rows are shown. Use --format csv or json for all of them.")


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
        raise TengerimError("Two columns have the same name, which JSON cannot hold. Give one an alias.")
    sys.stdout.write("[")
    for position, row in enumerate(body):
        sys.stdout.write(("," if position else "") + "\n" + _json(dict(zip(header, row, strict=True))))
    sys.stdout.write("\n]\n")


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
