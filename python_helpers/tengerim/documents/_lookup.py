"""Finds what a user names in an edition of a month."""

from tengerim._wording import tr
from tengerim.documents.source import Source
from tengerim.errors import TengerimError
from tengerim.intake.words import nearest
from tengerim.sql import Row, rows


def one_of(source: Source, mart: str, column: str, wanted: str) -> Row:
    """A row of the mart with that value, or a refusal that names the nearest."""
    query = f"select distinct on ({column}) * from marts.{mart} where month = ?"
    known = {row[column]: row for row in rows(source.connection, query, [source.stamp.month.first_day])}
    if wanted not in known:
        raise TengerimError(
            tr(
                "There is no {column} {wanted} in {edition}. The nearest is {nearest}.",
                column=column,
                wanted=wanted,
                edition=str(source.stamp),
                nearest=nearest(wanted, known),
            )
        )
    return known[wanted]
