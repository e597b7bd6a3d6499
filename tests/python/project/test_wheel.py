"""The wheel, installed into a new environment and used from a folder that has no checkout."""

import os
import subprocess
import sys

import pytest

from support.paths import CHECKOUT
from support.tiny_market import write_tiny_market

pytestmark = pytest.mark.long
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def run(*command, cwd=None):
    # Without stored bytecode, every command would compile dbt and Great Expectations afresh.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", cwd=cwd, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def uv(*arguments):
    return run(sys.executable, "-m", "uv", *arguments)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("жаңа орта")
    uv("build", "--wheel", "--quiet", "--out-dir", folder / "dist", CHECKOUT)
    uv("venv", "--quiet", "--python", sys.executable, folder / "venv")
    [wheel] = (folder / "dist").glob("*.whl")
    uv("pip", "install", "--quiet", "--python", folder / "venv", "--constraint", CHECKOUT / "requirements.lock", wheel)
    return folder / "venv"


def package_files(environment):
    [package] = environment.glob("**/site-packages/tengerim")
    return {path: path.stat().st_mtime for path in package.rglob("*") if path.is_file() and path.suffix != ".pyc"}


def test_tools_for_development_are_not_installed(environment):
    installed = {line.split("==")[0] for line in uv("pip", "freeze", "--python", environment).splitlines()}
    assert "dbt-core" in installed
    assert not installed & {"hypothesis", "mypy", "playwright", "pytest", "ruff", "sqlfluff", "uv"}


def test_a_month_goes_from_inputs_to_documents(environment, tmp_path):
    work = tmp_path / "жұмыс d'орны"
    write_tiny_market(work / "қыркүйек айы")
    before = package_files(environment)

    def tengerim(*arguments):
        return run(environment / SCRIPTS / "tengerim", *arguments, cwd=work)

    tengerim("settle", "қыркүйек айы", "--month", "2026-09")
    for command in (["publish"], ["close"], ["export", "--out", "құжаттар"], ["report"]):
        tengerim(*command, "--month", "2026-09")

    owed = tengerim("query", "select net from marts.fct_net_positions where subject_id = 'factory'", "--format", "csv")
    assert owed.split() == ["net", "5616000.00"]
    assert list((work / "құжаттар").rglob("*.xlsx"))
    assert list((work / "warehouse").rglob("*.html"))
    assert {path.name for path in work.iterdir()} == {"қыркүйек айы", "құжаттар", "warehouse"}
    assert package_files(environment) == before
