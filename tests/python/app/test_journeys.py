"""Each of the three users goes from an empty home to the last document, with no terminal."""

import openpyxl
import pytest

from support.app import Person, running_app
from support.browsers import browser  # noqa: F401
from support.documents import sheets, text_of
from tengerim import Warehouse
from tengerim.core.months import Month, today
from tengerim.generate import make_market, write_market
from tengerim.template.workbook import write_workbook

pytestmark = pytest.mark.long
MONTH = Month.of(today()).plus(-1)
FIRST_HOUR, FIRST_ROW = 5, 5


@pytest.fixture
def person(browser, tmp_path):  # noqa: F811
    made = Person(browser, tmp_path)
    yield made
    made.page.close()
    assert made.faults == []


def edited(source, target, change):
    book = openpyxl.load_workbook(source)
    change(book)
    target.parent.mkdir(exist_ok=True)
    book.save(target)
    return target


def spoil(book):
    book["meter_readings"].cell(FIRST_ROW + 1, FIRST_HOUR + 2).value = "нет данных"


def stop_a_meter(book):
    for hour in range(24):
        book["meter_readings"].cell(FIRST_ROW + 9, FIRST_HOUR + hour).value = 0


def alone(book):
    """The example's provider without its members."""
    stop_a_meter(book)
    for name, kept in (("subjects", 1), ("objects", 1), ("provider_contracts", 0)):
        book[name].delete_rows(FIRST_ROW + kept, 9)
    for name in ("schedules", "meter_readings"):
        for row in book[name].iter_rows(FIRST_ROW + MONTH.days, min_col=FIRST_HOUR):
            for cell in row:
                cell.value = None


def through_a_refusal_and_a_doubt(person, tmp_path, change):
    """Ends with a restart due, and gives the file that was settled."""
    example = write_workbook(tmp_path / "example", MONTH, example=True).path
    good = edited(example, tmp_path / "good" / example.name, change)
    person.press("Начать")
    person.run("Создать книгу")
    assert "Часы рынка" in sheets(person.download())
    person.follow("Далее")
    person.add("Выбрать файлы", edited(good, tmp_path / "bad" / example.name, spoil))
    person.run("Рассчитать", ends="refused")
    person.sees("нет данных")
    marked = openpyxl.load_workbook(person.download())["meter_readings"]
    assert marked.cell(FIRST_ROW + 1, FIRST_HOUR + 2).comment
    person.follow("Назад")
    person.add("Выбрать файлы", good)
    person.run("Рассчитать")
    person.follow("Далее: Сомнения")
    accept_with_a_look(person)
    return good


def accept_with_a_look(person):
    person.follow("Показания рядом с планом")
    person.page.wait_for_selector("#meter .scatterlayer .point")
    person.fill("Если данные верны", "<b>ремонт</b>")
    person.press("Принять")


def publish(person):
    person.follow("Публикация и закрытие")
    person.run("Проверить перед публикацией")
    person.sees("отменить это будет нельзя")
    person.sees("<b>ремонт</b>")
    person.run("Опубликовать")


def statement_of(inputs, tmp_path):
    centre = Warehouse(tmp_path / "centre")
    centre.settle(inputs, MONTH)
    return next(centre.export(MONTH, tmp_path / "sent", draft=True, subjects=["P"]).folder.rglob("*.xlsx"))


def test_a_subject_objects_to_its_statement(person, tmp_path):
    def overcharge(book):
        row = next(row for row in book.active.iter_rows(12) if isinstance(row[6].value, float))
        row[6].value += 5000

    with running_app(tmp_path / "home") as address:
        person.open(address)
        inputs = through_a_refusal_and_a_doubt(person, tmp_path, alone)
    with running_app(tmp_path / "home") as address:
        person.open(address)
        person.follow("Разобрать сомнения")
        assert person.page.get_by_label("Если данные верны").input_value() == "<b>ремонт</b>"
        person.follow("Начисления")
        person.follow("Үлгі Провайдер")
        person.follow(f"01.{MONTH.number:02}.")
        person.page.locator("td.figure a").first.click()
        person.sees("Собственная цена")
        person.follow("Что если")
        person.fill("Умножить его ошибки", "0")
        person.run("Посчитать")
        person.sees("Переплата за дисбалансы")
        person.follow("Сверка")
        statement = edited(statement_of(inputs, tmp_path), tmp_path / "расчет.xlsx", overcharge)
        person.page.get_by_label("Файл", exact=True).set_input_files(statement)
        person.run("Сверить")
        assert "5 000,00 тенге" in text_of(sheets(person.download())["Письмо"]).replace("\xa0", " ")


def test_a_provider_invoices_its_members(person, tmp_path):
    with running_app(tmp_path / "home") as address:
        person.open(address)
        inputs = through_a_refusal_and_a_doubt(person, tmp_path, stop_a_meter)
    with running_app(tmp_path / "home") as address:
        person.open(address)
        person.follow("Разобрать сомнения")
        person.follow("Сверка")
        person.page.get_by_label("Файл", exact=True).set_input_files(statement_of(inputs, tmp_path))
        person.page.get_by_label("Чей документ").select_option("P")
        person.run("Сверить")
        person.run("Рассчитать месяц по ценам этого расчета")
        publish(person)
        person.follow("Динамика")
        person.run("Показать динамику")
        person.follow("Открыть отчет")
        person.sees("Смещение по часам суток")
        person.open(address)
        person.follow("Получить документы")
        person.run("Сформировать документы")
        assert len(list(person.download_archive().glob("member_invoices/*/*.xlsx"))) == 2


def test_an_officer_closes_the_month(person, tmp_path):
    folder, home = tmp_path / "данные", Warehouse(tmp_path / "home")
    write_market(make_market(MONTH, 12, 1), folder, domains=["balancing"])
    readings = (folder / "meter_readings.csv").read_text().splitlines()
    stopped = max((line.split(",") for line in readings[1:]), key=lambda cells: float(cells[4]))[0]
    day = f"{stopped},{MONTH}-10,"
    lines = [",".join([*line.split(",")[:3], "0", "0"]) if line.startswith(day) else line for line in readings]
    (tmp_path / "meter_readings.csv").write_text("\n".join(lines))
    (folder / "meter_readings.csv").write_text("\n".join([*lines, f"NOBODY,{MONTH}-01,1,0,0"]))
    with running_app(home.home.root) as address:
        person.open(address)
        person.press("Начать")
        person.add("Выбрать папку", folder)
        person.run("Рассчитать", ends="refused")
        person.sees("NOBODY")
        person.follow("Назад")
        person.add("Выбрать файлы", tmp_path / "meter_readings.csv")
        person.press("Рассчитать")
    with running_app(home.home.root) as address:
        person.open(address)
        person.follow("Расчет месяца")
        person.sees("Tengerim был остановлен")
        person.follow("Назад")
        person.run("Рассчитать")
        person.follow("Далее: Сомнения")
        person.follow("Публикация и закрытие")
        person.run("Проверить перед публикацией", ends="refused")
        for reason in person.page.locator(".question input").all():
            reason.fill("<b>ремонт</b>")
        person.run("Проверить снова с этими причинами")
        assert [each.latest_version for each in home.status()] == [None]
        person.run("Опубликовать")
        person.follow("Публикация и закрытие")
        person.fill("Суть возражения", "не согласны")
        person.run("Зарегистрировать возражение")
        person.run("Зарегистрировать возражение")
        person.follow("Публикация и закрытие")
        person.run("Проверить перед закрытием", ends="refused")
        person.follow("Назад")
        person.fill("Почему отклоняется", "данные верны")
        person.run("Отклонить возражение")
        person.run("Отклонить возражение")
        person.follow("Публикация и закрытие")
        person.run("Сравнить")
        person.follow("Назад")
        person.run("Проверить перед закрытием")
        person.run("Закрыть месяц")
        debt = home.debts().debts[0]
        paid = f"{MONTH},{debt['debtor_id']},{debt['creditor_id']},{today()},{debt['amount']}"
        (tmp_path / "оплаты.csv").write_text(f"Месяц,Должник,Кредитор,Дата,Сумма\n{paid}\n", "utf-8")
        person.follow("Платежи и долги")
        person.page.get_by_label("Файл", exact=True).set_input_files(tmp_path / "оплаты.csv")
        person.run("Проверить перед внесением")
        person.run("Внести платежи")
        assert debt not in home.debts().debts
        person.follow("Месяцы")
        person.follow("Получить документы")
        person.run("Сформировать документы")
        assert (person.download_archive() / f"registry_{MONTH}.xlsx").exists()
