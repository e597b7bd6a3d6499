"""What spares a participant its retyping: last month's tables, the centre's files, and a marked copy of its faults."""

import csv
from decimal import Decimal

import openpyxl
import pytest

from support.command import tengerim
from support.documents import MONTH as SEPTEMBER
from support.documents import closed_month
from support.input_files import read_folder
from support.tiny_market import write_tiny_own_month
from tengerim import InputRefusedError, TengerimError, Warehouse
from tengerim.core.months import Month
from tengerim.core.sql import connect
from tengerim.intake import read_inputs

OCTOBER, NOVEMBER = Month(2026, 10), Month(2026, 11)
WITHOUT_MARKET = {"zone_hours.csv": None, "centre_months.csv": None}
KEPT = ("subjects", "objects", "provider_contracts")


def template(folder, month, *options):
    done = tengerim("template", folder, "--format", "xlsx", "--month", month, "--lang", "ru", *options)
    assert done.returncode == 0, done.stderr
    return folder / f"tengerim_{month}.xlsx"


def tables_of(path, month, names):
    with connect() as connection:
        read_inputs(connection, path, month)
        query = "select * exclude (source_file, source_row) from raw.{} order by all"
        return {name: connection.execute(query.format(name)).fetchall() for name in names}


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return template(tmp_path_factory.mktemp("example"), OCTOBER, "--example")


@pytest.fixture(scope="module")
def home(example):
    warehouse = Warehouse(example.parent / "home")
    settled = warehouse.settle(example, OCTOBER)
    assert (settled.open_doubts, [each["subject_id"] for each in settled.member_invoices]) == ([], ["M1", "M2"])
    return warehouse.home.root


@pytest.mark.parametrize("source", ["example", "home"])
def test_the_next_workbook_keeps_the_standing_tables_and_has_a_block_for_each_object(
    request, example, tmp_path, source
):
    path = template(tmp_path, NOVEMBER, "--from", request.getfixturevalue(source))
    assert tables_of(path, NOVEMBER, KEPT) == tables_of(example, OCTOBER, KEPT)
    book = openpyxl.load_workbook(path)
    blocks = [row[:2] for row in book["Показания"].iter_rows(5, values_only=True) if row[0]]
    assert sorted(blocks) == [(each, "Потребление") for each in ("M1-1", "M1-2", "M2-1", "P-1")]
    assert "Часы зон" not in book.sheetnames


def test_a_refused_workbook_comes_back_with_its_cells_marked(example, tmp_path):
    book = openpyxl.load_workbook(example)
    book["Показания"]["G6"], book["Объекты"]["B5"] = "н/д", "NOBODY"
    book.save(given := tmp_path / "given.xlsx")
    before = given.read_bytes()
    with pytest.raises(InputRefusedError, match="faulty cells marked"):
        Warehouse(tmp_path / "home").settle(given, OCTOBER)
    copy = openpyxl.load_workbook(tmp_path / "home" / "refused" / "given.xlsx")
    marked = {(sheet.title, cell.coordinate) for sheet in copy for row in sheet for cell in row if cell.comment}
    assert (marked, given.read_bytes()) == ({("Показания", "G6"), ("Объекты", "B5")}, before)


def test_directions_come_as_a_grid(tmp_path):
    grid = [["Зона", "Дата", *range(1, 25)], ["Зона Запад", "01.09.2026", *["На повышение"] * 23, "На понижение"]]
    read = read_folder(
        tmp_path, WITHOUT_MARKET | {"market_hours.csv": "\n".join(";".join(map(str, row)) for row in grid)}
    )
    assert (read.faults, read.rows("market_hours", "hour, direction")[-2:]) == ([], [(23, "up"), (24, "down")])


@pytest.mark.long
def test_our_zone_workbook_gives_the_markets_hours(tmp_path_factory, tmp_path):
    closed = closed_month(tmp_path_factory)
    folder = write_tiny_own_month(tmp_path / "inputs")
    (folder / "market_hours.csv").unlink()
    (folder / "zone.xlsx").write_bytes((closed.folder / "zones" / "north_south_2026-09.xlsx").read_bytes())
    settled = Warehouse(tmp_path / "home").settle(folder, SEPTEMBER)
    terms = "select direction, cost_share_price, equilibrium_coefficient from"
    with connect(settled.draft, read_only=True) as own:
        found = own.execute(f"{terms} raw.market_hours order by date, hour").fetchall()
    stated = closed.rows(f"{terms} marts.fct_market_hours where zone = 'north_south' order by hour_id")
    assert found == [tuple(row.values()) for row in stated]
    assert [note for note in settled.notes if "zone.xlsx" in note] == []


def centres_workbook(folder, *others):
    """The folder's own plans and readings, and these objects' of other BINs."""
    read = {}
    for name in ("subjects", "objects", "schedules", "meter_readings"):
        with (folder / f"{name}.csv").open(encoding="utf-8") as file:
            read[name] = list(csv.DictReader(file))
    bins = {row["subject_id"]: row["bin"] for row in read["subjects"]}
    owners = {row["object_id"]: bins[row["subject_id"]] for row in read["objects"]}
    book = openpyxl.Workbook()
    book.active.append(
        [
            "БИН субъекта",
            "Код объекта",
            "Дата",
            "Час",
            "План (Продажа)",
            "План (Покупка)",
            "Факт (Генерация)",
            "Факт (Потребление)",
        ]
    )
    for plan, fact in zip(read["schedules"], read["meter_readings"], strict=True):
        energy = [Decimal(row[flow]) for row in (plan, fact) for flow in ("generation_kwh", "consumption_kwh")]
        book.active.append([owners[plan["object_id"]], plan["object_id"], plan["date"], int(plan["hour"]), *energy])
    for object_id, bin_ in others:
        book.active.append([bin_ or min(owners.values()), object_id, "2026-09-01", 1, 0, 5, 0, 5])
    book.save(folder / "plan_fact.xlsx")
    for name in ("schedules", "meter_readings"):
        (folder / f"{name}.csv").unlink()
    return folder


def test_only_others_rows_are_left_out_of_the_centres_workbook(tmp_path):
    warehouse = Warehouse(tmp_path / "home")
    alone = warehouse.settle(write_tiny_own_month(tmp_path / "alone"), SEPTEMBER)
    folder = centres_workbook(write_tiny_own_month(tmp_path / "all"), ("THEIRS", "990140000011"))
    assert warehouse.settle(folder, SEPTEMBER).zones == alone.zones
    with pytest.raises(InputRefusedError, match=r"FORGOTTEN.* is an unknown object"):
        warehouse.settle(centres_workbook(write_tiny_own_month(tmp_path / "more"), ("FORGOTTEN", None)), SEPTEMBER)


def test_the_plan_stands_in_only_when_asked_and_only_in_the_month_so_far(tmp_path):
    folder, warehouse = write_tiny_own_month(tmp_path / "inputs"), Warehouse(tmp_path / "home")
    lines = (folder / "meter_readings.csv").read_text().splitlines()
    (folder / "meter_readings.csv").write_text("\n".join(line for line in lines if "2026-09-10" not in line))
    whole = warehouse.settle(folder, SEPTEMBER, through="2026-09-09")
    with pytest.raises(InputRefusedError, match="has no reading"):
        warehouse.settle(folder, SEPTEMBER, through="2026-09-10")
    with pytest.raises(TengerimError, match="only in the month so far"):
        warehouse.settle(folder, SEPTEMBER, plan_for_missing=True)
    settled = warehouse.settle(folder, SEPTEMBER, through="2026-09-10", plan_for_missing=True)
    assert [zone.payable for zone in settled.zones] == [zone.payable for zone in whole.zones]
    assert "plan_for_readings" in [warned.code for warned in settled.warnings]
    marked = "select distinct day(operating_date) from marts.fct_object_hours where is_estimated"
    assert warehouse.query(marked, draft=True).fetchall() == [(10,)]
    # Ten days are a third of September.
    assert all(bill["month_end_amount"] == 3 * bill["bound_amount"] != 0 for bill in settled.likely_bills)
    assert settled.likely_bills
