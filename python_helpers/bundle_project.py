"""Build hook that puts the dbt project inside the wheel. An editable install reads the checkout instead."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PARTS = ("dbt_project.yml", "profiles.yml", "analyses", "macros", "models", "seeds", "tests")


class BundleProject(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        for part in PARTS:
            for path in [root / part, *(root / part).rglob("*")]:
                name = path.relative_to(root).as_posix()
                if path.is_file() and not name.startswith("tests/python/") and "__pycache__" not in name:
                    build_data["force_include"][str(path)] = f"tengerim/dbt_project/{name}"
