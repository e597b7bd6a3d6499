"""Hands a large table's repeated text to the Parquet writer as enums. The file has plain text all the same.

The writer looks each row's text up in a dictionary, which is a third of its work. An enum is a dictionary already.
"""

from collections.abc import Mapping

from tengerim.sql import Connection, identifier

WORTHWHILE_CELLS = 1_000_000
_SAMPLE_ROWS = 10_000


def with_enums(connection: Connection, relation: str, columns: Mapping[str, str]) -> str:
    """A query for the same rows. The enums last as long as the connection."""
    casts: list[str] = []
    for column in _repeated(connection, relation, columns):
        enum = f"text_{len(casts)}"
        # A collation would take two spellings for one.
        values = f'select distinct {column} collate "binary" from {relation} where {column} is not null'
        connection.execute(f"create or replace temp type {enum} as enum ({values})")
        # Only `try_cast` converts each stored value once. `cast` is there to fail rather than lose one.
        casts.append(f"coalesce(try_cast({column} as {enum}), cast({column} as {enum})) as {column}")
    return f"select * replace ({', '.join(casts)}) from {relation}" if casts else f"from {relation}"


def _repeated(connection: Connection, relation: str, columns: Mapping[str, str]) -> list[str]:
    """Judged by the first rows."""
    texts = [identifier(name) for name, kind in columns.items() if kind == "VARCHAR"]
    if not texts:
        return []
    counts = ", ".join(f"approx_count_distinct({column})" for column in texts)
    [distinct] = connection.execute(f"select {counts} from (from {relation} limit {_SAMPLE_ROWS})").fetchall()
    return [column for column, count in zip(texts, distinct, strict=True) if 0 < count < _SAMPLE_ROWS / 2]
