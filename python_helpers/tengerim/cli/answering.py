"""Gives every command `--format`, prints its result for people or as JSON, and sets its exit status."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import wraps
from typing import Annotated, Any, Generic, TypeVar

import typer

from tengerim.core.errors import as_own_errors
from tengerim.core.passwords import is_database_url
from tengerim.core.results import has_passed
from tengerim.language.catalogues import ENGLISH, speaking
from tengerim.language.messages import tr
from tengerim.presenting.as_json import failure, print_json

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Answer(Generic[_Result]):
    """What a command returns: its result, and how to show that to people."""

    result: _Result
    show: Callable[[_Result], None]


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"


_FORMAT = inspect.Parameter(
    "output",
    inspect.Parameter.KEYWORD_ONLY,
    default=Format.TABLE,
    annotation=Annotated[Format, typer.Option("--format", help="For people, or JSON for programs.")],
)


def answering(command: Callable[..., Answer[Any] | None]) -> Callable[..., None]:
    """A command with more formats declares `output` itself. One that returns nothing gets no option."""
    signature = inspect.signature(command)
    is_added = _FORMAT.name not in signature.parameters and signature.return_annotation is not None

    @wraps(command)
    def run(**arguments: Any) -> None:
        if any(is_database_url(value) for name, value in arguments.items() if name != "url"):
            raise typer.BadParameter(tr("a database's URL is given where something else belongs"))
        output = arguments.pop(_FORMAT.name) if is_added else arguments.get(_FORMAT.name)
        if output == Format.JSON:
            answer = _as_json(command, arguments)
        elif answer := command(**arguments):
            answer.show(answer.result)
        if answer and not has_passed(answer.result):
            raise typer.Exit(1)

    # Without the result's type, which Typer would evaluate although it is imported only for checking.
    parameters = [*signature.parameters.values(), *([_FORMAT] if is_added else [])]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run


def _as_json(command: Callable[..., Answer[Any] | None], arguments: dict[str, Any]) -> Answer[Any] | None:
    with speaking(ENGLISH):
        try:
            with as_own_errors():
                answer = command(**arguments)
        except typer.BadParameter:
            raise
        except Exception as error:
            print_json(failure(error, arguments.get("month")))
            raise
        if answer:
            print_json(answer.result)
        return answer
