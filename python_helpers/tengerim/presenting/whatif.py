"""What `whatif` prints."""

import csv
import sys
from decimal import Decimal

from tengerim.language.messages import tr, translated
from tengerim.presenting.console import note, say, show_table
from tengerim.workflows.amounts import estimates_caveat
from tengerim.workflows.whatif.run import MARKET_TITLES, WhatIf
from tengerim.workflows.whatif.wording import caveats, column_titles, heading, largest, verdict

_LARGEST = 10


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
    for text in estimates_caveat(result.estimated_lines):
        note(text)
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["subject_id", "before", "after", "difference", "loss_before", "loss_after"])
    losses, none = result.losses, Decimal("0.00")
    for amount in result.balancing:
        loss = losses.get(amount.subject_id)
        figures = [amount.before, amount.after, amount.difference, *([loss.before, loss.after] if loss else [none] * 2)]
        writer.writerow([amount.subject_id, *(f"{each:f}" for each in figures)])
