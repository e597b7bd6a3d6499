"""One fault at a time is planted in a generated month. S0007 sells to S0008 in a group."""

import pytest

FACTS = {f"int_capacity__{name}" for name in ("contract_sides", "contract_days", "all_parties", "parties")}
MODELS = {
    "contract": {*FACTS, "int_capacity__contract_refusals"},
    "event": {"int_capacity__claw_back_months", "int_capacity__event_refusals"},
    "heat": {"fct_heat_plants", "fct_heat_units", "int_capacity__heat_refusals"},
}


def change(table, row, assignments):
    return f"update raw.{table} set {assignments} where source_row = {row}"


def drop(table, subject_id):
    return f"delete from raw.{table} where subject_id = '{subject_id}'"


# Rows 2 to 5 of `outages` are two emergency repairs of one unit, a planned repair and a boiler limit.
CASES = [
    ("contract", change("capacity_contracts", 2, "seller_id = 'S0005'"), "capacity_contracts", 2, "cannot sell"),
    ("contract", change("capacity_contracts", 2, "buyer_id = seller_id"), "capacity_contracts", 2, "from itself"),
    (
        "contract",
        change("capacity_contracts", 2, "buyer_id = (select subject_id from raw.subjects where kind like '%centre')"),
        *("capacity_contracts", 2, "buys no capacity"),
    ),
    ("contract", change("capacity_contracts", 2, "price = null"), "capacity_contracts", 2, "needs a price"),
    ("contract", drop("capacity_terms", "S0008"), "capacity_contracts", 4, "one group of persons"),
    (
        "contract",
        "delete from raw.capacity_contracts where seller_id = 'SB' and buyer_id = 'S0008'",
        *("capacity_contracts", 4, "if only for 0 MW"),
    ),
    ("contract", drop("capacity_terms", "S0004"), "capacity_contracts", 2, "no row of capacity_terms"),
    ("contract", change("capacity_terms", 2, "total_mw = null"), "capacity_terms", 2, "producer with a contract"),
    ("contract", drop("bilateral_deliveries", "S0007"), "capacity_contracts", 3, "no row of bilateral_deliveries"),
    ("contract", change("bilateral_deliveries", 2, "delivered_mw = 999"), "bilateral_deliveries", 2, "more than its"),
    (
        "contract",
        "delete from raw.capacity_statements where source_row in (2, 3)",
        *("capacity_statements", None, "no statement for hours 1, 2 of 2026-09-01"),
    ),
    (
        "contract",
        "update raw.capacity_terms set hourly_k4 = true;" + change("capacity_statements", 2, "possible_mw = null"),
        *("capacity_statements", 2, "hourly form"),
    ),
    ("contract", drop("control_period_loads", "S0004"), "capacity_contracts", 2, "no row of control_period_loads"),
    (
        "contract",
        "update raw.generating_units set valid_to = '2026-08-31'",
        "capacity_contracts",
        2,
        "generating_units",
    ),
    ("event", change("outages", 2, "ended_at = started_at"), "outages", 2, "is not after started_at"),
    ("event", change("outages", 2, "ended_at = null"), "outages", 3, "overlaps the one in row 2"),
    ("event", change("outages", 4, "unit_id = 'S0004-U1'"), "outages", 4, "overlaps the one in row 3"),
    (
        "event",
        "insert into raw.outages select * replace (99 as source_row) from raw.outages where source_row = 5",
        *("outages", 99, "overlaps the one in row 5"),
    ),
    ("event", change("outages", 4, "nominal_end_at = null"), "outages", 4, "counts a planned repair"),
    ("event", change("outages", 4, "nominal_end_at = '2026-01-01'"), "outages", 4, "is before started_at"),
    ("event", change("outages", 2, "nominal_end_at = ended_at"), "outages", 2, "only a planned repair"),
    ("event", change("outages", 5, "limit_mw = null"), "outages", 5, "needs its size"),
    ("event", change("outages", 5, "limit_mw = 999"), "outages", 5, "above the unit's installed power"),
    ("event", change("outages", 2, "limit_mw = 1"), "outages", 2, "stops the whole unit"),
    ("event", change("operator_orders", 2, "subject_id = 'S0005'"), "operator_orders", 2, "whose kind is supplier"),
    ("event", change("operator_orders", 2, "minimum_ramp = 1"), "operator_orders", 2, "the other speed"),
    ("event", change("capacity_violations", 2, "subject_id = 'S0008'"), "capacity_violations", 2, "does not apply"),
    ("event", change("capacity_violations", 2, "found_on = valid_to"), "capacity_violations", 2, "only sales to"),
    ("event", change("capacity_violations", 3, "found_on = '2026-01-01'"), "capacity_violations", 3, "is before"),
    ("event", "delete from raw.earlier_capacity_incomes", "capacity_violations", 3, "received for 2026-02"),
    ("heat", change("heat_plants", 2, "return_celsius = 200"), "heat_plants", 2, "is above supply_celsius"),
    ("heat", change("heat_plants", 2, "make_up_tonnes = 99999"), "heat_plants", 2, "is above circulation_tonnes"),
    ("heat", change("heat_plants", 2, "subject_id = 'S0005'"), "heat_plants", 2, "is not a producer"),
    ("heat", "update raw.heat_units set installed_gcal = 0", "heat_plants", 2, "no row of heat_units"),
    ("heat", change("heat_units", 2, "topping_unit_id = 'X'"), "heat_units", 2, "X is not a unit of"),
    ("heat", change("heat_units", 2, "topping_unit_id = unit_id"), "heat_units", 2, "a topping unit of its own"),
    ("heat", "delete from raw.heat_curves where load_gcal > 0", "heat_units", 2, "does not cover the load"),
]


@pytest.mark.parametrize(("models", "fault", "table", "row", "cause"), CASES, ids=[case[-1] for case in CASES])
@pytest.mark.long
def test_a_fault_is_refused_with_its_file_row_and_cause(draft, models, fault, table, row, cause):
    found = draft.execute(fault).build(names=MODELS[models]).refusals()
    assert (f"{table}.csv", row) in [(each.file, each.row) for each in found if cause in each.cause and each.column]


def test_outages_may_meet_and_limits_may_hold_beside_a_stop_or_another_boiler(draft):
    draft.execute(change("outages", 2, "ended_at = (select started_at from raw.outages where source_row = 3)"))
    draft.execute(change("outages", 5, "unit_id = 'S0004-U1', started_at = '2026-09-01'"))
    draft.execute(
        "insert into raw.outages select * replace ('B' as equipment, 99 as source_row) from raw.outages"
        " where source_row = 5"
    )
    assert draft.build(names=MODELS["event"]).refusals() == []


def test_the_checks_survive_empty_cells_and_repeated_rows(draft):
    """That is how intake lands the rows that it has already refused."""
    tables = draft.rows("""
        select table_name, list(column_name) as names from information_schema.columns
        where table_schema = 'raw' and column_name not like 'source_%'
            and regexp_matches(table_name, 'capacity|heat_|outages|orders|generating|control_|bilateral')
        group by all
    """)
    for table in tables:
        name = f"raw.{table['table_name']}"
        for column in table["names"]:
            draft.execute(f"insert into {name} select * replace (null as {column}) from {name} limit 1")
    assert draft.build(names=set().union(*MODELS.values())).refusals() != []
