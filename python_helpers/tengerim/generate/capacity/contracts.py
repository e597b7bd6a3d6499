"""Contracts and standing terms. None runs out, so that every later month has what it needs."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from tengerim.generate.capacity.producers import Part, Producer, playing, tenths_of_mw
from tengerim.generate.market import Market, Subject
from tengerim.generate.tables import Tables

TOTAL_SHARE = 0.97
DEDUCTIBLE_SHARE = 0.12
CONTRACT_SHARE = 0.6
PRODUCER_PRICE = 590_000

_START = date(2026, 1, 1)
_PRICE_REVIEW = date(2026, 10, 1)
_AUCTION_PRICE = 2_400_000
_CONSUMER_PRICES = (780_000, 815_000)

Row = dict[str, object]


def write_contracts(market: Market, producers: list[Producer], tables: Tables) -> None:
    tables.write_rows("capacity_contracts", [*_sales(market, producers), *_purchases(market, producers)])
    tables.write_rows("capacity_terms", _terms(producers))
    tables.write_rows(
        "bilateral_deliveries",
        (
            {"subject_id": producer.subject_id, "month": market.month, "delivered_mw": _bilateral_mw(market, producer)}
            for producer in producers
            if producer.partner
        ),
    )


def _sales(market: Market, producers: list[Producer]) -> Iterator[Row]:
    buyer, operator = (_only(market, kind) for kind in ("single_buyer", "system_operator"))
    for producer in producers:
        yield _contract("M", producer.subject, buyer, producer.mw(CONTRACT_SHARE), PRODUCER_PRICE)
        if producer.partner:
            yield _contract("B", producer.subject, producer.partner, _bilateral_mw(market, producer))
    for producer in playing(Part.WON_AN_AUCTION, producers):
        yield _contract("A", producer.subject, buyer, producer.mw(0.15), _AUCTION_PRICE)
        yield _contract("R", producer.subject, operator, producer.mw(0.02))


def _purchases(market: Market, producers: list[Producer]) -> Iterator[Row]:
    """Most consumers contract for about their winter peak, and some for well under it."""
    random = market.lasting_random("capacity purchases")
    seller = _only(market, "single_buyer")
    partners = [producer.partner for producer in producers if producer.partner]
    for subject in market.subjects:
        if load_kw := _load_kw(market, subject):
            share = random.uniform(1.3, 1.7) if random.random() < 0.7 else random.uniform(0.9, 1.2)
            volume_mw = tenths_of_mw(load_kw * (0.6 if subject in partners else share))
            old, new = (_contract("P", seller, subject, volume_mw, price) for price in _CONSUMER_PRICES)
            yield old | {"valid_to": _PRICE_REVIEW - timedelta(days=1)}
            yield new | {"valid_from": _PRICE_REVIEW}


def _terms(producers: list[Producer]) -> Iterator[Row]:
    for producer in producers:
        terms: Row = {
            "subject_id": producer.subject_id,
            "group_id": f"G-{producer.subject_id}" if producer.partner else None,
            "total_mw": producer.mw(TOTAL_SHARE),
            "deductible_mw": producer.mw(DEDUCTIBLE_SHARE),
            "flexible_auction": Part.WON_AN_AUCTION in producer.parts,
            "valid_from": _START,
        }
        yield terms
        if producer.partner:
            own = {"subject_id": producer.partner.subject_id, "group_id": terms["group_id"], "valid_from": _START}
            yield {**dict.fromkeys(terms), **own}


def _contract(letter: str, seller: Subject, buyer: Subject, volume_mw: Decimal, price: int | None = None) -> Row:
    return {
        "contract_id": f"{letter}-{seller.subject_id}-{buyer.subject_id}",
        "seller_id": seller.subject_id,
        "buyer_id": buyer.subject_id,
        "volume_mw": volume_mw,
        "price": price,
        "valid_from": _START,
        "valid_to": None,
    }


def _bilateral_mw(market: Market, producer: Producer) -> Decimal:
    assert producer.partner
    return min(producer.mw(0.1), tenths_of_mw(0.6 * _load_kw(market, producer.partner)))


def _load_kw(market: Market, subject: Subject) -> int:
    return sum(item.size_kw for item in market.objects_of(subject) if item.is_load)


def _only(market: Market, kind: str) -> Subject:
    return next(subject for subject in market.subjects if subject.kind == kind)
