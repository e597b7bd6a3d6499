"""Reads a folder of input files into the schema `raw`."""

from dataclasses import dataclass, field
from pathlib import Path

from tengerim.errors import Fault
from tengerim.months import Month
from tengerim.project import declared_sources
from tengerim.sql import Connection, identifier


@dataclass
class Intake:
    """What reading a folder found. `is_complete` is false where a table could not be read at all."""

    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_complete: bool = True


def read_inputs(connection: Connection, folder: Path, month: Month) -> Intake:
    """Create every declared table in `raw`, typed, with `source_file` and `source_row`."""
    for _, table in declared_sources("_sources.yml"):
        name = f"raw.{identifier(table['name'])}"
        columns = ", ".join(f"{identifier(column['name'])} {column['data_type']}" for column in table["columns"])
        connection.execute(f"create table {name} ({columns}, source_file varchar, source_row integer)")
        path = folder / f"{table['name']}.csv"
        if path.exists():
            found = connection.read_csv(str(path), all_varchar=True, header=True).columns
            known = [column["name"] for column in table["columns"] if column["name"] in found]
            values = ", ".join("month || '-01' as month" if item == "month" else identifier(item) for item in known)
            connection.execute(
                f"insert into {name} by name select {values}, ? as source_file, row_number() over () + 1 as source_row"
                " from read_csv(?, all_varchar = true, header = true)",
                [path.name, str(path)],
            )
    return Intake()
