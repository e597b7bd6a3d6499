"""The small market's registries. August, due on 30 September: A owes B 3,333, G 668 and SB 200, and V owes SB 1,040.

September, due on 30 October: A owes B 898.41 and G 1,960.
"""

import csv
import json
import shutil
from datetime import date
from decimal import Decimal

import pytest

import tengerim
from support.small_market import small_market
from support.warehouses import AUGUST, OCTOBER, SEPTEMBER, files_in

BINS = {"A": "800140000064", "B": "800140000076", "G": "800140000040", "TAX": "111111111111"}


@pytest.fixture
def warehouse(warehouse_at):
    return warehouse_at("two closed")


def owed(warehouse, day, *columns, pair=("A", "B")):
    printed = warehouse.run("debts", None, "--as-of", day, "--all", "--format", "csv").stdout
    found = [row for row in csv.DictReader(printed.splitlines()) if (row["debtor_id"], row["creditor_id"]) == pair]
    return [tuple(row[name] for name in columns) if columns[1:] else row[columns[0]] for row in found]


def unpaid(warehouse):
    """As BI sees it."""
    query = (
        "select unpaid::varchar from reporting.debts where (debtor_id, creditor_id) = ('A', 'B') order by booked_month"
    )
    return [amount for (amount,) in warehouse.rows(query)]


def statement(warehouse, *documents, encoding="cp1251", end="КонецДокумента"):
    """Each is a number, a payer, a payee, a day, a sum and a purpose."""
    keys = ("НомерДокумента", "ПлательщикБИН_ИИН", "ПолучательБИН_ИИН", "ДатаОперации", "Сумма", "НазначениеПлатежа")
    lines = ["1CClientBankExchange", "ВерсияФормата=2.0", f"Кодировка={'DOS' if encoding == 'cp866' else 'Windows'}"]
    for document in documents:
        values = (f"{key}={BINS.get(value, value)}" for key, value in zip(keys, document, strict=True))
        lines += ["СекцияДокумент=выписка", *values, end]
    path = warehouse.home.root.with_name("kl_to_1c.txt")
    path.write_bytes("\r\n".join([*lines, "КонецФайла"]).encode(encoding))
    return path


def test_debts_stand_as_they_did_on_any_day(warehouse):
    """4,000 pays August ten days late, 33.33, and 667 of September. The rest is 231.41 for 5 days, 1.16."""
    warehouse.run("pay", None, warehouse.payments("800140000064,Firm B,10.10.2026,4000,"))
    assert unpaid(warehouse) == ["0.00", "231.41"]
    figures = ("unpaid", "days_overdue", "penalty")
    assert owed(warehouse, "2026-08-30", *figures) == []
    assert owed(warehouse, "2026-09-29", *figures) == [("3333.00", "0", "0.00")]
    assert owed(warehouse, "2026-10-09", *figures) == [("3333.00", "9", "30.00"), ("898.41", "0", "0.00")]
    assert owed(warehouse, "2026-11-04", *figures) == [("0.00", "10", "33.33"), ("231.41", "5", "1.16")]
    assert owed(warehouse, "2030-01-01", "penalty") == ["33.33", "89.84"]
    found = tengerim.open(warehouse.home.root).debts(as_of="2026-11-04", subject="V")
    assert {(debt["debtor_id"], debt["creditor_id"]) for debt in found.debts} == {("V", "SB"), ("V", "G")}


def test_each_payment_counts_once_however_the_files_overlap(warehouse):
    twins = ["A,B,2026-09-20,100,2026-08"] * 2
    assert "identical_rows" in warehouse.refusal("pay", None, warehouse.payments(*twins))
    warehouse.run("pay", None, warehouse.payments(*twins), "--accept", "identical_rows=Two orders")
    warehouse.run("pay", None, warehouse.payments(*twins))
    assert len(warehouse.ledger().entries) == 1
    orders = [(number, "A", "B", "20.09.2026", "100.00", "Оплата") for number in ("7", "8", "9")]
    assert "Payments entered: 1." in warehouse.run("pay", None, statement(warehouse, *orders, orders[0])).stdout
    by_the_other_bank = statement(warehouse, ("0009", "A", "B", "21.09.2026", "100,00", "Оплата"), encoding="utf-8-sig")
    assert "Payments entered: 0." in warehouse.run("pay", None, by_the_other_bank).stdout
    assert unpaid(warehouse) == ["3033.00", "898.41"]


def test_a_reversed_payment_stays_out_until_it_is_mended_or_asked_for(warehouse):
    wrong = "A,B,2026-10-20,500,2026-08"
    warehouse.run("pay", None, warehouse.payments(wrong))
    assert "no payment 1-9" in warehouse.refusal("pay", None, "--reverse", "1-9", "--reason", "Wrong")
    warehouse.run("pay", None, "--reverse", "1-2", "--reason", "Wrong month")
    assert "Reversed earlier" in warehouse.run("pay", None, warehouse.payments(wrong)).stdout
    assert unpaid(warehouse) == ["3333.00", "898.41"]
    warehouse.run("pay", None, warehouse.payments("A,B,2026-10-20,500,2026-09"))
    assert unpaid(warehouse) == ["3333.00", "398.41"]
    for _ in range(2):
        warehouse.run("pay", None, warehouse.payments(wrong), "--accept", "payment_was_reversed=It was right")
    assert unpaid(warehouse) == ["2833.00", "398.41"]


@pytest.mark.parametrize(
    ("payment", "code", "left"),
    [
        ("B,A,2026-10-01,5,,,", "payment_without_debt", "3333.00"),
        ("A,B,2026-10-01,5,2026-07,,", "payment_without_debt", "3333.00"),
        ("A,B,2026-08-31,5,,,", "payment_before_registry", "3333.00"),
        ("A,B,2026-10-01,5,,,Отклонён", "payment_rejected", "3333.00"),
        ("A,B,2026-10-01,5,,,не исполнен", "payment_rejected", "3333.00"),
        ("A,B,2026-10-01,5,,Предоплата за мощность,", "payment_for_something_else", "3333.00"),
        ("A,B,2026-10-01,3866.28,,,", "payment_with_vat", "0.00"),
        ("A,B,2026-10-01,116,,в т.ч. НДС 16% - 16.00,", "payment_with_vat", "3233.00"),
        ("A,B,2026-10-01,3333,,с НДС,Исполнен", "payment_says_vat", "0.00"),
        ("A,B,2062-10-01,3,,,", "payment_not_yet_made", "3333.00"),
        ('A,B,2026-10-01,200,,"Оплата долга 150, пеня 50",', "payment_with_penalty", "3133.00"),
        ("A,B,2026-10-01,898.41,2026-08,,", "payment_fits_another_month", "2434.59"),
        ("A,B,2026-10-01,4231.42,,,", "debt_overpaid", "0.00"),
        ("A,B,2026-09-30,3333.01,,,", "debt_overpaid", "0.00"),
        ("A,B,2026-10-01,3.34,,Пеня,", "debt_overpaid", "3333.00"),
    ],
)
def test_a_doubt_stops_the_whole_file_until_it_is_accepted(warehouse, payment, code, left):
    header = "debtor_id,creditor_id,paid_on,amount,month,Назначение платежа,Статус"
    file = warehouse.payments("V,SB,2026-09-01,1,,,", payment, header=header)
    before = files_in(warehouse.home.ledger)
    refused = json.loads(warehouse.attempt("pay", None, file, "--format", "json").stdout)
    assert [(doubt["code"], doubt["row"]) for doubt in refused["doubts"]] == [(code, 3)]
    assert files_in(warehouse.home.ledger) == before
    warehouse.run("pay", None, file, "--accept", f"{code}:3=Agreed")
    assert unpaid(warehouse)[0] == left


def test_a_later_payment_moves_no_earlier_one(warehouse):
    warehouse.run("pay", None, warehouse.payments("A,B,2026-10-01,3333,"))
    assert "debt_overpaid" in warehouse.refusal("pay", None, warehouse.payments("A,B,2026-12-25,500,2026-08"))


def test_one_order_may_pay_two_registries_and_may_be_undone_by_the_bank(warehouse):
    header = "debtor_id,creditor_id,paid_on,amount,month,reference,status"
    halves = [f"A,B,2026-10-20,200,{month},77," for month in (AUGUST, SEPTEMBER)]
    for _ in range(2):
        warehouse.run("pay", None, warehouse.payments(*halves, header=header))
    assert unpaid(warehouse) == ["3133.00", "698.41"]
    rejected = warehouse.payments(halves[0] + "Отклонён", header=header)
    assert "pay --reverse 1-" in warehouse.refusal("pay", None, rejected, "--accept", "payment_rejected=Yes")


def test_a_bad_table_is_refused_by_row_and_a_row_can_be_skipped(warehouse):
    assert "row 2, column paid_on" in warehouse.refusal("pay", None, warehouse.payments("A,B,31.09.2026,1,"))
    assert "row 2, column amount" in warehouse.refusal("pay", None, warehouse.payments("A,B,30.09.2026,,"))
    file = warehouse.payments("A,B,30.09.2026,1,", "A,Z,30.09.2026,1,")
    assert "row 3, column creditor_id: Z is no subject" in warehouse.refusal("pay", None, file)
    warehouse.run("pay", None, file, "--skip", 3, "--dry-run")
    assert warehouse.ledger().entries == []
    warehouse.run("pay", None, file, "--skip", 3)
    assert unpaid(warehouse)[0] == "3332.00"


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "utf-16"])
def test_a_banks_statement(warehouse, encoding):
    file = statement(
        warehouse,
        ("1", "A", "TAX", "01.10.2026", "5", "Налог"),
        ("2", "A", "B", "10.10.2026", "3 333,00", "По договору от 05.04.2025\r\nза август 2026 г., без НДС"),
        ("3", "A", "B", "12.10.2026", "30", "Пеня за 08.2026"),
        ("4", "A", "B", "12.10.2026", "100", "Оплата за 2026-09, НДС не облагается"),
        encoding=encoding,
    )
    assert "not between two subjects: rows 4." in warehouse.run("pay", None, file).stdout
    assert owed(warehouse, "2026-10-12", "unpaid", "penalty", "penalty_paid", "balance") == [
        ("0.00", "33.33", "30.00", "3.33"),
        ("798.41", "0.00", "0.00", "798.41"),
    ]


def test_a_statement_that_cannot_be_trusted_is_refused(warehouse):
    order = ("1", "A", "B", "01.10.2026", "5", "")
    assert "row 4: starts a document that has no end" in warehouse.refusal(
        "pay", None, statement(warehouse, order, end="")
    )
    assert "'5e3' is not a sum" in warehouse.refusal("pay", None, statement(warehouse, (*order[:4], "5e3", "")))
    for_another = ("1", "TAX", "B", "01.10.2026", "3333", "")
    assert "payment_of_a_stranger" in warehouse.refusal("pay", None, statement(warehouse, for_another))


@pytest.mark.long
def test_both_routes_meet_in_the_closing(warehouse):
    """A pays August in full, by both routes, so October's registry has no old debt of theirs to set off."""
    warehouse.run("pay", None, warehouse.payments("A,B,2026-10-10,3333,", "A,G,2026-10-10,600,"))
    tables = small_market(OCTOBER)
    listed = {"month": AUGUST, "debtor_id": "A", "paid_on": "2026-10-10"}
    tables["payments"] = [listed | {"creditor_id": "B", "amount": 3333}, listed | {"creditor_id": "G", "amount": 68}]
    warehouse.run("settle", OCTOBER, warehouse.folder(tables))
    assert "payment_routes_differ" in warehouse.refusal("publish", OCTOBER)
    tables["payments"][1]["paid_on"] = "2026-10-11"
    warehouse.run("settle", OCTOBER, warehouse.folder(tables))
    warehouse.publish(OCTOBER)
    assert owed(warehouse, "2026-10-31", "unpaid", pair=("A", "G"))[0] == "0.00"
    assert "payment_routes_differ" in warehouse.refusal("pay", None, warehouse.payments("A,G,2026-10-11,5,"))
    assert "both count" in warehouse.refusal("pay", None, warehouse.payments("A,G,2026-10-13,68,"))
    warehouse.run("pay", None, warehouse.payments("A,G,2026-10-11,68,"))
    warehouse.run("close", OCTOBER)
    columns = "debtor_id, creditor_id, as_of_date, paid, unpaid, days_overdue, penalty, balance"
    as_closed = warehouse.rows(f"select {columns} from marts.fct_party_debts where month = '2026-10-01' order by all")
    assert as_closed == warehouse.rows(f"select {columns} from marts.fct_current_debts order by all")
    assert ("A", "B", date(2026, 10, 31), 3333, 0, 10, Decimal("33.33"), Decimal("33.33")) in as_closed
    warehouse.run("pay", None, "--reverse", "1", "--reason", "All wrong")
    assert unpaid(warehouse)[0] == "0.00"
    warehouse.run("verify", OCTOBER)
    warehouse.run("verify", SEPTEMBER)


@pytest.mark.parametrize("lost", ["000001", "000002"])
def test_the_loss_of_an_entry_is_found(warehouse, lost):
    for day in (1, 2):
        warehouse.run("pay", None, warehouse.payments(f"A,B,2026-10-0{day},1,"))
    shutil.rmtree(warehouse.home.ledger / "entries" / lost)
    warehouse.home.published.unlink()
    shutil.rmtree(warehouse.home.parquet)
    assert lost in warehouse.refusal("debts")
