"""The manual points only at things that exist."""

import re
import runpy

import pytest

from support.paths import CHECKOUT
from tengerim.cli import app

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def source_text():
    files = [
        path
        for top in ("analyses", "benchmarks", "macros", "models", "python_helpers", "seeds", "tests")
        for path in (CHECKOUT / top).rglob("*")
        if path.suffix in (".csv", ".py", ".sql", ".yml")
    ]
    return "\n".join(f"{path.name}\n{text_of(path)}" for path in files)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_named_models_columns_and_tests_exist(page, source_text):
    names = set(re.findall(r"`(?:\w+\.)?([a-z][a-z0-9]*(?:_+[a-z0-9]+){2,})(?:\.py)?`", text_of(page)))
    assert sorted(name for name in names if name not in source_text) == []


def test_the_mart_reference_is_current():
    reference = runpy.run_path(CHECKOUT / "python_helpers" / "write_mart_reference.py")
    assert text_of(reference["PAGE"]) == reference["mart_reference"](), "Run `make generated`."


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in text_of(PAGES[0])] == []


def test_every_command_is_in_the_reference():
    reference = text_of(CHECKOUT / "docs" / "commands.md")
    names = [command.callback.__name__ for command in app.registered_commands]
    assert [name for name in names if f"`{name}" not in reference] == []
