"""Compares tables by their rows, whatever their order and whichever files they were read from."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, partial
from pathlib import Path

from tengerim.core.sql import Connection, cast_columns, column_types, identifier, no_rows, scalar
from tengerim.engine.plan.marts import DOUBTS, PARAMETERS, WARNINGS, Marts
from tengerim.ledger.records import FORMAT_VERSION, Record, column_values, quoted
from tengerim.ledger.releases import OF_FORMAT_1, Release, this_release

PROVENANCE = {"source_file": "varchar", "source_row": "integer"}


class _Described(Mapping[str, Mapping[str, str]]):
    """The columns of each table and view. Listing all at once would have DuckDB plan every view."""

    def __init__(self, connection: Connection, attached: str | None) -> None:
        found = connection.execute(
            "select table_schema, table_name, table_catalog from information_schema.tables"
            " where table_catalog = coalesce(?, current_database())",
            [attached],
        )
        self._describe = cache(partial(column_types, connection))
        self._names = {
            f"{schema}.{table}": ".".join(map(identifier, (database, schema, table)))
            for schema, table, database in found.fetchall()
        }

    def __getitem__(self, table: str) -> Mapping[str, str]:
        return self._describe(self._names[table])

    def __contains__(self, table: object) -> bool:
        return table in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True)
class Live:
    """The tables of an open database, or of one that is attached to it, read as a `Record`'s are."""

    connection: Connection
    marts: Marts
    attached: str | None = None

    @cached_property
    def tables(self) -> Mapping[str, Mapping[str, str]]:
        return _Described(self.connection, self.attached)

    @property
    def format_version(self) -> int:
        return FORMAT_VERSION if "through" in self.tables.get("raw.run", {}) else 1

    @property
    def release(self) -> Release:
        """A draft does not name its release, so only one of format 1 is known to be of an earlier one."""
        return OF_FORMAT_1 if self.format_version == 1 else this_release()

    @property
    def is_outgrown(self) -> bool:
        """Whether it lacks a mart or a column that was added since it was settled."""
        return self.format_version < FORMAT_VERSION or any(
            mart.columns.keys() - self.tables[table].keys() if table in self.tables else mart.backfill
            for table, mart in self.marts.items()
        )

    def columns(self, table: str) -> dict[str, str]:
        return dict(self.tables[table])

    def row_count(self, table: str) -> int:
        return int(scalar(self.connection, f"select count(*) from {self._name(table)}")) if table in self.tables else 0

    def select(self, table: str, columns: Mapping[str, str]) -> str:
        present = self.tables.get(table, {})
        if not present:
            return no_rows(columns)
        values = cast_columns(columns, column_values(self.marts, table, present))
        return f"select {values} from {self._name(table)}"

    def _name(self, table: str) -> str:
        return f"{identifier(self.attached)}.{quoted(table)}" if self.attached else quoted(table)


Tables = Record | Live
NO_TABLES = Record(Path(), {"tables": {}}, "")


def content(columns: Mapping[str, str]) -> dict[str, str]:
    return {name: kind for name, kind in columns.items() if name not in PROVENANCE}


def differing_rows(old: str, new: str) -> str:
    """A query for the rows that two queries do not share. `surplus_in_new` is how many more of each `new` has."""
    return f"""
        select * exclude (_side), sum(_side) as surplus_in_new
        from (select *, -1 as _side from ({old}) union all select *, 1 as _side from ({new}))
        group by all having sum(_side) != 0
    """


def shared_columns(record: Tables, table: str, columns: Mapping[str, str]) -> dict[str, str]:
    """Columns that were added since it was stored have nothing to be compared with."""
    stored = record.columns(table)
    return {name: kind for name, kind in columns.items() if name in stored}


def comparable_marts(old: Tables, new: Tables) -> dict[str, dict[str, str]]:
    """The marts and columns in which two editions of a month can differ, and not just the releases that made them."""
    found = {}
    for table, mart in new.marts.items():
        sides = [side for side in (old, new) if table in side.tables]
        has_grown = table in (PARAMETERS, WARNINGS) and old.release != new.release
        # Doubts name the files that the rows were read from.
        if mart.is_of_version and not (table == DOUBTS or has_grown or (mart.backfill and len(sides) < 2)):
            found[table] = content(mart.columns)
            for side in sides:
                if side.release < this_release():
                    found[table] = shared_columns(side, table, found[table])
    return found


def same_rows(connection: Connection, old: Tables, new: Tables, table: str, columns: Mapping[str, str]) -> bool:
    """By the sum of the rows' 64-bit hashes, which is much quicker than matching them and needs no memory."""
    counts = {old.row_count(table), new.row_count(table)}
    if len(counts) > 1 or counts == {0}:
        return counts == {0}
    return digest_of(connection, old.select(table, columns)) == digest_of(connection, new.select(table, columns))


def digest_of(connection: Connection, query: str) -> int | None:
    """Equal rows of equal types give equal digests, in any order."""
    digest: int | None = scalar(connection, f"select sum(hash(hash(*columns(*)))) from ({query})")
    return digest
