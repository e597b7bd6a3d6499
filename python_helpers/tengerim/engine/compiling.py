"""Has dbt compile the project into a plan. Runs as a process of its own, beside the one that reads the inputs:

python -m tengerim.engine.compiling FOLDER DOMAIN...
"""

import gc
import json
import os
import sys
from dataclasses import asdict
from graphlib import TopologicalSorter
from pathlib import Path, PurePath
from typing import Any

from tengerim.engine.nodes import Node
from tengerim.engine.staging import stage_project

PLAN_FILE = "plan.json"
_OPTIONS = (
    *("--project-dir", ".", "--profiles-dir", ".", "--target-path", "target", "--log-path", "logs"),
    *("--log-level", "none", "--log-level-file", "none", "--no-send-anonymous-usage-stats", "--no-version-check"),
    *("--no-write-json", "--no-partial-parse", "--no-populate-cache"),
)


def main(folder: Path, domains: list[str]) -> None:
    # dbt makes millions of objects that live until this process ends.
    gc.disable()
    stage_project(folder, domains)
    os.chdir(folder)
    _skip_schema_defaults()
    from dbt.cli.main import dbtRunner

    outcome: Any = dbtRunner().invoke(["compile", "--vars", json.dumps({"domains": domains}), *_OPTIONS])
    if not outcome.success:
        sys.exit(str(outcome.exception or "; ".join(result.message or "" for result in outcome.result)))
    compiled = {result.node.unique_id: result.node for result in outcome.result}
    nodes = {node.name: node for node in (_node(each, compiled) for each in compiled.values())}
    order = TopologicalSorter({name: nodes[name].parents for name in sorted(nodes)}).static_order()
    Path(PLAN_FILE).write_text(json.dumps([asdict(nodes[name]) for name in order]), encoding="utf-8")


def _node(node: Any, compiled: dict[str, Any]) -> Node:
    path = PurePath(node.original_file_path)
    return Node(
        name=node.name,
        kind=str(node.resource_type),
        domain=path.parts[2 if path.parts[0] == "models" else 1],
        path=path.as_posix(),
        schema=node.schema,
        materialized=node.config.materialized,
        sql=node.compiled_code if path.suffix == ".sql" else "",
        description=node.description,
        parents=[compiled[parent].name for parent in getattr(node.depends_on, "nodes", []) if parent in compiled],
        tags=list(node.tags),
        column_types=dict(getattr(node.config, "column_types", {})),
    )


def _skip_schema_defaults() -> None:
    """dbt builds JSON schemas to validate the project. Most of that time renders defaults, which it never reads."""
    from mashumaro.jsonschema import schema

    vars(schema)["_default"] = lambda *_, **__: None


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
    # Freeing dbt's objects one by one would take half a second.
    os._exit(0)
