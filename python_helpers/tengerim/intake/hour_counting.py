"""A file whose hours include neither 0 nor 24 does not show how it counts them. The other files may."""

from collections.abc import Sequence

from tengerim.errors import Fault
from tengerim.intake.findings import Findings
from tengerim.intake.landing import Landed
from tengerim.sql import scalar


def check_hour_counting(findings: Findings, landed: Sequence[Landed]) -> None:
    from_zero = [place for each in landed for place, hours in each.places.items() if hours and hours.counted_from == 0]
    if not from_zero:
        return
    findings.note(f"Hours run from 0 and are read as 1 to 24 in: {'; '.join(from_zero)}.")
    assumed, from_one = [], []
    for each in landed:
        for place, hours in each.places.items():
            last = None if hours else _last_hour(findings, each)
            if hours.is_assumed if hours else last not in (None, 24):
                assumed.append((each, place))
            elif hours.counted_from == 1 if hours else last == 24:
                from_one.append(each)
    for each, place in assumed:
        # The files of the same table say more than those of others.
        siblings = [other for other in landed if other.file.entry == each.file.entry]
        zero_nearby = [name for other in siblings for name in other.places if name in from_zero]
        if zero_nearby or not from_one:
            cause = (
                f"is ambiguous: its hours include neither 0 nor 24, and {(zero_nearby or from_zero)[0]} counts from 0. "
                "Write them as spans, such as 6-7"
            )
            findings.refuse(Fault(place, None, "hour", cause), each.file.tables)
        else:
            findings.note(f"{place}: its hours include neither 0 nor 24, and are taken to run from 1 to 24.")


def _last_hour(findings: Findings, landed: Landed) -> int | None:
    table = landed.file.tables[0]
    hours = ", ".join(column.sql for column in table.columns if column.role == "hour")
    query = f"select max(greatest({hours})) from {table.sql} where source_file = ?"
    return scalar(findings.connection, query, [landed.file.name]) if hours else None
