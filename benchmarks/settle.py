"""Times the ways in and out on a made-up national month, each beside its yardstick and its target.

Every command runs as a fresh process. The runs of a round take turns, so that a busy minute slows a yardstick too.
"""

import argparse
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from measuring import Run, hardware, run_python, run_tengerim
from rounds import MONTH, Bench, Inputs, Round, Target
from visiting import Visitor
from workbook import as_workbook

from tengerim.language.messages import figure
from tengerim.presenting.console import say

HERE = Path(__file__).parent
BALANCING_ONLY = ("--domain", "balancing")
OWN_SUBJECT = "S0015"
OBJECT_HOURS, LINES = "from marts.fct_object_hours", "from marts.fct_settlement_lines"
WITHIN_MEMORY = {"TENGERIM_MEMORY_LIMIT": "1500MB"}


TARGETS = {
    "settle from CSV": Target("bare load", 11, megabytes=1500),
    "publish": Target("bare load", 8, megabytes=1500),
    "settle from the workbook": Target("fastexcel reading it", 2, megabytes=2500),
    "settle from it, another table changed": Target("settle from CSV", 1.1),
    "settle again, nothing changed": Target("settle, all domains", 0.25),
    "whatif": Target("settle, all domains", 1),
    "verify": Target("settle, all domains", 1.3),
    "query as CSV": Target("bare COPY as CSV", 2),
    "query as JSON": Target("bare COPY as JSON", 3),
    "query to a workbook": Target(None, seconds=11.75),
    "load and plain dbt build": Target("settle, all domains"),
    "an own month in the running app": Target(None, seconds=1),
    "settle ten times the size": Target("settle a national month", 10),
    "the same, with a memory limit": Target("settle a national month", 10, megabytes=2000),
}


def national(bench: Bench) -> None:
    inputs, in_workbook = (bench.generate(name, *BALANCING_ONLY) for name in ("csv", "workbook"))
    with ProcessPoolExecutor(1, get_context("spawn")) as child:
        child.submit(as_workbook, in_workbook.folder).result()
    path = in_workbook.folder / "plan_fact.xlsx"

    def one_round() -> Round:
        home = bench.fresh()
        yield "bare load", _bare_load(inputs.folder)
        yield "settle from CSV", inputs.settle(home)
        yield "publish", inputs.run("publish", home)
        yield "fastexcel reading it", _bare_load(path)
        yield "settle from the workbook", in_workbook.settle(bench.fresh())
        with (in_workbook.folder / "tariffs.csv").open("a", encoding="utf-8") as changed:
            changed.write("\n")
        yield "settle from it, another table changed", in_workbook.settle(home)

    sizes = f"{_size(inputs)}, or a workbook of {path.stat().st_size / 1e6:.0f} MB"
    bench.measure(f"{bench.subjects} subjects, balancing inputs: {sizes}", one_round, TARGETS.get)


def all_domains(bench: Bench) -> None:
    inputs, own = bench.generate("all domains"), bench.generate("own", "--own", OWN_SUBJECT)

    def one_round() -> Round:
        home = bench.fresh()
        yield "settle, all domains", inputs.settle(home)
        yield "settle again, nothing changed", inputs.settle(home)
        yield "whatif", inputs.run("whatif", home, "--set", "tolerance_share=0.1")
        yield "publish, all domains", inputs.run("publish", home)
        yield "verify", inputs.run("verify", home)
        for form, query in (("csv", OBJECT_HOURS), ("json", LINES)):
            yield (
                f"bare COPY as {form.upper()}",
                _bare_load(home / "published.duckdb", query, bench.scratch / f"rows.{form}"),
            )
            yield f"query as {form.upper()}", run_tengerim("query", query, "--format", form, "--home", home)
        yield "query to a workbook", run_tengerim("query", LINES, "--out", bench.scratch / "rows.xlsx", "--home", home)
        yield "settle one subject's own month", own.settle(bench.fresh("own home"))
        yield "an own month in the running app", Visitor(bench.fresh("app home")).settle(own)

    Visitor(bench.fresh("app home")).settle(own)
    bench.measure(f"{bench.subjects} subjects, all domains: {_size(inputs)}", one_round, TARGETS.get)


def plain_dbt(bench: Bench) -> None:
    inputs = bench.generate("all domains")

    def one_round() -> Round:
        yield "settle, all domains", inputs.settle(bench.fresh())
        loaded = run_tengerim("load", inputs.folder, "--month", MONTH, "--home", home := bench.fresh())
        build = [
            "build",
            "--project-dir",
            HERE.parent,
            "--profiles-dir",
            HERE.parent,
            "--exclude-resource-type=unit_test",
        ]
        built = run_python("-m", "dbt.cli.main", *build, environment={"TENGERIM_HOME": str(home)})
        yield "load and plain dbt build", Run(loaded.seconds + built.seconds, built.peak_bytes)

    bench.measure(f"{bench.subjects} subjects, all domains, by plain dbt", one_round, TARGETS.get)


def ten_times(bench: Bench) -> None:
    small, large = bench.generate("csv", *BALANCING_ONLY), bench.generate("ten times", *BALANCING_ONLY, times=10)

    def one_round() -> Round:
        yield "settle a national month", small.settle(bench.fresh())
        yield "settle ten times the size", large.settle(bench.fresh())
        yield "the same, with a memory limit", large.settle(bench.fresh(), WITHIN_MEMORY)

    bench.measure(f"{10 * bench.subjects} subjects, balancing inputs: {_size(large)}", one_round, TARGETS.get)
    shutil.rmtree(large.folder)


def _bare_load(*arguments: object) -> Run:
    """Without Python's start-up."""
    run = run_python(HERE / "bare_load.py", *arguments)
    return Run(float(run.output.split()[0]), run.peak_bytes)


def _size(inputs: Inputs) -> str:
    files = [path.read_bytes() for path in inputs.folder.glob("*.csv")]
    rows = sum(content.count(b"\n") - 1 for content in files)
    return f"{figure(rows)} rows, {sum(map(len, files)) / 1e6:.0f} MB of CSV"


def main() -> None:
    cases = {"national": national, "all-domains": all_domains, "dbt": plain_dbt, "ten-times": ten_times}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subjects", type=int, default=600, help="600 is a national market")
    parser.add_argument("--seed", type=int, default=47)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", nargs="*", choices=cases, default=list(cases), help="which cases to run")
    options = parser.parse_args()
    say(hardware())
    with tempfile.TemporaryDirectory(prefix="tengerim-bench-") as scratch:
        bench = Bench(Path(scratch), options.subjects, options.seed, options.rounds)
        for name in options.only:
            cases[name](bench)


if __name__ == "__main__":
    main()
