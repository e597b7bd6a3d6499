"""Puts stored tables back into a database, in the shape that today's models expect."""

from collections.abc import Collection, Mapping, Sequence

from tengerim.core.domains import DOMAINS, REGISTRY
from tengerim.core.sql import Connection, identifier
from tengerim.engine.plan.marts import mart_columns, version_marts
from tengerim.engine.plan.nodes import Node
from tengerim.engine.run.building import build
from tengerim.engine.run.failures import raise_failures
from tengerim.ledger.comparison import PROVENANCE, Tables
from tengerim.ledger.history import history_tables
from tengerim.ledger.kept_readings import EARLIER_VALUES
from tengerim.ledger.records import Record, columns_of, declared_columns, quoted
from tengerim.project import NOTE_COLUMNS, declared_sources

_EVERY_DOMAIN = ["common", *(domain.name for domain in DOMAINS)]
_RUN = {"month": "date", "through": "date"}
# Models ask for a seed's rows by one of these.
_ENTRY_NAMES = ("parameter", "pricing_rule")


def restore(connection: Connection, record: Record, table: str, columns: Mapping[str, str] | None = None) -> None:
    _create(connection, "table", table, record.select(table, columns))


def restore_inputs(connection: Connection, version: Record, domains: Collection[str]) -> None:
    for table, columns in declared_inputs(domains).items():
        restore(connection, version, table, columns)


def restore_history(connection: Connection, record: Record, domains: Collection[str]) -> None:
    for name, table in history_tables(domains).items():
        restore(connection, record, name, declared_columns(table))


def restore_version(connection: Connection, version: Record, plan: Sequence[Node]) -> list[str]:
    """All that its models read: inputs, history and seeds. Returns what `restore_rules` does."""
    for table, columns in source_tables(version).items():
        restore(connection, version, table, columns)
    return restore_rules(connection, version, plan)


def view_stored(connection: Connection, version: Record, closing: Record | None, plan: Sequence[Node]) -> list[str]:
    """Show all that a version and its closing hold, without copying it. Returns the marts among it."""
    records = [version, closing] if closing else [version]
    marts = {
        table: columns
        for table, columns in mart_columns(version.marts).items()
        if any(table in each.tables for each in records)
    }
    views = {table: version.select(table, columns) for table, columns in (source_tables(version) | marts).items()}
    if closing:
        of_closing = {name: declared_columns(table) for name, table in history_tables([REGISTRY.name]).items()}
        of_closing |= {table: columns for table, columns in marts.items() if table in closing.tables}
        views |= {table: closing.select(table, columns) for table, columns in of_closing.items()}
    connection.begin()
    for table, query in views.items():
        _create(connection, "view", table, query)
    connection.commit()
    restore_rules(connection, version, plan)
    if closing:
        restore_rules(connection, closing, [node for node in plan if node.domain == REGISTRY.name])
    return list(marts)


def input_tables(source: Tables) -> dict[str, dict[str, str]]:
    """Today's inputs, and whatever else a draft or a version keeps beside them."""
    tables = {table: source.columns(table) for table in source.tables if table.startswith("raw.")} | declared_inputs()
    if "plans_stand_in" in source.tables.get("raw.run", {}):
        tables["raw.run"] = _RUN | {"plans_stand_in": "boolean"}
    return tables


def source_tables(source: Tables) -> dict[str, dict[str, str]]:
    history = {name: declared_columns(table) for name, table in history_tables(_EVERY_DOMAIN).items()}
    return input_tables(source) | history


def restore_rules(connection: Connection, record: Tables, plan: Sequence[Node]) -> list[str]:
    """Build the plan's seeds with the stored rows in place of today's.

    A parameter that was added since takes today's value, unless it came with a correction. Returns the seeds that are
    today's as a whole, because the stored one lacks a column.
    """
    seeds = [node for node in plan if node.kind == "seed"]
    raise_failures(connection, build(connection, seeds))
    outgrown = []
    for seed in seeds:
        table = f"{seed.schema}.{seed.table}"
        columns = columns_of(connection, table)
        if "value" in columns:
            for name, value in EARLIER_VALUES.get(seed.domain, {}).items():
                connection.execute(f"update {quoted(table)} set value = ? where parameter = ?", [value, name])
        if table not in record.tables:
            continue
        if not columns.keys() <= record.columns(table).keys():
            outgrown.append(seed.name)
            continue
        stored = record.select(table, columns)
        entry = next((name for name in _ENTRY_NAMES if name in columns), None)
        replaced = f"{entry} in (select {entry} from ({stored}))" if entry else "true"
        connection.execute(f"delete from {quoted(table)} where {replaced}; insert into {quoted(table)} {stored}")
    return outgrown


def view_marts(connection: Connection, version: Record, schema: str, only: Collection[str] | None = None) -> None:
    """Show a version's marts as views, or `only` those of these names. Nothing is copied."""
    for table, columns in version_marts(version.marts).items():
        name = table.partition(".")[2]
        if only is None or name in only:
            _create(connection, "view", f"{schema}.{name}", version.select(table, columns))


def declared_inputs(domains: Collection[str] = _EVERY_DOMAIN) -> dict[str, dict[str, str]]:
    declared = (table for domain, table in declared_sources("_sources.yml") if domain in domains)
    return {"raw.run": _RUN, "raw.notes": NOTE_COLUMNS} | {
        f"raw.{table['name']}": declared_columns(table) | PROVENANCE for table in declared
    }


def _create(connection: Connection, kind: str, table: str, query: str) -> None:
    schema = identifier(table.partition(".")[0])
    connection.execute(f"create schema if not exists {schema}; create {kind} {quoted(table)} as {query}")
