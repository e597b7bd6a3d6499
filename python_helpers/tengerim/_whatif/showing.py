"""What `whatif` prints."""

import csv
import sys

from tengerim._whatif import MARKET_TITLES, Amount, WhatIf
from tengerim._wording import tr, translated
from tengerim.console import figure, note, say, show_table
from tengerim.ledger.reports import _estimates

_LARGEST = 10


def heading(result: WhatIf) -> str:
    if result.version is None:
        return tr("What if, from the inputs of the draft of {month}", month=result.month)
    return tr("What if, from the inputs of version {number} of {month}", number=result.version, month=result.month)


def caveats(result: WhatIf) -> list[str]:
    return [
        tr("Changes: {changes}.", changes="; ".join(result.scenario.changes) or tr("none", context="changes")),
        tr("Held fixed: {fixed}.", fixed="; ".join(map(str, result.held_fixed))),
        tr("Amounts are what a subject pays less what it receives, in tenge. A positive difference is a loss."),
        *_estimates(result.estimated_lines),
    ]


def verdict(amounts: list[Amount]) -> str:
    gains = [-amount.difference for amount in amounts if amount.difference < 0]
    losses = [amount.difference for amount in amounts if amount.difference > 0]
    return tr(
        "Subjects that gain: {gainers}, by {gain} in all. Subjects that lose: {losers}, by {loss} in all.",
        gainers=len(gains),
        gain=figure(sum(gains)),
        losers=len(losses),
        loss=figure(sum(losses)),
    )


def largest(amounts: list[Amount], count: int) -> list[Amount]:
    """Both ends of a market's subjects, which come in order of their differences."""
    return amounts if len(amounts) <= 2 * count else [*amounts[:count], *amounts[-count:]]


def column_titles() -> list[str]:
    return [tr("subject"), tr("name"), tr("before"), tr("after"), tr("difference")]


def show_whatif(result: WhatIf) -> None:
    say("\n".join([heading(result), *caveats(result)]))
    named = {*result.scenario.joins, *result.scenario.joins.values(), *result.scenario.leaves, *result.scenario.errors}
    for market, amounts in result.moved.items():
        say(f"\n{translated(MARKET_TITLES[market])}\n{verdict(amounts)}")
        ends = largest(amounts, _LARGEST)
        shown = [amount for amount in amounts if amount in ends or amount.subject_id in named]
        show_table(column_titles(), [(a.subject_id, a.name, a.before, a.after, a.difference) for a in shown])
        if len(shown) < len(amounts):
            say(tr("Smaller differences that --out lists too: {count}.", count=len(amounts) - len(shown)))
    if not result.moved:
        say("\n" + tr("Nobody pays more or less."))


def print_csv(result: WhatIf) -> None:
    for text in _estimates(result.estimated_lines):
        note(text)
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["subject_id", "before", "after", "difference"])
    writer.writerows([a.subject_id, *(f"{n:f}" for n in (a.before, a.after, a.difference))] for a in result.balancing)
