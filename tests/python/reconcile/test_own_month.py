"""A subject checks the centre's statement against a month settled from its own data."""

import re
import shutil
from copy import deepcopy
from dataclasses import replace
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from support.command import tengerim
from support.documents import body, sheets, text_of
from support.own_months import PLANT, POOL, own_month
from support.statements import EXCESS_KWH, KWH, SYMBOLS, assert_clean, listed, official, write_csv
from support.tiny_market import HOURS, TABLES, write_tiny_market
from tengerim.core.sql import connect, rows
from tengerim.language.messages import figure

TIYN = Decimal("0.01")


@pytest.fixture(scope="module")
def without_terms(tmp_path_factory):
    return own_month(tmp_path_factory, [PLANT], terms=False)


@pytest.fixture(scope="module")
def stated(closed):
    return body(sheets(closed.statement(PLANT))["Приложение 9"])


@pytest.fixture(scope="module")
def lines(without_terms):
    """Our lines that have a side of their hour to themselves, by pricing rule."""
    with connect(without_terms.home / "draft.duckdb", read_only=True) as connection:
        found = rows(
            connection,
            """
            select lines.*, month_hour from marts.fct_settlement_lines as lines join marts.dim_hours using (hour_id)
            qualify count(*) over (partition by hour_id, imbalance_kwh > 0) = 1 and abs(imbalance_kwh) > 300
            order by month_hour
            """,
        )
    return lambda rule, **terms: [
        line for line in found if line["pricing_rule"] == rule and terms.items() <= line.items()
    ]


def restate(hours, line, *, kwh=None, price=None, extra=0):
    """Changes the line's side of its hour, with arithmetic that is right but for `extra`."""
    row, at = hours[line["month_hour"] - 1], KWH if line["imbalance_kwh"] > 0 else EXCESS_KWH
    kwh, price = kwh or row[at], row[at + 1] if price is None else price
    row[at : at + 3] = kwh, price, kwh * price + extra
    return price


def test_with_the_hours_terms_every_price_is_checked(tmp_path_factory, tmp_path, stated, lines):
    own = own_month(tmp_path_factory, [PLANT], terms=True)
    done = own.run("reconcile", own.statement(PLANT), "--subject", PLANT)
    assert_clean(done)
    assert "Every price was checked in full" in done.stdout
    hours, line = deepcopy(stated), lines("up_floor")[0]
    restate(hours, line, price=hours[line["month_hour"] - 1][KWH + 1] + 1)
    done = own.run("reconcile", write_csv(tmp_path, official(hours)), "--subject", PLANT)
    assert listed(done) == {line["month_hour"]: ("price", line["imbalance_kwh"])}


def test_without_them_a_right_statement_passes_and_is_told_how_far(without_terms, closed, tmp_path):
    done = without_terms.run(
        "reconcile", closed.statement(PLANT), "--subject", PLANT, "--out", tmp_path / "o.xlsx", "--lang", "en"
    )
    assert_clean(done)
    for paragraphs, words in ((["92", "96"], "floor or ceiling (§92, §96)"), (["98"], "only to be above 0")):
        [bound] = closed.rows(
            """
            select count(distinct hour_id) as hours, sum(abs(amount)) as amount from marts.fct_settlement_lines
            where subject_id = ? and list_contains(?, paragraph)
            """,
            PLANT,
            paragraphs,
        )
        sentence = f"{words}: {bound['hours']}, with {figure(bound['amount'])} tenge"
        assert sentence in done.stdout
        assert sentence not in text_of(sheets(tmp_path / "o.xlsx")["Differences"])


@pytest.mark.parametrize("subject_id", POOL[:3])
@pytest.mark.long
def test_so_do_a_providers_and_its_members_with_several_lines_in_an_hour(tmp_path_factory, subject_id):
    own = own_month(tmp_path_factory, POOL, terms=False)
    assert_clean(own.run("reconcile", own.statement(subject_id), "--subject", subject_id))


def test_without_them_a_wrong_volume_k_limit_or_product_is_still_found(without_terms, stated, lines, tmp_path):
    hours = deepcopy(stated)
    volume, below, at_floor, product, dear = lines("up_floor")[:5]
    above, at_ceiling, free = lines("down_ceiling")[:3]
    helper, unregulated = lines("down_helper", k=1)[0], lines("no_regulation")[0]

    lawful = restate(hours, volume, kwh=volume["imbalance_kwh"] + 10)
    with_k = restate(hours, helper, price=round(helper["own_price"] * Decimal("1.3"), 2))
    restate(hours, below, price=below["price"] - TIYN)
    restate(hours, above, price=above["price"] + TIYN)
    restate(hours, free, price=Decimal(0))
    restate(hours, product, extra=5000)
    for line, price in ((at_floor, 0), (at_ceiling, 0), (dear, 500), (unregulated, 40)):
        restate(hours, line, price=line["price"] + price)
    done = without_terms.run(
        "reconcile", write_csv(tmp_path, official(hours)), "--subject", PLANT, "--all", "--out", tmp_path / "o.xlsx"
    )

    assert done.returncode == 1
    assert listed(done) == {
        volume["month_hour"]: ("volume", 10 * lawful),
        helper["month_hour"]: ("price", helper["imbalance_kwh"] * (with_k - helper["own_price"])),
        below["month_hour"]: ("price", -TIYN * below["imbalance_kwh"]),
        above["month_hour"]: ("price", TIYN * above["imbalance_kwh"]),
        free["month_hour"]: ("price", -free["amount"]),
        product["month_hour"]: ("amount", 5000),
    }
    assert f"which we can only bound, ours is {figure(volume['imbalance_kwh'])} kWh at {lawful:.2f}" in done.stdout
    assert "the least that the rules allow is" in done.stdout
    assert "the most that the rules allow is" in done.stdout
    assert len(body(sheets(tmp_path / "o.xlsx")["Расхождения"])) == 6


@pytest.mark.long
def test_a_known_line_beside_an_estimate_is_a_bound_too(tmp_path):
    """In a down hour the grid's 100 kWh of excess get the base price, 20 (§88), and its supply's at most 14."""
    tables = {
        "subjects": ["subject_id,bin,name,region,kind", "grid,060140000053,Grid,abai,grid"],
        "objects": [
            "object_id,subject_id,region,technology,account",
            "a,grid,abai,losses,main",
            "b,grid,abai,load,supply",
        ],
        "schedules": [TABLES["schedules"][0], *(f"{name},{hour},0,1000" for name in "ab" for hour in HOURS)],
        "meter_readings": [TABLES["schedules"][0], *(f"{name},{hour},0,900" for name in "ab" for hour in HOURS)],
        "base_prices": TABLES["base_prices"],
        "market_hours": ["zone,date,hour,direction", *(f"north_south,{hour},down" for hour in HOURS)],
    }
    (tmp_path / "inputs").mkdir()
    for name, table in tables.items():
        (tmp_path / "inputs" / f"{name}.csv").write_text("\n".join(table), encoding="utf-8")
    place = ("--month", "2026-09", "--home", tmp_path / "home")
    assert tengerim("settle", tmp_path / "inputs", *place).returncode == 0
    amounts = [3402, 3400, 2001, 2000, *[3000] * 716]
    hours = [
        [at, None, None, None, 200, round(Decimal(amount) / 200, 2), amount] for at, amount in enumerate(amounts, 1)
    ]
    done = tengerim("reconcile", write_csv(tmp_path, [["Ч", *SYMBOLS], *hours]), "--subject", "grid", *place)
    assert listed(done) == {1: ("price", -2), 4: ("price", 1400)}
    assert f"718, with {figure(1400 + 1 + 716 * 1000)}.00 tenge" in done.stdout
    assert "only their sum could be checked: 718." in done.stdout


@pytest.mark.long
def test_the_month_so_far_is_compared_up_to_its_last_day(tmp_path_factory, stated, tmp_path):
    own = own_month(tmp_path_factory, [PLANT], terms=True, through=date(2026, 9, 10))
    for statement, later in ((stated, 480), (stated[:240], 0)):
        done = own.run("reconcile", write_csv(tmp_path, official(statement)), "--subject", PLANT)
        assert_clean(done)
        assert re.search(rf"partial and ends on 2026-09-10\. .*not checked: {later}\.", done.stdout)


@pytest.mark.long
def test_part_of_a_market_is_refused(tmp_path, stated):
    """The zone is 200 kWh short in each hour, but without the plant the subjects are 300 short."""
    rest = {name: [row for row in TABLES[name] if not row.startswith("unit,")] for name in TABLES}
    place = ("--month", "2026-09", "--home", tmp_path / "home")
    tengerim("settle", write_tiny_market(tmp_path / "inputs", **rest), *place)
    done = tengerim("reconcile", write_csv(tmp_path, official(stated)), "--subject", "factory", *place)
    assert (done.returncode, done.stdout) == (1, "")
    assert "is not the whole market" in done.stderr
    assert "market_hours" in done.stderr


@pytest.mark.parametrize(("moved", "status"), [("0", 0), ("0.00001", 1)])
def test_the_registrys_pairs_add_up_to_the_own_net(tmp_path_factory, closed, tmp_path, moved, status):
    own = own_month(tmp_path_factory, [PLANT], terms=True)
    [subject] = closed.rows("select name, bin from marts.dim_subjects where subject_id = ?", PLANT)
    book = openpyxl.load_workbook(closed.folder / "registry_2026-09.xlsx")
    row = next(row for row in book.active if subject["bin"] in [cell.value for cell in row])
    row[5].value = Decimal(str(row[5].value)) + Decimal(moved)
    book.save(tmp_path / "registry.xlsx")
    done = own.run("reconcile", tmp_path / "registry.xlsx", "--subject", subject["name"])
    assert (done.returncode, f"Figures that differ: {status}." in done.stdout) == (status, True)


@pytest.mark.parametrize(
    ("sheets_kept", "words"), [(slice(None), "another volume for"), (slice(1), "share of the reading of")]
)
@pytest.mark.long
def test_the_member_behind_a_difference_is_named(tmp_path_factory, tmp_path, sheets_kept, words):
    """The provider's own readings of one member are 5% higher on one day."""
    own = own_month(tmp_path_factory, POOL, terms=True)
    inputs = shutil.copytree(own.home.parent / "input", tmp_path / "input")
    owned = [
        line.split(",")[0] for line in (inputs / "objects.csv").read_text("utf-8").splitlines() if ",S0014," in line
    ]
    lines = [line.split(",") for line in (inputs / "meter_readings.csv").read_text().splitlines()]
    for line in lines:
        if line[0] in owned and line[1] == "2026-09-03":
            line[3:5] = (f"{Decimal(kwh) * Decimal('1.05'):.3f}" for kwh in line[3:5])
    (inputs / "meter_readings.csv").write_text("\n".join(map(",".join, lines)))
    book = openpyxl.load_workbook(own.statement(POOL[0]))
    for name in set(book.sheetnames) - set(book.sheetnames[sheets_kept]):
        del book[name]
    book.save(tmp_path / "statement.xlsx")
    mine = replace(own, home=tmp_path / "home")
    mine.run("settle", inputs)
    [said] = (
        line
        for line in mine.run("reconcile", tmp_path / "statement.xlsx", "--subject", POOL[0]).stdout.splitlines()
        if words in line
    )
    assert "(S0014). Hours: 24." in said
