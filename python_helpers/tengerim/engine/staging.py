"""The part of the dbt project that a run needs, as a copy for dbt to compile.

dbt parses every file it can see, so unit tests and unused domains are left behind. An installed package is never
written to.
"""

import json
from collections.abc import Collection
from pathlib import Path

from tengerim.home import DATABASE_NAME
from tengerim.project import PROJECT_DIR, read_yaml

# Where a domain's folder sits under each top-level one.
_DOMAIN_FOLDERS = ("models/*/{}", "macros/{}", "seeds/{}", "tests/{}")


def project_files(domains: Collection[str]) -> list[Path]:
    files = [PROJECT_DIR / "dbt_project.yml"]
    for domain in ("common", *domains):
        for pattern in _DOMAIN_FOLDERS:
            for path in PROJECT_DIR.glob(f"{pattern.format(domain)}/**/*"):
                if path.is_file() and not {"unit_tests", "__pycache__"} & set(path.relative_to(PROJECT_DIR).parts):
                    files.append(path)
    return sorted(files)


def stage_project(folder: Path, domains: Collection[str]) -> None:
    """dbt has to run with this folder as its working directory."""
    for path in project_files(domains):
        copy = folder / path.relative_to(PROJECT_DIR)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(_content(path))
    profile = {"target": "draft", "outputs": {"draft": {"type": "duckdb", "path": DATABASE_NAME}}}
    (folder / "profiles.yml").write_text(json.dumps({"tengerim": profile}), encoding="utf-8")


def _content(path: Path) -> bytes:
    """To compile, dbt needs only the sources' names. Their columns and the marts' are slow to parse."""
    if path.name in ("_sources.yml", "_ledger.yml"):
        sources = [
            {"name": each["name"], "schema": each["schema"], "tables": [{"name": t["name"]} for t in each["tables"]]}
            for each in read_yaml(path)["sources"]
        ]
        return json.dumps({"sources": sources}).encode()
    if path.suffix == ".yml" and path.is_relative_to(PROJECT_DIR / "models" / "marts"):
        return json.dumps({"models": [_with_one_column(model) for model in read_yaml(path)["models"]]}).encode()
    return path.read_bytes()


def _with_one_column(model: dict[str, list[object]]) -> dict[str, list[object]]:
    """dbt refuses a contract with no column at all. `contracts.create_mart` enforces the whole one."""
    return model | {"columns": model["columns"][:1]}
