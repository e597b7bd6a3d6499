"""Tells whether a `published.duckdb` is as Tengerim wrote it, and replaces it without losing anybody's work."""

import shutil
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from tengerim.core.files import flush, keep_access, rename_into_place, sha256_of
from tengerim.core.sql import connect
from tengerim.engine.session import Session
from tengerim.home.folders import Home, log_of
from tengerim.language.messages import tr
from tengerim.serving.served import CHECKSUMMED, Contents, note_held
from tengerim.serving.unchecked import database_is_repeated

_OBJECTS = """
    select schema_name || '.' || table_name from duckdb_tables() where database_name = 'published'
    union select schema_name || '.' || view_name from duckdb_views() where database_name = 'published' and not internal
    union select schema_name || '.' || function_name from duckdb_functions()
    where database_name = 'published' and not internal
    order by 1
"""


@dataclass(frozen=True)
class DatabaseFile:
    """As it was examined. `is_intact` says that it opens, and that every byte is one that Tengerim wrote."""

    path: Path
    contents: Contents
    is_intact: bool
    state: tuple[object, ...]

    @property
    def is_changed(self) -> bool:
        """A release that kept no checksums left nothing to tell that by."""
        return not self.is_intact and CHECKSUMMED in self.contents

    def is_untouched_since(self) -> bool:
        return _state(self.path) == self.state


def waiting(home: Home) -> Path:
    """Where a new database stays while a reader keeps the old one from being replaced."""
    return home.root / "published.next.duckdb"


def examine_databases(home: Home) -> list[DatabaseFile]:
    """Those that exist, the newest first."""
    return [examine_database(home, path) for path in (waiting(home), home.published) if path.exists()]


def database_contents(path: Path) -> Contents:
    return read_pairs(path, "select part, sha256 from audit.contents")


def read_pairs(path: Path, query: str) -> dict[str, str]:
    """Empty for a file that is missing, damaged, or held by a program that may write to it."""
    with suppress(duckdb.Error), connect(path, read_only=True) as connection:
        return dict(connection.execute(query).fetchall())
    return {}


def write_checksums(home: Home, built: Path) -> None:
    """Beside a new database: the home's list of the databases that Tengerim wrote, with this one added."""
    listed = built.with_name(_checksums(home).name)
    listed.write_text("".join(f"{each}\n" for each in [*_known(home), sha256_of(built)]), encoding="utf-8")
    flush(listed)


@dataclass(frozen=True)
class DatabaseSwap:
    """`built` is the new database. Without it, a waiting one is put in place."""

    session: Session
    scratch: Path
    built: Path | None
    found: list[DatabaseFile]
    own_tables: Collection[str]
    set_aside: list[Path] = field(default_factory=list)

    def run(self) -> None:
        """Windows never replaces an open file, and lets it be moved aside only if its reader allows that.

        Failing both, the new file waits, and Tengerim's own commands read it. So it does for a program that is writing
        to the old one, whose log would otherwise land beside the new file.
        """
        home, progress = self.session.home, self.session.progress
        try:
            if self.built:
                self._require_free(waiting(home))
                self._keep_others_work(waiting(home))
                rename_into_place(self.built.with_name(_checksums(home).name), _checksums(home))
                keep_access(home.published, self.built)
                rename_into_place(self.built, waiting(home))
            if self._is_in_use(home.published):
                progress.note(
                    tr("Another program has {path} open for writing. Connect to it read-only.", path=home.published)
                )
                note_held(progress, home.published)
                return
            self._keep_others_work(home.published)
            self._replace()
        except PermissionError:
            note_held(progress, home.published)

    def discard_waiting(self) -> None:
        with suppress(PermissionError):
            self._require_free(waiting(self.session.home))
            self._keep_others_work(waiting(self.session.home))
            waiting(self.session.home).unlink(missing_ok=True)

    def _require_free(self, path: Path) -> None:
        if self._is_in_use(path):
            raise PermissionError(path)

    def _is_in_use(self, path: Path) -> bool:
        """It is if it does not open where it lies, though a copy does. The system's own words vary by language."""
        try:
            connect(path, read_only=True).close()
        except duckdb.ResourceInUseException:
            # This process holds it, and would lose its lock by reading the file in any other way.
            return True
        except duckdb.Error:
            return path.exists() and self._copy_opens(path)
        return False

    def _copy_opens(self, path: Path) -> bool:
        try:
            for file in filter(Path.exists, (path, log_of(path))):
                shutil.copyfile(file, self.scratch / f"held{file.name.removeprefix('published')}")
        except PermissionError:
            return True
        return _opens(self.scratch / "held.duckdb")

    def _keep_others_work(self, path: Path) -> None:
        if path.exists() and (reason := self._others_work(path)):
            kept = self.session.home.set_aside() / path.name
            try:
                path.replace(kept)
            except PermissionError:
                kept.parent.rmdir()
                raise
            self.set_aside.append(path)
            if log_of(path).exists():
                log_of(path).replace(log_of(kept))
            moved = tr(
                "{path} is made again from the ledger, and the old file is kept as {kept}.", path=path, kept=kept
            )
            advice = tr("Keep your own tables in another database, and attach this one read-only.")
            self.session.progress.note(f"{moved} {reason} {advice}")

    def _others_work(self, path: Path) -> str | None:
        """What would be lost with this file."""
        if not _opens(path):
            return tr("It could not be read.")
        found = next((each for each in self.found if each.path == path and each.is_untouched_since()), None)
        found = found or examine_database(self.session.home, path)
        if found.is_intact:
            return None
        with connect(path, read_only=True) as connection:
            others = [name for (name,) in connection.execute(_OBJECTS).fetchall() if name not in self.own_tables]
        if others:
            return tr("It holds what Tengerim did not make: {names}.", names=", ".join(others))
        is_unchecked = found.contents and not found.is_changed and path != waiting(self.session.home)
        if is_unchecked and database_is_repeated(path, waiting(self.session.home)):
            return None
        return tr("It had been changed.")

    def _replace(self) -> None:
        home, aside = self.session.home, self.scratch / "replaced.duckdb"
        # Left by a program that opened the file for writing. It must not be replayed into the new one.
        log_of(home.published).unlink(missing_ok=True)
        try:
            rename_into_place(waiting(home), home.published)
        except PermissionError:
            if not home.published.exists():
                raise
            home.published.replace(aside)
            try:
                rename_into_place(waiting(home), home.published)
            except OSError:
                # It was the waiting file that a reader held.
                aside.replace(home.published)
                raise


def examine_database(home: Home, path: Path) -> DatabaseFile:
    state, is_intact = _state(path), False
    contents = database_contents(path)
    # A file that does not open is not read: a connection of this process that holds it would lose its lock.
    with suppress(PermissionError, FileNotFoundError):
        is_intact = bool(contents) and not log_of(path).exists() and sha256_of(path) in _known(home)
    return DatabaseFile(path, contents, is_intact, state)


def _opens(path: Path) -> bool:
    return bool(read_pairs(path, "select 'opens', 'yes'"))


def _checksums(home: Home) -> Path:
    return home.root / "served.sha256"


def _known(home: Home) -> list[str]:
    path = _checksums(home)
    return path.read_text(encoding="utf-8", errors="replace").split() if path.exists() else []


def _state(database: Path) -> tuple[object, ...]:
    """Only for noticing a write during one command. Whether a file is intact is judged by its bytes."""
    states = []
    for path in (database, log_of(database)):
        with suppress(FileNotFoundError):
            found = path.stat()
            states.append((found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns))
    return tuple(states)
