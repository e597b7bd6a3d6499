"""The `tengerim` command. Each module in `commands` holds one command, a function of the same name."""

import io
import os
import pkgutil
import sys
from importlib import import_module

import duckdb
import typer

from tengerim._wording.cli import MultilingualGroup, language_of
from tengerim.cli import commands
from tengerim.console import note
from tengerim.errors import TengerimError

app = typer.Typer(
    cls=MultilingualGroup,
    help="The open settlement warehouse for Kazakhstan's electricity market. Not the official system.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for _module in pkgutil.iter_modules(commands.__path__):
    app.command()(getattr(import_module(f"{commands.__name__}.{_module.name}"), _module.name))


def main() -> None:
    with language_of(sys.argv[1:]):
        _run()


def _run() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows has a code page that lacks Kazakh letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="tengerim")
    except Exception as error:
        if os.environ.get("TENGERIM_DEBUG"):
            raise
        note(_message(error))
        sys.exit(1)


def _message(error: Exception) -> str:
    if isinstance(error, TengerimError):
        return str(error)
    if isinstance(error, OSError | duckdb.IOException):
        return f"A file could not be read or written: {error}"
    if isinstance(error, duckdb.Error):
        return f"The database reported: {error}"
    return f"Tengerim failed unexpectedly ({type(error).__name__}: {error}). Set TENGERIM_DEBUG=1 to see where."
