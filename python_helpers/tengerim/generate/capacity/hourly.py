"""Statements of working power, and the loads of the control periods."""

import numpy as np
from numpy.random import Generator

from tengerim.generate.capacity.contracts import DEDUCTIBLE_SHARE
from tengerim.generate.capacity.producers import Part, Producer
from tengerim.generate.hours import Integers
from tengerim.generate.market import Market
from tengerim.generate.tables import Fixed, Tables

# Under the least that a plant bids, so that a bid is big enough unless it is meant not to be.
_SPARE_SHARE = 0.04
_MINIMUM_SHARE = 0.2
_CONTROL_CLOCK_HOURS = (18, 19, 20, 21)
_SLIPS = 6


def write_statements(market: Market, producers: list[Producer], tables: Tables) -> None:
    random = market.monthly_random("capacity statements")
    rows = [producer.subject.index for producer in producers]
    plan_kw, fact_kw = (market.by_subject(energy.generation_kwh)[rows] for energy in (market.plan, market.fact))
    # Only a hydro plant ramps fast enough for §40 to ask for more than it bids.
    hydro = next((each for each in producers if market.objects_of(each.subject)[0].technology == "hydro"), None)
    statements = [
        _statement(producer, plan, fact, random, bids_too_little=producer is hydro)
        for producer, plan, fact in zip(producers, plan_kw, fact_kw, strict=True)
    ]
    tables.write_hourly(
        "capacity_statements",
        keys={"subject_id": [producer.subject_id for producer in producers]},
        values={name: Fixed(np.array([own[name] for own in statements]), 3) for name in statements[0]},
    )


def write_control_loads(market: Market, producers: list[Producer], tables: Tables) -> None:
    random = market.monthly_random("capacity control loads")
    too_high = np.array([bool({Part.OVERSELLS, Part.IN_GROUP} & producer.parts) for producer in producers])
    level = np.where(too_high, random.uniform(1.1, 1.3, len(producers)), random.uniform(0.7, 1, len(producers)))
    mean_kw = level * [producer.installed_kw * DEDUCTIBLE_SHARE for producer in producers]
    load_kw = mean_kw[:, None] * random.uniform(0.9, 1.1, (len(producers), len(market.hours)))
    shares = {"own_use_mw": 0.35, "retail_mw": 0.55, "export_mw": 0.1}
    tables.write_hourly(
        "control_period_loads",
        keys={"subject_id": [producer.subject_id for producer in producers]},
        values={name: Fixed((load_kw * share).astype(np.int64), 3) for name, share in shares.items()},
        where=np.isin(market.hours.local_clock, _CONTROL_CLOCK_HOURS),
    )


def _statement(
    producer: Producer, plan_kw: Integers, fact_kw: Integers, random: Generator, *, bids_too_little: bool
) -> dict[str, Integers]:
    """Each column in kW. A plant bids a little of what it has to spare, and the rest is secondary regulation."""
    spare_kw = int(producer.installed_kw * _SPARE_SHARE)
    working = np.maximum(plan_kw + spare_kw, fact_kw)
    secondary = working - plan_kw - spare_kw
    requested = plan_kw.copy()
    if Part.FAILS_TESTS in producer.parts:
        requested[random.choice(len(plan_kw), _SLIPS, replace=False)] += spare_kw
    if Part.OVERSELLS in producer.parts:
        understated = random.choice(len(plan_kw), 2, replace=False)
        working[understated] = fact_kw[understated] * 95 // 100
    if bids_too_little:
        idle = np.argsort(plan_kw, kind="stable")[:_SLIPS]
        working[idle], secondary[idle] = producer.installed_kw, 0
    return {
        "working_mw": working,
        "minimum_mw": np.full_like(working, producer.installed_kw * _MINIMUM_SHARE),
        "requested_mw": requested,
        "possible_mw": working,
        "secondary_regulation_mw": secondary,
    }
