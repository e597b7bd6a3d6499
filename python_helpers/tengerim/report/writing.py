"""Puts the figures, the scripts and Plotly into one file."""

import csv
import hashlib
import json
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from tengerim.core.files import earlier_name, keep_access, written_aside
from tengerim.core.results import brief
from tengerim.core.sql import rows
from tengerim.documents.file_names import file_stems
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.language.terms import Language, column_titles, month_name, vocabularies, words
from tengerim.report.figures import read_figures
from tengerim.report.packing import compress
from tengerim.workflows.editions import Source, one_of
from tengerim.workflows.stamp import Stamp

PAGE = Path(__file__).with_name("page")
_SHARED_SCRIPTS = ("text", "place", "elements", "packing", "charts")
_MONTH_SCRIPTS = ("market", "registry", "buyer", "review", "costs", "bill", "own", "picker", "month")


@brief
@dataclass(frozen=True)
class Report:
    stamp: Stamp
    path: Path


def write_report(session: Session, source: Source, language: Language, subject_id: str | None = None) -> Path:
    """Replaces the earlier page of that month, language and subject. A draft's page never replaces a published one."""
    stamp = source.stamp
    target = session.home.reports / f"{stamp.month}{'-draft' if stamp.is_draft else ''}-{language}.html"
    if subject_id is not None:
        one_of(source, "dim_subjects", "subject_id", subject_id)
        ids = rows(source.connection, "select distinct subject_id from marts.dim_subjects")
        target = (
            session.home.reports
            / "subjects"
            / f"{file_stems([row['subject_id'] for row in ids])[subject_id]}_{target.name}"
        )
    headings = {each: (month_name(stamp.month.first_day, each), stamp.mark(each)) for each in Language}
    return write_page(session, target, read_figures(session, source, subject_id), _MONTH_SCRIPTS, headings, language)


def write_page(
    session: Session,
    target: Path,
    figures: Mapping[str, object],
    scripts: Sequence[str],
    headings: Mapping[Language, tuple[str, str]],
    language: Language,
) -> Path:
    """`headings` are the period and the mark of which figures these are, in each language."""
    page = _render(figures, scripts, headings, language).encode("utf-8")
    with written_aside(target) as aside:
        aside.write_bytes(page + _checksum(page))
        if target.exists() and not is_untouched_page(target):
            kept = target.rename(earlier_name(target, target.suffix))
            keep_access(kept, aside)
            session.progress.note(tr("The earlier page may have been edited, and was moved to {path}.", path=kept))
    return target


def is_untouched_page(path: Path) -> bool:
    content = path.read_bytes()
    page = content[: -len(_checksum(b""))]
    return content == page + _checksum(page)


def _checksum(page: bytes) -> bytes:
    """The page's last line."""
    return f"\n<!-- sha256 {hashlib.sha256(page).hexdigest()} -->\n".encode()


def plotly_file() -> Path:
    """The one file of that package that is used. Nothing of it is imported."""
    return Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))


def _render(
    figures: Mapping[str, object],
    scripts: Sequence[str],
    headings: Mapping[Language, tuple[str, str]],
    language: Language,
) -> str:
    plotly = plotly_file().read_text(encoding="utf-8")
    script = "\n".join(['"use strict";', *(_read(f"{name}.js") for name in (*_SHARED_SCRIPTS, *scripts, "app"))])
    words = {each.value: page_words(each) | {"month": month, "mark": mark} for each, (month, mark) in headings.items()}
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(_read("page.html"))
    return template.render(
        language=language.value,
        words=words[language],
        allowed_scripts=[_digest(script), _digest(plotly)],
        style=_read("page.css"),
        script=script,
        figures=_script_json(figures),
        languages=_script_json(words),
        plotly_notice=plotly.partition("*/")[0].strip("/*\n"),
        plotly=compress(plotly.encode("utf-8")),
    )


def _read(name: str) -> str:
    return (PAGE / name).read_text(encoding="utf-8")


def _digest(script: str) -> str:
    return b64encode(hashlib.sha256(script.encode("utf-8")).digest()).decode("ascii")


def _script_json(value: object) -> str:
    """With no `<` in it, no name can end the element that holds it."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=_exact).replace("<", "\\u003c")


def _exact(value: Decimal | date) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else value.isoformat()


@cache
def page_words(language: Language) -> dict[str, Any]:
    """The page's words in one language: the columns' titles, with `words.csv` adding to them and shortening some."""
    with Path(__file__).with_name("words.csv").open(encoding="utf-8", newline="") as file:
        own = {row["key"]: words(row["en"], context=f"page.{row['key']}").of(language) for row in csv.DictReader(file)}
    return {
        "phrases": {column: title.of(language) for column, title in column_titles().items()} | own,
        "terms": {
            vocabulary: {code: name.of(language) for code, name in codes.items()}
            for vocabulary, codes in vocabularies().items()
        },
    }
