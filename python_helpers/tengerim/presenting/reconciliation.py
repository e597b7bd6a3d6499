"""Prints a reconciliation: the verdict, a summary by cause, the largest hours, and what could not be checked."""

from decimal import Decimal
from pathlib import Path

from tengerim.core.sql import Row
from tengerim.language.catalogues import current_language
from tengerim.language.messages import figure, tr
from tengerim.language.terms import Language, column_titles, spoken_term
from tengerim.presenting.console import note, say, show_table
from tengerim.quality.doubts import listed_open
from tengerim.reconcile.bills import BillCheck
from tengerim.reconcile.objection import item_words, wrong_total_words
from tengerim.reconcile.reconciliation import Reconciliation
from tengerim.reconcile.reservations import reservations

_HOURS_LISTED = 10
# A large pool's derivation has two lines for each member.
_STEPS_SHOWN = 30


def show_reconciliation(found: Reconciliation | BillCheck, *, in_full: bool, out: Path | None) -> None:
    if doubts := listed_open(found.doubts):
        say("\n".join([tr("Our own figures may be wrong, since the draft has open doubts:"), *doubts, ""]))
    if isinstance(found, BillCheck):
        _show_bill(found, in_full)
    else:
        _show_statement(found, in_full)
    if out:
        say(tr("The comparison is in {file}.", file=out))


def _show_bill(found: BillCheck, in_full: bool) -> None:
    language = Language(current_language())
    names = {"file": found.file.name, "edition": str(found.stamp), "subject": found.subject["subject_id"]}
    say(
        tr(
            "{file} against {edition} for {subject}. Figures compared: {count}. Figures that differ: {differing}.",
            context=None,
            count=len(found.figures),
            differing=len(found.differences),
            **names,
        )
    )
    listed = found.figures if in_full or len(found.figures) <= _HOURS_LISTED else found.differences
    body = [
        [
            ", ".join(filter(None, [each.title.of(language), each.item])),
            *(None if value is None else _shortened(value, 2) for value in (each.theirs, each.ours, each.difference)),
        ]
        for each in listed
    ]
    if body:
        show_table([tr("figure"), tr("stated"), tr("ours"), tr("difference")], body)
    for remark in found.remarks:
        say(str(remark))


def _show_statement(found: Reconciliation, in_full: bool) -> None:
    """The hours that have a derivation are shown with it. `in_full` lists every hour, in the month's order."""
    comparison, language = found.comparison, Language(current_language())
    say("\n".join([_verdict(found), *(str(member.sentence()) for member in found.members)]))
    for wrong in comparison.wrong_totals:
        say(wrong_total_words(wrong).of(language))
    if comparison.hours:
        listed = comparison.hours if in_full else comparison.largest(_HOURS_LISTED)
        _show_causes(comparison.causes)
        _show_hours(listed, len(comparison.hours))
        for hour in listed:
            if hour["month_hour"] in found.derivations:
                _show_derivation(found, hour, language, in_full)
        if len(found.derivations) < len(comparison.hours):
            say("\n" + tr("To see every hour with our derivation, add --all. --out FILE.xlsx writes an objection."))
    if sentences := reservations(found):
        say("\n" + "\n".join(map(str, sentences)))
    for volume in comparison.uncompared:
        note(
            tr("Not compared: plan. Most hours differ from ours, so the statement counts it in another way.")
            if volume == "plan"
            else tr("Not compared: fact. Most hours differ from ours, so the statement counts it in another way.")
        )


def _verdict(found: Reconciliation) -> str:
    whose = found.subject["subject_id"] + (f" ({spoken_term('zone', found.zone)})" if found.zone else "")
    names = {"file": found.file.name, "edition": str(found.stamp), "subject": whose}
    hours, stake = found.comparison.hours, found.comparison.at_stake
    if not hours:
        return tr("Every hour of {file} agrees with {edition} for {subject}.", context=None, **names)
    if stake > 0:
        money = tr("In all, it is {amount} tenge against the subject.", amount=figure(stake))
    elif stake < 0:
        money = tr("In all, it is {amount} tenge in the subject's favour.", amount=figure(-stake))
    else:
        money = tr("In all, the money is the same.")
    differs = tr(
        "{file} differs from {edition} for {subject}. Hours that differ: {count}.",
        context=None,
        count=len(hours),
        **names,
    )
    return f"{differs} {money}"


def _show_causes(causes: list[Row]) -> None:
    say()
    show_table(
        [tr("cause"), tr("hours"), tr("tenge at stake")],
        [(spoken_term("difference", each["cause"]), each["hours"], each["at_stake"]) for each in causes],
    )


def _show_hours(listed: list[Row], count: int) -> None:
    say()
    if len(listed) < count:
        say(tr("The {shown} hours with the most at stake, of {count}:", shown=len(listed), count=count))
    show_table(
        [
            column_titles()["month_hour"].of(Language(current_language())),
            tr("date"),
            tr("hour"),
            tr("cause"),
            tr("tenge at stake"),
        ],
        [list((hour | {"cause": spoken_term("difference", hour["cause"])}).values()) for hour in listed],
    )


def _show_derivation(found: Reconciliation, hour: Row, language: Language, in_full: bool) -> None:
    number, cause = hour["month_hour"], spoken_term("difference", hour["cause"])
    items = [item for item in found.differences if item["month_hour"] == number]
    say(
        "\n"
        + tr(
            "Hour {number} ({day}, hour {hour}): {cause}",
            number=number,
            day=hour["operating_date"],
            hour=hour["hour"],
            cause=cause,
        )
    )
    lines = [_item_line(item, language) for item in items]
    steps = found.derivations[number]
    if not in_full and (hidden := len(steps) - _STEPS_SHOWN) > 1:
        half = _STEPS_SHOWN // 2
        steps = [*steps[:half], tr("… steps left out, which --all shows: {count}", count=hidden), *steps[-half:]]
    lines += [tr("Our derivation:"), *(f"  {step}" for step in steps)]
    say("\n".join(f"  {line}" for line in lines))


def _item_line(item: Row, language: Language) -> str:
    stated = tr("no row for this hour") if item["cause"] == "missing" else _figures(item, "their")
    values = {"item": item_words()[item["item"]].of(language), "stated": stated, "ours": _figures(item, "our")}
    if not item["is_estimated"]:
        return tr("{item}: stated {stated}; ours {ours}", context=None, **values)
    if item["is_lawful"] and item["their_price"] is not None:
        at_their_price = item | {"our_price": item["stated_price"], "our_amount": item["expected_amount"]}
        values["ours"] = _figures(at_their_price, "our")
        return tr(
            "{item}: stated {stated}; at that price, which we can only bound, ours is {ours}", context=None, **values
        )
    if not item["has_limit"]:
        return tr("{item}: stated {stated}; our estimate is {ours}", context=None, **values)
    if item["sign"] > 0:
        return tr("{item}: stated {stated}; the least that the rules allow is {ours}", context=None, **values)
    return tr("{item}: stated {stated}; the most that the rules allow is {ours}", context=None, **values)


def _figures(item: Row, whose: str) -> str:
    kwh, price, amount = (item[f"{whose}_{measure}"] for measure in ("kwh", "price", "amount"))
    parts = [
        kwh is not None and tr("{volume} kWh", volume=_trimmed(kwh, 0)),
        price is not None and tr("at {price}", price=_trimmed(price, 2)),
        amount is not None and tr("for {amount} tenge", amount=_trimmed(amount, 2)),
    ]
    return " ".join(part for part in parts if part) or tr("nothing")


def _trimmed(value: int | Decimal, places: int) -> str:
    return figure(_shortened(value, places))


def _shortened(value: int | Decimal, places: int) -> Decimal:
    usual = round(Decimal(value), places)
    return usual if usual == value else Decimal(value).normalize()
