"""Settles only what the ledger's money follows from, for tests that go through many months."""

from contextlib import contextmanager
from unittest import mock

from tengerim import settlement
from tengerim.engine.nodes import with_ancestors
from tengerim.engine.plans import plan_for

_MARTS = {
    "dim_months",
    "fct_corrections",
    "fct_adjustments",
    "fct_centre_months",
    "fct_zone_hours",
    "dim_rule_parameters",
}


@contextmanager
def settling_money_only():
    """The other marts are left empty, and the data tests are not run."""

    def plan(home, domains):
        return with_ancestors(plan_for(home, domains), lambda node: node.name in _MARTS)

    with mock.patch.object(settlement, "plan_for", plan):
        yield
