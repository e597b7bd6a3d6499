"""The steps from a line's kWh to its amount, by pricing rule. Every result is the mart's, rounded as it shows."""

from collections.abc import Callable

from tengerim.explain import coefficient, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.explain.balancing.hours import centre_steps, direction_step, equilibrium_steps, share_steps
from tengerim.sql import Row

_OWN_PRICES = {
    "base_price": "the single buyer's forecast base price",
    "cap_tariff": "the subject's cap tariff",
    "member_cap_tariff": "the lowest cap tariff among the pool's members",
    "targeted_support_price": "the subject's targeted-support price",
    "investment_tariff": "the subject's forecast investment tariff",
    "intergovernmental_tariff": "the subject's forecast intergovernmental tariff",
}
_REASONS = {
    "agc_purchase": "A shortage that frequency control caused has a fixed price.",
    "agc_highest_cap": "An excess that frequency control caused is paid the highest cap tariff of any subject (§34).",
    "agc_down_hour": "Frequency control caused an excess in a down hour.",
    "agc_run": "Frequency control caused an excess, as it did in each of the hours just before.",
    "storage_purchase": "A shortage that frequency control caused in storage has a fixed price.",
    "grid_fixed": "k is 1 for the system operator, a concession grid, or a grid under an emergency command.",
    "hydro": "The plant was in an environmental water release.",
    "dispatch": "The producer was under a dispatch command to generate more.",
    "emergency": "The subject was under an emergency command.",
}


def price_steps(facts: HourFacts, line: Row) -> list[str]:
    if line["is_price_frozen"]:
        frozen = f"The month is closed, so the line keeps the price it was closed with, {line['price']} (§140)."
        return [frozen, _amount(line)]
    if rule := _RULES.get(line["pricing_rule"]):
        return rule(facts, line)
    steps = [_REASONS[line["pricing_rule"]]]
    if line["own_price"] is not None:
        steps.append(_own_price(line))
    if line["factor"] is not None:
        steps.append(_price(line, "own × factor", f"{line['own_price']} × {coefficient(line['factor'])}"))
    return [*steps, _amount(line)]


def _own_price(line: Row) -> str:
    return f"The own price is {line['own_price']}: {_OWN_PRICES[line['own_price_source']]}."


def _price(line: Row, formula: str, numbers: str) -> str:
    if line["is_minimum_price"]:
        return f"{formula}, that is {numbers}, rounds to 0 or less, so the price is the minimum, {line['price']}."
    return f"price = {formula} = {numbers} = {line['price']} tenge/kWh"


def _amount(line: Row) -> str:
    return f"amount = kWh × price = {term(line['imbalance_kwh'])} × {line['price']} = {line['amount']} tenge"


def _with_k(facts: HourFacts, line: Row) -> list[str]:
    k = coefficient(line["k"])
    if line["plan_kwh"] == 0:
        why = "the plan is 0"
    else:
        size = "at most" if line["k"] == 1 else "more than"
        share = facts.parameter("tolerance_share")
        why = f"{abs(line['imbalance_kwh'])} kWh is {size} {share} × the plan of {abs(line['plan_kwh'])}"
    opening = [] if line["line_type"] == "grid" else [direction_step(facts.zone_hour(line["zone"]))]
    price = _price(line, "own × k", f"{line['own_price']} × {k}")
    return [*opening, _own_price(line), f"k is {k}, because {why}.", price, _amount(line)]


def _sharing(facts: HourFacts, line: Row) -> list[str]:
    hour = facts.zone_hour(line["zone"])
    factor = coefficient(line["factor"])
    formula, numbers = f"{factor} × own", f"{factor} × {line['own_price']}"
    if hour["carrying_kwh"]:
        pick = "max" if hour["direction"] == "up" else "min"
        formula = f"{pick}(T / V, {formula})"
        numbers = f"{pick}({term(hour['amount_to_share'])} / {hour['carrying_kwh']}, {numbers})"
    steps = [direction_step(hour), *centre_steps(facts, hour), *share_steps(hour), _own_price(line)]
    return [*steps, _price(line, formula, numbers), _amount(line)]


def _no_regulation(facts: HourFacts, line: Row) -> list[str]:
    hour = facts.zone_hour(line["zone"])
    to_e, e = equilibrium_steps(hour)
    sign = "−" if line["imbalance_kwh"] > 0 else "+"
    price = _price(line, f"own × (1 {sign} e)", f"{line['own_price']} × (1 {sign} {e})")
    return [direction_step(hour), *centre_steps(facts, hour), *to_e, _own_price(line), price, _amount(line)]


def _bid(facts: HourFacts, line: Row) -> list[str]:
    [bid] = facts.rows("fct_bid_lines", subject_id=line["subject_id"], zone=line["zone"], account=line["account"])
    asked, done, is_up = bid["activated_kwh"], bid["delivered_kwh"], bid["direction"] == "up"
    low, high = facts.parameter("bid_band_low"), facts.parameter("bid_band_high")
    if bid["delivery"] == "within":
        band, formula = f"between {low} × O and {high} × O", "F"
    elif bid["delivery"] == "over":
        band = f"above {high} × O"
        formula = f"O + (F − O) × {high} × O / F" if is_up else f"O + (F − O) × F / ({high} × O)"
    else:
        band = f"below {low} × O"
        formula = f"F × F / ({low} × O)" if is_up else f"{coefficient(bid['factor'])} × F"
    numbers = formula.replace("O", str(asked)).replace("F", str(done))
    sign = "−" if is_up else ""
    return [
        f"Bid {bid['bid_id']} ({bid['direction']}, at {bid['price']}) was activated for O, {asked} kWh.",
        f"It delivered F, {done} kWh, which is {band}, so the paid volume W is {formula}.",
        f"amount = {sign}price × W = {sign}{bid['price']} × ({numbers}) = {line['amount']} tenge",
    ]


def _border(facts: HourFacts, line: Row) -> list[str]:
    borders = facts.rows("fct_border_deviations", zone=line["zone"])
    flows = [flow for flow in borders if flow["deviation_kwh"] * line["imbalance_kwh"] < 0]
    products = " + ".join(f"{term(flow['deviation_kwh'])} × {coefficient(flow['price'])}" for flow in flows)
    return [
        *(f"{flow['country']}: {flow['deviation_kwh']} kWh at {coefficient(flow['price'])}" for flow in flows),
        f"amount = −Σ deviation × price = −({products}) = {line['amount']} tenge",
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
        f"This month the storage paid S, {paid} tenge, for its shortages, and its excesses were N, {volume} kWh.",
        _price(line, "S / N", f"{paid} / {volume}"),
        "The amounts are the steps of a running total, so that they add up to S exactly.",
        f"amount = round({paid} × {before} / {volume}, 2) − round({paid} × {through} / {volume}, 2)"
        f" = {line['amount']} tenge",
    ]


def _surplus(facts: HourFacts, line: Row) -> list[str]:
    if facts.of_month("is_correction", "fct_centre_months"):
        return [f"The month is closed, so the line keeps its share of the surplus, {line['amount']} tenge (§140)."]
    [taker] = facts.rows("fct_settlement_lines", zone=line["zone"], account=line["account"], line_type="imbalance")
    surplus, opening = (term(facts.of_month(name, "fct_centre_months")) for name in ("surplus", "opening_surplus"))
    takers = "account = 'renewable' and line_type = 'imbalance' and imbalance_kwh < 0"
    volume, kwh = facts.of_month("-sum(imbalance_kwh)", "fct_settlement_lines", takers), -taker["imbalance_kwh"]
    return [
        f"amount = −(the month's surplus + opening surplus) × this excess / the month's excesses"
        f" = −({surplus} + {opening}) × {kwh} / {volume} = {line['amount']} tenge",
        f"corrected price = ({abs(taker['amount'])} + {abs(line['amount'])}) / {kwh}"
        f" = {taker['corrected_price']} tenge/kWh",
    ]


_RULES: dict[str, Callable[[HourFacts, Row], list[str]]] = {
    **dict.fromkeys(("grid", "up_helper", "down_helper"), _with_k),
    **dict.fromkeys(("up_cost_share", "up_floor", "down_cost_share", "down_ceiling"), _sharing),
    **dict.fromkeys(("up_bid", "down_bid"), _bid),
    **dict.fromkeys(("border_in", "border_out"), _border),
    "no_regulation": _no_regulation,
    "storage_sale": _storage_sale,
    "surplus_share": _surplus,
}
