"""Tells which payments of a file the ledger already holds. Rows have the columns of `fct_entered_payments`."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from tengerim.core.sql import Row

# The payer's bank and the payee's may date one payment order a long weekend apart.
_DAYS_BETWEEN_BANKS = 6


def find_repeats(new: Sequence[Row], held: Sequence[Row]) -> dict[int, Row]:
    """By a new payment's row: the payment that it repeats, in the ledger or earlier in the file.

    Each held payment stands for one new one at most, so two equal payments of one day stay two.
    """
    unclaimed: dict[tuple[object, ...], list[Row]] = defaultdict(list)
    for payment in held:
        unclaimed[_key(payment)].append(payment)
    repeats: dict[int, Row] = {}
    firsts: dict[tuple[object, ...], Row] = {}
    for payment in new:
        if _number(payment):
            alike = (payment[name] for name in ("paid_on", "registry_month", "is_penalty", "problem"))
            first = firsts.setdefault((*_key(payment), _number(payment), *alike), payment)
            if first is not payment:
                repeats[payment["source_row"]] = first
    for is_same in _SUREST_FIRST:
        for payment in new:
            candidates = [] if payment["source_row"] in repeats or payment["problem"] else unclaimed[_key(payment)]
            if found := next((each for each in candidates if is_same(payment, each)), None):
                candidates.remove(found)
                repeats[payment["source_row"]] = found
    return repeats


def undone_by_the_bank(new: Sequence[Row], held: Sequence[Row]) -> dict[int, str]:
    """By the row of a payment that was not carried out: the id of that order in the ledger, where it still counts."""
    return {
        payment["source_row"]: each["payment_id"]
        for payment in new
        if payment["problem"] == "payment_rejected"
        for each in held
        if not each["reversed_at"] and _key(each) == _key(payment) and _is_same_order(payment, each)
    }


def _key(payment: Row) -> tuple[object, ...]:
    return payment["debtor_id"], payment["creditor_id"], payment["given_amount"]


def _number(payment: Row) -> str:
    return re.sub(r"^[№#\s0]+", "", payment["reference"] or "").casefold()


def _is_same_order(new: Row, held: Row) -> bool:
    days = abs((new["paid_on"] - held["paid_on"]).days)
    return bool(_number(new)) and _number(new) == _number(held) and days <= _DAYS_BETWEEN_BANKS


def _is_same_day(new: Row, held: Row) -> bool:
    return new["paid_on"] == held["paid_on"] and not (_number(new) and _number(held))


def _pays_the_same(new: Row, held: Row) -> bool:
    return all(new[name] == held[name] for name in ("registry_month", "is_penalty"))


def _may_pay_the_same(new: Row, held: Row) -> bool:
    return None in (new["registry_month"], held["registry_month"]) or new["registry_month"] == held["registry_month"]


_SUREST_FIRST: Sequence[Callable[[Row, Row], bool]] = (
    lambda new, held: not held["reversed_at"] and _is_same_order(new, held) and _pays_the_same(new, held),
    lambda new, held: not held["reversed_at"] and _is_same_day(new, held) and _pays_the_same(new, held),
    lambda new, held: not held["reversed_at"] and _is_same_order(new, held),
    lambda new, held: not held["reversed_at"] and _is_same_day(new, held) and _may_pay_the_same(new, held),
    # A reversed payment that comes again with another day or registry has been mended.
    lambda new, held: (
        new["paid_on"] == held["paid_on"]
        and (_is_same_order(new, held) or _is_same_day(new, held))
        and _pays_the_same(new, held)
    ),
)
