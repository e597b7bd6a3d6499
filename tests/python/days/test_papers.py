from decimal import Decimal

from support.documents import sheets
from support.small_market import small_market
from support.warehouses import AUGUST

IBAN = "KZ86125KZT5004100100"


def card(path, tab):
    return [tuple(row[:2]) for row in sheets(path)[tab]]


def with_details(details):
    tables = small_market(AUGUST)
    empty = dict.fromkeys(("ИИК", "Руководитель", "transfer_agreement"))
    tables["subjects"] = [row | empty | details.get(row["subject_id"], {}) for row in tables["subjects"]]
    return tables


def test_the_papers_of_a_closed_month(warehouse_at, tmp_path):
    warehouse, details = warehouse_at(None), {"B": {"ИИК": "kz86 125K ZT50 0410 0100", "Руководитель": "=1+1"}}
    warehouse.run("settle", AUGUST, warehouse.folder(with_details(details)))
    warehouse.publish(AUGUST)
    warehouse.run("close", AUGUST)
    warehouse.run("export", AUGUST, "--out", tmp_path, "--lang", "en")
    folder = tmp_path / "2026-08_en"
    invoice = card(folder / "payment_invoices" / "B_2026-08" / "A_2026-08.xlsx", "Payment invoice")
    assert {("Account (IBAN)", IBAN), ("Amount", 3333), ("Creditor", "=1+1")} <= {*invoice}
    note = card(folder / "delivery_notes" / "V_2026-08.xlsx", "Delivery note")
    assert {("Volume", 40), ("Amount without VAT", 1040), ("Amount with VAT", Decimal("1206.4"))} <= {*note}
    [held] = [row for row in sheets(folder / "held_money_2026-08.xlsx")["Held money"] if row[0] == "P"]
    assert held[3:] == ["2026-08", 2000]

    # 1,333 is 10 days late and 2,000 is 20: 13.33 + 40.
    warehouse.run("pay", None, warehouse.payments("A,B,2026-10-10,1333,"))
    warehouse.run("debts", None, "--as-of", "2026-10-20", "--subject", "B", "--out", tmp_path, "--lang", "en")
    [claim] = (tmp_path / "claims_2026-10-20_B_en").rglob("*.xlsx")
    assert {("Account (IBAN)", IBAN), ("Accrued", Decimal("53.33")), ("Debt and penalty", Decimal("2053.33"))} <= {
        *card(claim, "Claim")
    }

    warehouse.run("settle", AUGUST, warehouse.folder(with_details({"P": {"transfer_agreement": "№ 1"}})))
    warehouse.publish(AUGUST)
    warehouse.run("export", AUGUST, "--out", tmp_path, "--lang", "en")
    assert not (folder / "held_money_2026-08.xlsx").exists()


def test_a_mistyped_account_is_a_doubt(warehouse_at):
    warehouse = warehouse_at(None)
    warehouse.run("settle", AUGUST, warehouse.folder(with_details({"B": {"ИИК": IBAN[:-1] + "1"}, "A": {"ИИК": IBAN}})))
    assert warehouse.rows("select about from marts.fct_doubts where code = 'iban_check_digits'", "draft.duckdb") == [
        ("B",)
    ]
