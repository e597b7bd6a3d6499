"""Runs a sheet's query once, and hands out its rows and totals."""

from dataclasses import dataclass
from typing import Any
from uuid import uuid4

from tengerim.documents.declarations import Column, Sheet
from tengerim.sql import Connection, Row, identifier, rows


@dataclass(frozen=True)
class Table:
    """A sheet's figures. `types` are the SQL types of its columns."""

    sheet: Sheet
    columns: list[Column]
    types: list[str]
    rows: list[tuple[Any, ...]]
    totals: Row


class SheetQuery:
    """The result waits in a temporary table, so that 600 statements cost one query and little memory."""

    def __init__(self, connection: Connection, sheet: Sheet, parameters: Row) -> None:
        self._connection = connection
        self._sheet = sheet
        self._result = f"sheet_{uuid4().hex}"
        used = {name: value for name, value in parameters.items() if f"${name}" in sheet.query}
        connection.execute(f"create temp table {self._result} as {sheet.query}", used)

    def table(self, only: tuple[str, object] | None = None) -> Table:
        """All the rows, or only those with this value in this column."""
        source = self._result + (f" where {identifier(only[0])} = ?" if only else "")
        values = [only[1]] if only else []
        declared = self._sheet.declared_columns()
        (summary,) = rows(self._connection, f"select {', '.join(map(_summary, declared))} from {source}", values)
        columns = [column for column in declared if column.total or summary[column.name] or not column.optional]
        names = ", ".join(identifier(column.name) for column in columns)
        result = self._connection.execute(f"select {names} from {source}", values)
        types = [str(column[1]) for column in result.description]
        totals = {column.name: summary[column.name] for column in columns if column.total}
        return Table(self._sheet, columns, types, result.fetchall(), totals)


def _summary(column: Column) -> str:
    name = identifier(column.name)
    return f"coalesce(sum({name}), 0) as {name}" if column.total else f"count({name}) as {name}"
