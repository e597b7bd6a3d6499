"""A producer's ten coefficients: the facts behind each, and what it cost."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from tengerim.explain import Explanation
from tengerim.explain.capacity.wording import payment, plain
from tengerim.months import Month
from tengerim.sql import Row

_TITLES = {
    "k1": "own use, retail supply and export",
    "k2": "balancing bids",
    "k3": "test commands",
    "k4": "outages and limits",
    "k5": "planning as buyers asked",
    "k6": "own use, retail supply and export in a group",
    "k7": "sales to buyers with no capacity contract",
    "k8": "generation above working power",
    "k9": "regulation by flexible units",
    "k10": "miners, connections and the claw-back",
}
_LEFT_OUT = {
    "k1": "It is in a group of persons, so k6 applies instead.",
    "k3": "Only the lesser of k3 and k4 applies, and that is k4.",
    "k4": "Only the lesser of k3 and k4 applies, and k3 is no greater.",
    "k6": "It is in no group of persons, so k1 applies instead.",
}
_LOAD = (
    "Mean load in {control_hours} control hours: {control_load_mw} MW, against a deductible {deductible_mw} MW.",
    "The excess takes the step n = {excess_factor}.",
)
_EXCESS = "{excess_factor} × max(0, {control_load_mw} − {deductible_mw})"
_FACTS = {
    "k1": (*_LOAD, "k1 = max(0, 1 − " + _EXCESS + " / {contract_mw}) = {k1}"),
    "k2": (
        "Hours whose bid was absent or too small: {hours_without_up_bid} up, {hours_without_down_bid} down.",
        "k2 = ({hours} − max({hours_without_up_bid}, {hours_without_down_bid})) / {hours} = {k2}",
    ),
    "k3": ("{failed_tests} of {tests} test commands failed, which gives k3 = {k3}.",),
    "k4": (
        "Over the month it had {available_mwh} MWh of power, lost {unavailable_mwh} and owed {required_mwh}.",
        "k4 = ({available_mwh} − {unavailable_mwh}) / {required_mwh}, held between 0 and 1 = {k4}",
    ),
    "k5": ("Hours planned below what was asked: {unplanned_hours}.", "k5 = 1 − {unplanned_hours} / {hours} = {k5}"),
    "k6": (*_LOAD, "k6 = max(0, 1 − " + _EXCESS + " / ({contract_mw} + {bilateral_mw})) = {k6}"),
    "k7": (
        "Days of such sales: {days_selling_without_contract}.",
        "k7 = max(0, 1 − {uncontracted_sale_factor} × {days_selling_without_contract} / {days}) = {k7}",
    ),
    "k8": ("Days with such an hour: {days_above_working}.", "k8 = 1 − {days_above_working} / {days} = {k8}"),
    "k9": (
        "Days with no regulation contract: {days_without_regulation_contract}."
        " Orders failed: {failed_regulation_orders} of {regulation_orders}.",
        "k9 = (1 − {days_without_regulation_contract} / {days})"
        " × (1 − {failed_regulation_orders} / max(1, {regulation_orders})) = {k9}",
    ),
    "k10": (
        "Days with a failed order to curb miners: {mining_order_days}."
        " Days of sales to unreported miners: {unreported_miner_days}.",
        "An unapproved connection: {connection}.",
        "{claw_back_due_amount} tenge of earlier income is to be returned, against a full {full_amount}:"
        " f = {claw_back_share}, which withholds {clawed_back_amount} tenge.",
        "k10 = max(0, 1 − {producer_mining_factor} × {mining_order_days} / {days})"
        " × max(0, 1 − {producer_mining_factor} × {unreported_miner_days} / {days})"
        " × (1 − {claw_back_share}) × {connection_factor} = {k10}",
    ),
}
_COUNTED_HOURS = {
    "k2": {"lacks_up_bid": "Up", "lacks_down_bid": "Down"},
    "k5": {"is_unplanned": "On"},
    "k8": {"is_above_working": "On"},
}


def explain_producer(
    month: Month, producer: Row, coefficients: list[Row], hours: list[Row], outages: list[Row]
) -> Iterator[Explanation]:
    numbers = plain(producer) | {
        "days": month.days,
        "hours": 24 * month.days,
        "connection": "yes" if producer["unapproved_connection"] else "no",
        "connection_factor": int(not producer["unapproved_connection"]),
    }
    yield Explanation("Capacity service delivered", "order 152 §43", _summary(month, producer))
    for row in coefficients:
        name = row["coefficient"]
        if name in ("k1", "k6") and not row["is_applied"]:
            steps = []
        elif name == "k9" and not producer["flexible_auction"]:
            steps = ["It won no auction for flexible units, so k9 = 1."]
        else:
            steps = [*_hours_counted(name, hours), *(step.format(**numbers) for step in _FACTS[name])]
        if name == "k4":
            steps[:0] = _outages(producer, outages)
        steps.append(_cost(row) if row["is_applied"] else _LEFT_OUT[name])
        yield Explanation(f"{name}: {_TITLES[name]}", f"order {row['paragraph']}", steps)


def _summary(month: Month, producer: Row) -> list[str]:
    if producer["in_group"]:
        formula = (
            "max(0, {contract_mw} − ({contract_mw} + {bilateral_mw})"
            " × (1 − {k2} × min({k3}, {k4}) × {k5} × {k6} × {k7} × {k8} × {k9} × {k10}))"
        )
    else:
        formula = "{contract_mw} × {k1} × {k2} × min({k3}, {k4}) × {k5} × {k7} × {k8} × {k9} × {k10}"
    numbers = plain(producer)
    return [
        ("Service = " + formula + " = {actual_mw} MW").format(**numbers),
        payment(month, producer, "receives"),
        "With every coefficient at 1 it would receive {full_amount} tenge, so they cost it {lost_amount}.".format(
            **numbers
        ),
    ]


def _cost(coefficient: Row) -> str:
    return "It costs {lost_mw} MW and {lost_amount} tenge, leaving {volume_after_mw} MW.".format(**plain(coefficient))


def _hours_counted(name: str, hours: list[Row]) -> Iterator[str]:
    for flag, label in _COUNTED_HOURS.get(name, {}).items():
        for day, counted in groupby((hour for hour in hours if hour[flag]), itemgetter("operating_date")):
            numbers = [str(hour["hour"]) for hour in counted]
            yield f"{label} {day}: " + ("every hour." if len(numbers) == 24 else f"hour {', '.join(numbers)}.")


def _outages(producer: Row, outages: list[Row]) -> list[str]:
    if producer["hourly_k4"]:
        return [
            "The second form applies: each hour's working power against the lesser of committed and possible power."
        ]
    text = "{unit_id}, {kind} from {started_at}: {power_mw} MW × {counted_minutes} minutes × z = {repeat_factor}."
    return [text.format(**plain(outage)) for outage in outages]
