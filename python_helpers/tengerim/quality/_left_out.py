"""Spares the judging process the parts of Great Expectations that no check uses, which are most of its import.

Their names can be imported. Calling one ends the process, and the command's process judges with the whole library.
"""

import re
import sys
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import NoReturn

_MODULES = {
    "statistical tests and charts": r"scipy\.stats|altair",
    "notifications and pages": r"great_expectations\.(checkpoint\.actions|render\.view)",
    "other data sources": r"great_expectations\.datasource\.fluent\.(fabric|(?!invalid_|pandas_data)\w+_datasource)",
    "metrics on their own": r"great_expectations\.metrics\.(metric|metric_results|\w+\.\w+)",
    "metrics of no single column": r"great_expectations\..*\.(column_aggregate|\w+_pair_map|multi\w+|query)_metrics",
    "other metrics": r"great_expectations\..*\.column_map_metrics\.(?!column_values_(between|non_null|null)$)\w+",
    "other expectations": r"great_expectations\..*\.core\.expect_(?!column_values_to_(be_between|not_be_null)$)\w+",
}
_LEFT_OUT = re.compile("|".join(_MODULES.values()))


def leave_out_unused() -> None:
    # To pandas it then seems not to be installed.
    sys.modules["pyarrow"] = None  # type: ignore[assignment]
    import pandas

    sys.meta_path.insert(0, _StandIns())
    # Great Expectations builds a class for each file reader that it finds in pandas.
    for reader in [name for name in vars(pandas) if name.startswith("read_")]:
        delattr(pandas, reader)


class _StandIns(Loader):
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _LEFT_OUT.fullmatch(name) else None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = _stand_in


def _stand_in(name: str) -> type:
    # `import` itself asks for such names.
    if name.startswith("__"):
        raise AttributeError(name)
    return type(name, (), {"__new__": _refuse})


def _refuse(stand_in: type, *_: object, **__: object) -> NoReturn:
    # Great Expectations might catch an error, and go on without it.
    raise SystemExit(f"{stand_in.__name__} was left out of this process")
