"""What one command has chosen: the home that keeps its plan, and the engine."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum

from tengerim.engine.nodes import Node
from tengerim.home import Home


class Engine(StrEnum):
    AUTO = "auto"
    DBT = "dbt"


@dataclass(frozen=True)
class Plan:
    """Every node, parents first. With `reasons`, which say who uses what, only dbt can build them."""

    digest: str
    nodes: list[Node]
    reasons: list[list[str]]


@dataclass(frozen=True)
class Fingerprint:
    files: dict[str, str]
    variables: frozenset[str]
    digest: str


@dataclass
class Session:
    home: Home | None = None
    engine: Engine = Engine.AUTO
    fingerprint: Fingerprint | None = None
    plan: Plan | None = None
    has_said_why: bool = False


# Not a context variable: a command's worker threads share its session.
_sessions = [Session()]


def session() -> Session:
    return _sessions[-1]


@contextmanager
def working_in(home: Home, engine: Engine = Engine.AUTO) -> Iterator[None]:
    _sessions.append(own := Session(home, engine))
    try:
        yield
    finally:
        _sessions[:] = [each for each in _sessions if each is not own]
