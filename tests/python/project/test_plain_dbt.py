"""The checkout as a scheduler runs it: `tengerim load`, then plain dbt. This is where the dbt unit tests run."""

import json
from itertools import permutations

import pytest

from support.command import run_module, tengerim
from support.paths import CHECKOUT
from tengerim.engine.contracts import mart_contracts
from tengerim.generate import make_market, write_market
from tengerim.months import Month
from tengerim.sql import connect, literal, rows, scalar, table_names


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    write_market(make_market(Month(2026, 10), 30, 2), folder)
    return folder


@pytest.fixture(scope="module")
def home(folder, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    assert tengerim("load", folder, "--month", "2026-10", "--home", home).returncode == 0
    return home


def dbt(home, *arguments):
    paths = {"TENGERIM_HOME": str(home), "DBT_TARGET_PATH": str(home / "target"), "DBT_LOG_PATH": str(home / "logs")}
    done = run_module(
        "dbt.cli.main", *arguments, "--quiet", "--log-level-file=none", "--warn-error", cwd=CHECKOUT, env=paths
    )
    assert done.returncode == 0, done.stdout + done.stderr


def artifact(home, name):
    return json.loads((home / "target" / f"{name}.json").read_bytes())


@pytest.fixture(scope="module")
def build(home):
    dbt(home, "build")
    return artifact(home, "run_results")["results"], artifact(home, "manifest")


def test_every_model_data_test_and_unit_test_passes(build):
    results, manifest = build
    passed = {result["unique_id"] for result in results if result["status"] in ("pass", "success")}
    expected = {name for name in [*manifest["nodes"], *manifest["unit_tests"]] if not name.startswith("analysis.")}
    assert manifest["unit_tests"]
    assert passed == expected


def test_the_operating_amount_is_solved_inside_dbt(home, build):
    with connect(home / "draft.duckdb", read_only=True) as connection:
        solved = "select is_solved and abs(income_gap) <= allowed_gap and operating_amount != planned_income"
        assert scalar(connection, f"{solved} from marts.fct_centre_months")


def test_every_mart_has_a_contract_a_month_and_stored_descriptions(home, build):
    marts = [
        node for node in build[1]["nodes"].values() if node["resource_type"] == "model" and node["schema"] == "marts"
    ]
    assert all(mart["contract"]["enforced"] and mart["columns"]["month"]["data_type"] == "date" for mart in marts)
    with connect(home / "draft.duckdb", read_only=True) as connection:
        assert table_names(connection, "marts") == sorted(mart["name"] for _, mart in mart_contracts())
        faulty = "schema_name = 'marts' and (coalesce(comment, '') = '' or data_type in ('DOUBLE', 'FLOAT'))"
        assert rows(connection, f"select table_name, column_name from duckdb_columns() where {faulty}") == []


def test_settle_builds_the_same_seeds_and_marts_as_dbt(folder, home, build, tmp_path):
    assert tengerim("settle", folder, "--month", "2026-10", "--home", tmp_path).returncode == 0
    with connect(tmp_path / "draft.duckdb", read_only=True) as connection:
        connection.execute(f"attach {literal(home / 'draft.duckdb')} as plain (read_only)")
        tables = [f"marts.{mart['name']}" for domain, mart in mart_contracts() if domain != "registry"]
        for table in tables + [f"rules.{name}" for name in table_names(connection, "rules")]:
            assert rows(connection, f"describe {table}") == rows(connection, f"describe plain.{table}"), table
            for one, other in permutations([table, f"plain.{table}"]):
                assert rows(connection, f"from {one} except all from {other} limit 1") == [], table
        comments = "select count(comment) from duckdb_columns() where schema_name = 'marts' group by database_name"
        [ours, theirs] = connection.execute(comments).fetchall()
        assert ours == theirs


def test_what_dbt_built_can_be_published(home, build):
    done = tengerim("publish", "--month", "2026-10", "--home", home)
    assert done.returncode == 0, done.stderr


def test_docs_are_generated(home, build):
    dbt(home, "docs", "generate", "--no-compile")
    assert "model.tengerim.fct_settlement_lines" in artifact(home, "catalog")["nodes"]
