"""Great Expectations in a process of its own."""

import re
import subprocess
import sys
from itertools import repeat

import pyarrow
import pytest

from tengerim.quality import _judging, gate
from tengerim.quality.checks import Category, Check, between, not_null
from tengerim.sql import connect


def test_the_other_process_finds_the_offending_rows(monkeypatch):
    monkeypatch.delitem(sys.modules, "great_expectations", raising=False)
    figures = pyarrow.table({"figure": [0, -1, None, 3, 2]})
    _judging.start_ahead()
    try:
        for expectation, positions in [(between("figure", 0, 2), [1, 3]), (not_null("figure"), [2])]:
            check = Check("planted", Category.RANGE, "", "", expectation)
            assert _judging.offending_positions(check, figures) == positions
        assert _judging._workers, "It failed, and this process did the work."
    finally:
        _judging._stop()


@pytest.mark.parametrize(("order", "shown"), [("", range(3, 13)), ("order by n desc", range(20, 10, -1))])
def test_the_rows_shown_do_not_depend_on_the_order_in_which_they_were_stored(order, shown):
    scrambled = f"select step * 8 % 21 as n from range(21) as steps (step) {order}"
    with connect() as connection:
        [result] = gate.run_suite(connection, [Check("few", Category.RANGE, "", scrambled, between("n", 0, 2))])
    assert (result.offending_count, [row["n"] for row in result.offending_rows]) == (18, list(shown))


def test_the_other_process_imports_none_of_the_seldom_used_modules():
    command = [sys.executable, "-v", "-m", _judging.__name__]
    said = subprocess.run(command, input="", capture_output=True, encoding="utf-8", check=False).stderr
    imported = re.findall(r"^import '([\w.]+)'", said, re.MULTILINE)
    assert "great_expectations" in imported
    assert [name for name in imported if name.startswith(_judging._SELDOM_USED)] == []
    assert "duckdb" not in imported


def test_an_interrupted_gate_does_not_wait_for_the_remaining_checks():
    remaining = repeat(None, 10**8)
    with pytest.raises(KeyboardInterrupt), gate._judged_meanwhile(remaining):
        raise KeyboardInterrupt
    assert next(remaining, "all were judged") is None


def test_a_deferred_module_is_imported_when_it_is_first_used(monkeypatch):
    monkeypatch.setitem(sys.modules, "colorsys", _judging._Deferred("colorsys"))
    import colorsys

    assert isinstance(sys.modules["colorsys"], _judging._Deferred)
    assert colorsys.rgb_to_hsv(1, 1, 1) == (0, 0, 1)
    assert not isinstance(sys.modules["colorsys"], _judging._Deferred)
