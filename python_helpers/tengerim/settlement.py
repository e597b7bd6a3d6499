"""From a folder of inputs to a checked draft."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from tengerim.console import note, step
from tengerim.demo.warehouse import holds_demo
from tengerim.domains import OPTIONAL_DOMAINS, domains_to_settle
from tengerim.drafts import install_draft
from tengerim.engine.building import build
from tengerim.engine.contracts import create_missing_marts
from tengerim.engine.failures import raise_refusals_and_failures
from tengerim.engine.nodes import with_ancestors
from tengerim.engine.plans import compiling_ahead, plan_for
from tengerim.errors import Fault, InputRefusedError, TengerimError
from tengerim.home import DATABASE_NAME, Home
from tengerim.intake import read_inputs
from tengerim.intake.declarations import declared_tables
from tengerim.intake.folder import find_files
from tengerim.ledger import serving
from tengerim.ledger.history import land_history
from tengerim.months import Month
from tengerim.project import read_seed
from tengerim.sql import Connection, connect, filled_tables

_GLANCE_BYTES = 65_536


def load(home: Home, folder: Path, month: Month) -> Path:
    """Check the inputs and land them as the month's draft, with no marts yet."""
    return _replace_draft(home, folder, month, _check_inputs)


def settle(home: Home, folder: Path, month: Month) -> Path:
    """Load, build and check the month's draft. On any failure the previous draft stays."""
    return _replace_draft(home, folder, month, _build_marts)


def settled_domains(connection: Connection) -> list[str]:
    """The domains that the inputs in `raw` call for."""
    return domains_to_settle(filled_tables(connection, "raw"))


def require_covered(month: Month) -> None:
    first = min(row["valid_from"] for row in read_seed("balancing", "balancing_parameters"))
    if month.first_day.isoformat() < first:
        raise TengerimError(f"{month} is refused: the edition of order 112 that Tengerim covers starts on {first}.")


def _replace_draft(home: Home, folder: Path, month: Month, finish: Callable[[Home, Connection], None]) -> Path:
    require_covered(month)
    if holds_demo(home) and not folder.resolve().is_relative_to(home.root):
        note(f"{home.root} holds the demo's made-up months, which this one builds on. Real data needs its own --home.")
    with serving.writing(home) as scratch:
        database = scratch / DATABASE_NAME
        with compiling_ahead(home, _likely_domains(folder)), connect(database) as connection:
            if faults := _land(home, connection, folder, month):
                _check_inputs(home, connection, faults)
            finish(home, connection)
            connection.execute("checkpoint")
        return install_draft(home, database, month)


def _likely_domains(folder: Path) -> list[str]:
    """By a glance at the files, so that dbt can compile while they are read."""
    files = find_files(folder, declared_tables())[0] if folder.is_dir() else []
    return domains_to_settle({table.name for file in files if _has_rows(file.path) for table in file.tables})


def _has_rows(path: Path) -> bool:
    """False for a table of `tengerim template` that was left empty. The reader reports one that cannot be opened."""
    with suppress(OSError), path.open("rb") as file:
        return len(file.read(_GLANCE_BYTES).strip().splitlines()) > 1
    return False


def _land(home: Home, connection: Connection, folder: Path, month: Month) -> list[Fault]:
    with step("Reading the inputs"):
        connection.execute("create schema raw")
        connection.execute("create table raw.run as select ?::date as month", [month.first_day])
        intake = read_inputs(connection, folder, month)
        for text in intake.notes:
            note(text)
        if not intake.is_complete:
            raise InputRefusedError(intake.faults)
        return intake.faults + land_history(connection, home, month)


def _check_inputs(home: Home, connection: Connection, found: Sequence[Fault] = ()) -> None:
    """Run the models that refuse inputs by the rules, so that all faults are reported together."""
    nodes = with_ancestors(plan_for(home, settled_domains(connection)), lambda node: "refusals" in node.tags)
    with step("Checking the inputs against the rules"):
        results = build(connection, nodes)
    raise_refusals_and_failures(connection, results, found)
    connection.execute("drop schema if exists marts cascade")


def _build_marts(home: Home, connection: Connection) -> None:
    domains = settled_domains(connection)
    if skipped := [domain.title for domain in OPTIONAL_DOMAINS if domain.name not in domains]:
        note(f"No inputs for {', '.join(skipped)}: skipped, with empty marts.")
    nodes = plan_for(home, domains)
    with step("Settling and checking"):
        results = build(connection, nodes)
    raise_refusals_and_failures(connection, results)
    create_missing_marts(connection)
