import pytest

from support.checkouts import Checkout
from tengerim.engine import plans, staging
from tengerim.engine._idle import emptied
from tengerim.engine._release import changed_files
from tengerim.home import Home


@pytest.fixture
def project(tmp_path, monkeypatch):
    staging.stage_project(tmp_path / "project")
    monkeypatch.setattr(staging, "PROJECT_DIR", tmp_path / "project")
    return tmp_path / "project"


def test_the_shipped_project_needs_no_dbt_and_writes_no_plan_into_the_home(tmp_path, monkeypatch):
    monkeypatch.setattr(plans._dbt, "start", None)
    nodes = plans.plan_for(Home(tmp_path), ["balancing"])
    assert plans._current().reasons == []
    assert {"fct_settlement_lines", "fct_capacity_producers"} <= {node.name for node in nodes}
    assert "fct_offset_registry" not in {node.name for node in nodes}
    assert list(tmp_path.iterdir()) == []


def test_the_released_files_are_listed_as_they_are():
    assert changed_files() == [], "Run `make generated`."


@pytest.mark.parametrize(
    "changed", ["macros/common/faults.sql", "models/team/new.sql", "tests/x.sql", "snapshots/y.sql", "packages.yml"]
)
def test_any_changed_or_new_file_needs_a_new_plan_and_is_not_the_releases(project, tmp_path, changed):
    before, changed_before = plans.plan_path(Home(tmp_path)), changed_files()
    (project / changed).parent.mkdir(exist_ok=True)
    with (project / changed).open("a", encoding="utf-8") as file:
        file.write(" ")
    assert plans.plan_path(Home(tmp_path)) != before
    assert set(changed_files()) == {changed, *changed_before}


def test_a_market_without_inputs_is_spared_only_in_the_releases_own_project(compiled_project, project):
    def spared(domains):
        nodes = compiled_project.nodes
        return {node.domain for node, given in zip(emptied(nodes, domains), nodes, strict=True) if node != given}

    assert spared(["balancing"]) == {"single_buyer", "capacity"}
    assert spared(["balancing", "capacity"]) == {"single_buyer"}
    (project / "models/marts/capacity/fct_teams_own.sql").write_text("select 1 as always", encoding="utf-8")
    assert spared(["balancing"]) == set()


def test_windows_line_endings_change_nothing(project, tmp_path):
    before = plans.plan_path(Home(tmp_path))
    model = project / "models/marts/balancing/dim_subjects.sql"
    model.write_bytes(model.read_bytes().replace(b"\n", b"\r\n"))
    assert plans.plan_path(Home(tmp_path)) == before


@pytest.mark.long
def test_a_project_that_does_not_compile_gives_dbts_reason(tmp_path, tiny_folder):
    checkout = Checkout(tmp_path, {"macros/broken.sql": "{% macro broken( %}"})
    done = checkout.attempt("settle", tiny_folder, "--month", "2026-09")
    assert done.returncode == 1
    assert "dbt could not compile the project" in done.stderr
    assert "close tag for macro" in done.stderr
    assert "Traceback" not in done.stderr
