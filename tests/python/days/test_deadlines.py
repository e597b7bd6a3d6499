"""Each expected day is model-computed from the order's term and Kazakhstan's holidays."""

import csv
from datetime import date

import icalendar
import pytest

import tengerim
from support.small_market import small_market
from support.warehouses import AUGUST, SEPTEMBER
from tengerim.core.months import today
from tengerim.workflows import deadlines


def calendar(warehouse, month, *options):
    printed = warehouse.run("calendar", month, "--format", "csv", *options).stdout
    return {row["step"]: row for row in csv.DictReader(printed.splitlines())}


def due(warehouse, month, *options):
    return {step: row["due_on"] for step, row in calendar(warehouse, month, *options).items()}


def test_every_step_of_a_month_that_is_yet_to_come(warehouse_at):
    """25 October 2026 is a holiday on a Sunday, so Monday the 26th is off."""
    assert due(warehouse_at(None), SEPTEMBER) == {
        "provider_notice": "2026-09-25",
        "provider_list": "2026-09-30",
        "forecast_volumes": "2026-10-01",
        "operator_data": "2026-10-15",
        "primary_data": "2026-10-19",
        "directions": "2026-10-20",
        "publication": "2026-10-20",
        "invoices": "2026-10-20",
        "capacity_act": "2026-10-21",
        "objections": "2026-10-22",
        "signing": "2026-10-22",
        "registry": "2026-10-27",
        "notices": "2026-10-28",
        "payment": "2026-10-30",
        "forecast_prices": "2026-10-31",
        "actual_prices": "2026-11-10",
    }


@pytest.mark.parametrize(
    ("month", "published_on", "objections", "registry"),
    [
        pytest.param("2027-02", "2027-03-19", "2027-03-26", "2027-03-30", id="Nauryz, whose Sunday frees the 24th"),
        pytest.param("2026-09", "2026-10-22", "2026-10-27", "2026-10-29", id="a holiday on a Sunday"),
        pytest.param("2026-09", "2026-10-21", "2026-10-23", "2026-10-28", id="the day before"),
        pytest.param("2026-09", "2026-10-17", "2026-10-20", "2026-10-22", id="published on a Saturday"),
        pytest.param("2026-11", "2026-12-30", "2027-01-05", "2027-01-08", id="the year's end"),
    ],
)
def test_working_days(warehouse_at, month, published_on, objections, registry):
    found = due(warehouse_at(None), month, "--published-on", published_on)
    assert (found["objections"], found["registry"]) == (objections, registry)


def test_january_is_paid_in_march(warehouse_at):
    assert due(warehouse_at(None), "2027-01")["payment"] == "2027-03-02"


def test_moved_days_count_from_the_draft_on_and_are_stored_with_the_closing(warehouse_at):
    """Saturday 19 September is worked for Wednesday the 30th, on which August's debts fall due."""
    warehouse, tables = warehouse_at(None), small_market(AUGUST)
    tables["moved_days"] = [{"date": "19.09.2026", "is_working": "да"}, {"date": "30.09.2026", "is_working": "нет"}]
    tables["rule_changes"] = [{"parameter": "due_date_moves", "value": 1, "valid_from": ""}]
    assert due(warehouse, AUGUST, "--published-on", "2026-09-17")["objections"] == "2026-09-21"
    warehouse.run("settle", AUGUST, warehouse.folder(tables))
    assert due(warehouse, AUGUST, "--published-on", "2026-09-17")["objections"] == "2026-09-19"
    warehouse.publish(AUGUST)
    warehouse.run("close", AUGUST)
    found = due(warehouse, AUGUST, "--published-on", "2026-09-17")
    assert (found["objections"], found["payment"], found["publication"]) == ("2026-09-19", "2026-10-01", "2026-09-21")
    assert warehouse.rows("select distinct due_date from marts.fct_offset_registry") == [(date(2026, 10, 1),)]
    assert warehouse.ledger().closings[AUGUST].row_count("ledger.public_days") > 100
    warehouse.run("verify", AUGUST)


@pytest.mark.parametrize(
    ("day", "states"), [(date(2026, 10, 20), ("open", "open")), (date(2026, 10, 21), ("late", "passed"))]
)
def test_a_step_is_late_from_the_day_after(warehouse_at, monkeypatch, day, states):
    monkeypatch.setattr(deadlines, "today", lambda: day)
    found = calendar(warehouse_at(None), SEPTEMBER)
    assert (found["publication"]["state"], found["invoices"]["state"]) == states


def test_the_ledger_says_what_is_done_and_a_subject_sees_its_own(warehouse_at, tmp_path):
    warehouse = warehouse_at("closed")
    warehouse.run("pay", None, warehouse.payments("V,SB,2026-09-30,1040,"))
    found = calendar(warehouse, AUGUST)
    assert (found["publication"]["state"], found["registry"]["state"]) == ("done_late", "done")
    assert found["payment"]["state"] == "late"
    assert date.fromisoformat(found["registry"]["done_on"]) <= today()
    assert "Overdue deadline: Payment by the registry, for 2026-08" in warehouse.run("status").stdout
    assert tengerim.open(warehouse.home.root).status()[0].next_deadline.state == "open"
    assert warehouse.rows("select due_on, is_done from marts.fct_deadlines where step = 'payment'") == [
        (date(2026, 9, 30), False)
    ]
    own = calendar(warehouse, AUGUST, "--subject", "V", "--out", tmp_path / "own.ics")
    assert {row["actor"] for row in own.values()} == {"subject"}
    assert (own["payment"]["state"], own["payment"]["done_on"]) == ("done", "2026-09-30")
    events = icalendar.Calendar.from_ical((tmp_path / "own.ics").read_bytes()).walk("vevent")
    assert [str(event.decoded("dtstart")) for event in events] == [row["due_on"] for row in own.values()]
    assert "operator_data" in calendar(warehouse, AUGUST, "--subject", "SO")


def test_a_day_of_publication_within_the_month_is_refused(tmp_path):
    with pytest.raises(tengerim.TengerimError, match="cannot have been published"):
        tengerim.open(tmp_path).calendar("2026-09", published_on="2026-09-30")
