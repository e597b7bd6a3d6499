"""The annual forecast of the support tariff and the calculated price, from their own tables and no settled month."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tengerim.core.domains import BALANCING
from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, filled_tables, rows, scratch_database
from tengerim.engine.plan.nodes import with_ancestors
from tengerim.engine.run.building import build
from tengerim.engine.run.failures import raise_refusals_and_failures
from tengerim.engine.session import Session
from tengerim.home.folders import DATABASE_NAME
from tengerim.intake import read_inputs
from tengerim.intake.declarations import declared_tables
from tengerim.intake.rows.landing import create_tables
from tengerim.language.messages import shown, tr
from tengerim.ledger.history import create_history_tables
from tengerim.workflows.settle import create_run, require_covered

_INPUTS = ("support_forecast_months", "support_forecast_plants", "calculated_price_items")
_MODELS = (
    *("fct_annual_support_tariffs", "fct_calculated_prices", "int_single_buyer__outlook_refusals"),
    *("int_rules__refusals", "stg_notes", "doubt_codes"),
)
_DOUBTS = """
    select notes.* from staging.stg_notes as notes left join rules.doubt_codes using (code)
    where blocks is not false order by source_file, source_row, message
"""


@contextmanager
def forecast_marts(session: Session, folder: Path, month: Month) -> Iterator[Connection]:
    """A scratch database with the two marts, by the rules of this month. The folder's other tables are not read."""
    require_covered(month)
    own = [table for table in declared_tables() if table.name in (*_INPUTS, "rule_changes")]
    others = [table for table in declared_tables() if table not in own]
    with scratch_database(session.private_folder() / DATABASE_NAME) as connection:
        create_run(connection, month, None)
        create_history_tables(connection)
        create_tables(connection, others)
        intake = read_inputs(connection, folder, month, own, passed_over=others)
        for text in intake.notes:
            session.progress.note(text)
        if not intake.is_complete:
            raise InputRefusedError(intake.faults)
        if not intake.faults and not set(_INPUTS) & set(filled_tables(connection, "raw")):
            cause = tr("has no rows of {tables}", tables=", ".join(_INPUTS))
            raise InputRefusedError([Fault(str(folder), None, None, cause)])
        nodes = with_ancestors(session.nodes([BALANCING.name]), lambda node: node.name in _MODELS)
        raise_refusals_and_failures(connection, build(connection, nodes), intake.faults)
        # Nothing is published here, so there is no later step at which a doubt could be answered.
        if doubts := rows(connection, _DOUBTS):
            raise InputRefusedError(
                [
                    Fault(
                        each["source_file"] or str(folder),
                        each["source_row"],
                        None,
                        shown(each["message"], each["wording"]),
                    )
                    for each in doubts
                ]
            )
        yield connection
