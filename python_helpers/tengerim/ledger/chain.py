"""The ledger is a chain: each record names the hash of every one before it, so none can go or change unnoticed."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.engine.plan.marts import CORRECTIONS
from tengerim.home.folders import Home
from tengerim.language.messages import tr
from tengerim.ledger.records import Record

_PAIRS = "marts.fct_offset_registry"

# A record or a file, the name of a record that it relies on, and that one's hash if it is known.
Link = tuple[Path, str, str | None]


def version_name(month: Month | str, number: int) -> str:
    return f"{month}/v{number:04}"


def closing_name(month: Month) -> str:
    return f"{month}/closing"


def withdrawal_name(month: Month, number: int) -> str:
    return f"{month}/withdrawal-v{number:04}"


def entry_name(number: int) -> str:
    return f"entries/{number:06}"


def require_linked(home: Home, records: Mapping[str, Record]) -> None:
    """`records` are by their folders' names within the ledger."""
    problems = [
        tr("{folder} is missing or is another's: the folder of that name holds a different record.", folder=each.folder)
        for name, each in records.items()
        if name != _own_name(each)
    ]
    links = (link for name in sorted(records) for link in _links_of(name, records))
    if problems := problems or broken_links(home, records, links) or list(_lost_before_closings(home, records)):
        raise broken_ledger(problems)


def broken_links(home: Home, records: Mapping[str, Record], links: Iterable[Link]) -> list[str]:
    """One line for each record to restore."""
    broken: dict[str, Path] = {}
    for holder, name, sha256 in links:
        if name not in records or sha256 not in (None, records[name].sha256):
            broken.setdefault(name, holder)
    return [
        tr("{folder} is missing or is another's, and {holder} stands on it.", folder=home.ledger / name, holder=holder)
        for name, holder in sorted(broken.items())
    ]


def broken_ledger(problems: Iterable[str], *advice: str) -> TengerimError:
    lines = [tr("The ledger is not whole, so nothing was done."), *problems, tr("Restore that from a backup."), *advice]
    return TengerimError("\n".join(lines))


def _own_name(record: Record) -> str:
    if record.entry:
        return entry_name(record.entry)
    if "version_sha256" not in record.manifest:
        return version_name(record.month, record.number)
    return withdrawal_name(record.month, record.number) if "reason" in record.manifest else closing_name(record.month)


def _links_of(name: str, records: Mapping[str, Record]) -> Iterator[Link]:
    """Format 1 has no `stands_on`, and the rest is what can be told without it."""
    record = records[name]
    manifest, folder = record.manifest, record.folder
    for other, sha256 in manifest.get("stands_on", {}).items():
        yield folder, other, sha256
    if record.entry:
        return
    month = record.month
    for taken in manifest.get("depends_on", []):
        if taken["version"]:
            yield folder, version_name(taken["month"], taken["version"]), taken["manifest_sha256"]
    if "version_sha256" in manifest:
        yield folder, version_name(month, record.number), manifest["version_sha256"]
    elif record.number > 1:
        yield folder, version_name(month, record.number - 1), None
    if name == version_name(month, record.number) and record.row_count("ledger.booking"):
        yield folder, closing_name(month), None


def _lost_before_closings(home: Home, records: Mapping[str, Record]) -> Iterator[str]:
    """A closing of format 1 names only its version, but it counts the pairs and corrections that were before it."""
    for name, closing in sorted(records.items()):
        if closing.format_version > 1 or name != closing_name(closing.month):
            continue
        earlier = [record for record in records.values() if not record.entry and record.month < closing.month]
        closed = {record.month for record in earlier if _PAIRS in record.tables}
        previous = closing.month.plus(-1)
        pairs = sum(record.row_count(_PAIRS) for record in earlier)
        if pairs < closing.row_count("ledger.closed_registries") or (closed and previous not in closed):
            first_gap = min(closed).plus(-1) if previous in closed else previous
            yield from broken_links(home, records, [(closing.folder, closing_name(first_gap), None)])
            return
        if sum(record.row_count(CORRECTIONS) for record in earlier) < closing.row_count("ledger.published_corrections"):
            yield tr(
                "{folder} took account of a correction that is gone: the last version of one of {months}.",
                folder=closing.folder,
                months=", ".join(map(str, sorted(closed))),
            )
            return
