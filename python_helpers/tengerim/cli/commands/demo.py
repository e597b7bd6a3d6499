import os

from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.console import note
from tengerim.home import Home


def demo(home: HomeOption = DEFAULT_HOME) -> None:
    """Take a made-up market through four months, from inputs to closed registries, documents and a report."""
    from tengerim.demo.run import run_demo
    from tengerim.demo.tour import show_tour

    note("This demo makes up a small market: none of its companies or figures is real. It takes a few minutes.")
    documents, report = run_demo(Home(home))
    is_implied = Home(home) == Home(DEFAULT_HOME) and "TENGERIM_HOME" not in os.environ
    show_tour(Home(home), documents, report, "" if is_implied else f' --home "{home}"')
