"""What `export`, `check` and `report` print."""

from typing import TYPE_CHECKING

from tengerim.language.messages import tr
from tengerim.presenting.console import note, say, show_table
from tengerim.quality.checks import Status
from tengerim.quality.doubts import GATE, listed_open

if TYPE_CHECKING:
    from tengerim.documents.check import Checked
    from tengerim.documents.export import Exported
    from tengerim.documents.folder import Files
    from tengerim.report.trends import Trends
    from tengerim.report.writing import Report

_MOST_LISTED = 20


def show_written(done: "Exported") -> None:
    written = [(each.title, each.name, each.count) for each in done.documents if each.count]
    show_table([tr("document"), tr("name"), tr("files")], written)


def show_exported(done: "Exported") -> None:
    show_written(done)
    say()
    say(tr("{folder} holds the documents of {edition}.", folder=done.folder, edition=str(done.stamp)))
    if doubts := listed_open(done.doubts):
        note("\n".join([tr("Open doubts, the dearest first:"), *doubts]))
    for document in done.documents:
        if document.why_none:
            note(document.why_none)
    if done.files.removed:
        note(tr("Outdated workbooks of an earlier export were removed: {count}.", count=len(done.files.removed)))
    _note_other_files(done.files)


def show_checked(done: "Checked") -> None:
    if done.passed:
        say(tr("No doubt is open and no check fails in {edition}.", edition=str(done.stamp)))
    else:
        say(tr("A doubt is open or a check fails in {edition}.", edition=str(done.stamp)))
    if of_data := listed_open([doubt for doubt in done.doubts if doubt.domain != GATE]):
        say("\n".join([tr("Open doubts, the dearest first:"), *of_data]))
    for status in (Status.FAILED, Status.WARNED):
        for result in (each for each in done.checks if each.status is status):
            say(str(result))
    say(f"\nData Docs: {done.data_docs}")
    say(tr("The workbook of doubts: {file}", file=done.workbook))
    _note_other_files(done.files)


def show_report(report: "Report") -> None:
    note(tr("The page shows {edition}. Open it in a browser:", edition=str(report.stamp)))
    say(str(report.path))


def show_trends(trends: "Trends") -> None:
    note(tr("The page shows {first} to {last}. Open it in a browser:", first=trends.months[0], last=trends.months[-1]))
    say(str(trends.path))


def _note_other_files(files: "Files") -> None:
    for place, names in files.outdated.items():
        note(tr("Outdated documents were moved to {folder}: {count}.", folder=place, count=len(names)))
    for place, names in files.set_aside.items():
        note(
            tr(
                "Files that may have been signed or edited were moved to {folder}: {files}",
                folder=place,
                files=_listed(names),
            )
        )
    if files.foreign:
        kept = ", ".join(files.foreign)
        note(tr("Files that export did not write were kept, and may be out of date: {files}", files=kept))


def _listed(names: list[str]) -> str:
    rest = len(names) - _MOST_LISTED
    return ", ".join(names[:_MOST_LISTED]) + (f", … (+{rest})" if rest > 0 else "")
