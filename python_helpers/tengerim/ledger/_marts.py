"""How each mart is stored and served, as the `meta` of its contract says.

    backfill: true            a version from before this mart gets it from its model when it is served
    every_version: true       the rows of all a month's versions are served, with `version` and `is_latest` filled in
    one_row_per: [columns]    of all months, only the latest one's row of each key is served

A column's `backfill` is SQL over the stored row, which stands in for the column in a record from before it.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from tengerim.domains import REGISTRY
from tengerim.engine._marts import publishable_marts
from tengerim.engine.nodes import Node
from tengerim.project import PROJECT_DIR, meta

CORRECTIONS = "marts.fct_corrections"
PARAMETERS = "marts.dim_rule_parameters"
WARNINGS = "marts.fct_warnings"


@dataclass(frozen=True)
class Mart:
    columns: Mapping[str, str]
    domain: str = "common"
    backfill: bool = False
    every_version: bool = False
    one_row_per: tuple[str, ...] = ()
    column_backfills: Mapping[str, str] = field(default_factory=dict)
    may_be_sorted: bool = True
    """Its model is Python or has `order by` somewhere, so a reader may count on the order of its rows."""

    @property
    def is_of_closing(self) -> bool:
        return self.domain == REGISTRY.name


_of_plan: list[tuple[list[Node], dict[str, Mart]]] = []


def declared_marts() -> dict[str, Mart]:
    """By their names in a draft, such as `marts.fct_zone_hours`."""
    nodes = publishable_marts()
    if not _of_plan or _of_plan[0][0] is not nodes:
        _of_plan[:] = [(nodes, {f"marts.{node.table}": _mart(node) for node in nodes})]
    return _of_plan[0][1]


def keeps_every_version(table: str) -> bool:
    """Each version holds only the corrections that it booked."""
    return table == CORRECTIONS or (table in declared_marts() and declared_marts()[table].every_version)


def has_no_order(table: str) -> bool:
    """Whether its rows may be stored in any order, which is faster. An input's rows carry their numbers."""
    return table.startswith("raw.") or (table in declared_marts() and not declared_marts()[table].may_be_sorted)


def stand_ins(table: str, stored: Collection[str]) -> dict[str, str]:
    """SQL for those of a mart's columns that are not stored and can be had from the ones that are."""
    if (mart := declared_marts().get(table)) is None:
        return {}
    found = {name: sql for name, sql in mart.column_backfills.items() if name not in stored}
    if "hour_id" in mart.columns and "hour_id" not in stored and {"operating_date", "hour"} <= set(stored):
        found.setdefault("hour_id", _hour_id())
    return found


def _mart(node: Node) -> Mart:
    settings, columns = node.meta, node.columns
    return Mart(
        columns={column["name"]: column["data_type"] for column in columns},
        domain=node.domain,
        backfill=bool(settings.get("backfill")),
        every_version=bool(settings.get("every_version")),
        one_row_per=tuple(settings.get("one_row_per", ())),
        column_backfills={each["name"]: str(meta(each)["backfill"]) for each in columns if "backfill" in meta(each)},
        may_be_sorted=bool(node.code or re.search(r"\border\s+by\b", node.sql, re.IGNORECASE)),
    )


@cache
def _hour_id() -> str:
    """From the models' own macro."""
    import jinja2

    macros: Any = jinja2.Template((PROJECT_DIR / "macros" / "common" / "hour_id.sql").read_text("utf-8-sig")).module
    return str(macros.hour_id("operating_date", "hour"))
