"""A home's log of who ran what: one line of JSON for each command or Python call, written as it ends."""

import getpass
import json
import os
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, is_dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal

from tengerim.core.errors import TengerimError
from tengerim.core.postgres import server_of
from tengerim.core.progress import LOGGER
from tengerim.core.results import has_passed, plain
from tengerim.home.folders import Home

Via = Literal["command", "python", "app"]
# A query may attach a database, and a URL may be given where a folder belongs.
_MAY_HOLD_PASSWORD = re.compile(r":[/\\]+[^/\s]*:.*@|password\s*[=']|\bcreate\b.*\bsecret\b", re.IGNORECASE | re.DOTALL)
_HIDDEN = "(hidden)"


@dataclass
class Call:
    """`result` is for the caller to set."""

    name: str
    arguments: Mapping[str, object]
    via: Via
    result: object = None


def system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        # A container may run under an id that has no name.
        return "unknown"


@contextmanager
def recorded(home: Home, call: Call) -> Iterator[None]:
    began, started = datetime.now(UTC), time.perf_counter()
    failure = None
    try:
        yield
    except BaseException as error:
        failure = error
        raise
    finally:
        try:
            if home.is_in_use:
                _append(home.log, _entry(call, began, time.perf_counter() - started, failure))
        except OSError as error:
            LOGGER.debug("%s: %s", home.log, error, extra={"home": str(home.root), "event": "unlogged"})


def _entry(call: Call, began: datetime, seconds: float, failure: BaseException | None) -> dict[str, object]:
    outcome, detail = _outcome(call.result, failure)
    return {
        "time": began.isoformat(timespec="seconds"),
        "user": system_user(),
        "via": call.via,
        "call": call.name,
        "arguments": {
            name: _server(value) if name == "url" else _safe(plain(value)) for name, value in call.arguments.items()
        },
        "directory": str(Path.cwd()),
        "seconds": round(seconds, 1),
        "outcome": outcome,
        "detail": _safe(detail),
    }


def _outcome(result: object, failure: BaseException | None) -> tuple[str, str | None]:
    if failure is None:
        return "done" if has_passed(result) else "not_passed", repr(result) if is_dataclass(result) else None
    if isinstance(failure, TengerimError):
        # Later lines quote rows and SQL.
        return "refused", str(failure).partition("\n")[0]
    return "interrupted" if isinstance(failure, KeyboardInterrupt) else "failed", type(failure).__name__


def _server(url: object) -> str:
    try:
        return server_of(str(url))
    except (TengerimError, ImportError, ValueError):
        return _HIDDEN


def _safe(value: Any) -> Any:
    return _HIDDEN if _MAY_HOLD_PASSWORD.search(str(value)) else value


def _append(log: Path, entry: Mapping[str, object]) -> None:
    line = json.dumps(entry, ensure_ascii=False).encode(errors="replace") + b"\n"
    with log.open("a+b", buffering=0) as file:
        # A full disk may have cut the last line short.
        if file.seek(0, os.SEEK_END):
            file.seek(-1, os.SEEK_END)
            line = line if file.read(1) == b"\n" else b"\n" + line
        # In one write, so that the lines of two processes do not mix.
        file.write(line)
