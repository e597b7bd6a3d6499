"""Tengerim: the settlement warehouse for Kazakhstan's electricity market. `open` is the way in from Python."""

import os
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tengerim.core.errors import InputRefusedError, TengerimError
    from tengerim.warehouse import Warehouse
    from tengerim.workflows.payments.entering import PaymentsInDoubtError
    from tengerim.workflows.walk import StoppedError

__all__ = ["InputRefusedError", "PaymentsInDoubtError", "StoppedError", "TengerimError", "Warehouse", "open"]
_MODULES = {
    "InputRefusedError": "core.errors",
    "PaymentsInDoubtError": "workflows.payments.entering",
    "StoppedError": "workflows.walk",
    "TengerimError": "core.errors",
    "Warehouse": "warehouse",
}


def open(home: str | os.PathLike[str] | None = None, *, engine: str = "auto", verbose: bool = False) -> "Warehouse":
    """The warehouse in this folder, or by default in TENGERIM_HOME or `./warehouse`. The folder need not exist yet."""
    from tengerim.warehouse import Warehouse

    handler = None
    if verbose:
        from tengerim.presenting.console import ProgressPrinter

        handler = ProgressPrinter()
    return Warehouse(Path(home or os.environ.get("TENGERIM_HOME") or "warehouse"), engine=engine, handler=handler)


def __getattr__(name: str) -> Any:
    """Imported only when asked for, since every command and dbt itself import this package."""
    if name in _MODULES:
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
    if name == "__version__":
        from importlib.metadata import version

        return version(__name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
