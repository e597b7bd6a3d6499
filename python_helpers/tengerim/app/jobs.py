"""Runs one long task at a time beside the pages, and keeps its progress and result in a file."""

import logging
import shutil
import threading
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from tengerim.app.desks import Desk, Office, read_json, write_json
from tengerim.core.errors import InputRefusedError, as_own_errors, message_of
from tengerim.core.months import Month
from tengerim.core.progress import Event
from tengerim.language.catalogues import speaking
from tengerim.language.messages import localised
from tengerim.presenting.console import capturing

RUNNING, DONE, REFUSED = "running", "done", "refused"
_KEPT = 60
_RECORD = "job.json"


@dataclass
class Job:
    """`form` is what was asked. With a `question`, its button runs `then` on the same form and files.

    `asks` are doubts, by name and text, for which that question takes reasons. `confirms` is the desk's state if the
    result is a dry run. `screen` is where to go on.
    """

    id: str
    task: str
    form: dict[str, str]
    state: str = RUNNING
    steps: list[str] = field(default_factory=list)
    step: str = ""
    notes: list[str] = field(default_factory=list)
    blocks: list[dict[str, Any]] = field(default_factory=list)
    error: str = ""
    faults: list[list[str]] = field(default_factory=list)
    question: str = ""
    then: str = ""
    asks: list[list[str]] = field(default_factory=list)
    confirms: str = ""
    screen: str = ""

    @property
    def month(self) -> Month | None:
        return Month.parse(self.form["month"]) if "month" in self.form else None


@dataclass(frozen=True)
class Work:
    """What a task gets."""

    desk: Desk
    job: Job
    is_confirmed: bool = False

    @property
    def given(self) -> Path:
        return self.desk.jobs / self.job.id / "given"

    @property
    def out(self) -> Path:
        """The job's page offers each file here."""
        return self.desk.jobs / self.job.id / "out"

    def save(self) -> None:
        write_json(self.desk.jobs / self.job.id / _RECORD, asdict(self.job))


class Watcher(logging.Handler):
    def __init__(self, work: Work) -> None:
        super().__init__()
        self._job = work.job

    def emit(self, record: logging.LogRecord) -> None:
        event, text = vars(record)["event"], record.getMessage()
        self._job.step = text if event is Event.STARTED else ""
        if event in (Event.FINISHED, Event.NOTE):
            (self._job.notes if event is Event.NOTE else self._job.steps).append(text)


def new_job(desk: Desk, task: str, form: dict[str, str]) -> Job:
    for old in sorted(desk.jobs.glob("*"))[:-_KEPT]:
        shutil.rmtree(old, ignore_errors=True)
    return Job(str(time.time_ns()), task, form)


def read_job(desk: Desk, job_id: str) -> Job | None:
    found = read_json(desk.jobs / job_id / _RECORD)
    return Job(**found) if found else None


def recent_jobs(desk: Desk) -> list[Job]:
    """The newest first."""
    return [job for folder in sorted(desk.jobs.glob("*"), reverse=True) if (job := read_job(desk, folder.name))]


def start(office: Office, work: Work, task: Callable[[Work], None]) -> None:
    """The caller holds the office's turn, which the job takes next."""
    work.save()
    office.running = work
    threading.Thread(target=_run, args=(office, work, task), daemon=True).start()


def _run(office: Office, work: Work, task: Callable[[Work], None]) -> None:
    job = work.job
    with office.turn, speaking(office.language), capturing() as blocks:
        try:
            with as_own_errors():
                task(work)
        except InputRefusedError as refusal:
            job.faults = [[localised(e.file), str(e.row or ""), e.column or "", e.cause] for e in refusal.faults]
        except Exception as error:
            job.error = message_of(error)
        job.blocks = [asdict(block) for block in blocks]
        job.state = REFUSED if job.error or job.faults else DONE
        try:
            work.save()
        finally:
            office.running = None
