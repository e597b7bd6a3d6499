"""What each subject pays in each market, to compare two editions of a month."""

from contextlib import ExitStack
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from tengerim.core.errors import TengerimError
from tengerim.core.sql import connect, file_of, packaged_sql
from tengerim.engine.session import Session
from tengerim.language.messages import marked, tr
from tengerim.ledger.comparison import Tables
from tengerim.ledger.earlier.backfill import backfilled_files, readable_draft
from tengerim.ledger.records import Record, parquet_scan

if TYPE_CHECKING:
    import pyarrow as pa

BALANCING = "balancing"
MARKET_TITLES = {
    BALANCING: marked("The balancing market"),
    "renewables": marked("Renewable plants' trades (§132)"),
    "wholesale": marked("The single buyer's sales and purchases"),
    "capacity": marked("The capacity market"),
    "members": marked("Invoices to members"),
}
AMOUNTS = "marts.fct_market_amounts"
_MEMBERS = "marts.fct_member_invoices"
_NAMES = {"subject_id": "varchar", "name": "varchar"}


@dataclass(frozen=True)
class Move:
    """Tenge that a subject pays less those that it receives, in one of `MARKET_TITLES`."""

    market: str
    subject_id: str
    name: str | None
    before: Decimal
    after: Decimal
    change: Decimal


def moves(session: Session, old: Tables, new: Tables) -> list[Move]:
    """Market by market, the largest first."""
    # Only a provider knows its contracts' methods, so only its own months say what its members pay.
    with_members = all(_MEMBERS in each.tables for each in (old, new)) and isinstance(old, Record) and old.is_own
    found = before_and_after(*(_amounts_of(session, each, with_members=with_members) for each in (old, new)))
    return [move for market in MARKET_TITLES for move in found if move.market == market and move.change]


def before_and_after(earlier: "pa.Table", later: "pa.Table") -> list[Move]:
    """Pairs two tables of `market`, `subject_id`, `name` and `amount`. The largest change comes first."""
    with connect() as connection:
        connection.register("earlier", earlier).register("later", later)
        found = connection.execute(packaged_sql("tengerim.workflows", "before_and_after"))
        return [Move(*row) for row in found.fetchall()]


def _amounts_of(session: Session, edition: Tables, *, with_members: bool) -> "pa.Table":
    """An edition from before the mart gets it from the mart's own model."""
    names = edition.select("marts.dim_subjects", _NAMES)
    with ExitStack() as opened:
        if isinstance(edition, Record):
            connection, amounts = opened.enter_context(connect()), _stored_amounts(session, edition)
        elif AMOUNTS in edition.tables:
            connection, amounts = edition.connection, f"from {AMOUNTS}"
        else:
            draft = readable_draft(session, file_of(edition.connection))
            connection, amounts = opened.enter_context(connect(draft, read_only=True)), f"from {AMOUNTS}"
        if with_members:
            invoices = edition.select(_MEMBERS, {"subject_id": "varchar", "amount": "decimal(18,2)"})
            shares = f"select 'members' as market, subject_id, sum(amount) as amount from ({invoices}) group by all"
            amounts = f"({amounts}) union all by name {shares}"
        query = f"select market, subject_id, name, amount from ({amounts}) left join ({names}) using (subject_id)"
        return connection.sql(query).to_arrow_table()


def _stored_amounts(session: Session, version: Record) -> str:
    if AMOUNTS in version.tables:
        return version.select(AMOUNTS)
    files = backfilled_files(session, version, None, [AMOUNTS], session.private_folder() / "amounts")
    if AMOUNTS not in files:
        raise TengerimError(
            tr(
                "The amounts of version {number} of {month} could not be worked out, so it cannot be compared.",
                number=version.number,
                month=version.month,
            )
        )
    return f"from {parquet_scan(files[AMOUNTS])}"


def estimates_caveat(estimated_lines: int) -> list[str]:
    said = tr(
        "These amounts are estimates, since market_hours lacks the terms of some hours. Lines affected: {count}.",
        count=estimated_lines,
    )
    return [said] if estimated_lines else []
