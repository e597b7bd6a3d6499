"""Each method's result, and the same as a command's JSON."""

import json
import pickle
from decimal import Decimal

import pytest
import typer
from openpyxl import load_workbook

import tengerim
from support.command import tengerim as command
from support.small_market import small_market
from support.warehouses import AUGUST, SEPTEMBER
from tengerim.cli import app
from tengerim.core.results import plain


def test_every_command_is_a_method_and_has_json_unless_it_only_writes_inputs():
    commands = typer.main.get_command(app).commands
    assert {name for name in commands if not hasattr(tengerim.Warehouse, name)} == {
        "app",
        "demo",
        "generate",
        "template",
    }
    refusals = {name: command(name, "--format", "yaml").stderr for name in commands}
    assert [name for name, said in refusals.items() if "'json'" not in said] == ["app", "template"]


@pytest.mark.long
def test_results_are_small_and_hold_nothing_open_and_calls_print_nothing(warehouse_at, tmp_path, capfd):
    home = warehouse_at("objection settled")
    capfd.readouterr()
    warehouse = tengerim.open(home.home.root)
    exported = warehouse.export(AUGUST, tmp_path / "out", subjects="A")
    [statement] = exported.files.written
    results = {
        "export": exported,
        "reconcile": warehouse.reconcile(exported.folder / statement, "A", AUGUST, draft=True, out=tmp_path / "o.xlsx"),
        "diff": warehouse.diff(AUGUST),
        "explain": warehouse.explain("A", day="01.08.2026", hour=1),
        "rules": warehouse.rules(),
        "report": warehouse.report(AUGUST),
        "publish": warehouse.publish(AUGUST),
        "verify": warehouse.verify(AUGUST, version=1),
        "close": warehouse.close(AUGUST, dry_run=True),
        "status": warehouse.status(),
        "withdraw": warehouse.withdraw(AUGUST, "A trial"),
        "load": warehouse.load(home.folder(small_market(SEPTEMBER)), SEPTEMBER),
    }
    assert capfd.readouterr() == ("", "")
    for name, result in results.items():
        assert len(repr(result)) < 400, name
        # A connection cannot be pickled, and a manifest or the project's plan would not fit.
        assert len(pickle.dumps(result)) < 50_000, name
        assert "object at 0x" not in json.dumps(plain(result), allow_nan=False), name
    [moved] = [move for move in results["diff"].moves if move.subject_id == "A"]
    assert moved.change > 0
    assert (results["reconcile"].passed, results["reconcile"].comparison.at_stake) == (False, -moved.change)
    assert results["reconcile"].differences[0]["month_hour"] == 1
    assert (tmp_path / "o.xlsx").is_file()
    assert str(results["explain"]).startswith("A, ")
    assert (results["explain"].version, results["report"].stamp.version) == (None, 1)
    assert {rule.parameter: rule.value for rule in results["rules"].parameters}["agc_cap_factor"] == Decimal("1.3")
    assert (results["verify"].passed, results["verify"].version.number) == (True, 1)
    assert (results["close"].version, results["withdraw"].version) == (2, 2)
    assert repr(results["publish"]).startswith("Publication(version=Version(month=2026-08, number=2), is_new=True")


@pytest.mark.parametrize(
    ("name", "arguments", "status", "keys"),
    [
        ("diff", [], 1, "month from to found moves inputs history marts estimated_lines"),
        ("explain", ["--subject", "A"], 0, "subject_id version explanations"),
        ("rules", [], 0, "month parameters"),
        ("withdraw", ["--reason", "Қате"], 0, "month version is_new stale"),
        ("export", ["--out", "out", "--subject", "A"], 0, "stamp folder documents files"),
        ("export", ["--out", "out", "--subject", "nobody"], 1, "passed error"),
        ("settle", ["nowhere"], 1, "passed error faults"),
        pytest.param("settle", ["inputs"], 0, "month zones centre doubts open_doubts", marks=pytest.mark.long),
        pytest.param("check", ["--out", "out"], 0, "passed checks workbook", marks=pytest.mark.long),
    ],
)
def test_standard_output_is_one_document_in_english(warehouse_at, tmp_path, monkeypatch, name, arguments, status, keys):
    warehouse = warehouse_at("objection settled")
    warehouse.folder(small_market(AUGUST))
    monkeypatch.chdir(tmp_path)
    done = warehouse.attempt(name, AUGUST, *arguments, "--format", "json", "--lang", "ru")
    floats = []
    document = json.loads(done.stdout, parse_float=floats.append)
    # The gate measures plausibility in floats.
    assert name == "check" or floats == []
    assert done.returncode == status
    assert set(keys.split()) <= document.keys()
    assert document.get("error", "").isascii()


def test_a_failed_query_leaves_only_its_error_and_wrong_usage_nothing(warehouse_at):
    warehouse = warehouse_at("published")
    failed = warehouse.attempt("query", None, "select error('no')", "--format", "json")
    assert (failed.returncode, json.loads(failed.stdout)["passed"]) == (1, False)
    assert json.loads(warehouse.run("query", None, "select 1 where false", "--format", "json").stdout) == []
    misused = warehouse.attempt("explain", None, "--subject", "A", "--format", "json")
    assert (misused.returncode, misused.stdout) == (2, "")


@pytest.mark.long
def test_json_leaves_a_workbook_in_the_users_language(warehouse_at, tmp_path):
    options = ["--set", "tolerance_share=0.1", "--out", tmp_path / "a.xlsx", "--format", "json", "--lang", "ru"]
    document = json.loads(warehouse_at("settled").run("whatif", AUGUST, *options).stdout)
    assert Decimal(document["balancing"][0]["before"]).as_tuple().exponent == -2
    assert not any(name.isascii() for name in load_workbook(tmp_path / "a.xlsx").sheetnames)
