"""A made-up provider with two members, as a workbook that is already filled in."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from random import Random

from tengerim.core.months import Month
from tengerim.generate.identities import business_number
from tengerim.template.known import Known

# Each subject's name, kind, and the loads of its objects in kW.
_SUBJECTS = {
    "P": ("ТОО «Үлгі Провайдер»", "supplier", [3000]),
    "M1": ("ТОО «Үлгі Зауыт»", "consumer", [9000, 2500]),
    "M2": ("ТОО «Үлгі Элеватор»", "consumer", [1200]),
}
_CONTRACTS: dict[str, dict[str, object]] = {
    "M1": {"method": "shared_saving", "fee_share": Decimal("0.1"), "contract": "№ 1"},
    "M2": {"method": "pool_price", "monthly_fee": 50_000, "contract": "№ 2"},
}
_ZONE, _REGION, _FLOW = "north_south", "karaganda", "consumption_kwh"


def made_up_pool(month: Month) -> Known:
    random = Random(str(month))
    hours = [(month.first_day.replace(day=day), hour) for day in range(1, month.days + 1) for hour in range(1, 25)]
    subjects, objects = [], []
    grids: dict[tuple[str, str], list[object]] = {}
    for number, (subject_id, (name, kind, loads)) in enumerate(_SUBJECTS.items(), 1):
        whose = {"subject_id": subject_id, "region": _REGION}
        subjects.append({**whose, "bin": business_number(number), "name": name, "kind": kind})
        for place, load in enumerate(loads, 1):
            object_id = f"{subject_id}-{place}"
            objects.append({**whose, "object_id": object_id, "technology": "load"})
            plan = [round(load * (1.1 if 8 < hour < 22 else 0.85) * random.gauss(1, 0.03)) for _, hour in hours]
            grids["schedules", object_id] = [*plan]
            grids["meter_readings", object_id] = [round(kwh * random.gauss(1, 0.07)) for kwh in plan]
    grids["base_prices", ""] = [Decimal(random.randint(1400, 1900)).scaleb(-2) for _ in hours]
    market = []
    for day, hour in hours:
        direction, lowest, highest = random.choice([("up", 2000, 3600), ("down", 300, 1200)])
        price = Decimal(random.randint(lowest, highest)).scaleb(-2)
        market.append({"zone": _ZONE, "date": day, "hour": hour, "direction": direction, "cost_share_price": price})
    contracts = [{"subject_id": each, "provider_id": "P", "zone": _ZONE, **terms} for each, terms in _CONTRACTS.items()]
    rows: dict[str, Sequence[Mapping[str, object]]] = {
        "subjects": subjects,
        "objects": objects,
        "provider_contracts": contracts,
        "market_hours": market,
    }
    return Known(rows, [(each["object_id"], _FLOW) for each in objects], grids)
