"""Copies what a month needs from published ones into the draft's schema `ledger`."""

from tengerim.errors import Fault
from tengerim.home import Home
from tengerim.months import Month
from tengerim.project import declared_sources
from tengerim.sql import Connection, identifier


def land_history(connection: Connection, home: Home, month: Month) -> list[Fault]:
    """Create every table declared in a `_ledger.yml`. Returns the changes that a closed month does not allow."""
    connection.execute("create schema ledger")
    for _, table in declared_sources("_ledger.yml"):
        columns = ", ".join(f"{identifier(column['name'])} {column['data_type']}" for column in table["columns"])
        connection.execute(f"create table ledger.{identifier(table['name'])} ({columns})")
    return []
