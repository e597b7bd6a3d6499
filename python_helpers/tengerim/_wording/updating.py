"""Brings a catalogue up to date with the project's messages."""

from collections.abc import Iterable

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from tengerim._wording._catalogues import FOLDER
from tengerim._wording.extraction import Message


def updated(language: str, messages: Iterable[Message]) -> Catalog:
    """An entry for each message, with the translation that it had. Entries that nothing uses are dropped.

    A message is translated once, without a context. An entry with a context is kept where a translator has added one.
    """
    old, new = read_catalogue(language), Catalog(language, project="Tengerim", fuzzy=False)
    for message in messages:
        for context in dict.fromkeys([None, message.context]):
            before = old.get(message.text, context) if message.text else None
            if message.text and (before or context is None):
                string, flags = (before.string, before.flags) if before else ("", set())
                entry = new.add(message.text, string, [(message.place, 0)], flags, context=context)
                # Babel takes `20% of` for a printf field.
                entry.flags &= {"fuzzy"}
    return new


def read_catalogue(language: str) -> Catalog:
    if not (path := FOLDER / f"{language}.po").exists():
        return Catalog(language)
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def write_catalogue(language: str, catalogue: Catalog) -> None:
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    with (FOLDER / f"{language}.po").open("wb") as file:
        file.write(b"# Model-written wording. docs/languages.md says how to change it.\n" + header.encode())
        write_po(file, catalogue, width=120, omit_header=True, sort_by_file=True, include_lineno=False)
