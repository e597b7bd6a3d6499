"""Own months cut out of the closed market of `support.documents`, for the reconcile and report tests."""

import csv
from dataclasses import replace

from filelock import FileLock

from support.documents import MONTH, closed_month
from support.paths import shared_folder
from tengerim.core.sql import connect
from tengerim.engine.session import Session
from tengerim.generate.own_month import write_own_month
from tengerim.home.folders import Home
from tengerim.workflows.settle import settle

# It has a cap tariff and bids, and is in the temporary zone for some hours.
PLANT = "S0015"
POOL = ("S0012", "S0013", "S0014", "S0026", "S0027")


def own_month(tmp_path_factory, subject_ids, *, terms, through=None):
    """A home with the draft, made once. Its `folder` still holds the whole market's documents."""
    closed = closed_month(tmp_path_factory)
    root = shared_folder(tmp_path_factory) / f"own-{subject_ids[0]}-{terms}-{through}"
    made = replace(closed, home=root / "home")
    with FileLock(root.with_suffix(".lock")):
        if not made.home.exists():
            with connect(closed.home / "published.duckdb", read_only=True) as settled:
                write_own_month(closed.home.parent / "input", settled, MONTH, list(subject_ids), root / "input")
            if not terms:
                keep_only_directions(root / "input" / "market_hours.csv")
            settle(Session(Home(made.home)), root / "input", MONTH, through=through)
    return made


def keep_only_directions(path):
    """And the cap tariffs, which are public."""
    with path.open(encoding="utf-8", newline="") as file:
        hours = [row[:4] + row[6:] for row in csv.reader(file)]
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(hours)
