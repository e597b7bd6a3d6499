"""The exported workbooks against the official forms and the marts."""

from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal
from zipfile import ZipFile

import pytest

from support.documents import ODD_IDS, ODD_NAMES, body, sheets, text_of, total_row
from tengerim.language.terms import column_titles, words

FORM, BREAKDOWN = "Приложение 9", "Расшифровка цен"


@pytest.fixture(scope="module")
def statements(closed):
    subjects = closed.rows("select subject_id from marts.dim_subjects where kind != 'settlement_centre'")
    return {row["subject_id"]: sheets(closed.statement(row["subject_id"])) for row in subjects}


def test_a_statement_has_the_headers_of_appendix_9_and_every_hour(closed, statements):
    form = statements["S0009"][FORM]
    (subject,) = closed.rows("from marts.dim_subjects where subject_id = 'S0009'")
    top = next(number for number, row in enumerate(form) if row[0] == "№")
    assert [list(filter(None, row)) for row in form[top : top + 5]] == [
        [
            *("№", "Ч", "План", "Факт"),
            "Дисбалансы, не вызванные воздействием системы АРЧМ",
            "Дисбалансы, вызванные воздействием системы АРЧМ",
        ],
        ["Положительные дисбалансы", "Отрицательные дисбалансы"] * 2,
        ["Д(+)", "Ц(+)", "S(+)", "Д(-)", "Ц(-)", "S(-)"] * 2,
        ["кВт·ч"] * 2 + ["кВт·ч", "тенге/ кВт·ч", "тенге"] * 4,
        [str(number) for number in range(1, 15)],
    ]
    assert [row[:2] for row in body(form)] == [[hour, hour] for hour in range(1, 721)]
    for text in (f"Субъекта БРЭ (БИН {subject['bin']})", subject["name"], "за сентябрь 2026 года", "Версия расчета 1"):
        assert text in text_of(form[:top])


def test_every_statement_adds_up_to_the_monthly_totals(closed, statements):
    totals = closed.rows(
        "select subject_id, sum(columns('^(shortage_kwh|excess_kwh|payable|receivable)$'))"
        " from marts.fct_monthly_totals group by all"
    )
    expected = {row.pop("subject_id"): list(row.values()) for row in totals}
    assert expected.keys() < statements.keys(), "a member of a pool has a statement and no lines"
    for subject_id, book in statements.items():
        total = total_row(book[FORM])
        payable, receivable, *_ = wanted = expected.get(subject_id, [0] * 4)
        assert [total[at] + total[at + 6] for at in (6, 9, 4, 7)] == wanted
        for at in (2, 3, 4, 6, 7, 9, 10, 12, 13, 15):
            assert sum(row[at] or 0 for row in body(book[FORM])) == total[at]
        if subject_id in expected:
            assert total_row(book[BREAKDOWN])[-1] == payable - receivable


def test_each_hour_shows_its_own_lines_at_their_price(closed, statements):
    groups = defaultdict(list)
    for line in closed.rows("from marts.fct_settlement_lines"):
        column = 4 + 3 * (line["imbalance_kwh"] <= 0) + 6 * line["line_type"].startswith("agc")
        groups[line["subject_id"], (line["operating_date"].day - 1) * 24 + line["hour"], column].append(line)
    forms = {subject_id: body(book[FORM]) for subject_id, book in statements.items()}
    reached = set()
    for (subject_id, hour, column), lines in groups.items():
        kwh, amount = (abs(sum(line[name] for line in lines)) for name in ("imbalance_kwh", "amount"))
        prices = {line["corrected_price"] or line["price"] for line in lines if line["imbalance_kwh"]}
        is_average = len(prices) > 1 or None in prices
        price = (amount / kwh).quantize(Decimal("0.01"), ROUND_HALF_UP) if is_average else prices.pop()
        assert forms[subject_id][hour - 1][column : column + 3] == [kwh, price, amount]
        reached |= {column, "average" if is_average else "own", *(line["line_type"] for line in lines)}
    assert reached >= {4, 7, 10, 13, "average", "own", "surplus", "bid", "border_in"}


def test_plan_and_fact_are_those_of_the_marts(closed, statements):
    hours = closed.rows(
        "select sum(plan_kwh) as plan, sum(fact_kwh) as fact from marts.fct_imbalances where subject_id = 'S0009'"
        " group by operating_date, hour order by operating_date, hour"
    )
    assert [row[2:4] for row in body(statements["S0009"][FORM])] == [list(hour.values()) for hour in hours]


def test_the_breakdown_holds_what_a_shared_price_is_worked_out_from(statements):
    sheet = statements["S0009"][BREAKDOWN]
    header = next(row for row in sheet if row[0] == "Ч")
    lines = [line for row in body(sheet) if (line := dict(zip(header, row, strict=True)))[words("§").ru] == "92"]
    assert lines
    for line in lines:
        price = max(line["T"] / line["V"], line[column_titles()["own_price"].ru] * line["Коэфф."])
        assert line["Цена"] == price.quantize(Decimal("0.01"), ROUND_HALF_UP)


def test_the_registry_is_the_official_form_in_thousands_with_no_tiyn_lost(closed):
    book = sheets(closed.folder / "registry_2026-09.xlsx")
    pairs = closed.rows("""
        select debtors.name as debtor, debtors.bin as debtor_bin, creditors.name, creditors.bin, amount
        from marts.fct_offset_registry
        inner join marts.dim_subjects as debtors on debtors.subject_id = debtor_id
        inner join marts.dim_subjects as creditors on creditors.subject_id = creditor_id
        order by debtor_id, creditor_id
    """)
    form = book["Реестр"]
    assert [[*row[1:5], row[5] * 1000] for row in body(form)] == [list(pair.values()) for pair in pairs]
    assert total_row(form)[5] * 1000 == sum(pair["amount"] for pair in pairs) > 0
    assert next(row for row in form if row[0] == "№")[5] == "Сумма денежных обязательств, тыс. тенге"
    assert "Реестр взаимозачетов между субъектами балансирующего рынка за сентябрь 2026 года" in text_of(form)
    assert "УТВЕРЖДАЮ" in text_of(form)
    assert total_row(book["Сальдо"])[-1] == 0


def test_invoices_equal_the_mart(closed):
    book = sheets(closed.folder / "invoices_2026-09.xlsx")
    for sheet, issuer, bin_at in (("От расчетного центра", "centre", 4), ("От субъектов", "subject", 2)):
        invoices = closed.rows(
            "select bin, volume_kwh, amount, vat_rate * 100, vat, amount_with_vat from marts.fct_invoices"
            " inner join marts.dim_subjects using (subject_id) where issued_by = ? order by subject_id",
            issuer,
        )
        assert [[row[bin_at], *row[6:]] for row in body(book[sheet])] == [list(row.values()) for row in invoices]
        assert total_row(book[sheet])[-1] == sum(row["amount_with_vat"] for row in invoices)


def test_zone_results_and_average_prices_equal_the_marts(closed):
    hours = closed.rows("from marts.fct_zone_hours order by zone, operating_date, hour")
    prices = sheets(closed.folder / "average_prices_2026-09.xlsx")["Цены"]
    names = ("operating_date", "hour", "shortage_kwh", "shortage_price", "excess_kwh", "excess_price")
    assert [row[2:] for row in prices if isinstance(row[1], Decimal)] == [[h[name] for name in names] for h in hours]

    book = sheets(closed.folder / "zones" / "north_south_2026-09.xlsx")
    hours = [hour for hour in hours if hour["zone"] == "north_south"]
    words = {"up": "На повышение", "down": "На понижение", "none": "Без регулирования", True: "Да", False: "Нет"}
    assert [row[3:5] for row in body(book["Часы"])] == [
        [words[h["direction"]], words[h["control_hour"]]] for h in hours
    ]
    assert total_row(book["Расчетный центр"])[-1] == sum(hour["centre_amount"] for hour in hours)
    for sheet, at, mart, column in (
        ("Заявки", -1, "fct_bid_lines", "amount"),
        ("Границы", -2, "fct_border_deviations", "deviation_kwh"),
    ):
        (row,) = closed.rows(f"select sum({column}) as total from marts.{mart} where zone = 'north_south'")
        assert total_row(book[sheet])[at] == row["total"]


def test_awkward_names_stay_text(closed, statements):
    names = {row[1] for row in sheets(closed.folder / "invoices_2026-09.xlsx")["От субъектов"]}
    names |= {row[1] for row in sheets(closed.folder / "registry_2026-09.xlsx")["Сальдо"]}
    assert names & set(ODD_NAMES.values()) >= {"=SUM(1,1)", "../x"}
    for subject_id, name in ODD_NAMES.items():
        assert f"{name} ({subject_id})" in text_of(statements[subject_id][FORM])
    for path in [*closed.folder.glob("*.xlsx"), *map(closed.statement, ODD_IDS.values())]:
        with ZipFile(path) as archive:
            xml = b"".join(archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        assert b"<f>" not in xml
        assert b"hyperlink" not in xml


def test_awkward_ids_stay_inside_the_folder_and_apart(closed, statements):
    written = list(closed.home.parent.rglob("*.xlsx"))
    assert all(path.is_relative_to(closed.folder) for path in written)
    names = [path.name for path in written if path.parent.name == "statements"]
    assert len({name.casefold() for name in names}) == len(statements)
    assert "CON_2026-09.xlsx" in names
