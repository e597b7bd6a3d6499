"""Tells when settling would only make the draft that is there. It goes by content, and never by a file's time."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import duckdb

from tengerim.core.code import reuse_key
from tengerim.core.errors import TengerimError
from tengerim.core.files import sha256_of
from tengerim.core.months import Month, today
from tengerim.core.sql import Connection, file_of, rows, table_names
from tengerim.engine.session import Engine, Session
from tengerim.home.drafts import open_draft
from tengerim.home.seals import checksum, is_sealed
from tengerim.intake.files.folder import files_under, is_query
from tengerim.ledger.catalog import Ledger

_REQUEST = "request"
# A team's check with any of these may give other rows although nothing that is hashed has changed.
_READS_ELSEWHERE = re.compile(
    rb"read_\w+|_scan\b|\b(?:glob|now|today|random|uuid|getenv|attach|import|current_\w+)\b|(?:from|join)\s+['\"]"
    rb"|\.(?:[ct]sv|parquet|jsonl?|xlsx)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Request:
    """A month to settle from these files and folders, with these options."""

    session: Session
    month: Month
    inputs: Sequence[Path]
    options: Sequence[object]

    def answered(self) -> tuple[Path, list[str]] | None:
        """The draft that this very request made, if it is untouched, and what was noted then."""
        home = self.session.home
        # A draft that cannot be read is simply made again.
        with suppress(OSError, TengerimError, duckdb.Error), open_draft(home, self.month) as connection:
            if connection and _REQUEST in table_names(connection, "audit"):
                [made], draft = rows(connection, f"from audit.{_REQUEST}"), file_of(connection)
                is_same = made["key"] == self.key
                if is_same and is_sealed(home, self.session.fingerprint.digest, self.month, checksum(draft)):
                    return draft, made["notes"]
        return None

    def remember(self, connection: Connection, key: str, notes: Sequence[str]) -> None:
        """In the new draft, unless it read a file that was not there when the key was taken."""
        read = connection.execute("select sha256 from raw.files").fetchall()
        if {each for (each,) in read} <= {sha256 for _, sha256 in self._files}:
            kept = "select ?::varchar as key, ?::varchar[] as notes"
            connection.execute(f"create table audit.{_REQUEST} as {kept}", [key, list(notes)])

    @cached_property
    def key(self) -> str | None:
        """None where the result may hang on something else. Take it before reading, so that no later edit is in it."""
        session = self.session
        if session.engine is Engine.DBT or session.has_own_models:
            return None
        # Settling says what is wrong.
        with suppress(OSError, TengerimError):
            checks = {path: path.read_bytes() for path in sorted(session.home.checks.rglob("*")) if path.is_file()}
            has_queries = any(is_query(Path(name)) for name, _ in self._files)
            if has_queries or any(map(_READS_ELSEWHERE.search, checks.values())):
                return None
            ledger = {name: record.sha256 for name, record in sorted(Ledger.read(session).records.items())}
            team = [(path.name, content.hex()) for path, content in checks.items()]
            return reuse_key(self._files, self.options, ledger, team, today().year)
        return None

    @cached_property
    def _files(self) -> list[tuple[str, str]]:
        paths = [(root, path) for root in self.inputs for path in files_under(root)]
        return [(path.relative_to(root.parent).as_posix(), sha256_of(path)) for root, path in paths]
