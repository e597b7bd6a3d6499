"""The project as dbt's manifest has it. The package comes with its own project's plan; another is kept in the home.

python -m tengerim.engine.plans    makes the package's plan again, after a change to the project
"""

import json
import sys
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from tengerim._wording import tr
from tengerim.console import step
from tengerim.domains import REGISTRY
from tengerim.engine import _dbt
from tengerim.engine._fingerprints import fingerprint
from tengerim.engine._release import changed_files
from tengerim.engine._session import Engine, Plan, session
from tengerim.engine.nodes import Node, with_ancestors
from tengerim.home import Home

_PACKAGED = Path(__file__).with_name("plan.json")
_latest: list[Plan] = []


def plan_for(home: Home, domains: Collection[str]) -> list[Node]:
    """The nodes to build, parents first. Those of a domain without inputs run too, as in dbt, and give empty marts.

    Only the registry, which is formed at closing, is left out unless `domains` names it.
    """
    plan = session().plan = _load(home)
    nodes = plan.nodes
    if REGISTRY.name not in domains:
        registry = {node.name for node in nodes if node.domain == REGISTRY.name and node.kind != "test"}

        def is_wanted(node: Node) -> bool:
            return node.domain != REGISTRY.name or (node.kind == "test" and registry.isdisjoint(node.parents))

        nodes = with_ancestors(nodes, is_wanted)
    if plan.reasons or session().engine is Engine.DBT:
        return list(nodes)
    return [replace(node, selector="") for node in nodes]


@contextmanager
def compiling_ahead(home: Home, domains: Collection[str] = ()) -> Iterator[None]:
    """Have the plan ready for what runs within."""
    _load(home)
    yield


def plan_path(home: Home, domains: Collection[str] = ()) -> Path:
    """Where the home keeps the plan of the project as it is now, for every mix of `domains`."""
    return _kept_in(home, fingerprint().digest)


def _current() -> Plan:
    """The plan that this command last built from."""
    chosen = session()
    chosen.plan = chosen.plan or _load(chosen.home)
    return chosen.plan


def _kept_in(home: Home, digest: str) -> Path:
    return home.cache / f"plan.{digest}.json"


def _load(home: Home | None) -> Plan:
    digest = fingerprint().digest
    if not _latest or _latest[0].digest != digest:
        _latest[:] = [_read(_PACKAGED, digest) or _load_changed(home, digest)]
    return _latest[0]


def _load_changed(home: Home | None, digest: str) -> Plan:
    if home is None:
        with tempfile.TemporaryDirectory() as folder:
            return _compile(Path(folder, _PACKAGED.name), digest)
    path = _kept_in(home, digest)
    if plan := _read(path, digest):
        return plan
    for outdated in home.cache.glob("*.json"):
        outdated.unlink(missing_ok=True)
    return _compile(path, digest)


def _read(path: Path, digest: str) -> Plan | None:
    try:
        stored = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        # A power cut can leave it short.
        return None
    return _parsed(stored) if stored["digest"] == digest else None


def _parsed(stored: dict[str, Any]) -> Plan:
    proof = {"is_proven": not changed_files()}
    return Plan(stored["digest"], [Node(**node | proof) for node in stored["nodes"]], stored["reasons"])


def _compile(path: Path, digest: str) -> Plan:
    path.parent.mkdir(parents=True, exist_ok=True)
    with (
        step(tr("Compiling the dbt project")),
        tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as folder,
    ):
        _dbt.finish(_dbt.start("tengerim.engine.compiling", Path(folder)), tr("dbt could not compile the project:"))
        written = Path(folder, _PACKAGED.name)
        stored = json.loads(written.read_bytes()) | {"digest": digest}
        written.write_text(json.dumps(stored), encoding="utf-8")
        written.replace(path)
    return _parsed(stored)


def _package(path: Path = _PACKAGED) -> None:
    digest = fingerprint().digest
    if not _read(path, digest):
        _compile(path, digest)
    if path == _PACKAGED:
        # Not above, since it reads the plan.
        from tengerim.engine import _blank

        _blank.package()


if __name__ == "__main__":
    _package(*map(Path, sys.argv[1:]))
