"""Words one subject's purchases, sales and payment."""

from decimal import Decimal

from tengerim.explain import Explanation, coefficient, term
from tengerim.sql import Row

# The other classes' prices are inputs, and have nothing to explain.
TARIFF_OF_CLASS = {
    "standard": "base",
    "conditional": "base",
    "hybrid": "base",
    "intergovernmental": "intergovernmental",
}

PURCHASES_BY_KIND = """
    select month, subject_id, kind, count(*) as hours, sum(volume_kwh) as volume_kwh, sum(amount) as amount
    from marts.fct_wholesale_purchases group by all
"""


def explain_purchase(line: Row) -> Explanation:
    product = f"{line['volume_kwh']} × {line['price']} × {coefficient(line['hourly_rate'])}"
    price = "auction price" if line["kind"] == "auction" else "cap tariff"
    return Explanation(
        f"Sale to the single buyer, {line['kind']}: {line['volume_kwh']} kWh",
        "order 106 §114-115, appendix 8 §2",
        [f"amount = kWh × {price} × hourly rate = {product} = {coefficient(line['amount'])} tenge"],
    )


def explain_sale(line: Row) -> Explanation:
    actual = _at_prices(line["volume_kwh"], line["minimum_kwh"], line["support_tariff"], line["price"])
    requested_minimum_kwh = min(line["minimum_kwh"], line["requested_kwh"])
    forecast = _at_prices(
        line["requested_kwh"], requested_minimum_kwh, line["forecast_support_tariff"], line["forecast_price"]
    )
    price = TARIFF_OF_CLASS.get(line["buyer_class"], line["buyer_class"])
    minimum = f"The minimum volume of {line['minimum_kwh']} kWh is at the support tariff, and the rest"
    return Explanation(
        f"Purchase from the single buyer, {line['buyer_class']}: {line['volume_kwh']} kWh",
        "order 106 §37, §47-48",
        [
            f"{minimum if line['minimum_kwh'] else 'All of it is'} at the {price} price, without VAT.",
            f"prepaid at forecast prices = {forecast} = {line['forecast_amount']} tenge",
            f"amount = {actual} = {line['amount']} tenge",
        ],
    )


def explain_renewable_purchase(row: Row) -> Explanation:
    basis, kwh = (
        ("actual", row["generated_kwh"]) if row["counterparty"] == "rfc" else ("scheduled", row["scheduled_kwh"])
    )
    return Explanation(
        f"Energy of plant {row['object_id']} under its {row['counterparty']} contract",
        "order 118 §11",
        [f"amount = {basis} kWh × contract price = {kwh} × {row['price']} = {row['amount']} tenge"],
    )


def explain_purchases(row: Row) -> Explanation:
    return Explanation(
        f"Sales to the single buyer, {row['kind']}",
        "order 106 appendix 8 §2",
        [f"{row['hours']} hours add up to {row['volume_kwh']} kWh and {coefficient(row['amount'])} tenge without VAT."],
    )


def explain_payment(row: Row, exact_amount: Decimal) -> Explanation:
    with_vat = f"{term(exact_amount)} × (1 + {coefficient(row['vat_rate'])})"
    balance = f"{term(row['amount_with_vat'])} - {term(row['prepaid'])}"
    outcome = "still owes" if row["balance"] >= 0 else "has overpaid"
    return Explanation(
        f"Payment to the single buyer for {row['volume_kwh']} kWh",
        "order 106 §37, §48",
        [
            f"payment = the hours' amounts × (1 + VAT) = {with_vat} = {row['amount_with_vat']} tenge",
            f"balance = payment - prepayments = {balance} = {row['balance']} tenge",
            f"Result: {row['subject_id']} {outcome} {abs(row['balance'])} tenge.",
        ],
    )


def _at_prices(volume_kwh: int, minimum_kwh: int, support_tariff: Decimal, price: Decimal) -> str:
    rest = f"{volume_kwh - minimum_kwh} × {term(price)}"
    return f"{minimum_kwh} × {term(support_tariff)} + {rest}" if minimum_kwh else rest
