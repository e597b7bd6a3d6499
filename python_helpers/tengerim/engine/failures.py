"""Turns what went wrong in a build into something a user can act on."""

from collections.abc import Sequence

from tengerim.engine.nodes import Node, NodeResult
from tengerim.errors import Fault, InputRefusedError, TengerimError
from tengerim.sql import Connection, Row, identifier, rows, table_names

_ROWS_SHOWN = 10


def refusals(connection: Connection) -> list[Fault]:
    """The rows of every model that was built into the schema `refusals`.

    A row without a cause comes from a cell that the reader has already refused and left empty.
    """
    return [
        Fault(*values)
        for table in table_names(connection, "refusals")
        for values in connection.execute(
            f"select source_file, source_row, column_name, cause from refusals.{identifier(table)}"
            " where cause is not null"
        ).fetchall()
    ]


def raise_refusals_and_failures(
    connection: Connection, results: Sequence[NodeResult], found: Sequence[Fault] = ()
) -> None:
    """Refused inputs come first, since they are the likely cause of any failure."""
    if faults := [*found, *refusals(connection)]:
        raise InputRefusedError(faults)
    raise_failures(connection, results)


def raise_failures(connection: Connection, results: Sequence[NodeResult]) -> None:
    if failed := [_describe(connection, result) for result in results if result.failed]:
        raise TengerimError("\n".join(["The build failed, and nothing was changed.", *failed]))


def offending_rows(connection: Connection, test: Node) -> list[Row]:
    return rows(connection, f"select * from ({test.sql}\n) order by all limit {_ROWS_SHOWN}")


def _describe(connection: Connection, result: NodeResult) -> str:
    if result.status == "error":
        return f"{result.node.name}: {result.message}"
    offending = offending_rows(connection, result.node)
    lines = ["  " + ", ".join(f"{name}={value}" for name, value in row.items()) for row in offending]
    return "\n".join([f"Check {result.node.name} failed. {result.node.description}".strip(), *lines])
