"""What `whatif` prints."""

from tengerim.language.messages import figure, tr
from tengerim.workflows.amounts import estimates_caveat
from tengerim.workflows.whatif.markets import LOSS
from tengerim.workflows.whatif.run import Amount, WhatIf, totals_of


def heading(result: WhatIf) -> str:
    if result.last_month:
        return tr("What if, from the inputs of {month} to {last}", month=result.month, last=result.last_month)
    if result.version is None:
        return tr("What if, from the inputs of the draft of {month}", month=result.month)
    return tr("What if, from the inputs of version {number} of {month}", number=result.version, month=result.month)


def caveats(result: WhatIf) -> list[str]:
    return [
        tr("Changes: {changes}.", changes="; ".join(result.scenario.changes) or tr("none", context="changes")),
        tr("Held fixed: {fixed}.", fixed="; ".join(map(str, result.held_fixed))),
        tr("Amounts are what a subject pays less what it receives, in tenge. A positive difference is a loss."),
        *estimates_caveat(result.estimated_lines),
    ]


def verdict(amounts: list[Amount]) -> str:
    if amounts and amounts[0].market == LOSS:
        return tr("What imbalances cost beyond the own price. A provider's figure includes its members'.")
    totals = totals_of(amounts)
    return tr(
        "Subjects that gain: {gainers}, by {gain} in all. Subjects that lose: {losers}, by {loss} in all.",
        gainers=totals.gainers,
        gain=figure(totals.gain),
        losers=totals.losers,
        loss=figure(totals.loss),
    )


def largest(amounts: list[Amount], count: int) -> list[Amount]:
    """Both ends of a market's subjects, which come in order of their differences."""
    return amounts if len(amounts) <= 2 * count else [*amounts[:count], *amounts[-count:]]


def column_titles() -> list[str]:
    return [tr("subject"), tr("name"), tr("before"), tr("after"), tr("difference")]
