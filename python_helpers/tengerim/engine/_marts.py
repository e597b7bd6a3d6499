"""Which of the project's marts can be published, and what the others lack."""

from collections.abc import Iterator

from tengerim._wording import tr
from tengerim.domains import REGISTRY
from tengerim.engine import plans
from tengerim.engine.nodes import Node
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.sql import Connection, _tables_with_rows, literal, scalar, table_names

_known: dict[str, tuple[list[Node], list[tuple[Node, bool]]]] = {}


def publishable_marts() -> list[Node]:
    return _marts()[0]


def unpublishable_marts() -> list[str]:
    """A line for each, with what it lacks."""
    return [f"{mart.name} ({mart.path}): {'; '.join(_lacks(mart, late))}" for mart, late in _marts()[1]]


def require_publishable(home: Home, connection: Connection | None = None) -> None:
    """With the connection to a draft, a mart must also hold rows of that draft's month alone."""
    plans.plan_for(home, [])
    if faults := [*unpublishable_marts(), *(_other_months(connection) if connection else [])]:
        raise TengerimError("\n".join([tr("These marts cannot be published, so nothing was:"), *faults]))


def _marts() -> tuple[list[Node], list[tuple[Node, bool]]]:
    plan = plans._current()
    if plan.digest not in _known:
        after_registry: set[str] = set()
        marts = []
        for node in plan.nodes:
            if (node.domain == REGISTRY.name and _is_mart(node)) or not after_registry.isdisjoint(node.parents):
                after_registry.add(node.name)
            if _is_mart(node):
                marts.append((node, node.name in after_registry and node.domain != REGISTRY.name))
        marts.sort(key=lambda entry: entry[0].path)
        _known[plan.digest] = (
            [mart for mart, late in marts if not any(_lacks(mart, late))],
            [(mart, late) for mart, late in marts if any(_lacks(mart, late))],
        )
    return _known[plan.digest]


def _is_mart(node: Node) -> bool:
    is_kept = node.kind != "test" and node.materialized != "ephemeral"
    return is_kept and (node.schema == "marts" or node.path.startswith("models/marts/"))


def _lacks(mart: Node, reads_registry: bool) -> Iterator[str]:
    if mart.schema != "marts":
        yield tr("it is not in the schema marts")
    if not mart.has_contract or not all(column["data_type"] for column in mart.columns):
        yield tr("it has no enforced contract")
    if not any(column["name"] == "month" and str(column["data_type"]).lower() == "date" for column in mart.columns):
        yield tr("it has no column month of type date")
    if reads_registry:
        yield tr("it reads the registry, which is formed only at closing, and is not in models/marts/registry")


def _other_months(connection: Connection) -> list[str]:
    """BI is served a month at a time, so any other row would be lost, or would stand in for another month's."""
    built = table_names(connection, "marts")
    marts = [mart for mart in publishable_marts() if mart.table in built]
    # As a subquery it fails on a second row.
    settled = literal(str(scalar(connection, "select (select month from raw.run)")))
    faulty = _tables_with_rows(connection, "marts", [mart.table for mart in marts], f"month is distinct from {settled}")
    lack = tr("its column month is not the first day of the month settled in every row")
    return [f"{mart.name} ({mart.path}): {lack}" for mart in marts if mart.table in faulty]
