"""One statement against one edition of a month."""

from dataclasses import dataclass
from pathlib import Path

from tengerim.documents.source import Source
from tengerim.errors import TengerimError
from tengerim.explain.balancing import explain_hour
from tengerim.intake.words import nearest
from tengerim.reconcile.comparison import Comparison, compare
from tengerim.reconcile.form import read_form
from tengerim.reconcile.statement import land_statement
from tengerim.sql import Row, rows

_NO_TRADE = "We have no imbalance and no line for the subject in this hour."


@dataclass(frozen=True)
class Reconciliation:
    """`derivations` are the lines that explain our figures in each hour that differs."""

    source: Source
    file: Path
    subject: Row
    zone: str | None
    comparison: Comparison
    derivations: dict[int, list[str]]

    @property
    def is_clean(self) -> bool:
        return not self.comparison.hours and not self.comparison.wrong_totals


def reconcile_statement(
    source: Source, file: Path, subject_id: str, *, zone: str | None = None, sheet: str | None = None
) -> Reconciliation:
    connection, month = source.connection, source.stamp.month
    subject = _one_of(source, "dim_subjects", "subject_id", subject_id)
    if zone:
        _one_of(source, "fct_zone_hours", "zone", zone)
    if not file.is_file():
        raise TengerimError(f"There is no file {file}.")
    form = read_form(file, month.days * 24, sheet)
    land_statement(connection, form, subject["bin"], month)
    comparison = compare(connection, form, subject_id, month, zone)
    derivations = {}
    for hour in comparison.hours:
        explanations = explain_hour(connection, subject_id, hour["operating_date"], hour["hour"])
        derivations[hour["month_hour"]] = [line for part in explanations for line in part.lines()] or [_NO_TRADE]
    return Reconciliation(source, file, subject, zone, comparison, derivations)


def _one_of(source: Source, mart: str, column: str, wanted: str) -> Row:
    query = f"select distinct on ({column}) * from marts.{mart} where month = ?"
    known = {row[column]: row for row in rows(source.connection, query, [source.stamp.month.first_day])}
    if wanted not in known:
        raise TengerimError(
            f"There is no {column} {wanted} in {source.stamp}. The nearest is {nearest(wanted, known)}."
        )
    return known[wanted]
