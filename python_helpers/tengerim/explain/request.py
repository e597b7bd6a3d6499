"""Finds the subject that a user means."""

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, rows
from tengerim.intake.values.words import fold, nearest
from tengerim.language.messages import tr

_CANDIDATES_SHOWN = 10


def find_subject(connection: Connection, month: Month, wanted: str) -> Row:
    """By its id, its BIN, its name, or a part of its name that no other has."""
    query = "select subject_id, bin, name from marts.dim_subjects where month = ? order by subject_id"
    subjects = rows(connection, query, [month.first_day])
    folded = fold(wanted)
    found = (
        [subject for subject in subjects if subject["subject_id"] == wanted]
        or [subject for subject in subjects if folded and folded in (fold(text or "") for text in subject.values())]
        # A few digits are more likely a mistyped id than a part of a name.
        or [subject for subject in subjects if _is_word(folded) and folded in fold(subject["name"] or "")]
    )
    if len(found) == 1:
        return found[0]
    if found:
        heading = tr("{count} subjects match {subject}. Give the id of one:", count=len(found), subject=wanted)
        lines = [f"  {subject['subject_id']}, {subject['name']}" for subject in found[:_CANDIDATES_SHOWN]]
        raise TengerimError("\n".join([heading, *lines]))
    names = [text for subject in subjects for text in subject.values() if text]
    missing = tr("There is no subject {subject} in {month}.", subject=wanted, month=month)
    if close := nearest(wanted, names, at_least=0.5):
        raise TengerimError(f"{missing} {tr('The nearest is {name}.', name=close)}")
    raise TengerimError(f"{missing} {tr('marts.dim_subjects lists their ids.')}")


def _is_word(text: str) -> bool:
    return sum(map(str.isalpha, text)) >= 3
