"""Tells a draft that is just as `settle` left it from one that plain dbt, or anything else, has written to."""

import hashlib
from pathlib import Path

from tengerim.engine._fingerprints import fingerprint
from tengerim.home import Home
from tengerim.months import Month


def seal(home: Home, draft: Path, month: Month) -> None:
    """A seal that is lost costs `publish` only the time to settle again, so it lives in the cache."""
    home.cache.mkdir(parents=True, exist_ok=True)
    (home.cache / f"{month}.seal").write_bytes(_seal_of(draft))


def made_by_settle(home: Home, draft_path: Path) -> bool:
    """From the project as it is now."""
    if draft_path.with_name(f"{draft_path.name}.wal").exists():
        return False
    seals = [path.read_bytes() for path in home.cache.glob("*.seal")]
    return bool(seals) and _seal_of(draft_path) in seals


def _seal_of(draft: Path) -> bytes:
    with draft.open("rb") as file:
        return f"{hashlib.file_digest(file, 'sha256').hexdigest()} {fingerprint().digest}\n".encode()
