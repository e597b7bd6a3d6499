"""What a producer owed in one hour, and what the hour counts against."""

from tengerim.explain import Explanation
from tengerim.explain.capacity.wording import plain
from tengerim.sql import Row

_FINDINGS = {
    "lacks_up_bid": "k2: the up bid was absent or too small",
    "lacks_down_bid": "k2: the down bid was absent or too small",
    "is_unplanned": "k5: {plan_mw} MW was planned where {requested_mw} MW was asked for",
    "is_above_working": "k8: {fact_mw} MW was generated against a working power of {working_mw} MW",
}


def explain_duties(hour: Row) -> Explanation:
    steps = [
        "Least up-regulation = max(0, min(committed {committed_mw}, working {working_mw}) − planned {plan_mw}"
        " − secondary regulation {secondary_regulation_mw}) = {minimum_up_mw} MW.",
        "By order 112's appendix 3, that is a bid of {minimum_up_kwh} kWh.",
        "No up bid counts." if hour["up_bid_kwh"] is None else "Its up bid is for {up_bid_kwh} kWh.",
        *(f"The hour counts against {text}." for flag, text in _FINDINGS.items() if hour[flag]),
    ]
    return Explanation("Capacity duties", "order 152 §40", [step.format(**plain(hour)) for step in steps])
