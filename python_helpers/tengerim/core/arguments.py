"""Takes a Python caller's arguments in any of their usual forms."""

import os
from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month, parse_day
from tengerim.language.messages import tr
from tengerim.language.terms import Language

AnyMonth = Month | date | str
AnyPath = str | os.PathLike[str]


def as_month(month: AnyMonth) -> Month:
    try:
        return Month.of(month) if isinstance(month, date) else Month.parse(str(month))
    except ValueError as error:
        raise TengerimError(str(error)) from None


def as_language(language: str) -> Language:
    if language not in tuple(Language):
        raise TengerimError(tr("{setting} is one of {values}", setting="language", values=", ".join(Language)))
    return Language(language)


def as_day(day: date | str | None) -> date | None:
    try:
        return day.date() if isinstance(day, datetime) else parse_day(day) if isinstance(day, str) else day
    except ValueError as error:
        raise TengerimError(str(error)) from None


def as_names(names: Sequence[str]) -> list[str]:
    """One name is not a sequence of letters."""
    return [names] if isinstance(names, str) else list(dict.fromkeys(names))


def as_paths(paths: AnyPath | Sequence[AnyPath]) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))


def as_version(number: int | str | None) -> int | None:
    if number is not None and not (str(number).isdecimal() and int(number) > 0):
        raise TengerimError(tr("{text} is not a version's number", text=repr(number)))
    return None if number is None else int(number)
