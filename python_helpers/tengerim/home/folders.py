"""The folder that holds everything Tengerim stores."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from uuid import uuid4

from tengerim.core.errors import TengerimError
from tengerim.core.files import folder_aside, locked
from tengerim.language.messages import tr

# dbt writes the file's name into its views, so every database that it builds has this one.
DATABASE_NAME = "draft.duckdb"
_WRITER_LOCK = "writer.lock"
_WORKSPACE = ".tengerim-work-"


def log_of(database: Path) -> Path:
    """DuckDB's write-ahead log, which belongs with its file wherever that goes."""
    return database.with_name(f"{database.name}.wal")


class HomeBusyError(TengerimError):
    """Another command holds the writer's lock."""


@dataclass(frozen=True)
class Home:
    root: Path

    def __post_init__(self) -> None:
        object.__setattr__(self, "root", self.root.resolve())

    def as_json(self) -> Path:
        return self.root

    @property
    def published(self) -> Path:
        return self.root / "published.duckdb"

    @property
    def parquet(self) -> Path:
        return self.root / "parquet"

    @property
    def ledger(self) -> Path:
        """Every version and closing. All else can be made again from this folder and the inputs."""
        return self.root / "ledger"

    @property
    def checks(self) -> Path:
        """The team's own checks, which Tengerim only reads."""
        return self.root / "checks"

    @property
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def app(self) -> Path:
        """The files, reasons and results of the local app."""
        return self.root / "app"

    @property
    def refused(self) -> Path:
        """Copies of refused workbooks, with their faults marked. Safe to delete."""
        return self.root / "refused"

    @property
    def cache(self) -> Path:
        """The drafts' seals, large files as they were read, and a changed project's plan. Safe to delete."""
        return self.root / "cache"

    @property
    def log(self) -> Path:
        """Who ran what. Tengerim never reads it."""
        return self.root / "log.jsonl"

    @property
    def is_in_use(self) -> bool:
        """False for a folder that no command has written to, which may be a mistyped home."""
        return self.ledger.is_dir() or (self.root / _WRITER_LOCK).exists()

    @property
    def demo_notice(self) -> Path:
        """The file that marks a home as made by the demo."""
        return self.root / "demo" / "MADE-UP.txt"

    @property
    def suits_duckdb(self) -> bool:
        """Whether the path has no `?`, which DuckDB takes for the start of a URL's query."""
        # The first part may be Windows' prefix of long paths.
        return not any("?" in part for part in self.root.parts[1:])

    def set_aside(self) -> Path:
        """A new folder for replaced files that may hold somebody's work."""
        folder = self.root / "set-aside" / f"{datetime.now(UTC):%Y-%m-%dT%H%M%S.%fZ}"
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    def is_writable(self) -> bool:
        try:
            self.root.mkdir(parents=True, exist_ok=True)
            with folder_aside(self.root):
                return self.suits_duckdb
        except OSError:
            return False

    @contextmanager
    def workspace(self) -> Iterator[Path]:
        """A private folder for work that stores nothing. It is in the system's temporary one only if it must be."""
        parent = self.root if self.is_writable() else Path(tempfile.gettempdir())
        _clear_abandoned_workspaces(parent)
        folder = parent / f"{_WORKSPACE}{uuid4().hex[:12]}"
        with _owning(folder):
            folder.mkdir(mode=0o700)
            yield folder

    @contextmanager
    def writing(self) -> Iterator[Path]:
        """Be the only writer, with an empty scratch folder on the same disk as everything it may replace."""
        self.root.mkdir(parents=True, exist_ok=True)
        busy = tr(
            "Another tengerim command is writing to {home}. Run this one again when it has finished.", home=self.root
        )
        scratch = self.root / ".scratch"
        with locked(self.root / _WRITER_LOCK, HomeBusyError(busy), keep_file=True):
            try:
                shutil.rmtree(scratch, ignore_errors=True)
                _clear_abandoned_workspaces(self.root)
                # On Windows, a file that another program holds open outlives that removal.
                scratch.mkdir(exist_ok=True)
                fresh = next(path for number in count() if not (path := scratch / str(number)).exists())
                fresh.mkdir()
                # It holds copies of files that may be closed to others. On Windows this changes no rights.
                with suppress(PermissionError):
                    fresh.chmod(fresh.stat().st_mode & ~0o077)
                yield fresh
            finally:
                shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def _owning(workspace: Path) -> Iterator[None]:
    """Hold a workspace's lock, and remove the workspace afterwards."""
    with locked(workspace.with_name(f"{workspace.name}.lock"), BlockingIOError(workspace)):
        try:
            yield
        finally:
            shutil.rmtree(workspace, ignore_errors=True)


def _clear_abandoned_workspaces(parent: Path) -> None:
    for workspace in filter(Path.is_dir, parent.glob(f"{_WORKSPACE}*")):
        # One that is in use, or is another user's, stays.
        with suppress(OSError), _owning(workspace):
            pass
