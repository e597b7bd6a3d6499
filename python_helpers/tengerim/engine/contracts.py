"""The marts' contracts, as declared in `models/marts/<domain>/*.yml`."""

from collections.abc import Iterator
from typing import Any

from tengerim.project import PROJECT_DIR, read_yaml
from tengerim.sql import Connection, identifier, literal, table_names


def mart_contracts() -> Iterator[tuple[str, dict[str, Any]]]:
    """Each mart's YAML entry, with its domain."""
    for path in sorted(PROJECT_DIR.glob("models/marts/*/*.yml")):
        for model in read_yaml(path).get("models", []):
            yield path.parent.name, model


def create_missing_marts(connection: Connection) -> None:
    """Give the marts of skipped domains their columns and descriptions, so that queries on them still run."""
    present = table_names(connection, "marts")
    statements = ["create schema if not exists marts"]
    for _, mart in mart_contracts():
        if mart["name"] in present:
            continue
        table = f"marts.{identifier(mart['name'])}"
        columns = ", ".join(f"{identifier(column['name'])} {column['data_type']}" for column in mart["columns"])
        statements.append(f"create table {table} ({columns})")
        statements.append(f"comment on table {table} is {literal(mart['description'])}")
        statements += [
            f"comment on column {table}.{identifier(column['name'])} is {literal(column['description'])}"
            for column in mart["columns"]
        ]
    connection.execute(";\n".join(["begin", *statements, "commit"]))
