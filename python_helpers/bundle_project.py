"""Build hook that has dbt make the project's plan, and puts both into the wheel with a database of empty marts.

An editable install reads the project from the checkout instead.
"""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The package is not installed yet, so it is asked in a process that finds it in the checkout.
_LIST_FILES = "from tengerim.engine.staging import project_files; print(*project_files(), sep='\\n')"
_ENGINE = "tengerim/engine"


class BundleProject(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root).resolve()
        _python(root, "-m", "tengerim.engine.plans")
        if version != "editable":
            engine = root / "python_helpers" / _ENGINE
            for made in (engine / "plan.json", *engine.glob("blank.*.duckdb")):
                build_data["force_include"][str(made)] = f"{_ENGINE}/{made.name}"
            for path in map(Path, _python(root, "-c", _LIST_FILES).splitlines()):
                build_data["force_include"][str(path)] = f"tengerim/dbt_project/{path.relative_to(root).as_posix()}"


def _python(root: Path, *arguments: str) -> str:
    search_path = os.pathsep.join(filter(None, [str(root / "python_helpers"), os.environ.get("PYTHONPATH")]))
    environment = {**os.environ, "PYTHONPATH": search_path}
    return subprocess.check_output([sys.executable, "-X", "utf8", *arguments], env=environment, encoding="utf-8")
