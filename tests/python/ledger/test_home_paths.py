"""A home's path is text, whatever a glob, a URL or SQL would make of it."""

import sys

import pytest

from support.small_market import small_market
from support.warehouses import AUGUST, Warehouse


@pytest.mark.long
def test_a_month_is_settled_and_published_under_any_other_sign(tmp_path):
    warehouse = Warehouse(tmp_path / "Есеп ә [1] it's #2 %20" / "home")
    warehouse.settle(AUGUST)
    warehouse.run("publish", AUGUST)
    totals = "from marts.fct_monthly_totals order by all"
    assert warehouse.rows(totals) == warehouse.rows(totals, "draft.duckdb") != []


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such names")
@pytest.mark.parametrize("command", ["load", "settle"])
def test_a_question_mark_is_refused_before_anything_is_written(tmp_path, command):
    warehouse = Warehouse(tmp_path / "which?" / "home")
    said = warehouse.refusal(command, AUGUST, warehouse.folder(small_market(AUGUST)))
    assert "the path has a “?”" in said
    assert not warehouse.home.root.exists()
