from pathlib import Path
from typing import Annotated

import typer

from tengerim.cli.options import DEFAULT_HOME, HomeOption, MonthOption
from tengerim.console import figure, say, show_table, step
from tengerim.domains import BALANCING, OPTIONAL_DOMAINS

_DOMAIN_NAMES = [domain.name for domain in (BALANCING, *OPTIONAL_DOMAINS)]


def _known_domains(names: list[str] | None) -> list[str] | None:
    if unknown := [name for name in names or [] if name not in _DOMAIN_NAMES]:
        raise typer.BadParameter(f"{unknown[0]!r} is not one of {', '.join(_DOMAIN_NAMES)}")
    return names


def generate(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write the tables into.")],
    month: MonthOption,
    subjects: Annotated[
        int, typer.Option(min=8, metavar="N", help="How many subjects. 30 reach every rule; 600 are a national market.")
    ] = 30,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed and size give one market in every month.")] = 1,
    domain: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            callback=_known_domains,
            help=f"Write only this domain and those it needs; may be repeated. One of {', '.join(_DOMAIN_NAMES)}.",
        ),
    ] = None,
    base_prices: Annotated[
        bool, typer.Option(help="Without base prices, the month needs the one two months earlier to be published.")
    ] = True,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace tables that were not generated.")] = False,
    home: HomeOption = DEFAULT_HOME,
) -> None:
    """Write a made-up month of inputs."""
    from tengerim.generate import make_market, write_market
    from tengerim.settlement import require_covered

    require_covered(month)
    with step("Making up the market"):
        market = make_market(month, subjects, seed)
    with step("Writing the tables"):
        counts = write_market(market, folder, domains=domain or (), base_prices=base_prices, overwrite=overwrite)
    show_table(["table", "rows"], sorted(counts.items()))
    say(f"\n{folder} holds {month} of a made-up market: {figure(sum(counts.values()))} rows, none of them real.")
    say(f'Next: tengerim settle "{folder}" --month {month}' + ("" if home == DEFAULT_HOME else f' --home "{home}"'))
