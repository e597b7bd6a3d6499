"""The steps from a line's kWh to its amount, by pricing rule. Every result is the mart's, rounded as it shows."""

from collections.abc import Callable

from tengerim.core.sql import Row
from tengerim.explain import coefficient, term
from tengerim.explain.balancing.balancing_costs import bid_steps, border_steps, flow_step
from tengerim.explain.balancing.facts import HourFacts
from tengerim.explain.balancing.hours import centre_steps, direction_step, equilibrium_steps, share_steps
from tengerim.explain.balancing.steps import (
    SHARING_RULES,
    amount_step,
    factor_steps,
    k_steps,
    own_price_step,
    price_step,
    published_term_steps,
    shared_price_step,
    unregulated_price_step,
)
from tengerim.language.messages import marked, tr

_REASONS = {
    "agc_purchase": marked("A shortage that frequency control caused has a fixed price."),
    "agc_highest_cap": marked(
        "An excess that frequency control caused is paid the highest cap tariff of any subject (§34)."
    ),
    "agc_down_hour": marked("Frequency control caused an excess in a down hour."),
    "agc_run": marked("Frequency control caused an excess, as it did in each of the hours just before."),
    "storage_purchase": marked("A shortage that frequency control caused in storage has a fixed price."),
    "grid_fixed": marked("k is 1 for the system operator, a concession grid, or a grid under an emergency command."),
    "hydro": marked("The plant was in an environmental water release."),
    "dispatch": marked("The producer was under a dispatch command to generate more."),
    "emergency": marked("The subject was under an emergency command."),
}
_DELIVERIES = {
    "within": marked(
        "It delivered F, {kwh} kWh, which is between {low} × O and {high} × O, so the paid volume W is {formula}."
    ),
    "over": marked("It delivered F, {kwh} kWh, which is above {high} × O, so the paid volume W is {formula}."),
    "under": marked("It delivered F, {kwh} kWh, which is below {low} × O, so the paid volume W is {formula}."),
}


def price_steps(facts: HourFacts, line: Row) -> list[str]:
    if line["is_price_frozen"]:
        frozen = tr("The month is closed, so the line keeps the price it was closed with, {price} (§140).", **line)
        return [frozen, amount_step(line)]
    if line["is_price_stated"] and "cost_share" not in line["pricing_rule"]:
        stated = tr(
            "The price, {price}, is taken from the centre's statement, which is within the rules' limits.", **line
        )
        return [stated, amount_step(line)]
    if rule := _RULES.get(line["pricing_rule"]):
        return rule(facts, line)
    return [tr(_REASONS[line["pricing_rule"]]), *factor_steps(line), amount_step(line)]


def _with_k(facts: HourFacts, line: Row) -> list[str]:
    opening = [] if line["line_type"] == "grid" else [direction_step(facts, facts.zone_hour(line["zone"]))]
    return [*opening, *k_steps(facts, line), amount_step(line)]


def _sharing(facts: HourFacts, line: Row) -> list[str]:
    hour = facts.zone_hour(line["zone"])
    if facts.is_own:
        return [direction_step(facts, hour), *published_term_steps(facts, line), amount_step(line)]
    share = f"{term(hour['amount_to_share'])} / {hour['carrying_kwh']}" if hour["carrying_kwh"] else None
    return [
        direction_step(facts, hour),
        *bid_steps(facts, hour),
        *border_steps(facts, hour),
        *centre_steps(facts, hour),
        *share_steps(hour),
        own_price_step(line),
        shared_price_step(line, share),
        amount_step(line),
    ]


def _no_regulation(facts: HourFacts, line: Row) -> list[str]:
    hour = facts.zone_hour(line["zone"])
    if facts.is_own:
        return [direction_step(facts, hour), *published_term_steps(facts, line), amount_step(line)]
    to_e, e = equilibrium_steps(hour)
    return [
        direction_step(facts, hour),
        *border_steps(facts, hour),
        *centre_steps(facts, hour),
        *to_e,
        own_price_step(line),
        unregulated_price_step(line, e),
        amount_step(line),
    ]


def _bid(facts: HourFacts, line: Row) -> list[str]:
    [bid] = facts.rows("fct_bid_lines", subject_id=line["subject_id"], zone=line["zone"], account=line["account"])
    asked, done, is_up = bid["activated_kwh"], bid["delivered_kwh"], bid["direction"] == "up"
    low, high = facts.parameter("bid_band_low"), facts.parameter("bid_band_high")
    if bid["delivery"] == "within":
        formula = "F"
    elif bid["delivery"] == "over":
        formula = f"O + (F − O) × {high} × O / F" if is_up else f"O + (F − O) × F / ({high} × O)"
    else:
        formula = f"F × F / ({low} × O)" if is_up else f"{coefficient(bid['factor'])} × F"
    volume = formula.replace("O", str(asked)).replace("F", str(done))
    sign = "−" if is_up else ""
    numbers = f"{sign}{term(bid['price'])} × ({volume})"
    return [
        tr("Bid {bid_id} ({direction}, at {price}) was activated for O, {activated_kwh} kWh.", **bid),
        tr(_DELIVERIES[bid["delivery"]], kwh=done, low=low, high=high, formula=formula),
        tr("amount = {sign}price × W = {numbers} = {amount} tenge", sign=sign, numbers=numbers, **line),
    ]


def _border(facts: HourFacts, line: Row) -> list[str]:
    borders = facts.rows("fct_border_deviations", zone=line["zone"])
    flows = [flow for flow in borders if flow["deviation_kwh"] * line["imbalance_kwh"] < 0]
    products = " + ".join(f"{term(flow['deviation_kwh'])} × {coefficient(flow['price'])}" for flow in flows)
    return [
        *map(flow_step, flows),
        tr("amount = −Σ deviation × price = −({numbers}) = {amount} tenge", numbers=products, **line),
    ]


def _storage_sale(facts: HourFacts, line: Row) -> list[str]:
    def total(expression: str, condition: str, *values: object) -> str:
        own = f"subject_id = ? and line_type = 'agc_storage' and {condition}"
        return term(
            facts.of_month(f"coalesce({expression}, 0)", "fct_settlement_lines", own, line["subject_id"], *values)
        )

    paid, volume = total("sum(amount)", "imbalance_kwh > 0"), total("-sum(imbalance_kwh)", "imbalance_kwh < 0")
    place = [line[column] for column in ("operating_date", "hour", "zone", "account")]
    before, through = (
        total(
            "-sum(imbalance_kwh)",
            f"imbalance_kwh < 0 and (operating_date, hour, zone, account) {is_} (?, ?, ?, ?)",
            *place,
        )
        for is_ in ("<", "<=")
    )
    return [
        tr(
            "This month the storage paid S, {paid} tenge, for its shortages, and its excesses were N, {volume} kWh.",
            paid=paid,
            volume=volume,
        ),
        price_step(line, "S / N", f"{paid} / {volume}"),
        tr("The amounts are the steps of a running total, so that they add up to S exactly."),
        tr(
            "amount = round({before}, 2) − round({through}, 2) = {amount} tenge",
            before=f"{paid} × {before} / {volume}",
            through=f"{paid} × {through} / {volume}",
            **line,
        ),
    ]


def _surplus(facts: HourFacts, line: Row) -> list[str]:
    if facts.of_month("is_correction", "fct_centre_months"):
        return [tr("The month is closed, so the line keeps its share of the surplus, {amount} tenge (§140).", **line)]
    [taker] = facts.rows("fct_settlement_lines", zone=line["zone"], account=line["account"], line_type="imbalance")
    surplus, opening = (term(facts.of_month(name, "fct_centre_months")) for name in ("surplus", "opening_surplus"))
    takers = "account = 'renewable' and line_type = 'imbalance' and imbalance_kwh < 0"
    volume, kwh = facts.of_month("-sum(imbalance_kwh)", "fct_settlement_lines", takers), -taker["imbalance_kwh"]
    return [
        tr(
            "amount = −(the month's surplus + opening surplus) × this excess / the month's excesses"
            " = {numbers} = {amount} tenge",
            numbers=f"−({surplus} + {opening}) × {kwh} / {volume}",
            **line,
        ),
        tr(
            "corrected price = {numbers} = {corrected_price} tenge/kWh",
            numbers=f"({term(abs(taker['amount']))} + {term(abs(line['amount']))}) / {kwh}",
            **taker,
        ),
    ]


_RULES: dict[str, Callable[[HourFacts, Row], list[str]]] = {
    **dict.fromkeys(("grid", "up_helper", "down_helper"), _with_k),
    **dict.fromkeys(SHARING_RULES, _sharing),
    **dict.fromkeys(("up_bid", "down_bid"), _bid),
    **dict.fromkeys(("border_in", "border_out"), _border),
    "no_regulation": _no_regulation,
    "storage_sale": _storage_sale,
    "surplus_share": _surplus,
}
