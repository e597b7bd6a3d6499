from datetime import date
from decimal import Decimal

import pytest

from support.input_files import ENERGY, csv_text, read_file, write
from tengerim.intake.files.sheet import UnreadableError
from tengerim.intake.files.sheets import read_sheets
from tengerim.intake.rows import general

DAY = date(2026, 9, 1)
ROWS = "001,2026-09-01,1,10.5,0\n002,2026-09-01,24,0,2000\n"
EXPECTED = [("001", DAY, 1, Decimal("10.5"), 0), ("002", DAY, 24, 0, 2000)]
KAZAKH, RUSSIAN = "«Қарағанды Жарық» ЖШС, Әуезов өңірі, Үлгі Ұлытау", 'ТОО "Жёлтый луч" №2'


@pytest.mark.parametrize(
    "content",
    [
        ENERGY + ROWS,
        "\ufeff" + (ENERGY + ROWS + "\n\n").replace("\n", "\r\n"),
        (ENERGY + ROWS).replace(",", ";").rstrip(),
        'HOUR,Date,note,Object_ID,consumption_kwh,generation_kwh\n1,2026-09-01,"a, b","001",0,10.5\n'
        "24,2026-09-01,,002,2000,0\n",
        ENERGY.replace("\n", ",note\n") + ROWS.replace("\n", ",\n"),
    ],
)
def test_clean_files_never_pass_through_python(tmp_path, monkeypatch, content):
    monkeypatch.delattr(general, "land_general")
    read = read_file(tmp_path / "папка [1] 'a'" / "schedules.csv", content)
    assert read.rows("schedules") == EXPECTED
    assert read.column("schedules", "source_row") == [2, 3]


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        ((ENERGY + ROWS).replace("\n", "\r"), [2, 3]),
        ((ENERGY + ROWS).replace(",", " , "), [2, 3]),
        ("sep=,\n" + ENERGY + ROWS, [3, 4]),
        (ENERGY + "\n" + ROWS.replace("\n", "\n\n", 1), [3, 5]),
        (ENERGY + ROWS.replace("\n", ",\n"), [2, 3]),
        ("Графики за сентябрь, версия 2\n\n" + ENERGY + "1,2,3,4,5\n" + ROWS + ",,,,\nИтого:,,,10.5,2000\n", [5, 6]),
        (ENERGY + ",,,kWh,kWh\n" + ROWS.replace("\n", "\n001,2026-09-01,Всего,10.5,0\n" + ENERGY, 1), [3, 6]),
        (ENERGY.replace("\n", ",name\n") + ROWS + '002,2026-09-01,,0,2,"Итого, МВт·ч"\n', [2, 3]),
        (ENERGY + ROWS + "\nИсполнитель: Иванова\nГлавный бухгалтер,подпись\n", [2, 3]),
        (ENERGY + ROWS.replace("001", '"=""001"""').replace("002", "'002"), [2, 3]),
        (
            'Код\xa0объекта;ДЕНЬ;Час;"Генерация,\nтыс. кВт*ч";Тұтыну (кВт·сағ)\n'
            "001;01.09.2026;0–1;0,0105;0\n002;01.09.2026;23–0;0;2\xa0000\n",
            [2, 3],
        ),
        (
            "Данные в МВт·ч\nОбъект;Дата;Час;План;\n;;;Продажа;Покупка\n001;46266;0;0,0105;0\n002;46266;23;0;2\n",
            [4, 5],
        ),
        (
            "object_id,date,hour,generation,consumption,Ед. изм.\n001,2026-09-01,1,10.5,0,кВт·ч\n"
            "002,2026-09-01,24,0,2,МВт·ч\n",
            [2, 3],
        ),
    ],
)
def test_ordinary_forms_read_as_the_clean_one_with_the_users_row_numbers(tmp_path, content, rows):
    read = read_file(tmp_path / "schedules.csv", content)
    assert read.faults == []
    assert read.rows("schedules") == EXPECTED
    assert read.column("schedules", "source_row") == rows


def test_what_is_left_out_is_mentioned(tmp_path):
    content = "object_id,subject_id,region,technology,acount\n1,S1,abai,load,supply\nБарлығы,1\nИсполнитель: Иванова\n"
    notes = read_file(tmp_path / "objects.csv", content).notes
    assert 'the column "acount" is filled in and is not read' in notes
    assert "row 3 is a totals row" in notes
    assert "row 4 is a remark" in notes


def test_a_subject_called_total_is_not_a_totals_row(tmp_path):
    content = "Subjects\nsubject_id,bin,name,region,kind\nTotal,020140000016,Total Solar,abai,producer\n"
    read = read_file(tmp_path / "subjects.csv", content + "Sum,020140000016,Sum Wind,,producer\n")
    assert read.column("subjects", "subject_id") == ["Total", "Sum"]
    assert read.places == [("subjects.csv", 4, "region")]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((encoding, KAZAKH) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "kz1048", "ptcp154")),
        ("cp1251", RUSSIAN),
    ],
)
def test_encodings(tmp_path, encoding, name):
    rows = [["Код субъекта", "БИН", "Наименование", "Область", "Вид"], ["S1", "20140000016", name, "ВКО", "ЭПО"]]
    read = read_file(tmp_path / "subjects.csv", csv_text(rows, "\t").encode(encoding))
    assert [row[:5] for row in read.rows("subjects")] == [("S1", "020140000016", name, "east_kazakhstan", "producer")]


def rows_of(path):
    return [row for sheet in read_sheets(path) for _, row in sheet.rows()]


@pytest.mark.parametrize("encoding", ["kz1048", "ptcp154", "utf-8", "utf-16", "utf-32"])
@pytest.mark.parametrize("text", ["Қарағанды", "Иә,Жоқ", "ТОО «Үлгі SO»", "Сағат", "Әділ", "кВт·ч №1", "Маңғыстау"])
def test_one_word_is_enough_to_tell_the_encoding(tmp_path, text, encoding):
    path = write(tmp_path / "a.csv", f"name\n{text}\n".encode(encoding))
    assert [",".join(row) for row in rows_of(path)] == ["name", text]


@pytest.mark.parametrize(
    "header", ["КодСубъекта;ДатаНачала", "КонтрагентИНН;СуммаНДС", "ОбъемКВтЧ;ЦенаБезНДС", "Ссылка;ПометкаУдаления"]
)
@pytest.mark.parametrize("row", ["S1;1", "ТЭЦ-2;Да", "ИП Яковлев;1\xa0234,5", "ТОО “Луч” – 2;±5 °С, §3…"])
def test_windows_1251_with_the_field_names_of_1c(tmp_path, header, row):
    path = write(tmp_path / "a.csv", f"{header}\r\n{row}\r\n".encode("cp1251"))
    assert rows_of(path) == [header.split(";"), row.split(";")]


@pytest.mark.parametrize(("encoding", "name"), [("utf-8", KAZAKH), ("kz1048", KAZAKH), ("cp1251", "Жёлтый луч №2")])
def test_the_first_letter_beyond_ascii_may_come_late(tmp_path, encoding, name):
    content = "id;name\n" + f"S1;{'x' * 100}\n" * 50_000 + f"S2;{name}\n"
    assert rows_of(write(tmp_path / "a.csv", content.encode(encoding)))[-1] == ["S2", name]


def test_a_binary_file_is_refused(tmp_path):
    with pytest.raises(UnreadableError, match='save it as "CSV UTF-8"'):
        rows_of(write(tmp_path / "a.csv", bytes(range(256))))


def test_a_text_may_start_as_a_bitmap_does(tmp_path):
    assert rows_of(write(tmp_path / "a.csv", "BM;Үлгі\n".encode())) == [["BM", "Үлгі"]]


@pytest.mark.parametrize("encoding", ["cp866", "koi8_r", "mac_cyrillic"])
def test_a_header_in_another_encoding_is_refused_with_the_remedy(tmp_path, encoding):
    content = "Код субъекта;БИН;Наименование;Область;Вид\nS1;020140000016;Луч;ВКО;ЭПО\n"
    assert 'save it as "CSV UTF-8"' in read_file(tmp_path / "subjects.csv", content.encode(encoding)).faults[0]


def test_utf8_mixed_with_a_code_page_is_reported(tmp_path):
    start = "subject_id;bin;name;region;kind\nS1;020140000016;Первый;abai;producer\n".encode()
    read = read_file(tmp_path / "subjects.csv", start + "S2;030140000028;Второй;abai;producer\n".encode("cp1251"))
    assert "in row 2 does not read as a name" in read.notes


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("", "schedules.csv: is empty"),
        (ROWS, "schedules.csv: has no header of schedules"),
        (
            ENERGY.replace("hour", "huor") + ROWS,
            'row 1, column hour: is missing from the header; the nearest is "huor"',
        ),
        (ENERGY.replace("\n", ",hour\n") + ROWS, "row 1, column hour: is ambiguous"),
        (ENERGY.replace("generation_kwh", "Генерация,Выработка") + ROWS, "column generation_kwh: is ambiguous"),
        (ENERGY.replace("generation_kwh", "Генерация (тенге)") + ROWS, "cannot be converted"),
        ("МВт·ч,кВт·ч\n" + "\n" + "x\n" + ENERGY.replace("_kwh", "") + ROWS, "more than one unit"),
        (
            ENERGY.replace("_kwh", "") + ROWS + "Примечание: в тыс. кВт·ч\n",
            'row 4, column generation_kwh: is ambiguous: "Примечание',
        ),
        (ENERGY + ROWS.replace("10.5", "10,5"), "row 2: has 6 cells where the header has 5"),
        (ENERGY + ROWS.replace("002", '"002'), "row 3: has a misplaced or unclosed quote"),
        (ENERGY.replace("_kwh", "") + ROWS + '"Итого, МВт·ч",,,10.5,2000\n', '"Итого, МВт·ч" names a unit'),
        (ROWS + ENERGY + ROWS, "row 1: looks like data"),
        (ENERGY + ROWS + "003", "row 4, column date: is empty"),
    ],
)
def test_broken_files_are_refused(tmp_path, content, fault):
    faults = read_file(tmp_path / "schedules.csv", content).faults
    assert any(fault in found for found in faults), faults


def test_a_decimal_comma_cannot_slide_into_an_empty_optional_column(tmp_path):
    content = "month,planned_income,operating_amount,opening_surplus\n2026-09,100,50,,\n"
    assert read_file(tmp_path / "centre_months.csv", content).places == [("centre_months.csv", 2, None)]
