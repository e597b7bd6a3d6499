"""Sets the figures of a table in a file beside those of the same sheet of ours."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tengerim.core.sql import Connection, Row, packaged_sql
from tengerim.language.terms import Words

_RUSSIAN_DATE = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})")
_MIDNIGHT = " 00:00:00"


@dataclass(frozen=True)
class Figure:
    """`item` is the day, object or member that it is of, or empty. A side that has no such figure has None."""

    bill: str
    item: str
    name: str
    title: Words
    theirs: Decimal | None
    ours: Decimal | None
    difference: Decimal


def side_by_side(
    connection: Connection, theirs: Sequence[Row], ours: Sequence[Row], keys: Sequence[str], names: Sequence[str]
) -> list[tuple[str, str, Decimal | None, Decimal | None, Decimal]]:
    """Item, figure, theirs, ours and the difference."""
    lists: dict[str, list[str | None]] = {}
    for side, found in (("their", theirs), ("our", ours)):
        cells = [(row, name) for row in found for name in names]
        lists[f"{side}_items"] = [", ".join(_key(row[key]) for key in keys) for row, _ in cells]
        lists[f"{side}_figures"] = [name for _, name in cells]
        lists[f"{side}_values"] = [None if row[name] is None else f"{Decimal(row[name]):f}" for row, name in cells]
    return connection.execute(packaged_sql("tengerim.reconcile", "figures"), lists).fetchall()


def _key(value: object) -> str:
    text = str(value).removesuffix(_MIDNIGHT)
    return "-".join(match.groups()[::-1]) if (match := _RUSSIAN_DATE.fullmatch(text)) else text
