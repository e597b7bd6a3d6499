import shutil

import pytest

from tengerim.engine import plans, staging
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.project import PROJECT_DIR

DOMAINS = ["balancing"]


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path)


def test_a_kept_plan_is_used_without_dbt(home, monkeypatch):
    plan = plans.plan_for(home, DOMAINS)
    monkeypatch.setattr(plans.subprocess, "Popen", None)
    assert plans.plan_for(home, DOMAINS) == plan
    assert {node.domain for node in plan} == {"common", "balancing"}


@pytest.mark.parametrize("changed", ["macros/common/domains.sql", "models/marts/balancing/dim_subjects.sql"])
def test_a_changed_project_file_needs_a_new_plan(home, tmp_path, monkeypatch, changed):
    for path in staging.project_files(DOMAINS):
        (tmp_path / path.relative_to(PROJECT_DIR)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, tmp_path / path.relative_to(PROJECT_DIR))
    before = plans.plan_path(home, DOMAINS)
    for module in (plans, staging):
        monkeypatch.setattr(module, "PROJECT_DIR", tmp_path)
    assert plans.plan_path(home, DOMAINS) == before
    with (tmp_path / changed).open("a", encoding="utf-8") as file:
        file.write(" ")
    assert plans.plan_path(home, DOMAINS) != before


def test_a_project_that_does_not_compile_gives_dbts_reason(home):
    with pytest.raises(TengerimError, match=r"(?s)dbt could not compile.*depends on a node named"):
        plans.plan_for(home, ["registry"])


def test_a_schedulers_dbt_settings_do_not_reach_the_plan(home, tmp_path, monkeypatch):
    plan = plans.plan_for(home, DOMAINS)
    monkeypatch.setattr(Home, "cache", tmp_path)
    monkeypatch.setenv("DBT_TARGET", "production")
    monkeypatch.setenv("DBT_EMPTY", "1")
    assert plans.plan_for(home, DOMAINS) == plan
