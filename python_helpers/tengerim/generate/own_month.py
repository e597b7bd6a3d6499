"""Cuts a participant's own month out of a whole market: its rows, and what the centre discloses of each hour."""

from collections.abc import Mapping
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, literal, scalar
from tengerim.generate.folder import replacing_own_files
from tengerim.generate.market import Roster
from tengerim.intake.values.words import nearest
from tengerim.language.messages import tr
from tengerim.project import declared_sources

_INSTITUTIONS = ("system_operator", "single_buyer", "settlement_centre")
_CENTRES_TABLES = (
    *("zone_hours", "border_deviations", "centre_months", "single_buyer_months", "single_buyer_hours"),
    *("cross_border_trades", "support_forecast_months", "support_forecast_plants", "calculated_price_items"),
)
# A row is the participant's by the first of these columns that its table has, and everyone's if it has none.
_OWNERS = {
    "subject_id": "own_subjects",
    "object_id": "own_objects",
    "bid_id": "own_bids",
    "plant_id": "own_heat_plants",
    "unit_id": "own_units",
}
# A consumer's cover is its share of what its group's producers delivered, so it needs these rows of theirs.
_SHARED_ROWS = {
    "capacity_contracts": "buyer_id in (from own_subjects) or seller_id in (from own_group)",
    "capacity_terms": "subject_id in (from own_group)",
    "bilateral_deliveries": "subject_id in (from own_group)",
    "subjects": "subject_id in (from named_subjects)",
}
_AS_WRITTEN = "header = true, all_varchar = true, delim = ',', quote = '\"', hive_partitioning = false"
_DISCLOSED = {
    "market_hours": """
        select
            zone, operating_date as date, hour, direction,
            cost_share_price, equilibrium_coefficient, highest_cap_tariff, lowest_cap_tariff
        from marts.fct_market_hours
        where month = $month and zone in (
            select zone from marts.fct_imbalances where month = $month and subject_id in (from own_subjects)
        )
        order by zone, date, hour
    """,
    "base_prices": """
        select distinct operating_date as date, hour, base_price as price
        from marts.fct_zone_hours where month = $month order by date, hour
    """,
    "published_tariffs": """
        select operating_date as date, * exclude (month, operating_date, hour_id) from marts.fct_published_tariffs
        where month = $month and exists (
            from marts.fct_market_amounts
            where month = $month and market = 'wholesale' and subject_id in (from own_subjects)
        )
        order by date, hour
    """,
}


def participants(roster: Roster, subject_id: str) -> list[str]:
    """The subject and, if it is a provider, its members."""
    kinds = {subject.subject_id: subject.kind for subject in roster.subjects}
    providers = {contract.subject_id: contract.provider_id for contract in roster.provider_contracts}
    if subject_id not in kinds:
        raise TengerimError(
            tr(
                "This market has no subject {subject}. The nearest is {nearest}.",
                subject=subject_id,
                nearest=nearest(subject_id, kinds),
            )
        )
    if kinds[subject_id] in _INSTITUTIONS:
        raise TengerimError(
            tr("{subject} has no own month: its bill needs the whole market's data.", subject=subject_id)
        )
    if provider := providers.get(subject_id):
        raise TengerimError(
            tr(
                "{subject} is in the pool of {provider}, whose own month holds it. Use --own {provider}.",
                subject=subject_id,
                provider=provider,
            )
        )
    return [subject_id, *(member for member, provider in providers.items() if provider == subject_id)]


def write_own_month(
    whole: Path, settled: Connection, month: Month, subject_ids: list[str], folder: Path, *, overwrite: bool = False
) -> dict[str, int]:
    """`whole` is a generated folder, and `settled` holds its marts. Returns each table's row count."""
    names = [
        table["name"] for domain, table in declared_sources("_sources.yml") if domain not in ("common", "registry")
    ]
    given = {
        name: f"read_csv({literal(path)}, {_AS_WRITTEN})"
        for name in names
        if (path := whole / f"{name}.csv").exists() and name not in (*_CENTRES_TABLES, *_DISCLOSED)
    }
    with settled.cursor() as connection, replacing_own_files(folder, overwrite=overwrite) as aside:
        connection.execute("create temp table own_subjects as select unnest(?) as subject_id", [subject_ids])
        _list_own_things(connection, given)
        counts = {
            name: _write(connection, _own_rows(connection, table, _SHARED_ROWS.get(name)), {}, aside, name)
            for name, table in given.items()
        }
        counts |= {
            name: _write(connection, query, {"month": month.first_day}, aside, name)
            for name, query in _DISCLOSED.items()
        }
    return {name: count for name, count in counts.items() if count}


def _list_own_things(connection: Connection, given: Mapping[str, str]) -> None:
    def listed(name: str, *queries: str) -> None:
        connection.execute(
            f"create temp table {name} as {' union '.join(['select null::varchar where false', *queries])}"
        )

    def ids(table: str, key: str) -> list[str]:
        return [f"select {key} from ({_own_rows(connection, given[table])})"] if table in given else []

    listed("own_objects", *ids("objects", "object_id"))
    listed("own_bids", *ids("bids", "bid_id"))
    listed("own_heat_plants", *ids("heat_plants", "plant_id"))
    listed("own_units", *ids("generating_units", "unit_id"), *ids("heat_units", "unit_id"))
    contracts = given.get("capacity_contracts")
    producers = f"select subject_id from {given['subjects']} where kind = 'producer'"
    sellers = f"select seller_id from {contracts} where buyer_id in (from own_subjects) and seller_id in ({producers})"
    listed("own_group", "from own_subjects", *[sellers] * bool(contracts))
    parties = f"select unnest([seller_id, buyer_id]) from {contracts} where {_SHARED_ROWS['capacity_contracts']}"
    listed("named_subjects", "from own_subjects", *[parties] * bool(contracts))


def _own_rows(connection: Connection, table: str, condition: str | None = None) -> str:
    columns = connection.sql(f"from {table}").columns
    owned = [f"{column} in (from {owners})" for column, owners in _OWNERS.items() if column in columns]
    return f"from {table} where {condition or (owned[0] if owned else 'true')}"


def _write(connection: Connection, query: str, parameters: dict[str, object], folder: Path, name: str) -> int:
    connection.execute(f"create or replace temp table own_rows as {query}", parameters)
    if count := int(scalar(connection, "select count(*) from own_rows")):
        connection.execute(f"copy own_rows to {literal(folder / f'{name}.csv')} (header, new_line '\\n')")
    return count
