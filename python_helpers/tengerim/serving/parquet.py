"""The folder `parquet`: one file for each mart and month, with a list of their checksums."""

import json
import os
import shutil
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from tengerim.core.files import keep_access, rename_into_place, sha256_of
from tengerim.core.months import Month
from tengerim.core.sql import Connection, connect
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.ledger.records import quoted, write_parquet
from tengerim.serving.audit import AUDIT_TABLES
from tengerim.serving.served import CHECKSUMMED, Contents, Served, is_kept, note_held
from tengerim.serving.unchecked import parquet_is_repeated

_CONTENTS, _CHECKSUMS = "contents.json", "checksums.json"
_NAMES_SHOWN = 5


@dataclass(frozen=True)
class ParquetFolder:
    """As it was examined. Files are named within it, and `intact` has the checksum of each that is as written.

    `faulty` are the tables' files that were changed, deleted or added, and `others` all that may be somebody's work.
    """

    path: Path
    contents: Contents
    intact: Mapping[str, str]
    faulty: list[str]
    others: list[str]


def parquet_file(folder: Path, mart: str, month: Month) -> Path:
    return folder / mart.removeprefix("marts.") / f"{month}.parquet"


def parquet_contents(folder: Path) -> Contents:
    return _read_json(folder / _CONTENTS)


def examine_parquet(folder: Path) -> ParquetFolder:
    contents, listed, present = parquet_contents(folder), _read_json(folder / _CHECKSUMS), _file_names(folder)
    if contents and CHECKSUMMED not in contents:
        return ParquetFolder(folder, contents, {}, [], present)
    intact = {name: listed[name] for name in present if name in listed and _checksum(folder / name) == listed[name]}
    tables = {*listed, *(name for name in present if name.lower().endswith(".parquet"))}
    return ParquetFolder(
        folder, contents, intact, sorted(tables - intact.keys()), [name for name in present if name not in intact]
    )


def build(served: Served, present: ParquetFolder, database: Path, wanted: Contents, folder: Path) -> None:
    """Intact files of unchanged months are linked. What the ledger has no file of is written from `database`."""
    ledger, checksums = served.ledger, {}
    with connect(database, read_only=True) as connection:
        for table, mart in served.marts.items():
            parquet_file(folder, table, ledger.stored_months[0]).parent.mkdir(parents=True)
            if mart.one_row_per or mart.follows_ledger:
                _write_every_month(connection, table, ledger.versions, folder)
                continue
            for month in ledger.versions:
                new = parquet_file(folder, table, month)
                name = new.relative_to(folder).as_posix()
                if is_kept(present.contents, wanted, month, mart) and name in present.intact:
                    _link_or_copy(present.path / name, new)
                    checksums[name] = present.intact[name]
                elif stored := served.stored_file(month, table):
                    # Never a link: a program that writes to these files must not reach the ledger.
                    shutil.copyfile(stored, new)
                else:
                    _write_month(connection, table, month, folder)
        for name in AUDIT_TABLES:
            write_parquet(connection, f"from audit.{name}", folder / "audit" / f"{name}.parquet")
    checksums = {name: checksums.get(name) or sha256_of(folder / name) for name in _file_names(folder)}
    for name, listed in ((_CONTENTS, wanted), (_CHECKSUMS, checksums)):
        (folder / name).write_text(json.dumps(listed, indent=1), encoding="utf-8")


def swap(session: Session, present: ParquetFolder, built: Path, aside: Path) -> bool:
    """`built` is flushed already. Returns whether any file was set aside."""
    home, progress = session.home, session.progress
    with connect() as connection:
        others = [
            name for name in present.others if not parquet_is_repeated(connection, present.path / name, built / name)
        ]
    kept = home.set_aside() / home.parquet.name if others else None
    for path in (*built.rglob("*"), built):
        old = present.path / path.relative_to(built)
        keep_access(old if old.exists() else present.path if path.is_dir() else present.path / _CONTENTS, path)
    try:
        if home.parquet.exists():
            home.parquet.replace(kept or aside)
    except PermissionError:
        if kept:
            kept.parent.rmdir()
        note_held(progress, home.parquet)
        return False
    rename_into_place(built, home.parquet)
    if present.faulty:
        names = ", ".join([*present.faulty[:_NAMES_SHOWN], *["…"] * (len(present.faulty) > _NAMES_SHOWN)])
        remade = tr(
            "{path} is made again from the ledger, since files there were changed, deleted or added: {names}.",
            path=home.parquet,
            names=names,
        )
        progress.note(remade)
    if kept:
        for name in {*present.intact, *present.others}.difference(others):
            with suppress(OSError):
                (kept / name).unlink()
        progress.note(
            tr("The files of {path} that Tengerim did not write are in {kept}.", path=home.parquet, kept=kept)
        )
    return bool(kept)


def _file_names(folder: Path) -> list[str]:
    names = (Path(inner, name).relative_to(folder).as_posix() for inner, _, files in os.walk(folder) for name in files)
    return sorted(name for name in names if name not in (_CONTENTS, _CHECKSUMS))


def _checksum(path: Path) -> str | None:
    """None for a file that cannot be read, such as one that a publish has just replaced."""
    with suppress(OSError):
        return sha256_of(path)
    return None


def _read_json(path: Path) -> dict[str, str]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _write_every_month(connection: Connection, table: str, months: Collection[Month], folder: Path) -> None:
    """Any record can change any month's rows, so no file is kept. Months that have no rows share a form."""
    filled = {Month.of(day) for (day,) in connection.execute(f"select distinct month from {quoted(table)}").fetchall()}
    emptied = [month for month in months if month not in filled]
    for month in [*filled, *emptied[:1]]:
        _write_month(connection, table, month, folder)
    for month in emptied[1:]:
        shutil.copyfile(parquet_file(folder, table, emptied[0]), parquet_file(folder, table, month))


def _write_month(connection: Connection, table: str, month: Month, folder: Path) -> None:
    rows = f"from {quoted(table)} where month = date '{month.first_day}'"
    write_parquet(connection, rows, parquet_file(folder, table, month))


def _link_or_copy(source: Path, target: Path) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
