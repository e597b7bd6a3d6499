"""§140: a closed month takes new schedules and readings only."""

from tengerim.domains import REGISTRY
from tengerim.errors import Fault
from tengerim.ledger.comparison import Live
from tengerim.ledger.input_changes import changes_to
from tengerim.ledger.records import Record
from tengerim.project import declared_sources
from tengerim.sql import Connection

CORRECTABLE = ("schedules", "meter_readings", "monthly_readings")
_FAULTS_PER_TABLE = 20


def forbidden_changes(connection: Connection, closed: Record) -> list[Fault]:
    """The registry's inputs are not settled, so they too may differ."""
    faults, draft = [], Live(connection)
    for domain, table in declared_sources("_sources.yml"):
        if domain == REGISTRY.name or table["name"] in CORRECTABLE:
            continue
        if changes := changes_to(connection, closed, draft, table, _FAULTS_PER_TABLE):
            rule = f"{closed.month} is closed, so {changes.name} may not change (§140)"
            for change in changes.examples:
                row = change.new["source_row"] if change.new else None
                column = change.columns[0] if change.columns else None
                faults.append(Fault(change.row["source_file"] or changes.name, row, column, f"{rule}: {change}"))
            if changes.unshown:
                faults.append(Fault(faults[-1].file, None, None, f"{rule}: {changes.unshown} more rows differ"))
    return faults


def changed_parameters(connection: Connection, closed: Record) -> list[str]:
    """The rule parameters that a settled draft takes otherwise than the month was closed with."""
    table = "marts.dim_rule_parameters"
    columns = {name: closed.columns(table)[name] for name in ("parameter", "value", "valid_from")}
    lost = f"{closed.select(table, columns)} except {Live(connection).select(table, columns)}"
    return sorted({name for name, *_ in connection.execute(lost).fetchall()})
