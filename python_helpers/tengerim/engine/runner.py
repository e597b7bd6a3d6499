"""One dbt invocation, in this process."""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tengerim.engine.staging import stage_project
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.sql import connect


@dataclass(frozen=True)
class NodeResult:
    """What became of one model, seed or data test. A test's `sql` selects its offending rows."""

    name: str
    kind: str
    status: str
    message: str
    description: str
    sql: str
    seconds: float

    @property
    def failed(self) -> bool:
        return self.status in ("error", "fail")


def run_dbt(home: Home, database: Path, domains: Collection[str], arguments: Sequence[str]) -> list[NodeResult]:
    """Run `dbt <arguments>` on a file named `draft.duckdb`. Failed nodes are returned, not raised."""
    return [_node_result(result) for result in invoke(home, database, domains, arguments)]


def invoke(home: Home, database: Path, domains: Collection[str], arguments: Sequence[str]) -> list[Any]:
    """As `run_dbt`, with dbt's own result objects."""
    from dbt.cli.main import dbtRunner

    project = home.cache / "dbt" / "-".join(domains)
    stage_project(project, domains, database)
    command = [
        *arguments,
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(project / "target"), "--log-path", str(project / "logs")),
        *("--vars", json.dumps({"domains": list(domains)})),
        *("--log-level", "none", "--log-level-file", "none"),
        *("--no-send-anonymous-usage-stats", "--no-write-json", "--no-version-check"),
    ]
    # dbt closes its connection after every node. This one keeps the database and its cache open meanwhile.
    with connect(database):
        outcome: Any = dbtRunner().invoke(command)
    if outcome.exception is not None:
        raise TengerimError(f"dbt could not run: {outcome.exception}") from outcome.exception
    return list(outcome.result)


def _node_result(result: Any) -> NodeResult:
    return NodeResult(
        name=result.node.name,
        kind=str(result.node.resource_type),
        status=str(result.status),
        message=result.message or "",
        description=result.node.description,
        sql=getattr(result.node, "compiled_code", None) or "",
        seconds=result.execution_time,
    )
