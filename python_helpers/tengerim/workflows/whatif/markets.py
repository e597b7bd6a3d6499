"""The amounts that a what-if compares: each market's, and those that follow from them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from tengerim.core.months import Month
from tengerim.core.sql import Connection, packaged_sql, table_names
from tengerim.engine.plan.nodes import Node, with_ancestors
from tengerim.language.messages import marked
from tengerim.workflows import amounts

if TYPE_CHECKING:
    import pyarrow as pa

BALANCING_MARKET = amounts.BALANCING
LOSS, POOL_SHARES, VAT, PLANS, IN_ALL = "loss", "pool_shares", "vat", "plans", "in_all"
MARKET_TITLES = {
    LOSS: marked("The loss on imbalances"),
    BALANCING_MARKET: amounts.MARKET_TITLES[BALANCING_MARKET],
    POOL_SHARES: marked("With pools' bills shared out"),
    VAT: marked("VAT on invoices"),
    **amounts.MARKET_TITLES,
    PLANS: marked("Buying or selling the changed plan"),
    IN_ALL: marked("In all"),
}

_MARTS = {
    "dim_subjects",
    "fct_market_amounts",
    "fct_shared_bills",
    "fct_warnings",
    "fct_imbalance_losses",
    "fct_renewable_losses",
    "fct_renewable_hours",
}


def nodes_for_amounts(plan: Sequence[Node]) -> list[Node]:
    """With every refusal, so that inputs which `settle` would refuse give no figure here either."""
    return with_ancestors(plan, lambda node: node.name in _MARTS or (node.kind != "test" and "refusals" in node.tags))


def amounts_in(connection: Connection, month: Month) -> "pa.Table":
    losses = packaged_sql("tengerim.workflows", "losses")
    connection.execute(f"create temp table losses as {losses}", {"month": month.first_day})
    connection.execute("create temp table plan_costs (subject_id varchar, amount decimal(18, 2))")
    if "earlier_schedules" in table_names(connection, "raw"):
        connection.execute(f"insert into plan_costs {packaged_sql('tengerim.workflows', 'plan_costs')}")
    return connection.sql(packaged_sql("tengerim.workflows", "whatif_amounts")).to_arrow_table()
