"""The marts' contracts, as declared in `models/marts/<domain>/*.yml`."""

from typing import Any

from tengerim.errors import TengerimError
from tengerim.project import PROJECT_DIR, read_yaml
from tengerim.sql import Connection, identifier, literal, table_names

_CONTRACT_FILES = sorted(PROJECT_DIR.glob("models/marts/*/*.yml"))


def mart_contracts() -> list[tuple[str, dict[str, Any]]]:
    """Each mart's YAML entry, with its domain."""
    return [(path.parent.name, model) for path in _CONTRACT_FILES for model in read_yaml(path).get("models", [])]


def create_mart(connection: Connection, name: str, query: str) -> None:
    """The contract's columns, which the query must give type for type: a cast could round money unseen."""
    [mart] = [mart for _, mart in mart_contracts() if mart["name"] == name]
    promised = {column["name"]: str(connection.sqltype(column["data_type"])) for column in mart["columns"]}
    table = f"marts.{identifier(name)}"
    columns = ", ".join(map(identifier, promised))
    connection.execute(f"create or replace table {table} as select {columns} from ({query}\n)")
    found = connection.table(table)
    if broken := [
        f"{column} is {kind}, not {promised[column]}"
        for column, kind in zip(found.columns, map(str, found.types), strict=True)
        if kind != promised[column]
    ]:
        raise TengerimError(f"its contract is broken: {'; '.join(broken)}")
    connection.execute(";".join(_comments(mart)))


def create_missing_marts(connection: Connection) -> None:
    """Give the marts of skipped domains their columns and descriptions, so that queries on them still run."""
    present = table_names(connection, "marts")
    statements = ["create schema if not exists marts"]
    for _, mart in mart_contracts():
        if mart["name"] not in present:
            columns = ", ".join(f"{identifier(column['name'])} {column['data_type']}" for column in mart["columns"])
            statements += [f"create table marts.{identifier(mart['name'])} ({columns})", *_comments(mart)]
    connection.execute(";".join(["begin", *statements, "commit"]))


def _comments(mart: dict[str, Any]) -> list[str]:
    table = f"marts.{identifier(mart['name'])}"
    return [
        f"comment on table {table} is {literal(mart['description'])}",
        *(
            f"comment on column {table}.{identifier(column['name'])} is {literal(column['description'])}"
            for column in mart["columns"]
        ),
    ]
