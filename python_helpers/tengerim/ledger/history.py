"""Copies what a month needs from published ones into the draft's schema `ledger`.

Each table of a `_ledger.yml` says in its `meta` where its rows come `from`, and from which of:

    months_back: [nearest, furthest]  the latest versions of earlier months; a null `furthest` is all of them
    closed: true                      this month's closed version, if it is closed
    replaced: true                    this month's latest version, if it is closed

With `unless_given: <input>` the table stays empty, and the month depends on nothing for it, when that input has rows.
A declared `source_month`, and a declared `month` that the source lacks, hold the month that a row was copied from.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import starmap
from typing import Any

from tengerim.domains import REGISTRY, domains_to_settle
from tengerim.errors import Fault
from tengerim.home import Home
from tengerim.ledger.catalog import Dependency, Ledger, dependencies_of
from tengerim.ledger.frozen_inputs import forbidden_changes
from tengerim.ledger.records import Record, create_table, declared_columns, quoted
from tengerim.months import Month
from tengerim.project import declared_sources, meta
from tengerim.sql import Connection, filled_tables, identifier

Declaration = dict[str, Any]


def land_history(connection: Connection, home: Home, month: Month) -> list[Fault]:
    """Create every table declared in a `_ledger.yml`. Returns the changes that a closed month does not allow."""
    ledger = Ledger.read(home)
    closed = ledger.closed_version(month)
    given = filled_tables(connection, "raw")
    domains = {"common", *domains_to_settle(given)}
    taken: dict[Month, tuple[str, ...]] = {}
    for domain, table in declared_sources("_ledger.yml"):
        name = f"ledger.{table['name']}"
        create_table(connection, name, declared_columns(table))
        if domain == REGISTRY.name:
            # Only for the preview that plain `dbt build` makes. `close` lands these afresh.
            fill_table(connection, ledger, month, table)
        elif domain in domains and meta(table).get("unless_given") not in given:
            if closed and "months_back" in meta(table):
                connection.execute(f"insert into {quoted(name)} {closed.select(name, declared_columns(table))}")
            else:
                fill_table(connection, ledger, month, table)
                taken |= {earlier: (*taken.get(earlier, ()), name) for earlier in _months_back(ledger, month, table)}
    _note_dependencies(connection, dependencies_of(closed) if closed else starmap(ledger.dependency_on, taken.items()))
    book(connection, ledger, month)
    return forbidden_changes(connection, closed) if closed else []


def fill_table(connection: Connection, ledger: Ledger, month: Month, table: Declaration) -> None:
    source, columns = meta(table).get("from", ""), declared_columns(table)
    for record in _sources(ledger, month, table):
        if record.row_count(source):
            filled = {"source_month", *({"month"} - record.columns(source).keys())}
            values = (f"date '{record.month.first_day}'" if name in filled else identifier(name) for name in columns)
            rows = f"select {', '.join(values)} from ({record.select(source, columns)})"
            connection.execute(f"insert into ledger.{identifier(table['name'])} {rows}")


def book(connection: Connection, ledger: Ledger, month: Month) -> None:
    """Say which version a correction would become and where it would be booked. An open month has no such row."""
    connection.execute("delete from ledger.booking")
    if month in ledger.closings and ledger.next_to_close:
        row = [ledger.next_number(month), ledger.next_to_close.first_day]
        connection.execute("insert into ledger.booking (version, booked_month) values (?, ?)", row)


def dependencies_in(connection: Connection) -> list[Dependency]:
    found = connection.execute("select month, tables, version, manifest_sha256 from ledger.dependencies order by month")
    return [Dependency(Month.of(month), tuple(tables), *version) for month, tables, *version in found.fetchall()]


def history_tables(domains: Collection[str]) -> dict[str, Declaration]:
    return {f"ledger.{table['name']}": table for domain, table in declared_sources("_ledger.yml") if domain in domains}


def _note_dependencies(connection: Connection, dependencies: Iterable[Dependency]) -> None:
    for taken in dependencies:
        row = [taken.month.first_day, list(taken.tables), taken.version, taken.manifest_sha256]
        connection.execute("insert into ledger.dependencies values (?, ?, ?, ?)", row)


def _sources(ledger: Ledger, month: Month, table: Declaration) -> Sequence[Record]:
    settings = meta(table)
    if closed := ledger.closed_version(month):
        if settings.get("closed"):
            return [closed]
        if settings.get("replaced"):
            return [ledger.version(month)]
    months = _months_back(ledger, month, table)
    return [record for earlier in months for record in ledger.holders(earlier, settings["from"])]


def _months_back(ledger: Ledger, month: Month, table: Declaration) -> list[Month]:
    if "months_back" not in meta(table):
        return []
    nearest, furthest = meta(table)["months_back"]
    if furthest is None:
        # Gaps are listed too, so that a month published late is noticed.
        first = min([*ledger.versions, month.plus(-nearest)])
        furthest = (month.year - first.year) * 12 + month.number - first.number
    return [month.plus(-back) for back in range(furthest, nearest - 1, -1)]
