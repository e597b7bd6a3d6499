"""Runs a benchmark's rounds, and prints each row's median beside its yardstick and its target."""

import shutil
import statistics
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from measuring import Run, run_tengerim

from tengerim.core.months import Month
from tengerim.presenting.console import note, say, show_table

MONTH = Month(2026, 10)

Round = Iterator[tuple[str, Run]]


class Target(NamedTuple):
    """At most `times` its yardstick and `seconds` more."""

    yardstick: str | None
    times: float = 0
    seconds: float = 0
    megabytes: int | None = None


@dataclass(frozen=True)
class Inputs:
    folder: Path
    month: Month

    def settle(self, home: Path, environment: Mapping[str, str] | None = None) -> Run:
        return run_tengerim("settle", self.folder, "--month", self.month, "--home", home, environment=environment)

    def run(self, command: str, home: Path, *options: object) -> Run:
        return run_tengerim(command, "--month", self.month, "--home", home, *options)


@dataclass(frozen=True)
class Bench:
    scratch: Path
    subjects: int
    seed: int
    rounds: int

    def generate(self, name: str, *options: str, month: Month = MONTH, times: int = 1) -> Inputs:
        size = ("--subjects", self.subjects * times, "--seed", self.seed)
        run_tengerim("generate", self.scratch / name, "--month", month, *size, *options)
        return Inputs(self.scratch / name, month)

    def fresh(self, name: str = "home") -> Path:
        shutil.rmtree(self.scratch / name, ignore_errors=True)
        return self.scratch / name

    def measure(self, title: str, one_round: Callable[[], Round], target_of: Callable[[str], Target | None]) -> None:
        runs: dict[str, list[Run]] = defaultdict(list)
        for number in range(1, self.rounds + 1):
            note(f"{title}: round {number} of {self.rounds}")
            for name, run in one_round():
                runs[name].append(run)
        say(f"\n{title}")
        header = ["", "median s", "range", "yardstick", "ratio", "peak MB", "target", "met"]
        show_table(header, [_row(name, runs, target_of(name)) for name in runs])


def _row(name: str, runs: Mapping[str, Sequence[Run]], target: Target | None) -> list[object]:
    def median(of: str) -> float:
        return statistics.median(run.seconds for run in runs[of])

    times, megabytes = [run.seconds for run in runs[name]], max(run.peak_bytes for run in runs[name]) // 10**6
    peak = megabytes or None
    measured = [name, round(median(name), 2), f"{min(times):.1f}-{max(times):.1f}"]
    if target is None:
        return [*measured, None, None, peak, None, None]
    yardstick = median(target.yardstick) if target.yardstick else 0
    is_met = median(name) <= target.times * yardstick + target.seconds and megabytes <= (target.megabytes or megabytes)
    limits = [f"{target.times}×"] * bool(target.times) + [f"{target.seconds} s"] * bool(target.seconds)
    wanted = " + ".join(limits) + (f", {target.megabytes} MB" if target.megabytes else "")
    ratio = round(median(name) / yardstick, 2) if yardstick else None
    return [*measured, target.yardstick, ratio, peak, wanted, ("yes" if is_met else "NO") if wanted else None]
