"""Prints a reconciliation: each hour's figures and our derivation, then the list of hours and what is at stake."""

from decimal import Decimal
from itertools import groupby

from tengerim.console import figure, note, say, show_table
from tengerim.intake.words import counted
from tengerim.reconcile.objection import item_words, wrong_total_words
from tengerim.reconcile.reconciliation import Reconciliation
from tengerim.sql import Row, rows


def show_reconciliation(found: Reconciliation) -> None:
    comparison = found.comparison
    differences = groupby(rows(found.source.connection, "from differences"), key=lambda item: item["month_hour"])
    for hour, (number, items) in zip(comparison.hours, differences, strict=True):
        say(f"Hour {number} ({hour['operating_date']}, hour {hour['hour']}): {hour['cause']}")
        lines = [*map(_item_line, items), "Our derivation:", *(f"  {line}" for line in found.derivations[number])]
        say("".join(f"  {line}\n" for line in lines))
    if comparison.hours:
        show_table(["H", "date", "hour", "cause", "tenge at stake"], [list(hour.values()) for hour in comparison.hours])
        say()
    for wrong in comparison.wrong_totals:
        say(wrong_total_words(wrong).en)
    say(_verdict(found))
    if comparison.uncompared:
        note(
            f"Not compared: {' and '.join(comparison.uncompared)}. Most hours differ from ours, so the statement "
            "counts them in another way; its imbalances were compared."
        )


def _item_line(item: Row) -> str:
    stated = "no row for this hour" if item["cause"] == "missing" else _figures(item, "their")
    return f"{item_words()[item['item']].en}: stated {stated}; ours {_figures(item, 'our')}"


def _figures(item: Row, whose: str) -> str:
    kwh, price, amount = (item[f"{whose}_{measure}"] for measure in ("kwh", "price", "amount"))
    parts = [("{} kWh", kwh, 0), (" at {}", price, 2), (" for {} tenge", amount, 2)]
    text = "".join(words.format(_trimmed(value, places)) for words, value, places in parts if value is not None)
    return text.strip() or "nothing"


def _trimmed(value: int | Decimal, places: int) -> str:
    usual = round(Decimal(value), places)
    return figure(usual if usual == value else Decimal(value).normalize())


def _verdict(found: Reconciliation) -> str:
    against = f"{found.source.stamp} for {found.subject['subject_id']}" + (f" in {found.zone}" if found.zone else "")
    hours, stake = found.comparison.hours, found.comparison.at_stake
    if not hours:
        return f"Every hour of {found.file.name} agrees with {against}."
    whose = "against the subject" if stake > 0 else "in the subject's favour"
    result = f"it is {figure(abs(stake))} tenge {whose}" if stake else "the money is the same"
    return f"{found.file.name} differs from {against} in {counted(len(hours), 'hour')}. In all, {result}."
