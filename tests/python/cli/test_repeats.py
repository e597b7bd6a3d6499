"""A repeated `settle` reuses what has not changed, and always equals a fresh one."""

import os
import shutil
from random import Random

import openpyxl
import pytest

from support.command import run_module
from support.installing import fresh_clone
from support.small_market import small_market, write_tables
from support.warehouses import AUGUST, SEPTEMBER
from tengerim import InputRefusedError, Warehouse
from tengerim.core.sql import connect, table_names
from tengerim.intake.rows import remembered
from tengerim.workflows import settle as settling

KEPT = "Nothing has changed"


def contents(home):
    with connect(home / "draft.duckdb", read_only=True) as connection:
        names = [f"{schema}.{name}" for schema in ("raw", "marts") for name in table_names(connection, schema)]
        return {name: connection.execute(f"from {name} order by all").fetchall() for name in names}


def replace_in(path, old, new):
    """The file keeps its time, so that only its content can tell."""
    content, times = path.read_bytes(), path.stat()
    assert old.encode() in content
    path.write_bytes(content.replace(old.encode(), new.encode(), 1))
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))


@pytest.mark.long
def test_after_random_edits_of_inputs_rules_and_models_a_repeat_equals_a_fresh_settle(tmp_path):
    random, clone, home = Random(34), fresh_clone(tmp_path / "clone"), tmp_path / "home"
    inputs = write_tables(small_market(AUGUST), tmp_path / "inputs")

    def settle(into):
        found = {"PYTHONPATH": str(clone / "python_helpers")}
        done = run_module("tengerim", "settle", inputs, "--month", AUGUST, "--home", into, env=found)
        assert done.returncode == 0, done.stderr
        return done

    def a_reading():
        hour = f"A,2026-08-{random.randint(2, 31):02},{random.randint(1, 24)},0,"
        replace_in(inputs / "meter_readings.csv", f"{hour}1000", f"{hour}{random.randint(1001, 1400)}")

    def a_rule():
        change = f"up_floor_factor,1.{random.randint(4, 9)},2026-08-01"
        (inputs / "rule_changes.csv").write_text(f"parameter,value,valid_from\n{change}\n")

    def a_model():
        model = clone / "models" / "staging" / "balancing" / "stg_base_prices.sql"
        query = model.read_text(encoding="utf-8")
        model.write_text(f"select * replace (price + {random.randint(1, 5)} as price) from ({query})")

    def the_draft():
        with connect(home / "draft.duckdb") as connection:
            connection.execute("update marts.fct_monthly_totals set payable = 1")

    def nothing():
        (inputs / "subjects.csv").touch()

    def a_seed():
        replace_in(clone / "seeds/balancing/balancing_parameters.csv", "up_floor_factor,1.3", "up_floor_factor,1.35")

    settle(home)
    edits = [*random.sample([a_reading, a_rule, a_seed, the_draft], 4), a_model]
    for _ in range(2):
        edits.insert(random.randint(0, len(edits) - 1), nothing)
    for done, edit in enumerate([*edits, nothing]):
        edit()
        again = settle(home)
        fresh = tmp_path / "fresh"
        shutil.rmtree(fresh, ignore_errors=True)
        # Only the compiled project is handed on, to save its time.
        shutil.copytree(home / "cache", fresh / "cache", ignore=shutil.ignore_patterns("*.seal", "read"))
        assert (again.stdout, contents(home)) == (settle(fresh).stdout, contents(fresh)), edit.__name__
        # A team's own model may read a file or a clock that nothing here has hashed.
        assert (KEPT in again.stderr) == (edit is nothing and a_model not in edits[:done]), edit.__name__


@pytest.mark.long
def test_other_options_a_publication_or_a_check_make_it_settle_anew_and_a_shelved_draft_comes_back(tmp_path, caplog):
    warehouse = Warehouse(tmp_path / "home")
    folders = {month: write_tables(small_market(month), tmp_path / str(month)) for month in (AUGUST, SEPTEMBER)}

    def is_kept(month, **options):
        caplog.clear()
        with caplog.at_level("INFO", "tengerim"):
            notes.append(warehouse.settle(folders[month], month, **options).notes)
        assert warehouse.query("select month from raw.run", draft=True).fetchall() == [(month.first_day,)]
        return KEPT in caplog.text

    notes = []
    assert [is_kept(SEPTEMBER), is_kept(AUGUST), is_kept(SEPTEMBER), is_kept(AUGUST)] == [False, False, True, True]
    assert notes[0] == notes[2] != []
    warehouse.publish(AUGUST)
    assert [is_kept(SEPTEMBER), is_kept(SEPTEMBER, through="2026-09-20")] == [False, False]
    warehouse.home.checks.mkdir()
    (warehouse.home.checks / "clock.sql").write_text("select 1 as n where now() < '2000-01-01'")
    assert [is_kept(SEPTEMBER), is_kept(SEPTEMBER)] == [False, False]


@pytest.mark.long
def test_a_file_that_is_added_while_a_month_settles_is_read_the_next_time(tmp_path, monkeypatch):
    inputs, warehouse = write_tables(small_market(AUGUST), tmp_path / "inputs"), Warehouse(tmp_path / "home")
    settle_loaded = settling.settle_loaded

    def meanwhile(*arguments):
        (inputs / "rule_changes.csv").write_text("parameter,value,valid_from\nup_floor_factor,1.9,2026-08-01\n")
        return settle_loaded(*arguments)

    monkeypatch.setattr(settling, "settle_loaded", meanwhile)
    for count in (0, 1):
        warehouse.settle(inputs, AUGUST)
        assert len(warehouse.query("from raw.rule_changes", draft=True).fetchall()) == count


@pytest.mark.long
def test_all_of_a_folders_slow_files_are_remembered_and_join_a_file_of_half_hours(tmp_path, monkeypatch):
    monkeypatch.setattr(remembered, "_SMALLEST_BYTES", 0)
    monkeypatch.setattr(remembered, "_FILES_KEPT", 1)
    tables = small_market(AUGUST)
    readings = tables.pop("meter_readings")
    inputs, warehouse = write_tables(tables, tmp_path / "inputs"), Warehouse(tmp_path / "home")
    (inputs / "meter_readings").mkdir()

    def write(name, header, lines):
        own = (line for row in readings if row["object_id"] == name for line in lines(row))
        (inputs / "meter_readings" / f"{name}.csv").write_text("\n".join([header, *own]), encoding="utf-8")

    def hourly(row):
        day = ".".join(reversed(str(row["date"]).split("-")))
        return [f"{row['object_id']};{day};{row['hour']};{row['generation_kwh']};{row['consumption_kwh']},0"]

    def halves(row):
        volumes = f"{row['generation_kwh'] / 2},{row['consumption_kwh'] / 2}"
        return [f"{row['object_id']},{row['date']} {row['hour'] - 1:02}:{minute},{volumes}" for minute in ("00", "30")]

    names = sorted({row["object_id"] for row in readings})
    for name in names:
        write(name, "Код объекта;Дата;Час;Генерация;Потребление", hourly)
    warehouse.load(inputs, AUGUST)
    assert len(list(warehouse.home.cache.glob("read/*/meter_readings.parquet"))) == len(names)
    write(names[0], "object_id,interval_start,generation_kwh,consumption_kwh", halves)
    for home in (warehouse, Warehouse(tmp_path / "fresh")):
        home.settle(inputs, AUGUST)
    assert contents(warehouse.home.root) == contents(tmp_path / "fresh")


@pytest.mark.long
def test_a_remembered_workbook_lands_with_the_same_rows_notes_and_faults(tmp_path, monkeypatch):
    monkeypatch.setattr(remembered, "_SMALLEST_BYTES", 0)
    tables, book = small_market(AUGUST), openpyxl.Workbook()
    book.active.append(["Код объекта", "Дата", "Час", "Генерация, МВт·ч", "Потребление, МВт·ч"])
    for row in tables.pop("schedules"):
        book.active.append([*list(row.values())[:3], row["generation_kwh"] / 1000, row["consumption_kwh"] / 1000])
    inputs = write_tables(tables, tmp_path / "inputs")
    book.save(inputs / "schedules.xlsx")
    warehouse = Warehouse(tmp_path / "home")
    warehouse.load(inputs, AUGUST)
    replace_in(inputs / "base_prices.csv", ",20", ",21")
    fresh = Warehouse(tmp_path / "fresh").settle(inputs, AUGUST)
    with monkeypatch.context() as patched:
        patched.setattr("tengerim.intake.rows.general.land_general", None)
        assert warehouse.settle(inputs, AUGUST).notes == fresh.notes
        assert contents(warehouse.home.root) == contents(tmp_path / "fresh")
        replace_in(inputs / "objects.csv", "C,C,", "D,C,")
        with pytest.raises(InputRefusedError, match=r"schedules\.xlsx, sheet Sheet, column hour: missing hour"):
            warehouse.settle(inputs, AUGUST)
    replace_in(inputs / "objects.csv", "D,C,", "C,C,")
    for damaged in warehouse.home.cache.glob("read/*/*.parquet"):
        damaged.write_bytes(b"")
    (warehouse.home.root / "draft.duckdb").unlink()
    warehouse.settle(inputs, AUGUST)
    assert contents(warehouse.home.root) == contents(tmp_path / "fresh")
