"""The market's words in Russian, Kazakh and English, shared by the documents and the report.

`terms.csv` names the codes that a mart's column holds; its vocabulary is that column's name. `columns.csv` gives
columns their titles and units. Both are in English, and the catalogues translate them.
"""

import csv
import os
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from functools import cache
from pathlib import Path

from tengerim.language.catalogues import ENGLISH, VARIABLE, current_language, translation, users_language
from tengerim.project import read_seed


class Language(StrEnum):
    RU = "ru"
    KK = "kk"
    EN = "en"


def document_language() -> Language:
    """Documents are in Russian unless `--lang` or TENGERIM_LANG names a language."""
    return Language(users_language()) if os.environ.get(VARIABLE) else Language.RU


@dataclass(frozen=True)
class Words:
    """One text in the three languages. Any other language looks `en` up in its catalogue, with `context`."""

    ru: str
    kk: str
    en: str
    context: str | None = field(default=None, compare=False, kw_only=True)

    def of(self, language: Language) -> str:
        return str(getattr(self, language, None) or translation(self.en, language, self.context))


def words(english: str, /, *, context: str | None = None) -> Words:
    """A text of the catalogues, for a document in any language. `context` tells two senses of a word apart."""
    ru, kk = (translation(english, language, context) for language in (Language.RU, Language.KK))
    return Words(ru, kk, english, context=context)


_MONTH = words("{name} {year}")


@cache
def vocabularies() -> dict[str, dict[str, Words]]:
    """Each vocabulary's codes with their words, such as `vocabularies()["direction"]["up"]`."""
    regions = read_seed("common", "regions")
    found = {"region": {row["region"]: Words(row["name_ru"], row["name_kk"], row["name_en"]) for row in regions}}
    for row in _read("terms.csv"):
        found.setdefault(row["vocabulary"], {})[row["code"]] = words(row["en"], context=row["vocabulary"])
    return found


def term(vocabulary: str, code: str, language: Language) -> str:
    """A code that has no words, such as a temporary zone's name, stays as it is."""
    found = vocabularies()[vocabulary].get(code)
    return found.of(language) if found else code


def label(vocabulary: str, code: str) -> str:
    """A code's words in the current language."""
    return term(vocabulary, code, Language(current_language()))


def spoken_term(vocabulary: str, code: str) -> str:
    """A code as a message shows it: itself in English, and its words in the other languages."""
    language = current_language()
    return code if language == ENGLISH else term(vocabulary, code, Language(language))


@cache
def column_titles() -> dict[str, Words]:
    return {row["column"]: words(row["en"], context=f"column.{row['column']}") for row in _read("columns.csv")}


@cache
def column_units() -> dict[str, str]:
    """The code in the vocabulary `unit` of each titled column that has one."""
    return {row["column"]: row["unit"] for row in _read("columns.csv") if row["unit"]}


def month_name(first_day: date, language: Language) -> str:
    """In Russian it reads alone and after «за»: сентябрь 2026 года."""
    return _MONTH.of(language).format(name=term("month", str(first_day.month), language), year=first_day.year)


def _read(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
