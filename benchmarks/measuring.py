"""Runs a command as a fresh process and measures it from outside."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

_SAMPLE_SECONDS = 0.1
_OUTPUT_BYTES = 1_000_000


@dataclass(frozen=True)
class Run:
    """`peak_bytes` is the most that the command and its children held in memory together."""

    seconds: float
    peak_bytes: int
    output: str = ""


def run_python(*arguments: object, environment: Mapping[str, str] | None = None) -> Run:
    """A failure ends the benchmark: a refused month is quick, and must not pass for a fast one."""
    command = [sys.executable, *map(str, arguments)]
    _finish_earlier_writes()
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        with subprocess.Popen(command, stdout=log, stderr=log, env={**os.environ, **(environment or {})}) as process:
            peak_bytes = _wait(process)
        seconds = time.perf_counter() - started
        log.seek(0)
        output = log.read(_OUTPUT_BYTES).decode("utf-8", errors="replace")
    if process.returncode:
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}:\n{output}")
    return Run(seconds, peak_bytes, output)


def run_tengerim(*arguments: object, environment: Mapping[str, str] | None = None) -> Run:
    return run_python("-m", "tengerim", *arguments, environment=environment)


def timed(call: Callable[[], object]) -> Run:
    """In this process, whose memory says nothing of one call."""
    _finish_earlier_writes()
    started = time.perf_counter()
    call()
    return Run(time.perf_counter() - started, 0)


def hardware() -> str:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    parts = [f"{cores} cores of {_processor()}"]
    parts.append(f"{psutil.virtual_memory().total / 1e9:.0f} GB of memory")
    parts += [platform.system(), f"Python {platform.python_version()}"]
    return ", ".join([*parts, f"DuckDB {version('duckdb')}", f"dbt {version('dbt-core')}"])


def _finish_earlier_writes() -> None:
    """Or a run would wait for the disk on behalf of the one before."""
    if sys.platform != "win32":
        os.sync()


def _wait(process: "subprocess.Popen[bytes]") -> int:
    command, peak = psutil.Process(process.pid), 0
    while process.poll() is None:
        # A process may end between being listed and being asked.
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in [command, *command.children(recursive=True)]))
        with suppress(subprocess.TimeoutExpired):
            process.wait(_SAMPLE_SECONDS)
    return peak


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text(encoding="utf-8").splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())
