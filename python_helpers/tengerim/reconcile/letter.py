"""The written objection of §103, to the system operator and the settlement centre."""

from dataclasses import dataclass
from datetime import date

from tengerim.core.months import Month
from tengerim.core.sql import packaged_sql, rows
from tengerim.language.catalogues import speaking
from tengerim.language.messages import figure
from tengerim.language.terms import Language, Words, month_name, term, words
from tengerim.ledger.catalog import Ledger
from tengerim.reconcile.reconciliation import Reconciliation
from tengerim.workbooks.declarations import Sheet
from tengerim.workflows.deadlines import deadlines
from tengerim.workflows.editions import Source

_BLANK_DAY = "__.__.______"
_ADDRESSEES = {
    "settlement_centre": words("To the settlement centre of the balancing market"),
    "system_operator": words("To the system operator"),
}
_FROM = words("From: {name}, BIN {bin}")
_NUMBER = words("No. __________ of __.__.______")
_GROUND = words(
    "The calculation of hourly volumes and imbalances for {month} (appendix 9) was published on {published}. It does "
    "not agree with our data. We object to it under §103 of the Rules of the balancing market (order 112), within the "
    "two working days that end on {due}."
)
_HOURS = words("Hours that differ: {count}. By cause: {causes}.")
_AGAINST = words("By the calculation we pay more, or receive less, by {amount} tenge without VAT.")
_IN_FAVOUR = words("By the calculation we pay less, or receive more, by {amount} tenge without VAT.")
_TOTALS = words("The calculation's totals are not the sums of its own hours.")
_DEMAND = words(
    "We ask you to accept these remarks, to repeat the calculation and to publish it before the offset registry is "
    "formed (§103, §137). If you do not accept them, we ask for your reasons in writing."
)
_ANNEX = words("Annex: the differences by hour.")
_SIGNATURE = words("Signed: {signatory}   Signature ________________   Stamp")


@dataclass(frozen=True)
class Dates:
    """A day that is not known is left blank in the letter."""

    published_on: date | None
    due_on: date | None


def objection_dates(ledger: Ledger, month: Month, published_on: date | None, *, is_own: bool) -> Dates:
    """An own month's home does not know when the centre published."""
    if is_own and not published_on:
        return Dates(None, None)
    steps = {each.step: each for each in deadlines(ledger, [month], published_on)}
    if steps["objections"].is_provisional:
        return Dates(None, None)
    return Dates(published_on or steps["publication"].done_on, steps["objections"].due_on)


def letter(source: Source, found: Reconciliation, language: Language, dates: Dates) -> Sheet:
    comparison, month = found.comparison, found.stamp.month
    subjects = rows(source.connection, packaged_sql("tengerim.documents", "party_details"))
    [sender] = [each for each in subjects if each["subject_id"] == found.subject["subject_id"]]
    names = {each["kind"]: each["name"] for each in subjects}

    def said(sentence: Words, **values: object) -> str:
        return sentence.of(language).format(**values)

    corner = [line for kind, title in _ADDRESSEES.items() for line in (said(title), names.get(kind)) if line]
    corner += ["", said(_FROM, name=sender["name"], bin=sender["bin"]), *filter(None, [sender["address"]])]
    published, due = (f"{day:%d.%m.%Y}" if day else _BLANK_DAY for day in (dates.published_on, dates.due_on))
    body = [said(_NUMBER), said(_GROUND, month=month_name(month.first_day, language), published=published, due=due)]
    if comparison.hours:
        causes = [
            f"{term('difference', each['cause'], language).lower()} — {each['hours']}" for each in comparison.causes
        ]
        body.append(said(_HOURS, count=len(comparison.hours), causes=", ".join(causes)))
    if stake := comparison.at_stake:
        with speaking(language):
            body[-1] += " " + said(_AGAINST if stake > 0 else _IN_FAVOUR, amount=figure(abs(stake)))
    body += [said(_TOTALS)] * bool(comparison.wrong_totals)
    body += [said(_DEMAND), said(_ANNEX), said(_SIGNATURE, signatory=sender["signatory"] or "_" * 28)]
    return Sheet(
        tab=words("Letter"),
        title=words("Objection to the calculation for {month}"),
        query="",
        columns=[],
        notes=[Words(text, text, text) for text in body],
        corner=[Words(text, text, text) for text in corner],
    )
