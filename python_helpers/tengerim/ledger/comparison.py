"""Compares tables by their rows, whatever their order and whichever files they were read from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from tengerim.ledger.records import Record, quoted
from tengerim.sql import Connection, identifier, scalar

PROVENANCE = {"source_file": "varchar", "source_row": "integer"}


@dataclass(frozen=True)
class Live:
    """The tables of an open database, read as a `Record`'s are."""

    connection: Connection

    @cached_property
    def _columns(self) -> dict[str, list[str]]:
        found = self.connection.execute(
            "select schema_name || '.' || table_name, list(column_name) from duckdb_columns()"
            " where database_name = current_database() and not internal group by all"
        )
        return dict(found.fetchall())

    def row_count(self, table: str) -> int:
        return int(scalar(self.connection, f"select count(*) from {quoted(table)}")) if table in self._columns else 0

    def select(self, table: str, columns: Mapping[str, str]) -> str:
        present = self._columns.get(table, [])
        values = ", ".join(
            f"cast({identifier(column) if column in present else 'null'} as {kind}) as {identifier(column)}"
            for column, kind in columns.items()
        )
        return f"select {values} " + (f"from {quoted(table)}" if present else "where false")


Tables = Record | Live
NO_TABLES = Record(Path(), {"tables": {}}, "")


def content(columns: Mapping[str, str]) -> dict[str, str]:
    return {name: kind for name, kind in columns.items() if name not in PROVENANCE}


def differing_rows(old: str, new: str) -> str:
    """A query for the rows that two queries do not share. `surplus_in_new` is how many more of each `new` has."""
    return f"""
        select * exclude (side), sum(side) as surplus_in_new
        from (select *, -1 as side from ({old}) union all select *, 1 as side from ({new}))
        group by all having sum(side) != 0
    """


def same_rows(connection: Connection, old: Tables, new: Tables, table: str, columns: Mapping[str, str]) -> bool:
    """By the sum of the rows' 64-bit hashes, which is much quicker than matching them and needs no memory."""
    counts = {old.row_count(table), new.row_count(table)}
    if len(counts) > 1 or counts == {0}:
        return counts == {0}
    digests = [
        scalar(connection, f"select sum(hash(hash(*columns(*)))) from ({side.select(table, columns)})")
        for side in (old, new)
    ]
    return bool(digests[0] == digests[1])
