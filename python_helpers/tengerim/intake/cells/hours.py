"""Hours of the day, in the styles that the market uses. All are read as 1 to 24."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from tengerim.intake.cells import Bad

_CLOCK = r"(\d{1,2})(?:[:.]00(?::00(?:\.0+)?)?)?"
_SPAN = re.compile(rf"{_CLOCK}\s*[-‐‑‒–—−]\s*{_CLOCK}")
_NUMBER = re.compile(r"(\d{1,2})(?:[.,]0+)?")
_TIME = re.compile(r"(?:1899-12-3[01] )?(\d{1,2}):00(?::00(?:\.0+)?)?")
# A spreadsheet stores 24:00 as the first day of its calendar.
_END_OF_DAY = re.compile(r"(?:1899-12-31|1900-01-01)(?: 00:00:00)?")
_SUFFIX = re.compile(r"\s*(?:ч|час|сағ|h)\.?$", re.IGNORECASE)
_NOT_AN_HOUR = Bad("is not an hour; write 1 to 24, or 0-1 to 23-24")


@dataclass(frozen=True)
class Hours:
    """`counted_from` is 0 or 1 where the file's range shows it. `is_assumed` is true where 1 was taken on trust."""

    values: dict[str, int | Bad]
    counted_from: int | None
    is_assumed: bool


def is_hour(text: str) -> bool:
    return _span(text) is not None or _point(text) is not None


def read_hours(texts: Iterable[str], first_and_last: tuple[str, str] | None = None) -> Hours:
    """A span such as 0-1 names its hour. A number or a time starts it in a file that has 0, and else ends it."""
    points = {text: _point(text) for text in texts}
    seen = set(points.values()) - {None}
    counted_from = 1 if 24 in seen else 0 if 0 in seen else None
    zero: int | Bad = 1
    if counted_from == 1:
        zero = Bad("is not an hour in a file that counts them up to 24")
    elif counted_from == 0 and first_and_last and tuple(map(_point, first_and_last)) == (1, 0) and len(seen) == 24:
        zero = Bad("is ambiguous: the hours run from 1 to 23 and then 0. Write the day's last hour as 24")

    def value(text: str, point: int | None) -> int | Bad:
        if point is None:
            return _span(text) or _NOT_AN_HOUR
        return zero if point == 0 else point + (counted_from == 0 and zero == 1)

    values = {text: value(text, point) for text, point in points.items()}
    return Hours(values, counted_from, is_assumed=bool(seen) and counted_from is None)


def _span(text: str) -> int | None:
    if match := _SPAN.fullmatch(_SUFFIX.sub("", text)):
        start, end = int(match[1]), int(match[2])
        if start < 24 and end in (start + 1, (start + 1) % 24):
            return start + 1
    return None


def _point(text: str) -> int | None:
    if _END_OF_DAY.fullmatch(text):
        return 24
    text = _SUFFIX.sub("", text)
    match = _NUMBER.fullmatch(text) or _TIME.fullmatch(text)
    return int(match[1]) if match and int(match[1]) <= 24 else None
