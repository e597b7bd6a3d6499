"""The one workbook: filled in as a person would, it settles."""

from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from xlsxwriter import Workbook

from support.command import tengerim
from tengerim.core.months import Month
from tengerim.core.sql import connect, filled_tables, rows
from tengerim.intake import read_inputs
from tengerim.intake.declarations import declared_tables
from tengerim.intake.layout.headers import column_named
from tengerim.language.catalogues import speaking
from tengerim.project import PROJECT_DIR
from tengerim.template import spelling

MONTH = Month(2026, 10)
HEADER, FIRST = 4, 5
TABLES = {table.name: table for table in declared_tables()}


def template(folder, *options):
    done = tengerim("template", folder, "--format", "xlsx", "--month", MONTH, *options)
    assert done.returncode == 0, done.stderr
    (path,) = folder.glob("tengerim*")
    return path, openpyxl.load_workbook(path)


def cell(sheet, header, row=FIRST):
    return sheet.cell(row, next(at.column for at in sheet[HEADER] if str(at.value).startswith(header)))


def offered(book, target):
    """The choices in a cell's drop-down list."""
    (rule,) = (rule for rule in target.parent.data_validations.dataValidation if target.coordinate in rule.sqref)
    sheet, cells = rule.formula1.split("!")
    return [choice.value for (choice,) in book[sheet.strip("'")][cells.replace("$", "")] if choice.value]


def choose(book, target, choice):
    assert choice in offered(book, target)
    target.value = choice


def fill_block(sheet, value, block=0):
    first_hour = cell(sheet, "1").column
    for day in range(MONTH.days):
        for hour in range(24):
            sheet.cell(FIRST + block * MONTH.days + day, first_hour + hour).value = value


def read(path):
    with connect() as connection:
        intake = read_inputs(connection, path, MONTH)
        tables = {name: rows(connection, f"from raw.{name}") for name in filled_tables(connection, "raw")}
    return intake, tables


@pytest.mark.long
def test_one_subject_gets_its_bill_from_the_one_file(tmp_path):
    """A factory takes 100 kWh over its plan in each of 744 hours, at a base price of 20.

    In up hours it pays T / V = 31.07, above its floor (§92). In the last hour, a down hour, it helps the system and
    is within 20% of its plan, so it pays the base price (§94). 743 × 3107 + 2000 = 2,310,501.
    """
    path, book = template(tmp_path / "inputs", "--own", "--lang", "ru")
    subjects, objects, hours = book["Субъекты"], book["Объекты"], book["Часы рынка"]
    cell(subjects, "БИН").value = "070140000065"
    cell(subjects, "Наименование").value = "ТОО «Завод»"
    choose(book, cell(subjects, "Вид"), "Потребитель")
    choose(book, cell(subjects, "Регион"), "Атырауская область")
    choose(book, cell(objects, "Регион"), "Атырауская область")
    choose(book, cell(objects, "Технология"), "Нагрузка")
    for name, kwh in (("Графики", 1000), ("Показания", 1100)):
        choose(book, cell(book[name], "Показатель"), "Потребление")
        fill_block(book[name], kwh)
    fill_block(book["Базовые цены"], 20)
    *up, last = (row[0].row for row in hours.iter_rows(FIRST) if row[0].value == "Зона Запад")
    assert {"На повышение", "На понижение"} < set(offered(book, cell(hours, "Направление", last)))
    price = spelling_in("ru", "market_hours", "cost_share_price")
    for row in up:
        cell(hours, "Направление", row).value = "На повышение"
        cell(hours, price, row).value = 31.07
    cell(hours, "Направление", last).value = "На понижение"
    book.save(path)

    done = tengerim("settle", path, "--month", MONTH, "--home", tmp_path / "home")
    assert done.returncode == 0, done.stderr
    assert "not read" not in done.stderr
    with connect(tmp_path / "home" / "draft.duckdb", read_only=True) as connection:
        bill = connection.sql("select subject_id, payable, receivable, estimated_payable from marts.fct_monthly_totals")
        assert bill.fetchall() == [("S1", 2_310_501, 0, 0)]


def spelling_in(language, table, column):
    with speaking(language):
        return spelling.header(TABLES[table], TABLES[table].column(column))


@pytest.mark.parametrize("language", ["en", "kk"])
@pytest.mark.long
def test_every_sheet_reads_back_its_own_example(tmp_path, language):
    """The examples do not make one market, so only what a single cell or header can get wrong counts here."""
    path, book = template(tmp_path, "--lang", language)
    with speaking(language):
        sheets = {table.name: book[name] for table in TABLES.values() if (name := spelling.sheet_name(table)) in book}
    assert TABLES.keys() - sheets.keys() == {"market_hours"}
    for sheet in sheets.values():
        for example in sheet[HEADER - 1]:
            sheet.cell(FIRST, example.column).value = example.value
    book.save(path)
    intake, tables = read(path)
    assert intake.is_complete
    assert sheets.keys() - tables.keys() == set()
    unread = [
        (name, column.name)
        for name in sheets
        for column in TABLES[name].columns
        if tables[name][0][column.name] is None and not column.references
    ]
    assert unread == []
    first = tables["schedules"][0]
    assert (len(tables["schedules"]), first["generation_kwh"], first["consumption_kwh"]) == (24, 0, 1250)
    assert tables["base_prices"][0]["price"] == Decimal("12.50")


def test_every_sheet_header_and_choice_has_a_russian_name_that_the_reader_knows():
    with speaking("ru"):
        for table in TABLES.values():
            assert not spelling.sheet_name(table).isascii()
            for column in table.columns:
                choices = list(spelling.choices(table, column).values())
                assert not [text for text in (spelling.column_name(table, column), *choices) if text.isascii()]
                assert len(set(choices)) == len(choices)
                assert column_named(table, False, spelling.header(table, column)) == column.name


def test_the_centres_workbook_gives_the_subjects_and_objects_and_the_rest_is_marked(tmp_path):
    header = ["Зона балансирования", "БИН субъекта", "Наименование субъекта", "Код объекта", "День", "Час"]
    first = [
        ["План-факт"],
        header,
        ["Зона Запад", 50140000041, "=A", "007", "01.10.2026", "0-1"],
        ["", "", "", "Итого"],
    ]
    second = [["Зона Север-Юг", "050140000041", "=A", "8", f"{day:02}.10.2026", "0-1"] for day in (1, 2)]
    with Workbook(tmp_path / "plan_fact.xlsx", {"strings_to_formulas": False}) as workbook:
        for lines in (first, second):
            sheet = workbook.add_worksheet()
            for number, line in enumerate(lines):
                sheet.write_row(number, 0, line)
    _, book = template(tmp_path, "--own", "--from", tmp_path / "plan_fact.xlsx")
    subjects, objects = book["subjects"], book["objects"]
    assert [row[:3] for row in subjects.values][HEADER:] == [("050140000041", "050140000041", "=A")]
    assert cell(subjects, "name").data_type == "s"
    assert [row[:2] for row in objects.values][HEADER:] == [("8", "050140000041"), ("007", "050140000041")]
    waiting = [objects.cell(HEADER, at.column).value for at in objects[FIRST] if at.fill.fgColor.rgb == "FFFFF2B3"]
    assert waiting == ["region *", "technology *"]
    assert [len(offered(book, cell(objects, "region", row))) for row in (FIRST, FIRST + 1)] == [17, 3]
    assert book.sheetnames[1:6] == ["subjects", "objects", "base_prices", "tariffs", "market_hours"]
    assert cell(book["base_prices"], "date", FIRST + 30).value.date() == date(2026, 10, 31)


@pytest.mark.parametrize(
    ("options", "market", "absent"),
    [([], "zone_hours, centre_months", []), (["--own"], "market_hours", ["zone_hours", "single_buyer_hours"])],
)
def test_the_list_of_needed_tables_is_true(tmp_path, options, market, absent):
    done = tengerim("template", tmp_path, *options)
    assert f"needs subjects, objects, schedules, meter_readings, base_prices, tariffs, {market}." in done.stdout
    assert not [name for name in absent if (tmp_path / f"{name}.csv").exists()]


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        (["--format", "xlsx"], 2, "--month"),
        (["--from", "plan_fact.xlsx"], 2, "--format xlsx"),
        (["--format", "xlsx", "--month", MONTH, "--from", "absent.xlsx"], 1, "no file absent.xlsx"),
        (
            ["--format", "xlsx", "--month", MONTH, "--from", PROJECT_DIR / "seeds/common/regions.csv"],
            1,
            "has no rows under a header",
        ),
    ],
)
def test_wrong_usage_writes_nothing(tmp_path, options, status, cause):
    done = tengerim("template", tmp_path / "new", *options)
    assert (done.returncode, list(tmp_path.iterdir())) == (status, [])
    assert cause in done.stderr


def test_a_workbook_that_is_there_is_never_replaced(tmp_path):
    (tmp_path / f"tengerim_{MONTH}.xlsx").write_bytes(b"mine")
    assert tengerim("template", tmp_path, "--format", "xlsx", "--month", MONTH).returncode == 1
    assert (tmp_path / f"tengerim_{MONTH}.xlsx").read_bytes() == b"mine"
