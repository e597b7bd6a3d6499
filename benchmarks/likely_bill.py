"""Backtests the likely bill of an own month that has only the directions, on made-up markets.

Each participant publishes its months with their real terms. Every month after its first is also settled without them.
"""

import argparse
import csv
import statistics
import tempfile
from decimal import Decimal
from pathlib import Path

from tengerim import Warehouse
from tengerim.core.months import Month
from tengerim.core.sql import connect
from tengerim.generate import make_market, write_market
from tengerim.generate.own_month import participants, write_own_month

FIRST = Month(2026, 7)
# A provider, a producer and a consumer.
SUBJECTS = ("S0012", "S0015", "S0019")


def without_terms(path: Path) -> None:
    with path.open(encoding="utf-8", newline="") as file:
        hours = [row | {"cost_share_price": "", "equilibrium_coefficient": ""} for row in csv.DictReader(file)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(hours[0]))
        writer.writeheader()
        writer.writerows(hours)


def trials(root: Path, seed: int, months: int) -> list[tuple[Decimal, Decimal, bool]]:
    """The errors of the likely figure and of the bound as shares of the real turnover, and whether the range held."""
    found = []
    for month in map(FIRST.plus, range(months)):
        market, whole = make_market(month, 30, seed), root / str(month)
        write_market(market, whole, domains=["balancing"])
        draft = Warehouse(root / f"centre-{month}").settle(whole, month).draft
        for subject_id in SUBJECTS:
            own, folder = Warehouse(root / subject_id), root / f"{subject_id}-{month}"
            with connect(draft, read_only=True) as settled:
                write_own_month(whole, settled, month, participants(market, subject_id), folder)
                [(real, turnover)] = settled.execute(
                    "select sum(payable - receivable), sum(payable + receivable) from marts.fct_monthly_totals"
                    " where subject_id = ?",
                    [subject_id],
                ).fetchall()
            doubts = own.settle(folder, month).open_doubts
            own.publish(month, accept=dict.fromkeys(doubts, "made up"), accept_drift="made up")
            if month != FIRST:
                without_terms(folder / "market_hours.csv")
                [bill] = (each for each in own.settle(folder, month).likely_bills if each["subject_id"] == subject_id)
                likely, bound = (abs(bill[name] - real) / turnover for name in ("likely_amount", "bound_amount"))
                found.append((likely, bound, bill["low_amount"] <= real <= bill["high_amount"]))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[11, 12])
    parser.add_argument("--months", type=int, default=5)
    options = parser.parse_args()
    found = []
    for seed in options.seeds:
        with tempfile.TemporaryDirectory() as folder:
            found += trials(Path(folder), seed, options.months)
    likely, bound, held = zip(*found, strict=True)
    for name, errors in (("likely figure", likely), ("bound", bound)):
        print(f"{name}: median error {statistics.median(errors):.1%} of the turnover, greatest {max(errors):.1%}")
    print(f"the range held in {sum(held)} of {len(held)} months")


if __name__ == "__main__":
    main()
