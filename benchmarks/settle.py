"""Times `tengerim settle` on a made-up national month, beside a bare DuckDB load of the same CSV files.

Every command runs as a fresh process, so its time goes from process start to the checked draft.
"""

import argparse
import shutil
import statistics
import tempfile
from collections.abc import Mapping
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

from measuring import Run, hardware, run_python, run_tengerim
from workbook import as_workbook

from tengerim.console import figure, note, say, show_table
from tengerim.months import Month

HERE = Path(__file__).parent
MONTH = Month(2026, 10)
BALANCING_ONLY = ("--domain", "balancing")
MEMORY_LIMIT = "2GB"
BARE_LOADS = 3


@dataclass(frozen=True)
class Inputs:
    folder: Path
    month: Month

    def settle(self, home: Path, environment: Mapping[str, str] | None = None) -> Run:
        note(f"Settling {self.folder.name} ({self.month})")
        return run_tengerim("settle", self.folder, "--month", self.month, "--home", home, environment=environment)

    def settle_and_publish(self, home: Path) -> Run:
        return self.settle(home).then(run_tengerim("publish", "--month", self.month, "--home", home))


@dataclass(frozen=True)
class Bench:
    scratch: Path
    subjects: int
    seed: int

    def generate(self, name: str, *options: str, month: Month = MONTH, times: int = 1) -> Inputs:
        size = ("--subjects", self.subjects * times, "--seed", self.seed)
        run_tengerim("generate", self.scratch / name, "--month", month, *size, *options)
        return Inputs(self.scratch / name, month)

    def fresh_home(self) -> Path:
        shutil.rmtree(self.scratch / "home", ignore_errors=True)
        return self.scratch / "home"


def national(bench: Bench, name: str, *options: str) -> Run:
    inputs = bench.generate(name, *options)
    bare, size = bare_load(inputs)
    home = bench.fresh_home()
    first = inputs.settle(home)
    runs = {"bare DuckDB load": bare, "settle, fresh home": first, "settle again": inputs.settle(home)}
    report(f"{bench.subjects} subjects, {name}: {size}", runs)
    return first


def ten_times(bench: Bench, national_run: Run) -> None:
    inputs = bench.generate("ten times", *BALANCING_ONLY, times=10)
    bare, size = bare_load(inputs)
    runs = {
        f"settle {bench.subjects} subjects": national_run,
        "bare DuckDB load": bare,
        "settle, fresh home": inputs.settle(bench.fresh_home()),
        f"settle within {MEMORY_LIMIT}": inputs.settle(bench.fresh_home(), {"TENGERIM_MEMORY_LIMIT": MEMORY_LIMIT}),
    }
    report(f"{10 * bench.subjects} subjects, balancing only: {size}", runs)
    shutil.rmtree(inputs.folder)


def workbook(bench: Bench, national_run: Run) -> None:
    inputs = bench.generate("workbook", *BALANCING_ONLY)
    # In a child, like everything large, so that it does not count towards the next command's peak memory.
    with ProcessPoolExecutor(1, get_context("spawn")) as child:
        child.submit(as_workbook, inputs.folder).result()
    megabytes = (inputs.folder / "plan_fact.xlsx").stat().st_size / 1e6
    runs = {"settle from CSV": national_run, "settle from the workbook": inputs.settle(bench.fresh_home())}
    report(f"{bench.subjects} subjects, balancing only: plan and fact in a workbook of {megabytes:.0f} MB", runs)


def stored_months(bench: Bench, count: int) -> None:
    """Both homes have run dbt before, so the published months are all that tells them apart."""
    filled, empty = bench.scratch / "filled home", bench.fresh_home()
    for step in range(count):
        bench.generate("a stored month", month=MONTH.plus(step)).settle_and_publish(filled)
    inputs = bench.generate("the next month", month=MONTH.plus(count))
    inputs.settle(empty)
    runs = {"no month stored": inputs.settle_and_publish(empty)}
    runs[f"{count} months stored"] = inputs.settle_and_publish(filled)
    report(f"{bench.subjects} subjects, all domains: settle and publish", runs)


def bare_load(inputs: Inputs) -> tuple[Run, str]:
    """The median of a few loads, without Python's start-up, and the inputs' size in words."""
    runs = [run_python(HERE / "bare_load.py", inputs.folder) for _ in range(BARE_LOADS)]
    seconds = statistics.median(float(run.output.split()[0]) for run in runs)
    megabytes = sum(path.stat().st_size for path in inputs.folder.glob("*.csv")) / 1e6
    return Run(seconds, runs[0].peak_bytes), f"{figure(int(runs[0].output.split()[1]))} rows, {megabytes:.0f} MB of CSV"


def report(title: str, runs: Mapping[str, Run]) -> None:
    """Ratios are to the first run."""
    yardstick = next(iter(runs.values())).seconds
    say(f"\n{title}")
    show_table(
        ["", "seconds", "ratio", "peak MB"],
        [
            (name, round(run.seconds, 2), round(run.seconds / yardstick, 2), run.peak_bytes and run.peak_bytes // 10**6)
            for name, run in runs.items()
        ],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subjects", type=int, default=600, help="600 is a national market")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--balancing-only", action="store_true", help="leave out the run with all domains")
    parser.add_argument("--workbook", action="store_true", help="also with plan and fact in the centre's workbook")
    parser.add_argument("--ten-times", action="store_true", help=f"also ten times the size, and within {MEMORY_LIMIT}")
    parser.add_argument(
        "--stored-months", type=int, nargs="?", const=24, metavar="N", help="also publish after N months (24) and none"
    )
    options = parser.parse_args()
    say(hardware())
    with tempfile.TemporaryDirectory(prefix="tengerim-bench-") as scratch:
        bench = Bench(Path(scratch), options.subjects, options.seed)
        national_run = national(bench, "balancing only", *BALANCING_ONLY)
        if not options.balancing_only:
            national(bench, "all domains")
        if options.workbook:
            workbook(bench, national_run)
        if options.ten_times:
            ten_times(bench, national_run)
        if options.stored_months:
            stored_months(bench, options.stored_months)


if __name__ == "__main__":
    main()
