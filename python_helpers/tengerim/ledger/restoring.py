"""Puts stored tables back into a database, in the shape that today's models expect."""

from collections.abc import Collection, Mapping

from tengerim.ledger.catalog import version_marts
from tengerim.ledger.comparison import PROVENANCE
from tengerim.ledger.history import history_tables
from tengerim.ledger.records import Record, declared_columns, quoted
from tengerim.project import declared_sources
from tengerim.sql import Connection, identifier


def restore(connection: Connection, record: Record, table: str, columns: Mapping[str, str] | None = None) -> None:
    connection.execute(f"create schema if not exists {identifier(table.partition('.')[0])}")
    connection.execute(f"create table {quoted(table)} as {record.select(table, columns)}")


def restore_inputs(connection: Connection, version: Record, domains: Collection[str]) -> None:
    restore(connection, version, "raw.run")
    for domain, table in declared_sources("_sources.yml"):
        if domain in domains:
            restore(connection, version, f"raw.{table['name']}", declared_columns(table) | PROVENANCE)


def restore_history(connection: Connection, record: Record, domains: Collection[str]) -> None:
    for name, table in history_tables(domains).items():
        restore(connection, record, name, declared_columns(table))


def view_marts(connection: Connection, version: Record, schema: str) -> None:
    """Show a version's marts as views. Nothing is copied."""
    connection.execute(f"create schema if not exists {identifier(schema)}")
    for table, columns in version_marts().items():
        view = quoted(f"{schema}.{table.partition('.')[2]}")
        connection.execute(f"create view {view} as {version.select(table, columns)}")
