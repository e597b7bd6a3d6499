"""Failures that users are told about. The command line prints them and exits with status 1."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import duckdb

from tengerim.core.passwords import without_passwords
from tengerim.language.messages import localised, tr


class TengerimError(Exception):
    """Its message says what went wrong and, where there is one, what to do."""

    def __str__(self) -> str:
        # Messages repeat arguments, and a database's URL may be given where something else belongs.
        return without_passwords(super().__str__())


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the inputs. `row` counts as a spreadsheet does; a missing row has none."""

    file: str
    row: int | None
    column: str | None
    cause: str

    def __str__(self) -> str:
        place = [localised(self.file)]
        if self.row is not None:
            place.append(tr("row {row}", row=str(self.row)))
        if self.column:
            place.append(tr("column {column}", column=self.column))
        return f"{', '.join(place)}: {self.cause}"


class InputRefusedError(TengerimError):
    """The inputs have faults, and nothing was changed. They keep their order, which puts causes first."""

    def __init__(self, faults: Iterable[Fault], remarks: Iterable[str] = ()) -> None:
        self.faults = list(dict.fromkeys(faults))
        refusal = tr("The input is refused, and nothing was changed.")
        self.remarks = list(remarks)
        super().__init__("\n".join([*self.remarks, refusal, *map(str, self.faults)]))


@contextmanager
def as_own_errors() -> Iterator[None]:
    try:
        yield
    except (OSError, duckdb.IOException) as error:
        raise TengerimError(tr("A file could not be read or written: {error}", error=error)) from error
    except duckdb.Error as error:
        raise TengerimError(tr("The database reported: {error}", error=error)) from error


def message_of(error: Exception) -> str:
    if isinstance(error, TengerimError):
        return str(error)
    return tr(
        "Tengerim failed unexpectedly ({kind}: {error}). Set TENGERIM_DEBUG=1 to see where.",
        kind=type(error).__name__,
        error=error,
    )
