"""Empty input tables to fill in, and which of them a month needs."""

from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.intake.declarations import Table, declared_tables
from tengerim.intake.files.folder import find_inputs
from tengerim.language.messages import tr

# They may be absent where something stands in for them, but a first month has nothing that does.
_NEEDED_THOUGH_OPTIONAL = ("base_prices", "tariffs")
# Only the centre or the single buyer has these, and `settle --statement` fills the last.
_NEVER_OWN = (
    *("single_buyer_months", "single_buyer_hours", "cross_border_trades", "support_forecast_months"),
    *("support_forecast_plants", "calculated_price_items", "russian_border_terms", "stated_hours"),
)


def template_tables(*, own: bool) -> list[Table]:
    """The tables of a participant's own month, or all."""
    tables = declared_tables()
    if not own:
        return list(tables)
    replaced = {name for table in tables for name in table.stands_in_for}
    return [table for table in tables if table.name not in replaced and table.name not in _NEVER_OWN]


def needed_tables(*, own: bool) -> list[Table]:
    return [
        table
        for table in template_tables(own=own)
        if table.domain == "balancing"
        and (not table.optional or table.name in _NEEDED_THOUGH_OPTIONAL or (own and table.stands_in_for))
    ]


def make_folder(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise TengerimError(tr("{folder} is a file; name a folder for the templates.", folder=folder))
    folder.mkdir(parents=True, exist_ok=True)


def write_templates(folder: Path, *, own: bool = False) -> tuple[list[Table], list[Table]]:
    """Returns the tables that were written, and those that the folder already had in some form."""
    make_folder(folder)
    tables = template_tables(own=own)
    files = find_inputs(folder, tables, is_entry=False).files
    present = {table for file in files for table in file.tables}
    written = [table for table in tables if table not in present and not (folder / f"{table.name}.csv").exists()]
    for table in written:
        # Excel in Russian and Kazakh splits at semicolons, and keeps a file in UTF-8 only after a byte-order mark.
        with (folder / f"{table.name}.csv").open("x", encoding="utf-8-sig", newline="") as file:
            file.write(";".join(column.name for column in table.columns) + "\n")
    return written, [table for table in tables if table not in written]
