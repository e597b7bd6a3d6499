"""Empty input tables to fill in."""

from pathlib import Path

from tengerim.errors import TengerimError
from tengerim.intake.declarations import Table, declared_tables
from tengerim.intake.folder import find_files


def write_templates(folder: Path) -> tuple[list[Table], list[Table]]:
    """Returns the tables that were written, and those that the folder already had in some form."""
    if folder.exists() and not folder.is_dir():
        raise TengerimError(f"{folder} is a file; name a folder for the templates.")
    folder.mkdir(parents=True, exist_ok=True)
    tables = declared_tables()
    files, _ = find_files(folder, tables)
    present = {table for file in files for table in file.tables}
    written = [table for table in tables if table not in present and not (folder / f"{table.name}.csv").exists()]
    for table in written:
        # With a byte-order mark, Excel keeps the file in UTF-8 when Cyrillic is typed into it.
        with (folder / f"{table.name}.csv").open("x", encoding="utf-8-sig", newline="") as file:
            file.write(",".join(column.name for column in table.columns) + "\n")
    return written, [table for table in tables if table not in written]
