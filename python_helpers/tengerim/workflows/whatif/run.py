"""Settles a stored month afresh with and without some changes, in a private folder, and compares the two."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any

from tengerim.core.domains import settled_domains
from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.progress import Progress
from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, connect, file_of, packaged_sql, rows, scalar, scratch_database
from tengerim.engine.run.building import build
from tengerim.engine.run.failures import raise_refusals_and_failures
from tengerim.engine.session import Session
from tengerim.home.drafts import open_settled_draft
from tengerim.home.folders import DATABASE_NAME
from tengerim.home.seals import checksum, is_sealed
from tengerim.language.messages import Sentence, shown, tr
from tengerim.workflows.amounts import before_and_after
from tengerim.workflows.whatif.edits import apply_scenario
from tengerim.workflows.whatif.markets import (
    BALANCING_MARKET,
    IN_ALL,
    LOSS,
    MARKET_TITLES,
    PLANS,
    POOL_SHARES,
    VAT,
    amounts_in,
    nodes_for_amounts,
)
from tengerim.workflows.whatif.scenario import Scenario
from tengerim.workflows.whatif.stored import Stored, restore_afresh, stored_month

if TYPE_CHECKING:
    import pyarrow as pa

__all__ = ["BALANCING_MARKET", "MARKET_TITLES", "Amount", "Scenario", "WhatIf", "whatif"]

_WARNINGS = "select code, message, wording from marts.fct_warnings where code != 'rule_changed' order by all"


@dataclass(frozen=True)
class Amount:
    """What a subject pays less what it receives in one market, in tenge. A positive difference is a loss."""

    market: str
    subject_id: str
    name: str
    before: Decimal
    after: Decimal
    difference: Decimal


@dataclass(frozen=True)
class Totals:
    """The sums of some amounts, and how many of the subjects gain and lose how much."""

    before: Decimal
    after: Decimal
    difference: Decimal
    gainers: int
    gain: Decimal
    losers: int
    loss: Decimal


def totals_of(amounts: list[Amount]) -> Totals:
    lists = {name: [getattr(amount, name) for amount in amounts] for name in ("before", "after", "difference")}
    with connect() as connection:
        [sums] = connection.execute(packaged_sql("tengerim.workflows", "whatif_totals"), lists).fetchall()
    values: list[Any] = [0 if value is None else value for value in sums]
    return Totals(*values)


@brief
@dataclass(frozen=True)
class WhatIf:
    """`version` is None where the month's draft was the starting point.
    `estimated_lines` counts the lines with an estimated price, in the settlement that has more of them.
    With a `last_month`, the amounts are sums from `month` to it, and `version` is the first month's.
    """

    month: Month
    version: int | None
    scenario: Scenario
    amounts: list[Amount]
    held_fixed: list[Sentence]
    estimated_lines: int = 0
    last_month: Month | None = None

    @property
    def losses(self) -> dict[str, Amount]:
        """By subject. A provider's is its whole pool's, as its bill is."""
        return {amount.subject_id: amount for amount in self.amounts if amount.market == LOSS}

    @property
    def balancing(self) -> list[Amount]:
        """Every subject's, whether it moves or not."""
        return [amount for amount in self.amounts if amount.market == BALANCING_MARKET]

    @property
    def moved(self) -> dict[str, list[Amount]]:
        """The markets that move, each with its subjects that do, from the greatest gain to the greatest loss.

        The losses, pools' shares, VAT and the sum of all are left out where they would only repeat the markets.
        """
        moved = sorted((amount for amount in self.amounts if amount.difference), key=lambda amount: amount.difference)
        by_market = {market: [amount for amount in moved if amount.market == market] for market in MARKET_TITLES}
        shared, billed = (
            {(amount.subject_id, amount.difference) for amount in by_market[market]}
            for market in (POOL_SHARES, BALANCING_MARKET)
        )
        if not by_market[PLANS] and not self.scenario.errors:
            del by_market[LOSS], by_market[IN_ALL]
        if shared == billed:
            del by_market[POOL_SHARES]
        if any(amount.market not in (VAT, LOSS) for amount in moved) and "vat_rate" not in self.scenario.parameters:
            del by_market[VAT]
        return {market: amounts for market, amounts in by_market.items() if amounts}


@dataclass(frozen=True)
class _Settlement:
    amounts: "pa.Table"
    terms: Row
    replaced_tables: list[str]
    warnings: list[Row]


def whatif(session: Session, month: Month, scenario: Scenario, last_month: Month | None = None) -> WhatIf:
    """Starts from each month's draft or, if it has none, its latest version. A closed month's prices are not frozen."""
    count = (last_month or month).months_since(month) + 1
    if count < 1:
        raise TengerimError(tr("The last month, {last}, is before {month}.", last=last_month, month=month))
    months = [stored_month(session, month.plus(later)) for later in range(count)]
    befores, afters, fixed = [], [], []
    for stored in months:
        # The changes come first, since they may be refused.
        with session.progress.step(tr("Settling with the changes")):
            afters.append(after := _settle(stored, scenario))
        with session.progress.step(tr("Settling without them")):
            befores.append(_unchanged(stored, scenario) if scenario.changes else after)
        _note_new_warnings(session.progress, befores[-1], after)
        fixed += _held_fixed(after, stored)
    moves = sorted(before_and_after(_added_up(befores), _added_up(afters)), key=attrgetter("market", "subject_id"))
    amounts = [Amount(e.market, e.subject_id, e.name or "", e.before, e.after, e.change) for e in moves]
    number = months[0].version.number if months[0].version else None
    estimated = max(sum(each.terms["estimated_lines"] for each in side) for side in (befores, afters))
    return WhatIf(
        month, number, scenario, amounts, list(dict.fromkeys(fixed)), estimated, last_month if count > 1 else None
    )


def _added_up(settlements: list[_Settlement]) -> "pa.Table":
    with connect() as connection:
        for number, each in enumerate(settlements):
            connection.register(f"month_{number}", each.amounts)
        months = " union all ".join(f"select *, {n} as place from month_{n}" for n in range(len(settlements)))
        sums = "select market, subject_id, arg_max(name, place) as name, sum(amount)::decimal(18, 2) as amount"
        return connection.sql(f"{sums} from ({months}) group by all").to_arrow_table()


def _settle(stored: Stored, scenario: Scenario) -> _Settlement:
    session = stored.ledger.session
    with session.home.workspace() as folder, scratch_database(folder / DATABASE_NAME) as connection:
        connection.execute("pragma disable_checkpoint_on_shutdown")
        restore_afresh(connection, stored)
        replaced = apply_scenario(connection, stored, scenario)
        nodes = nodes_for_amounts(session.nodes(settled_domains(connection)))
        raise_refusals_and_failures(connection, build(connection, nodes))
        is_solved = scalar(connection, "select is_solved from intermediate.int_balancing__month_terms")
        return _figures_of(connection, stored.month, replaced, is_solved=bool(is_solved))


def _unchanged(stored: Stored, scenario: Scenario) -> _Settlement:
    """A draft that today's project has settled afresh, and nothing has touched since, has these figures already."""
    session, month = stored.ledger.session, stored.month
    if not scenario.additions and month not in stored.ledger.closings:
        with open_settled_draft(session.home, month) as draft:
            if (
                draft
                and not session.has_own_models
                and is_sealed(session.home, session.fingerprint.digest, month, checksum(file_of(draft)))
                and not scalar(draft, "select exists (from raw.stated_hours) or exists (from ledger.booking)")
            ):
                return _figures_of(draft, month, [], is_solved=False)
    return _settle(stored, Scenario(additions=scenario.additions))


def _figures_of(connection: Connection, month: Month, replaced: list[str], *, is_solved: bool) -> _Settlement:
    estimated = "select count(*) from marts.fct_settlement_lines where is_price_estimated"
    [terms] = rows(connection, f"select is_own, through_date, ({estimated}) as estimated_lines from staging.stg_run")
    return _Settlement(
        amounts_in(connection, month), terms | {"is_solved": is_solved}, replaced, rows(connection, _WARNINGS)
    )


def _note_new_warnings(progress: Progress, before: _Settlement, after: _Settlement) -> None:
    known = {warning["message"] for warning in before.warnings}
    new = [warning for warning in after.warnings if warning["message"] not in known]
    for code, alike in groupby(new, itemgetter("code")):
        first, *others = alike
        example = shown(first["message"], first["wording"])
        progress.note(
            tr(
                "With the changes: {count} × {code}, such as: {example}",
                count=1 + len(others),
                code=code,
                example=example,
            )
        )


def _held_fixed(after: _Settlement, stored: Stored) -> list[Sentence]:
    """What would answer the changes in life, and does not here."""
    is_own, replaced = after.terms["is_own"], set(after.replaced_tables)
    fixed = {
        Sentence("each hour's direction"): not replaced & {"zone_hours", "market_hours", "activations", "bids"},
        Sentence("bids and their activations"): not replaced & {"bids", "activations", "bid_changes"},
        Sentence("border deviations and their prices"): not (is_own or replaced & {"border_deviations"}),
        Sentence("the market's prices in each hour"): is_own and "market_hours" not in replaced,
        Sentence("frequency control and commands"): not replaced & {"agc_imbalances", "commands"},
        Sentence("the given operating amount"): not (is_own or after.terms["is_solved"] or "centre_months" in replaced),
        Sentence("what the month took from earlier ones"): any(
            month < stored.month for month in stored.ledger.versions
        ),
    }
    if through := after.terms["through_date"]:
        fixed[Sentence("the days after {day}, which are not settled", day=through)] = True
    return [what for what, is_fixed in fixed.items() if is_fixed]
