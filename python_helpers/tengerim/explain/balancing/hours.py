"""The terms of a zone-hour that price the lines which share its costs (§92, §96, §98, §99)."""

from tengerim.explain import coefficient, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.sql import Row


def direction_step(hour: Row) -> str:
    if hour["direction"] == "none":
        why = "the market system was unavailable" if hour["system_unavailable"] else "the resulting imbalance is 0"
        return f"The hour is without regulation: {why} (§31)."
    direction, resulting = hour["direction"], hour["resulting_imbalance_kwh"]
    if hour["bid_kwh"] or resulting == 0 or (resulting > 0) != (direction == "up"):
        return f"The hour is {direction}: such a bid was activated (§29)."
    return f"The hour is {direction}, with a resulting imbalance of {resulting} kWh (§29-30)."


def centre_steps(facts: HourFacts, hour: Row) -> list[str]:
    steps = []
    month_weight = facts.of_month("sum(weight_kwh)", "fct_zone_hours")
    for name, column in (("operating", "operating_amount"), ("psa", "psa_amount")):
        if hour[column]:
            steps.append(
                f"{name} = the month's amount × weight / all weights (appendix 8)"
                f" = {term(facts.of_month(column, 'fct_centre_months'))} × {hour['weight_kwh']} / {month_weight}"
                f" = {hour[column]}"
            )
    parts = ("grid", "agc", "emergency", "dispatch", "hydro", "psa")
    amounts = " + ".join(term(hour[f"{part}_amount"]) for part in parts)
    return [
        *steps,
        f"centre = {' + '.join(parts)} − operating (§99) = {amounts} − {term(hour['operating_amount'])}"
        f" = {hour['centre_amount']}",
    ]


def share_steps(hour: Row) -> list[str]:
    bids, into, out, helpers, centre = (
        term(hour[f"{part}_amount"]) for part in ("bid", "border_in", "border_out", "helper", "centre")
    )
    if hour["direction"] == "up":
        factor = coefficient(hour["border_factor"])
        steps = [
            f"c is {factor}, because this is {'a' if hour['control_hour'] else 'not a'} control hour.",
            f"T = bids + c × border in − border out + helpers − centre = {bids} + {factor} × {into} − {out}"
            f" + {helpers} − {centre} = {hour['amount_to_share']}",
        ]
    else:
        steps = [
            f"T = bids + border out − border in + helpers + centre = {bids} + {out} − {into} + {helpers} + {centre}"
            f" = {hour['amount_to_share']}"
        ]
    return [*steps, f"V is {hour['carrying_kwh']} kWh: the imbalance lines on this side of the hour, after pooling."]


def equilibrium_steps(hour: Row) -> tuple[list[str], str]:
    """The steps to e, and e as an exact expression."""
    excess, shortage = term(hour["excess_value"]), term(hour["shortage_value"])
    steps = [f"At their own prices, the negative lines are worth N, {excess}, and the positive ones P, {shortage}."]
    if not hour["excess_value"] or not hour["shortage_value"]:
        return [*steps, "e is 0, because one side is empty."], "0"
    exact = f"({excess} + {shortage}) × {term(hour['amount_to_share'])} / (4 × {excess} × {shortage})"
    return [
        *steps,
        f"X = P − N + border out − border in + centre = {shortage} − {excess} + {term(hour['border_out_amount'])}"
        f" − {term(hour['border_in_amount'])} + {term(hour['centre_amount'])} = {hour['amount_to_share']}",
        f"e = (N + P) × X / (4 × N × P) = {exact} = {hour['equilibrium_coefficient']:f}",
    ], exact
