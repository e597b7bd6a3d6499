"""A subject's hour or month, explained."""

from dataclasses import dataclass
from datetime import date

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.engine.session import Session
from tengerim.explain import Explanation, explain_hour, explain_month
from tengerim.explain.request import find_subject
from tengerim.explain.scope import scope_of
from tengerim.language.messages import tr
from tengerim.workflows.figures import open_figures


@brief
@dataclass(frozen=True)
class Explained:
    """`version` is None for a draft's figures. As text, it is what the command prints."""

    subject_id: str
    name: str | None
    month: Month
    day: date | None
    hour: int | None
    version: int | None
    cautions: list[str]
    explanations: list[Explanation]

    def __str__(self) -> str:
        rounding = tr("Results are rounded to the places shown, with ties away from zero.")
        body = "\n\n".join(map(str, self.explanations)) or tr("The subject has nothing to settle in that period.")
        return "\n".join([self._heading(), *self.cautions, rounding, "", body])

    def _heading(self) -> str:
        when = str(self.month)
        if self.hour:
            clock = f"{self.hour - 1:02}:00-{self.hour:02}:00"
            when = tr("{day}, hour {hour} ({clock} at UTC+1)", day=self.day, hour=self.hour, clock=clock)
        names = {"subject_id": self.subject_id, "name": self.name, "when": when}
        if self.version is None:
            return tr("{subject_id}, {name}: {when}, from the draft.", context=None, **names)
        return tr(
            "{subject_id}, {name}: {when}, from the published version {number}.",
            context=None,
            number=self.version,
            **names,
        )


def explain(
    session: Session, subject: str, month: Month | None, day: date | None, hour: int | None, draft: bool | None
) -> Explained:
    month = period_of(month, day, hour)
    with open_figures(session, month, draft) as (connection, version):
        found, scope = find_subject(connection, month, subject), scope_of(connection, month)
        subject_id = found["subject_id"]
        if day and scope.through_date and day > scope.through_date:
            raise TengerimError(tr("The draft is partial: it holds the days through {day}.", day=scope.through_date))
        if day and hour:
            explanations = explain_hour(connection, subject_id, day, hour)
        else:
            explanations = explain_month(connection, subject_id, month)
    return Explained(subject_id, found["name"], month, day, hour, version, scope.cautions(), explanations)


def period_of(month: Month | None, day: date | None, hour: int | None) -> Month:
    if (day is None) != (hour is None):
        raise TengerimError(tr("--date and --hour go together."))
    if hour is not None and hour not in range(1, 25):
        raise TengerimError(tr("An hour is a number from 1 to 24, not {hour}.", hour=repr(hour)))
    if day and month and Month.of(day) != month:
        raise TengerimError(tr("{day} is not in {month}.", day=day, month=month))
    if period := Month.of(day) if day else month:
        return period
    raise TengerimError(tr("Give --date and --hour, or --month."))
