"""A provider with only its own data, the directions and the statements, over three months with a correction."""

import csv
from decimal import Decimal

import pytest

from support.command import tengerim
from support.documents import sheets
from support.own_months import POOL, keep_only_directions
from tengerim import Warehouse
from tengerim.core.months import Month
from tengerim.core.sql import connect
from tengerim.generate import make_market, write_market
from tengerim.generate.own_month import write_own_month

pytestmark = pytest.mark.long

PROVIDER, MISREAD = "S0012", "S0013"
METHODS = dict(zip(POOL[1:], ["pool_price", "pool_price", "shared_saving", "shared_saving"], strict=True))
SEPTEMBER, OCTOBER, NOVEMBER = (Month(2026, number) for number in (9, 10, 11))


def rewrite(path, change):
    with path.open(encoding="utf-8-sig", newline="") as file:
        table = [change(row) for row in csv.DictReader(file)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, table[0])
        writer.writeheader()
        writer.writerows(table)


class Quarter:
    def __init__(self, root):
        self.root, self.centre, self.own = root, Warehouse(root / "centre"), Warehouse(root / "own")
        self.versions = []

    def state(self, month):
        """The centre publishes a version, and the provider follows its statement."""
        whole, own = self.root / str(month), self.root / f"own-{month}"
        self.centre.settle(whole, month)
        self.centre.publish(month, accept_drift="made-up data", reason="a meter was read again")
        exported = self.centre.export(month, self.root / "sent", subjects=[PROVIDER])
        [statement] = (exported.folder / "statements").glob("*.xlsx")
        with connect(self.centre.home.root / "published.duckdb", read_only=True) as settled:
            write_own_month(whole, settled, month, list(POOL), own, overwrite=True)
        keep_only_directions(own / "market_hours.csv")
        rewrite(
            own / "provider_contracts.csv",
            lambda row: row | {"method": METHODS[row["subject_id"]], "monthly_fee": "1000"},
        )
        unaided = self.own.settle(own, month)
        settled = self.own.settle(own, month, statement=statement)
        self.own.publish(month, accept_drift="made-up data")
        net = f"select sum(payable - receivable) from marts.fct_monthly_totals where month = '{month}-01'"
        kept = f"select amount from marts.fct_shared_bills where month = '{month}-01' and subject_id = '{PROVIDER}'"
        self.versions.append(
            {
                "centres_sum": self.centre.query(f"{net} and subject_id = '{PROVIDER}'").fetchall()[0][0],
                "own_sum": self.own.query(f"{net} and subject_id = '{PROVIDER}'").fetchall()[0][0],
                "providers_own": self.own.query(kept).fetchall()[0][0],
                "unaided": unaided,
                "settled": settled,
                "reconciled": self.own.reconcile(statement, PROVIDER, month),
            }
        )


@pytest.fixture(scope="module")
def quarter(tmp_path_factory):
    made = Quarter(tmp_path_factory.mktemp("quarter"))
    for month in (SEPTEMBER, OCTOBER, NOVEMBER):
        write_market(make_market(month, 30, 1), made.root / str(month), domains=["balancing"])
    made.state(SEPTEMBER)
    made.centre.close(SEPTEMBER)
    made.state(OCTOBER)
    objects = made.centre.query(
        f"select object_id from marts.dim_current_objects where subject_id = '{MISREAD}' order by 1"
    ).fetchall()

    def read_again(row):
        if (row["object_id"],) == objects[0] and row["date"] <= "2026-09-12":
            return row | {"consumption_kwh": round(Decimal(row["consumption_kwh"]) * Decimal("1.08"))}
        return row

    rewrite(made.root / str(SEPTEMBER) / "meter_readings.csv", read_again)
    made.state(SEPTEMBER)
    made.state(NOVEMBER)
    return made


def test_the_members_and_the_provider_share_exactly_the_centres_sum_in_every_version(quarter):
    assert all(version["own_sum"] == version["centres_sum"] for version in quarter.versions)
    assert len({version["centres_sum"] for version in quarter.versions}) == 4
    for version in quarter.versions:
        invoices = version["settled"].member_invoices
        assert [each["subject_id"] for each in invoices] == list(POOL[1:])
        assert sum(each["amount"] for each in invoices) + version["providers_own"] == version["centres_sum"]
        assert not any(each["is_estimated"] for each in invoices if each["method"] == "pool_price")
        assert version["reconciled"].passed


def test_a_correction_invoices_the_difference(quarter):
    first, _, corrected, _ = ({e["subject_id"]: e for e in v["settled"].member_invoices} for v in quarter.versions)
    invoice = corrected[MISREAD]
    assert (first[MISREAD]["number"], invoice["number"]) == ("2026-09/S0013", "2026-09/S0013/2")
    assert invoice["amount_difference"] == invoice["amount"] - first[MISREAD]["amount"] != 0
    assert invoice["fee"] == 1000


def test_a_correction_without_its_statement_is_in_doubt(quarter):
    dropped = [version["unaided"].open_doubts for version in quarter.versions]
    assert dropped == [[], [], ["statement_dropped"], []]


def test_a_whatif_keeps_the_terms_that_the_statement_shows(quarter):
    """So leaving the pool costs about what the draft says of being alone, and not the best case."""
    query = "select alone_amount from marts.fct_pool_shares where month = '2026-11-01' and subject_id = 'S0013'"
    [(alone,)] = quarter.own.query(query).fetchall()
    [added] = (
        each.difference
        for each in quarter.own.whatif(NOVEMBER, leave=["S0013"]).balancing
        if each.subject_id == "S0013"
    )
    assert added == alone


def test_diff_shows_whose_share_moved(quarter):
    shown = tengerim("diff", "--month", SEPTEMBER, "--home", quarter.own.home.root).stdout
    assert MISREAD in shown.partition("Invoices to members")[2]


def test_without_history_there_is_only_the_bound(quarter):
    first, last = (quarter.versions[index]["unaided"].likely_bills[0] for index in (0, -1))
    assert (first["history_months"], first["likely_amount"]) == (0, None)
    assert last["history_months"] == 2
    truth = quarter.versions[-1]["centres_sum"]
    assert abs(last["likely_amount"] - truth) < abs(last["bound_amount"] - truth)


def test_a_members_invoice_names_no_other_member(quarter, tmp_path):
    folder = quarter.own.export(SEPTEMBER, tmp_path, language="en").folder
    [invoice] = folder.glob(f"member_invoices/*/{MISREAD}_*")
    text = str(sheets(invoice))
    names = dict(quarter.own.query("select distinct subject_id, name from marts.dim_subjects").fetchall())
    assert names[MISREAD] in text
    assert [member for member in POOL[2:] if member in text or names[member] in text] == []


def test_a_members_payment_lessens_its_debt(quarter, tmp_path):
    [invoice] = (each for each in quarter.versions[1]["settled"].member_invoices if each["subject_id"] == MISREAD)
    parties = [MISREAD, PROVIDER][:: 1 if invoice["amount"] > 0 else -1]
    table = tmp_path / "payments.csv"
    table.write_text(f"month,debtor_id,creditor_id,paid_on,amount\n2026-10,{','.join(parties)},2026-11-20,100\n")
    quarter.own.pay(table)
    unpaid = (
        "select unpaid from marts.fct_current_debts where month = '2026-10-01' and debtor_id = ? and creditor_id = ?"
    )
    assert quarter.own.query(unpaid, params=parties).fetchall() == [(abs(invoice["amount_with_vat"]) - 100,)]
