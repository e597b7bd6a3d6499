"""Tells a draft that is just as `settle` left it from one that plain dbt, or anything else, has written to."""

import zlib
from pathlib import Path

from tengerim._background import meanwhile
from tengerim.engine._fingerprints import fingerprint
from tengerim.home import Home, _log_of
from tengerim.months import Month

_PIECE_BYTES = 2**18


def seal(home: Home, draft: Path, month: Month) -> None:
    """A seal that is lost costs `publish` only the time to settle again, so it lives in the cache."""
    home.cache.mkdir(parents=True, exist_ok=True)
    (home.cache / f"{month}.seal").write_bytes(_seal_of(draft))


def made_by_settle(home: Home, draft_path: Path) -> bool:
    """From the project as it is now."""
    if _log_of(draft_path).exists():
        return False
    seals = [path.read_bytes() for path in home.cache.glob("*.seal")]
    return bool(seals) and _seal_of(draft_path) in seals


def _seal_of(draft: Path) -> bytes:
    """Of every byte, since DuckDB's own checksums pass a zeroed run of equal values. Each half takes a core."""
    size = draft.stat().st_size
    pieces = range(0, size, _PIECE_BYTES)
    middle = len(pieces) // 2
    with meanwhile(lambda: _checksum(draft, pieces[middle:])) as second:
        first = _checksum(draft, pieces[:middle])
    return f"{size} {first} {second.result()} {fingerprint().digest}\n".encode()


def _checksum(draft: Path, pieces: range) -> int:
    checksum = 0
    with draft.open("rb") as file:
        file.seek(pieces.start)
        for _ in pieces:
            checksum = zlib.crc32(file.read(_PIECE_BYTES), checksum)
    return checksum
