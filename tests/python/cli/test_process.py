"""What the command sets for its own process."""

import os
import subprocess
import sys
from importlib.metadata import entry_points

import pytest

PROGRAM = """
import os, sys
from importlib import import_module

def say_as_duckdb_is_loaded(event, arguments):
    if event == "import" and arguments[0] == "duckdb":
        print(os.environ.get("DUCKDB_JE_MALLOC_CONF"))

sys.addaudithook(say_as_duckdb_is_loaded)
getattr(import_module("{0.module}"), "{0.attr}")()
"""


@pytest.mark.parametrize(
    ("variables", "setting"),
    [
        ({}, "dirty_decay_ms:10000"),
        ({"TENGERIM_MEMORY_LIMIT": "1GB"}, "None"),
        ({"DUCKDB_JE_MALLOC_CONF": "narenas:1"}, "narenas:1"),
    ],
)
def test_freed_memory_is_kept_longer_unless_the_user_has_chosen(variables, setting):
    [script] = entry_points(group="console_scripts", name="tengerim")
    others = {name: value for name, value in os.environ.items() if not name.startswith(("DUCKDB_", "TENGERIM_"))}
    command = [sys.executable, "-c", PROGRAM.format(script), "--version"]
    done = subprocess.run(command, env=others | variables, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.splitlines()[0] == setting
