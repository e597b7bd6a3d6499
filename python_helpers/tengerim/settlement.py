"""From a folder of inputs to a checked draft."""

from collections.abc import Sequence
from pathlib import Path

from tengerim.console import note, step
from tengerim.demo.warehouse import holds_demo
from tengerim.domains import OPTIONAL_DOMAINS, domains_to_settle
from tengerim.drafts import install_draft
from tengerim.engine.contracts import create_missing_marts
from tengerim.engine.failures import raise_failures, refusals
from tengerim.engine.runner import parse_ahead, run_dbt
from tengerim.errors import Fault, InputRefusedError, TengerimError
from tengerim.home import DATABASE_NAME, Home
from tengerim.intake import read_inputs
from tengerim.intake.declarations import declared_tables
from tengerim.intake.folder import find_files
from tengerim.ledger import serving
from tengerim.ledger.history import land_history
from tengerim.months import Month
from tengerim.project import read_seed
from tengerim.sql import Connection, connect, identifier, scalar, table_names

_INPUT_CHECKS = ("build", "--select", "+tag:refusals", "--exclude-resource-type", "test")


def load(home: Home, folder: Path, month: Month) -> Path:
    """Check the inputs and land them as the month's draft, with no marts yet."""
    with serving.writing(home) as scratch:
        database = scratch / DATABASE_NAME
        _land(home, database, folder, month)
        _check_inputs(home, database)
        return install_draft(home, database, month)


def settle(home: Home, folder: Path, month: Month) -> Path:
    """Load, build and check the month's draft. On any failure the previous draft stays."""
    with serving.writing(home) as scratch:
        database = scratch / DATABASE_NAME
        _land(home, database, folder, month)
        build_marts(home, database)
        return install_draft(home, database, month)


def build_marts(home: Home, database: Path) -> None:
    """Build and test every domain that has inputs, in a database that holds the schemas `raw` and `ledger`."""
    with connect(database) as connection:
        domains = settled_domains(connection)
        if skipped := [domain.title for domain in OPTIONAL_DOMAINS if domain.name not in domains]:
            note(f"No inputs for {', '.join(skipped)}: skipped, with empty marts.")
        with step("Settling and checking"):
            results = run_dbt(home, database, domains, ["build"])
        if faults := refusals(connection):
            raise InputRefusedError(faults)
        raise_failures(connection, results)
        create_missing_marts(connection)
        connection.execute("checkpoint")


def settled_domains(connection: Connection) -> list[str]:
    """The domains that the inputs in `raw` call for."""
    tables = table_names(connection, "raw")
    return domains_to_settle(
        [name for name in tables if scalar(connection, f"select 1 from raw.{identifier(name)} limit 1")]
    )


def _land(home: Home, database: Path, folder: Path, month: Month) -> None:
    require_covered(month)
    if holds_demo(home) and not folder.resolve().is_relative_to(home.root):
        note(f"{home.root} holds the demo's made-up months, which this one builds on. Real data needs its own --home.")
    if folder.is_dir():
        files, _ = find_files(folder, declared_tables())
        parse_ahead(home, database, domains_to_settle({table.name for file in files for table in file.tables}))
    with step("Reading the inputs"), connect(database) as connection:
        connection.execute("create schema raw")
        connection.execute("create table raw.run as select ?::date as month", [month.first_day])
        intake = read_inputs(connection, folder, month)
        for text in intake.notes:
            note(text)
        if not intake.is_complete:
            raise InputRefusedError(intake.faults)
        faults = intake.faults + land_history(connection, home, month)
    if faults:
        _check_inputs(home, database, faults)


def _check_inputs(home: Home, database: Path, found: Sequence[Fault] = ()) -> None:
    """Run the models that refuse inputs by the rules, so that all faults are reported together."""
    with connect(database) as connection:
        with step("Checking the inputs against the rules"):
            results = run_dbt(home, database, settled_domains(connection), _INPUT_CHECKS)
        if faults := [*found, *refusals(connection)]:
            raise InputRefusedError(faults)
        raise_failures(connection, results)
        connection.execute("drop schema if exists marts cascade; checkpoint")


def require_covered(month: Month) -> None:
    first = min(row["valid_from"] for row in read_seed("balancing", "balancing_parameters"))
    if month.first_day.isoformat() < first:
        raise TengerimError(f"{month} is refused: the edition of order 112 that Tengerim covers starts on {first}.")
