"""Which files in an input folder hold which tables."""

import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from html import unescape
from pathlib import Path
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from tengerim.intake import limits
from tengerim.intake.declarations import Table
from tengerim.intake.files.sheets import SUFFIXES
from tengerim.intake.notes import Note
from tengerim.intake.values.words import fold, nearest
from tengerim.language.catalogues import languages, translation
from tengerim.language.messages import Sentence, marked

_SYSTEM_FILES = ("thumbs.db", "desktop.ini", "__macosx", "_success")
ARCHIVES = (".zip", ".rar", ".7z", ".gz")
# Scans, letters and their signatures.
_DOCUMENTS = (
    *(".pdf", ".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp", ".gif", ".heic", ".djvu"),
    *(".doc", ".docx", ".odt", ".rtf", ".md", ".eml", ".msg", ".sig", ".p7s", ".cms", ".lnk", ".md5", ".sha256"),
)
_LONGEST_SHEET_NAME = 31
_TEMPLATE_SHEET = "tengerim"
# The one sheet of an exported zone's workbook that is an input.
_OWN_MONTH_SHEET = marked("For an own month")
NEVER_DATA = re.compile(
    r"(?:tengerim|start|начало|бастау|instructions?|инструкция|нұсқаулық|examples?|примеры?|мысал)\b", re.IGNORECASE
)


@dataclass(frozen=True)
class Query:
    """A `.sql` file that has been run."""

    path: Path
    rows_hash: str


@dataclass(frozen=True)
class InputFile:
    """`name` is relative to the input folder. `is_shared` marks a file such as plan_fact, named after no table.

    A workbook with a sheet for each table is given once for each, with the names of that table's `sheets`.
    With a `query`, `path` holds the rows that it gave.
    """

    path: Path
    name: str
    tables: tuple[Table, ...]
    is_shared: bool = False
    sheets: tuple[str, ...] | None = None
    is_template: bool = False
    is_astana_time: bool = False
    query: Query | None = None

    @property
    def entry(self) -> str:
        """The file, or the table's folder that holds it."""
        return self.name.partition("/")[0]

    def place(self, sheet: str | None) -> str:
        """How messages and `source_file` name one of its sheets."""
        return self.name if sheet is None else f"{self.name}, sheet {sheet}"


@dataclass
class Found:
    """`strays` are the entries of the folder that are not read."""

    files: list[InputFile]
    notes: list[Note]
    strays: list[Path]


def is_query(path: Path) -> bool:
    return path.suffix.lower() == ".sql"


def names_of_tables(tables: Sequence[Table]) -> dict[str, tuple[str, tuple[Table, ...], bool]]:
    """By each folded name of a file: that name, the tables in such a file, and whether they share it."""
    names = {fold(name): (name, (table,), False) for table in tables for name in (table.name, *table.aliases)}
    shared: dict[str, tuple[Table, ...]] = {}
    for table in tables:
        for name in (table.also_in.name, *table.also_in.aliases) if table.also_in else ():
            shared[name] = (*shared.get(name, ()), table)
    return {**names, **{fold(name): (name, held, True) for name, held in shared.items()}}


def find_inputs(path: Path, tables: Sequence[Table], *, is_entry: bool) -> Found:
    """`is_entry` says that the path is not an input folder, but a file or a table's folder given by itself."""
    folder, entries = (path.parent, [path]) if is_entry else (path, folder_entries(path))
    names = names_of_tables(tables)
    found = Found([], [], [])
    for entry in entries:
        stem = entry.name if entry.is_dir() else _stem(entry)
        sheets = _sheet_names(entry)
        if (zone_sheets := _own_month_sheets(sheets)) and fold("market_hours") in names:
            found.files.append(InputFile(entry, entry.name, names[fold("market_hours")][1], sheets=zone_sheets))
        elif _TEMPLATE_SHEET in sheets or (is_entry and sheets and fold(stem) not in names):
            _find_sheets(found, entry, sheets, tables)
        elif fold(stem) in names:
            _, held, is_shared = names[fold(stem)]
            for each in files_under(entry):
                read = _own_month_sheets(_sheet_names(each)) if held[0].stands_in_for else None
                found.files.append(InputFile(each, each.relative_to(folder).as_posix(), held, is_shared, read))
        else:
            found.notes.append(_unmatched(entry.name, stem, tables))
            found.strays.append(entry)
    # A signed scan beside a table is no table. Anything else under a table's name is read or refused.
    readable = {
        table
        for file in found.files
        if file.path.suffix.lower() in SUFFIXES or is_query(file.path)
        for table in file.tables
    }
    for file in list(found.files):
        if file.path.suffix.lower() in _DOCUMENTS and readable.issuperset(file.tables):
            found.files.remove(file)
            sentence = Sentence("{file} is not read: tables are .csv, .xlsx or .parquet files.", file=file.name)
            found.notes.append(Note("document_not_read", sentence, file.tables, file.name))
    return found


def _own_month_sheets(sheets: Sequence[str]) -> tuple[str, ...] | None:
    names = {translation(_OWN_MONTH_SHEET, language) for language in languages()} if sheets else set()
    return tuple(sheet for sheet in sheets if sheet in names) or None


def _unmatched(place: str, name: str, tables: Sequence[Table]) -> Note:
    alike = nearest(name, (each for each, _, _ in names_of_tables(tables).values()))
    sentence = Sentence("{file} matches no table and is not read. The nearest name is {name}.", file=place, name=alike)
    return Note("matches_no_table", sentence, file=place, part=name)


def _find_sheets(found: Found, path: Path, sheets: Sequence[str], tables: Sequence[Table]) -> None:
    """A table may have several sheets, such as "Schedules" and the "Schedules (2)" that copying one makes."""
    names = names_of_tables(tables)
    held: dict[tuple[tuple[Table, ...], bool], list[str]] = {}
    for sheet in sheets:
        stems = fold(sheet), fold(re.sub(r"^\d+[.) ]+|\s*[(,].*| [-–—] .*", "", sheet))
        # Excel cuts a sheet's name at 31 characters.
        cut = [name for name in names if len(sheet) == _LONGEST_SHEET_NAME and name.startswith(stems[0])]
        if NEVER_DATA.match(sheet):
            continue
        if name := next((stem for stem in (*stems, *cut) if stem in names), None):
            held.setdefault(names[name][1:], []).append(sheet)
        else:
            found.notes.append(_unmatched(f"{path.name}, sheet {sheet}", sheet, tables))
            found.strays += [path] * (path not in found.strays)
    found.files += [
        InputFile(path, path.name, tables, is_shared, tuple(own), is_template=_TEMPLATE_SHEET in sheets)
        for (tables, is_shared), own in held.items()
    ]


def _sheet_names(path: Path) -> list[str]:
    """Of an .xlsx or .ods workbook, and none of anything else. Whoever reads a damaged one reports it."""
    with suppress(OSError, BadZipFile, ElementTree.ParseError, zlib.error, RuntimeError), ZipFile(path) as archive:
        for part in archive.infolist():
            if part.filename.replace("\\", "/").lower() == "xl/workbook.xml" and part.file_size < limits.ROW_BYTES:
                book = ElementTree.fromstring(archive.read(part))
                return [sheet.get("name", "") for sheet in book.iterfind("{*}sheets/{*}sheet")]
            if part.filename == "content.xml" and part.file_size < limits.WORKBOOK_TEXT_BYTES:
                return [
                    unescape(name)
                    for name in re.findall(
                        r'<table:table table:name="([^"]*)"', archive.read(part).decode(errors="replace")
                    )
                ]
    return []


def _stem(path: Path) -> str:
    """Windows hides extensions, so people add a second one."""
    inner = Path(path.stem)
    return inner.stem if inner.suffix.lower() in SUFFIXES else path.stem


def folder_entries(folder: Path) -> list[Path]:
    """Without hidden files and those that Office keeps beside an open workbook."""
    return sorted(
        (
            path
            for path in folder.iterdir()
            if not path.name.startswith((".", "~$")) and path.name.lower() not in _SYSTEM_FILES
        ),
        key=lambda path: path.name,
    )


def files_under(path: Path) -> Iterator[Path]:
    if path.is_dir():
        for entry in folder_entries(path):
            yield from files_under(entry)
    else:
        yield path
