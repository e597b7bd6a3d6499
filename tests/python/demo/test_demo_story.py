"""The warehouse that one real `tengerim demo` leaves."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from support.command import tengerim
from support.paths import CHECKOUT
from support.wording import english_lines
from tengerim.core.sql import connect, rows, scalar
from tengerim.demo import story
from tengerim.demo.inputs import inputs_folder
from tengerim.engine.session import Session
from tengerim.home.folders import Home
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.staleness import staleness
from tengerim.warehouse import Warehouse


@pytest.fixture
def published(demo_home):
    with connect(Home(demo_home).published, read_only=True) as connection:
        yield connection


@pytest.fixture
def output(demo_home):
    return (demo_home.parent / "demo_output.txt").read_text(encoding="utf-8")


def test_four_months_are_closed_and_none_is_stale(demo_home):
    ledger = Ledger.read(Session(Home(demo_home)))
    versions = {str(month): (len(found), ledger.closings[month].number) for month, found in ledger.versions.items()}
    # October was closed before its second version, and November after.
    assert versions == {"2026-08": (1, 1), "2026-09": (1, 1), "2026-10": (2, 1), "2026-11": (2, 2)}
    assert not any(staleness(ledger, month) for month in story.MONTHS)


def test_one_debt_stays_unpaid_and_gathers_a_penalty(published):
    query = "from marts.fct_unpaid_debts where month = ? and unpaid > 0"
    [debt] = rows(published, query, [story.LAST_MONTH.first_day])
    assert debt["registry_month"] == story.UNPAID_MONTH.first_day
    assert debt["unpaid"] == debt["amount"]
    assert debt["penalty"] > 0


def test_the_late_correction_is_a_refund_in_the_next_registry(published):
    late = story.LATE_CORRECTION
    [correction] = rows(published, "from marts.fct_corrections where subject_id != 'SC'")
    assert (correction["subject_id"], correction["month"]) == (late.subject_id, late.month.first_day)
    booked = rows(published, "select month, subject_id, correction from marts.fct_net_positions where correction < 0")
    assert booked == [
        {"month": late.month.plus(1).first_day, "subject_id": late.subject_id, "correction": correction["amount"]}
    ]


def test_the_centre_recovers_that_refund(published):
    refund = scalar(published, "select -sum(amount) from marts.fct_corrections")
    *_, october, november = months = rows(published, "from marts.fct_centre_months order by month")
    assert abs(november["recovered_amount"] - refund) <= october["allowed_gap"] < refund
    assert abs(sum(month["income"] - month["planned_income"] for month in months)) <= november["allowed_gap"]


def test_the_objection_lowers_the_subjects_bill(demo_home):
    net = "select sum(payable - receivable) from ({}) where subject_id = ?"
    with connect() as connection:
        first, second = (
            scalar(connection, net.format(version.select("marts.fct_monthly_totals")), [story.OBJECTION.subject_id])
            for version in Ledger.read(Session(Home(demo_home))).versions[story.OBJECTION.month]
        )
    assert second < first


def test_the_third_month_is_priced_by_the_first_with_no_file(demo_home, published):
    given = [(inputs_folder(Home(demo_home), month) / "base_prices.csv").exists() for month in story.MONTHS]
    assert given == [True, True, False, False]
    prices = "select list(distinct (day(operating_date), hour, base_price)) from marts.{} where month = ?"
    actual = scalar(published, prices.format("fct_single_buyer_hours"), [story.MONTHS[0].first_day])
    forecast = scalar(published, prices.format("fct_zone_hours"), [story.MONTHS[2].first_day])
    assert sorted(forecast) == sorted(actual)


def test_special_tariffs_are_the_published_ones_and_no_row_contradicts_them(published):
    assert rows(published, "from marts.fct_warnings where code like '%tariff%'") == []
    [october] = rows(
        published,
        """
        select count(*) as lines, count(*) filter (lines.own_price = actual.price) as at_published
        from marts.fct_settlement_lines as lines
        left join marts.fct_actual_tariffs as actual
            on actual.tariff = 'investment' and actual.hour_id = lines.hour_id - 2 * 10000
        where lines.month = ? and lines.own_price_source = 'investment_tariff'
        """,
        [story.MONTHS[2].first_day],
    )
    assert october["lines"] == october["at_published"] > 700


def test_it_tells_of_the_meter_that_the_screening_caught(output):
    assert "09.09.2026 счетчики S0018 показали в десять раз больше. Черновик был остановлен (day_far_off)" in output


def test_it_says_that_it_is_made_up_and_names_its_documents(demo_home, output):
    assert "вымышлены" in output
    [documents] = (demo_home / "demo" / "documents").glob(f"{story.LAST_MONTH}*")
    assert str(documents) in output
    assert list(documents.rglob("*.xlsx"))


def test_a_subject_checks_its_statement_from_its_own_rows_alone(demo_home, output):
    assert "по собственным данным: все часы совпали" in output
    with connect(demo_home / "demo" / story.CHECKING_SUBJECT / "warehouse" / "draft.duckdb", read_only=True) as own:
        assert rows(own, "select distinct subject_id from raw.objects") == [{"subject_id": story.CHECKING_SUBJECT}]
        assert scalar(own, "select count(*) from marts.fct_settlement_lines where not is_price_estimated") > 700


def test_it_ends_by_naming_its_report(demo_home, output):
    [page] = Home(demo_home).reports.glob(f"{story.LAST_MONTH}*.html")
    assert output.splitlines()[-1].strip() == str(page)


def test_in_russian_it_says_nothing_in_english(demo_home, output):
    progress = (demo_home.parent / "demo_progress.txt").read_text(encoding="utf-8")
    assert "Формирование реестра" in progress
    assert english_lines(output + progress, [str(demo_home)]) == []


@pytest.mark.long
def test_the_doubtful_readings_are_worth_what_the_manual_says(demo_home):
    page = (CHECKOUT / "docs" / "rules" / "readings.md").read_text(encoding="utf-8")
    stated = re.findall(r"`(\w+)=(\d)` \| (\w+) \| (\d+) \| (\S+) \| (\S+) \|", page)
    assert len(stated) == 13
    for name, value, market, *figures in stated:
        moved = Warehouse(demo_home).whatif(story.LAST_MONTH, set={name: value}).moved[market]
        losses, gains = (sum(max(side * amount.difference, 0) for amount in moved) for side in (1, -1))
        assert [str(len(moved)), f"{losses:,.2f}", f"{gains:,.2f}"] == figures, name


def test_another_rate_of_vat_moves_that_of_every_market(demo_home, published):
    moved = Warehouse(demo_home).whatif(story.MONTHS[1], set={"vat_rate": 0}).moved
    taxes = {
        "fct_invoices": "if(issued_by = 'centre', vat, -vat)",
        "fct_wholesale_payments": "vat",
        "fct_capacity_consumers": "vat",
        "fct_capacity_producers": "-vat",
    }
    month = [story.MONTHS[1].first_day]
    paid = [
        scalar(published, f"select sum({vat}) from marts.{mart} where month = ?", month) for mart, vat in taxes.items()
    ]
    assert all(paid)
    assert sum(amount.difference for amount in moved["vat"]) == -sum(paid)


def test_a_file_of_a_what_if_gets_the_history_that_it_calls_for(demo_home, tmp_path):
    """October is settled with no special account, and the file brings them back at August's published tariffs."""
    month, home = story.MONTHS[2], Home(shutil.copytree(demo_home, tmp_path / "home"))
    for path in [*home.ledger.glob("2026-1*"), home.parquet, home.root / "drafts"]:
        shutil.rmtree(path)
    for path in [home.published, *(home.ledger / "head").iterdir()]:
        path.unlink()
    objects = inputs_folder(home, month) / "objects.csv"
    given = shutil.copyfile(objects, tmp_path / "objects.csv")
    objects.write_text(re.sub(",(investment|intergovernmental)", ",", given.read_text("utf-8")), "utf-8")
    warehouse = Warehouse(home.root)
    warehouse.settle(objects.parent, month)
    trial = warehouse.whatif(month, with_files=[given])
    shutil.copyfile(given, objects)
    warehouse.settle(objects.parent, month)
    nets = warehouse.query(
        "select subject_id, sum(payable - receivable) from fct_monthly_totals group by 1", draft=True
    )
    assert trial.moved
    assert {amount.subject_id: amount.after for amount in trial.balancing} == dict(nets.fetchall())


@pytest.mark.long
def test_the_commands_that_it_suggests_work(demo_home, output, tmp_path):
    copy = shutil.copytree(demo_home, tmp_path / "home", ignore=shutil.ignore_patterns("cache"))
    suggested = [shlex.split(line)[1:] for line in output.splitlines() if line.startswith("  tengerim ")]
    assert len(suggested) >= 3
    for *command, home in suggested:
        done = tengerim(*command, copy / Path(home).relative_to(demo_home))
        assert done.stdout, command
        # Finding a difference is what `diff` is suggested for.
        assert done.returncode == (command[0] == "diff"), done.stderr
