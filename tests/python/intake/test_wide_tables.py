from datetime import date
from decimal import Decimal

import pytest

from support.input_files import csv_text, read_file, xlsx

DAY = date(2026, 9, 1)
HOURS = range(1, 25)
SPANS = [f"{hour - 1}–{hour}" for hour in HOURS]
SCHEDULES = [("001", DAY, hour, hour * 1000, 0) for hour in HOURS]


@pytest.mark.parametrize(
    "headers",
    [list(HOURS), list(range(24)), [f"{hour:02}:00" for hour in HOURS], [f"Час {hour}" for hour in HOURS]],
)
def test_a_column_for_each_hour(tmp_path, headers):
    read = read_file(tmp_path / "base_prices.csv", csv_text([["date", *headers], [DAY, *HOURS]]))
    assert read.rows("base_prices") == [(DAY, hour, hour) for hour in HOURS]


@pytest.mark.parametrize(("title", "total"), [("Отчет, тыс. кВт*ч", "Итого"), ("Отчет", "Итого, тыс. кВт*ч")])
def test_a_trading_report(tmp_path, title, total):
    cells = ["1 234,5", *["-"] * 22, "-0,001"]
    rows = [[title], ["Объект", "Дата", *SPANS, total], ["001", "01.09.2026", *cells, "1 234,499"]]
    rows.append(["Всего", "", *cells, "1 234,499"])
    read = read_file(tmp_path / "agc_imbalances.csv", csv_text(rows, ";").encode("cp1251"))
    assert read.faults == []
    assert read.rows("agc_imbalances") == [("001", DAY, 1, 1_234_500), ("001", DAY, 24, -1)]


def test_rows_say_which_value_they_hold(tmp_path):
    rows = [["Код объекта", "День", "Показатель", "Часы"], ["", "", "", *HOURS]]
    rows += [["001", DAY, "Генерация, МВт·ч", *HOURS], ["001", DAY, "Потребление", *[0] * 24]]
    assert read_file(tmp_path / "schedules.xlsx", xlsx(rows)).rows("schedules") == SCHEDULES


def test_headers_say_which_value_they_hold(tmp_path):
    rows = [["", "", "Генерация, МВт·ч", *[""] * 23, "Потребление"], ["object_id", "date", *HOURS, *HOURS]]
    rows.append(["001", DAY, *HOURS, *[0] * 24])
    assert read_file(tmp_path / "schedules.xlsx", xlsx(rows)).rows("schedules") == SCHEDULES


def test_faults_name_the_hour(tmp_path):
    rows = [["date", *HOURS], [DAY, 1, "x", -1, *["2.5"] * 21], [DAY, *[""] * 23, 3]]
    read = read_file(tmp_path / "base_prices.csv", csv_text(rows))
    assert read.places == [
        ("base_prices.csv", 2, "price (hour 2)"),
        ("base_prices.csv", 2, "price (hour 3)"),
        ("base_prices.csv", 3, "hour"),
    ]
    assert (DAY, 4, Decimal("2.5")) in read.rows("base_prices")


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["object_id", "date", *HOURS], ["001", DAY, *HOURS]], "may hold generation_kwh or consumption_kwh"),
        ([["object_id", "date", "measure", *HOURS], ["001", DAY, "Сальдо", *HOURS]], "does not say what the row holds"),
        ([["object_id", "date", "measure", *HOURS], ["001", DAY, "generation", *HOURS]], "never read as zero"),
        ([["object_id", "date", "measure", *HOURS, 25]], '"25" stands among the hours'),
    ],
)
def test_what_a_wide_table_leaves_open_is_refused(tmp_path, rows, cause):
    assert cause in read_file(tmp_path / "schedules.csv", csv_text(rows)).faults[0]
