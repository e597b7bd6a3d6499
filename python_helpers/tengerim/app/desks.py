"""Where the app keeps what it was given, so that a restart loses nothing: the folder `app` of each home."""

import json
import logging
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tengerim.core.files import save
from tengerim.core.months import Month
from tengerim.home.drafts import all_drafts
from tengerim.home.folders import Home
from tengerim.language.terms import Language
from tengerim.quality.doubts import Doubt
from tengerim.warehouse import Warehouse

if TYPE_CHECKING:
    from tengerim.app.jobs import Work

OWN_WORK = "work"
EXAMPLES = ("provider", "market")


def read_json(path: Path) -> dict[str, Any]:
    return dict(json.loads(path.read_bytes())) if path.exists() else {}


def write_json(path: Path, value: object) -> None:
    save(path, json.dumps(value, ensure_ascii=False).encode())


@dataclass(frozen=True)
class Desk:
    """The user's own home, or that of a made-up example."""

    name: str
    home: Home

    @property
    def is_example(self) -> bool:
        return self.name != OWN_WORK

    @property
    def jobs(self) -> Path:
        return self.home.app / "jobs"

    def warehouse(self, handler: logging.Handler | None = None) -> Warehouse:
        return Warehouse(self.home.root, handler=handler, via="app")

    def inputs(self, month: Month) -> Path:
        return self.home.app / str(month) / "inputs"

    def statements(self, month: Month) -> Path:
        """Those that the month follows."""
        return self.home.app / str(month) / "statements"

    def begun_months(self) -> set[Month]:
        return {Month.parse(folder.parent.name) for folder in self.home.app.glob("[0-9]*-[0-9][0-9]/inputs")}

    def unsettled_mark(self, month: Month) -> Path:
        """It is there from a change of the month's files until they are settled."""
        return self.home.app / str(month) / "not settled"

    def reasons(self, month: Month, doubts: list[Doubt]) -> dict[str, str]:
        """By name, those that were given for these very doubts. They reach the ledger when the month is published."""
        given = read_json(self._reasons(month))
        return {each.name: given[key] for each in doubts if (key := f"{each.name} {each.fingerprint}") in given}

    def give_reason(self, month: Month, doubt: Doubt, reason: str) -> None:
        """An empty one takes the earlier back."""
        given = read_json(self._reasons(month)) | {f"{doubt.name} {doubt.fingerprint}": reason.strip()}
        write_json(self._reasons(month), {key: text for key, text in given.items() if text})

    def state(self) -> str:
        """Changes whenever a draft, a reason or the ledger does. A dry run holds only until then."""
        drafts = [(path.stat().st_mtime_ns, path.stat().st_size) for path in all_drafts(self.home).values()]
        reasons = [read_json(path) for path in sorted(self.home.app.glob("*/reasons.json"))]
        return str([sorted(drafts), reasons, sorted(each.as_posix() for each in self.home.ledger.glob("*/*"))])

    def _reasons(self, month: Month) -> Path:
        return self.home.app / str(month) / "reasons.json"


class Office:
    """One running app. Whoever opens a database holds `turn`, since Windows cannot replace an open file."""

    def __init__(self, home: Home) -> None:
        examples = {name: Desk(name, Home(home.app / "examples" / name)) for name in EXAMPLES}
        self.desks = {OWN_WORK: Desk(OWN_WORK, home), **examples}
        self.turn = threading.Lock()
        self.running: Work | None = None
        self._settings = home.app / "settings.json"
        self.language = Language(read_json(self._settings).get("language", Language.RU))

    def speak(self, language: Language) -> None:
        write_json(self._settings, {"language": language})
        self.language = language
