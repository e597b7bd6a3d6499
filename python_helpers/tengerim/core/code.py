"""Tells one state of Tengerim's own code from another, for whatever is reused."""

import hashlib
import json
from functools import cache
from importlib.metadata import version
from pathlib import Path

from tengerim.language.catalogues import current_language

_PACKAGE = Path(__file__).parents[1]
_SOURCES = (".py", ".sql", ".csv", ".mo")
_LIBRARIES = ("duckdb", "fastexcel", "python-calamine", "pyarrow", "chardet", "holidays", "great-expectations")


@cache
def _code_digest() -> str:
    digest = hashlib.sha256(str([version(name) for name in _LIBRARIES]).encode())
    for path in sorted(path for path in _PACKAGE.rglob("*") if path.suffix in _SOURCES):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def reuse_key(*facts: object) -> str:
    """Of these facts, this code and its libraries, and the language that notes are worded in."""
    return hashlib.sha256(json.dumps([_code_digest(), current_language(), facts], default=str).encode()).hexdigest()
