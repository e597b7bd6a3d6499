"""Turns users' ids into file names that are safe and distinct on every system."""

import hashlib
import re
from collections import Counter
from collections.abc import Collection

_LONGEST = 40


def file_stems(keys: Collection[str]) -> dict[str, str]:
    """An id that is already a safe name stays as it is. Any other gets a short hash, so that none can collide.

    Stems are always followed by `_<month>`, which keeps them clear of Windows' reserved names such as CON.
    """
    plain = {key: re.sub(r"[^\w-]+", "_", key).strip("_-")[:_LONGEST] for key in keys}
    # Windows and macOS do not tell upper case from lower.
    users = Counter(key.upper().casefold() for key in keys)
    return {
        key: key if stem == key and users[key.upper().casefold()] == 1 else f"{stem or 'id'}~{_hash(key)}"
        for key, stem in plain.items()
    }


def _hash(key: str) -> str:
    return hashlib.sha256(key.encode("utf-8")).hexdigest()[:8]
