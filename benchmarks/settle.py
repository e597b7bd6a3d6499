"""Times `settle`, `publish` and `export` on a made-up national month, each beside its yardstick and its target.

Every command runs as a fresh process. The runs of a round take turns, so that a busy minute slows a yardstick too.
"""

import argparse
import shutil
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from measuring import Run, hardware, run_python, run_tengerim
from workbook import as_workbook

from tengerim.core.months import Month
from tengerim.language.messages import figure
from tengerim.presenting.console import note, say, show_table

HERE = Path(__file__).parent
MONTH = Month(2026, 10)
BALANCING_ONLY = ("--domain", "balancing")
OWN_SUBJECT = "S0015"
WITHIN_MEMORY = {"TENGERIM_MEMORY_LIMIT": "1500MB"}

Round = Iterator[tuple[str, Run]]


class Target(NamedTuple):
    """At most `times` its yardstick and `seconds` more."""

    yardstick: str | None
    times: float = 0
    seconds: float = 0
    megabytes: int | None = None


TARGETS = {
    "settle from CSV": Target("bare load", 11, megabytes=1500),
    "settle, first in its home": Target("settle from CSV", 1, 1, megabytes=1500),
    "publish": Target("bare load", 8, megabytes=1500),
    "settle from the workbook": Target("fastexcel reading it", 2, megabytes=2500),
    "sync": Target("bare COPY", 2),
    "whatif": Target("settle from CSV", 2),
    "settle ten times the size": Target("settle a national month", 10),
    "the same, with a memory limit": Target("settle a national month", 10, megabytes=2000),
    "settle with months stored": Target("settle with none", 1.2),
    "publish with months stored": Target("publish with none", 1.2),
}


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

    def measure(self, title: str, one_round: Callable[[], Round]) -> None:
        runs: dict[str, list[Run]] = defaultdict(list)
        for number in range(1, self.rounds + 1):
            note(f"{title}: round {number} of {self.rounds}")
            for name, run in one_round():
                runs[name].append(run)
        say(f"\n{title}")
        header = ["", "median s", "range", "yardstick", "ratio", "peak MB", "target", "met"]
        show_table(header, [_row(name, runs) for name in runs])


def national(bench: Bench) -> None:
    inputs, own = bench.generate("csv", *BALANCING_ONLY), bench.generate("own", "--own", OWN_SUBJECT)

    def one_round() -> Round:
        home = bench.fresh()
        yield "bare load", _bare_load(inputs.folder)
        yield "settle, first in its home", inputs.settle(home)
        yield "settle from CSV", inputs.settle(home)
        yield "publish", inputs.run("publish", home)
        yield "whatif", inputs.run("whatif", home, "--set", "tolerance_share=0.1")
        yield "settle one subject's own month", own.settle(bench.fresh())

    bench.measure(f"{bench.subjects} subjects, balancing inputs: {_size(inputs)}", one_round)


def workbook(bench: Bench) -> None:
    inputs = bench.generate("workbook", *BALANCING_ONLY)
    with ProcessPoolExecutor(1, get_context("spawn")) as child:
        child.submit(as_workbook, inputs.folder).result()
    path = inputs.folder / "plan_fact.xlsx"

    def one_round() -> Round:
        yield "fastexcel reading it", _bare_load(path)
        yield "settle from the workbook", inputs.settle(bench.fresh())

    bench.measure(f"Plan and fact in a workbook of {path.stat().st_size / 1e6:.0f} MB", one_round)


def all_domains(bench: Bench) -> None:
    inputs = bench.generate("all domains")

    def one_round() -> Round:
        home = bench.fresh()
        yield "settle, all domains", inputs.settle(home)
        yield "publish, all domains", inputs.run("publish", home)
        yield "close", inputs.run("close", home)
        yield "export, all domains", inputs.run("export", home, "--out", bench.fresh("documents"))

    bench.measure(f"{bench.subjects} subjects, all domains: {_size(inputs)}", one_round)


def ten_times(bench: Bench) -> None:
    small, large = bench.generate("csv", *BALANCING_ONLY), bench.generate("ten times", *BALANCING_ONLY, times=10)

    def one_round() -> Round:
        yield "settle a national month", small.settle(bench.fresh())
        yield "settle ten times the size", large.settle(bench.fresh())
        yield "the same, with a memory limit", large.settle(bench.fresh(), WITHIN_MEMORY)

    bench.measure(f"{10 * bench.subjects} subjects, balancing inputs: {_size(large)}", one_round)
    shutil.rmtree(large.folder)


def stored_months(bench: Bench, count: int) -> None:
    filled = bench.fresh("filled home")
    months = (
        bench.generate("a month", *BALANCING_ONLY, month=MONTH.plus(step)) for step in range(count + bench.rounds)
    )
    for _, inputs in zip(range(count), months, strict=False):
        note(f"Storing {inputs.month}")
        inputs.settle(filled)
        inputs.run("publish", filled)

    def one_round() -> Round:
        inputs = next(months)
        for name, home in {"with none": bench.fresh(), "with months stored": filled}.items():
            yield f"settle {name}", inputs.settle(home)
            yield f"publish {name}", inputs.run("publish", home)

    bench.measure(f"{bench.subjects} subjects, after {count} months", one_round)


def _bare_load(path: Path) -> Run:
    """Without Python's start-up."""
    run = run_python(HERE / "bare_load.py", path)
    return Run(float(run.output.split()[0]), run.peak_bytes)


def _size(inputs: Inputs) -> str:
    files = [path.read_bytes() for path in inputs.folder.glob("*.csv")]
    rows = sum(content.count(b"\n") - 1 for content in files)
    return f"{figure(rows)} rows, {sum(map(len, files)) / 1e6:.0f} MB of CSV"


def _row(name: str, runs: Mapping[str, Sequence[Run]]) -> list[object]:
    def median(of: str) -> float:
        return statistics.median(run.seconds for run in runs[of])

    times, megabytes = [run.seconds for run in runs[name]], max(run.peak_bytes for run in runs[name]) // 10**6
    measured = [name, round(median(name), 1), f"{min(times):.1f}-{max(times):.1f}"]
    if (target := TARGETS.get(name)) is None:
        return [*measured, None, None, megabytes, None, None]
    yardstick = median(target.yardstick) if target.yardstick else 0
    is_met = median(name) <= target.times * yardstick + target.seconds and megabytes <= (target.megabytes or megabytes)
    limits = [f"{target.times}×"] * bool(target.times) + [f"{target.seconds} s"] * bool(target.seconds)
    wanted = " + ".join(limits) + (f", {target.megabytes} MB" if target.megabytes else "")
    ratio = round(median(name) / yardstick, 2) if yardstick else None
    return [*measured, target.yardstick, ratio, megabytes, wanted, "yes" if is_met else "NO"]


def main() -> None:
    cases = {"national": national, "workbook": workbook, "all-domains": all_domains}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subjects", type=int, default=600, help="600 is a national market")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", nargs="*", choices=cases, default=list(cases), help="which of the usual cases to run")
    parser.add_argument("--ten-times", action="store_true", help="also ten times the size, and with a memory limit")
    parser.add_argument(
        "--stored-months", type=int, nargs="?", const=24, metavar="N", help="also after N months (24) and after none"
    )
    options = parser.parse_args()
    say(hardware())
    with tempfile.TemporaryDirectory(prefix="tengerim-bench-") as scratch:
        bench = Bench(Path(scratch), options.subjects, options.seed, options.rounds)
        for name in options.only:
            cases[name](bench)
        if options.ten_times:
            ten_times(bench)
        if options.stored_months:
            stored_months(bench, options.stored_months)


if __name__ == "__main__":
    main()
