"""Tells when settling would only make the draft that is there. It goes by content, and never by a file's time."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from tengerim.core.code import reuse_key
from tengerim.core.errors import TengerimError
from tengerim.core.files import sha256_of
from tengerim.core.months import Month, today
from tengerim.core.sql import Connection, file_of, rows, table_names
from tengerim.engine.plan.release import changed_files
from tengerim.engine.session import Engine, Session
from tengerim.home.drafts import open_draft
from tengerim.home.seals import checksum, is_sealed
from tengerim.intake.files.folder import files_under, is_query
from tengerim.ledger.catalog import Ledger
from tengerim.project import PROJECT_DIR

_REQUEST = "request"
# A team's model or check with any of these may give other rows although nothing that is hashed has changed.
_READS_ELSEWHERE = re.compile(
    rb"read_\w+|_scan\b|\b(?:glob|now|today|random|uuid|getenv|attach|import|current_\w+)\b|(?:from|join)\s+['\"]",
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
                is_same = made["key"] == self._key(self._files())
                if is_same and is_sealed(home, self.session.fingerprint.digest, self.month, checksum(draft)):
                    return draft, made["notes"]
        return None

    def remember(self, connection: Connection, notes: Sequence[str]) -> None:
        """In the new draft, unless a file has changed since it was read."""
        with suppress(OSError):
            files, read = self._files(), connection.execute("select sha256 from raw.files").fetchall()
            if {each for (each,) in read} <= {sha256 for _, sha256 in files} and (key := self._key(files)):
                kept = "select ?::varchar as key, ?::varchar[] as notes"
                connection.execute(f"create table audit.{_REQUEST} as {kept}", [key, list(notes)])

    def _files(self) -> list[tuple[str, str]]:
        paths = [(root, path) for root in self.inputs for path in files_under(root)]
        return [(path.relative_to(root.parent).as_posix(), sha256_of(path)) for root, path in paths]

    def _key(self, files: Sequence[tuple[str, str]]) -> str | None:
        session = self.session
        checks = sorted(path for path in session.home.checks.rglob("*") if path.is_file())
        own = [*checks, *(PROJECT_DIR / name for name in changed_files(session.fingerprint))]
        if (
            session.engine is Engine.DBT
            or any(is_query(Path(name)) for name, _ in files)
            or any(_READS_ELSEWHERE.search(path.read_bytes()) for path in own if path.is_file())
        ):
            return None
        ledger = {name: record.sha256 for name, record in sorted(Ledger.read(session).records.items())}
        team = [(path.name, sha256_of(path)) for path in checks]
        return reuse_key(files, self.options, ledger, team, today().year)
