from pathlib import Path
from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption, MonthOption
from tengerim.console import note, say, show_table, step
from tengerim.home import Home
from tengerim.language import Language
from tengerim.reading import Edition


def export(
    month: MonthOption,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put the month's folder of workbooks.")],
    language: Annotated[Language, typer.Option("--lang", help="The documents' language.")] = Language.RU,
    draft: Annotated[bool, typer.Option("--draft", help="Write the month's draft, marked as one.")] = False,
    subject: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Write only this subject's statement; may be repeated.")
    ] = None,
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Write the official documents of a published month as workbooks."""
    from tengerim.documents.export import export_month
    from tengerim.documents.source import open_source

    edition = Edition.DRAFT if draft else Edition.PUBLISHED
    advice = "Run `tengerim settle` first." if draft else "Publish it, or add --draft to write its draft."
    with open_source(Home(home), month, [edition], advice) as source, step("Writing the workbooks"):
        done = export_month(source, out, language, subject or ())
    written = [(document.title.en, document.file_name, count) for document, count in done.counts if count]
    show_table(["document", "name", "workbooks"], written)
    say(f"\n{done.folder} holds the documents of {source.stamp}.")
    for document, count in done.counts:
        if document.when_empty and not count:
            note(document.when_empty)
    if done.files.removed:
        note(f"Outdated workbooks of an earlier export were removed: {len(done.files.removed)}.")
    if done.files.foreign:
        note(f"Files that export did not write were kept, and may be out of date: {', '.join(done.files.foreign)}")
