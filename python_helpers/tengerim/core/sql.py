"""Small helpers for talking to DuckDB."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar
from uuid import uuid4

import duckdb

Connection = duckdb.DuckDBPyConnection
Row = dict[str, Any]
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# Left alone, DuckDB keeps every table it has written in memory, up to 80% of the machine's.
_DEFAULT_MEMORY_BYTES = 4_000_000_000
_NO_LOG = "recovery_mode no_wal_writes"
_SELDOM_CHOSEN = "fsst,roaring,zstd"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    """For the few statements that take no parameters, such as ATTACH, COPY and COMMENT."""
    return "'" + str(text).replace("'", "''") + "'"


def packaged_sql(package: str, name: str, **steps: str) -> str:
    """The query in `sql/<name>.sql` of a package. It can select from each of `steps`, which are queries too."""
    query = files(package).joinpath("sql", f"{name}.sql").read_text(encoding="utf-8")
    named = ", ".join(f"{step} as not materialized (select * from ({sql}))" for step, sql in steps.items())
    return f"with {named} select * from ({query})" if steps else query


def cast_columns(columns: Mapping[str, str], values: Mapping[str, str]) -> str:
    """A select list of these columns and types, with NULL for each that has no SQL among the values."""
    return ", ".join(
        f"cast({values.get(name, 'null')} as {kind}) as {identifier(name)}" for name, kind in columns.items()
    )


def no_rows(columns: Mapping[str, str]) -> str:
    return f"select {cast_columns(columns, {})} where false"


def connect(database: Path | None = None, *, read_only: bool = False, options: str = "read_write") -> Connection:
    """Open a file, or memory, within TENGERIM_THREADS and TENGERIM_MEMORY_LIMIT, and with no extension downloads.

    Each connection has a DuckDB of its own. Asked for a path, DuckDB would hand out the instance that any other
    connection of the process has, with its settings and the file that was there when that one was opened.
    """
    connection = duckdb.connect(":memory:")
    connection.execute("set autoinstall_known_extensions = false; set enable_progress_bar = false")
    # DuckDB 2.0.1 takes a sum over a left join with no matching rows to be 0, and drops rows on that belief.
    connection.execute("set disabled_optimizers = 'statistics_propagation'")
    if threads := os.environ.get("TENGERIM_THREADS"):
        connection.execute(f"set threads = {literal(threads)}")
    if limit := os.environ.get("TENGERIM_MEMORY_LIMIT"):
        connection.execute(f"set memory_limit = {literal(limit)}")
    elif scalar(connection, "select parse_formatted_bytes(current_setting('memory_limit'))") > _DEFAULT_MEMORY_BYTES:
        connection.execute(f"set memory_limit = '{_DEFAULT_MEMORY_BYTES}B'")
    if database:
        name = identifier(database.name.partition(".")[0])
        spill = database.with_name(f".spill-{uuid4().hex[:12]}")
        connection.execute(f"set temp_directory = {literal(spill)}")
        connection.execute(f"attach {literal(database)} as {name} ({'read_only' if read_only else options})")
        # With `memory` gone, the connection's cursors start in the file too.
        connection.execute(f"use {name}; detach memory")
    return connection


def file_of(connection: Connection) -> Path:
    return Path(scalar(connection, "select path from duckdb_databases() where database_name = current_database()"))


@contextmanager
def scratch_database(database: Path | None = None, options: str = "read_write") -> Iterator[Connection]:
    """For files that are thrown away after a failure, and otherwise flushed as they are moved into place."""
    with connect(database, options=options) as connection:
        # Trying these on every column takes a tenth of a settlement, and they are hardly ever chosen.
        connection.execute(f"set disabled_compression_methods = '{_SELDOM_CHOSEN}'")
        connection.execute("set fsync_mode = 'none'")
        # Or a checkpoint compresses again the row groups that a parallel insert left part full.
        connection.execute("set max_vacuum_tasks = 0")
        # Each row group is compressed as it fills, and the next one takes its memory.
        connection.execute("set write_buffer_row_group_count = 1")
        try:
            yield connection
        except BaseException:
            # After Ctrl-C, closing would wait for the query to end.
            connection.interrupt()
            raise


@contextmanager
def detached(connection: Connection) -> Iterator[Path]:
    """Let go of the connection's file meanwhile, and then take it up again."""
    own = "select database_name, path from duckdb_databases() where database_name = current_database()"
    [(name, path)] = connection.execute(own).fetchall()
    name = identifier(name)
    connection.execute(f"checkpoint; attach ':memory:' as meanwhile; use meanwhile; detach {name}")
    try:
        yield Path(path).resolve()
    finally:
        connection.execute(f"attach {literal(path)} as {name}; use {name}; detach meanwhile")


@contextmanager
def unlogged_database(database: Path, *options: str) -> Iterator[Connection]:
    """A scratch file that takes many tables. With a log, DuckDB would write the smaller ones twice."""
    with scratch_database(database, ", ".join([_NO_LOG, *options])) as connection:
        yield connection
        # Closing does this too, but says nothing if the disk is full.
        connection.execute("checkpoint")


def statements_at_once(connection: Connection) -> int:
    """A small statement keeps to one core, and leaves it idle between its steps. More would only cost memory."""
    return 1 if scalar(connection, "select current_setting('threads')") == 1 else 3


def side_by_side(
    connection: Connection, work: Callable[[Connection, _Item], _Result], items: Iterable[_Item]
) -> list[_Result]:
    """Each item gets a connection of its own to the same database. Give the largest first, or it ends alone."""
    database = identifier(scalar(connection, "select current_database()"))

    def run(item: _Item) -> _Result:
        with connection.cursor() as own:
            return work(own.execute(f"use {database}"), item)

    pool = ThreadPoolExecutor(statements_at_once(connection))
    try:
        return list(pool.map(run, items))
    finally:
        pool.shutdown(cancel_futures=True)


def rows(connection: Connection, query: str, parameters: Sequence[object] | Row = ()) -> list[Row]:
    result = connection.execute(query, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, values, strict=True)) for values in result.fetchall()]


def scalar(connection: Connection, query: str, parameters: Sequence[object] | Row = ()) -> Any:
    """The first value of the first row, or None where there is no row."""
    # All rows are fetched: a result that is left open keeps its transaction.
    found = connection.execute(query, parameters).fetchall()
    return found[0][0] if found else None


def insert_rows(connection: Connection, table: str, given: Sequence[Row]) -> None:
    """By name. Each row has the keys of the first."""
    if given:
        # As one text, since DuckDB takes Python's values one at a time.
        shape = [dict.fromkeys(given[0], "varchar")]
        connection.execute(
            f"insert into {table} by name select unnest(from_json(?, ?), recursive := true)",
            [json.dumps(given, ensure_ascii=False, default=str).encode(errors="replace").decode(), json.dumps(shape)],
        )


def column_types(connection: Connection, relation: str) -> dict[str, str]:
    bound = connection.sql(f"from {relation}")
    return dict(zip(bound.columns, map(str, bound.types), strict=True))


def table_names(connection: Connection, schema: str) -> list[str]:
    found = connection.execute(
        "select table_name from information_schema.tables"
        " where table_catalog = current_database() and table_schema = ? order by 1",
        [schema],
    )
    return [name for (name,) in found.fetchall()]


def filled_tables(connection: Connection, schema: str) -> list[str]:
    return tables_with_rows(connection, schema, table_names(connection, schema))


def tables_with_rows(connection: Connection, schema: str, names: Sequence[str], where: str = "true") -> list[str]:
    any_rows = [f"(select {literal(name)} from {schema}.{identifier(name)} where {where} limit 1)" for name in names]
    return sorted(name for (name,) in connection.execute(" union all ".join(any_rows)).fetchall()) if names else []
