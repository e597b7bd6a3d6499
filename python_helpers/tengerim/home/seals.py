"""Tells a draft that is just as `settle` left it from one that plain dbt, or anything else, has written to."""

from pathlib import Path

from tengerim.core.files import sha256_of
from tengerim.core.months import Month
from tengerim.home.folders import Home, log_of


def checksum(draft: Path) -> str | None:
    """Of every byte, since DuckDB's own checksums pass a zeroed run of equal values. None if it has a log."""
    return None if log_of(draft).exists() else sha256_of(draft)


def seal(home: Home, project_digest: str, draft: Path, month: Month) -> None:
    """A seal that is lost costs `publish` only the time to settle again, so it lives in the cache."""
    home.cache.mkdir(parents=True, exist_ok=True)
    _path(home, month).write_bytes(_seal(project_digest, checksum(draft)))


def is_sealed(home: Home, project_digest: str, month: Month, draft_checksum: str | None) -> bool:
    """Whether `settle` made this draft of this month, from the project as it is now."""
    path = _path(home, month)
    return bool(draft_checksum) and path.is_file() and path.read_bytes() == _seal(project_digest, draft_checksum)


def sealed_checksum(home: Home, month: Month) -> str | None:
    """That of the month's draft as `settle` left it."""
    return _path(home, month).read_bytes().decode(errors="replace").partition(" ")[0] if has_seal(home, month) else None


def break_seal(home: Home, month: Month) -> None:
    _path(home, month).unlink(missing_ok=True)


def has_seal(home: Home, month: Month) -> bool:
    return _path(home, month).is_file()


def _path(home: Home, month: Month) -> Path:
    return home.cache / f"{month}.seal"


def _seal(project_digest: str, draft_checksum: str | None) -> bytes:
    return f"{draft_checksum} {project_digest}\n".encode()
