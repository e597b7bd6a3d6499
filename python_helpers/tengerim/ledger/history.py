"""Copies what a month needs from published ones into the draft's schema `ledger`.

Each table of a `_ledger.yml` says in its `meta` where its rows come `from`, and from which of:

    months_back: [nearest, furthest]  the latest versions of earlier months; a null `furthest` is all of them
    months_back: <parameter>          that of one month, as far back as this rule parameter says
    closed: true                      this month's closed version, if it is closed
    replaced: true                    this month's latest version, if it is closed
    every_version: true               all of this month's versions, back to a withdrawal

These narrow `months_back`:

    of_closed: latest | as_closed     closed months only: their latest versions, or those that they were closed on
    of_own_months: true               only in a home of own months
    remembered: true                  a correction whose folder lacks the input does not erase the earlier rows
    booked_to: <kind>                 only corrections that are booked into this month, of a subject of that kind

With `from_entries: <table>`, the rows are that table's in all the ledger's entries. A table that `follows_ledger` is
filled only by `ledger.present`, and no record stores it.

With `unless_given: <input>` the table stays empty, and the month depends on nothing for it, when that input has rows.
The same holds with `only_if: <query>` when the query gives none.
A declared `source_month`, and a declared `month` that the source lacks, hold the month that a row was copied from.
A declared `source_version` holds its version, and `source_day` the day on which that was published.
"""

from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from itertools import takewhile
from typing import Any

from tengerim.core.domains import REGISTRY, domains_to_settle
from tengerim.core.errors import Fault, TengerimError
from tengerim.core.months import Month, astana_day
from tengerim.core.sql import Connection, filled_tables, identifier, literal, scalar
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Dependency, Ledger, dependencies_of
from tengerim.ledger.closed_rules import CLOSED_RULES, keep_rules
from tengerim.ledger.entries import entered_rows
from tengerim.ledger.frozen_inputs import forbidden_changes, is_frozen
from tengerim.ledger.kept_readings import read_as_closed
from tengerim.ledger.psa_history import PSA_HISTORY, corrected_psa_months, land_psa_history
from tengerim.ledger.public_days import PUBLIC_DAYS, land_public_days
from tengerim.ledger.records import Record, create_table, declared_columns, quoted
from tengerim.project import declared_sources, meta, read_parameters, read_seed

Declaration = dict[str, Any]


def land_history(connection: Connection, ledger: Ledger, month: Month) -> list[Fault]:
    """Create every table declared in a `_ledger.yml`. Returns the changes that a closed month does not allow."""
    closed = ledger.closed_version(month)
    given = filled_tables(connection, "raw")
    domains = {"common", *domains_to_settle(given)}
    declared = declared_sources("_ledger.yml")
    dependencies = _frozen_dependencies(closed, declared) if closed else []
    create_history_tables(connection)
    if closed:
        keep_rules(connection, closed)
        read_as_closed(connection, closed)
    for domain, table in declared:
        name = f"ledger.{table['name']}"
        if meta(table).get("follows_ledger"):
            continue
        if domain == REGISTRY.name:
            # For the checks of payments, and the preview that plain `dbt build` makes. `close` lands these afresh.
            fill_table(connection, ledger, month, table)
        elif closed and is_frozen(domain) and ("months_back" in meta(table) or name == PSA_HISTORY):
            connection.execute(f"insert into {quoted(name)} {closed.select(name, declared_columns(table))}")
        elif domain in domains and is_needed(connection, table, given):
            fill_table(connection, ledger, month, table)
            taken = months_taken(connection, ledger, month, table)
            dependencies += [ledger.dependency_on(each, (name,)) for each in taken]
    if not closed:
        land_psa_history(connection, ledger, month)
        dependencies += [ledger.dependency_on(each, (PSA_HISTORY,)) for each in corrected_psa_months(ledger, month)]
    _note_dependencies(connection, dependencies)
    book(connection, ledger, month)
    return forbidden_changes(connection, closed) if closed else []


def create_history_tables(connection: Connection) -> None:
    for _, table in declared_sources("_ledger.yml"):
        create_table(connection, f"ledger.{table['name']}", declared_columns(table))


def fill_table(connection: Connection, ledger: Ledger, month: Month, table: Declaration) -> None:
    name = f"ledger.{table['name']}"
    if name == PUBLIC_DAYS:
        land_public_days(connection, month)
    elif source := meta(table).get("from_entries"):
        connection.execute(f"insert into {quoted(name)} {entered_rows(ledger, source, declared_columns(table))}")
    elif query := rows_taken(_sources(connection, ledger, month, table), month, table):
        connection.execute(f"insert into {quoted(name)} {query}")


def rows_taken(records: Iterable[Record], month: Month, table: Declaration) -> str | None:
    """A query for the rows that a month takes from these records into a declared table, if they hold any."""
    source = meta(table).get("from", "")
    queries = [_rows_of(record, month, table) for record in records if record.row_count(source)]
    return " union all ".join(queries) or None


def book(connection: Connection, ledger: Ledger, month: Month) -> None:
    """Say which version a correction would become and where it would be booked. An open month has no such row."""
    connection.execute("delete from ledger.booking")
    if month in ledger.closings and ledger.next_to_close:
        row = [ledger.next_number(month), ledger.next_to_close.first_day]
        connection.execute("insert into ledger.booking (version, booked_month) values (?, ?)", row)


def dependencies_in(connection: Connection) -> list[Dependency]:
    found = connection.execute("select month, tables, version, manifest_sha256 from ledger.dependencies order by all")
    return [Dependency(Month.of(month), tuple(tables), *version) for month, tables, *version in found.fetchall()]


def history_tables(domains: Collection[str]) -> dict[str, Declaration]:
    """Those of the registry that a settlement reads go with `common`."""
    return {
        f"ledger.{table['name']}": table
        for domain, table in declared_sources("_ledger.yml")
        if (domain in domains or ("common" in domains and meta(table).get("in_versions")))
        and not meta(table).get("follows_ledger")
    }


def is_needed(connection: Connection, table: Declaration, given: Collection[str]) -> bool:
    settings = meta(table)
    if "only_if" in settings and not scalar(connection, f"select exists({settings['only_if']})"):
        return False
    return settings.get("unless_given") not in given


def months_taken(connection: Connection, ledger: Ledger, month: Month, table: Declaration) -> list[Month]:
    """The earlier months that a table's `months_back` names, the earliest first."""
    back = meta(table).get("months_back")
    if back is None:
        return []
    if isinstance(back, str):
        count = _value_in_force(connection, back, month)
        # `int_rules__refusals` reports any other value.
        return [month.plus(-int(count))] if _is_in_range(back, count) else []
    nearest, furthest = back
    if furthest is None:
        # Gaps are listed too, so that a month published late is noticed.
        first = min([*ledger.versions, month.plus(-nearest)])
        furthest = month.months_since(first)
    return [month.plus(-count) for count in range(furthest, nearest - 1, -1)]


def _value_in_force(connection: Connection, parameter: str, month: Month) -> Decimal:
    """On the month's first day. History is landed before any model runs, so this ranks as `int_rules__overrides`."""
    day = month.first_day
    in_force = "parameter = $name and $day between coalesce(valid_from, $day) and coalesce(valid_to, $day)"
    for table in (CLOSED_RULES, "raw.rule_changes"):
        value = scalar(connection, f"select max(value) from {table} where {in_force}", {"name": parameter, "day": day})
        if value is not None:
            return Decimal(value)
    released = [
        Decimal(row["value"])
        for _, row in read_parameters()
        if row["parameter"] == parameter and row["valid_from"] <= str(day) <= (row["valid_to"] or str(day))
    ]
    if len(released) != 1:
        raise TengerimError(tr("{name} needs exactly one value on {day}", name=parameter, day=day))
    return released[0]


def _is_in_range(parameter: str, value: Decimal) -> bool:
    [declared] = [row for row in read_seed("common", "parameter_units") if row["parameter"] == parameter]
    return Decimal(declared["least_value"]) <= value <= Decimal(declared["greatest_value"])


def _rows_of(record: Record, month: Month, table: Declaration) -> str:
    settings, columns = meta(table), declared_columns(table)
    source, source_month = settings["from"], f"date '{record.month.first_day}'"
    filled = {"source_month": source_month, "source_version": str(record.number)}
    if "source_day" in columns:
        filled["source_day"] = f"date '{astana_day(record.written_at)}'"
    if "month" not in record.columns(source):
        filled["month"] = source_month
    values = ", ".join(filled.get(name, identifier(name)) for name in columns)
    if kind := settings.get("booked_to"):
        subjects = f"select subject_id from ({record.select('marts.dim_subjects')}) where kind = {literal(kind)}"
        booked = f"booked_month = date '{month.first_day}' and subject_id in ({subjects})"
        return f"select {values} from ({record.select(source, columns | {'booked_month': 'date'})}) where {booked}"
    return f"select {values} from ({record.select(source, columns)})"


def _frozen_dependencies(closed: Record, declared: Iterable[tuple[str, Declaration]]) -> list[Dependency]:
    refilled = {f"ledger.{table['name']}" for domain, table in declared if not is_frozen(domain)}
    return [
        Dependency(taken.month, (name,), taken.version, taken.manifest_sha256)
        for taken in dependencies_of(closed)
        for name in taken.tables
        if name not in refilled
    ]


def _note_dependencies(connection: Connection, dependencies: Iterable[Dependency]) -> None:
    tables: dict[tuple[Month, int | None, str | None], list[str]] = {}
    for taken in dependencies:
        tables.setdefault((taken.month, taken.version, taken.manifest_sha256), []).extend(taken.tables)
    for (month, *version), names in tables.items():
        connection.execute("insert into ledger.dependencies values (?, ?, ?, ?)", [month.first_day, names, *version])


def _sources(connection: Connection, ledger: Ledger, month: Month, table: Declaration) -> Sequence[Record]:
    settings = meta(table)
    if settings.get("every_version"):
        newest_first = takewhile(lambda each: not ledger.withdrawal_of(each), reversed(ledger.versions.get(month, [])))
        return list(newest_first)
    if closed := ledger.closed_version(month):
        if settings.get("closed"):
            return [closed]
        if settings.get("replaced"):
            return [ledger.version(month)]
    taken = months_taken(connection, ledger, month, table)
    return [record for earlier in taken for record in _holders(ledger, earlier, settings)]


def _holders(ledger: Ledger, month: Month, settings: Declaration) -> Sequence[Record]:
    closed = ledger.closed_version(month)
    if settings.get("of_own_months"):
        return [each for each in ledger.holders(month, settings["from"]) if each.is_own]
    if edition := settings.get("of_closed"):
        return [closed if edition == "as_closed" else ledger.version(month)] if closed else []
    if closed and settings.get("remembered"):
        since = [version for version in ledger.versions[month] if version.number >= closed.number]
        return [version for version in since if version.row_count(settings["from"])][-1:]
    return ledger.holders(month, settings["from"])
