"""A market small enough to settle on paper.

The base price is 20. Every object plans 1,000 kWh an hour and keeps to it, except in the first hours of the 1st:

    hour 1, up    G delivers its bid, 100 kWh at 30; W's excess of 10 helps at 20; so A's shortage of 100 costs 32
    hour 2, up    B's excess of 50 helps at 20, and V is 0
    hour 3, down  B's shortage of 50 helps at 20, so A's excess of 100 gets 10
    hour 4, down  no lines, so V is 0
    hour 5, none  A is 300 short and B has 100 in excess: e = 2/3, and the prices are 6.67 and 33.33
    hour 6, up    M is 60 short and its provider V has 20 in excess: the pool pays the floor of 26 on 40 kWh,
                  all of it surplus, which goes to the single buyer beside W's line
    hour 7, up    P, which has a production-sharing agreement, helps with an excess of 100 at 20

In hours 23 and 24 the balancing system is down, and G is 10,000 short and then as much in excess, at the minimum price.
That moves no net. It makes the imbalances explain the resulting ones, as a whole market's do.
"""

import csv
from datetime import timedelta

from tengerim.generate.identities import business_number

KINDS = {"SO": "system_operator", "SB": "single_buyer", "SC": "settlement_centre", "G": "producer", "W": "producer"}
KINDS |= dict.fromkeys("ABCMVP", "consumer")
TECHNOLOGIES = {"G": "thermal", "W": "wind"} | dict.fromkeys("ABCMVP", "load")
RESULTING_IMBALANCES = {1: 1, 2: 1, 3: -1, 4: -1, 6: 1, 7: 1, 23: 10_000, 24: -10_000}
IMBALANCES = {
    ("G", 1): -100,
    ("W", 1): -10,
    ("A", 1): 100,
    ("B", 2): -50,
    ("B", 3): 50,
    ("A", 3): -100,
    ("A", 5): 300,
    ("B", 5): -100,
    ("M", 6): 60,
    ("V", 6): -20,
    ("P", 7): -100,
    ("G", 24): -10_000,
}


def small_market(month, imbalances=None):
    """Its tables as lists of rows. `imbalances` replaces those of the 1st, by subject and hour."""
    first, imbalances = month.first_day, IMBALANCES | (imbalances or {})
    hours = [{"date": first + timedelta(day), "hour": hour} for day in range(month.days) for hour in range(1, 25)]

    def on_the_first(values, key, hour):
        return values.get(key, 0) if hour["date"] == first else 0

    def energy(name, hour, shortage):
        generation, consumption = (0, 1000 + shortage) if TECHNOLOGIES[name] == "load" else (1000 - shortage, 0)
        return {"object_id": name, **hour, "generation_kwh": generation, "consumption_kwh": consumption}

    zone, bid = {"zone": "north_south"}, {"bid_id": "bid", "volume_kwh": 100}
    return {
        "subjects": [
            {
                "subject_id": name,
                "bin": business_number(number),
                "name": f"Firm {name}",
                "region": "astana",
                "kind": kind,
            }
            | {"production_sharing": name == "P"}
            for number, (name, kind) in enumerate(KINDS.items(), 1)
        ],
        "objects": [
            {"object_id": name, "subject_id": name, "region": "astana", "technology": technology}
            for name, technology in TECHNOLOGIES.items()
        ],
        "schedules": [
            energy(name, hour, on_the_first({("G", 23): -10_000}, (name, hour["hour"]), hour))
            for name in TECHNOLOGIES
            for hour in hours
        ],
        "meter_readings": [
            energy(name, hour, on_the_first(imbalances, (name, hour["hour"]), hour))
            for name in TECHNOLOGIES
            for hour in hours
        ],
        "base_prices": [{**hour, "price": 20} for hour in hours],
        "zone_hours": [
            {**zone, **hour, "control_hour": False, "system_unavailable": hour in hours[22:24]}
            | {"resulting_imbalance_kwh": on_the_first(RESULTING_IMBALANCES, hour["hour"], hour)}
            for hour in hours
        ],
        "tariffs": [{"subject_id": "G", "kind": "cap", "valid_from": "", "price": 40}],
        "bids": [
            {**bid, "subject_id": "G", **zone, **hours[0], "direction": "up", "price": 30}
            | {"submitted_at": f"{first - timedelta(1)} 12:00:00"}
        ],
        "activations": [{**bid, "minute": 1, "confirmed": True}],
        "provider_contracts": [{"subject_id": "M", "provider_id": "V", **zone, "valid_from": ""}],
        "renewable_contracts": [
            {
                "object_id": "W",
                "counterparty": "rfc",
                "price": 25,
                "signed_on": "2020-01-01",
                "valid_from": "2021-01-01",
            }
        ],
        "centre_months": [{"month": month, "planned_income": 0, "operating_amount": 0}],
    }


def write_tables(tables, folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(rows)
    return folder
