"""`reconcile` on exported statements, and on the same figures in the forms that the centre may give them."""

import shutil
from copy import deepcopy
from dataclasses import replace
from decimal import Decimal
from random import Random

import openpyxl
import pytest

from support.documents import body, sheets, text_of, total_row
from support.statements import (
    AGC_AMOUNT,
    AMOUNT,
    CONTROLLED,
    EXCESS_AMOUNT,
    EXCESS_KWH,
    FACT,
    KWH,
    ORDINARY,
    PRICE,
    SYMBOLS,
    UNITS,
    assert_clean,
    listed,
    official,
    russian,
    write_csv,
)
from tengerim.language.messages import figure
from tengerim.reconcile import reconciliation

HEADER_ROWS = 6


@pytest.fixture(scope="module")
def subject(closed):
    """One with figures in all four groups of the form."""
    return closed.rows("""
        select subject_id, bin from marts.fct_settlement_lines inner join marts.dim_subjects using (subject_id)
        where line_type = 'agc' group by all order by count(*) desc, subject_id
    """)[0]


@pytest.fixture(scope="module")
def our_hours(closed, subject):
    return body(sheets(closed.statement(subject["subject_id"]))["Приложение 9"])


@pytest.fixture
def hours(our_hours):
    return deepcopy(our_hours)


@pytest.fixture
def reconcile(closed, subject, tmp_path):
    """Takes a file, or rows to write as the CSV of a Russian Excel."""

    def run(statement, *options, month=closed):
        if isinstance(statement, list):
            statement = write_csv(tmp_path, statement)
        return month.run("reconcile", statement, "--subject", subject["subject_id"], *options)

    return run


def totals(hours):
    return ["Итого", "", "", "", *(None if at % 3 == 2 else sum(row[at] or 0 for row in hours) for at in range(4, 16))]


def in_two_parts(hours):
    """As the order prints it: the second part has no hour column, and the symbols start in the first column."""
    rows = [*hours, totals(hours)]
    return [
        *(["№", "Ч", "План", "Факт", ORDINARY], SYMBOLS, UNITS, [1, 2, "", "", *range(3, 9)]),
        *(row[:10] for row in rows),
        *(["Продолжение таблицы"], [CONTROLLED], SYMBOLS, UNITS, list(range(9, 15))),
        *(row[10:] for row in rows),
        *(["* Примечание:"], ["Ч – порядковый номер часа в месяце,"]),
    ]


def with_figure(hours, column, at_least=1):
    return [row for row in hours if (row[column] or 0) >= at_least]


@pytest.mark.parametrize("subject_id", ["SB", "SO", "../x"])
def test_an_exported_statement_is_clean(closed, subject_id):
    assert_clean(closed.run("reconcile", closed.statement(subject_id), "--subject", subject_id))


@pytest.mark.parametrize("language", ["kk", "en"])
def test_it_is_clean_in_any_language_for_someone_who_has_only_a_draft(closed, subject, reconcile, tmp_path, language):
    shutil.copy(closed.home / "draft.duckdb", tmp_path)
    own = replace(closed, home=tmp_path)
    own.run("export", "--out", tmp_path, "--draft", "--lang", language, "--subject", subject["subject_id"])
    done = reconcile(next(tmp_path.rglob("*.xlsx")), month=own)
    assert_clean(done)
    assert "the draft of 2026-09" in done.stdout


def test_three_planted_changes_are_found_with_their_causes(closed, subject, hours, reconcile, tmp_path):
    by_volume, by_rounding = with_figure(hours, KWH, 100)[:2]
    by_price = with_figure(hours, EXCESS_KWH, 100)[-1]
    expected = {
        by_volume[1]: ("volume", 10 * by_volume[PRICE]),
        by_price[1]: ("price", -by_price[EXCESS_KWH] * Decimal("0.5")),
        by_rounding[1]: ("rounding", Decimal("0.01")),
    }
    book = openpyxl.load_workbook(closed.statement(subject["subject_id"]))
    cells = {row[1].value: row for row in book.active}
    for row, column, change in (
        (by_volume, KWH, 10),
        (by_volume, AMOUNT, 10 * by_volume[PRICE]),
        (by_price, EXCESS_KWH + 1, Decimal("0.5")),
        (by_price, EXCESS_AMOUNT, by_price[EXCESS_KWH] * Decimal("0.5")),
        (by_rounding, AMOUNT, Decimal("0.01")),
    ):
        cells[row[1]][column].value = row[column] + change
    book.save(tmp_path / "planted.xlsx")

    done = reconcile(
        tmp_path / "planted.xlsx", "--out", tmp_path / "objection.xlsx", "--lang", "en", "--published-on", "2026-10-16"
    )

    assert done.returncode == 1
    assert listed(done) == expected
    assert done.stdout.count("Our derivation:") == 3
    assert f"pays the centre {by_volume[AMOUNT]:.2f} tenge" in done.stdout
    objection = sheets(tmp_path / "objection.xlsx")
    assert {row[0]: (row[4].lower(), row[-1]) for row in body(objection["Differences"])} == expected
    assert total_row(objection["Differences"])[-1] == sum(stake for _, stake in expected.values())
    assert list(objection) == ["Letter", "Differences"]
    letter = text_of(objection["Letter"])
    for words in (
        "To the settlement centre",
        "To the system operator",
        subject["bin"],
        "§103",
        "repeat the",
        "Signature",
    ):
        assert words in letter
    assert figure(abs(sum(stake for _, stake in expected.values())).quantize(Decimal("0.01"))) in letter
    # 16 October 2026 is a Friday.
    assert "published on 16.10.2026" in letter
    assert "end on 20.10.2026" in letter
    assert "ersion" not in letter + text_of(objection["Differences"])


def test_the_centres_csv_is_read_in_one_part_or_two(hours, reconcile):
    assert_clean(reconcile([*official(hours), totals(hours), ["Руководитель", "", "", "", "Подпись"]]))
    assert_clean(reconcile(in_two_parts(hours)))
    row = with_figure(hours, AGC_AMOUNT)[-1]
    row[AGC_AMOUNT] += Decimal("0.02")
    assert listed(reconcile(in_two_parts(hours))) == {row[1]: ("rounding", Decimal("0.02"))}


def test_text_numbers_dashes_other_signs_and_hours_of_the_day_are_read(hours, reconcile, tmp_path):
    for row in hours:
        row[1] = (row[1] - 1) % 24 + 1
        for at in (2, FACT, EXCESS_KWH, EXCESS_AMOUNT):
            row[at] = row[at] and -row[at]
    book = openpyxl.Workbook()
    book.active.append(["Титульный лист"])
    sheet = book.create_sheet()
    for row in official(hours):
        sheet.append(["", *("–" if cell is None else russian(cell) for cell in row)])
    book.save(tmp_path / "text.xlsx")
    assert_clean(reconcile(tmp_path / "text.xlsx"))


def flat(hours):
    """Columns by their titles, with frequency control named in each."""
    titles = ["№", "Ч", "План", "Факт", *SYMBOLS, *(f"{symbol} АРЧМ" for symbol in SYMBOLS)]
    return {title: [row[at] for row in hours] for at, title in enumerate(titles)}


def as_rows(columns):
    return [list(columns), *zip(*columns.values(), strict=True)]


@pytest.mark.parametrize("seed", range(3))
def test_columns_are_found_in_any_order_among_others(hours, reconcile, seed):
    wrong = with_figure(hours, AGC_AMOUNT)[0]
    wrong[AGC_AMOUNT] += Decimal("0.02")
    columns = list((flat(hours) | {"Сальдо": [Decimal(7)] * len(hours), "Примечание": ["нет"] * len(hours)}).items())
    Random(seed).shuffle(columns)
    assert listed(reconcile(as_rows(dict(columns)))) == {wrong[1]: ("rounding", Decimal("0.02"))}


def test_without_plan_fact_and_prices_the_amounts_are_still_checked(hours, reconcile):
    wrong = with_figure(hours, KWH, 100)[0]
    wrong[AMOUNT] += wrong[KWH]
    done = reconcile(as_rows({title: cells for title, cells in flat(hours).items() if title[0] in "ЧДS"}))
    assert listed(done) == {wrong[1]: ("price", wrong[KWH])}
    assert "no columns of prices" in done.stdout


def test_hours_of_the_day_are_placed_by_their_dates(hours, reconcile):
    columns = flat(hours) | {"Ч": [at % 24 + 1 for at in range(720)]}
    del columns["№"]
    columns["Дата"] = [None if at % 24 else f"{at // 24 + 1:02}.09.2026" for at in range(720)]
    assert_clean(reconcile(as_rows(columns)))
    columns["Дата"][24] = "02.10.2026"
    assert "row 26: this row's date is not in 2026-09" in reconcile(as_rows(columns)).stderr


def test_signatures_are_no_hours_whatever_numbers_they_hold(hours, reconcile):
    signatures = [
        ["", "05.10.2026"],
        ["", 2026],
        ["Исполнитель", "", "", "", "8 700 000 00 00"],
        [*[""] * 5, "5.10.26"],
    ]
    assert_clean(reconcile([*official(hours), *signatures]))


def test_a_long_list_of_differences_starts_with_their_causes_and_stays_short(hours, reconcile):
    wrong = with_figure(hours, KWH)
    for row in wrong:
        row[PRICE], row[AMOUNT] = row[PRICE] + 1, row[AMOUNT] + row[KWH]
    done = reconcile(official(hours))
    lines, stake = done.stdout.splitlines(), figure(round(sum(row[KWH] for row in wrong), 2))
    assert len(wrong) > 100
    assert lines[0].endswith(f"Hours that differ: {len(wrong)}. In all, it is {stake} tenge against the subject.")
    assert lines[4].split(maxsplit=2) == ["price", str(len(wrong)), stake]
    assert [amount for _, amount in listed(done).values()] == sorted((row[KWH] for row in wrong), reverse=True)[:10]
    assert done.stdout.count("Our derivation:") == 3
    assert len(lines) < 150


def test_the_edges_between_the_causes(hours, reconcile):
    slack, beyond, unrounded, tiyn, fraction, kwh, no_price, moved, dropped = with_figure(hours, KWH, 300)[:9]
    half_tiyn_a_kwh = [(row[KWH] // 2) / 100 for row in (slack, beyond)]
    slack[AMOUNT] += half_tiyn_a_kwh[0]
    beyond[AMOUNT] += half_tiyn_a_kwh[1] + Decimal("0.01")
    unrounded[PRICE] += Decimal("0.0049")
    tiyn[PRICE] += Decimal("0.01")
    fraction[KWH] += Decimal("0.4")
    fraction[AMOUNT] += round(Decimal("0.4") * fraction[PRICE], 2)
    kwh[KWH] += 1
    no_price[PRICE], no_price[AMOUNT] = None, no_price[AMOUNT] * 2
    moved[FACT] += 5
    hours.remove(dropped)
    found = listed(reconcile(official(hours)))
    assert {hour: cause for hour, (cause, _) in found.items()} == {
        slack[1]: "rounding",
        beyond[1]: "amount",
        tiyn[1]: "price",
        fraction[1]: "rounding",
        kwh[1]: "volume",
        no_price[1]: "price",
        moved[1]: "volume",
        dropped[1]: "missing",
    }


def test_a_wrong_total_is_a_difference_though_every_hour_agrees(hours, reconcile, tmp_path):
    total = totals(hours)
    total[AMOUNT] += 1
    done = reconcile([*official(hours), total], "--out", tmp_path / "new" / "objection.xlsx")
    assert (done.returncode, listed(done)) == (1, {})
    assert (
        f"is {figure(round(total[AMOUNT], 2))}, but its own hours add up to {figure(round(total[AMOUNT] - 1, 2))}"
        in done.stdout
    )
    assert "Итог столбца S(+)" in text_of(sheets(tmp_path / "new" / "objection.xlsx")["Расхождения"])


def test_a_plan_counted_in_another_way_is_not_compared_and_says_so(hours, reconcile):
    for row in hours:
        row[2] += 1000
    done = reconcile(official(hours))
    assert done.returncode == 0
    assert "Not compared: plan." in done.stderr


def test_a_statement_of_one_zone_is_compared_with_that_zone(closed, monkeypatch):
    """The system operator has lines in both zones, so its whole statement has too much for one, in every hour."""
    monkeypatch.setattr(reconciliation, "explain_hour", lambda *arguments: [])
    done = closed.run("reconcile", closed.statement("SO"), "--subject", "SO", "--zone", "north_south", "--all")
    (other,) = closed.rows(
        "select sum(payable - receivable) as net from marts.fct_monthly_totals"
        " where subject_id = 'SO' and zone != 'north_south'"
    )
    assert sum(stake for _, stake in listed(done).values()) == other["net"] != 0


def test_of_two_statements_in_a_workbook_one_must_be_chosen(hours, reconcile, tmp_path):
    book = openpyxl.Workbook()
    for name in ("first", "second"):
        sheet = book.create_sheet(name)
        for row in official(hours):
            sheet.append(row)
    book.save(tmp_path / "two.xlsx")
    refused = reconcile(tmp_path / "two.xlsx").stderr
    assert "sheet second, row 7, column Ч: hour 1 is also in two.xlsx, sheet first, row 7; choose one" in refused
    assert "670 more faults" in refused
    assert_clean(reconcile(tmp_path / "two.xlsx", "--sheet", "second"))


def test_bad_cells_are_all_refused_with_row_and_cause(hours, reconcile, tmp_path):
    text, half = with_figure(hours[10:], KWH)[:2]
    text[AMOUNT], half[AMOUNT] = "#ЗНАЧ!", None
    hours[0][:2], hours[2][:2], hours[3][:2] = ["", 721], ["", 2], ["", "четыре"]
    done = reconcile(official(hours), "--out", tmp_path / "objection.xlsx")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.splitlines()[1:] == [
        'расчет.csv, row 7, column Ч: "721" is not an hour of this month, which has hours 1 to 720',
        "расчет.csv, row 9, column Ч: hour 2 is also in row 8; hours count through the month",
        'расчет.csv, row 10, column Ч: "четыре" is not an hour of this month, which has hours 1 to 720',
        f'расчет.csv, row {text[1] + HEADER_ROWS}, column S(+): "#ЗНАЧ!" is not a number',
        f"расчет.csv, row {half[1] + HEADER_ROWS}, column Д(+): has a figure, but S(+) beside it is empty",
    ]
    assert not (tmp_path / "objection.xlsx").exists()


@pytest.mark.parametrize(
    ("row", "column", "text", "cause"),
    [
        (0, 0, "Расчет Субъекта БРЭ (БИН 123456789012)", "row 1: the statement is for BIN 123456789012"),
        (0, 0, "Расчет за ноябрь 2026 года", "row 1: the statement is for 2026-11, not 2026-09"),
        (3, PRICE, "", "row 4: the header lacks a column Ц(+)"),
        (3, 15, "S(+)", "row 4: the header has a column S(+) too many"),
        (4, KWH, "тыс. кВт*ч", 'row 5: "тыс. кВт*ч" is not the form\'s unit'),
    ],
)
def test_another_statement_or_form_is_refused(hours, reconcile, row, column, text, cause):
    rows = official(hours[:3])
    rows[row][column] = text
    done = reconcile(rows)
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr


def test_a_file_that_is_no_statement_is_refused(closed, reconcile, tmp_path):
    (tmp_path / "cut.xlsx").write_bytes(closed.statement("SB").read_bytes()[:5000])
    for statement, cause in (
        (closed.folder / "invoices_2026-09.xlsx", "is not an appendix 9 statement"),
        (tmp_path / "cut.xlsx", "is damaged"),
        (tmp_path / "absent.xlsx", "There is no file"),
        (official([]), "has the form's header but no hours"),
        ([], "is not an appendix 9 statement"),
    ):
        done = reconcile(statement)
        assert done.returncode == 1
        assert cause in done.stderr


def test_wrong_options_are_named(closed):
    statement = closed.statement("SB")
    assert "There is no subject_id SBB" in closed.run("reconcile", statement, "--subject", "SBB").stderr
    assert "The nearest is west" in closed.run("reconcile", statement, "--subject", "SB", "--zone", "West").stderr
    assert closed.run("reconcile", statement, "--subject", "SB", "--out", statement).returncode == 2
