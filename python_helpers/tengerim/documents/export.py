"""Writes every domain's documents for one month."""

import csv
import io
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import chain
from pathlib import Path
from typing import Any

from tengerim.core.domains import domain_modules
from tengerim.core.errors import TengerimError
from tengerim.core.results import brief
from tengerim.core.sql import Row, rows
from tengerim.documents.balancing import BY_SUBJECT, STATEMENTS
from tengerim.documents.file_names import file_stems
from tengerim.documents.folder import Files, replacing
from tengerim.language.catalogues import ENGLISH, current_language, speaking
from tengerim.language.messages import tr, translated
from tengerim.language.terms import Language, term, vocabularies
from tengerim.quality.doubts import Doubt
from tengerim.workbooks.declarations import Document, Split
from tengerim.workbooks.plain import rows_as_workbook
from tengerim.workbooks.rendering import rendered
from tengerim.workbooks.tables import SheetQuery, Table
from tengerim.workbooks.workbook import Contents
from tengerim.workflows.editions import Source
from tengerim.workflows.stamp import Stamp

_PARTS_AT_ONCE = 100


@dataclass(frozen=True)
class Written:
    """How many files a document has. Where it has none, `why_none` may say why."""

    name: str
    title: str
    count: int
    why_none: str | None


@brief
@dataclass(frozen=True)
class Exported:
    """`doubts` are the open ones of a draft."""

    stamp: Stamp
    folder: Path
    documents: list[Written]
    doubts: list[Doubt]
    files: Files


def all_documents() -> list[Document]:
    return [document for module in domain_modules("tengerim.documents") for document in module.DOCUMENTS]


def export_month(
    source: Source, out: Path, language: Language, subjects: Collection[str] = (), *, is_numbered: bool = False
) -> Exported:
    """With `subjects`, only their statements are written. A folder that `is_numbered` has the version in its name."""
    stamp = source.stamp
    draft = "_draft" if stamp.is_draft else ""
    folder = out / f"{stamp.month}_{language}{f'_v{stamp.version}' if is_numbered else draft}"
    if subjects:
        _require_statements(source, subjects)
    documents = [STATEMENTS] if subjects else all_documents()
    documents = [
        document
        for document in documents
        if not (document.whole_market_only if stamp.is_own else document.own_month_only)
    ]
    drawn = [document for document in documents if not (document.is_input or document.is_flat)]
    workbooks = chain.from_iterable(workbooks_of(source, document, language, subjects) for document in drawn)
    counts: Counter[str] = Counter()
    with replacing(folder, _edition(source), is_partial=bool(subjects)) as files:
        for stem, content in rendered(workbooks):
            files.write(f"{stem}_{stamp.month}{draft}.xlsx", content)
            counts[stem.partition("/")[0]] += 1
        for document in documents:
            if document.is_input and (table := _input_table(source, document)):
                files.write(f"{document.file_name}.csv", table)
                counts[document.file_name] += 1
            # It has no room for a draft's mark, and a program would book it.
            if document.is_flat and not stamp.is_draft and (table := _flat_table(source, document)):
                files.write(f"{document.file_name}_{stamp.month}.xlsx", table)
                counts[document.file_name] += 1
    written = [_written(document, counts[document.file_name]) for document in documents]
    return Exported(stamp, folder, written, list(source.open_doubts), files.files())


def _written(document: Document, count: int) -> Written:
    why_none = translated(document.when_empty) if document.when_empty and not count else None
    return Written(document.file_name, document.title.of(Language(current_language())), count, why_none)


def _edition(source: Source) -> str:
    """Closing makes no new version, but turns each statement's expected sum into the sum due."""
    with speaking(ENGLISH):
        return f"{source.stamp}, made at {source.stamp.made_at}" + (", closed" if source.closing else "")


def _require_statements(source: Source, subjects: Collection[str]) -> None:
    if unknown := sorted(set(subjects) - set(_parts(source, BY_SUBJECT))):
        raise TengerimError(
            tr(
                "There is no statement for {subjects} in {edition}. Give the subject_id of a subject that has objects "
                "or lines.",
                subjects=", ".join(unknown),
                edition=str(source.stamp),
            )
        )


def _only_sheet(source: Source, document: Document) -> tuple[list[str], list[Row]]:
    (sheet,) = document.sheets
    names = [column.name for column in sheet.declared_columns()]
    return names, rows(source.connection, sheet.query, {"month": source.stamp.month.first_day})


def _flat_table(source: Source, document: Document) -> bytes | None:
    names, found = _only_sheet(source, document)
    return rows_as_workbook(names, ([row[name] for name in names] for row in found)) if found else None


def _input_table(source: Source, document: Document) -> bytes | None:
    names, found = _only_sheet(source, document)
    text = io.StringIO()
    lines = ([f"{row[name]:f}" if isinstance(row[name], Decimal) else row[name] for name in names] for row in found)
    csv.writer(text, lineterminator="\n").writerows([names, *lines])
    return text.getvalue().encode() if found else None


def workbooks_of(
    source: Source, document: Document, language: Language, only: Collection[str]
) -> Iterator[tuple[str, Contents]]:
    """Each workbook that has any rows, with its path up to the month."""
    stamp = source.closing if document.from_closing and source.closing else source.stamp
    split = document.split
    parts = _parts(source, split) if split else {}
    if split and not parts:
        return
    # A cursor has temporary tables of its own, which go when it closes.
    with source.connection.cursor() as cursor:
        queries = [SheetQuery(cursor, sheet, {"month": stamp.month.first_day}) for sheet in document.sheets]
        if split is None:
            if tables := [table for query in queries if (table := query.whole()).rows]:
                yield document.file_name, Contents(document.title, tables, stamp, language)
            return
        paths = _paths(parts, split, stamp)
        for key, tables in _filled(queries, split, [key for key in parts if not only or key in only]):
            fields = _translated(parts[key], language)
            contents = Contents(document.title, tables, stamp, language, split.heading.format(**fields), fields)
            yield f"{document.file_name}/{paths[key]}", contents


def _filled(queries: list[SheetQuery], split: Split, keys: list[str]) -> Iterator[tuple[str, list[Table]]]:
    for start in range(0, len(keys), _PARTS_AT_ONCE):
        batch = keys[start : start + _PARTS_AT_ONCE]
        for key, *tables in zip(batch, *(query.parts(split.column, batch) for query in queries), strict=True):
            if filled := [table for table in tables if table.rows]:
                yield key, filled


def _paths(parts: dict[str, Row], split: Split, stamp: Stamp) -> dict[str, str]:
    """A folder's name ends in the month too, which keeps it clear of Windows' reserved names."""
    stems = {name: file_stems({row[name] for row in parts.values()}) for name in split.path or [split.column]}
    return {key: f"_{stamp.month}/".join(stems[name][row[name]] for name in stems) for key, row in parts.items()}


def _parts(source: Source, split: Split) -> dict[str, Row]:
    found = rows(source.connection, split.query, {"month": source.stamp.month.first_day})
    return {row[split.column]: row for row in found}


def _translated(row: Row, language: Language) -> Row:
    def shown(name: str, value: Any) -> object:
        if isinstance(value, date):
            return value if language is Language.EN else f"{value:%d.%m.%Y}"
        return term(name, value, language) if name in vocabularies() else value

    return {name: shown(name, value) for name, value in row.items()}
