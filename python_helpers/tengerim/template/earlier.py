"""What a new month's workbook keeps from the last: the tables that seldom change, and each object's flows."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from tengerim.core.errors import InputRefusedError, TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, connect, rows, scratch_database
from tengerim.engine.session import Session
from tengerim.home.drafts import all_drafts
from tengerim.home.folders import DATABASE_NAME, Home
from tengerim.intake import read_inputs
from tengerim.intake.declarations import Table, declared_tables
from tengerim.intake.files.folder import find_inputs
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.kinds import has_own_inputs
from tengerim.template.known import Known
from tengerim.workflows.whatif.stored import restore_afresh, stored_month

_KEPT = (
    *("subjects", "objects", "tariffs", "provider_contracts", "renewable_contracts", "water_releases", "rule_changes"),
    *("bid_obligations", "ramp_rates", "capacity_contracts", "capacity_terms", "generating_units"),
    *("heat_plants", "heat_units", "heat_curves"),
)
_FLOWS = """
    select object_id, flow from (
        unpivot (
            select object_id, max(generation_kwh) as generation_kwh, max(consumption_kwh) as consumption_kwh
            from (from raw.schedules union all by name from raw.meter_readings) group by object_id
        ) on generation_kwh, consumption_kwh into name flow value most
    )
    where most > 0 order by object_id, flow desc
"""


def holds_a_month(path: Path) -> bool:
    """A home, a folder of inputs or a workbook of them, and not the centre's workbook."""
    files = find_inputs(path, declared_tables(), is_entry=True).files if path.is_file() else []
    return path.is_dir() or any(table.name == "subjects" for file in files for table in file.tables)


def kept_from(path: Path, month: Month) -> tuple[Known, bool]:
    """And whether that was an own month."""
    return _from_home(Home(path), month) if path.is_dir() and Home(path).is_in_use else _from_inputs(path, month)


def _from_home(home: Home, month: Month) -> tuple[Known, bool]:
    with Session(home) as session:
        months = [each for each in {*all_drafts(home), *Ledger.read(session).versions} if each <= month]
        if not months:
            raise TengerimError(tr("{home} has no month up to {month}.", home=home.root, month=month))
        with home.workspace() as folder, scratch_database(folder / DATABASE_NAME) as connection:
            restore_afresh(connection, stored_month(session, max(months)))
            return _known(connection, month, connection.execute(_FLOWS).fetchall()), has_own_inputs(connection)


def _from_inputs(path: Path, month: Month) -> tuple[Known, bool]:
    """It is read as last month's for its flows, and as this month's for the periods that begin only now."""
    with connect() as connection:
        connection.execute("create schema raw")
        read_inputs(connection, path, month.plus(-1))
        flows, is_own = connection.execute(_FLOWS).fetchall(), has_own_inputs(connection)
    with connect() as connection:
        connection.execute("create schema raw")
        intake = read_inputs(connection, path, month)
        files = find_inputs(path, declared_tables(), is_entry=path.is_file()).files
        kept = [file for file in files if file.tables[0].name in _KEPT]
        places = {file.place(sheet) for file in kept for sheet in file.sheets or [None]}
        if faults := [fault for fault in intake.faults if fault.row and fault.file in places]:
            raise InputRefusedError(faults)
        known = _known(connection, month, flows)
        if not known.of("subjects"):
            raise InputRefusedError(intake.faults)
        return known, is_own


def _known(connection: Connection, month: Month, flows: Sequence[tuple[str, str]]) -> Known:
    tables = {
        table.name: rows(connection, _in_force(table, month)) for table in declared_tables() if table.name in _KEPT
    }
    in_service = [
        each["object_id"] for each in tables["objects"] if (each["valid_to"] or month.first_day) >= month.first_day
    ]
    flows_of = {each: [flow for _, flow in own] for each, own in groupby(flows, itemgetter(0))}
    blocks = [(each, flow) for each in in_service for flow in flows_of.get(each, [""])]
    return Known(tables, blocks)


def _in_force(table: Table, month: Month) -> str:
    """An object that has ended stays, since a contract may still name it."""
    has_end = table.has("valid_to") and table.name not in ("objects", "subjects")
    ended = f"valid_to < date '{month.first_day}'" if has_end else "false"
    return f"from {table.sql} where ({ended}) is not true order by source_file, source_row"
