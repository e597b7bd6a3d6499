"""Random pools: their shares add up to their bills, and follow the formula."""

import random
from collections import defaultdict
from fractions import Fraction
from itertools import product

import pytest

from support.calculator import round_half_away
from support.tiny_market import build_balancing, write_tiny_own_month

POOLS = 40
HOURS = [f"2026-09-01,{hour}" for hour in range(1, 25)]
FEES = ["", "0", "0.1", "0.333333", "1"]


def random_pools(chance):
    """One day of an own month. Small volumes make ties, and pools whose kWh cancel out, common."""
    tables = {
        "subjects": ["subject_id,bin,name,region,kind,fixed_grid_price"],
        "objects": ["object_id,subject_id,region,technology,valid_from,valid_to"],
        "tariffs": ["subject_id,kind,valid_from,price"],
        "provider_contracts": ["subject_id,provider_id,zone,valid_from,fee_share"],
        "schedules": ["object_id,date,hour,generation_kwh,consumption_kwh"],
        "meter_readings": ["object_id,date,hour,generation_kwh,consumption_kwh"],
    }
    for pool in range(POOLS):
        scale = chance.choice([1, 3, 100_000])
        kinds = ["supplier", *chance.sample(["producer", "grid", "consumer", "miner"], chance.randint(1, 4))]
        for kind in kinds:
            name = f"{kind}{pool}"
            tables["subjects"].append(f"{name},020140000016,{name},abai,{kind},{chance.random() < 0.3}")
            if kind != "supplier":
                contract = f"{name},supplier{pool},north_south,2026-09-01,{chance.choice(FEES)}"
                tables["provider_contracts"].append(contract)
            if kind == "producer":
                tables["tariffs"].append(f"{name},cap,2026-01-01,{chance.randint(500, 2500) / 100}")
            if chance.random() < 0.85:
                tables["objects"].append(f"{name},{name},abai,load,2026-09-01,2026-09-01")
                for table, hour in product(("schedules", "meter_readings"), HOURS):
                    tables[table].append(f"{name},{hour},0,{chance.randint(4 * scale, 6 * scale)}")
    tables["market_hours"] = ["zone,date,hour,direction,cost_share_price,equilibrium_coefficient"]
    for hour in HOURS:
        terms = chance.choice([",", *[f"{chance.randint(-500, 6000) / 100},{chance.uniform(-1.2, 1.2):.12f}"] * 4])
        tables["market_hours"].append(f"north_south,{hour},{chance.choice(['up', 'down', 'none'])},{terms}")
    return tables


@pytest.fixture(scope="module", params=[1, 2])
def pools(request, new_sandbox, tmp_path_factory):
    folder = write_tiny_own_month(tmp_path_factory.mktemp("inputs"), **random_pools(random.Random(request.param)))
    sandbox = build_balancing(new_sandbox().load(folder, "2026-09"))
    assert sandbox.refusals() == []
    return sandbox


def test_both_splits_add_up_to_the_bill_and_members_follow_the_formula(pools):
    def mapping(query):
        return defaultdict(
            Fraction, {key: Fraction(value) for key, value in pools.connection.execute(query).fetchall()}
        )

    bills = mapping("select subject_id, sum(amount) from marts.fct_settlement_lines where account = 'pool' group by 1")
    weights = mapping("select subject_id, sum(abs(imbalance_kwh)) from marts.fct_imbalances group by 1")
    fees = mapping("select subject_id, coalesce(fee_share, 0) from raw.provider_contracts")
    by_pool = defaultdict(list)
    for share in pools.rows("from marts.fct_pool_shares"):
        by_pool[share["provider_id"]].append(share)
    assert len(by_pool) == POOLS
    for provider, shares in by_pool.items():
        assert sum(share["pool_price_amount"] for share in shares) == bills[provider]
        assert sum(share["shared_saving_amount"] for share in shares) == bills[provider]
        saving = Fraction(sum(share["alone_amount"] for share in shares)) - bills[provider]
        all_weights = sum(weights[share["subject_id"]] for share in shares) or 1
        for share in shares:
            if (member := share["subject_id"]) != provider:
                due = round_half_away((1 - fees[member]) * saving * weights[member] / all_weights, 2)
                assert share["alone_amount"] - share["shared_saving_amount"] == due


def test_a_pool_that_cancels_out_takes_its_own_price(pools):
    """That is its producer's cap tariff (R13), else the base price of 20."""
    hours = pools.rows(
        "select pool_price, coalesce(tariffs.price, 20) as own_price from marts.fct_pool_share_hours"
        " left join raw.tariffs on tariffs.subject_id = replace(provider_id, 'supplier', 'producer') where pool_kwh = 0"
    )
    assert hours
    assert [hour["pool_price"] for hour in hours] == [hour["own_price"] for hour in hours]


def test_alone_is_what_the_subject_would_be_billed_without_its_contract(pools):
    line = "subject_id, hour_id, imbalance_kwh, pricing_rule"
    alone = pools.connection.execute(
        f"select {line}, alone_amount, is_alone_price_estimated from marts.fct_pool_share_hours order by all"
    ).fetchall()
    build_balancing(pools.execute("begin; delete from raw.provider_contracts"))
    billed = pools.connection.execute(
        f"select {line}, amount, is_price_estimated from marts.fct_settlement_lines order by all"
    ).fetchall()
    pools.execute("rollback")
    assert alone == billed
