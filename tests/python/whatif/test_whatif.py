"""`whatif` on the market that support/small_market.py works out."""

import csv
import re
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

from support.small_market import IMBALANCES, small_market, write_tables
from support.tiny_market import HOURS, write_tiny_own_month
from support.warehouses import AUGUST, SEPTEMBER, Warehouse
from tengerim.core.errors import TengerimError
from tengerim.core.sql import connect
from tengerim.engine.session import Session
from tengerim.language.terms import Language
from tengerim.ledger.comparison import Live
from tengerim.ledger.records import declared_columns
from tengerim.presenting.whatif import show_whatif
from tengerim.project import declared_sources
from tengerim.workflows.whatif import edits
from tengerim.workflows.whatif.run import Amount, Scenario, WhatIf
from tengerim.workflows.whatif.saving import save_whatif
from tengerim.workflows.whatif.stored import restore_afresh, stored_month

NETS = "select subject_id, sum(payable - receivable) from marts.fct_monthly_totals group by all"
DEARER = [row | {"price": 21} for row in small_market(AUGUST)["base_prices"]]


def contract(member):
    return {"subject_id": member, "provider_id": "V", "zone": "north_south", "valid_from": ""}


def with_errors_halved(subject):
    """Its plans move half-way to its readings."""
    market = small_market(AUGUST)
    halved = {key: Decimal(kwh) / 2 for key, kwh in IMBALANCES.items() if key[0] == subject}
    moved = small_market(AUGUST, halved)["meter_readings"]
    pairs = zip(moved, market["schedules"], strict=True)
    return {"schedules": [new if new["object_id"] == subject else old for new, old in pairs]}


def change(name, value):
    return [{"parameter": name, "value": value, "valid_from": ""}]


def test_every_option_at_once_equals_a_full_settlement_of_the_edited_inputs(warehouse_at, tmp_path):
    """From the version of a closed month, whose prices it does not keep."""
    warehouse = warehouse_at("closed")
    (warehouse.home.root / "draft.duckdb").unlink()
    files = {path: path.stat().st_mtime_ns for path in warehouse.home.root.rglob("*") if path != warehouse.home.log}
    prices = write_tables({"base_prices": DEARER}, tmp_path / "new") / "base_prices.csv"
    options = ["--set", "up_floor_factor=1.9", "--join", "B=V", "--leave", "M", "--error", "A=0.5", "--with", prices]
    done = warehouse.run("whatif", AUGUST, *options, "--format", "csv", "--out", tmp_path / "out.xlsx", "--lang", "en")
    assert {
        path: path.stat().st_mtime_ns for path in warehouse.home.root.rglob("*") if path != warehouse.home.log
    } == files

    edited = small_market(AUGUST) | {
        **with_errors_halved("A"),
        "base_prices": DEARER,
        "provider_contracts": [contract("B")],
        "rule_changes": change("up_floor_factor", "1.9"),
    }
    afresh = Warehouse(tmp_path / "afresh")
    afresh.run("settle", AUGUST, afresh.folder(edited))
    before, after = dict(warehouse.rows(NETS)), dict(afresh.rows(NETS, "draft.duckdb"))
    assert [row[:4] for row in csv.reader(done.stdout.splitlines())] == [
        ["subject_id", "before", "after", "difference"],
        *(
            [name, *(f"{tenge:.2f}" for tenge in (old, new, new - old))]
            for name in sorted(before | after)
            for old, new in [(before.get(name, 0), after.get(name, 0))]
        ),
    ]
    # M is alone now, 60 kWh short at the floor of 1.9 × 21.
    assert after["M"] == 2394
    workbook = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    assert workbook.sheet_names == [
        *("The loss on imbalances", "The balancing market", "With pools' bills shared out"),
        *("Buying or selling the changed p", "In all"),
    ]
    assert ["M", "Firm M", 0, 2394, 2394] in workbook.get_sheet_by_index(1).to_python()


@pytest.mark.long
def test_what_a_changed_file_is_warned_about_or_leaves_out_is_said(warehouse_at, tmp_path):
    tables = {
        "subjects": [
            row | {"bin": f"{number:012}"} for number, row in enumerate(small_market(AUGUST)["subjects"], 900)
        ],
        "adjustments": [{"month": AUGUST, "subject_id": "A", "amount": 5, "reason": "Meter"}],
    }
    files = [f"--with={write_tables(tables, tmp_path / 'new') / name}.csv" for name in tables]
    said = warehouse_at("settled").run("whatif", AUGUST, *files).stderr
    assert re.search(r"With the changes: \d+ × bin_check_digit", said)
    assert "adjustments changes debts and no bill" in said


@pytest.mark.long
@pytest.mark.parametrize(("term", "is_estimate"), [("", True), ("30.00", False)])
def test_an_own_month_without_its_terms_is_called_an_estimate(tmp_path, term, is_estimate):
    hours = ["zone,date,hour,direction,cost_share_price", *(f"north_south,{hour},up,{term}" for hour in HOURS)]
    warehouse = Warehouse(tmp_path / "home")
    warehouse.run("load", SEPTEMBER, write_tiny_own_month(tmp_path / "inputs", market_hours=hours))
    # The factory is short in each of 720 up hours.
    assert ("Lines affected: 720." in warehouse.run("whatif", SEPTEMBER).stdout) == is_estimate
    assert ("are estimates" in warehouse.run("whatif", SEPTEMBER, "--format", "csv").stderr) == is_estimate


@pytest.fixture
def edit(warehouse_at, tmp_path):
    """Applies a scenario to August's inputs, and gives their database."""
    stored = stored_month(Session(warehouse_at("settled").home), AUGUST)
    with connect(tmp_path / "draft.duckdb") as connection:
        restore_afresh(connection, stored)

        def edited(**changes):
            edits.apply_scenario(connection, stored, Scenario(**changes))
            return connection

        yield edited


@pytest.mark.parametrize(
    ("changes", "tables"),
    [
        ({"parameters": {"vat_rate": "0,12"}}, {"rule_changes": change("vat_rate", "0.12")}),
        ({"joins": {"A": "V"}}, {"provider_contracts": [contract("M"), contract("A")]}),
        ({"leaves": ["M"]}, {"provider_contracts": None}),
        ({"errors": {"A": 0.5}}, with_errors_halved("A")),
    ],
)
@pytest.mark.long
def test_each_option_alone_edits_the_inputs_as_a_person_would(edit, sandbox, tmp_path, changes, tables):
    by_hand = {name: rows for name, rows in (small_market(AUGUST) | tables).items() if rows}
    expected = sandbox.load(write_tables(by_hand, tmp_path / "by hand"), AUGUST).connection
    found = edit(**changes)
    for _, table in declared_sources("_sources.yml"):
        name, columns = f"raw.{table['name']}", declared_columns(table)
        ours, theirs = (
            each.execute(f"{Live(each, {}).select(name, columns)} order by all").fetchall()
            for each in (found, expected)
        )
        assert ours == theirs, name


def test_a_moved_plan_that_would_be_negative_counts_the_other_way(edit):
    """A plans to take 1,000 kWh in hour 1 and takes 1,100. Twelve times that gap is a plan to give out 100."""
    query = "select generation_kwh, consumption_kwh from raw.schedules where object_id = 'A' and hour = 1"
    assert edit(errors={"A": 12}).execute(f"{query} and date = '2026-08-01'").fetchall() == [(100, 0)]


def test_a_delivered_bid_is_no_error(edit):
    query = "select generation_kwh from raw.schedules where object_id = 'G' and date = '2026-08-01' and hour in (1, 24)"
    assert edit(errors={"G": 0}).execute(f"{query} order by hour").fetchall() == [(1000,), (11_000,)]


@pytest.mark.long
def test_a_perfect_forecast_saves_the_loss_and_buys_the_energy_in_its_plan(warehouse_at):
    """A's loss is 100 × (32 − 20) + 100 × (20 − 10) + 300 × (6.67 − 20) = −1,799. It plans 300 kWh more, at 20."""
    warehouse = warehouse_at("settled")
    lines = warehouse.run("whatif", AUGUST, "--error", "A=0", "--format", "csv").stdout.splitlines()
    assert lines[:2] == [
        "subject_id,before,after,difference,loss_before,loss_after",
        "A,4201.00,0.00,-4201.00,-1799.00,0.00",
    ]
    shown = warehouse.run("whatif", AUGUST, "--error", "A=0").stdout
    parts = shown.split("\n\n")
    assert parts[1].startswith("The loss on imbalances")
    assert re.search(r"Firm A +0\.00 +6 000\.00", shown.partition("changed plan")[2])
    assert re.search(r"Firm A .* 1 799\.00", shown.partition("In all\n")[2])


@pytest.mark.long
def test_a_range_of_months_is_added_up(tmp_path):
    warehouse = Warehouse(tmp_path / "home")
    for month in (AUGUST, SEPTEMBER):
        warehouse.run("load", month, write_tables(small_market(month), tmp_path / str(month)))
    assert (
        "\nA,8402.00,0.00,"
        in warehouse.run("whatif", AUGUST, "--to", SEPTEMBER, "--error", "A=0", "--format", "csv").stdout
    )


@pytest.mark.long
def test_a_candidate_is_alone_before_and_in_the_pool_after(warehouse_at, tmp_path):
    """N has an excess of 40 kWh in hour 6, which cancels the pool's shortage. Alone it helps, at 20."""
    market = small_market(AUGUST, {("C", 6): -40})
    own = {
        name: [
            {key: "N" if value == "C" else value for key, value in row.items()}
            for row in market[name]
            if "C" in row.values()
        ]
        for name in ("subjects", "objects", "schedules", "meter_readings")
    }
    own["subjects"][0]["bin"] = "050140000041"
    options = ["--add", write_tables(own, tmp_path / "candidate"), "--join", "N=V", "--format", "csv"]
    found = {
        row[0]: row[1:3]
        for row in csv.reader(warehouse_at("settled").run("whatif", AUGUST, *options).stdout.splitlines())
    }
    assert (found["N"], found["V"]) == (["-800.00", "0.00"], ["1040.00", "0.00"])


def test_hours_filled_from_a_monthly_reading_are_scaled_too(edit):
    connection = edit()
    connection.execute("""
        delete from raw.meter_readings where object_id = 'C' and date = '2026-08-02' and hour = 1;
        insert into raw.monthly_readings (object_id, month, generation_kwh, consumption_kwh)
        values ('C', '2026-08-01', 0, 744100);
        insert into raw.load_profiles (region, date, hour, weight) values ('astana', '2026-08-02', 1, 1)
    """)
    query = "select sum(consumption_kwh) from raw.schedules where object_id = 'C'"
    assert edit(errors={"C": 0.5}).execute(query).fetchall() == [(744050,)]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            {"parameters": {"vat": 1}},
            "--set vat=1, column parameter: vat is no rule parameter. The nearest is vat_rate",
        ),
        ({"parameters": {"vat_rate": "0.12345"}}, "at most 4 decimals"),
        ({"errors": {"A": "NaN"}}, "A=NaN is refused"),
        ({"errors": {"SO": 1}}, "SO has no object"),
        ({"joins": {"A": "VV"}}, "VV is not a subject of this month. The nearest id is V."),
        ({"joins": {"M": "A"}, "leaves": ["M"]}, "M cannot both join"),
        ({"leaves": ["A"]}, "A has no provider"),
        ({"files": ["tariffs.csv"]}, "tariffs.csv: no such file"),
    ],
)
def test_a_change_that_makes_no_sense_is_refused(edit, changes, said):
    with pytest.raises(TengerimError) as refused:
        edit(**changes)
    assert said in str(refused.value)


@pytest.mark.long
def test_a_pool_that_the_order_forbids_and_a_month_that_is_not_there_are_refused(warehouse_at):
    warehouse = warehouse_at("settled")
    assert "--join A=SO, column provider_id: SO is a grid" in warehouse.refusal("whatif", AUGUST, "--join", "A=SO")
    assert "2026-09 has no draft or published version" in warehouse.refusal("whatif", SEPTEMBER)
    assert warehouse.attempt("whatif", AUGUST, "--set", "vat_rate").returncode == 2


def result_of(*amounts):
    rows = [
        Amount(market, name, f"<b>{name}", *map(Decimal, (old, new, new - old))) for market, name, old, new in amounts
    ]
    return WhatIf(AUGUST, 1, Scenario(errors={"A": 2}), rows, ["bids"])


def test_only_the_markets_that_move_are_shown_with_who_gains_and_loses(capsys):
    moves = [("A", 10, 13), ("B", 5, 4), ("C", 1, 1)]
    same = [(market, *move) for market in ("balancing", "pool_shares", "vat") for move in moves]
    show_whatif(result_of(*same, ("capacity", "G", -9, -7), ("wholesale", "G", 1, 1)))
    said = capsys.readouterr().out
    assert [line for line in said.splitlines() if line.startswith(("The ", "With", "VAT", "Subjects", "Held"))] == [
        "Held fixed: bids.",
        "The balancing market",
        "Subjects that gain: 1, by 1 in all. Subjects that lose: 1, by 3 in all.",
        "The capacity market",
        "Subjects that gain: 0, by 0 in all. Subjects that lose: 1, by 2 in all.",
    ]
    assert "<b>C" not in said


def test_the_page_draws_each_difference_to_scale_and_keeps_names_as_text(tmp_path):
    save_whatif(result_of(("balancing", "A", 0, 4), ("balancing", "B", 1, 0)), tmp_path / "page.html", Language.EN)
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert 'class="gain" x="37.50%" y="10%" width="12.50%"' in page
    assert 'class="loss" x="50%" y="10%" width="50.00%"' in page
    assert "<b>" not in page
