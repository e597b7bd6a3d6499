"""The parts that subjects play."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice
from typing import Literal

from numpy.random import Generator


@dataclass(frozen=True)
class Terms:
    """A renewable contract's terms, which decide its coefficient (order 112 §132-133)."""

    counterparty: str
    signed_on: date
    valid_from: date
    agc_storage: bool = False


@dataclass(frozen=True)
class Role:
    """Objects take the technologies in turn. `size_mw` is typical of the whole subject."""

    kind: str
    technologies: tuple[str, ...] = ()
    objects: tuple[int, int] = (0, 0)
    size_mw: int = 0
    region: str | None = None
    tariff: str | None = None
    terms: Terms | None = None
    pool: Literal["provider", "member"] | None = None
    flag: str | None = None
    has_agc: bool = False
    # Where its last objects are, if not in its own region.
    branches: tuple[str, ...] = ()
    # The days in service of its last object.
    last_object: tuple[date | None, date | None] = (None, None)


_OLD_RFC = Terms("rfc", date(2019, 3, 1), date(2020, 11, 1))
_LATE_RFC = Terms("rfc", date(2023, 9, 12), date(2025, 1, 1))
_OLD = Terms("single_buyer", date(2023, 8, 15), date(2024, 10, 1))
_OLD_SUPPLYING_LATE = Terms("single_buyer", date(2024, 2, 20), date(2025, 7, 1))
_NEW = Terms("single_buyer", date(2025, 5, 20), date(2026, 1, 1))
_WITH_STORAGE = Terms("single_buyer", date(2025, 6, 10), date(2026, 2, 1), agc_storage=True)

_THERMAL = Role("producer", ("thermal",), (3, 6), 160, tariff="cap")
_HYDRO = Role("producer", ("hydro",), (2, 4), 90, tariff="cap", has_agc=True)
_WIND = Role("producer", ("wind",), (1, 3), 40, terms=_NEW)
_SOLAR = Role("producer", ("solar",), (1, 3), 25, terms=_OLD_RFC)
_STORAGE = Role("producer", ("wind", "storage"), (2, 2), 30, terms=_WITH_STORAGE, has_agc=True)
_SUPPLIER = Role("supplier", ("load",), (8, 16), 70)
_GRID = Role("grid", ("losses",), (4, 10), 20)
_CONSUMER = Role("consumer", ("load",), (3, 8), 25)
_MINER = Role("miner", ("load",), (1, 3), 12)

# The first subjects of every market. Any first 8 or more of them make a valid one, and all 30 reach every
# rule. A member joins the last provider before it in its zone, so this order keeps the pools within §122 and §129.
_CAST = (
    Role("system_operator", ("losses",), (3, 3), region="astana", branches=("atyrau", "turkistan")),
    Role("single_buyer", region="astana"),
    Role("settlement_centre", region="astana"),
    replace(_THERMAL, region="pavlodar", has_agc=True),
    replace(_SUPPLIER, region="almaty_city", tariff="targeted_support"),
    replace(_WIND, region="akmola"),
    replace(_THERMAL, region="atyrau", has_agc=True),
    replace(_CONSUMER, region="atyrau", flag="production_sharing"),
    replace(_HYDRO, region="east_kazakhstan"),
    replace(_SUPPLIER, region="west_kazakhstan"),
    replace(_GRID, region="karaganda"),
    replace(_SUPPLIER, region="astana", pool="provider"),
    replace(_CONSUMER, region="karaganda", pool="member", branches=("mangystau",)),
    replace(_CONSUMER, region="shymkent", pool="member"),
    replace(_THERMAL, region="zhambyl"),
    replace(_SOLAR, region="turkistan"),
    replace(_STORAGE, region="jetisu"),
    replace(_MINER, region="pavlodar", objects=(2, 3), last_object=(None, date(2026, 10, 20))),
    replace(_CONSUMER, region="kostanay", tariff="investment"),
    replace(_CONSUMER, region="kyzylorda", tariff="intergovernmental"),
    Role("producer", ("waste",), (1, 1), 10, region="almaty", terms=_NEW),
    replace(_SOLAR, region="kyzylorda", terms=_OLD_SUPPLYING_LATE),
    Role("producer", ("biogas",), (1, 2), 4, region="kostanay", terms=_OLD),
    replace(_GRID, region="mangystau", flag="fixed_grid_price"),
    replace(_THERMAL, region="mangystau"),
    replace(_THERMAL, region="ulytau", pool="member", flag="hybrid_group"),
    replace(_WIND, region="ulytau", terms=None, pool="member", flag="hybrid_group"),
    replace(_THERMAL, technologies=("thermal", "load"), region="aktobe", pool="provider", flag="industrial_complex"),
    replace(_CONSUMER, region="aktobe", pool="member"),
    replace(_WIND, region="mangystau", objects=(2, 3), terms=_LATE_RFC, last_object=(date(2026, 9, 10), None)),
)

# Each further 50 subjects.
_CROWD = (
    *[_THERMAL] * 4,
    *[replace(_THERMAL, has_agc=True)] * 4,
    *[_HYDRO] * 2,
    *[_WIND, _SOLAR] * 3,
    *[replace(_WIND, terms=_OLD), replace(_SOLAR, terms=_OLD_SUPPLYING_LATE)] * 2,
    _STORAGE,
    *[_SUPPLIER, replace(_SUPPLIER, tariff="targeted_support")] * 3,
    *[replace(_SUPPLIER, pool="provider")] * 2,
    *[_GRID] * 3,
    *[_CONSUMER] * 9,
    *[replace(_CONSUMER, pool="member")] * 5,
    replace(_CONSUMER, tariff="investment"),
    *[_MINER] * 3,
)


def cast(count: int, random: Generator) -> list[Role]:
    def endless() -> Iterator[Role]:
        yield from _CAST
        while True:
            yield from (_CROWD[index] for index in random.permutation(len(_CROWD)))

    return list(islice(endless(), count))
