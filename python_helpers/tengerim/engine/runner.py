"""One dbt invocation, in this process."""

import json
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Lock, Thread
from typing import Any

from tengerim.engine.staging import stage_project
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.sql import connect

# dbt keeps its flags and adapters in globals.
_one_invocation_at_a_time = Lock()
_parsed_ahead: dict[tuple[Path, Path], Any] = {}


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


def parse_ahead(home: Home, database: Path, domains: Collection[str]) -> None:
    """Start importing dbt and parsing the project in the background, for the `run_dbt` that is likely to follow."""

    def parse() -> None:
        # Whatever goes wrong here goes wrong again in that run, which reports it.
        with suppress(Exception):
            invoke(home, database, domains, ["parse"])

    # A daemon, so that a refusal of the inputs does not wait for it.
    Thread(target=parse, daemon=True).start()


def invoke(home: Home, database: Path, domains: Collection[str], arguments: Sequence[str]) -> list[Any]:
    """As `run_dbt`, with dbt's own result objects."""
    project = home.cache / "dbt" / "-".join(domains)
    command = [
        *arguments,
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(project / "target"), "--log-path", str(project / "logs")),
        *("--vars", json.dumps({"domains": list(domains)})),
        *("--log-level", "none", "--log-level-file", "none"),
        *("--no-send-anonymous-usage-stats", "--no-write-json", "--no-version-check"),
    ]
    with _one_invocation_at_a_time:
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        _skip_schema_defaults()
        stage_project(project, domains, database)
        manifest = _parsed_ahead.pop((project, database), None)
        _parsed_ahead.clear()
        if arguments[0] == "parse":
            _parsed_ahead[project, database] = _result_of(dbtRunner().invoke(command))
            return []
        # dbt shares this process's open database, and with it the memory limit that `connect` sets.
        with connect(database):
            try:
                return list(_result_of(dbtRunner(manifest).invoke(command)))
            finally:
                DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]


def _skip_schema_defaults() -> None:
    """dbt validates the project against JSON schemas that it builds at every start. Most of that time goes into
    rendering each field's default value, which validation never reads."""
    from mashumaro.jsonschema import schema

    vars(schema)["_default"] = lambda *_, **__: None


def _result_of(outcome: Any) -> Any:
    if outcome.exception is not None:
        raise TengerimError(f"dbt could not run: {outcome.exception}") from outcome.exception
    return outcome.result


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
