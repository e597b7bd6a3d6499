"""The settlement's warnings and the checks, worded in each of the page's languages."""

import re
from collections.abc import Callable, Collection
from functools import partial

from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, rows
from tengerim.language.catalogues import speaking
from tengerim.language.messages import marked, shown, tr, translated
from tengerim.language.terms import Language
from tengerim.quality.doubts import listed_open
from tengerim.report.queries import warnings_query
from tengerim.workflows.editions import Source

# Changed rules and a market that is not whole bear on every bill.
_OF_SUBJECT = """
    subject_id = $subject
    or code in ('rule_changed', 'part_of_market')
    or (subject_id is null and object_id in (
        select object_id from marts.fct_object_hours where month = $month and subject_id = $subject
    ))
"""
_IDS_OF_OTHERS = """
    select subject_id as id from marts.dim_subjects where month = $month and subject_id != $subject
    union
    select object_id from marts.fct_object_hours where month = $month
    group by object_id having not bool_or(subject_id = $subject)
"""
_GENERIC_WORDS = {
    "unique_key": marked("No row of this table is there twice."),
    "key_not_null": marked("Every row of this table says what it is about."),
    "relationships": marked("Every id in this table is a known one."),
    "accepted_values": marked("Every code in this table is a known one."),
}
_GENERIC = re.compile(f"({'|'.join(_GENERIC_WORDS)})_(.*)")


def read_warnings(connection: Connection, month: Month, subject_id: str | None) -> list[Row]:
    """With a subject, only those that concern it, and with no id of another subject or its objects in their words."""
    if subject_id is None:
        return [_worded(row) for row in rows(connection, warnings_query(), {"month": month.first_day})]
    parameters = {"month": month.first_day, "subject": subject_id}
    ids = sorted((re.escape(row["id"]) for row in rows(connection, _IDS_OF_OTHERS, parameters)), key=len, reverse=True)
    hide = partial(re.compile(rf"(?<!\w)(?:{'|'.join(ids)})(?!\w)").sub, "…") if ids else str
    own = [_worded(row) for row in rows(connection, warnings_query(_OF_SUBJECT), parameters)]
    unnamed = {"subject_id": None, "source_file": None, "source_row": None}
    return [row | unnamed | {"message": {key: hide(text) for key, text in row["message"].items()}} for row in own]


def read_open_doubts(source: Source, subject_id: str | None) -> dict[str, str] | None:
    """The lines of a draft's open doubts. A subject's page names only the codes of its own, and counts the others."""
    if not source.open_doubts:
        return None
    if subject_id is None:
        return _in_each_language(lambda: "\n".join(listed_open(source.open_doubts)))
    own = [doubt for doubt in source.open_doubts if doubt.subject_id == subject_id or source.stamp.is_own]
    # A message may name another party's meter.
    names = [
        f"{doubt.code}: {doubt.object_id}" if doubt.object_id and doubt.subject_id == subject_id else doubt.code
        for doubt in own
    ]
    others = len(source.open_doubts) - len(own)
    return _in_each_language(
        lambda: "\n".join(names + [tr("Doubts about other data: {count}", count=others)] * bool(others))
    )


def worded_checks(checks: list[Row], marts: Collection[str]) -> list[Row]:
    """dbt's generic tests have no description, so each is worded by its kind. `about` is its table or its name."""
    worded, marts = [], sorted(marts, key=len, reverse=True)
    for row in checks:
        generic = None if row["description"] else _GENERIC.match(row["name"])
        text = _GENERIC_WORDS[generic[1]] if generic else row["description"] or marked("A check of the team's own.")
        about = next((mart for mart in marts if generic and f"{generic[2]}_".startswith(f"{mart}_")), row["name"])
        worded.append(row | {"description": _in_each_language(partial(translated, text)), "about": about})
    return worded


def _worded(warning: Row) -> Row:
    wording = warning.pop("wording", None)
    return warning | {"message": _in_each_language(partial(shown, warning["message"], wording))}


def _in_each_language(word: Callable[[], str]) -> dict[str, str]:
    texts = {}
    for language in Language:
        with speaking(language):
            texts[language.value] = word()
    return texts
