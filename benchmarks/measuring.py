"""Runs a command as a fresh process and measures it from outside."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path


@dataclass(frozen=True)
class Run:
    """`peak_bytes` is None on Windows, whose Python does not report it."""

    seconds: float
    peak_bytes: int | None
    output: str = ""

    def then(self, other: "Run") -> "Run":
        peaks = [run.peak_bytes for run in (self, other) if run.peak_bytes is not None]
        return Run(self.seconds + other.seconds, max(peaks, default=None))


def run_python(*arguments: object, environment: Mapping[str, str] | None = None) -> Run:
    """A failure ends the benchmark: a refused month is quick, and must not pass for a fast one."""
    command = [sys.executable, *map(str, arguments)]
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        with subprocess.Popen(command, stdout=log, stderr=log, env={**os.environ, **(environment or {})}) as process:
            peak_bytes = _wait(process)
        seconds = time.perf_counter() - started
        log.seek(0)
        output = log.read().decode("utf-8", errors="replace")
    if process.returncode:
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}:\n{output}")
    return Run(seconds, peak_bytes, output)


def run_tengerim(*arguments: object, environment: Mapping[str, str] | None = None) -> Run:
    return run_python("-m", "tengerim", *arguments, environment=environment)


def hardware() -> str:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    parts = [f"{cores} cores of {_processor()}"]
    if sys.platform != "win32":
        parts.append(f"{os.sysconf('SC_PAGE_SIZE') * os.sysconf('SC_PHYS_PAGES') / 1e9:.0f} GB of memory")
    parts += [platform.system(), f"Python {platform.python_version()}"]
    return ", ".join([*parts, f"DuckDB {version('duckdb')}", f"dbt {version('dbt-core')}"])


def _wait(process: "subprocess.Popen[bytes]") -> int | None:
    """The peak starts from this process's own size, so whatever is large must be made in a child."""
    if sys.platform == "win32":
        process.wait()
        return None
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text(encoding="utf-8").splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())
