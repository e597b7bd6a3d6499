"""Plays the story with the same functions that the commands call."""

from dataclasses import dataclass
from pathlib import Path

from tengerim._wording import tr
from tengerim.console import note, step
from tengerim.demo import story
from tengerim.demo._own_month import OwnCheck, check_own_statement
from tengerim.demo.inputs import write_inputs
from tengerim.demo.warehouse import demo_folder, start_afresh
from tengerim.documents.export import export_month
from tengerim.documents.source import open_source
from tengerim.home import Home
from tengerim.language import document_language
from tengerim.ledger.closing import close
from tengerim.ledger.publishing import publish
from tengerim.months import Month
from tengerim.reading import Edition
from tengerim.report.writing import write_report
from tengerim.settlement import settle


@dataclass(frozen=True)
class Outcome:
    """The folder of the last month's documents, its report, and one subject's check of its statement."""

    documents: Path
    report: Path
    own_check: OwnCheck


def run_demo(home: Home) -> tuple[Path, Path]:
    """Returns the folder of the last month's documents, and its report."""
    outcome = play_story(home)
    return outcome.documents, outcome.report


def play_story(home: Home) -> Outcome:
    start_afresh(home)
    late, objection = story.LATE_CORRECTION, story.OBJECTION
    faults = {fault.month: fault for fault in (late, objection)}
    for month in story.MONTHS:
        _settle_and_publish(home, month, tr("settling and publishing"), faults.get(month))
        if month == objection.month:
            _settle_and_publish(
                home, month, tr("{subject} objects to its readings; a second version", subject=objection.subject_id)
            )
        note(f"\n{month}: {tr('closing', context='demo')}")
        close(home, month)
        if month == late.month:
            _settle_and_publish(
                home, month, tr("{subject}'s readings are corrected after closing", subject=late.subject_id)
            )
    note(f"\n{story.LAST_MONTH}: {tr('documents and report')}")
    language = document_language()
    with open_source(home, story.LAST_MONTH, [Edition.PUBLISHED], "") as source:
        with step(tr("Writing the workbooks")):
            documents = export_month(source, demo_folder(home) / "documents", language).folder
        with step(tr("Writing the page")):
            report = write_report(home, source, language)
        return Outcome(documents, report, check_own_statement(home, source, documents))


def _settle_and_publish(home: Home, month: Month, title: str, fault: story.MeterFault | None = None) -> None:
    note(f"\n{month}: {title}")
    settle(home, write_inputs(home, month, fault), month)
    publish(home, month)
