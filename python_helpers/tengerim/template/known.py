"""The rows that the template starts with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.intake.declarations import Table, declared_tables
from tengerim.intake.files.sheet import UnreadableError
from tengerim.intake.layout.centre_workbook import object_rows
from tengerim.intake.values.words import fold
from tengerim.intake.vocabulary import declared_words
from tengerim.language.messages import tr

_INSTITUTIONS = ("system_operator", "single_buyer", "settlement_centre")


@dataclass(frozen=True)
class Known:
    """Each table's rows, by column and in codes. An object's `zone` narrows the regions that are offered for it.

    `blocks` are the grids' blocks, each an object and the column that it holds, where that is known.
    `grids` has the figures of each hour by table and object.
    """

    rows: Mapping[str, Sequence[Mapping[str, object]]] = field(default_factory=dict)
    blocks: Sequence[tuple[str, str]] = ()
    grids: Mapping[tuple[str, str], Sequence[object]] = field(default_factory=dict)

    def of(self, table: str) -> Sequence[Mapping[str, object]]:
        return self.rows.get(table, [])


def first_rows(month: Month, *, own: bool) -> Known:
    """Ids are only labels, so a participant gets its first ones ready, and a market its three institutions."""
    if own:
        return Known(
            {"subjects": [{"subject_id": "S1"}], "objects": [{"object_id": "O1", "subject_id": "S1"}]}, [("O1", "")]
        )
    subjects: list[dict[str, object]] = [{"kind": kind} for kind in _INSTITUTIONS]
    return Known({"subjects": subjects, "centre_months": [{"month": month.first_day}]})


def named_in(plan_fact: Path) -> Known:
    """The centre's workbook gives subjects no ids, so each takes its BIN."""
    if not plan_fact.is_file():
        raise TengerimError(tr("There is no file {path}.", path=plan_fact))
    try:
        found = list(dict.fromkeys(object_rows(plan_fact)))
    except UnreadableError as error:
        raise TengerimError(f"{plan_fact.name}: {error}") from None
    if not found:
        raise TengerimError(
            tr("{file} has no rows under a header with an object's code, a BIN and a date.", file=plan_fact.name)
        )
    zones = _zone_spellings()
    subjects: dict[str, dict[str, object]] = {}
    objects: dict[tuple[str, str], dict[str, object]] = {}
    owned = {object_id for object_id, bin_, _, _ in found if bin_}
    for object_id, bin_, name, zone in found:
        if bin_:
            subjects.setdefault(bin_, {"subject_id": bin_, "bin": bin_, "name": name})
        if bin_ or object_id not in owned:
            row = objects.setdefault((object_id, bin_), {"object_id": object_id, "subject_id": bin_})
            row["zone"] = row.get("zone") or zones.get(fold(zone))
    by_zone = sorted(objects.values(), key=lambda row: str(row["zone"]))
    return Known({"subjects": list(subjects.values()), "objects": by_zone})


def _table(name: str) -> Table:
    return next(table for table in declared_tables() if table.name == name)


def _zone_spellings() -> dict[str, str]:
    table = _table("zone_hours")
    spellings = declared_words(table, table.column("zone"))
    return {fold(name): zone for zone, names in spellings.items() for name in (zone, *names)}
