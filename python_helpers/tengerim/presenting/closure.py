"""What `close` prints."""

from tengerim.core.sql import Row
from tengerim.language.messages import figure, tr
from tengerim.presenting.console import note, say, show_table
from tengerim.workflows.close import Closure


def show_closure(closure: Closure) -> None:
    month, number = closure.month, closure.version
    if not closure.is_new:
        say(tr("{month} was already closed, on version {number}. Nothing was changed.", month=month, number=number))
    else:
        for text in closure.warnings:
            note(tr("Warning: {text}", text=text))
        if closure.is_dry_run:
            _show_positions(closure.positions)
            _show_pairs(closure.pairs)
            say(
                tr(
                    "Dry run: {month} passes its checks and would be closed on version {number}. Nothing was written.",
                    month=month,
                    number=number,
                )
            )
        else:
            say(tr("{month} is closed on version {number}, and its prices are frozen.", month=month, number=number))
    if closure.summary:
        _show_summary(closure.summary)


def _show_positions(positions: list[Row]) -> None:
    titles = {
        "subject_id": tr("subject"),
        "payable": tr("payable"),
        "receivable": tr("receivable"),
        "withheld": tr("withheld"),
        "correction": tr("corrections"),
        "adjustment": tr("adjustments"),
        "net": tr("net"),
    }
    say(tr("Net positions, in tenge without VAT. A positive net is a debt."))
    show_table(list(titles.values()), [[position[name] for name in titles] for position in positions])
    say()


def _show_pairs(pairs: list[Row]) -> None:
    show_table(
        [tr("debtor"), tr("creditor"), tr("tenge"), tr("of it set off"), tr("due date"), tr("repeated pair")],
        [
            [
                *(pair[name] for name in ("debtor_id", "creditor_id", "amount", "set_off_amount", "due_date")),
                tr("yes") if pair["is_repeat"] else None,
            ]
            for pair in pairs
        ],
    )
    say()


def _show_summary(registry: Row) -> None:
    bound = (
        tr("proved minimal")
        if registry["proved_minimal"]
        else tr("no fewer than {count} are possible", count=registry["pair_lower_bound"])
    )
    say(
        tr(
            "The registry clears {amount} tenge among {parties} parties in {pairs} pairs ({bound}).",
            amount=figure(registry["amount"]),
            parties=registry["party_count"],
            pairs=registry["pair_count"],
            bound=bound,
        )
    )
    say(
        tr(
            "Within regions: {amount} of at most {ceiling}.",
            amount=figure(registry["in_region_amount"]),
            ceiling=figure(registry["in_region_ceiling"]),
        )
    )
    say(tr("Set off against unpaid debts: {amount}.", amount=figure(registry["set_off_amount"])))
    say(
        tr(
            "Through pairs repeated within three months, for want of others: {amount}.",
            amount=figure(registry["relaxed_amount"]),
        )
    )
