"""Replaces an export's folder whole, so that it never mixes two editions or holds half of one."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from tengerim._wording import tr
from tengerim.errors import TengerimError

RECEIPT = ".tengerim-export.json"


@dataclass
class Export:
    """The folder being written, and what became of the files in the one that it replaces."""

    staging: Path
    written: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    foreign: list[str] = field(default_factory=list)

    def write(self, name: str, content: bytes) -> None:
        self._place(name).write_bytes(content)
        self.written.append(name)

    def keep(self, folder: Path, name: str) -> None:
        shutil.copy2(folder / name, self._place(name), follow_symlinks=False)

    def _place(self, name: str) -> Path:
        path = self.staging / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path


@contextmanager
def replacing(folder: Path, edition: str, *, is_partial: bool) -> Iterator[Export]:
    """Earlier documents that are not written again are dropped, unless a partial export finds them current.

    Files that no export wrote are the user's, and are always kept.
    """
    staging, previous = (folder.with_name(f".{folder.name}.{suffix}") for suffix in ("new", "old"))
    folder.parent.mkdir(parents=True, exist_ok=True)
    if folder.is_symlink() or folder.is_file():
        raise TengerimError(
            tr("{folder} is in the way of the export's folder. Move it, or choose another --out.", folder=folder)
        )
    with _only_export(folder):
        _recover(folder, staging, previous)
        try:
            staging.mkdir()
            export = Export(staging)
            yield export
            _carry_over(folder, export, edition, is_partial)
            _swap(folder, staging, previous)
        finally:
            _recover(folder, staging, previous)


@contextmanager
def _only_export(folder: Path) -> Iterator[None]:
    lock = FileLock(folder.with_name(f".{folder.name}.lock"))
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise TengerimError(
            tr("Another export is writing {folder}. Run this one again when it has finished.", folder=folder)
        ) from None
    try:
        yield
    finally:
        lock.release()
        with suppress(OSError):
            Path(lock.lock_file).unlink()


def _recover(folder: Path, staging: Path, previous: Path) -> None:
    """Also clears up after an export that was killed, even between the two renames."""
    if previous.exists() and not folder.exists():
        previous.rename(folder)
    for leftover in (staging, previous):
        shutil.rmtree(leftover, ignore_errors=True)


def _carry_over(folder: Path, export: Export, edition: str, is_partial: bool) -> None:
    earlier_edition, earlier = _read_receipt(folder)
    documents = list(export.written)
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        if name == RECEIPT or (path.is_dir() and not path.is_symlink()) or (export.staging / name).exists():
            continue
        if name not in earlier:
            export.keep(folder, name)
            export.foreign.append(name)
        elif is_partial and earlier_edition == edition:
            export.keep(folder, name)
            documents.append(name)
        else:
            export.removed.append(name)
    receipt = json.dumps({"edition": edition, "files": sorted(documents)}, ensure_ascii=False, indent=1)
    (export.staging / RECEIPT).write_text(receipt, encoding="utf-8")


def _read_receipt(folder: Path) -> tuple[str | None, set[str]]:
    try:
        receipt = json.loads((folder / RECEIPT).read_text(encoding="utf-8"))
        return receipt["edition"], set(receipt["files"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return None, set()


def _swap(folder: Path, staging: Path, previous: Path) -> None:
    if folder.exists():
        try:
            folder.rename(previous)
        except PermissionError:
            raise TengerimError(
                tr(
                    "{folder} cannot be replaced, and was left as it was. Close its files, then run this again.",
                    folder=folder,
                )
            ) from None
    staging.rename(folder)
