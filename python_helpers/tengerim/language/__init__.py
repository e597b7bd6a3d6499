"""The market's words in Russian, Kazakh and English, shared by the documents and the report.

`terms.csv` translates the codes that a mart's column holds; its vocabulary is that column's name. `columns.csv` gives
columns their titles and units. Kazakh terms follow order 87 wherever it has one.
"""

import csv
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path

from tengerim.months import Month
from tengerim.project import read_seed


class Language(StrEnum):
    RU = "ru"
    KK = "kk"
    EN = "en"


@dataclass(frozen=True)
class Words:
    """One text in the three languages."""

    ru: str
    kk: str
    en: str

    def of(self, language: Language) -> str:
        return str(getattr(self, language))


_MONTH = Words("{name} {year} года", "{year} жылғы {name}", "{name} {year}")


@cache
def vocabularies() -> dict[str, dict[str, Words]]:
    """Each vocabulary's codes with their words, such as `vocabularies()["direction"]["up"]`."""
    found = {"region": {row["region"]: _words(row, "name_") for row in read_seed("common", "regions")}}
    for row in _read("terms.csv"):
        found.setdefault(row["vocabulary"], {})[row["code"]] = _words(row)
    return found


def term(vocabulary: str, code: str, language: Language) -> str:
    """A code that has no words, such as a temporary zone's name, stays as it is."""
    words = vocabularies()[vocabulary].get(code)
    return words.of(language) if words else code


@cache
def column_titles() -> dict[str, Words]:
    return {row["column"]: _words(row) for row in _read("columns.csv")}


@cache
def column_units() -> dict[str, str]:
    """The code in the vocabulary `unit` of each titled column that has one."""
    return {row["column"]: row["unit"] for row in _read("columns.csv") if row["unit"]}


def month_name(month: Month, language: Language) -> str:
    """In Russian it reads alone and after «за»: сентябрь 2026 года."""
    return _MONTH.of(language).format(name=term("month", str(month.number), language), year=month.year)


def _words(row: dict[str, str], prefix: str = "") -> Words:
    return Words(*(row[f"{prefix}{language}"] for language in Language))


def _read(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
