"""Publishes copies of a home with the real gate, and kills the process at one write after another.

    python -m support.killing HOME MONTH FOLDER

Each killed home is left in the folder. Forking saves every run the seconds that importing takes.
"""

import os
import shutil
import signal
import sys
from collections import Counter
from itertools import chain, count
from pathlib import Path

import tengerim.presenting.ledger
import tengerim.quality.expectations  # noqa: F401
from support.faults import watching_writes
from support.warehouses import Warehouse

# After the gate, while the version is written, and while the new database is. From then on there are only renames.
_IN_SCRATCH = [("insert", 1), ("copy", 2), ("commit", 1)]


def is_killed_before(write, warehouse, month):
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, -signal.SIGKILL)
        return bool(status)
    seen = Counter()

    def kill(kind, _):
        seen[kind] += 1
        if (kind, seen[kind]) == write:
            os.kill(os.getpid(), signal.SIGKILL)

    status = 1
    try:
        with watching_writes(kill):
            status = warehouse.attempt("publish", month).returncode
    finally:
        os._exit(status)


def main(home, month, folder):
    for kind, number in chain(_IN_SCRATCH, (("os.rename", number) for number in count(1))):
        warehouse = Warehouse(shutil.copytree(home, folder / f"{kind} {number}"))
        if not is_killed_before((kind, number), warehouse, month):
            warehouse.home.root.rename(folder / "finished")
            return


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]))
