"""What a settled draft comes to."""

from collections import Counter
from dataclasses import dataclass, field, fields
from datetime import date
from decimal import Decimal
from pathlib import Path

from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, packaged_sql, rows, table_names
from tengerim.home.drafts import draft_month
from tengerim.language.messages import shown
from tengerim.quality.doubts import Doubt, open_codes
from tengerim.quality.warnings import SHOWN_IN_FULL, settlement_warnings


@brief
@dataclass(frozen=True)
class Loaded:
    """A draft that has its inputs, and no marts yet."""

    month: Month
    draft: Path


@dataclass(frozen=True)
class ZoneTotals:
    zone: str
    subjects: int
    up_hours: int
    down_hours: int
    unregulated_hours: int
    payable: Decimal
    receivable: Decimal


@dataclass(frozen=True)
class CentreTotals:
    is_solved: bool
    operating_amount: Decimal
    surplus: Decimal
    carried_surplus: Decimal
    income: Decimal
    planned_income: Decimal
    income_gap: Decimal
    recovered_amount: Decimal


@dataclass(frozen=True)
class Warned:
    """How many warnings of one code there are, with one of them."""

    code: str
    count: int
    example: str


@brief
@dataclass(frozen=True)
class Settlement:
    """`centre` is None for an own month. With `is_part_of_market`, the prices are wrong: subjects are missing.

    An own month has its `bills`, as rows of `fct_market_amounts`, and its `likely_bills` and `member_invoices`.
    """

    month: Month
    draft: Path
    is_own: bool
    is_correction: bool
    is_part_of_market: bool
    through: date | None
    zones: list[ZoneTotals]
    centre: CentreTotals | None
    estimated_lines: int
    estimated_payable: Decimal
    estimated_receivable: Decimal
    warnings: list[Warned]
    doubts: list[Doubt]
    notes: list[str] = field(default_factory=list)
    bills: list[Row] = field(default_factory=list)
    likely_bills: list[Row] = field(default_factory=list)
    member_invoices: list[Row] = field(default_factory=list)

    @property
    def open_doubts(self) -> list[str]:
        """The codes that would stop `publish`."""
        return open_codes(self.doubts)


def settlement_of(connection: Connection, draft: Path, doubts: list[Doubt]) -> Settlement:
    # A draft of format 1 is a whole month with no estimates, and has no columns to say so.
    kind = rows(connection, "from marts.dim_months")[0] if "dim_months" in table_names(connection, "marts") else {}
    centre = next(iter(rows(connection, "from marts.fct_centre_months")), None)
    estimated = "select sum(columns('^estimated_(lines|payable|receivable)$')) from marts.fct_monthly_totals"
    estimates = rows(connection, estimated)[0] if kind else {}

    def of_own(mart: str) -> list[Row]:
        return rows(connection, f"from marts.{mart} order by all") if kind.get("is_own") else []

    return Settlement(
        month=draft_month(connection),
        draft=draft,
        is_own=kind.get("is_own", False),
        is_correction=bool(centre and centre["is_correction"]),
        is_part_of_market=kind.get("is_part_of_market", False),
        through=kind.get("through_date"),
        zones=_zones(connection),
        centre=CentreTotals(*(centre[each.name] for each in fields(CentreTotals))) if centre else None,
        estimated_lines=estimates.get("estimated_lines") or 0,
        estimated_payable=estimates.get("estimated_payable") or Decimal(0),
        estimated_receivable=estimates.get("estimated_receivable") or Decimal(0),
        warnings=_warnings(connection),
        doubts=doubts,
        bills=of_own("fct_market_amounts"),
        likely_bills=of_own("fct_likely_bills"),
        member_invoices=of_own("fct_member_invoices"),
    )


def _zones(connection: Connection) -> list[ZoneTotals]:
    zones = connection.execute(packaged_sql("tengerim.workflows", "zone_totals"))
    return [ZoneTotals(*zone) for zone in zones.fetchall()]


def _warnings(connection: Connection) -> list[Warned]:
    """One entry for each code, or for each message of a code that is shown in full."""
    found = []
    for kind in settlement_warnings(connection):
        counts = Counter(kind.examples) if kind.code in SHOWN_IN_FULL else {kind.examples[0]: kind.count}
        found += [Warned(kind.code, count, shown(*example)) for example, count in counts.items()]
    return found
