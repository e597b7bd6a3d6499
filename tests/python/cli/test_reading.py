"""`query` and `explain` on a draft."""

import json
from decimal import Decimal

import pytest

from support.command import tengerim
from support.tiny_market import write_tiny_market


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder, home = write_tiny_market(tmp_path_factory.mktemp("inputs")), tmp_path_factory.mktemp("home")
    assert tengerim("settle", folder, "--month", "2026-09", "--home", home).returncode == 0
    return home


def query(home, sql, *options):
    return tengerim("query", sql, "--draft", "--home", home, *options)


AWKWARD = (
    "select 12345678901234567.80 as amount, 0.00000001 as tiny, '[red]Үлгі, \"x\"' as name, null as gap, true as flag"
)


def test_json_keeps_every_digit(home):
    assert json.loads(query(home, AWKWARD, "--format", "json").stdout, parse_float=Decimal) == [
        {
            "amount": Decimal("12345678901234567.80"),
            "tiny": Decimal("1e-8"),
            "name": '[red]Үлгі, "x"',
            "gap": None,
            "flag": True,
        }
    ]


def test_csv_keeps_every_digit(home):
    assert query(home, AWKWARD, "--format", "csv").stdout.splitlines() == [
        "amount,tiny,name,gap,flag",
        '12345678901234567.80,0.00000001,"[red]Үлгі, ""x""",,true',
    ]


def test_a_table_shows_text_as_it_is(home):
    assert query(home, AWKWARD).stdout.splitlines()[-1].split() == [
        *("12345678901234567.80", "0.00000001", "[red]Үлгі,", '"x"', "true")
    ]


def test_a_long_table_says_that_it_is_cut(home):
    done = query(home, "select hour from fct_settlement_lines")
    assert len(done.stdout.splitlines()) == 1002
    assert "first 1000 rows" in done.stderr


@pytest.mark.parametrize("sql", ["delete from marts.fct_settlement_lines", "select nonsense", " "])
def test_a_query_that_writes_or_is_wrong_fails(home, sql):
    done = query(home, sql)
    assert (done.returncode, done.stdout) == (1, "")
    assert "query" in done.stderr


def test_a_draft_is_not_published_data(home):
    done = tengerim("query", "select 1", "--home", home)
    assert done.returncode == 1
    assert "--draft" in done.stderr


def test_the_home_may_come_from_the_environment(home, monkeypatch):
    monkeypatch.setenv("TENGERIM_HOME", str(home))
    assert tengerim("query", "select count(*) from marts.dim_subjects", "--draft", "--format", "csv").stdout[-2] == "5"


def test_explain_shows_the_paragraph_the_numbers_and_the_result(home):
    done = tengerim("explain", "--subject", "factory", "--date", "2026-09-30", "--hour", "24", "--home", home)
    assert "(order 112 §92)" in done.stdout
    assert "max(3100.00 / 300, 1.3 × 20.00) = 26.00" in done.stdout
    assert "factory pays the centre 7800.00 tenge" in done.stdout


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        (["--subject", "' or 1=1 --", "--month", "2026-09"], 1, "There is no subject"),
        (["--subject", "plant", "--month", "2026-10"], 1, "2026-10 has no settled draft or published version"),
        (["--subject", "plant", "--month", "2026-09", "--published"], 1, "no published version"),
        (["--subject", "plant", "--date", "2026-09-01", "--hour", "25"], 2, "--hour"),
        (["--subject", "plant", "--date", "2026-09-01"], 2, "go together"),
        (["--subject", "centre", "--date", "2026-09-01", "--hour", "1"], 0, "nothing to settle"),
    ],
)
def test_explain_says_what_it_cannot_find(home, options, status, words):
    done = tengerim("explain", *options, "--home", home)
    assert done.returncode == status
    assert words in done.stdout + done.stderr
