"""The registry's models from inputs to marts, and its checks on bad data."""

from decimal import Decimal

import pytest

from tengerim.workflows.close import _registry_nodes

PAIRS = """
    select debtor_id, creditor_id, amount, set_off_amount, is_repeat, is_relaxed, in_region
    from marts.fct_offset_registry
"""
SUMMARY = "select * exclude (month) from marts.fct_registry_months"
UNPAID = "delete from raw.payments"
UNPAID_CODE = "registry_without_payments"


def failing_checks(closed):
    results = closed.project.run(closed.connection, ["registry"], ["test"])
    of_closing = {node.name for node in _registry_nodes(closed.project.nodes, ())}
    return {result.node.name for result in results if result.status != "pass"} & of_closing


def pairs(closed):
    return closed.connection.execute(PAIRS).fetchall()


def test_matching_nets_make_two_pairs(close):
    closed = close()
    assert pairs(closed) == [("A", "X", 10, 0, False, False, True), ("B", "Y", 7, 0, False, False, False)]
    assert closed.rows(SUMMARY) == [
        {
            "party_count": 4,
            "pair_count": 2,
            "pair_lower_bound": 2,
            "proved_minimal": True,
            "amount": 17,
            "set_off_amount": 0,
            "set_offs_raised": False,
            "relaxed_amount": 0,
            "in_region_amount": 10,
            "in_region_ceiling": 10,
        }
    ]
    assert failing_checks(closed) == set()
    assert closed.rows("from intermediate.int_registry__closing_warnings") == []


def test_an_unpaid_debt_is_set_off_and_stays_owed_until_a_payment_says_otherwise(close):
    closed = close(UNPAID)
    assert ("A", "Y", 7, 2, True, False, True) in pairs(closed)
    assert closed.scalar("select set_off_amount from marts.fct_registry_months") == 2
    assert closed.scalar("select unpaid from marts.fct_unpaid_debts") == 2
    assert failing_checks(closed) == set()


def test_a_repeat_that_cannot_be_avoided_says_so(close):
    # A has now been paired with both creditors, so all its 10 must repeat. Only B's money is free.
    closed = close("insert into raw.earlier_registries values ('2026-06-01', 'A', 'X', 1, 'earlier.csv', 2)")
    assert pairs(closed) == [("A", "X", 10, 0, True, True, True), ("B", "Y", 7, 0, False, False, False)]
    assert closed.scalar("select relaxed_amount from marts.fct_registry_months") == 10


def test_billions_keep_their_tiyn(close):
    closed = close("update marts.fct_monthly_totals set payable = 9007199254742.93 where subject_id = 'A'")
    assert closed.scalar("select sum(amount) from marts.fct_offset_registry where debtor_id = 'A'") == Decimal(
        "9007199254740.93"
    )
    assert failing_checks(closed) == set()


def test_a_month_with_nothing_to_pay_has_an_empty_registry(close):
    closed = close("update marts.fct_monthly_totals set payable = receivable")
    assert pairs(closed) == []
    assert closed.rows("select party_count, proved_minimal from marts.fct_registry_months") == [
        {"party_count": 0, "proved_minimal": True}
    ]
    assert failing_checks(closed) == set()


def payment(month, debtor, creditor, paid_on, amount):
    return (
        f"insert into raw.payments values ('{month}-01', '{debtor}', '{creditor}', '{paid_on}', {amount}, 'p.csv', 9)"
    )


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (payment("2026-08", "A", "Y", "2026-09-25", 2), ["payment_without_debt"]),
        (payment("2026-07", "Y", "A", "2026-09-25", 2), ["payment_fits_another_month"]),
        ("update raw.payments set paid_on = '2027-03-31'", ["payment_dated_late"]),
        ("update raw.payments set paid_on = '2027-04-01'", ["payment_in_the_future", UNPAID_CODE]),
        (payment("2026-08", "Y", "A", "2026-09-25", 0.01), ["debt_overpaid"]),
        ("update raw.payments set paid_on = '2026-08-31'", ["payment_before_registry", UNPAID_CODE]),
        ("update raw.payments set paid_on = '2026-09-01'", []),
        ("update raw.payments set paid_on = '2026-10-30'", []),
        ("update raw.payments set paid_on = '2026-10-31'", ["payment_dated_late"]),
        (
            "insert into ledger.recorded_payments values ('2026-08-01', '2026-08-01', 'Y', 'A', '2026-09-25', 1)",
            ["payment_restated"],
        ),
        ("insert into ledger.recorded_payments values ('2026-08-01', '2026-08-01', 'Y', 'A', '2026-09-25', 2)", []),
        (UNPAID, [UNPAID_CODE]),
    ],
)
def test_doubtful_payments_are_warned_about(close, change, expected):
    warnings = close(change).rows("from intermediate.int_registry__closing_warnings")
    assert [warning["code"] for warning in warnings] == expected
    assert all("2026-08" in warning["message"] for warning in warnings)


@pytest.mark.parametrize(
    ("row", "causes"),
    [
        ("'2026-07-01', 'A', 'A', 1", ["A is both the debtor and the creditor"]),
        ("'2026-08-01', 'Y', 'A', 2.01", ["in it Y pays A 2.00, not 2.01"]),
        ("'2026-08-01', 'A', 'Y', 2", ["in it A pays Y nothing, not 2.00"]),
        ("'2026-08-01', 'Y', 'A', 2", []),
    ],
)
def test_an_earlier_registry_that_cannot_be_true_is_refused(close, row, causes):
    closed = close(f"insert into raw.earlier_registries values ({row}, 'earlier.csv', 4)")
    faults = closed.rows("from refusals.int_registry__refusals")
    assert [(fault["source_file"], fault["source_row"]) for fault in faults] == [("earlier.csv", 4)] * len(causes)
    assert all(cause in fault["cause"] for cause, fault in zip(causes, faults, strict=True))


@pytest.mark.parametrize(
    ("damage", "check"),
    [
        ("update marts.fct_offset_registry set amount = 6.99 where amount = 7", "registry_clears_every_net"),
        ("delete from marts.fct_net_positions where subject_id = 'B'", "registry_clears_every_net"),
        (
            "insert into marts.fct_offset_registry from marts.fct_offset_registry limit 1",
            "registry_pairs_are_distinct_and_positive",
        ),
        ("update marts.fct_offset_registry set amount = null", "registry_pairs_are_distinct_and_positive"),
        ("update marts.fct_registry_months set pair_count = party_count", "registry_is_within_its_bounds"),
        ("update marts.fct_registry_months set pair_lower_bound = 4", "registry_is_within_its_bounds"),
        ("update marts.fct_registry_months set in_region_ceiling = 1", "registry_is_within_its_bounds"),
        (
            "update marts.fct_offset_registry set set_off_amount = 0",
            "registry_serves_unpaid_debts_first",
        ),
        ("update marts.fct_net_positions set net = 0.01 where net = 0", "net_positions_follow_the_totals"),
        ("delete from marts.fct_monthly_totals where subject_id = 'B'", "net_positions_follow_the_totals"),
        ("insert into ledger.published_corrections values ('A', 0.01, '2026-10-01')", "money_is_conserved"),
        ("insert into marts.fct_adjustments (subject_id, amount) values ('A', 0.01)", "money_is_conserved"),
        ("insert into ledger.closed_positions (month, subject_id) values ('2026-08-01', 'A')", "money_is_conserved"),
        ("update marts.dim_subjects set production_sharing = true where subject_id = 'X'", "money_is_conserved"),
    ],
)
def test_each_check_fails_on_a_damaged_mart(close, damage, check):
    assert check in failing_checks(close(UNPAID).execute(damage))


def test_a_net_that_its_statement_does_not_lead_to_fails_the_build(close):
    closed = close().execute("update marts.fct_net_positions set net = net + 0.01 where subject_id = 'A'")
    closed.build(names={"fct_registry_bridge"})
    unexplained = closed.rows("select subject_id, unexplained from marts.fct_registry_bridge where unexplained != 0")
    assert unexplained == [{"subject_id": "A", "unexplained": Decimal("0.01")}]
    assert "statements_lead_to_the_registry" in failing_checks(closed)


def test_a_payment_to_oneself_fails_the_build(close):
    closed = close(payment("2026-08", "A", "A", "2026-09-25", 1))
    assert failing_checks(closed) == {"registry_inputs_are_not_refused"}
