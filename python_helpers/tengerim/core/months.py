"""The settlement period, and the clocks that its hours are told by."""

import calendar
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

from tengerim.language.messages import tr
from tengerim.project import read_seed

_OFFSETS = {row["clock"]: int(row["utc_offset_hours"]) for row in read_seed("common", "clocks")}
# Hours ahead of UTC.
MARKET_OFFSET, ASTANA_OFFSET = _OFFSETS["market"], _OFFSETS["astana"]


@dataclass(frozen=True, order=True)
class Month:
    year: int
    number: int

    @classmethod
    def parse(cls, text: str) -> "Month":
        if not re.fullmatch(r"[1-9][0-9]{3}-(0[1-9]|1[0-2])", text):
            raise ValueError(tr("{text} is not a month; write it as YYYY-MM, such as 2026-09", text=repr(text)))
        return cls(int(text[:4]), int(text[5:]))

    @classmethod
    def of(cls, day: date) -> "Month":
        return cls(day.year, day.month)

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    @property
    def last_day(self) -> date:
        return date(self.year, self.number, self.days)

    @property
    def days(self) -> int:
        return calendar.monthrange(self.year, self.number)[1]

    def plus(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def months_since(self, earlier: "Month") -> int:
        return (self.year - earlier.year) * 12 + self.number - earlier.number

    def __str__(self) -> str:
        return f"{self.year:04}-{self.number:02}"


def parse_day(text: str) -> date:
    for form in ("%Y-%m-%d", "%d.%m.%Y"):
        with suppress(ValueError):
            return datetime.strptime(text, form).date()  # noqa: DTZ007
    raise ValueError(tr("{text} is not a date; write it as 2026-09-15 or 15.09.2026", text=repr(text)))


def astana_day(moment: datetime) -> date:
    return (moment.astimezone(UTC) + timedelta(hours=ASTANA_OFFSET)).date()


def today() -> date:
    """In Astana, whatever the machine's time zone."""
    return astana_day(datetime.now(UTC))
