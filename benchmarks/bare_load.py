"""The yardstick: reads a folder's CSV files into DuckDB tables in memory, with no check. Prints seconds and rows."""

import sys
import time
from pathlib import Path

from tengerim.sql import connect, identifier, literal, scalar


def main(folder: Path) -> None:
    with connect() as connection:
        started = time.perf_counter()
        rows = sum(
            scalar(connection, f"create table {identifier(path.stem)} as select * from read_csv({literal(path)})")
            for path in sorted(folder.glob("*.csv"))
        )
        print(time.perf_counter() - started, rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
