"""What producers' and consumers' explanations say alike."""

from decimal import Decimal

from tengerim.explain import coefficient, term
from tengerim.months import Month
from tengerim.sql import Row


def plain(row: Row) -> Row:
    """A row to format: powers and factors lose their trailing zeros, and money keeps its tiyn."""

    def shown(name: str, value: Decimal) -> str:
        return term(value) if name.endswith(("amount", "price", "vat")) else coefficient(value)

    return {name: shown(name, value) if isinstance(value, Decimal) else value for name, value in row.items()}


def payment(month: Month, party: Row, verb: str) -> str:
    if party["price"] is None:
        return "It has no contract with the single buyer, so nothing is paid."
    days = "" if party["contract_days"] == month.days else f" × {party['contract_days']} / {month.days} days"
    text = (
        "It {verb} {actual_mw} MW × {price} tenge (its contracts' mean price){days} = {amount} tenge, and VAT of {vat}."
    )
    return text.format(verb=verb, days=days, **plain(party))
