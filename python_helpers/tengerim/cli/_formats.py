"""The option by which `status`, `publish` and `diff` print for a program."""

from contextlib import AbstractContextManager, nullcontext
from enum import StrEnum
from typing import Annotated

import typer

from tengerim._wording import ENGLISH, speaking


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"

    def language(self) -> AbstractContextManager[None]:
        return speaking(ENGLISH) if self is Format.JSON else nullcontext()


FormatOption = Annotated[Format, typer.Option("--format", help="For people, or JSON for programs.")]
