"""Checks a bill other than appendix 9, or the registry's row, against the same sheet of our documents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.results import brief
from tengerim.core.sql import Row, rows
from tengerim.documents import renewables, single_buyer
from tengerim.documents.capacity import act, heat
from tengerim.language.messages import Sentence, tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.parties import Parties
from tengerim.quality.doubts import Doubt
from tengerim.reconcile import registry_row
from tengerim.reconcile.figures import Figure, side_by_side
from tengerim.reconcile.tables import FoundTable, Layout, find_tables
from tengerim.workbooks.declarations import Sheet
from tengerim.workflows.editions import Source
from tengerim.workflows.stamp import Stamp

_WHO = ("subject_id", "bin", "name")
_MONEY = ("amount", "vat", "amount_with_vat")


def _bill(sheet: Sheet, *figures: str, per: Sequence[str] = ()) -> Layout:
    return Layout(sheet, figures, [*per, *_WHO])


BILLS = {
    "wholesale": _bill(single_buyer.MONTH_PAYMENTS, "volume_kwh", "minimum_kwh", *_MONEY, "prepayment_due"),
    "prepayments": _bill(single_buyer.PREPAYMENTS, "requested_kwh", *_MONEY, per=["operating_date"]),
    "capacity_producer": _bill(act.COEFFICIENTS, *(f"k{n}" for n in range(1, 11)), "actual_mw", "amount", "vat"),
    "capacity_consumer": _bill(act.CONSUMERS, "covered_mw", "peak_mw", "actual_mw", "amount", "vat"),
    "heat": _bill(heat.VOLUMES, "minimum_mw", "own_use_mw", "delta_mw", "service_mw", "priority_sale_mw"),
    "renewables": _bill(renewables.TOTALS, "shortage_kwh", "excess_kwh", "amount", per=["object_id"]),
    registry_row.NAME: registry_row.LAYOUT,
}


@brief
@dataclass(frozen=True)
class BillCheck:
    """`figures` are all that were compared, and `doubts` the open ones of a draft."""

    stamp: Stamp
    file: Path
    subject: Row
    figures: list[Figure]
    remarks: list[Sentence]
    doubts: list[Doubt]

    @property
    def differences(self) -> list[Figure]:
        return [each for each in self.figures if each.difference]

    @property
    def passed(self) -> bool:
        return not self.differences


def check_bills(
    source: Source, ledger: Ledger, file: Path, subject: Row, bill: str | None = None, sheet: str | None = None
) -> BillCheck | None:
    """None where neither side has a bill of the file's kind for the subject."""
    if bill and bill not in BILLS:
        raise TengerimError(tr("There is no bill {bill}. Give one of {bills}.", bill=bill, bills=", ".join(BILLS)))
    found = find_tables(file, {bill: BILLS[bill]} if bill else BILLS, sheet)
    # One of our own workbooks has other sheets with such columns as an amount.
    on_own_tabs = [{name: table for name, table in each.items() if table.is_on_own_tab} for each in found]
    found = on_own_tabs if any(on_own_tabs) else found
    chosen: dict[str, FoundTable] = {}
    for tables in found:
        if name := _best(source, subject, tables):
            chosen.setdefault(name, tables[name])
    figures: list[Figure] = []
    remarks: list[Sentence] = []
    for name, table in chosen.items():
        if name == registry_row.NAME:
            figure, remarks = registry_row.check(source, ledger, table, subject)
            figures.append(figure)
        else:
            figures += _figures(source, subject, name, table)
    return BillCheck(source.stamp, file, subject, figures, remarks, list(source.open_doubts)) if figures else None


def _keys(layout: Layout) -> list[str]:
    return [name for name in layout.texts if name not in _WHO]


def _ours(source: Source, subject: Row, layout: Layout) -> list[Row]:
    values = {"month": source.stamp.month.first_day, "subject": subject["subject_id"]}
    return rows(source.connection, f"from ({layout.sheet.query}) where subject_id = $subject", values)


def _best(source: Source, subject: Row, tables: dict[str, FoundTable]) -> str | None:
    """The bill of which the sheet has the most columns. Among equals, one that the subject gets."""
    whole = {name: table for name, table in tables.items() if set(_keys(table.layout)) <= set(table.columns)}
    most = max((len(table.columns) for table in whole.values()), default=0)
    best = [name for name, table in whole.items() if len(table.columns) == most]
    if len(best) > 1:
        best = [name for name in best if _ours(source, subject, BILLS[name])] or best[:1]
    if len(best) > 1:
        place = whole[best[0]].place
        raise TengerimError(
            tr("{file} may be any of {bills}. Say which with --bill.", file=place, bills=", ".join(best))
        )
    return next(iter(best), None)


def _figures(source: Source, subject: Row, name: str, table: FoundTable) -> Iterator[Figure]:
    layout, parties = table.layout, Parties([subject])
    who = [column for column in _WHO if column in table.columns]
    # Branches share a BIN, so an id that is the subject's goes before it.
    by_id = {number for number, texts in table.lines if texts.get("subject_id") == subject["subject_id"]}
    named = {number for number, texts in table.lines if not who or any(parties.matching(texts[each]) for each in who)}
    theirs, ours = table.read(source.connection, by_id or named), _ours(source, subject, layout)
    titles = {column.name: column.headings()[-1] for column in layout.sheet.declared_columns()}
    for item, figure, stated, our, gap in side_by_side(source.connection, theirs, ours, _keys(layout), table.figures):
        yield Figure(name, item, figure, titles[figure], stated, our, gap)
