"""The annual forecast and the calculated price, from their own tables alone."""

from datetime import date
from decimal import Decimal

import pytest

import tengerim as api
from support.command import tengerim
from support.documents import filled, sheets
from support.small_month import OUTLOOK_TABLES

JANUARY = date(2027, 1, 1)


@pytest.fixture
def folder(tmp_path):
    def write(**tables):
        (tmp_path / "inputs").mkdir()
        for name, lines in (OUTLOOK_TABLES | tables).items():
            (tmp_path / "inputs" / f"{name}.csv").write_text("\n".join(lines), encoding="utf-8")
        return tmp_path / "inputs"

    return write


def test_it_gives_what_a_settled_month_gives_and_stores_nothing(folder, small_month, tmp_path):
    """(65,001 × 42 + 700,000 × 31 + 38,250.1 + 760,000) / 765,001 kWh."""
    warehouse = api.open(tmp_path / "home")
    found = warehouse.forecast(folder(), month="2026-09")
    assert found.support_tariffs == {JANUARY: Decimal("32.9781")}
    settled = small_month.rows("from marts.fct_calculated_prices")
    assert found.calculated_prices == {(JANUARY, row["purpose"]): row["calculated_price"] for row in settled}
    assert len(settled) == 2
    assert not list(tmp_path.rglob("*.duckdb"))


def test_a_months_other_tables_are_passed_over_and_an_unknown_file_is_named(folder, tmp_path):
    warehouse = api.open(tmp_path / "home")
    warehouse.forecast(folder(tariffs=["not,a", "table"], remarks=["a,b", "1,2"]), month="2026-09")
    assert [text.partition(" and")[0] for text in warehouse.notes] == ["remarks.csv matches no table"]


def test_the_command_prints_it_and_writes_a_workbook(folder, tmp_path):
    out = tmp_path / "forecast.xlsx"
    done = tengerim("forecast", folder(), "--out", out, "--lang", "en", "--home", tmp_path / "home")
    assert done.returncode == 0, done.stderr
    assert ["2027-01", "32.9781"] in [line.split() for line in done.stdout.splitlines()]
    assert filled(sheets(out)["Annual forecast"])[0][-1] == Decimal("32.9781")


def test_a_plant_with_a_missing_month_is_refused(folder, tmp_path):
    inputs = folder(
        support_forecast_months=[*OUTLOOK_TABLES["support_forecast_months"], "2027-02,0.05,0,0,0"],
        support_forecast_plants=[*OUTLOOK_TABLES["support_forecast_plants"], "WIND,2027-02,31,,,,600000"],
    )
    with pytest.raises(api.InputRefusedError) as refusal:
        api.open(tmp_path / "home").forecast(inputs)
    [fault] = refusal.value.faults
    assert (fault.file, fault.row) == ("support_forecast_plants.csv", 2)
    assert "plant SUN has no row for 2027-02" in fault.cause


def test_a_doubt_about_a_file_is_a_refusal(folder, tmp_path):
    header, *items = OUTLOOK_TABLES["calculated_price_items"]
    inputs = folder(calculated_price_items=[f"{header},Сторно", *(f"{item},да" for item in items)])
    with pytest.raises(api.InputRefusedError, match="Сторно"):
        api.open(tmp_path / "home").forecast(inputs)


def test_a_folder_without_its_tables_is_refused(tiny_folder, tmp_path):
    with pytest.raises(api.InputRefusedError, match="has no rows of support_forecast_months"):
        api.open(tmp_path / "home").forecast(tiny_folder)
