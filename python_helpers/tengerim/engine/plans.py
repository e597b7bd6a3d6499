"""The compiled project. Its SQL does not depend on the data, so dbt runs only when a project file has changed."""

import hashlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path

from tengerim.console import step
from tengerim.engine import compiling
from tengerim.engine.nodes import Node
from tengerim.engine.staging import project_files
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.project import PROJECT_DIR

_under_way: dict[Path, tuple[subprocess.Popen[bytes], Path]] = {}


def plan_for(home: Home, domains: Collection[str]) -> list[Node]:
    """The nodes of `common` and these domains, parents first."""
    path = plan_path(home, domains)
    try:
        return _read(path)
    except FileNotFoundError:
        pass
    except ValueError:
        # A power cut can leave it short.
        path.unlink()
    with step("Compiling the dbt project"), compiling_ahead(home, domains):
        process, folder = _under_way[path]
        errors = process.communicate()[1].decode(errors="replace").strip().splitlines()
        if process.returncode:
            raise TengerimError("\n".join(["dbt could not compile the project:", *_without_traceback(errors)]))
        for outdated in set(path.parent.glob(f"{path.name.partition('.')[0]}.*.json")) - {path}:
            outdated.unlink(missing_ok=True)
        (folder / compiling.PLAN_FILE).replace(path)
    return _read(path)


@contextmanager
def compiling_ahead(home: Home, domains: Collection[str]) -> Iterator[None]:
    """Start on the plan that is likely to be asked for within, unless it is there or under way."""
    path = plan_path(home, domains)
    if path.exists() or path in _under_way:
        yield
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as folder:
        # -P keeps a file in the working directory from standing in for a module.
        command = [sys.executable, "-P", "-X", "utf8", "-m", compiling.__name__, folder, *domains]
        # A scheduler's DBT_TARGET or DBT_EMPTY is meant for its own dbt runs, and would be kept in the plan.
        environment = {name: value for name, value in os.environ.items() if not name.upper().startswith("DBT_")}
        with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
            _under_way[path] = process, Path(folder)
            try:
                yield
            finally:
                del _under_way[path]
                process.kill()


def plan_path(home: Home, domains: Collection[str]) -> Path:
    digest = hashlib.sha256(f"{version('dbt-core')} {version('dbt-duckdb')}".encode())
    for path in project_files(domains):
        digest.update(path.relative_to(PROJECT_DIR).as_posix().encode() + b"\0" + path.read_bytes())
    for path in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(path.read_bytes())
    return home.cache / f"{'-'.join(domains)}.{digest.hexdigest()[:16]}.json"


def _read(path: Path) -> list[Node]:
    return [Node(**node) for node in json.loads(path.read_bytes())]


def _without_traceback(lines: list[str]) -> list[str]:
    return lines[-1:] if any(line.startswith("Traceback") for line in lines) else lines
