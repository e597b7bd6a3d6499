"""Explains a renewable plant's trades with the single buyer."""

from datetime import date

from tengerim.explain import Explanation, coefficient, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.months import Month
from tengerim.sql import Connection, Row, rows


def explain_hour(connection: Connection, subject_id: str, day: date, hour: int) -> list[Explanation]:
    lines = HourFacts(connection, day, hour).rows("fct_renewable_lines", subject_id=subject_id)
    return [_explain_line(line) for line in lines]


def explain_month(connection: Connection, subject_id: str, month: Month) -> list[Explanation]:
    plants = rows(
        connection,
        """
        select
            object_id, count(*) as lines, sum(amount) as net,
            sum(greatest(amount, 0)) as payable, sum(greatest(-amount, 0)) as receivable
        from marts.fct_renewable_lines where month = ? and subject_id = ? group by all order by object_id
        """,
        [month.first_day, subject_id],
    )
    return [
        Explanation(
            f"Imbalances of plant {plant['object_id']} with the single buyer",
            "order 112 §132",
            [
                f"{plant['lines']} hours have a trade.",
                f"shortages less excesses = {plant['payable']} - {plant['receivable']} = {plant['net']} tenge",
                _result(subject_id, plant, "net"),
            ],
        )
        for plant in plants
    ]


def _explain_line(line: Row) -> Explanation:
    kwh, adjusted_kwh, price = line["imbalance_kwh"], line["adjusted_kwh"], line["contract_price"]
    parts = " - ".join(term(line[name]) for name in ("plan_kwh", "fact_kwh", "agc_kwh"))
    steps = [f"imbalance = plan - fact - frequency control = {parts} = {kwh} kWh", _band(line)]
    products = [f"{term(kwh - adjusted_kwh)} × {price}"] if kwh != adjusted_kwh else []
    if adjusted_kwh:
        steps.append(f"price = {price} × {coefficient(line['coefficient'])} = {line['adjusted_price']} tenge/kWh")
        products.append(f"{term(adjusted_kwh)} × {line['adjusted_price']}")
    steps += [f"amount = {' + '.join(products)} = {line['amount']} tenge", _result(line["subject_id"], line, "amount")]
    title = f"Trade of plant {line['object_id']} with the single buyer: {kwh} kWh"
    return Explanation(title, f"order 112 §{line['paragraph']}", steps)


def _band(line: Row) -> str:
    if line["is_price_frozen"]:
        return f"The month is closed, so the line keeps its coefficient of {coefficient(line['coefficient'])} (§140)."
    if line["tolerance_share"] is None:
        return "Under this contract every imbalance trades at the contract price."
    band = f"{coefficient(100 * line['tolerance_share'])}% of the plan of {abs(line['plan_kwh'])} kWh"
    if not line["adjusted_kwh"]:
        return f"It is within {band}, so it trades at the contract price."
    if line["pricing_rule"] == "storage":
        return f"{abs(line['adjusted_kwh'])} kWh of it are beyond {band}, and only they take the coefficient."
    return f"It is beyond {band}, so all of it takes the coefficient."


def _result(subject_id: str, row: Row, column: str) -> str:
    payer, payee = (subject_id, "the single buyer") if row[column] >= 0 else ("the single buyer", subject_id)
    return f"Result: {payer} pays {payee} {abs(row[column])} tenge."
