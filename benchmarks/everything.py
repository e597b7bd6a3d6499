"""Times every command, Python method and screen of the app, on markets of two sizes and after some stored months.

A round takes a month through all its work by commands and the next by methods, and then opens the screens.
"""

import argparse
import itertools
import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from measuring import hardware, run_tengerim, timed
from rounds import Bench, Inputs, Round, Target
from visiting import Visitor, app_started

from tengerim import Warehouse
from tengerim.core.months import Month
from tengerim.core.sql import literal
from tengerim.presenting.console import note, say

FIRST = Month(2026, 4)
SUBJECT = "S0015"
YARDSTICK = "command settle"
_TOTALS = "from marts.fct_monthly_totals"
_PART_PAYMENTS = f"""
    select month, debtor_id, creditor_id, due_date as paid_on, round(unpaid * 0.1, 2) as amount
    from fct_current_debts where month = '{FIRST.first_day}' and unpaid > 1
"""
_MADE_UP = "made-up data"

# A step's name, its command line, and the same as a call.
Step = tuple[str, Sequence[object], Callable[[], object]]


def steps(home: Warehouse, inputs: Inputs, forecast: Path, out: Path) -> Iterator[Step]:
    """Lazily, since some depend on what those before them left."""
    month, of_month, whose = inputs.month, ["--month", inputs.month], ["--subject", SUBJECT]
    yield "load", [inputs.folder, *of_month], partial(home.load, inputs.folder, month)
    yield "settle", [inputs.folder, *of_month], partial(home.settle, inputs.folder, month)
    yield "whatif", [*of_month, "--error", f"{SUBJECT}=0"], partial(home.whatif, month, error={SUBJECT: 0})
    yield "check", [*of_month, "--out", out], partial(home.check, month, out)
    accept = _acceptances(home, inputs)
    reasons = [f"--accept={code}={_MADE_UP}" for code in accept]
    yield "publish", [*of_month, *reasons], partial(home.publish, month, accept=accept)
    yield "withdraw", [*of_month, "--reason", _MADE_UP], partial(home.withdraw, month, _MADE_UP)
    root, months = inputs.folder.parent, ["--from", month, "--to", month]
    yield "run", [root, *months, *reasons], partial(home.run, root, month, month, accept=accept)
    yield "status", [], home.status
    yield "refresh", [], home.refresh
    yield "diff", [*of_month, "--from", 1, "--to", 2], partial(home.diff, month, old=1, new=2)
    yield "verify", of_month, partial(home.verify, month)
    yield "rules", of_month, partial(home.rules, month)
    yield "calendar", of_month, partial(home.calendar, month)
    yield "objection", [*of_month, *whose, "--text", _MADE_UP], partial(home.objection, month, SUBJECT, _MADE_UP)
    rejection = [*of_month, *whose, "--reject", _MADE_UP]
    yield "objection --reject", rejection, partial(home.reject, month, SUBJECT, _MADE_UP)
    yield "explain", [*of_month, *whose], partial(home.explain, SUBJECT, month)
    yield "query", [_TOTALS], lambda: home.query(_TOTALS).fetchall()
    yield "close", of_month, partial(home.close, month)
    yield "export", [*of_month, "--out", out], partial(home.export, month, out)
    statement = next(out.glob(f"{month}_*/statements/{SUBJECT}_*"))
    yield "reconcile", [statement, *of_month, *whose], partial(home.reconcile, statement, SUBJECT, month)
    yield "report", of_month, partial(home.report, month)
    yield "report --from", ["--from", FIRST, "--to", month], partial(home.trends, FIRST, month)
    yield "debts", [], home.debts
    payments = _payments(home, out)
    yield "pay", [payments], partial(home.pay, payments)
    yield "forecast", [forecast, *of_month], partial(home.forecast, forecast, month=month)


def _acceptances(home: Warehouse, inputs: Inputs) -> dict[str, str]:
    return dict.fromkeys(home.settle(inputs.folder, inputs.month).open_doubts, _MADE_UP)


def _payments(home: Warehouse, out: Path) -> Path:
    """Each pair of the first registry pays a tenth. Later ones may not be due yet, which `pay` would doubt."""
    home.query(f"copy ({_PART_PAYMENTS}) to {literal(path := out / 'payments.csv')}")
    return path


def screens(home: Path, month: Month) -> Round:
    visitor, day = Visitor(home), f"subject={SUBJECT}&day={month}-05"
    of_month = ["files", "doubts", "bills", f"bill?subject={SUBJECT}", f"day?{day}", f"why?{day}&hour=9"]
    of_month += ["meter?object=00010", "check", "whatif", "publish", "documents"]
    for screen in ["", "payments", "trends", *(f"{month}/{each}" for each in of_month)]:
        yield f"screen {screen.rpartition('/')[2].partition('?')[0] or 'months'}", visitor.open(screen)


def measure(bench: Bench, counts: Sequence[int]) -> None:
    """One home is filled to each count in turn. The months of the rounds stay in it."""
    home, forecast = Warehouse(bench.fresh()), bench.generate("all domains").folder
    months = (FIRST.plus(count) for count in itertools.count())

    def next_inputs() -> Inputs:
        month = next(months)
        return bench.generate(f"{bench.fresh('inputs').name}/{month}", "--domain", "balancing", month=month)

    def one_round() -> Round:
        for name, arguments, _ in steps(home, next_inputs(), forecast, bench.fresh("out")):
            yield f"command {name}", run_tengerim(name.split()[0], *arguments, "--home", home.home.root)
        for name, _, call in steps(home, inputs := next_inputs(), forecast, bench.fresh("out")):
            yield f"method {name}", timed(call)
        yield from screens(home.home.root, inputs.month)
        size, source = ["--subjects", bench.subjects], ["--from", home.home.root]
        yield "command generate", run_tengerim("generate", bench.fresh("made"), "--month", FIRST, *size)
        workbook = ["--format", "xlsx", "--month", inputs.month]
        yield "command template", run_tengerim("template", bench.fresh("made"), *workbook, *source)

    stored = 0
    for count in sorted(counts):
        for _ in range(count - stored):
            inputs = next_inputs()
            note(f"Storing {inputs.month}")
            home.publish(inputs.month, accept=_acceptances(home, inputs))
            home.close(inputs.month)
        stored = max(stored, count)
        bench.measure(f"{bench.subjects} subjects, after {stored} months", one_round, _target)
        stored += 2 * bench.rounds


def first_steps(bench: Bench) -> None:
    def one_round() -> Round:
        yield "command demo", run_tengerim("demo", "--home", bench.fresh())
        yield "command app, until it listens", app_started(bench.scratch / "home")

    bench.measure("The first steps", one_round, lambda _: None)


def _target(name: str) -> Target:
    """A screen has a second, and all else is set beside `settle`."""
    return Target(None, seconds=1) if name.startswith("screen") else Target(YARDSTICK)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--subjects", type=int, nargs="*", default=[30, 600])
    parser.add_argument("--stored-months", type=int, nargs="+", default=[1, 24])
    parser.add_argument("--seed", type=int, default=47)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    say(hardware())
    for subjects in options.subjects:
        with tempfile.TemporaryDirectory(prefix="tengerim-bench-") as scratch:
            measure(Bench(Path(scratch), subjects, options.seed, options.rounds), options.stored_months)
    with tempfile.TemporaryDirectory(prefix="tengerim-bench-") as scratch:
        first_steps(Bench(Path(scratch), 0, options.seed, options.rounds))


if __name__ == "__main__":
    main()
