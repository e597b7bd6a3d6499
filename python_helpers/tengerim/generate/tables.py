"""Writes input tables as clean UTF-8 CSV, the same bytes on every system."""

import csv
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from tengerim.generate.hours import Flags, Hours

_KEYS_AT_A_TIME = 500


@dataclass(frozen=True)
class Fixed:
    """Whole numbers to be written with a decimal point: `Fixed(tiyn, 2)` is tenge."""

    units: NDArray[Any]
    places: int


Column = NDArray[Any] | Fixed


@dataclass
class Tables:
    """A second write to a table adds rows to it, and must name the same columns. A table with no rows gets no file."""

    folder: Path
    hours: Hours
    left_out: Collection[str] = ()
    row_counts: dict[str, int] = field(default_factory=dict)

    def write_rows(self, table: str, rows: Iterable[Mapping[str, object]]) -> None:
        """For small tables. Values may be text, whole numbers, Decimals, flags, dates, Months or None."""
        rows = list(rows)
        if rows and (path := self._begin(table, list(rows[0]), len(rows))):
            with path.open("a", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
                writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)

    def write_columns(self, table: str, columns: Mapping[str, Column]) -> None:
        """For large tables, from arrays of one length. Text in them may hold no comma or quotation mark."""
        self._write_arrow(table, {name: _arrow(column) for name, column in columns.items()})

    def write_hourly(
        self,
        table: str,
        values: Mapping[str, Column],
        keys: Mapping[str, Sequence[str]] | None = None,
        where: Flags | None = None,
    ) -> None:
        """A row for each key and hour, with `date` and `hour` filled in.

        `values` and `where` are arrays of keys by hours, or by hour alone where every key has the same or there is no
        key. A row is left out where `where` is false.
        """
        labels = {name: pa.array(column, pa.string()) for name, column in (keys or {}).items()}
        shape = (len(next(iter(labels.values()))) if labels else 1, len(self.hours))
        wanted = np.broadcast_to(True if where is None else where, shape)
        dates = pa.array(self.hours.dates).cast(pa.string())
        for first in range(0, shape[0], _KEYS_AT_A_TIME):
            key, hour = np.nonzero(wanted[first : first + _KEYS_AT_A_TIME])
            key += first
            columns = {name: label.take(key) for name, label in labels.items()}
            columns |= {"date": dates.take(hour), "hour": pa.array(self.hours.numbers[hour])}
            for name, column in values.items():
                picked = np.broadcast_to(column.units if isinstance(column, Fixed) else column, shape)[key, hour]
                columns[name] = _arrow(Fixed(picked, column.places) if isinstance(column, Fixed) else picked)
            self._write_arrow(table, columns)

    def _write_arrow(self, table: str, columns: Mapping[str, Any]) -> None:
        rows = pa.table(columns)
        if rows.num_rows and (path := self._begin(table, list(columns), rows.num_rows)):
            with path.open("ab") as file:
                pyarrow.csv.write_csv(rows, file, pyarrow.csv.WriteOptions(include_header=False, quoting_style="none"))

    def _begin(self, table: str, header: list[str], count: int) -> Path | None:
        if table in self.left_out:
            return None
        path = self.folder / f"{table}.csv"
        if table not in self.row_counts:
            path.write_text(",".join(header) + "\n", encoding="utf-8", newline="")
        self.row_counts[table] = self.row_counts.get(table, 0) + count
        return path


def _cell(value: object) -> object:
    return str(value).lower() if isinstance(value, bool | np.bool_) else value


def _arrow(column: Column) -> Any:
    if not isinstance(column, Fixed):
        return pa.array(column)
    whole, part = (pa.array(digits).cast(pa.string()) for digits in np.divmod(abs(column.units), 10**column.places))
    text = pc.binary_join_element_wise(whole, pc.utf8_lpad(part, column.places, "0"), ".")
    return pc.binary_join_element_wise(pc.if_else(column.units < 0, "-", ""), text, "")
