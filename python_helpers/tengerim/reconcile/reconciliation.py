"""One statement against one edition of a month."""

from dataclasses import dataclass, field
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.results import brief
from tengerim.core.sql import Row, rows
from tengerim.explain.balancing import explain_hour
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.parties import Parties
from tengerim.quality.doubts import Doubt
from tengerim.reconcile.bills import BillCheck, check_bills
from tengerim.reconcile.comparison import Comparison, compare
from tengerim.reconcile.form import NoFormError, read_form
from tengerim.reconcile.members import Member, members_behind
from tengerim.reconcile.statement import land_statement
from tengerim.workflows.editions import Source, one_of
from tengerim.workflows.stamp import Stamp


@brief
@dataclass(frozen=True)
class Reconciliation:
    """`differences` has a row for each figure that differs, and `doubts` the open ones of a draft.

    `derivations` are the lines that explain our figures in the hours that differ, or in the largest of them.
    `members` are those of its pool that are behind a difference in volumes.
    """

    stamp: Stamp
    file: Path
    subject: Row
    zone: str | None
    comparison: Comparison
    differences: list[Row]
    derivations: dict[int, list[str]]
    doubts: list[Doubt]
    members: list[Member] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not self.comparison.hours and not self.comparison.wrong_totals


def reconcile(
    source: Source,
    ledger: Ledger,
    file: Path,
    subject: str,
    *,
    zone: str | None,
    sheet: str | None,
    bill: str | None,
    explained: int | None,
) -> Reconciliation | BillCheck:
    """The file is appendix 9 if it has that form's header, and else any of `BILLS`."""
    _require_whole_or_own(source)
    named = _subject(source, subject)
    if not file.is_file():
        raise TengerimError(tr("There is no file {file}.", file=file))
    refusal = TengerimError(tr("{file} has no table of the bill {bill}.", file=file.name, bill=bill))
    if not bill:
        try:
            return reconcile_statement(source, file, named["subject_id"], zone=zone, sheet=sheet, explained=explained)
        except NoFormError as error:
            refusal = error
    if checked := check_bills(source, ledger, file, named, bill, sheet):
        return checked
    raise refusal


def _subject(source: Source, text: str) -> Row:
    """By its id, BIN or name."""
    month = source.stamp.month.first_day
    parties = Parties(rows(source.connection, "from marts.dim_subjects where month = ?", [month]))
    return one_of(source, "dim_subjects", "subject_id", parties.one(text) if parties.matching(text) else text)


def reconcile_statement(
    source: Source,
    file: Path,
    subject_id: str,
    *,
    zone: str | None = None,
    sheet: str | None = None,
    explained: int | None = None,
) -> Reconciliation:
    """`explained` limits the derivations to that many of the largest hours."""
    connection, month = source.connection, source.stamp.month
    subject = one_of(source, "dim_subjects", "subject_id", subject_id)
    if zone:
        one_of(source, "fct_zone_hours", "zone", zone)
    form = read_form(file, month.days * 24, sheet)
    land_statement(connection, form, subject["bin"], month)
    comparison = compare(connection, form, subject_id, month, zone)
    return Reconciliation(
        source.stamp,
        file,
        {name: subject[name] for name in ("subject_id", "bin", "name")},
        zone,
        comparison,
        rows(connection, "select * exclude (cause_rank) from differences"),
        _derive(source, subject_id, comparison.largest(explained)),
        list(source.open_doubts),
        members_behind(source, file, subject_id),
    )


def _derive(source: Source, subject_id: str, hours: list[Row]) -> dict[int, list[str]]:
    """Our derivation of each of these hours, in the current language."""
    derivations = {}
    for hour in hours:
        explanations = explain_hour(source.connection, subject_id, hour["operating_date"], hour["hour"])
        lines = [line for part in explanations for line in part.lines()]
        derivations[hour["month_hour"]] = lines or [
            tr("We have no imbalance and no line for the subject in this hour.")
        ]
    return derivations


def _require_whole_or_own(source: Source) -> None:
    """A version of such a month was published with a reason, and so is taken at its word."""
    if source.stamp.is_draft and source.stamp.is_part_of_market:
        raise TengerimError(
            tr(
                "Nothing was compared: the draft of {month} is not the whole market, so its prices are wrong. To check "
                "a statement from your own data, give market_hours in place of zone_hours, border_deviations and "
                "centre_months, and settle again.",
                month=source.stamp.month,
            )
        )
