"""The smallest market that settles, with figures that are easy to follow.

In every hour of 2026-09 the plant generates 100 kWh above its plan of 1,000, the factory takes 300 above its plan of
1,000, and the zone draws the other 200 from Russia at 10 tenge. The plant's cap tariff is 10 and the base price 20.
"""

from itertools import product

HOURS = [f"2026-09-{day:02},{hour}" for day, hour in product(range(1, 31), range(1, 25))]

TABLES = {
    "subjects": [
        "subject_id,bin,name,region,kind,industrial_complex,hybrid_group",
        "operator,020140000016,Operator,astana,system_operator,,",
        "buyer,030140000028,Buyer,astana,single_buyer,,",
        "centre,050140000041,Centre,astana,settlement_centre,,",
        "plant,060140000053,Plant,abai,producer,,",
        "factory,070140000065,Factory,abai,consumer,,",
    ],
    "objects": ["object_id,subject_id,region,technology", "unit,plant,abai,thermal", "shop,factory,abai,load"],
    "schedules": [
        "object_id,date,hour,generation_kwh,consumption_kwh",
        *(f"unit,{hour},1000,0" for hour in HOURS),
        *(f"shop,{hour},0,1000" for hour in HOURS),
    ],
    "meter_readings": [
        "object_id,date,hour,generation_kwh,consumption_kwh",
        *(f"unit,{hour},1100,0" for hour in HOURS),
        *(f"shop,{hour},0,1300" for hour in HOURS),
    ],
    "base_prices": ["date,hour,price", *(f"{hour},20.00" for hour in HOURS)],
    "tariffs": ["subject_id,kind,valid_from,price", "plant,cap,2026-01-01,10.00"],
    "zone_hours": [
        "zone,date,hour,resulting_imbalance_kwh,control_hour",
        *(f"north_south,{hour},200,true" for hour in HOURS),
    ],
    "border_deviations": [
        "zone,date,hour,country,deviation_kwh,price",
        *(f"north_south,{hour},RU,200,10" for hour in HOURS),
    ],
    "centre_months": ["month,planned_income,operating_amount", "2026-09,72000.00,"],
}


def write_tiny_market(folder, **changed_tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in (TABLES | changed_tables).items():
        (folder / f"{name}.csv").write_text("\n".join([*lines, ""]), encoding="utf-8")
    return folder


def write_tiny_own_month(folder, **changed_tables):
    """The plant's and the factory's own rows. Every hour is `up` with T / V = 30."""
    own = {
        "subjects": [TABLES["subjects"][0], *TABLES["subjects"][-2:]],
        "market_hours": [
            "zone,date,hour,direction,cost_share_price,equilibrium_coefficient,highest_cap_tariff",
            *(f"north_south,{hour},up,30.00,," for hour in HOURS),
        ],
    }
    write_tiny_market(folder, **(own | changed_tables))
    for name in ("zone_hours", "border_deviations", "centre_months"):
        (folder / f"{name}.csv").unlink()
    return folder


def build_balancing(sandbox):
    """Without the other domains, which the common marts would bring in."""
    return sandbox.build(names=sandbox.project.upstream(["balancing"]))
