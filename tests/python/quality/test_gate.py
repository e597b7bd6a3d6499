"""Each check of the gate passes an honest month and catches planted data."""

import json

import pytest

from support.command import run_module
from support.compiled import gate_checks
from support.paths import reference_month
from support.warehouses import AUGUST, SEPTEMBER
from tengerim.core.errors import TengerimError
from tengerim.core.sql import connect
from tengerim.ledger.restoring import view_marts
from tengerim.quality.checks import Category, Check, Expectation, Status, between
from tengerim.quality.judging import run_checks

CHECKS = gate_checks("balancing")
RULE_MODELS = {"int_rules__overrides", "dim_rule_parameters"}
FIRST_HOUR = "day(operating_date) = 1 and hour = 1"
LINE = f"subject_id = 'A' and {FIRST_HOUR}"
IN_MWH = """
    update marts.fct_imbalances set fact_consumption_kwh = fact_consumption_kwh * 1000;
    update marts.fct_actual_balance set actual_kwh = actual_kwh * 1000 where section = 'consumption'
"""
PLANTED = {
    "every_zone_hour_is_settled": f"delete from marts.fct_zone_hours where {FIRST_HOUR}",
    "every_day_has_24_hours": "delete from marts.fct_zone_hours where day(operating_date) = 30",
    "every_scheduled_subject_is_settled": "delete from marts.fct_imbalances where subject_id = 'C'",
    "every_billed_subject_is_named": "update marts.dim_subjects set bin = null where subject_id = 'A'",
    "most_hours_are_metered": "update marts.fct_imbalances set is_estimated = hour > 11",
    "rows_are_in_the_month": f"update marts.fct_settlement_lines set operating_date = '2026-10-01' where {LINE}",
    "prices_are_not_negative": f"update marts.fct_settlement_lines set price = -0.01 where {LINE}",
    "base_prices_are_per_kwh": f"update marts.fct_zone_hours set base_price = 20000 where {FIRST_HOUR}",
    "energy_fits_the_country": f"update marts.fct_imbalances set fact_consumption_kwh = 100000001 where {LINE}",
    "prices_are_usual": f"update marts.fct_settlement_lines set price = 1000.01 where {LINE}",
    "market_energy_is_steady": IN_MWH,
    "base_price_is_steady": "update marts.fct_zone_hours set base_price = 0.2",
    "subject_energy_is_steady": "update marts.fct_imbalances set fact_consumption_kwh = 0 where subject_id = 'C'",
    "turnover_is_steady": "update marts.fct_monthly_totals set payable = payable * 10",
    "subject_count_is_steady": "delete from marts.dim_subjects where subject_id < 'M'",
}
PLANTED_FOR_DBT = {
    "lines_add_up_to_imbalances": "update marts.fct_imbalances set fact_kwh = 7 where subject_id = 'C' and hour = 2",
    "one_rule_prices_each_line": f"update marts.fct_settlement_lines set paragraph = null where {LINE}",
    "every_line_has_its_amount": f"update marts.fct_settlement_lines set price = price + 0.01 where {LINE}",
    "hours_balance": f"update marts.fct_zone_hours set surplus = surplus + 0.01 where {FIRST_HOUR}",
    "totals_equal_their_lines": "update marts.fct_monthly_totals set payable = payable + 0.01",
    "invoices_equal_totals": "update marts.fct_invoices set vat = vat + 0.01",
    "centre_month_adds_up": "update marts.fct_centre_months set income = income + 0.01",
    "inputs_are_not_refused": "insert into refusals.int_balancing__price_refusals (cause) values ('planted')",
    "corrections_keep_other_lines": """
        insert into ledger.closed_lines by name
        select subject_id, zone, account, operating_date, hour, line_type, imbalance_kwh, amount + 0.01 as amount
        from marts.fct_settlement_lines where subject_id = 'B'
    """,
}


@pytest.fixture(scope="module")
def september(stages, tmp_path_factory):
    """An honest draft, with the previous month beside it as the gate has it."""
    warehouse = stages.copy("next settled", tmp_path_factory.mktemp("gate"))
    with connect(warehouse.home.root / "draft.duckdb") as connection:
        view_marts(connection, warehouse.ledger().version(AUGUST), "previous")
        yield connection


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.name)
def test_a_check_catches_planted_data(september, check):
    september.execute(f"begin; {PLANTED[check.name]}")
    try:
        [result] = run_checks(september, [check])
    finally:
        september.execute("rollback")
    assert result.status is (Status.FAILED if check.blocks else Status.WARNED)
    assert check.expect.column in result.offending_rows[0]


def test_a_price_of_zero_is_not_negative(september):
    september.execute("begin; update marts.fct_settlement_lines set price = 0")
    try:
        found = {result.name: result.status for result in run_checks(september, CHECKS)}
    finally:
        september.execute("rollback")
    assert found["prices_are_not_negative"] is Status.PASSED


def test_every_data_test_blocks_and_prints_its_rows(warehouse_at):
    warehouse = warehouse_at("settled")
    warehouse.change_draft(";".join([*PLANTED_FOR_DBT.values(), PLANTED["every_day_has_24_hours"]]))
    warehouse.seal(AUGUST)
    said = warehouse.refusal("publish", AUGUST)
    for name in (*PLANTED_FOR_DBT, "every_day_has_24_hours"):
        assert f"Check {name} failed" in said
    assert "subject_id=C, zone=north_south, account=main, operating_date=2026-08-01, hour=2" in said
    assert "and 21 more" in said
    assert "operating_date=2026-08-30, hours_settled=0" in said
    assert not warehouse.home.ledger.exists()
    assert not warehouse.home.published.exists()


def test_results_are_stored_and_drift_is_skipped_without_a_previous_month(warehouse_at):
    found = warehouse_at("next published").rows(
        "select month(month), category = 'drift', list(distinct status) from audit.checks"
        " where blocks group by all order by all"
    )
    assert found == [(8, False, ["passed"]), (8, True, ["skipped"]), (9, False, ["passed"]), (9, True, ["passed"])]


def test_accepting_drift_waives_drift_alone(warehouse_at):
    warehouse = warehouse_at("next settled")
    warehouse.change_draft(IN_MWH)
    warehouse.seal(SEPTEMBER)
    assert "--accept-drift" in warehouse.refusal("publish", SEPTEMBER)
    assert warehouse.attempt("publish", SEPTEMBER, "--accept-drift", " ").returncode == 2
    warehouse.change_draft("update marts.fct_zone_hours set base_price = base_price * 1000")
    warehouse.seal(SEPTEMBER)
    assert "base_prices_are_per_kwh failed" in warehouse.refusal("publish", SEPTEMBER, "--accept-drift", "Why not")

    warehouse.change_draft("update marts.fct_zone_hours set base_price = 20")
    warehouse.seal(SEPTEMBER)
    done = warehouse.run("publish", SEPTEMBER, "--accept-drift", "Новый завод")
    assert "Check subject_energy_is_steady warned" in done.stderr
    [(name, reason, rows)] = warehouse.rows(
        "select name, accepted_because, offending_rows from audit.checks where status = 'accepted'"
    )
    assert (name, reason) == ("market_energy_is_steady", "Новый завод")
    assert json.loads(rows)[0]["ratio"] > 5


@pytest.mark.parametrize(
    ("query", "expected", "cause"),
    [
        ("select 1.5 as amount", between("amount", 0), "DECIMAL"),
        ("select null::decimal(18, 2) as amount", between("amount", 0), "DECIMAL"),
        ("select -1 as amount, 1 as amount", between("amount", 0), "2 columns named amount"),
        ("select -1 as total where false", between("amount", 0), "0 columns named amount"),
        ("select amount from nowhere", between("amount", 0), "nowhere"),
        ("select 1 as amount", between("amount", high="gate_typo"), "gate_typo"),
        ("select 1 as amount", between("amount", 5, 0.2), "min_value"),
        ("select 1 as amount", Expectation("ExpectMiracles", "amount"), "ExpectMiracles"),
    ],
)
def test_a_check_that_cannot_be_judged_is_an_error_with_its_name(september, query, expected, cause):
    with pytest.raises(TengerimError, match=f"(?s)Check money could not be run: .*{cause}"):
        run_checks(september, [Check("money", Category.RANGE, "", query, expected)])


@pytest.mark.parametrize(
    ("start", "status"), [("2026-09-01", Status.FAILED), ("2026-09-02", Status.PASSED)], ids=["first day", "later"]
)
def test_a_bound_follows_the_rule_change_of_the_first_day(september, compiled_project, start, status):
    [check] = [check for check in CHECKS if check.name == "base_prices_are_per_kwh"]
    september.execute(
        "begin; insert into raw.rule_changes (parameter, value, valid_from)"
        f" values ('gate_highest_given_price', 19.99, '{start}')"
    )
    try:
        compiled_project.run(september, compiled_project.domains(), ["model"], RULE_MODELS)
        [result] = run_checks(september, [check])
    finally:
        september.execute("rollback")
    assert result.status is status


@pytest.mark.parametrize("name", ["worked-month", "real-month"])
@pytest.mark.long
def test_the_reference_months_pass(sandbox, name):
    folder = reference_month(name)
    month = (folder / "input" / "centre_months.csv").read_text(encoding="utf-8").splitlines()[1][:7]
    results = run_checks(sandbox.load(folder / "input", month).build().connection, CHECKS)
    assert [result.name for result in results if result.status is Status.FAILED] == []


PROGRAM = """
import sys
import tengerim.cli, tengerim.presenting.ledger
assert "great_expectations" not in sys.modules
from tengerim.quality.checks import Category, Check, between
from tengerim.quality.judging import run_checks
from tengerim.core.sql import connect

def refuse_network(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo"):
        print("network", arguments)
        raise OSError

sys.addaudithook(refuse_network)
[result] = run_checks(connect(), [Check("one", Category.RANGE, "", "select 1 as n", between("n", 2))])
print(result.status)
"""


@pytest.mark.long
def test_great_expectations_loads_only_to_check_and_touches_no_network_or_user_folder(tmp_path):
    user = tmp_path / "user"
    user.mkdir()
    (tmp_path / "program.py").write_text(PROGRAM, encoding="utf-8")
    folders = dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP"), str(user))
    done = run_module("program", cwd=user, env={**folders, "PYTHONPATH": str(tmp_path), "GX_ANALYTICS_ENABLED": "true"})
    assert (done.stdout, done.stderr) == ("failed\n", "")
    assert list(user.iterdir()) == []
