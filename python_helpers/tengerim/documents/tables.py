"""Runs a sheet's query once, and hands out its rows and totals."""

from dataclasses import dataclass
from typing import Any
from uuid import uuid4

from tengerim.documents.declarations import Sheet
from tengerim.sql import Connection, Row, identifier, rows


@dataclass(frozen=True)
class Table:
    """A sheet's figures. `types` are the SQL types of its columns."""

    sheet: Sheet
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
        columns = self._sheet.declared_columns()
        source = self._result + (f" where {identifier(only[0])} = ?" if only else "")
        values = [only[1]] if only else []
        names = ", ".join(identifier(column.name) for column in columns)
        result = self._connection.execute(f"select {names} from {source}", values)
        types, body = [str(column[1]) for column in result.description], result.fetchall()
        totalled = [identifier(column.name) for column in columns if column.total]
        sums = ", ".join(f"coalesce(sum({name}), 0) as {name}" for name in totalled)
        totals = rows(self._connection, f"select {sums} from {source}", values)[0] if totalled and body else {}
        return Table(self._sheet, types, body, totals)
