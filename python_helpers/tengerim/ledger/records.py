"""A record is an immutable folder of Parquet with a manifest. Each version, closing, withdrawal and entry is one."""

import glob
import hashlib
import json
import os
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from importlib.metadata import version as installed_version
from pathlib import Path
from typing import Any

from tengerim.core.errors import TengerimError
from tengerim.core.files import sha256_of
from tengerim.core.months import Month
from tengerim.core.sql import Connection, cast_columns, column_types, identifier, literal, no_rows, scalar, side_by_side
from tengerim.engine.plan.marts import Marts
from tengerim.language.messages import tr
from tengerim.ledger.releases import OF_FORMAT_1, Release, parse_release

FORMAT_VERSION = 2
_MANIFEST = "manifest.json"
_SEAL = "manifest.sha256"
# Dictionaries large enough for ids. By default one is built, and given up, for every column of figures too.
_PARQUET = "format parquet, compression zstd, compression_level 1, write_bloom_filter false, dictionary_size_limit 4096"


@dataclass(frozen=True)
class Record:
    """Tables are named as in a draft, such as `marts.fct_zone_hours`. They are read in the light of today's `marts`."""

    folder: Path
    manifest: Mapping[str, Any]
    sha256: str
    marts: Marts = field(default_factory=dict, repr=False, compare=False)
    _checked: set[str] = field(default_factory=set, init=False, repr=False, compare=False)

    @property
    def month(self) -> Month:
        return Month.parse(self.manifest["month"])

    @property
    def number(self) -> int:
        """The version's number; for a closing or a withdrawal, that of the version closed or withdrawn."""
        return int(self.manifest["version"])

    @property
    def entry(self) -> int | None:
        """An entry has a number of its own, and no month or version."""
        return self.manifest.get("entry")

    @property
    def format_version(self) -> int:
        return int(self.manifest["format_version"])

    @property
    def release(self) -> Release:
        return OF_FORMAT_1 if self.format_version == 1 else parse_release(self.manifest["program_version"])

    @property
    def is_own(self) -> bool:
        """Whether this is a version of one participant's own month. Format 1 knew only whole markets."""
        return bool(self.manifest.get("is_own"))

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
        """A query for these columns and types. A table that the record lacks has no rows.

        A column that it lacks is NULL, unless the mart's contract says what stands in for it.
        """
        if columns is None:
            columns = self.columns(table)
        if not self.row_count(table):
            return no_rows(columns)
        values = column_values(self.marts, table, self.columns(table))
        return f"select {cast_columns(columns, values)} from {parquet_scan(self.checked_file(table))}"

    def checked_file(self, table: str) -> Path:
        if table not in self._checked and (problem := self._damage_to(table)):
            raise to_restore(problem)
        self._checked.add(table)
        return _file(self.folder, table)

    def damage(self) -> list[str]:
        """How the folder differs from what its manifest says was written."""
        listed = {_file(self.folder, table) for table in self.tables}
        strays = (path for path in self.folder.rglob("*.parquet") if path not in listed)
        unlisted = [tr("{path} is not in the manifest.", path=path) for path in strays]
        return [*filter(None, map(self._damage_to, self.tables)), *unlisted]

    def other_months(self, connection: Connection, among: Iterable[str] = ()) -> list[str]:
        """The tables with rows that are not of the record's month. BI is served a month at a time."""
        dated = [table for table in among or self.tables if table == "raw.run" or table.startswith("marts.")]
        if not dated:
            return []
        foreign = f"where month is distinct from date '{self.month.first_day}'"
        return [
            table
            for table in dated
            if self.row_count(table)
            and scalar(connection, f"select exists (from ({self.select(table, {'month': 'date'})}) {foreign})")
        ]

    def evident_damage(self) -> list[str]:
        """The damage that shows without reading every file: only those that were touched after sealing are hashed."""
        sealed_at, untouched = (self.folder / _SEAL).stat().st_mtime_ns, set()
        for schema in (entry for entry in os.scandir(self.folder) if entry.is_dir()):
            for file in os.scandir(schema):
                table, found = f"{schema.name}.{file.name.removesuffix('.parquet')}", file.stat()
                size = self.tables.get(table, {}).get("bytes", found.st_size)
                if found.st_mtime_ns <= sealed_at and found.st_size == size:
                    untouched.add(table)
        return list(filter(None, (self._damage_to(table) for table in self.tables if table not in untouched)))

    def _damage_to(self, table: str) -> str | None:
        path = _file(self.folder, table)
        if not path.is_file():
            return tr("{path} is missing.", path=path)
        return None if sha256_of(path) == self.tables[table]["sha256"] else _changed(path)


def column_values(marts: Marts, table: str, stored: Collection[str]) -> dict[str, str]:
    """SQL for each column that a table has, or that its mart's contract gives a stand-in for."""
    return (marts[table].stand_ins(stored) if table in marts else {}) | {name: identifier(name) for name in stored}


def misdated(version: Record) -> str:
    return tr(
        "Version {number} of {month} holds the rows of another month, which BI is not given."
        " Settle and publish it again.",
        number=version.number,
        month=version.month,
    )


def to_restore(*problems: str) -> TengerimError:
    return TengerimError("\n".join([*problems, tr("Restore the folder from a backup.")]))


def read_record(folder: Path, marts: Marts) -> Record:
    try:
        content = (folder / _MANIFEST).read_bytes()
        manifest = json.loads(content)
        if manifest["format_version"] > FORMAT_VERSION:
            raise TengerimError(
                tr(
                    "{folder} is in storage format {stored}, and this Tengerim reads formats up to {known}."
                    " Install a newer Tengerim.",
                    folder=folder,
                    stored=manifest["format_version"],
                    known=FORMAT_VERSION,
                )
            )
        sealed = (folder / _SEAL).read_text(encoding="utf-8").split()[0]
    except (FileNotFoundError, ValueError, LookupError, TypeError):
        raise to_restore(tr("The manifest in {folder} is missing or damaged.", folder=folder)) from None
    if hashlib.sha256(content).hexdigest() != sealed:
        raise to_restore(_changed(folder / _MANIFEST))
    return Record(folder, manifest, sealed, marts)


def write_record(
    connection: Connection, folder: Path, tables: Iterable[str], facts: Mapping[str, object], marts: Marts
) -> Record:
    """Copy tables into a new folder, which the caller then moves into the ledger."""
    return write_manifest(folder, write_tables(connection, folder, tables), facts, marts)


def write_tables(connection: Connection, folder: Path, tables: Iterable[str]) -> dict[str, object]:
    """Returns what the manifest says of each."""
    sizes = "select schema_name || '.' || table_name, estimated_size * column_count from duckdb_tables()"
    cells = dict(connection.execute(f"{sizes} where database_name = current_database()").fetchall())
    names = sorted(tables, key=lambda table: cells.get(table, 0), reverse=True)
    written = side_by_side(connection, lambda own, table: _write_table(own, folder, table), names)
    return dict(zip(names, written, strict=True))


def write_manifest(folder: Path, tables: Mapping[str, object], facts: Mapping[str, object], marts: Marts) -> Record:
    manifest = {
        "format_version": FORMAT_VERSION,
        "program_version": installed_version("tengerim"),
        "written_at": datetime.now(UTC).isoformat(timespec="seconds"),
        **facts,
        "tables": dict(sorted(tables.items())),
    }
    content = json.dumps(manifest, ensure_ascii=False, indent=1).encode("utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / _MANIFEST).write_bytes(content)
    (folder / _SEAL).write_bytes(f"{hashlib.sha256(content).hexdigest()}  {_MANIFEST}\n".encode())
    return read_record(folder, marts)


def write_parquet(connection: Connection, query: str, path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    return int(scalar(connection, f"copy ({query}) to {literal(path)} ({_PARQUET})"))


def parquet_scan(*paths: Path) -> str:
    """Brackets and `=` in the names of the user's folders must mean nothing to DuckDB."""
    listed = ", ".join(literal(glob.escape(path.as_posix())) for path in paths)
    return f"read_parquet([{listed}], hive_partitioning = false)"


def quoted(table: str) -> str:
    return ".".join(map(identifier, table.split(".", 1)))


def columns_of(connection: Connection, table: str) -> dict[str, str]:
    return column_types(connection, quoted(table))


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
    size = path.stat().st_size
    return {"rows": count, "bytes": size, "sha256": sha256_of(path), "columns": columns_of(connection, table)}


def _changed(path: Path) -> str:
    return tr("{path} has changed since it was written.", path=path)


def _file(folder: Path, table: str) -> Path:
    schema, _, name = table.partition(".")
    return folder / schema / f"{name}.parquet"
