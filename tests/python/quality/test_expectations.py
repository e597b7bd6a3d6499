"""How Great Expectations judges a check's rows."""

import pytest

from support.compiled import SETTLED_DOMAINS, gate_checks
from tengerim.core.sql import connect
from tengerim.quality.checks import Category, Check, Expectation, between, not_null
from tengerim.quality.expectations import Judge
from tengerim.quality.judging import run_checks

FIGURES = [0, -1, None, 3, 2]


def positions_of(expected, values):
    return Judge().offending_positions(Check("planted", Category.RANGE, "", "", expected), values)


def test_the_offending_rows_are_found_for_each_kind_of_check_in_the_suite():
    cases = [
        (between("figure", 0, 2), FIGURES, [1, 3]),
        (between("figure", low=0.5), [0.5, 0.49, float("inf"), float("-inf")], [1, 3]),
        (between("figure", 0, 2), [None, None], []),
        (not_null("figure"), FIGURES, [2]),
        (not_null("figure"), ["", None, "None", "nan"], [1]),
        (not_null("figure"), [None, None], [0, 1]),
    ]
    suite = gate_checks("common", *SETTLED_DOMAINS)
    assert {expected.kind for expected, *_ in cases} == {check.expect.kind for check in suite}
    for expected, values, positions in cases:
        assert positions_of(expected, values) == positions


@pytest.mark.parametrize("many_rows", [False, True])
@pytest.mark.parametrize(("value", "status"), [("0 / 0", "failed"), ("1 / 2", "passed"), ("'nan'", "passed")])
def test_a_ratio_that_is_no_number_counts_as_missing(value, status, many_rows):
    check = Check("ratio", Category.RANGE, "", f"select {value} as share", not_null("share"), many_rows=many_rows)
    with connect() as connection:
        assert [result.status for result in run_checks(connection, [check])] == [status]


@pytest.mark.parametrize(("highest_first", "shown"), [(False, range(3, 13)), (True, range(20, 10, -1))])
def test_the_rows_shown_do_not_depend_on_the_order_in_which_they_were_stored(highest_first, shown):
    scrambled = "select step * 8 % 21 as n from range(21) as steps (step)"
    check = Check("few", Category.RANGE, "", scrambled, between("n", 0, 2), highest_first=highest_first)
    with connect() as connection:
        [result] = run_checks(connection, [check])
    assert (result.offending_count, [row["n"] for row in result.offending_rows]) == (18, list(shown))


@pytest.mark.parametrize(
    ("expected", "shown"),
    [
        (between("n", 0, 2), [-1, 3]),
        (between("n", low=0.5), [-1, 0]),
        (between("n", high=1), [2, 3]),
        (not_null("n"), [None]),
        (Expectation("ExpectColumnValuesToBeInSet", "n", {"value_set": [0, 3]}), [-1, 2]),
    ],
)
def test_fetching_fewer_rows_loses_no_offending_one(expected, shown):
    check = Check("many", Category.RANGE, "", "select unnest([0, -1, null, 3, 2]) as n", expected, many_rows=True)
    with connect() as connection:
        [result] = run_checks(connection, [check])
    assert [row["n"] for row in result.offending_rows] == shown


def test_any_check_that_reads_the_previous_month_is_skipped_without_one():
    check = Check("kept", Category.COMPLETENESS, "", "from previous.dim_subjects", not_null("bin"), reads_previous=True)
    with connect() as connection:
        assert [result.status for result in run_checks(connection, [check])] == ["skipped"]


def test_a_missing_value_is_shown_after_the_others():
    query = "from (values (null, -1), ('b', -2), (null, -3), ('a', -4)) as found (subject_id, n)"
    with connect() as connection:
        [result] = run_checks(connection, [Check("signs", Category.RANGE, "", query, between("n", low=0))])
    assert [row["n"] for row in result.offending_rows] == [-4, -2, -3, -1]


def test_any_expectation_of_the_library_can_judge():
    assert positions_of(Expectation("ExpectColumnValuesToBeInSet", "figure", {"value_set": [0, 3]}), FIGURES) == [1, 4]


def test_a_failure_states_the_bounds_that_it_was_judged_by():
    with connect() as connection:
        [result] = run_checks(connection, [Check("few", Category.RANGE, "", "select 3 as n", between("n", 0, 2.5))])
    assert "Allowed in this month: 0 <= n <= 2.5" in str(result)
