"""Names the members of a pool that are behind a difference in their provider's volumes."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tengerim.core.sql import packaged_sql, rows, scalar
from tengerim.documents.pools import MEMBER_HOURS
from tengerim.language.messages import Sentence
from tengerim.reconcile.figures import side_by_side
from tengerim.reconcile.tables import Layout, find_tables
from tengerim.workflows.editions import Source

_KEYS = ("member_id", "month_hour")
_LAYOUT = Layout(MEMBER_HOURS, ["pooled_kwh"], _KEYS)


@dataclass(frozen=True)
class Member:
    """`reason` is `stated` by the statement's own sheet of members, or inferred as `whole` or `reading`."""

    subject_id: str
    name: str
    reason: str
    hours: int

    def sentence(self) -> Sentence:
        values = {"member": f"{self.name} ({self.subject_id})", "count": self.hours}
        if self.reason == "stated":
            return Sentence("The statement has another volume for {member}. Hours: {count}.", **values)
        if self.reason == "whole":
            return Sentence(
                "The gap is just the imbalance of {member}, left out or counted twice. Hours: {count}.", **values
            )
        return Sentence("The gap is a constant share of the reading of {member}. Hours: {count}.", **values)


def members_behind(source: Source, file: Path, subject_id: str) -> list[Member]:
    """Needs the table `differences`."""
    connection, month = source.connection, source.stamp.month.first_day
    if not scalar(connection, "select count(*) from differences where cause = 'volume'"):
        return []
    found = (
        _stated(source, file, subject_id)
        or connection.execute(packaged_sql("tengerim.reconcile", "suspects"), {"subject": subject_id}).fetchall()
    )
    names = dict(
        connection.execute("select subject_id, name from marts.dim_subjects where month = ?", [month]).fetchall()
    )
    return [Member(member, names.get(member, member), reason, hours) for member, reason, hours in found]


def _stated(source: Source, file: Path, subject_id: str) -> list[tuple[str, str, int]]:
    values = {"month": source.stamp.month.first_day, "subject": subject_id}
    ours = rows(source.connection, f"from ({MEMBER_HOURS.query}) where subject_id = $subject", values)
    tables = [each[""] for each in find_tables(file, {"": _LAYOUT}, None) if each] if ours else []
    theirs = [
        row
        for table in tables
        if set(_KEYS) <= set(table.columns)
        for row in table.read(source.connection, {number for number, _ in table.lines})
    ]
    compared = side_by_side(source.connection, theirs, ours, _KEYS, _LAYOUT.figures) if theirs else []
    counts = Counter(item.rpartition(", ")[0] for item, *_, gap in compared if gap)
    return [(member, "stated", hours) for member, hours in counts.most_common()]
