"""Copies the part of the dbt project that a run needs into the home folder.

dbt parses every file it can see, so unit tests and unused domains are left behind. An installed package is never
written to.
"""

import json
from collections.abc import Collection, Iterator
from pathlib import Path

from tengerim.project import PROJECT_DIR, read_yaml

# Where a domain's folder sits under each top-level one.
_DOMAIN_FOLDERS = ("models/*/{}", "macros/{}", "seeds/{}", "tests/{}")
# While DuckDB runs one model, dbt prepares the next.
_THREADS = 2


def stage_project(folder: Path, domains: Collection[str], database: Path) -> None:
    wanted = {path.relative_to(PROJECT_DIR): _content(path) for path in _project_files(domains)}
    wanted[Path("profiles.yml")] = _profile(database)
    wanted[Path("macros/materializations.sql")] = Path(__file__).with_name("materializations.sql").read_bytes()
    for top in ("models", "macros", "seeds", "tests"):
        for path in (folder / top).rglob("*"):
            if path.is_file() and path.relative_to(folder) not in wanted:
                path.unlink()
    for name, content in wanted.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _content(path: Path) -> bytes:
    """Of the sources, dbt needs only their names; their columns are there for the reader and the docs."""
    if path.name not in ("_sources.yml", "_ledger.yml"):
        return path.read_bytes()
    sources = [
        {"name": source["name"], "schema": source["schema"], "tables": [{"name": t["name"]} for t in source["tables"]]}
        for source in read_yaml(path)["sources"]
    ]
    return json.dumps({"sources": sources}).encode()


def _profile(database: Path) -> bytes:
    # dbt renders a profile as a template, so the user's path goes in as a quoted string.
    path = "{{ " + json.dumps(str(database), ensure_ascii=False) + " }}"
    output = {"type": "duckdb", "path": path, "threads": _THREADS}
    return json.dumps({"tengerim": {"target": "draft", "outputs": {"draft": output}}}).encode()


def _project_files(domains: Collection[str]) -> Iterator[Path]:
    yield PROJECT_DIR / "dbt_project.yml"
    for domain in ("common", *domains):
        for pattern in _DOMAIN_FOLDERS:
            for path in PROJECT_DIR.glob(f"{pattern.format(domain)}/**/*"):
                if path.is_file() and not {"unit_tests", "__pycache__"} & set(path.relative_to(PROJECT_DIR).parts):
                    yield path
