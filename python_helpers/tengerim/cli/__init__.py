"""The `tengerim` command."""

import io
import os
import sys
from collections.abc import Callable
from importlib.metadata import version as installed_version
from typing import Annotated, Any

import typer

from tengerim.cli.answering import Answer, answering
from tengerim.cli.commands import audit, days, documents, inputs, months, questions
from tengerim.cli.commands.app import app_command
from tengerim.cli.interruption import interruptible
from tengerim.cli.multilingual import MultilingualGroup, language_of
from tengerim.core.errors import as_own_errors, message_of
from tengerim.presenting.console import note, say

app = typer.Typer(
    cls=MultilingualGroup,
    help="The settlement warehouse for Kazakhstan's electricity market. Not the official system.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
_COMMANDS: dict[str, Callable[..., Answer[Any] | None]] = {
    "app": app_command,
    "calendar": days.calendar_command,
    "check": documents.check_command,
    "close": months.close_command,
    "debts": days.debts_command,
    "demo": inputs.demo_command,
    "diff": audit.diff_command,
    "explain": questions.explain_command,
    "export": documents.export_command,
    "forecast": questions.forecast_command,
    "generate": inputs.generate_command,
    "load": months.load_command,
    "objection": days.objection_command,
    "pay": days.pay_command,
    "publish": months.publish_command,
    "query": questions.query_command,
    "reconcile": documents.reconcile_command,
    "refresh": months.refresh_command,
    "report": documents.report_command,
    "rules": questions.rules_command,
    "run": months.run_command,
    "settle": months.settle_command,
    "status": audit.status_command,
    "sync": months.sync_command,
    "template": inputs.template_command,
    "verify": audit.verify_command,
    "whatif": questions.whatif_command,
    "withdraw": months.withdraw_command,
}
for _name, _command in _COMMANDS.items():
    app.command(_name)(interruptible(answering(_command)))


def _show_version(is_asked: bool) -> None:
    if is_asked:
        say(f"tengerim {installed_version('tengerim')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    with language_of(sys.argv[1:]):
        _run()


def _run() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows has a code page that lacks Kazakh letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with as_own_errors():
            # On Windows, Typer would expand `$$`, `%X%`, `~` and `*` even in quoted SQL and in names of folders.
            app(prog_name="tengerim", windows_expand_args=False)
    except Exception as error:
        if os.environ.get("TENGERIM_DEBUG"):
            raise
        note(message_of(error))
        sys.exit(1)
