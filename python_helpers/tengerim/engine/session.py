"""The state of one command or Python call. It is passed down, so calls in different threads share nothing."""

from collections.abc import Collection
from contextlib import ExitStack
from dataclasses import replace
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import Self
from uuid import uuid4

from tengerim.core.domains import REGISTRY
from tengerim.core.progress import Progress
from tengerim.engine.plan.fingerprints import Fingerprint, take_fingerprint
from tengerim.engine.plan.marts import Marts, declared_marts
from tengerim.engine.plan.nodes import Node, with_ancestors
from tengerim.engine.plan.plans import Plan, load_plan
from tengerim.engine.plan.release import changed_files
from tengerim.home.folders import Home
from tengerim.language.messages import tr


class Engine(StrEnum):
    AUTO = "auto"
    DBT = "dbt"


class Session:
    """The project is read once, so a call's plan, seal and manifest all name the same files."""

    def __init__(self, home: Home, progress: Progress | None = None, engine: Engine = Engine.AUTO) -> None:
        self.home, self.progress, self.engine = home, progress or Progress(), engine
        self._cleanup = ExitStack()
        self._has_said_why = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def at(self, home: Home) -> "Session":
        """The same call's session in another home."""
        return Session(home, self.progress, self.engine)

    @cached_property
    def fingerprint(self) -> Fingerprint:
        return take_fingerprint()

    @cached_property
    def plan(self) -> Plan:
        return load_plan(self.fingerprint, self.home, self.progress)

    @cached_property
    def marts(self) -> Marts:
        return declared_marts(self.plan.nodes)

    @property
    def has_own_models(self) -> bool:
        """Whether the project differs from the release in more than seeds. Then it may read anything, from anywhere."""
        is_seed = (name.startswith("seeds/") and name.endswith(".csv") for name in changed_files(self.fingerprint))
        return not all(is_seed) or bool(self.plan.reasons)

    def nodes(self, domains: Collection[str]) -> list[Node]:
        """The nodes to build, parents first. Those of a domain without inputs run too, and give empty marts.

        Only the registry, which is formed at closing, is left out unless `domains` names it.
        """
        nodes = self.plan.nodes if REGISTRY.name in domains else _without_registry(self.plan.nodes)
        if self.plan.reasons and not self._has_said_why:
            self._has_said_why = True
            who, what = self.plan.reasons[0]
            self.progress.note(
                tr("Running dbt itself, which is slower, because {who} uses {what}.", who=who, what=what)
            )
        if self.plan.reasons or self.engine is Engine.DBT:
            return list(nodes)
        return [replace(node, selector="") for node in nodes]

    def private_folder(self) -> Path:
        """A new folder that lasts until the session ends, and needs no writer's lock."""
        folder = self._workspace / uuid4().hex[:8]
        folder.mkdir()
        return folder

    @cached_property
    def _workspace(self) -> Path:
        return self._cleanup.enter_context(self.home.workspace())


def _without_registry(nodes: list[Node]) -> list[Node]:
    registry = {node.name for node in nodes if node.domain == REGISTRY.name and node.kind != "test"}

    def is_wanted(node: Node) -> bool:
        return node.domain != REGISTRY.name or (node.kind == "test" and registry.isdisjoint(node.parents))

    return with_ancestors(nodes, is_wanted)
