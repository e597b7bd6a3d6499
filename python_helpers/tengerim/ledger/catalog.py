"""Which versions and closings exist, and how they stand to one another."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from tengerim.domains import REGISTRY
from tengerim.engine.contracts import mart_contracts
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.ledger.records import Record, declared_columns, read_record
from tengerim.months import Month

CORRECTIONS = "marts.fct_corrections"


@cache
def closing_marts() -> frozenset[str]:
    """The marts that belong to a month's closing, never to a version."""
    return frozenset(f"marts.{mart['name']}" for domain, mart in mart_contracts() if domain == REGISTRY.name)


def mart_columns() -> dict[str, dict[str, str]]:
    """Every mart of today's contracts, with its columns and their types."""
    return {f"marts.{mart['name']}": declared_columns(mart) for _, mart in mart_contracts()}


def version_marts() -> dict[str, dict[str, str]]:
    return {name: columns for name, columns in mart_columns().items() if name not in closing_marts()}


@dataclass(frozen=True)
class Dependency:
    """The version of another month that these `ledger` tables were filled from. No number means that it had none."""

    month: Month
    tables: tuple[str, ...]
    version: int | None = None
    manifest_sha256: str | None = None

    def as_json(self) -> dict[str, Any]:
        return {**asdict(self), "month": str(self.month)}


def dependencies_of(version: Record) -> list[Dependency]:
    return [
        Dependency(Month.parse(entry["month"]), tuple(entry["tables"]), entry["version"], entry["manifest_sha256"])
        for entry in version.manifest["depends_on"]
    ]


@dataclass(frozen=True)
class Ledger:
    home: Home
    versions: Mapping[Month, Sequence[Record]]
    closings: Mapping[Month, Record]

    @classmethod
    def read(cls, home: Home) -> "Ledger":
        versions, closings = {}, {}
        for folder in sorted(home.ledger.glob("[1-9][0-9][0-9][0-9]-[01][0-9]")):
            month = Month.parse(folder.name)
            # The closing is read first, so that one written meanwhile never names a version that was not seen.
            if (folder / "closing").is_dir():
                closings[month] = read_record(folder / "closing")
            found = [read_record(path) for path in folder.glob("v*") if re.fullmatch(r"v[0-9]+", path.name)]
            if found:
                versions[month] = sorted(found, key=lambda version: version.number)
            _require_whole(folder, month, versions.get(month, []), closings.get(month))
        return cls(home, versions, closings)

    def version_folder(self, month: Month, number: int) -> Path:
        return self.home.ledger / str(month) / f"v{number:04}"

    def closing_folder(self, month: Month) -> Path:
        return self.home.ledger / str(month) / "closing"

    def with_version(self, version: Record) -> "Ledger":
        of_month = [*self.versions.get(version.month, []), version]
        return replace(self, versions=dict(sorted({**self.versions, version.month: of_month}.items())))

    def with_closing(self, closing: Record) -> "Ledger":
        return replace(self, closings={**self.closings, closing.month: closing})

    def latest(self, month: Month) -> Record | None:
        return self.versions[month][-1] if month in self.versions else None

    def next_number(self, month: Month) -> int:
        return len(self.versions.get(month, [])) + 1

    def version(self, month: Month, number: int | None = None) -> Record:
        """That version, or the latest."""
        if month not in self.versions:
            raise TengerimError(f"{month} has no published version in {self.home.root}.")
        count = len(self.versions[month])
        if number is not None and not 1 <= number <= count:
            raise TengerimError(f"{month} has no version {number}. Its latest is {count}.")
        return self.versions[month][(number or count) - 1]

    def closed_version(self, month: Month) -> Record | None:
        return self.version(month, self.closings[month].number) if month in self.closings else None

    @property
    def next_to_close(self) -> Month | None:
        """The earliest month whose registry is not yet formed (§140)."""
        return max(self.closings).plus(1) if self.closings else min(self.versions, default=None)

    def holders(self, month: Month, table: str) -> Sequence[Record]:
        """The records that hold a month's present rows of a table. Every version keeps the corrections it booked."""
        if table in closing_marts():
            return [self.closings[month]] if month in self.closings else []
        versions = self.versions.get(month, [])
        return versions if table == CORRECTIONS else versions[-1:]

    def dependency_on(self, month: Month, tables: tuple[str, ...]) -> Dependency:
        latest = self.latest(month)
        return Dependency(month, tables, latest.number, latest.sha256) if latest else Dependency(month, tables)


def _require_whole(folder: Path, month: Month, versions: Sequence[Record], closing: Record | None) -> None:
    in_order = all((version.month, version.number) == (month, place) for place, version in enumerate(versions, 1))
    hashes = [version.sha256 for version in versions]
    if not in_order or (closing and closing.manifest["version_sha256"] not in hashes):
        raise TengerimError(f"A version in {folder} is missing or is another's. Restore the folder from a backup.")
