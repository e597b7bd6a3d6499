"""Plays the story with the same functions that the commands call."""

from pathlib import Path

from tengerim.console import note, step
from tengerim.demo import story
from tengerim.demo.inputs import write_inputs
from tengerim.demo.warehouse import demo_folder, start_afresh
from tengerim.documents.export import export_month
from tengerim.documents.source import open_source
from tengerim.home import Home
from tengerim.language import Language
from tengerim.ledger.closing import close
from tengerim.ledger.publishing import publish
from tengerim.months import Month
from tengerim.reading import Edition
from tengerim.report.writing import write_report
from tengerim.settlement import settle


def run_demo(home: Home) -> tuple[Path, Path]:
    """Returns the folder of the last month's documents, and its report."""
    start_afresh(home)
    faults = {fault.month: fault for fault in (story.LATE_CORRECTION, story.OBJECTION)}
    for month in story.MONTHS:
        _settle_and_publish(home, month, "settling and publishing", faults.get(month))
        if month == story.OBJECTION.month:
            _settle_and_publish(home, month, f"{story.OBJECTION.subject_id} objects to its readings; a second version")
        note(f"\n{month}: closing")
        close(home, month)
        if month == story.LATE_CORRECTION.month:
            _settle_and_publish(
                home, month, f"{story.LATE_CORRECTION.subject_id}'s readings are corrected after closing"
            )
    note(f"\n{story.LAST_MONTH}: documents and report")
    with open_source(home, story.LAST_MONTH, [Edition.PUBLISHED], "") as source:
        with step("Writing the workbooks"):
            documents = export_month(source, demo_folder(home) / "documents", Language.RU).folder
        with step("Writing the page"):
            return documents, write_report(home, source, Language.RU)


def _settle_and_publish(home: Home, month: Month, title: str, fault: story.MeterFault | None = None) -> None:
    note(f"\n{month}: {title}")
    settle(home, write_inputs(home, month, fault), month)
    publish(home, month)
