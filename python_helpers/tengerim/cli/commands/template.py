from pathlib import Path
from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.console import say


def template(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write the tables to.")],
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Write empty input tables to fill in. A table that the folder already has is left as it is."""
    from tengerim.intake.templates import write_templates

    written, kept = write_templates(folder)
    say(f"Wrote {len(written)} empty tables to {folder}.")
    if kept:
        say(f"Left as they are: {', '.join(table.name for table in kept)}.")
    needed = [table.name for table in written if table.domain == "balancing" and not table.optional]
    if needed:
        say(f"Every month needs {', '.join(needed)}. A table with only its header counts as empty.")
