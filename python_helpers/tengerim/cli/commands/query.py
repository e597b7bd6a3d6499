from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.home import Home
from tengerim.querying import Format, run_query
from tengerim.reading import database_to_query


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help="A query. The marts are in the schema `marts`.")],
    draft: Annotated[bool, typer.Option("--draft", help="Read the most recent draft.")] = False,
    output: Annotated[Format, typer.Option("--format", help="How to print the rows.")] = Format.TABLE,
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Run SQL on the published data, or on the most recent draft."""
    run_query(database_to_query(Home(home), draft=draft), sql, output)
