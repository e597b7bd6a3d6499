import hashlib
import signal
import threading
from dataclasses import replace

import pytest

from support.command import tengerim
from support.tiny_market import TABLES, write_tiny_market
from tengerim.core.sql import connect, scalar, table_names
from tengerim.engine.session import Session
from tengerim.presenting import settlement
from tengerim.workflows import settle as settling


def settle(folder, home, month="2026-09", command="settle"):
    return tengerim(command, folder, "--month", month, "--home", home)


def fingerprint(home):
    return hashlib.sha256((home / "draft.duckdb").read_bytes()).hexdigest()


def wrap_model(monkeypatch, name, query):
    nodes = Session.nodes

    def changed_plan(*arguments):
        return [replace(n, sql=query.format(n.sql)) if n.name == name else n for n in nodes(*arguments)]

    monkeypatch.setattr(Session, "nodes", changed_plan)


def test_a_summary_goes_to_standard_output_and_progress_to_standard_error(tiny_folder, tmp_path):
    done = settle(tiny_folder, tmp_path / "home")
    assert done.returncode == 0
    # 720 hours of 300 kWh at 26, against 100 kWh and 200 kWh at 10.
    assert "5 616 000.00" in done.stdout
    assert "2 160 000.00" in done.stdout
    assert "Reading the inputs" in done.stderr
    assert "the capacity market: skipped" in done.stderr


@pytest.mark.parametrize("command", ["settle", pytest.param("load", marks=pytest.mark.long)])
def test_all_faults_are_reported_together_and_the_draft_stays(tiny_folder, tmp_path, command):
    home = tmp_path / "home"
    settle(tiny_folder, home)
    before = fingerprint(home)
    schedules = TABLES["schedules"]
    readings = TABLES["meter_readings"]
    write_tiny_market(
        tiny_folder,
        schedules=[schedules[0], "unit,2026-09-01,1,-5,0", *schedules[3:]],
        meter_readings=[*readings, readings[3], "ghost,2026-09-01,1,1,0"],
        commands=["subject_id,zone,date,hour,kind", "factory,north_south,2026-09-01,1,dispatch"],
    )
    done = settle(tiny_folder, home, command=command)
    assert (done.returncode, done.stdout) == (1, "")
    for fault in [
        "schedules.csv, row 2, column generation_kwh",
        "meter_readings.csv, row 1442",
        "meter_readings.csv, row 1443, column object_id",
        "schedules.csv, column hour: missing hour: object unit has no schedule for hour 2 of 2026-09-01",
        "commands.csv, row 2, column subject_id",
    ]:
        assert fault in done.stderr
    assert fingerprint(home) == before


def test_the_tariff_that_an_unreadable_price_leaves_missing_is_no_second_fault(tiny_folder, tmp_path):
    write_tiny_market(
        tiny_folder,
        tariffs=[TABLES["tariffs"][0], "plant,cap,2026-01-01,ten"],
        commands=["subject_id,zone,date,hour,kind", "plant,north_south,2026-09-01,1,dispatch"],
    )
    said = settle(tiny_folder, tmp_path / "home", command="load").stderr
    assert [line for line in said.splitlines() if ".csv" in line] == [
        'tariffs.csv, row 2, column price: "ten" is not a number'
    ]


def test_a_table_can_be_said_to_be_in_astana_time(tiny_folder, tmp_path):
    """Hour 5 in Astana is hour 1 at UTC+1."""
    write_tiny_market(
        tiny_folder, commands=["subject_id,zone,date,hour,kind", "plant,north_south,2026-09-02,5,dispatch"]
    )
    options = ("--month", "2026-09", "--home", tmp_path / "home")
    assert "moved by" in tengerim("load", tiny_folder, *options, "--astana-time", "commands.csv").stderr
    landed = tengerim("query", "select date, hour from raw.commands", "--draft", "--format", "csv", *options[2:])
    assert landed.stdout.split() == ["date,hour", "2026-09-02,1"]


def test_the_hour_that_a_mistyped_id_leaves_missing_is_no_second_fault(tiny_folder, tmp_path):
    schedules = TABLES["schedules"]
    write_tiny_market(tiny_folder, schedules=[schedules[0], schedules[1].replace("unit", "unlt"), *schedules[2:]])
    done = settle(tiny_folder, tmp_path / "home")
    [fault] = [line for line in done.stderr.splitlines() if ".csv" in line]
    assert fault.startswith("schedules.csv, row 2, column object_id")


def test_a_failed_check_prints_its_rows_and_leaves_no_draft(tiny_folder, tmp_path, monkeypatch):
    wrap_model(monkeypatch, "fct_monthly_totals", "from ({}) where subject_id != 'plant'")
    done = settle(tiny_folder, tmp_path / "home")
    assert done.returncode == 1
    assert "Check totals_equal_their_lines failed" in done.stderr
    assert "subject_id=plant" in done.stderr
    assert not (tmp_path / "home" / "draft.duckdb").exists()


@pytest.mark.long
def test_a_mart_that_breaks_its_contract_fails_the_build(tiny_folder, tmp_path, monkeypatch):
    wrap_model(monkeypatch, "fct_monthly_totals", "select * replace (payable / 1 as payable) from ({})")
    done = settle(tiny_folder, tmp_path / "home")
    assert done.returncode == 1
    assert "fct_monthly_totals: its contract is broken: payable is DOUBLE, not DECIMAL(18,2)" in done.stderr


@pytest.mark.long
def test_load_leaves_sources_and_no_marts(tiny_folder, tmp_path):
    assert settle(tiny_folder, tmp_path, command="load").returncode == 0
    with connect(tmp_path / "draft.duckdb", read_only=True) as connection:
        assert scalar(connection, "select count(*) from raw.schedules") == 1440
        assert table_names(connection, "marts") == []


@pytest.mark.parametrize(
    ("month", "status", "words"), [("2026-03", 1, "starts on 2026-04-01"), ("09.2026", 2, "YYYY-MM")]
)
def test_a_month_outside_the_rules_is_refused(tiny_folder, tmp_path, month, status, words):
    done = settle(tiny_folder, tmp_path / "home", month)
    assert done.returncode == status
    assert words in done.stderr


def test_an_unexpected_failure_shows_no_traceback(tiny_folder, tmp_path, monkeypatch):
    monkeypatch.delenv("TENGERIM_DEBUG", raising=False)
    monkeypatch.setattr(Session, "nodes", lambda *_: {}["lost"])
    done = settle(tiny_folder, tmp_path / "home")
    assert done.returncode == 1
    assert "KeyError" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.long
def test_a_damaged_draft_is_named_with_the_way_out(tiny_folder, tmp_path):
    (tmp_path / "draft.duckdb").write_bytes(b"not a database")
    done = settle(tiny_folder, tmp_path)
    assert done.returncode == 1
    assert "delete it and settle again" in done.stderr


@pytest.mark.long
def test_a_column_that_the_contract_lacks_fails_the_build(tiny_folder, tmp_path, monkeypatch):
    wrap_model(monkeypatch, "dim_subjects", "select *, 1 as extra from ({})")
    assert "its contract is broken: extra is not in it" in settle(tiny_folder, tmp_path / "home").stderr


@pytest.fixture
def at_a_keyboard():
    """A test run that was started in the background ignores Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("in_a_query", [False, True])
def test_ctrl_c_says_that_nothing_changed(tiny_folder, tmp_path, monkeypatch, at_a_keyboard, in_a_query):
    def interrupted(connection, *_, **__):
        if not in_a_query:
            signal.raise_signal(signal.SIGINT)
        threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
        connection.execute("select sum(hash(range)) from range(2_000_000_000)").fetchall()

    monkeypatch.setattr(settling, "read_inputs", interrupted)
    done = settle(tiny_folder, tmp_path / "home")
    assert (done.returncode, done.stderr) == (130, "Interrupted. Nothing was changed in the warehouse.\n")
    assert not (tmp_path / "home" / "draft.duckdb").exists()


@pytest.mark.long
def test_ctrl_c_after_the_draft_is_in_place_says_so(tiny_folder, tmp_path, monkeypatch, at_a_keyboard):
    monkeypatch.setattr(settlement, "show_settlement", lambda _: signal.raise_signal(signal.SIGINT))
    assert "Interrupted after a change was stored" in settle(tiny_folder, tmp_path / "home").stderr
