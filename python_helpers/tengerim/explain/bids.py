"""Explains a subject's bids: their limits, their place in the list, their stages, and what skipping them cost."""

from datetime import date

from tengerim.explain import Explanation, coefficient, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.months import Month
from tengerim.sql import Connection, Row, rows, scalar

_LEFT_OUT = {
    "cancelled": "It was cancelled, and counts as never submitted (§54).",
    "rejected": "It was never called, and is left out of the list (§119).",
    "blocked": "The system operator blocked it, so it is in no list but counts as submitted (§58-59): {block_reason}",
}


def explain_hour(connection: Connection, subject_id: str, day: date, hour: int) -> list[Explanation]:
    facts = HourFacts(connection, day, hour)
    explanations = [_explain_bid(facts, bid) for bid in facts.rows("fct_ranked_bids", subject_id=subject_id)]
    if facts.of_month("kind", "dim_subjects", "subject_id = ?", subject_id) == "system_operator":
        explanations += map(_explain_border_price, facts.rows("fct_russian_border_prices"))
    return explanations


def explain_month(connection: Connection, subject_id: str, month: Month) -> list[Explanation]:
    parameters = [month.first_day, subject_id]
    counts = rows(
        connection,
        """
        select direction, status, count(*) as bids, count(*) filter (activated) as activated
        from marts.fct_ranked_bids where month = ? and subject_id = ? group by all order by direction desc, bids desc, 2
        """,
        parameters,
    )
    steps = [
        f"{row['direction']}, {row['status']}: {row['bids']}, of which {row['activated']} activated" for row in counts
    ]
    skipped = "select sum(extra_cost) from marts.fct_skipped_bids where month = ? and subject_id = ?"
    if (cost := scalar(connection, skipped, parameters)) is not None:
        steps.append(f"Activating other bids ahead of these cost the centre {cost} tenge.")
    return [Explanation("Bids", "order 112 §55-59", steps)] if steps else []


def _explain_bid(facts: HourFacts, bid: Row) -> Explanation:
    steps = [
        *_history_steps(bid),
        *_limit_steps(facts, bid),
        "It is valid." if bid["is_valid"] else f"It is not valid: {bid['invalid_reason']}.",
        _place_step(facts, bid),
        *(_stage_step(stage) for stage in facts.rows("fct_activation_stages", bid_id=bid["bid_id"])),
        *map(_skip_step, facts.rows("fct_skipped_bids", bid_id=bid["bid_id"])),
        *map(_skip_step, facts.rows("fct_skipped_bids", activated_bid_id=bid["bid_id"])),
    ]
    title = f"Bid {bid['bid_id']}, {bid['zone']}, {bid['direction']}: {bid['volume_kwh']} kWh at {bid['price']}"
    return Explanation(title, "order 112 §37-60", steps)


def _history_steps(bid: Row) -> list[str]:
    steps = [f"It was submitted at {bid['submitted_at']}, and was due by {bid['deadline']} (§40)."]
    if bid["corrected_at"]:
        steps.append(f"It stands as corrected at {bid['corrected_at']} (§53).")
    if bid["is_split"]:
        steps.append("It is a part of a bid that temporary zones split, so it has no minimum volume (§49).")
    elif bid["zone"] != bid["submitted_zone"]:
        steps.append(f"It named {bid['submitted_zone']}, and went with its objects to {bid['zone']} (§50, §57).")
    return steps


def _limit_steps(facts: HourFacts, bid: Row) -> list[str]:
    steps = []
    if bid["price_limit"] is not None:
        source = "the highest cap tariff plus the premium" if bid["direction"] == "up" else "the lowest cap tariff"
        steps.append(f"Its price may be at most {bid['price_limit']}, {source} (§34, §44-45).")
    if bid["minimum_volume_kwh"] is not None:
        steps.append(f"Minimum volume, to whole kWh (appendix 3): {_minimum(facts, bid)}")
    return steps


def _minimum(facts: HourFacts, bid: Row) -> str:
    [terms] = rows(
        facts.connection,
        "from marts.dim_minimum_bid_volumes where month = ? and subject_id = ? and direction = ? and minute = 1",
        [bid["month"], bid["subject_id"], bid["direction"]],
    )
    result = f"{bid['minimum_volume_kwh']} kWh"
    if terms["volume_kwh"] != bid["minimum_volume_kwh"]:
        return f"{result}, by terms that changed later in the month"
    power, ramp, minutes = terms["power_mw"], terms["ramp_mw_per_minute"], terms["execution_minutes"]
    if power < ramp * minutes:
        return (
            f"P × (t − P / (2 × V)) × 1000 / 60 = {power} × ({minutes} − {power} / (2 × {ramp})) × 1000 / 60 = {result}"
        )
    return f"V × t × t / 2 × 1000 / 60 = {ramp} × {minutes} × {minutes} / 2 × 1000 / 60 = {result}"


def _place_step(facts: HourFacts, bid: Row) -> str:
    if bid["status"] in _LEFT_OUT:
        return _LEFT_OUT[bid["status"]].format(**bid)
    length = len(facts.rows("fct_anonymous_bid_lists", zone=bid["zone"], direction=bid["direction"]))
    first = "lowest" if bid["direction"] == "up" else "highest"
    return f"It ranks {bid['rank']} of {length}: the {first} price first, then the earliest bid (§55)."


def _stage_step(stage: Row) -> str:
    if stage["is_settled"]:
        outcome = "confirmed"
    else:
        outcome = "confirmed but not counted (§31)" if stage["confirmed"] else "not confirmed (§27)"
    order = "in merit order" if stage["in_merit_order"] else f"passing over {stage['bids_passed_over']} above it"
    return (
        f"Minute {stage['minute']}: called for {stage['volume_kwh']} of the {stage['available_kwh']} kWh that it had "
        f"left (§27-1), {order}; {outcome}."
    )


def _skip_step(skip: Row) -> str:
    high, low = sorted((skip["price"], skip["activated_price"]), reverse=True)
    return (
        f"Bid {skip['activated_bid_id']} gave {skip['skipped_kwh']} kWh that {skip['bid_id']} could have (§58-59): "
        f"extra cost = {skip['skipped_kwh']} × ({term(high)} − {term(low)}) = {skip['extra_cost']} tenge"
    )


def _explain_border_price(terms: Row) -> Explanation:
    volumes = f"{coefficient(terms['allowed_volume'])} + {coefficient(terms['excess_volume'])}"
    steps = [
        f"price = (C + C excess) / (W + W excess) × k = ({terms['allowed_cost']} + {terms['excess_cost']}) / "
        f"({volumes}) × {coefficient(terms['coefficient'])} = {terms['price']:f}",
        "The price is shown to 10 decimals; the amount uses it unrounded.",
    ]
    return Explanation(f"The price at the Russian border of {terms['zone']}", "order 112 appendix 7", steps)
