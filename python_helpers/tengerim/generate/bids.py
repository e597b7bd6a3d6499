"""The optional inputs about bids. They change no amount: only bids that were never called are touched."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.random import Generator

from tengerim.generate.hours import Integers
from tengerim.generate.market import Market, MarketObject, Subject
from tengerim.generate.roster import DISPATCHABLE
from tengerim.generate.tables import Tables

_ACTIVATION_MINUTES = np.arange(1, 31)
_EXECUTION_MINUTES = 51 - _ACTIVATION_MINUTES
# Made up, as a share of a unit's capacity each minute: the attestation rules are not part of order 112.
_RAMP_SHARES = {"thermal": (0.001, 0.01), "hydro": (0.05, 0.2)}
_CHANGES_OF_A_KIND = 12
_DETAILED_BIDS = 48


@dataclass(frozen=True)
class _Change:
    bid: int
    kind: str
    price: Decimal | None = None
    volume_kwh: int | None = None
    reason: str | None = None


def write_tables(market: Market, tables: Tables) -> None:
    _write_terms(market, tables)
    _write_changes(market, tables)
    _write_volumes(market, tables)


def _units(market: Market, plant: Subject) -> list[MarketObject]:
    return [item for item in market.objects_of(plant) if item.technology in DISPATCHABLE]


def _mw(kw: float) -> Decimal:
    """In tenths, and at least one."""
    return Decimal(max(int(kw // 100), 1)).scaleb(-1)


def _write_terms(market: Market, tables: Tables) -> None:
    random = market.lasting_random("bids")
    plants = [subject for subject in market.subjects if subject.is_dispatchable]
    for plant in plants:
        up_kw, down_kw = sum(unit.size_kw for unit in _units(market, plant)) * random.uniform(0.02, 0.05, 2)
        minimums = {"minimum_up_mw": _mw(up_kw), "minimum_down_mw": _mw(down_kw)}
        tables.write_rows("bid_obligations", [{"subject_id": plant.subject_id, **minimums}])
    for unit in (unit for plant in plants for unit in _units(market, plant)):
        up_kw, down_kw = unit.size_kw * random.uniform(*_RAMP_SHARES[unit.technology], 2)
        rates = {"up_mw_per_minute": _mw(up_kw), "down_mw_per_minute": _mw(down_kw)}
        tables.write_rows("ramp_rates", [{"object_id": unit.object_id, "installed_mw": _mw(unit.size_kw), **rates}])


def _write_changes(market: Market, tables: Tables) -> None:
    """No bid is cancelled, since every bidder is obliged to have one (§38)."""
    bids, random = market.bids, market.monthly_random("bids")
    idle = np.setdiff1d(np.arange(_DETAILED_BIDS, len(bids.bid_id)), [stage.bid for stage in market.activations])
    blocked, enlarged = _pick(random, idle[bids.is_up[idle]], 2)
    # A lower price moves a down bid further from being called, so the activations stay in merit order.
    [cheapened] = _pick(random, idle[~bids.is_up[idle]], 1)
    changes = [
        *(_Change(bid, "block", reason="Риск перегрузки линии 500 кВ") for bid in blocked),
        *(_Change(bid, "correction", volume_kwh=int(bids.volume_kwh[bid]) + 500) for bid in enlarged),
        *(
            _Change(bid, "correction", price=Decimal(int(bids.price_tiyn[bid]) * 9 // 10).scaleb(-2))
            for bid in cheapened
        ),
    ]
    for change in sorted(changes, key=lambda change: change.bid):
        minute_of_month = 60 * bids.hour[change.bid] - random.integers(15, 120)
        changed_at = np.datetime64(market.month.first_day) + np.timedelta64(minute_of_month, "m")
        row = {"bid_id": bids.bid_id[change.bid], "kind": change.kind, "changed_at": changed_at.item()}
        row |= {"price": change.price, "volume_kwh": change.volume_kwh, "reason": change.reason}
        tables.write_rows("bid_changes", [row])


def _pick(random: Generator, bids: Integers, kinds: int) -> list[Integers]:
    return list(np.array_split(random.permutation(bids)[: kinds * _CHANGES_OF_A_KIND], kinds))


def _write_volumes(market: Market, tables: Tables) -> None:
    """The month's first bids come with the whole table of appendices 4 and 5, shared by the units' sizes."""
    bids = market.bids
    for bid in range(_DETAILED_BIDS):
        plant = market.subjects[bids.subject[bid]]
        units = [unit for unit in _units(market, plant) if market.in_service[unit.index, bids.hour[bid]]]
        totals_kwh = bids.volume_kwh[bid] * _EXECUTION_MINUTES // _EXECUTION_MINUTES[0]
        running_kw = np.cumsum([unit.size_kw for unit in units])
        shares_kwh = np.diff(np.outer(totals_kwh, running_kw) // running_kw[-1], prepend=0)
        tables.write_columns(
            "bid_volumes",
            {
                "bid_id": np.full(shares_kwh.size, bids.bid_id[bid]),
                "minute": np.repeat(_ACTIVATION_MINUTES, len(units)),
                "object_id": np.tile([unit.object_id for unit in units], len(_ACTIVATION_MINUTES)),
                "volume_kwh": shares_kwh.ravel(),
            },
        )
