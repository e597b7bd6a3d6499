"""A participant's own month, the month so far, and part of a market given by mistake."""

from decimal import Decimal

import pytest

from support.tiny_market import TABLES, write_tiny_market, write_tiny_own_month

# The plant has an excess of 100 kWh and an own price of 10; the factory a shortage of 300 and an own price of 20.
# Each hour of the first day: direction, T / V, e, then the plant's price and the factory's. `?` marks an estimate.
HOURS = {
    1: ("up", "26.01", None, "10.00", "26.01"),
    2: ("up", "25.99", None, "10.00", "26.00"),
    3: ("up", None, None, "10.00", "26.00?"),
    4: ("down", "6.99", None, "6.99", "26.00"),
    5: ("down", "7.01", None, "7.00", "26.00"),
    6: ("down", "-3.00", None, "0.01", "26.00"),
    7: ("down", None, None, "7.00?", "26.00"),
    8: ("none", None, "0.250500000000", "12.51", "14.99"),
    9: ("none", None, "0.250499999999", "12.50", "14.99"),
    10: ("none", None, "-1.5", "0.01", "50.00"),
    11: ("none", None, "0", "10.00", "20.00"),
    12: ("none", None, None, "10.00?", "20.00?"),
    13: ("none", "99.00", None, "10.00?", "20.00?"),
    14: ("up", None, "0.5", "10.00", "26.00?"),
}


@pytest.fixture(scope="module")
def own(new_sandbox, tmp_path_factory):
    sandbox = new_sandbox().load(write_tiny_own_month(tmp_path_factory.mktemp("inputs")), "2026-09")
    for hour, (direction, cost_share, e, *_) in HOURS.items():
        sandbox.execute(
            "update raw.market_hours set direction = ?, cost_share_price = ?, equilibrium_coefficient = ?"
            " where date = '2026-09-01' and hour = ?",
            [direction, cost_share, e, hour],
        )
    sandbox.execute("insert into raw.market_hours (zone, date, hour, direction) values ('west', '2026-09-01', 1, 'up')")
    return sandbox.build(["balancing"])


@pytest.mark.parametrize("hour", HOURS)
def test_a_line_takes_the_published_term_or_is_estimated_at_its_limit(own, hour):
    prices = own.scalar(
        "select list(price || if(is_price_estimated, '?', '') order by subject_id desc)"
        " from marts.fct_settlement_lines where hour_id = 2026090100 + ?",
        [hour],
    )
    assert tuple(prices) == HOURS[hour][3:]


def test_only_the_carrying_side_has_a_limit(own):
    limits = own.connection.execute(
        "select distinct pricing_rule, limit_price from marts.fct_settlement_lines where limit_price is not null"
    )
    floor, ceiling = Decimal(26), Decimal(7)
    assert dict(limits.fetchall()) == {
        "up_cost_share": floor,
        "up_floor": floor,
        "down_cost_share": ceiling,
        "down_ceiling": ceiling,
    }


def test_totals_say_how_much_is_estimated(own):
    totals = "select subject_id, estimated_payable, estimated_receivable, estimated_lines from marts.fct_monthly_totals"
    assert sorted(own.connection.execute(totals).fetchall()) == [
        ("factory", 300 * (26 + 20 + 20 + 26), 0, 4),
        ("plant", 0, 100 * (7 + 10 + 10), 3),
    ]
    assert own.scalar("select list(code) from marts.fct_warnings") == ["estimated_prices"] * 2


def test_an_own_month_passes_its_checks_and_claims_nothing_of_the_market(own):
    assert (own.refusals(), own.failing_tests(["balancing"])) == ([], set())
    assert own.rows("select is_own, is_part_of_market from marts.dim_months") == [
        {"is_own": True, "is_part_of_market": False}
    ]
    assert own.rows("from marts.fct_centre_months") == []
    hours = "select [count(*), count(direction), count(centre_amount), count(shortage_kwh)] from marts.fct_zone_hours"
    assert own.scalar(hours) == [720, 720, 0, 0]


def test_a_term_that_was_not_given_is_not_passed_on_as_known(own):
    known = "select list(hour order by hour) from marts.fct_market_hours where hour_id <= 2026090114 and {} is not null"
    assert own.scalar(known.format("equilibrium_coefficient")) == [8, 9, 10, 11]
    assert own.scalar(known.format("cost_share_price")) == [1, 2, 4, 5, 6]


def test_what_an_own_month_cannot_do_without(sandbox, tmp_path):
    folder = write_tiny_own_month(
        tmp_path,
        agc_imbalances=["object_id,date,hour,imbalance_kwh", "unit,2026-09-03,1,-5", "unit,2026-09-04,1,-5"],
        temporary_zones=["zone,region,from_date,from_hour,to_date,to_hour", "south,abai,2026-09-05,1,2026-09-05,2"],
    )
    sandbox.load(folder, "2026-09").execute(
        "delete from raw.market_hours where date = '2026-09-02' and hour = 7;"
        "update raw.market_hours set highest_cap_tariff = 23 where date = '2026-09-04'"
    ).build(["balancing"])
    assert sorted((fault.file, fault.column, fault.cause.split(": ")[1]) for fault in sandbox.refusals()) == [
        (
            "market_hours.csv",
            "highest_cap_tariff",
            "the highest cap tariff is not given for hour 1 of 2026-09-03, and §87 pays the frequency control of plant"
            " at it",
        ),
        ("market_hours.csv", "hour", "zone north_south has no row for hour 7 of 2026-09-02"),
        ("market_hours.csv", "hour", "zone south has no row for hours 1, 2 of 2026-09-05"),
    ]
    assert sandbox.scalar("select max(price) from marts.fct_settlement_lines where line_type = 'agc'") == 23


def test_the_highest_cap_tariff_is_one_for_all_zones(sandbox, tmp_path):
    sandbox.load(write_tiny_own_month(tmp_path), "2026-09").execute(
        "update raw.objects set region = 'atyrau' where object_id = 'shop';"
        "update raw.market_hours set highest_cap_tariff = 23;"
        "insert into raw.market_hours select * replace ('west' as zone) from raw.market_hours;"
        "update raw.market_hours set highest_cap_tariff = 22.99 where zone = 'west' and source_row = 2"
    ).build(["balancing"])
    assert [(fault.row, fault.column) for fault in sandbox.refusals()] == [(2, "highest_cap_tariff")]


def test_nothing_is_judged_by_the_data_of_others(sandbox, tmp_path):
    """The up bid is above the plant's own cap, and the command's hour is not known to be an emergency."""
    folder = write_tiny_own_month(
        tmp_path,
        subjects=[*TABLES["subjects"], "agent,020140000016,Agent,abai,supplier,,"],
        objects=[*TABLES["objects"][:2], "shop,operator,abai,losses"],
        provider_contracts=["subject_id,provider_id,zone,valid_from", "plant,agent,north_south,2026-09-01"],
        bids=[
            "bid_id,subject_id,zone,date,hour,direction,price,volume_kwh,submitted_at",
            "dear,plant,north_south,2026-09-01,1,up,15.00,5000,2026-08-31 17:00:00",
            "contrary,plant,north_south,2026-09-01,2,down,12.00,5000,2026-08-31 17:00:00",
        ],
        activations=["bid_id,minute,volume_kwh,confirmed", "dear,1,100,true", "contrary,1,100,true"],
        commands=["subject_id,zone,date,hour,kind", "plant,north_south,2026-09-01,3,emergency"],
    )
    sandbox.load(folder, "2026-09").build(["balancing"])
    assert (sandbox.refusals(), sandbox.failing_tests(["balancing"])) == ([], set())
    rules = "select list(pricing_rule order by hour) from marts.fct_settlement_lines where hour_id <= 2026090103"
    assert sandbox.scalar(f"{rules} and subject_id != 'operator'") == ["up_bid", "up_helper", "emergency"]
    assert sandbox.scalar("select list(code order by code) from marts.fct_warnings where domain = 'balancing'") == [
        "bid_against_direction",
        "institution_in_own_month",
        "pool_of_one",
    ]


def test_the_month_so_far_takes_its_amounts_by_days(sandbox, tmp_path):
    centre = ["month,planned_income,operating_amount,opening_surplus,opening_psa_amount", "2026-09,300,72000,30,7200"]
    sandbox.load(write_tiny_market(tmp_path, centre_months=centre), "2026-09")
    for table in ("schedules", "meter_readings", "base_prices", "zone_hours", "border_deviations"):
        sandbox.execute(f"delete from raw.{table} where date > '2026-09-10'")
    sandbox.execute("create or replace table raw.run as select month, month + 9 as through from raw.run")
    sandbox.build(["balancing"])
    assert (sandbox.refusals(), sandbox.failing_tests(["balancing"])) == ([], set())
    amounts = "select [planned_income, operating_amount, opening_surplus, psa_amount] from marts.fct_centre_months"
    assert sandbox.scalar(amounts) == [100, 24000, 10, 2400]
    hours = "select count(*) from marts.fct_zone_hours where operating_amount = 100 and psa_amount = 10"
    assert sandbox.scalar(hours) == 240


def test_part_of_a_market_is_named(sandbox, tmp_path):
    """Without the plant, the factory's 300 kWh miss the resulting 200 by a half."""
    centre = ["month,planned_income,operating_amount", "2026-09,0,0"]
    sandbox.load(write_tiny_market(tmp_path, centre_months=centre), "2026-09")
    sandbox.execute("delete from raw.objects where object_id = 'unit'").build(["balancing"])
    assert sandbox.refusals() == []
    assert sandbox.scalar("select unexplained_share from marts.dim_months where is_part_of_market") == Decimal("0.5")
    assert "market_hours" in sandbox.scalar("select message from marts.fct_warnings where code = 'part_of_market'")
