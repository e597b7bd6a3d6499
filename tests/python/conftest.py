import os

import pytest
from filelock import FileLock
from hypothesis import settings

from support.command import run_module
from support.compiled import CompiledProject
from support.sandbox import Sandbox
from support.tiny_market import write_tiny_market
from support.warehouses import shared_stages
from tengerim.engine import runner

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def compiled_project(request):
    """Compiled by dbt once, and again only when a project file changes."""
    return CompiledProject(request.config.cache.mkdir("compiled_project"))


@pytest.fixture(scope="session")
def new_sandbox(compiled_project, tmp_path_factory):
    """Makes sandboxes, for fixtures that outlive one test."""
    return lambda: Sandbox(compiled_project, tmp_path_factory.mktemp("sandbox"))


@pytest.fixture
def sandbox(new_sandbox):
    made = new_sandbox()
    yield made
    made.connection.close()


@pytest.fixture
def fast_dbt(compiled_project, monkeypatch):
    """Commands run in this process execute the compiled models without starting dbt."""
    monkeypatch.setattr(runner, "invoke", compiled_project.invoke)


@pytest.fixture(scope="session")
def demo_home(tmp_path_factory):
    """The warehouse of one real `tengerim demo`, shared by all workers. Copy it before changing it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    home, output = shared / "demo үлгі home", shared / "demo_output.txt"
    with FileLock(shared / "demo.lock"):
        if not output.exists():
            done = run_module("tengerim", "demo", "--home", home)
            output.write_text(done.stdout if done.returncode == 0 else f"FAILED\n{done.stderr}", encoding="utf-8")
    assert not output.read_text(encoding="utf-8").startswith("FAILED"), output.read_text(encoding="utf-8")
    return home


@pytest.fixture
def tiny_folder(tmp_path):
    return write_tiny_market(tmp_path / "inputs")


@pytest.fixture(scope="session")
def stages(tmp_path_factory, compiled_project):
    return shared_stages(tmp_path_factory, compiled_project)


@pytest.fixture
def warehouse_at(stages, tmp_path, fast_dbt):
    """Gives a copy of the small market's warehouse at one of `support.warehouses.STAGES`."""
    return lambda stage: stages.copy(stage, tmp_path)
