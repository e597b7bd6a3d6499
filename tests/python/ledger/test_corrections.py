"""§140 and R24, on the market that support/small_market.py works out."""

from decimal import Decimal

import pytest

from support.small_market import small_market
from support.warehouses import AUGUST, LATE_READING, OCTOBER, SEPTEMBER

# subject, hour, corrected kWh; then the line that must come of it: its subject, type, kWh, price and amount
CASES = {
    "a line keeps its price": ("A", 1, 150, ("A", "imbalance", 150, "32.00", "4800.00")),
    "a new line takes the frozen T / V": ("C", 1, 10, ("C", "imbalance", 10, "32.00", "320.00")),
    "a new helper takes k by its own volume": ("B", 1, -500, ("B", "imbalance", -500, "14.00", "-7000.00")),
    "a helper keeps k = 1 beyond 20%": ("B", 2, -500, ("B", "imbalance", -500, "20.00", "-10000.00")),
    "up with V = 0 takes the floor": ("C", 2, 10, ("C", "imbalance", 10, "26.00", "260.00")),
    "a flip to the carrying side": ("B", 3, -30, ("B", "imbalance", -30, "10.00", "-300.00")),
    "a flip to the helping side": ("A", 3, 30, ("A", "imbalance", 30, "20.00", "600.00")),
    "down with V = 0 takes the ceiling": ("C", 4, -10, ("C", "imbalance", -10, "14.00", "-140.00")),
    "a flip in a none hour takes the frozen e": ("A", 5, -10, ("A", "imbalance", -10, "33.33", "-333.30")),
    "a new line in a none hour too": ("C", 5, 10, ("C", "imbalance", 10, "6.67", "66.70")),
    "a line can vanish": ("B", 5, 0, None),
    "a member moves its pool": ("M", 6, 70, ("V", "imbalance", 50, "26.00", "1300.00")),
    "an empty none hour has e = 0": ("C", 8, 10, ("C", "imbalance", 10, "20.00", "200.00")),
    # §65: W = 45² / 90 = 22.5 kWh at 30.
    "a bid follows its volume": ("G", 1, -45, ("G", "bid", -45, "30.00", "-675.00")),
    "a plant moves the single buyer": ("W", 1, -20, ("SB", "imbalance", -20, "20.00", "-400.00")),
    "a new excess gets no surplus": ("W", 2, -5, ("SB", "imbalance", -5, "20.00", "-100.00")),
    "production sharing is priced as any other": ("P", 7, 50, ("P", "imbalance", 50, "26.00", "1300.00")),
}
FROZEN_HOURS = "select * exclude (shortage_kwh, shortage_price, excess_kwh, excess_price, correction_amount)"
CORRECTIONS = "select version, subject_id, amount, booked_month from marts.fct_corrections order by all"


@pytest.fixture(scope="module")
def recorrected(stages, tmp_path_factory):
    """August, closed and then published with every case at once."""
    warehouse = stages.copy("closed", tmp_path_factory.mktemp("corrections"))
    warehouse.settle(AUGUST, {(subject, hour): kwh for subject, hour, kwh, _ in CASES.values()})
    warehouse.run("publish", AUGUST)
    return warehouse


@pytest.mark.parametrize("case", CASES)
def test_a_corrected_line_is_priced_from_the_closed_hour(recorrected, case):
    subject, hour, _, expected = CASES[case]
    found = recorrected.rows(f"""
        select subject_id, line_type, imbalance_kwh, price::varchar, amount::varchar from marts.fct_settlement_lines
        where subject_id = '{expected[0] if expected else subject}' and hour = {hour} and line_type != 'surplus'
    """)
    assert found == ([expected] if expected else [])


def test_directions_hour_terms_and_surplus_shares_stay_as_closed(recorrected, warehouse_at):
    closed = warehouse_at("closed")
    for query in (
        f"{FROZEN_HOURS} from marts.fct_zone_hours order by all",
        "select operating_amount, psa_amount, surplus, carried_surplus from marts.fct_centre_months",
        "from marts.fct_offset_registry order by all",
    ):
        assert recorrected.rows(query) == closed.rows(query) != []
    shares = "select subject_id, hour, amount from marts.fct_settlement_lines where line_type = 'surplus'"
    assert recorrected.rows(shares) == [("SB", 1, -1040)]


def test_each_difference_is_the_new_net_less_the_old(recorrected):
    assert {subject: str(amount) for _, subject, amount, _ in recorrected.rows(CORRECTIONS)} == {
        "A": "865.70",  # 4800 + 600 - 333.30, less 3200 - 1000 + 2001
        "B": "-13967.00",  # -7000 - 10000 - 300, less -1000 + 1000 - 3333
        "C": "706.70",
        "G": "2325.00",
        "P": "1300.00",  # The 2,000 that it was due were withheld (§104), so it does not give them back.
        "SB": "-300.00",
        "V": "260.00",
    }


@pytest.mark.long
def test_a_correction_moves_one_subject_and_reaches_the_next_registry_once(warehouse_at):
    warehouse = warehouse_at("corrected")
    assert "no version was added" in warehouse.run("publish", AUGUST).stdout
    backwards = {name: rows[::-1] for name, rows in small_market(AUGUST, LATE_READING).items()}
    warehouse.run("settle", AUGUST, warehouse.folder(backwards))
    assert "no version was added" in warehouse.run("publish", AUGUST).stdout
    assert warehouse.rows(CORRECTIONS) == [(2, "A", Decimal(1600), SEPTEMBER.first_day)]

    warehouse.settle(SEPTEMBER)
    warehouse.publish(SEPTEMBER)
    # The second correction is settled while September is open and published once it is closed. P's larger
    # receivable would have been withheld too, so it books nothing.
    warehouse.settle(AUGUST, {("A", 1): 140, ("P", 7): -150})
    warehouse.run("close", SEPTEMBER)
    assert "booked into 2026-10" in warehouse.publish(AUGUST).stdout
    assert warehouse.rows(CORRECTIONS)[1:] == [(3, "A", Decimal(-320), OCTOBER.first_day)]
    assert warehouse.states()["2026-09"].startswith("closed")

    booked = "select month, subject_id, correction, net - payable + receivable from marts.fct_net_positions"
    assert warehouse.rows(f"{booked} where correction != 0") == [(SEPTEMBER.first_day, "A", 1600, 1600)]
    owed = "select sum(amount) from marts.fct_offset_registry where debtor_id = 'A' and month = '2026-09-01'"
    net = "select net from marts.fct_net_positions where subject_id = 'A' and month = '2026-09-01'"
    assert warehouse.rows(owed) == warehouse.rows(net)

    # September was closed with August's production-sharing amount of 2,000, which is 3,000 now.
    warehouse.settle(SEPTEMBER, {("C", 8): 10})
    assert warehouse.rows("select next_psa_amount from ledger.previous_centre_month", "draft.duckdb") == [(2000,)]
    assert warehouse.rows(CORRECTIONS, "draft.duckdb") == [(2, "C", Decimal(200), OCTOBER.first_day)]
    assert "and so is its registry" in warehouse.run("verify", AUGUST, "--version", 1).stdout


def test_any_other_change_to_a_closed_month_is_refused_by_name(warehouse_at):
    warehouse = warehouse_at("closed")
    tables = small_market(AUGUST, LATE_READING)
    tables["base_prices"][4]["price"] = 21
    tables["tariffs"].append({"subject_id": "A", "kind": "cap", "valid_from": "", "price": 5})
    del tables["provider_contracts"]
    for row in tables["zone_hours"]:
        row["control_hour"] = True
    said = warehouse.refusal("settle", AUGUST, warehouse.folder(tables))
    assert "base_prices.csv, row 6, column price: 2026-08 is closed, so base_prices may not change (§140)" in said
    assert "date 2026-08-01, hour 5: price was 20.00 and is 21.00" in said
    assert "tariffs.csv, row 3: " in said
    assert "subject_id M, provider_id V, zone north_south was removed" in said
    assert "zone_hours may not change (§140): 724 more rows differ" in said
    assert "meter_readings" not in said
    assert warehouse.states() == {"2026-08": "closed 1 1 same as version 1"}


@pytest.mark.long
def test_schedules_and_the_registrys_inputs_may_differ(warehouse_at):
    warehouse = warehouse_at("closed")
    tables = small_market(AUGUST)
    next(row for row in tables["schedules"] if (row["object_id"], row["hour"]) == ("C", 9))["consumption_kwh"] = 990
    tables["earlier_registries"] = [{"month": "2026-07", "debtor_id": "A", "creditor_id": "B", "amount": 5}]
    warehouse.run("settle", AUGUST, warehouse.folder(tables))
    assert warehouse.rows(CORRECTIONS, "draft.duckdb") == [(2, "C", Decimal(200), SEPTEMBER.first_day)]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("update raw.base_prices set price = 21 where hour = 1", "base_prices may not change"),
        ("update marts.dim_rule_parameters set value = 0.5 where parameter = 'tolerance_share'", "tolerance_share"),
    ],
)
@pytest.mark.long
def test_a_change_made_inside_the_draft_is_refused_on_publishing(warehouse_at, change, said):
    warehouse = warehouse_at("correction settled")
    warehouse.change_draft(change)
    assert said in warehouse.refusal("publish", AUGUST)


def test_a_draft_settled_before_its_month_was_closed_is_not_published(warehouse_at):
    warehouse = warehouse_at("objection settled")
    assert "not published" in warehouse.run("close", AUGUST).stderr
    assert "2026-08 was closed after it was settled. Settle it again." in warehouse.refusal("publish", AUGUST)
    assert warehouse.states() == {"2026-08": "closed 1 1 out of date"}
