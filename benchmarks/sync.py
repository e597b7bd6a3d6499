"""Times `sync` of a made-up national month into a PostgreSQL server of its own, beside a bare COPY of the same rows.

The yardstick takes CSV files that are already written into tables with no key, in one transaction.
"""

import argparse
import shutil
import tempfile
import time
from pathlib import Path

import psycopg
from measuring import Run, hardware, run_tengerim
from rounds import MONTH, Bench, Round, Target

from tengerim.core.months import Month
from tengerim.core.sql import connect, literal, table_names
from tengerim.presenting.console import note, say
from tools.postgres_server import running_server


def bare_copy(home: Path, month: Month, url: str, folder: Path) -> Run:
    folder.mkdir()
    with connect(home / "published.duckdb", read_only=True) as published, psycopg.connect(url) as target:
        names = table_names(published, "marts")
        for name in names:
            rows = f"from marts.{name} where month = '{month.first_day}'"
            published.execute(f"copy ({rows}) to {literal(folder / name)} (format csv, header false)")
            target.execute(f"create table public.{name} (like marts.{name})")
        target.execute("checkpoint")
        started = time.perf_counter()
        for name in names:
            with (folder / name).open("rb") as file, target.cursor().copy(f"copy public.{name} from stdin csv") as copy:
                shutil.copyfileobj(file, copy)
        target.commit()
        seconds = time.perf_counter() - started
        target.execute(f"drop table {', '.join(f'public.{name}' for name in names)}")
        target.execute("checkpoint")
    return Run(seconds, 0)


def after_months(bench: Bench, count: int, url: str) -> None:
    """Each round adds one more month."""
    home = bench.fresh()

    def publish(step: int) -> Month:
        inputs = bench.generate("a month", "--domain", "balancing", month=MONTH.plus(step))
        note(f"Storing {inputs.month}")
        inputs.settle(home)
        inputs.run("publish", home)
        return inputs.month

    for step in range(count):
        publish(step)
    run_tengerim("sync", url, "--home", home)
    months = map(publish, range(count, count + bench.rounds))

    def one_round() -> Round:
        yield "bare COPY", bare_copy(home, next(months), url, bench.fresh("rows"))
        yield "sync", run_tengerim("sync", url, "--home", home)
        yield "sync, nothing changed", run_tengerim("sync", url, "--home", home)

    bench.measure(f"{bench.subjects} subjects, after {count} months", one_round, {"sync": Target("bare COPY", 2)}.get)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subjects", type=int, default=600, help="600 is a national market")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--months", type=int, nargs="+", default=[1, 12], help="how many are there already")
    options = parser.parse_args()
    say(hardware())
    with tempfile.TemporaryDirectory(prefix="tengerim-bench-") as scratch, running_server() as server:
        for count in options.months:
            after_months(
                Bench(Path(scratch), options.subjects, options.seed, options.rounds), count, server.new_database()
            )


if __name__ == "__main__":
    main()
