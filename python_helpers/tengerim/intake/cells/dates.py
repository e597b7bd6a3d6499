"""Days, months and moments."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from tengerim.intake.cells import Bad

_MARKET_OFFSET = timedelta(hours=1)
_EXCEL_EPOCH = datetime.combine(date(1899, 12, 30), time())
# 1954 to 2119: a smaller or larger number in a date column is something else.
_SERIALS = range(20_000, 80_000)
_FIRST_YEAR = 1900

_MONTH_NAMES = (
    "jan|янв|қаң", "feb|фев|ақп", "mar|мар|нау", "apr|апр|сәу", "may|ма[йя]|мам", "jun|июн|мау",
    "jul|июл|шіл", "aug|авг|там", "sep|сен|қыр", "oct|окт|қаз", "nov|ноя|қар", "dec|дек|жел",
)  # fmt: skip
_NAME = r"(?P<name>[^\W\d_]{3,10})\.?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_YEAR_WORD = re.compile(r"\s*(?:г|года?|ж|жыл)\.?$")
_TIME = re.compile(
    r"(?:t|,?\s+)(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r"\s*(?P<half>[ap]m)?\s*(?P<offset>z|utc|(?:utc)?(?P<sign>[+-])(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?)?$"
)
_SERIAL = re.compile(r"(\d{5})(?:[.,](\d+))?")
_EITHER_ORDER = re.compile(rf"(?P<first>\d\d?)([/-])(?P<second>\d\d?)\2{_YEAR}")
_DAYS = tuple(
    map(
        re.compile,
        (
            r"(?P<year>\d{4})([-./])(?P<month>\d\d?)\2(?P<day>\d\d?)",
            r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
            rf"(?P<day>\d\d?)\.(?P<month>\d\d?)\.{_YEAR}",
            rf"(?P<day>\d\d?)[-. ]{_NAME}[-, ]*{_YEAR}",
            rf"{_NAME} (?P<day>\d\d?),? (?P<year>\d{{4}})",
        ),
    )
)
_MONTHS = tuple(
    map(
        re.compile,
        (
            r"(?P<year>\d{4})[-./](?P<month>\d\d?)",
            r"(?P<year>\d{4})(?P<month>\d\d)",
            r"(?P<month>\d\d?)[-./](?P<year>\d{4})",
            rf"{_NAME}[-, ]*{_YEAR}",
        ),
    )
)
_NOT_A_DATE = Bad("is not a date; write it as YYYY-MM-DD or DD.MM.YYYY")
_NOT_A_MONTH = Bad("is not a month; write it as YYYY-MM")
_AMBIGUOUS = Bad("is ambiguous: the day or the month may come first. Write it as YYYY-MM-DD or DD.MM.YYYY")


@dataclass(frozen=True)
class _Moment:
    local: datetime
    has_time: bool
    offset: timedelta | None = None


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """What a file's dates such as 30/09/2026 show. None where they show nothing, or both."""
    orders = set()
    for text in texts:
        if (match := _EITHER_ORDER.match(text)) and (match.end() == len(text) or not text[match.end()].isdigit()):
            orders |= {name == "first" for name in ("first", "second") if int(match[name]) > 12}
    return orders.pop() if len(orders) == 1 else None


def read_date(text: str, day_first: bool | None = None) -> date | Bad:
    moment = _moment(text, day_first)
    if isinstance(moment, Bad):
        return moment
    return moment.local.date() if moment.local.time() == time() else Bad("has a time of day where a date is expected")


def read_month(text: str, day_first: bool | None = None) -> date | Bad:
    """The month's first day, which is also what a spreadsheet makes of a month typed into it."""
    for pattern in _MONTHS:
        if match := pattern.fullmatch(_normal(text)):
            return _day({"day": "1", **match.groupdict()}) or _NOT_A_MONTH
    day = read_date(text, day_first)
    return day if day == _AMBIGUOUS or (isinstance(day, date) and day.day == 1) else _NOT_A_MONTH


def read_timestamp(text: str, day_first: bool | None = None, *, needs_time: bool = True) -> datetime | Bad:
    """The moment at UTC+1, the market's time, which is also assumed where the text has no offset."""
    moment = _moment(text, day_first)
    if moment == _AMBIGUOUS:
        return _AMBIGUOUS
    if isinstance(moment, Bad) or (needs_time and not moment.has_time):
        return Bad("is not a date with a time; write it as YYYY-MM-DD HH:MM:SS")
    if moment.offset is None:
        return moment.local
    try:
        return moment.local - moment.offset + _MARKET_OFFSET
    except OverflowError:
        return _NOT_A_DATE


def _normal(text: str) -> str:
    return _YEAR_WORD.sub("", " ".join(text.lower().split()))


def _moment(text: str, day_first: bool | None) -> _Moment | Bad:
    text = _normal(text)
    if (serial := _SERIAL.fullmatch(text)) and int(serial[1]) in _SERIALS:
        seconds = round(float(f"0.{serial[2] or 0}") * 86_400)
        return _Moment(_EXCEL_EPOCH + timedelta(int(serial[1]), seconds), has_time=True)
    clock = _TIME.search(text)
    day = _calendar_day(_normal(text[: clock.start()]) if clock else text, day_first)
    if isinstance(day, Bad):
        return day
    if clock is None:
        return _Moment(datetime.combine(day, time()), has_time=False)
    hour = int(clock["hour"])
    if clock["half"] and hour <= 12:
        hour = hour % 12 + 12 * (clock["half"] == "pm")
    try:
        of_day = time(hour, int(clock["minute"]), int(clock["second"] or 0), int(f"{clock['fraction'] or '':0<6}"[:6]))
    except ValueError:
        return _NOT_A_DATE
    offset = timedelta(hours=int(clock["hours"] or 0), minutes=int(clock["minutes"] or 0))
    signed = -offset if clock["sign"] == "-" else offset
    return _Moment(datetime.combine(day, of_day), has_time=True, offset=signed if clock["offset"] else None)


def _calendar_day(text: str, day_first: bool | None) -> date | Bad:
    for pattern in _DAYS:
        if match := pattern.fullmatch(text):
            return _day(match.groupdict()) or _NOT_A_DATE
    match = _EITHER_ORDER.fullmatch(text)
    # 26-09-01 may start with the year as well.
    if match is None or (match[2] == "-" and len(match["year"]) == 2):
        return _NOT_A_DATE
    first, second, year = match["first"], match["second"], match["year"]
    readings = {
        True: _day({"day": first, "month": second, "year": year}),
        False: _day({"day": second, "month": first, "year": year}),
    }
    days = {day for order, day in readings.items() if day and day_first in (order, None)}
    return _AMBIGUOUS if len(days) > 1 else days.pop() if days else _NOT_A_DATE


def _day(parts: dict[str, str]) -> date | None:
    if "name" in parts:
        month = next((number for number, start in enumerate(_MONTH_NAMES, 1) if re.match(start, parts["name"])), 0)
    else:
        month = int(parts["month"])
    year = int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0)
    try:
        return date(year, month, int(parts["day"])) if year >= _FIRST_YEAR else None
    except ValueError:
        return None
