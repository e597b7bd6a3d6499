"""Which plant plays which part. The same in every month."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from tengerim.generate.market import Market, Subject
from tengerim.generate.roster import DISPATCHABLE


class Part(Enum):
    OVERSELLS = auto()
    IN_GROUP = auto()
    FAILS_TESTS = auto()
    HEATS_A_TOWN = auto()
    WON_AN_AUCTION = auto()
    SOLD_TO_MINERS = auto()
    BREAKS_DOWN = auto()


# Further plants take the parts in turn, with as many again that play none.
_ROUND = 2 * len(Part)


@dataclass(frozen=True)
class Producer:
    subject: Subject
    installed_kw: int
    parts: frozenset[Part]
    # The consumer of its group.
    partner: Subject | None

    @property
    def subject_id(self) -> str:
        return self.subject.subject_id

    def mw(self, share: float) -> Decimal:
        """That share of its installed power, to a tenth of a MW."""
        return tenths_of_mw(self.installed_kw * share)


def tenths_of_mw(kw: float) -> Decimal:
    return Decimal(round(kw / 100)).scaleb(-1)


def playing(part: Part, producers: list[Producer]) -> Iterator[Producer]:
    return (producer for producer in producers if part in producer.parts)


def make_producers(market: Market) -> list[Producer]:
    # The last plant is left without a contract, so that the market has a producer outside it too.
    *plants, _ = (subject for subject in market.subjects if subject.is_dispatchable)
    consumers = (subject for subject in market.subjects if subject.kind == "consumer")
    producers = []
    for place, plant in enumerate(plants):
        parts = {part for turn, part in enumerate(Part) if turn % len(plants) == place % _ROUND}
        installed_kw = sum(item.size_kw for item in market.objects_of(plant) if item.technology in DISPATCHABLE)
        partner = next(consumers, None) if Part.IN_GROUP in parts else None
        producers.append(Producer(plant, installed_kw, frozenset(parts), partner))
    return producers
