"""Lands the centre's statement as the input `stated_hours`, from which an own month takes the prices that it lacks."""

from collections.abc import Sequence
from pathlib import Path

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.files import sha256_of
from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, insert_rows, packaged_sql, rows, scalar
from tengerim.language.messages import tr
from tengerim.reconcile.form import Form, read_form
from tengerim.reconcile.statement import bins_in, land_statement

# A pool's members are billed by their provider, so it is the provider's statement that prices them.
_BILLED = """
    select subject_id, bin, subject_id in (select provider_id from raw.provider_contracts) as is_provider,
        subject_id in (select subject_id from raw.objects) as has_objects
    from raw.subjects order by subject_id
"""


def land_statements(files: Sequence[Path], month: Month, connection: Connection) -> None:
    for file in files:
        if not file.is_file():
            raise _refusal(file, tr("no such file"))
        form = read_form(file, month.days * 24)
        subject = _whose(form, file, rows(connection, _BILLED))
        if scalar(connection, "select count(*) from raw.stated_hours where subject_id = ?", [subject["subject_id"]]):
            raise _refusal(file, tr("is a second statement of {subject}; give only one", subject=subject["subject_id"]))
        # A cursor's temporary tables go with it.
        with connection.cursor() as own:
            land_statement(own, form, subject["bin"], month)
            lines = rows(own, packaged_sql("tengerim.reconcile", "stated_hours"), {"month": month.first_day})
        places = {cell.hour: cell.row for cell in form.cells}
        whose = {"subject_id": subject["subject_id"], "source_file": file.name}
        stated = [{"source_row": places[line.pop("month_hour")], **whose, **line} for line in lines]
        insert_rows(connection, "raw.stated_hours", stated)
        connection.execute("delete from raw.stated_hours where date > (select through from raw.run)")
        facts = ["stated_hours", file.name, sha256_of(file), file.stat().st_size, len(stated)]
        connection.execute("insert into raw.files values (?, ?, ?, ?, ?)", facts)


def _whose(form: Form, file: Path, subjects: Sequence[Row]) -> Row:
    """By the BIN in its title. Without one, it is the folder's one provider's, or its one subject's."""
    bins = {found for _, _, found in bins_in(form)}
    named = [each for each in subjects if each["bin"] in bins] or subjects
    for candidates in (named, *([each for each in named if each[mark]] for mark in ("is_provider", "has_objects"))):
        if len(candidates) == 1:
            return candidates[0]
    raise _refusal(file, tr("does not say whose it is; put that subject's BIN into its title, as «БИН 123456789012»"))


def _refusal(file: Path, cause: str) -> InputRefusedError:
    return InputRefusedError([Fault(file.name, None, None, cause)])
