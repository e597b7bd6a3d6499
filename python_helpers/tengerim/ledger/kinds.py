"""Whole markets, own months and months so far."""

from dataclasses import dataclass
from datetime import date

from tengerim.core.errors import TengerimError
from tengerim.core.sql import Connection, filled_tables
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.comparison import Live

_COLUMNS = {"is_own": "boolean", "through_date": "date", "is_part_of_market": "boolean"}


@dataclass(frozen=True)
class Kind:
    is_own: bool = False
    through: date | None = None
    is_part_of_market: bool = False


def kind_of_draft(connection: Connection) -> Kind:
    """A draft of format 1 does not say, and is a whole market's whole month."""
    found = connection.execute(Live(connection, {}).select("marts.dim_months", _COLUMNS)).fetchall()
    return Kind(*found[0]) if found else Kind()


def has_own_inputs(connection: Connection) -> bool:
    """As `stg_run` will say, for before any model has run."""
    given = filled_tables(connection, "raw")
    return "market_hours" in given or (
        "renewable_contracts" in given and not {"zone_hours", "centre_months"} & {*given}
    )


def require_same_kind(ledger: Ledger, *, is_own: bool) -> None:
    """A home holds whole markets or own months, so that what BI adds up is one or the other."""
    if others := [str(month) for month, versions in ledger.versions.items() if versions[-1].is_own != is_own]:
        if is_own:
            found = tr(
                "This is an own month, but {home} holds whole markets: {months}.",
                home=ledger.home.root,
                months=", ".join(others),
            )
        else:
            found = tr(
                "This is a whole market, but {home} holds own months: {months}.",
                home=ledger.home.root,
                months=", ".join(others),
            )
        raise TengerimError(f"{found} " + tr("A home never holds both, so give this month another --home."))
