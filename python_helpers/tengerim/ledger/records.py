"""A record is an immutable folder of Parquet with a manifest. Each version is one, and so is each closing."""

import glob
import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version as installed_version
from pathlib import Path
from typing import Any

from tengerim.errors import TengerimError
from tengerim.months import Month
from tengerim.sql import Connection, identifier, literal, scalar

FORMAT_VERSION = 1
_MANIFEST = "manifest.json"
_SEAL = "manifest.sha256"
_RESTORE = "Restore the folder from a backup."


@dataclass(frozen=True)
class Record:
    """Tables are named as in a draft, such as `marts.fct_zone_hours`."""

    folder: Path
    manifest: Mapping[str, Any]
    sha256: str

    @property
    def month(self) -> Month:
        return Month.parse(self.manifest["month"])

    @property
    def number(self) -> int:
        """The version's number; for a closing, that of the version closed."""
        return int(self.manifest["version"])

    @property
    def written_at(self) -> datetime:
        return datetime.fromisoformat(self.manifest["written_at"])

    @property
    def tables(self) -> Mapping[str, Mapping[str, Any]]:
        tables: Mapping[str, Mapping[str, Any]] = self.manifest["tables"]
        return tables

    def names_in(self, schema: str) -> list[str]:
        return [table.partition(".")[2] for table in self.tables if table.startswith(f"{schema}.")]

    def columns(self, table: str) -> dict[str, str]:
        return dict(self.tables[table]["columns"])

    def row_count(self, table: str) -> int:
        return int(self.tables[table]["rows"]) if table in self.tables else 0

    def select(self, table: str, columns: Mapping[str, str] | None = None) -> str:
        """A query for these columns and types. A table that the record lacks has no rows, and a column is NULL."""
        if columns is None:
            columns = self.columns(table)
        stored = self.columns(table) if table in self.tables else {}
        values = ", ".join(
            f"cast({identifier(name) if name in stored else 'null'} as {kind}) as {identifier(name)}"
            for name, kind in columns.items()
        )
        if not self.row_count(table):
            return f"select {values} from (select {_nulls(stored)}) where false"
        if problem := self._damage_to(table):
            raise TengerimError(f"{problem} {_RESTORE}")
        return f"select {values} from {parquet_scan(_file(self.folder, table))}"

    def damage(self) -> list[str]:
        """How the folder differs from what its manifest says was written."""
        listed = {_file(self.folder, table) for table in self.tables}
        strays = [f"{path} is not in the manifest." for path in self.folder.rglob("*.parquet") if path not in listed]
        return [*filter(None, map(self._damage_to, self.tables)), *strays]

    def _damage_to(self, table: str) -> str | None:
        path = _file(self.folder, table)
        if not path.is_file():
            return f"{path} is missing."
        return None if _sha256(path) == self.tables[table]["sha256"] else f"{path} has changed since it was written."


def read_record(folder: Path) -> Record:
    try:
        content = (folder / _MANIFEST).read_bytes()
        manifest = json.loads(content)
        if manifest["format_version"] > FORMAT_VERSION:
            raise TengerimError(
                f"{folder} is in storage format {manifest['format_version']}, and this Tengerim reads formats up to"
                f" {FORMAT_VERSION}. Install a newer Tengerim."
            )
        sealed = (folder / _SEAL).read_text(encoding="utf-8").split()[0]
    except (FileNotFoundError, ValueError, LookupError, TypeError) as error:
        raise TengerimError(f"The manifest in {folder} is missing or damaged ({error}). {_RESTORE}") from None
    if hashlib.sha256(content).hexdigest() != sealed:
        raise TengerimError(f"{folder / _MANIFEST} has changed since it was written. {_RESTORE}")
    return Record(folder, manifest, sealed)


def write_record(connection: Connection, folder: Path, tables: Iterable[str], facts: Mapping[str, object]) -> Record:
    """Copy tables into a new folder, which the caller then moves into the ledger."""
    manifest = {
        "format_version": FORMAT_VERSION,
        "program_version": installed_version("tengerim"),
        "written_at": datetime.now(UTC).isoformat(timespec="seconds"),
        **facts,
        "tables": {table: _write_table(connection, folder, table) for table in sorted(tables)},
    }
    content = json.dumps(manifest, ensure_ascii=False, indent=1).encode("utf-8")
    (folder / _MANIFEST).write_bytes(content)
    (folder / _SEAL).write_bytes(f"{hashlib.sha256(content).hexdigest()}  {_MANIFEST}\n".encode())
    return read_record(folder)


def write_parquet(connection: Connection, query: str, path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    return int(scalar(connection, f"copy ({query}) to {literal(path)} (format parquet, compression zstd)"))


def parquet_scan(path: Path) -> str:
    """Brackets and `=` in the names of the user's folders must mean nothing to DuckDB."""
    return f"read_parquet({literal(glob.escape(path.as_posix()))}, hive_partitioning = false)"


def quoted(table: str) -> str:
    return ".".join(map(identifier, table.split(".", 1)))


def columns_of(connection: Connection, table: str) -> dict[str, str]:
    return {name: kind for name, kind, *_ in connection.execute(f"describe {quoted(table)}").fetchall()}


def declared_columns(declaration: Mapping[str, Any]) -> dict[str, str]:
    """The names and types in a source's or a mart's YAML entry."""
    return {column["name"]: column["data_type"] for column in declaration["columns"]}


def create_table(connection: Connection, table: str, columns: Mapping[str, str]) -> None:
    definitions = ", ".join(f"{identifier(name)} {kind}" for name, kind in columns.items())
    connection.execute(f"create schema if not exists {identifier(table.partition('.')[0])}")
    connection.execute(f"create or replace table {quoted(table)} ({definitions})")


def _write_table(connection: Connection, folder: Path, table: str) -> dict[str, object]:
    path = _file(folder, table)
    count = write_parquet(connection, f"from {quoted(table)}", path)
    return {"rows": count, "sha256": _sha256(path), "columns": columns_of(connection, table)}


def _nulls(names: Iterable[str]) -> str:
    return ", ".join(f"null as {identifier(name)}" for name in names) or "1"


def _file(folder: Path, table: str) -> Path:
    schema, _, name = table.partition(".")
    return folder / schema / f"{name}.parquet"


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
