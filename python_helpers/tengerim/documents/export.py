"""Writes every domain's documents for one month."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from tengerim.documents.balancing import STATEMENTS
from tengerim.documents.declarations import Document, Split
from tengerim.documents.file_names import file_stems
from tengerim.documents.folder import Export, replacing
from tengerim.documents.source import Source
from tengerim.documents.tables import SheetQuery, Table
from tengerim.documents.workbook import Cover, workbook_bytes
from tengerim.domains import domain_modules
from tengerim.errors import TengerimError
from tengerim.language import Language, term, vocabularies
from tengerim.sql import Row, rows


@dataclass(frozen=True)
class Exported:
    """`counts` pairs each document with the number of workbooks written for it."""

    folder: Path
    counts: list[tuple[Document, int]]
    files: Export


def all_documents() -> list[Document]:
    return [document for module in domain_modules("tengerim.documents") for document in module.DOCUMENTS]


def export_month(source: Source, out: Path, language: Language, subjects: Collection[str] = ()) -> Exported:
    """With `subjects`, only their statements are written."""
    folder = out / f"{source.month}_{language}{_draft_suffix(source)}"
    counts = []
    if subjects:
        _require_statements(source, subjects)
    with replacing(folder, source.edition, is_partial=bool(subjects)) as files:
        for document in [STATEMENTS] if subjects else all_documents():
            before = len(files.written)
            for stem, tables, cover in _workbooks(document, Cover(source, language), subjects):
                name = f"{stem}_{source.month}{_draft_suffix(source)}.xlsx"
                files.write(name, workbook_bytes(document.title, tables, cover))
            counts.append((document, len(files.written) - before))
    return Exported(folder, counts, files)


def _draft_suffix(source: Source) -> str:
    return "_draft" if source.is_draft else ""


def _require_statements(source: Source, subjects: Collection[str]) -> None:
    assert STATEMENTS.split
    if unknown := sorted(set(subjects) - set(_parts(STATEMENTS.split, source))):
        raise TengerimError(
            f"{source} has no statement for {', '.join(unknown)}. Give the subject_id of a subject that has "
            "objects or lines, as in marts.dim_subjects."
        )


def _workbooks(document: Document, cover: Cover, only: Collection[str]) -> Iterator[tuple[str, list[Table], Cover]]:
    """Each workbook's path without its ending, its tables that have rows, and its cover."""
    # A cursor has temporary tables of its own, which go when it closes.
    with cover.source.connection.cursor() as cursor:
        queries = [SheetQuery(cursor, sheet, {"month": cover.source.month.first_day}) for sheet in document.sheets]
        if document.split is None:
            if tables := _filled(queries):
                yield document.file_name, tables, cover
            return
        parts = _parts(document.split, cover.source)
        for key, stem in file_stems(parts).items():
            if (not only or key in only) and (tables := _filled(queries, (document.split.column, key))):
                fields = _translated(parts[key], cover.language)
                heading = document.split.heading.format(**fields)
                yield f"{document.file_name}/{stem}", tables, Cover(cover.source, cover.language, heading, fields)


def _filled(queries: list[SheetQuery], only: tuple[str, str] | None = None) -> list[Table]:
    return [table for query in queries if (table := query.table(only)).rows]


def _parts(split: Split, source: Source) -> dict[str, Row]:
    found = rows(source.connection, split.query, {"month": source.month.first_day})
    return {row[split.column]: row for row in found}


def _translated(row: Row, language: Language) -> Row:
    return {name: term(name, value, language) if name in vocabularies() else value for name, value in row.items()}
