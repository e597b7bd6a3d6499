"""The input tables, as each domain's `_sources.yml` declares them. See docs/development/declaring-inputs.md."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from typing import Any

from tengerim.core.sql import identifier
from tengerim.intake.values.units import Unit, split_unit
from tengerim.project import PROJECT_DIR, meta, read_yaml

Aliases = dict[str, tuple[str, ...]]

_DECIMAL = re.compile(r"decimal\((\d+), ?(\d+)\)")
_WHOLE_DIGITS = {"integer": 9, "bigint": 18}
_OTHER_TYPES = ("varchar", "date", "timestamp", "boolean")
# For a price or an hour's energy that declares no `max`. No market nears them.
_MOST = {"price": 10_000, "energy": 50_000_000}
_ROLES = (None, "hour", "month", "region", "zone", "bin")


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    description: str = ""
    optional: bool = False
    may_be_empty: bool = False
    values: tuple[str, ...] = ()
    min: Decimal | None = None
    above: Decimal | None = None
    max: Decimal | None = None
    references: str | None = None
    role: str | None = None
    unit: Unit | None = None
    aliases: tuple[str, ...] = ()
    ignore_others: bool = False

    def __post_init__(self) -> None:
        if self.data_type not in (*_WHOLE_DIGITS, *_OTHER_TYPES) and not _DECIMAL.fullmatch(self.data_type):
            raise ValueError(f"Input column {self.name} has the unknown type {self.data_type}")
        if self.role not in _ROLES:
            raise ValueError(f"Input column {self.name} has the unknown role {self.role}")

    @property
    def sql(self) -> str:
        return identifier(self.name)

    @property
    def needs_value(self) -> bool:
        return not (self.optional or self.may_be_empty)

    @property
    def is_number(self) -> bool:
        return self.data_type not in _OTHER_TYPES and self.role != "hour"

    @property
    def is_moment(self) -> bool:
        return self.data_type == "timestamp"

    @property
    def is_time(self) -> bool:
        return self.data_type in ("date", "timestamp") or self.role == "hour"

    @property
    def is_energy(self) -> bool:
        return self.unit is not None and self.unit.quantity == "energy"

    @property
    def has_vat(self) -> bool | None:
        """None of a column that is neither money nor a price."""
        return self.name.endswith("_with_vat") if self.unit and self.unit.quantity in ("price", "money") else None

    @property
    def decimals(self) -> int:
        match = _DECIMAL.fullmatch(self.data_type)
        return int(match[2]) if match else 0

    @property
    def whole_digits(self) -> int:
        match = _DECIMAL.fullmatch(self.data_type)
        return int(match[1]) - int(match[2]) if match else _WHOLE_DIGITS[self.data_type]

    @property
    def is_flag(self) -> bool:
        """A yes or no that may be left out for no. One that must be in the header is a question, and stays open."""
        return self.data_type == "boolean" and self.optional

    @property
    def empty_sql(self) -> str:
        """What an empty cell lands as."""
        return "false" if self.is_flag else f"null::{self.data_type}"


# The quarters of its hour that a row covers, as bits. A table has this column only until its parts are added up.
PART = Column("part_of_hour", "integer")


@dataclass(frozen=True)
class SharedFile:
    """A file that holds several tables side by side. `headers` are those of one table's own columns in it."""

    name: str
    headers: Mapping[str, list[str]]
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: tuple[Column, ...]
    domain: str = ""
    description: str = ""
    optional: bool = False
    key: tuple[str, ...] = ()
    also_unique: tuple[str, ...] = ()
    no_overlap: tuple[str, ...] | None = None
    month_column: str | None = None
    period: tuple[str, ...] | None = None
    look_back_days: int = 0
    look_back_months: int = 0
    aliases: tuple[str, ...] = ()
    also_in: SharedFile | None = None
    value_aliases: Aliases = field(default_factory=dict)
    stands_in_for: tuple[str, ...] = ()
    needless_with: str | None = None

    @property
    def sql(self) -> str:
        return f"raw.{identifier(self.name)}"

    @property
    def hour(self) -> Column | None:
        """The hour that a row is about, in a table that has one."""
        return next((column for column in self.columns if column.name == column.role == "hour"), None)

    @property
    def takes_parts(self) -> bool:
        """Whether it may come in halves or quarters of an hour. Money in a part may be the part's or the hour's."""
        quantities = {column.unit.quantity for column in self.columns if column.unit}
        return {"date", "hour"} <= set(self.key) and "energy" in quantities and quantities <= {"energy", "price"}

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def has(self, *names: str) -> bool:
        return set(names) <= {column.name for column in self.columns}


@cache
def declared_tables() -> tuple[Table, ...]:
    return parse_tables(declared_sources_of_inputs())


def declared_sources_of_inputs() -> list[tuple[str, dict[str, Any]]]:
    paths = sorted(PROJECT_DIR.glob("models/staging/*/_sources.yml"))
    return [(path.parent.name, source) for path in paths for source in read_yaml(path)["sources"]]


def parse_tables(sources: Sequence[tuple[str, dict[str, Any]]]) -> tuple[Table, ...]:
    """The tables of dbt sources, each given with its domain. Every source's aliases hold in all of them."""
    aliases: dict[str, Aliases] = {"files": {}, "headers": {}, "values": {}}
    for _, source in sources:
        for kind, entries in meta(source).get("aliases", {}).items():
            for name, others in entries.items():
                aliases[kind][name] = tuple(dict.fromkeys([*aliases[kind].get(name, ()), *map(str, others)]))
    return tuple(_table(domain, table, aliases) for domain, source in sources for table in source["tables"])


def _table(domain: str, node: dict[str, Any], aliases: dict[str, Aliases]) -> Table:
    name, options = node["name"], _options(node)
    # The ledger's setting, which has no bearing on reading a file.
    options.pop("after_closing", None)
    if shared := options.get("also_in"):
        options["also_in"] = SharedFile(**shared, aliases=aliases["files"].get(shared["name"], ()))
    is_hourly = any(column["name"] == "hour" for column in node["columns"])
    return Table(
        name,
        tuple(_column(name, column, aliases["headers"], is_hourly=is_hourly) for column in node["columns"]),
        domain,
        node.get("description", ""),
        aliases=aliases["files"].get(name, ()),
        value_aliases=aliases["values"],
        **options,
    )


def _column(table: str, node: dict[str, Any], headers: Aliases, *, is_hourly: bool) -> Column:
    name, options = node["name"], _options(node)
    options["aliases"] = (*headers.get(f"{table}.{name}", ()), *headers.get(name, ()))
    options["values"] = tuple(map(str, options.get("values", ())))
    options["unit"] = split_unit(options.get("unit", name))[1]
    if (unit := options["unit"]) and (unit.quantity == "price" or (unit.quantity == "energy" and is_hourly)):
        options.setdefault("max", _MOST[unit.quantity])
    bounds = [bound for bound in ("min", "above", "max") if options.get(bound) is not None]
    options |= {bound: Decimal(str(options[bound])) for bound in bounds}
    return Column(name, node["data_type"].lower(), node.get("description", ""), **options)


def _options(node: dict[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in meta(node).items()}
