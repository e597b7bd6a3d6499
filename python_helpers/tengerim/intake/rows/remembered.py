"""Remembers how a large file landed, so that mending another table does not read it again."""

import glob
import json
import shutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from tengerim.core.code import reuse_key
from tengerim.core.files import save, sha256_of
from tengerim.core.sql import insert_rows, literal, rows
from tengerim.intake.files.folder import InputFile
from tengerim.intake.findings import Findings
from tengerim.intake.notes import Note
from tengerim.intake.values.hours import Hours
from tengerim.language.messages import Sentence

_SMALLEST_BYTES = 2_000_000
_FILES_KEPT = 6
_RECORD = "landed.json"
_READERS: dict[str, Callable[[str], object]] = {"str": str, "int": int, "Decimal": Decimal, "date": date.fromisoformat}

Places = dict[str, Hours | None]


@dataclass(frozen=True)
class Remembered:
    """Only a landing without a fault is kept. Whatever is damaged or unknown here is read afresh."""

    folder: Path
    _used: set[Path] = field(default_factory=set)

    @staticmethod
    def suits(size_bytes: int) -> bool:
        return size_bytes >= _SMALLEST_BYTES

    def landed(self, findings: Findings, file: InputFile, sha256: str, land: Callable[[], Places]) -> Places:
        entry = self.folder / reuse_key(sha256, repr(replace(file, path=Path(file.path.name))))[:32]
        self._used.add(entry)
        if record := _intact_record(entry):
            return _recall(findings, file, entry, record)
        notes, was_clean = set(findings.notes), findings.is_clean
        places = land()
        new_notes = [note for note in findings.notes if note not in notes]
        is_plain = all(type(each).__name__ in _READERS for note in new_notes for each in note.sentence.values.values())
        is_plain &= all({*note.tables} <= {*file.tables} for note in new_notes)
        is_plain &= all(type(hour) is int for hours in places.values() if hours for hour in hours.values.values())
        # The file may have been saved again while it was read.
        if was_clean and findings.is_clean and is_plain and sha256_of(file.path) == sha256:
            _keep(findings, file, entry, places, new_notes)
        return places

    def forget_oldest(self) -> None:
        """Once a folder is read, so that none of its own files makes room for another."""
        others = sorted({*self.folder.glob("*")} - self._used, key=lambda each: each.stat().st_mtime, reverse=True)
        for old in others[max(_FILES_KEPT - len(self._used), 0) :]:
            shutil.rmtree(old, ignore_errors=True)


def _intact_record(entry: Path) -> dict[str, Any] | None:
    with suppress(OSError, ValueError):
        checksum, _, text = (entry / _RECORD).read_text(encoding="utf-8").partition("\n")
        record: dict[str, Any] = json.loads(text) if checksum == reuse_key(text) else {}
        if record and all(sha256_of(entry / name) == sha256 for name, sha256 in record["files"].items()):
            return record
    return None


def _keep(findings: Findings, file: InputFile, entry: Path, places: Places, notes: list[Note]) -> None:
    connection, own = findings.connection, f"list_contains([{', '.join(map(literal, places))}]::varchar[], source_file)"
    entry.mkdir(parents=True, exist_ok=True)
    for table in file.tables:
        connection.execute(f"copy (from {table.sql} where {own}) to {literal(entry / f'{table.name}.parquet')}")
    record = {
        "files": {path.name: sha256_of(path) for path in entry.glob("*.parquet")},
        "places": {place: hours and asdict(hours) for place, hours in places.items()},
        "notes": [
            vars(note) | {"sentence": _spelled(note.sentence), "tables": [table.name for table in note.tables]}
            for note in notes
        ],
        "conversions": rows(connection, f"from raw.conversions where {own}"),
        "labels": findings.labels_of(places),
    }
    text = json.dumps(record)
    save(entry / _RECORD, f"{reuse_key(text)}\n{text}".encode())


def _spelled(sentence: Sentence) -> tuple[str, list[tuple[str, str, str]]]:
    return sentence.message, [(name, type(value).__name__, str(value)) for name, value in sentence.values.items()]


def _recall(findings: Findings, file: InputFile, entry: Path, record: dict[str, Any]) -> Places:
    connection, tables = findings.connection, {table.name: table for table in file.tables}
    for name, table in tables.items():
        path = literal(glob.escape(str(entry / f"{name}.parquet")))
        connection.execute(f"insert into {table.sql} by name from read_parquet({path}, hive_partitioning = false)")
    for note in record["notes"]:
        message, values = note["sentence"]
        sentence = Sentence(message, **{name: _READERS[kind](text) for name, kind, text in values})
        findings.note(Note(**note | {"sentence": sentence, "tables": tuple(tables[name] for name in note["tables"])}))
    insert_rows(connection, "raw.conversions", record["conversions"])
    findings.take_labels(record["labels"])
    return {place: hours and Hours(**hours) for place, hours in record["places"].items()}
