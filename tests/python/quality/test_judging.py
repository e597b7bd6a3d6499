"""Great Expectations in a process of its own."""

import re
import subprocess
import sys
from itertools import repeat

import pytest

from tengerim.domains import DOMAINS
from tengerim.quality import _judging, gate
from tengerim.quality.checks import Category, Check, Expectation, between, not_null
from tengerim.sql import connect

FIGURES = [0, -1, None, 3, 2]


@pytest.fixture
def positions_of(monkeypatch):
    with monkeypatch.context() as as_if_not_imported:
        as_if_not_imported.delitem(sys.modules, "great_expectations", raising=False)
        _judging.start_ahead()
    yield lambda expected, values=FIGURES: _judging.offending_positions(
        Check("planted", Category.RANGE, "", "", expected), values
    )
    _judging._stop()


def test_the_other_process_finds_the_offending_rows_for_each_kind_of_check_in_the_suite(positions_of):
    cases = [
        (between("figure", 0, 2), FIGURES, [1, 3]),
        (between("figure", low=0.5), [0.5, 0.49, float("inf"), float("-inf")], [1, 3]),
        (between("figure", 0, 2), [None, None], []),
        (not_null("figure"), FIGURES, [2]),
        (not_null("figure"), ["", None, "None", "nan"], [1]),
        (not_null("figure"), [None, None], [0, 1]),
    ]
    suite = gate._checks([domain.name for domain in DOMAINS])
    assert {expected.kind for expected, *_ in cases} == {check.expect.kind for check in suite}
    for expected, values, positions in cases:
        assert positions_of(expected, values) == positions
    assert _judging._workers, "It failed, and this process did the work."


@pytest.mark.long
def test_a_kind_of_check_that_the_other_process_left_out_is_judged_in_this_one(positions_of):
    assert positions_of(Expectation("ExpectColumnValuesToBeInSet", "figure", {"value_set": [0, 3]})) == [1, 4]
    assert not _judging._workers


@pytest.mark.parametrize(("order", "shown"), [("", range(3, 13)), ("order by n desc", range(20, 10, -1))])
def test_the_rows_shown_do_not_depend_on_the_order_in_which_they_were_stored(order, shown):
    scrambled = f"select step * 8 % 21 as n from range(21) as steps (step) {order}"
    with connect() as connection:
        [result] = gate.run_suite(connection, [Check("few", Category.RANGE, "", scrambled, between("n", 0, 2))])
    assert (result.offending_count, [row["n"] for row in result.offending_rows]) == (18, list(shown))


def test_a_missing_value_is_shown_after_the_others():
    query = "from (values (null, -1), ('b', -2), (null, -3), ('a', -4)) as found (subject_id, n)"
    with connect() as connection:
        [result] = gate.run_suite(connection, [Check("signs", Category.RANGE, "", query, between("n", low=0))])
    assert [row["n"] for row in result.offending_rows] == [-4, -2, -3, -1]


def test_the_other_process_imports_no_statistics_charts_spark_files_arrow_or_duckdb():
    command = [sys.executable, "-v", "-m", _judging.__name__]
    said = subprocess.run(command, input="", capture_output=True, encoding="utf-8", check=False).stderr
    imported = re.findall(r"^import '([\w.]+)'", said, re.MULTILINE)
    assert "great_expectations" in imported
    unused = re.compile(r"^(altair\.|scipy\.stats\.|pyarrow|duckdb)|\.path\.spark")
    assert list(filter(unused.search, imported)) == []


def test_an_interrupted_gate_does_not_wait_for_the_remaining_checks():
    remaining = repeat(None, 10**8)
    with pytest.raises(KeyboardInterrupt), gate._judged_meanwhile(remaining):
        raise KeyboardInterrupt
    assert next(remaining, "all were judged") is None
