"""The folder that holds everything Tengerim stores."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from tengerim._wording import tr
from tengerim.errors import TengerimError

# dbt writes the file's name into its views, so every database that it builds has this one.
DATABASE_NAME = "draft.duckdb"


def _log_of(database: Path) -> Path:
    """DuckDB's write-ahead log, which belongs with its file wherever that goes."""
    return database.with_name(f"{database.name}.wal")


class HomeBusyError(TengerimError):
    """Another command holds the writer's lock."""


@dataclass(frozen=True)
class Home:
    root: Path

    def __post_init__(self) -> None:
        object.__setattr__(self, "root", self.root.resolve())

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
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def cache(self) -> Path:
        """The drafts' seals, a changed project's plan and the database that was replaced last. Safe to delete."""
        return self.root / "cache"

    @property
    def _demo_notice(self) -> Path:
        """There only in a home that the demo made."""
        return self.root / "demo" / "MADE-UP.txt"

    @contextmanager
    def writing(self) -> Iterator[Path]:
        """Be the only writer, with an empty scratch folder on the same disk as everything it may replace."""
        self.root.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.root / "writer.lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            busy = tr(
                "Another tengerim command is writing to {home}. Run this one again when it has finished.",
                home=self.root,
            )
            raise HomeBusyError(busy) from None
        scratch = self.root / ".scratch"
        try:
            shutil.rmtree(scratch, ignore_errors=True)
            # On Windows, a file that another program holds open outlives that removal.
            scratch.mkdir(exist_ok=True)
            fresh = next(path for number in count() if not (path := scratch / str(number)).exists())
            fresh.mkdir()
            yield fresh
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            lock.release()
