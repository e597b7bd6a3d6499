"""A made-up October of a whole market, against figures from `support.separate_settlement`. See `make_expected.py`."""

from pathlib import Path

import pytest

import tengerim

HERE = Path(__file__).parent
MONEY = ("price", "amount", "payable", "receivable", "centre_amount", "surplus")


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    opened = tengerim.open(tmp_path_factory.mktemp("home"))
    opened.settle(HERE / "input", "2026-10")
    return opened


@pytest.mark.parametrize("mart", ["fct_settlement_lines", "fct_zone_hours", "fct_monthly_totals"])
def test_every_row_matches_to_the_tiyn(warehouse, mart):
    expected = warehouse.query("from read_parquet(?)", draft=True, params=[str(HERE / "expected" / f"{mart}.parquet")])
    # A wider scale, so that no cast can round a difference away.
    kinds = {name: "decimal(30, 10)" if name in MONEY else "varchar" for name in expected.columns}
    columns = ", ".join(f"cast({name} as {kind})" for name, kind in kinds.items())
    theirs = set(expected.select(columns).fetchall())
    ours = warehouse.query(f"select {columns} from {mart}", draft=True).fetchall()
    assert len(ours) == len(theirs) > 0
    assert set(ours) == theirs


def test_the_month_reaches_every_line_type_and_direction(warehouse):
    counts = "select count(distinct line_type), (select count(distinct direction) from fct_zone_hours)"
    assert warehouse.query(f"{counts} from fct_settlement_lines", draft=True).fetchall() == [(11, 3)]
