"""The marts' contracts, as dbt's manifest has them."""

from typing import Any

from tengerim._wording import tr
from tengerim.engine._marts import publishable_marts
from tengerim.engine.nodes import Node
from tengerim.errors import TengerimError
from tengerim.project import meta
from tengerim.sql import Connection, _columns_of, identifier, literal, table_names

_COMPRESSION = {"date": "rle", "boolean": "rle"} | dict.fromkeys(("integer", "bigint", "decimal"), "bitpacking")


def mart_contracts() -> list[tuple[str, dict[str, Any]]]:
    """Each mart that can be published, in the form of its YAML entry, with its domain."""
    return [
        (
            mart.domain,
            {
                "name": mart.table,
                "description": mart.description,
                "columns": mart.columns,
                "config": {"meta": mart.meta},
            },
        )
        for mart in publishable_marts()
    ]


def create_mart(connection: Connection, name: str, query: str) -> None:
    [mart] = [mart for mart in publishable_marts() if mart.table == name]
    _create_under_contract(connection, mart, query)
    _store_descriptions(connection, mart)


def create_missing_marts(connection: Connection) -> None:
    """Give the marts that were not built their columns and descriptions, so that queries on them still run."""
    present = table_names(connection, "marts")
    statements = ["create schema if not exists marts"]
    for mart in publishable_marts():
        if mart.table not in present:
            columns = ", ".join(map(_column_definition, mart.columns))
            statements += [f"create table {_relation(mart)} ({columns})", *_comments(mart, "table")]
    connection.execute(";".join(["begin", *statements, "commit"]))


def _column_definition(column: dict[str, Any]) -> str:
    """For `create table`. Naming a column's compression spares DuckDB from trying each kind on all of its rows."""
    kind = column["data_type"]
    definition = f"{identifier(column['name'])} {kind}"
    if kind.endswith("]") or not (method := _COMPRESSION.get(kind.lower().partition("(")[0])):
        return definition
    return f"{definition} using compression {'rle' if meta(column).get('mostly_zero') else method}"


def _relation(node: Node) -> str:
    return f"{identifier(node.schema)}.{identifier(node.table)}"


def _create_under_contract(connection: Connection, node: Node, query: str) -> None:
    """The query must give the contract's columns and no other, type for type: a cast could round money unseen."""
    promised = {column["name"]: str(connection.sqltype(column["data_type"])) for column in node.columns}
    columns = ", ".join(map(identifier, promised))
    ordered = f"select {columns}, * exclude ({columns}) from ({query}\n)"
    connection.execute(f"create or replace {node.materialized} {_relation(node)} as {ordered}")
    if broken := [
        tr("{column} is {kind}, not {promised}", column=column, kind=kind, promised=promised[column])
        if column in promised
        else tr("{column} is not in it", column=column)
        for column, kind in _columns_of(connection, _relation(node)).items()
        if kind != promised.get(column)
    ]:
        raise TengerimError(tr("its contract is broken: {faults}", faults="; ".join(broken)))


def _store_descriptions(connection: Connection, node: Node) -> None:
    connection.execute(";".join(_comments(node, "view" if node.materialized == "view" else "table")))


def _comments(node: Node, kind: str) -> list[str]:
    targets = {f"{kind} {_relation(node)}": node.description} | {
        f"column {_relation(node)}.{identifier(column['name'])}": column["description"] for column in node.columns
    }
    comments = [f"comment on {target} is {literal(text)}" for target, text in targets.items() if text]
    # Starting the optimizer is a third of what a comment costs. Without `session`, other models would lose it too.
    return ["set session enable_optimizer = false", *comments, "reset session enable_optimizer"]
