"""Reads CSV, xlsx and Parquet files as grids of text, knowing nothing of the tables in them."""

from collections.abc import Callable, Iterator
from pathlib import Path

from tengerim.intake import limits
from tengerim.intake.formats.sheet import Row, Sheet, UnreadableError

_SIGNATURES = {b"PK\x03\x04": "workbook", b"PAR1": "parquet"}
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_BINARY_SUFFIXES = (".xlsx", ".xlsm", ".parquet")
_OTHER_SPREADSHEET_SUFFIXES = (".xls", ".xlsb", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", *_BINARY_SUFFIXES, *_OTHER_SPREADSHEET_SUFFIXES)


def format_of(path: Path) -> str:
    """`text`, `workbook` or `parquet`, going by what the file holds."""
    if (size := path.stat().st_size) > limits.FILE_BYTES:
        raise UnreadableError(
            f"is {limits.size(size)}, over the limit of {limits.size(limits.FILE_BYTES)}; "
            "split it into a folder of files"
        )
    with path.open("rb") as file:
        signature = file.read(4)
    suffix = path.suffix.lower()
    if signature == _OLD_OFFICE_SIGNATURE or suffix in _OTHER_SPREADSHEET_SUFFIXES:
        raise UnreadableError("is in another spreadsheet format or has a password; save it as .xlsx without one")
    if signature not in _SIGNATURES and suffix in _BINARY_SUFFIXES:
        raise UnreadableError(f"is damaged or is not a {suffix} file; save it again")
    return _SIGNATURES.get(signature, "text")


def read_sheets(path: Path, known_headers: Callable[[Row], int] = lambda row: 0) -> Iterator[Sheet]:
    """Each sheet in turn. `known_headers` counts the expected headers in a row, which shows a text's delimiter."""
    # Imported here, so that a run pays only for the formats that it meets.
    match format_of(path):
        case "workbook":
            from tengerim.intake.formats.workbook import workbook_sheets

            yield from workbook_sheets(path)
        case "parquet":
            from tengerim.intake.formats.parquet import parquet_sheet

            yield parquet_sheet(path)
        case _:
            from tengerim.intake.formats.text import text_sheet

            yield text_sheet(path, known_headers)
