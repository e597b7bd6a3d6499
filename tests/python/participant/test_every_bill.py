"""Each kind of participant gets the whole market's figures from its own rows."""

import shutil
from decimal import Decimal

import pytest

from support.command import tengerim
from tengerim import Warehouse
from tengerim.core.months import Month
from tengerim.core.sql import connect
from tengerim.generate import make_market, write_market
from tengerim.generate.own_month import participants, write_own_month

pytestmark = pytest.mark.long

MONTH = Month(2026, 9)
MARKET = make_market(MONTH, 30, 1)
MEMBERS = {contract.subject_id for contract in MARKET.provider_contracts}
SUBJECTS = [each.subject_id for each in MARKET.subjects[3:] if each.subject_id not in MEMBERS]
BILLS = (
    *("fct_market_amounts", "fct_wholesale_payments", "fct_wholesale_sales", "fct_wholesale_purchases"),
    *("fct_renewable_purchases", "fct_renewable_lines", "fct_capacity_producers", "fct_capacity_consumers"),
    "fct_heat_plants",
)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    root = tmp_path_factory.mktemp("whole")
    write_market(MARKET, root / "inputs")
    with connect(Warehouse(root / "home").settle(root / "inputs", MONTH).draft, read_only=True) as settled:
        yield root / "inputs", settled


def bills(connection, subject_ids):
    query = "from marts.{} where list_contains(?, subject_id) order by all"
    return {mart: connection.execute(query.format(mart), [subject_ids]).fetchall() for mart in BILLS}


def test_the_market_has_every_kind_of_bill(whole):
    assert [mart for mart, found in bills(whole[1], SUBJECTS).items() if not found] == []


@pytest.mark.parametrize("subject_id", SUBJECTS)
def test_own_rows_give_the_whole_markets_bills(whole, subject_id, tmp_path):
    subject_ids = participants(MARKET, subject_id)
    write_own_month(*whole, MONTH, subject_ids, tmp_path / "own")
    settled = Warehouse(tmp_path / "home").settle(tmp_path / "own", MONTH)
    with connect(settled.draft, read_only=True) as own:
        assert bills(own, subject_ids) == bills(whole[1], subject_ids)
    assert {bill["subject_id"] for bill in settled.bills} <= set(subject_ids)
    assert settled.open_doubts == []


def test_a_solar_plant_needs_none_of_the_markets_figures(whole, tmp_path):
    plants = "select subject_id from marts.fct_renewable_lines except select subject_id from marts.fct_monthly_totals"
    subject_id = min(whole[1].execute(plants).fetchall())[0]
    write_own_month(*whole, MONTH, [subject_id], tmp_path / "all")
    shutil.copytree(tmp_path / "all", tmp_path / "own", ignore=shutil.ignore_patterns("market_hours*", "base_prices*"))
    settled = Warehouse(tmp_path / "home").settle(tmp_path / "own", MONTH)
    with connect(settled.draft, read_only=True) as own:
        assert bills(own, [subject_id]) == bills(whole[1], [subject_id])
    assert settled.is_own


@pytest.fixture(scope="module")
def sent(tmp_path_factory):
    """The whole market's warehouse, and its documents."""
    root = tmp_path_factory.mktemp("sent")
    write_market(MARKET, root / "inputs")
    centre = Warehouse(root / "home")
    centre.settle(root / "inputs", MONTH)
    return centre, centre.export(MONTH, root / "out", draft=True).folder


def first_in(centre, mart):
    return centre.query(f"select min(subject_id) from marts.{mart}", draft=True).fetchall()[0][0]


@pytest.mark.parametrize(
    ("document", "mart", "names"),
    [
        ("wholesale_payments*", "fct_prepayments", {"wholesale", "prepayments"}),
        ("capacity_act*", "fct_capacity_producers", {"capacity_producer"}),
        ("capacity_act*", "fct_capacity_consumers", {"capacity_consumer"}),
        ("heat_and_power*", "fct_heat_producers", {"heat"}),
        ("renewables/{}*", "fct_renewable_lines", {"renewables"}),
    ],
)
def test_an_exported_bill_reconciles(sent, document, mart, names):
    centre, folder = sent
    subject_id = first_in(centre, mart)
    found = centre.reconcile(next(folder.glob(document.format(subject_id))), subject_id, MONTH)
    assert (found.differences, {each.bill for each in found.figures}) == ([], names)


def test_a_typed_bill_that_is_a_tiyn_too_dear_is_found_by_the_subjects_bin(sent, tmp_path):
    centre, _ = sent
    query = (
        "select bin, volume_kwh, amount from marts.fct_wholesale_payments join marts.dim_subjects using (subject_id)"
    )
    bin_, kwh, amount = centre.query(f"{query} order by all", draft=True).fetchall()[0]
    (bill := tmp_path / "bill.csv").write_text(
        f"Объем, кВт·ч;Сумма, тенге\n{kwh};{amount + Decimal('0.01')}\n".replace(".", ","), "utf-8"
    )
    [found] = centre.reconcile(bill, bin_, MONTH, out=tmp_path / "out.xlsx").differences
    assert (found.name, found.difference) == ("amount", Decimal("0.01"))
    done = tengerim("reconcile", bill, "--subject", bin_, "--month", MONTH, "--home", centre.home.root)
    assert (done.returncode, "Figures that differ: 1." in done.stdout) == (1, True)
