"""Each data test of the balancing marts fails on a planted fault."""

import pytest

from support.tiny_market import write_tiny_market

FIRST = "operating_date = '2026-09-01' and hour = 1"
LINE = f"{FIRST} and subject_id = 'factory'"
LINES, HOURS, CENTRE = "marts.fct_settlement_lines", "marts.fct_zone_hours", "marts.fct_centre_months"
SHARE = "insert into marts.fct_pool_shares (imbalance_kwh, pool_price_amount, shared_saving_amount) values"
GENERIC = ("unique_key_", "relationships_")

FAULTS = [
    ("lines_add_up_to_imbalances", f"delete from {LINES} where {LINE}"),
    ("lines_add_up_to_imbalances", f"update marts.fct_imbalances set fact_kwh = null where {LINE}"),
    (
        "lines_add_up_to_imbalances",
        f"update marts.fct_imbalances set pooled_kwh = 300, pool_subject_id = 'plant' where {LINE};"
        f"delete from {LINES} where {LINE}",
    ),
    ("one_rule_prices_each_line", f"update {LINES} set paragraph = null where {LINE}"),
    ("every_line_has_its_amount", f"update {LINES} set amount = null where {LINE}"),
    ("every_line_has_its_amount", f"update {LINES} set price = null where {LINE}"),
    ("every_line_has_its_amount", f"update {LINES} set price = price + 0.01 where {LINE}"),
    ("hours_balance", f"update {LINES} set amount = amount + 0.01 where {LINE}"),
    ("hours_balance", f"delete from {HOURS} where {FIRST}"),
    ("hours_balance", f"update {HOURS} set surplus = surplus - 1.51, rounding_amount = 1.51 where {FIRST}"),
    ("hours_balance", f"update {HOURS} set surplus = surplus - 0.01, unallocated_amount = 0.01 where {FIRST}"),
    (
        "totals_equal_their_lines",
        "update marts.fct_monthly_totals set payable = payable + 1, receivable = receivable + 1",
    ),
    ("totals_equal_their_lines", "delete from marts.fct_monthly_totals where subject_id = 'plant'"),
    ("totals_equal_their_lines", f"update {LINES} set is_price_estimated = true where {LINE}"),
    ("pool_shares_add_up", f"update {LINES} set account = 'pool' where {LINE}"),
    ("pool_shares_add_up", f"{SHARE} (0, 0.01, 0)"),
    ("pool_shares_add_up", f"{SHARE} (0, 0, 0.01)"),
    ("pool_shares_add_up", f"{SHARE} (0, 0, null)"),
    ("invoices_equal_totals", "delete from marts.fct_invoices where subject_id = 'plant'"),
    ("invoices_equal_totals", "update marts.fct_invoices set vat = vat + 0.01"),
    ("centre_month_adds_up", f"update {CENTRE} set income = income + 0.01"),
    ("centre_month_adds_up", f"update {CENTRE} set planned_income = planned_income + 13.01"),
    ("centre_month_adds_up", f"update {HOURS} set surplus = surplus + 0.01 where {FIRST}"),
    ("centre_month_adds_up", f"update {CENTRE} set carried_surplus = carried_surplus - 4, income = income + 4"),
    ("centre_month_adds_up", f"delete from {CENTRE}"),
    ("costs_add_up", "update marts.fct_imbalance_costs set own_price_amount = own_price_amount + 0.01"),
    ("costs_add_up", "update marts.fct_object_costs set loss = loss + 0.01 where object_id = 'shop'"),
    ("inputs_are_not_refused", "insert into refusals.int_balancing__price_refusals (cause) values ('planted')"),
]


@pytest.fixture(scope="module")
def settled(new_sandbox, tmp_path_factory):
    return new_sandbox().load(write_tiny_market(tmp_path_factory.mktemp("inputs")), "2026-09").build(["balancing"])


def test_a_sound_month_passes(settled):
    assert settled.failing_tests(["balancing"]) == set()


@pytest.mark.parametrize(("check", "fault"), FAULTS)
def test_a_check_fails_on_its_fault(settled, check, fault):
    settled.execute("begin").execute(fault)
    try:
        [result] = settled.project.run(settled.connection, ["balancing"], ["test"], [check])
        assert result.status == "fail"
    finally:
        settled.execute("rollback")


def test_a_line_priced_twice_or_outside_the_month_breaks_its_key(settled):
    settled.execute(f"begin; insert into {LINES} from {LINES} where {LINE}")
    settled.execute(f"update {LINES} set hour_id = 2026100101 where {LINE}")
    failing = settled.failing_tests(["balancing"])
    settled.execute("rollback")
    for test in GENERIC:
        assert any(name.startswith(f"{test}fct_settlement_lines") for name in failing)


@pytest.mark.parametrize(
    ("added", "status"),
    [
        (["'new', 2026090101", "'new', 2026090102", "'new', 2026090201", "null, 2026090101", "'new', null"], "pass"),
        (["'new', 2026090101", "'new', 2026090132"], "pass"),
        (["'new', 2026090124"] * 2, "fail"),
        (["null, 2026090101"] * 2, "fail"),
        (["'new', null"] * 2, "fail"),
    ],
)
def test_an_hourly_key_is_broken_by_a_repeat_and_by_nothing_else(settled, added, status):
    settled.execute(f"begin; insert into marts.fct_object_hours (object_id, hour_id) values ({'), ('.join(added)})")
    key = ["unique_key_fct_object_hours_object_id__hour_id"]
    [result] = settled.project.run(settled.connection, ["balancing"], ["test"], key)
    settled.execute("rollback")
    assert result.status == status


def test_every_check_has_a_planted_fault(compiled_project):
    checks = {node.name for node in compiled_project.nodes if (node.domain, node.kind) == ("balancing", "test")}
    assert {check for check in checks if not check.startswith(GENERIC)} == {check for check, _ in FAULTS}
