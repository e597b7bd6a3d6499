"""Runs compiled nodes on DuckDB, as `dbt build` would, at none of its cost for each node."""

import glob
import runpy
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from graphlib import TopologicalSorter

import duckdb

from tengerim.engine.contracts import create_mart
from tengerim.engine.nodes import Node, NodeResult
from tengerim.errors import TengerimError
from tengerim.project import PROJECT_DIR
from tengerim.sql import Connection, identifier, scalar

# Most nodes are too small to fill two cores, and more at once would only cost memory.
_NODES_AT_ONCE = 2
# A seed's other columns are read as dbt reads them, but never as floats.
_SEED_TYPES = ["boolean", "integer", "date", "varchar"]


def build(connection: Connection, nodes: Iterable[Node]) -> list[NodeResult]:
    """Parents that are not among the nodes must exist already. What follows an error is skipped.

    The database must be a file named `draft.duckdb`, as it is in the compiled SQL.
    """
    by_name = {node.name: node for node in nodes}
    for schema in sorted({node.schema for node in by_name.values() if node.kind != "test"}):
        connection.execute(f"create schema if not exists {identifier(schema)}")
    graph = TopologicalSorter({name: [p for p in node.parents if p in by_name] for name, node in by_name.items()})
    graph.prepare()
    results: dict[str, NodeResult] = {}
    running: set[Future[NodeResult]] = set()
    pool = ThreadPoolExecutor(_NODES_AT_ONCE)
    try:
        while graph.is_active():
            for name in graph.get_ready():
                node = by_name[name]
                is_blocked = any(results[p].status != "success" for p in node.parents if p in results)
                running.add(pool.submit(_run_apart, connection, node, is_blocked))
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            for result in (future.result() for future in finished):
                results[result.node.name] = result
                graph.done(result.node.name)
    finally:
        pool.shutdown(cancel_futures=True)
    return [results[name] for name in by_name]


def _run_apart(database: Connection, node: Node, is_blocked: bool) -> NodeResult:
    if is_blocked:
        return NodeResult(node, "skipped")
    with database.cursor() as connection:
        connection.begin()
        result = run_node(connection, node)
        if result.status == "success":
            connection.commit()
        return result


def run_node(connection: Connection, node: Node) -> NodeResult:
    try:
        if node.kind == "test":
            offending = scalar(connection, f"select count(*) from ({node.sql}\n)")
            return NodeResult(node, "fail" if offending else "pass")
        _create(connection, node)
    except (duckdb.IOException, duckdb.FatalException, duckdb.OutOfMemoryException):
        raise
    except (duckdb.Error, TengerimError) as error:
        return NodeResult(node, "error", str(error))
    return NodeResult(node, "success")


def _create(connection: Connection, node: Node) -> None:
    relation = f"{identifier(node.schema)}.{identifier(node.name)}"
    if node.schema == "marts":
        create_mart(connection, node.name, node.sql)
    elif node.sql:
        connection.execute(f"create or replace {node.materialized} {relation} as {node.sql}")
    else:
        rows = _seed(connection, node) if node.kind == "seed" else _python_model(connection, node)
        connection.register("node_rows", rows)
        connection.execute(f"create or replace table {relation} as from node_rows")
        connection.unregister("node_rows")


def _seed(connection: Connection, node: Node) -> duckdb.DuckDBPyRelation:
    return connection.read_csv(
        glob.escape(str(PROJECT_DIR / node.path)),
        header=True,
        sep=",",
        quotechar='"',
        auto_type_candidates=_SEED_TYPES,
        hive_partitioning=False,
        dtype=node.column_types or None,
    )


def _python_model(connection: Connection, node: Node) -> object:
    return runpy.run_path(str(PROJECT_DIR / node.path))["model"](_Refs(connection), connection)


@dataclass(frozen=True)
class _Refs:
    """All that the project's Python models use of dbt's context."""

    connection: Connection

    def ref(self, name: str) -> duckdb.DuckDBPyRelation:
        found = "select table_schema from information_schema.tables where table_name = ? and table_schema in ?"
        schema = scalar(self.connection, found, [name, ["staging", "intermediate", "marts", "rules"]])
        return self.connection.sql(f"select * from {identifier(schema)}.{identifier(name)}")
