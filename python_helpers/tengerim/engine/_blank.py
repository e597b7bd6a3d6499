"""A database with every mart and no row, which a home's first `published.duckdb` starts as.

Describing the columns takes a thousand statements, so the package comes with its own project's, beside its plan.
"""

import shutil
import tempfile
from pathlib import Path

from tengerim.engine._fingerprints import fingerprint
from tengerim.engine.contracts import create_missing_marts
from tengerim.sql import _NO_LOG, _scratch, literal

# The oldest DuckDB that must be able to open the file.
STORAGE_VERSION = "v1.5.0"
OPTIONS = f"storage_version '{STORAGE_VERSION}', {_NO_LOG}"
_FOLDER = Path(__file__).parent


def create(path: Path) -> None:
    if _packaged().is_file():
        shutil.copyfile(_packaged(), path)
        return
    with _scratch() as connection:
        # Each small statement would wake another thread for nothing.
        connection.execute(f"set threads = 1; attach {literal(path)} as blank ({OPTIONS}); use blank")
        create_missing_marts(connection)
        connection.execute("checkpoint")


def package() -> None:
    if not _packaged().is_file():
        for outdated in _FOLDER.glob("blank.*.duckdb"):
            outdated.unlink(missing_ok=True)
        with tempfile.TemporaryDirectory(dir=_FOLDER) as folder:
            create(built := Path(folder, "blank.duckdb"))
            built.replace(_packaged())


def _packaged() -> Path:
    return _FOLDER / f"blank.{fingerprint().digest}.duckdb"
