"""The command as a process of its own: sets what the libraries read as they are imported, and then imports them."""

import atexit
import gc
import os
import sys


def _main() -> None:
    # Arrow brings in NumPy, whose threads would spin with no matrix to work on.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if not os.environ.get("TENGERIM_MEMORY_LIMIT"):
        # On Linux, DuckDB gives freed memory back after a second, and the next model has to ask for it again.
        os.environ.setdefault("DUCKDB_JE_MALLOC_CONF", "dirty_decay_ms:10000")
    # The libraries' objects live to the end, and looking for garbage among them takes a small month's twentieth.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    if sys.argv[1:2] == ["publish"]:
        from tengerim.quality._judging import start_ahead

        # Great Expectations is then imported on one core while the command is on the other.
        start_ahead()
    from tengerim.cli import main

    main()


if __name__ == "__main__":
    _main()
