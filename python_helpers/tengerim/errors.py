"""Failures that users are told about. The command line prints them and exits with status 1."""

from collections.abc import Iterable
from dataclasses import dataclass


class TengerimError(Exception):
    """Its message says what went wrong and, where there is one, what to do."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the inputs. `row` counts as a spreadsheet does; a missing row has none."""

    file: str
    row: int | None
    column: str | None
    cause: str

    def __str__(self) -> str:
        place = [self.file]
        if self.row is not None:
            place.append(f"row {self.row}")
        if self.column:
            place.append(f"column {self.column}")
        return f"{', '.join(place)}: {self.cause}"


class InputRefusedError(TengerimError):
    """The inputs have faults, and nothing was changed."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = sorted(set(faults), key=lambda fault: (fault.file, fault.row or 0, str(fault)))
        super().__init__("\n".join(["The input is refused, and nothing was changed.", *map(str, self.faults)]))
