"""Leaves other participants' rows of the centre's workbook out of an own month."""

from collections.abc import Collection, Sequence

from tengerim.core.sql import literal
from tengerim.intake.files.folder import InputFile
from tengerim.intake.findings import Findings
from tengerim.intake.layout.centre_workbook import object_rows
from tengerim.intake.notes import Note
from tengerim.language.messages import Sentence

_OWN_BINS = """
    select ltrim(bin, '0') from raw.subjects
    where subject_id in (select subject_id from raw.objects union select subject_id from raw.provider_contracts)
"""


def keep_own_objects(findings: Findings, files: Sequence[InputFile], filled: Collection[str]) -> None:
    """An object is another's only by its BIN, so one that was forgotten in `objects` is still refused."""
    shared = [file for file in files if file.is_shared and not file.query]
    is_own = "market_hours" in filled or ("renewable_contracts" in filled and "zone_hours" not in filled)
    if not (shared and is_own) or findings.unread_tables:
        return
    connection, tables = findings.connection, shared[0].tables
    unknown = f"""
        select distinct object_id from {tables[0].sql}
        where ltrim(object_id, '0') not in (select ltrim(object_id, '0') from raw.objects where object_id is not null)
    """
    if not (unlisted := {each for (each,) in connection.execute(unknown).fetchall()}):
        return
    own = {"", *(each for (each,) in connection.execute(_OWN_BINS).fetchall())}
    owners = {(object_id, bin_.lstrip("0")) for file in shared for object_id, bin_, _, _ in object_rows(file.path)}
    # Where none of the BINs is ours, it is ours that are wrong.
    if not any(bin_ and bin_ in own for _, bin_ in owners):
        return
    others = unlisted & {each for each, _ in owners} - {each for each, bin_ in owners if bin_ in own}
    if others:
        for table in tables:
            findings.drop_rows(table, f"object_id in ({', '.join(map(literal, sorted(others)))})")
        said = Sentence(
            "{file}: objects of other participants are left out: {count}.", file=shared[0].name, count=len(others)
        )
        findings.note(Note("objects_of_others", said, tables, shared[0].name))
