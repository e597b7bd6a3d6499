"""Makes a scenario's changes in the inputs of a scratch database. A changed row names its option as its file."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path

from tengerim.core.domains import settled_domains
from tengerim.core.errors import InputRefusedError, TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, packaged_sql, rows, scalar
from tengerim.engine.plan.nodes import with_ancestors
from tengerim.engine.run.building import build
from tengerim.engine.run.failures import raise_refusals_and_failures
from tengerim.intake import Intake, add_inputs, replace_inputs
from tengerim.intake.values.words import nearest
from tengerim.language.messages import tr
from tengerim.ledger.closed_rules import CLOSED_RULES
from tengerim.project import read_seed
from tengerim.workflows.whatif.scenario import Scenario, exact
from tengerim.workflows.whatif.stored import Stored, add_history, needed_history

_TRADES = frozenset({"wholesale_sales", "wholesale_purchases"})
_OF_DEBTS = frozenset({"adjustments", "earlier_registries", "payments", "prepayments"})
_OBJECTS_OF = "select object_id from raw.objects where subject_id = $subject"


def apply_scenario(connection: Connection, stored: Stored, scenario: Scenario) -> list[str]:
    """Returns the tables that files replaced."""
    history = needed_history(connection, stored)
    if scalar(connection, "select exists (from raw.stated_hours)"):
        _build_up_to(connection, stored, "int_balancing__stated_terms")
        connection.execute(packaged_sql("tengerim.workflows", "stated_terms"))
        connection.execute("delete from raw.stated_hours")
    for folder in scenario.additions:
        _add(connection, stored, Path(folder))
    if scenario.files or scenario.errors:
        connection.execute("create table raw.earlier_schedules as from raw.schedules")
    replaced = [table for path in scenario.files for table in _replace(connection, stored, Path(path))]
    if _TRADES.intersection(replaced):
        # The files themselves say what is bought and sold.
        connection.execute("drop table raw.earlier_schedules")
    for name, value in scenario.parameters.items():
        _set(connection, name, exact(name, value))
    add_history(connection, stored, history)
    for subject in scenario.leaves:
        _leave(connection, subject)
    for subject, provider in scenario.joins.items():
        _join(connection, subject, provider)
    if scenario.errors:
        _scale_errors(connection, stored, scenario)
    if scenario.parameters:
        # A mistyped name is told at once, and not after a whole settlement.
        _build_up_to(connection, stored, "int_rules__refusals")
    return replaced


def _add(connection: Connection, stored: Stored, folder: Path) -> None:
    of_month = folder / str(stored.month)
    _read(connection, stored, add_inputs, of_month if of_month.is_dir() else folder)


def _read(
    connection: Connection, stored: Stored, read: Callable[[Connection, Path, Month, date | None], Intake], path: Path
) -> Intake:
    intake = read(connection, path, stored.month, rows(connection, "from raw.run")[0].get("through"))
    for text in intake.notes:
        stored.ledger.session.progress.note(text)
    if intake.faults:
        raise InputRefusedError(intake.faults)
    return intake


def _replace(connection: Connection, stored: Stored, path: Path) -> list[str]:
    intake = _read(connection, stored, replace_inputs, path)
    for table in _OF_DEBTS.intersection(intake.tables):
        stored.ledger.session.progress.note(
            tr("{table} changes debts and no bill, so its effect is not among these amounts.", table=table)
        )
    if "rule_changes" in intake.tables:
        connection.execute(
            f"delete from {CLOSED_RULES} where is_changed or parameter in (select parameter from raw.rule_changes)"
        )
    return list(intake.tables)


def _leave(connection: Connection, subject: str) -> None:
    _require_subject(connection, subject)
    if not scalar(connection, "delete from raw.provider_contracts where subject_id = ?", [subject]):
        raise TengerimError(tr("{subject} has no provider in this month, so it cannot leave one.", subject=subject))


def _join(connection: Connection, subject: str, provider: str) -> None:
    """For the whole month, in every base zone in which it has an object, and with no fee."""
    _require_objects(connection, subject)
    _require_subject(connection, provider)
    base_zones = {row["region"]: row["base_zone"] for row in read_seed("common", "regions")}
    regions = connection.execute("select region from raw.objects where subject_id = ?", [subject]).fetchall()
    connection.execute("delete from raw.provider_contracts where subject_id = ?", [subject])
    for zone in sorted({base_zones[region] for (region,) in regions}):
        connection.execute(
            "insert into raw.provider_contracts (subject_id, provider_id, zone, source_file) values (?, ?, ?, ?)",
            [subject, provider, zone, f"--join {subject}={provider}"],
        )


def _scale_errors(connection: Connection, stored: Stored, scenario: Scenario) -> None:
    for subject in scenario.errors:
        _require_objects(connection, subject)
    _build_up_to(connection, stored, "int_balancing__object_hours")
    for subject, factor in scenario.errors.items():
        values = {"subject": subject, "factor": exact(subject, factor)}
        connection.execute(packaged_sql("tengerim.workflows", "scaled_plans"), values)


def _set(connection: Connection, name: str, value: Decimal) -> None:
    for table in ("raw.rule_changes", CLOSED_RULES):
        connection.execute(f"delete from {table} where parameter = ?", [name])
    connection.execute(
        "insert into raw.rule_changes (parameter, value, source_file) values (?, ?, ?)",
        [name, value, f"--set {name}={value}"],
    )


def _build_up_to(connection: Connection, stored: Stored, model: str) -> None:
    plan = stored.ledger.session.nodes(settled_domains(connection))
    raise_refusals_and_failures(connection, build(connection, with_ancestors(plan, lambda node: node.name == model)))


def _require_subject(connection: Connection, subject: str) -> None:
    known = [each for (each,) in connection.execute("select subject_id from raw.subjects").fetchall()]
    if subject not in known:
        raise TengerimError(
            tr(
                "{subject} is not a subject of this month. The nearest id is {nearest}.",
                subject=subject,
                nearest=nearest(subject, known),
            )
        )


def _require_objects(connection: Connection, subject: str) -> None:
    _require_subject(connection, subject)
    if not scalar(connection, _OBJECTS_OF, {"subject": subject}):
        raise TengerimError(tr("{subject} has no object, so it has no imbalance to change.", subject=subject))
