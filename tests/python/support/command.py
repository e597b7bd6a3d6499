"""Runs the `tengerim` command."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from unittest import mock

from tengerim.cli import main


def tengerim(*arguments):
    """In this process, so that any patches apply. Returns a CompletedProcess."""
    command = ["tengerim", *map(str, arguments)]
    out, err = io.StringIO(), io.StringIO()
    status = 0
    with mock.patch.object(sys, "argv", command), redirect_stdout(out), redirect_stderr(err):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    return subprocess.CompletedProcess(command, status, out.getvalue(), err.getvalue())


def run_module(module, *arguments, cwd=None, env=None):
    """In a process of its own, as a user or a scheduler would."""
    return subprocess.run(
        [sys.executable, "-m", module, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env={**os.environ, **(env or {})},
        check=False,
    )
