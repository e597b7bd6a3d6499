"""What `settle` says at the end."""

from dataclasses import astuple

from tengerim.core.sql import Row
from tengerim.language.messages import figure, tr, translated
from tengerim.language.terms import spoken_term
from tengerim.presenting.console import note, say, show_table
from tengerim.quality.doubts import folded_codes, listed_open
from tengerim.quality.gate import how_to_accept
from tengerim.workflows.amounts import BALANCING, MARKET_TITLES
from tengerim.workflows.settlement import CentreTotals, Loaded, Settlement


def show_loaded(loaded: Loaded) -> None:
    say(tr("{month} is loaded into {draft}.", month=loaded.month, draft=loaded.draft))
    say(tr("To settle it, run `dbt build` in the project with TENGERIM_HOME={home}", home=loaded.draft.parent))


def show_settlement(settled: Settlement) -> None:
    show_figures(settled)
    _show_doubts(settled)


def show_figures(settled: Settlement) -> None:
    say(" ".join(_verdict(settled)) + "\n")
    header = [tr("zone"), tr("subjects"), tr("up hours"), tr("down"), tr("none", context="hours")]
    zones = [(spoken_term("zone", zone.zone), *astuple(zone)[1:]) for zone in settled.zones]
    if zones:
        show_table([*header, tr("payable, tenge"), tr("receivable, tenge")], zones)
    _show_own_bills(settled)
    if settled.estimated_lines:
        estimates = tr(
            "These totals are a bound and no forecast: they are the best case in each regulated hour whose terms"
            " market_hours lacks. Lines with an estimated price: {count}. They hold {payable} tenge of the payable and"
            " {receivable} of the receivable.",
            count=settled.estimated_lines,
            payable=figure(settled.estimated_payable),
            receivable=figure(settled.estimated_receivable),
        )
        say(f"\n{estimates}")
        _show_likely_bills(settled.likely_bills)
    for bill in settled.likely_bills if settled.through else ():
        if (amount := bill["month_end_amount"]) is not None:
            values = {"subject": bill["subject_id"], "amount": figure(amount)}
            say(tr("At this rate, {subject} pays {amount} tenge for the whole month.", context=None, **values))
    if settled.centre:
        _show_centre(settled.centre, settled.is_correction)


def _show_doubts(settled: Settlement) -> None:
    everything = f'tengerim query --draft "from marts.fct_doubts" --home "{settled.draft.parent}"'
    if settled.open_doubts:
        note("\n".join(["", tr("Open doubts, the dearest first:"), *listed_open(settled.doubts)]))
        note(f"{how_to_accept(settled.doubts)}\n" + tr("To see all: {command}", command=everything))
    warnings = [kind for kind in settled.warnings if kind.code not in folded_codes(settled.doubts)]
    if warnings:
        note("\n" + tr("Warnings. To see all: {command}", command=everything.replace("fct_doubts", "fct_warnings", 1)))
    for kind in warnings:
        line = tr(
            "{count} × {code}, such as: {example}", count=figure(kind.count), code=kind.code, example=kind.example
        )
        note(f"  {line}")


def _show_own_bills(settled: Settlement) -> None:
    if any(bill["market"] != BALANCING for bill in settled.bills):
        say("\n" * bool(settled.zones) + tr("In tenge without VAT. The subject pays a positive amount."))
        body = [
            (translated(MARKET_TITLES[each["market"]]), each["subject_id"], each["amount"]) for each in settled.bills
        ]
        show_table([tr("market"), tr("subject"), tr("tenge")], body)
    if invoices := settled.member_invoices:
        say("\n" + tr("Invoices to members. The member pays a positive amount."))
        titles = {"number": tr("number"), "amount": tr("tenge"), "fee": tr("of it the fee")}
        titles |= {"amount_with_vat": tr("with VAT"), "due_date": tr("due date")}
        if any(each["earlier_version"] for each in invoices):
            titles["amount_with_vat_difference"] = tr("difference")
        show_table(list(titles.values()), [[each[name] for name in titles] for each in invoices])
        if estimated := [each["subject_id"] for each in invoices if each["is_estimated"]]:
            say(tr("The invoices of {members} rest on estimated prices.", members=", ".join(estimated)))


def _show_likely_bills(bills: list[Row]) -> None:
    if not any(bill["history_months"] for bill in bills):
        say(tr("For a likely figure, first publish an earlier month here with its statement or its hours' terms."))
        return
    say(tr("By the earlier months in this home, in tenge. The subject pays a positive amount."))
    titles = {"subject_id": tr("subject"), "likely_amount": tr("likely"), "low_amount": tr("at least about")}
    titles |= {"high_amount": tr("at most about"), "bound_amount": tr("bound")}
    show_table(list(titles.values()), [[bill[name] for name in titles] for bill in bills])


def _verdict(settled: Settlement) -> list[str]:
    month = settled.month
    if settled.is_part_of_market:
        said = [
            tr(
                "{month} has a draft, but this is not the whole market: its subjects' imbalances are far from the"
                " zones' resulting imbalances, so its prices are wrong. To settle your own month, give market_hours in"
                " place of zone_hours, border_deviations and centre_months.",
                month=month,
            )
        ]
    elif settled.open_doubts:
        count = sum(doubt.is_open for doubt in settled.doubts)
        said = [tr("{month} has a draft, but its data is in doubt. Open doubts: {count}.", month=month, count=count)]
    else:
        said = [tr("{month} is settled and has passed its checks.", month=month)]
    if settled.is_own and settled.zones:
        said.append(tr("It is an own month: the hours' directions and terms are taken from market_hours as given."))
    if settled.through:
        return [*said, tr("This is a partial draft, through {day}, and cannot be published.", day=settled.through)]
    if settled.is_correction:
        return [*said, tr("This is a correction of a closed month, and not published.")]
    return [*said, tr("This is a draft, and not published.")]


def _show_centre(centre: CentreTotals, is_correction: bool) -> None:
    open_month = tr("operating amount (solved)") if centre.is_solved else tr("operating amount (given)")
    figures = {
        tr("operating amount (as closed)") if is_correction else open_month: centre.operating_amount,
        tr("surplus for the single buyer"): centre.surplus,
        tr("surplus carried forward"): centre.carried_surplus,
        tr("income"): centre.income,
        tr("planned income"): centre.planned_income,
        **({tr("to recover (appendix 8 §7)"): centre.recovered_amount} if centre.recovered_amount else {}),
        tr("gap"): centre.income_gap,
    }
    say("\n" + tr("The settlement centre, in tenge:"))
    width = max(map(len, figures)) + 2
    for title, amount in figures.items():
        say(f"  {title:{width}}{figure(amount):>22}")
