"""The yardsticks: a folder's CSV files read into DuckDB's memory, or a workbook's sheets into Arrow, with no check;
or a database's query copied to a file.

Prints seconds and rows.
"""

import sys
import time
from pathlib import Path

import fastexcel

from tengerim.core.sql import connect, identifier, literal, scalar


def load_folder(folder: Path) -> None:
    with connect() as connection:
        started = time.perf_counter()
        rows = sum(
            scalar(connection, f"create table {identifier(path.stem)} as select * from read_csv({literal(path)})")
            for path in sorted(folder.glob("*.csv"))
        )
        print(time.perf_counter() - started, rows)


def load_workbook(path: Path) -> None:
    started = time.perf_counter()
    book = fastexcel.read_excel(path)
    rows = sum(book.load_sheet(name).to_arrow().num_rows for name in book.sheet_names)
    print(time.perf_counter() - started, rows)


def copy_query(database: Path, query: str, out: str) -> None:
    with connect(database, read_only=True) as connection:
        started = time.perf_counter()
        rows = scalar(connection, f"copy ({query}) to {literal(out)}")
        print(time.perf_counter() - started, rows)


if __name__ == "__main__":
    given = Path(sys.argv[1])
    if sys.argv[2:]:
        copy_query(given, *sys.argv[2:])
    else:
        (load_folder if given.is_dir() else load_workbook)(given)
