"""What the demo lacks, worked out on paper: withheld corrections, adjustments, withdrawals and overpaid debts."""

from datetime import date, datetime

import pytest

from support.reporting import empty_database

MAY, JUNE, JULY, AUGUST = (date(2026, month, 1) for month in range(5, 9))


@pytest.fixture
def database(views):
    with empty_database(views) as connection:
        yield connection


def fill(database, table, columns, *rows):
    marks = ", ".join("?" * len(rows[0]))
    database.executemany(f"insert into {table} ({columns}) values ({marks})", rows)


def on(day):
    return datetime.fromisoformat(f"2026-09-{day:02}")


def found(database, query):
    return database.execute(f"{query} order by all").fetchall()


def test_corrections_and_adjustments_count_once_by_either_month(database):
    """P shares its production. It earned 100 when May closed, then 70, and at last owed 20. A was dropped."""
    versions = [(MAY, 1, on(1), False), (MAY, 2, on(2), True), (MAY, 3, on(3), True)]
    fill(database, "audit.versions", "month, version, published_at, is_correction", *versions)
    totals = [(MAY, 1, "P", -100), (MAY, 2, "P", -70), (MAY, 3, "P", 20), (MAY, 1, "A", 5)]
    fill(database, "marts.fct_version_totals", "month, version, subject_id, net", *totals)
    booked = [(MAY, 2, "A", -5, JUNE), (MAY, 3, "P", 20, JULY)]
    fill(database, "marts.fct_corrections", "month, version, subject_id, amount, booked_month", *booked)
    amounts = [(MAY, "P", "balancing", 20), (MAY, "P", "capacity", -9)]
    fill(database, "marts.fct_market_amounts", "month, subject_id, market, amount", *amounts)
    fill(database, "marts.fct_dues", "month, subject_id, due", (MAY, "P", 20))
    adjustments = [(JUNE, "P", -3, MAY), (JUNE, "P", 1, None)]
    fill(database, "marts.fct_adjustments", "month, subject_id, amount, for_month", *adjustments)
    assert found(database, "from reporting.money") == [
        (MAY, MAY, "A", "balancing", "settlement", 5, 0, 5),
        (MAY, MAY, "P", "balancing", "correction", 30, -30, 0),
        (MAY, MAY, "P", "balancing", "settlement", -100, 100, 0),
        (MAY, MAY, "P", "capacity", "settlement", -9, 0, -9),
        (MAY, JUNE, "A", "balancing", "correction", -5, 0, -5),
        (MAY, JUNE, "P", "balancing", "adjustment", -3, 0, -3),
        (MAY, JULY, "P", "balancing", "correction", 90, -70, 20),
        (JUNE, JUNE, "P", "balancing", "adjustment", 1, 0, 1),
    ]


def test_nothing_is_known_of_a_month_between_its_withdrawal_and_its_next_version(database):
    versions = [(MAY, 1, on(1), None), (MAY, 2, on(2), on(3)), (MAY, 3, on(4), None), (MAY, 4, on(5), None)]
    fill(database, "audit.versions", "month, version, published_at, withdrawn_at", *versions)
    totals = [(MAY, version, "A", net) for version, net in enumerate((10, 12, 15, 15), 1)]
    fill(database, "marts.fct_version_totals", "month, version, subject_id, net", *totals)
    assert found(database, "select known_at, event, accrued_change from reporting.bill_changes") == [
        (on(1), "first", 10),
        (on(2), "revision", 2),
        (on(3), "withdrawal", -12),
        (on(4), "first", 15),
    ]


def test_each_state_of_a_month(database):
    fill(
        database,
        "audit.versions",
        "month, version, is_latest, is_correction, closed_at, withdrawn_at",
        *[(MAY, 1, False, False, on(1), None), (MAY, 2, True, True, None, None), (JUNE, 1, True, False, on(2), None)],
        *[(JULY, 1, False, False, None, on(3)), (JULY, 2, True, False, None, None)],
        (AUGUST, 1, False, False, None, on(4)),
    )
    fill(database, "marts.dim_months", "month", [MAY], [JUNE], [JULY], [date(2026, 9, 1)])
    assert found(database, "select month, state, version, closed_at, withdrawn_at from reporting.months") == [
        (MAY, "corrected", 2, on(1), None),
        (JUNE, "closed", 1, on(2), None),
        (JULY, "published", 2, None, None),
        (AUGUST, "withdrawn", 1, None, on(4)),
        (date(2026, 9, 1), "draft", None, None, None),
    ]


def test_a_debt_is_overdue_only_while_some_of_it_is_unpaid(database):
    debts = [(MAY, "A", 0, 2, 3), (MAY, "B", 4, 0, 3), (JUNE, "B", 7, 0, 0)]
    fill(database, "marts.fct_current_debts", "month, debtor_id, unpaid, overpaid, days_overdue", *debts)
    assert found(database, "select booked_month, debtor_id, unpaid, overpaid, is_overdue from reporting.debts") == [
        (MAY, "A", 0, 2, False),
        (MAY, "B", 4, 0, True),
        (JUNE, "B", 7, 0, False),
    ]


def test_a_change_in_the_loss_is_split_into_four_effects(database):
    """May lost 100 on 1,000 kWh, with 50 in error, of which 20 adverse. June has twice the energy, three times the
    error and 40 adverse kWh. At May's rates that is 200, 300 and 200, and June's real loss is 260.
    """
    columns = "month, subject_id, energy_kwh, error_kwh, adverse_kwh, caused_loss"
    rates = "loss_per_energy_kwh, loss_per_error_kwh, loss_per_adverse_kwh"
    months = [(MAY, "A", 1000, 50, 20, 100, "0.1", 2, 5), (JUNE, "A", 2000, 150, 40, 260, None, None, None)]
    fill(database, "marts.fct_loss_drivers", f"{columns}, {rates}", *months, (JULY, "A", 9, 9, 9, 300, 1, 1, 1))
    assert found(database, "from reporting.loss_changes") == [
        (JUNE, "A", 100, 100, 100, -100, 60, 260),
        (JULY, "A", 260, 0, 0, 0, 40, 300),
    ]
