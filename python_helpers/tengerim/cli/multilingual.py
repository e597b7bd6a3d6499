"""Gives every command `--lang`, and says its help and Typer's own words in that language."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from tengerim.core.passwords import without_passwords
from tengerim.language.catalogues import ENGLISH, VARIABLE, current_language, languages
from tengerim.language.messages import marked, tr, translated
from tengerim.language.terms import Language

_FLAG = "--lang"
# Typer reads these from its module `rich_utils` when it draws.
_FRAME = {
    "DEFAULT_STRING": marked("[default: {}]"),
    "ENVVAR_STRING": marked("[env var: {}]"),
    "REQUIRED_LONG_STRING": marked("[required]"),
    "ARGUMENTS_PANEL_TITLE": marked("Arguments"),
    "OPTIONS_PANEL_TITLE": marked("Options"),
    "COMMANDS_PANEL_TITLE": marked("Commands"),
    "ERRORS_PANEL_TITLE": marked("Error"),
    "ABORTED_TEXT": marked("Aborted."),
    "RICH_HELP": marked("Try [blue]'{command_path} {help_option}'[/] for help."),
}
# Typer builds its usage errors in English, so they are recognised by their form. A `reason` is one of them too.
_USAGE_ERRORS = (
    marked("Invalid value for {name}: {reason}"),
    marked("Invalid value: {reason}"),
    marked("Value error, {reason}"),
    marked("Missing option {name}. Choose from:{choices}"),
    marked("Missing option {name}."),
    marked("Missing argument {name}."),
    marked("Missing command."),
    marked("No such option: {name} (Possible options: {choices})"),
    marked("No such option: {name}"),
    marked("No such command {name}. Did you mean {choices}?"),
    marked("No such command {name}."),
    marked("Option {name} requires an argument."),
    marked("Option {name} does not take a value."),
    marked("Got unexpected extra argument(s) ({values})"),
    marked("{value} is not one of {choices}."),
    marked("{value} does not match the formats {choices}."),
    marked("Input should be a valid integer, unable to parse string as an integer"),
    marked("Input should be a valid number, unable to parse string as a number"),
    marked("Input should be greater than or equal to {limit}"),
    marked("Input should be less than or equal to {limit}"),
)


@contextmanager
def language_of(arguments: Sequence[str]) -> Iterator[None]:
    """Speak the language that a command line asks for. It is read ahead, since help and usage errors need it."""
    with ExitStack() as undo:
        if asked := _asked_language(arguments):
            undo.callback(_set_variable, os.environ.get(VARIABLE))
            _set_variable(asked)
        if current_language() != ENGLISH:
            from typer import rich_utils

            for name, text in _FRAME.items():
                undo.callback(setattr, rich_utils, name, getattr(rich_utils, name))
                setattr(rich_utils, name, translated(text))
        yield


class MultilingualGroup(TyperGroup):
    """The application's group of commands. Typer makes it anew for each run."""

    def make_context(self, *arguments: Any, **options: Any) -> Any:
        _localise(self)
        with _worded_usage_errors():
            return super().make_context(*arguments, **options)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if command := super().get_command(ctx, cmd_name):
            _localise(command)
        return command

    def invoke(self, ctx: Any) -> Any:
        with _worded_usage_errors():
            return super().invoke(ctx)


def paragraphs(help_text: str | None) -> list[str]:
    """A help text's messages: its paragraphs, each on one line."""
    return [" ".join(paragraph.split()) for paragraph in (help_text or "").split("\n\n") if paragraph.strip()]


def _asked_language(arguments: Sequence[str]) -> str | None:
    asked = None
    for word, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if word == "--":
            break
        if word == _FLAG or word.startswith(f"{_FLAG}="):
            asked = word.partition("=")[2] or following
    return asked if asked in languages() else None


def _set_variable(value: str | None) -> None:
    if value is None:
        del os.environ[VARIABLE]
    else:
        os.environ[VARIABLE] = value


def _localise(command: Any) -> None:
    if getattr(command, "is_localised", False):
        return
    command.is_localised = True
    own = [parameter for parameter in command.params if _FLAG in parameter.opts]
    if not own:
        command.params.append(language_option())
    elif os.environ.get(VARIABLE):
        own[0].default = Language(current_language())
    if current_language() == ENGLISH:
        return
    help_option = command.get_help_option(typer.Context(command))
    for owner in (command, *command.params, help_option):
        owner.help = "\n\n".join(map(translated, paragraphs(owner.help)))
    usage = command.get_usage
    command.get_help_option = lambda ctx: help_option
    command.get_usage = lambda ctx: usage(ctx).replace("Usage:", tr("Usage:"), 1)


def language_option() -> Any:
    def declared(
        language: Annotated[
            Language | None, typer.Option(_FLAG, help="The language to speak. TENGERIM_LANG sets it for every command.")
        ] = None,
    ) -> None: ...

    holder = typer.Typer(add_completion=False)
    holder.command()(declared)
    [option] = typer.main.get_command(holder).params
    option.expose_value = False
    return option


@contextmanager
def _worded_usage_errors() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if hasattr(error, "format_message"):
            said = without_passwords(error.format_message())
            message = said if current_language() == ENGLISH else _reworded(said)
            error.format_message = lambda: message
        raise


def _reworded(message: str) -> str:
    for template in _USAGE_ERRORS:
        form = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+?)", re.escape(template))
        if found := re.fullmatch(form, message, re.DOTALL):
            values = {name: _reworded(text) if name == "reason" else text for name, text in found.groupdict().items()}
            return tr(template, **values)
    return message
