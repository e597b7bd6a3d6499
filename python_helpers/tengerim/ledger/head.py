"""The ledger's head lists every record, so that the ledger alone shows the loss of its last one.

Each head is a new file in `ledger/head`, since nothing in the ledger is ever rewritten. It follows its record by an
instant, so a record that it does not list yet is no fault.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tengerim.core.files import write_whole
from tengerim.home.folders import Home
from tengerim.language.messages import tr
from tengerim.ledger.chain import broken_ledger, broken_links
from tengerim.ledger.records import Record


@dataclass(frozen=True)
class Head:
    """`listed` has the hash of each record by its folder's name, or is None where the head is missing or damaged."""

    path: Path
    listed: Mapping[str, str] | None


def head_folder(home: Home) -> Path:
    return home.ledger / "head"


def head_file(home: Home, records: Mapping[str, Record]) -> Path:
    return head_folder(home) / f"{len(records):06}.json"


def hashes(records: Mapping[str, Record]) -> dict[str, str]:
    """Entries come daily, and each stands on the one before, so the last stands for them all."""
    last = max((record.entry or 0 for record in records.values()), default=0)
    return {name: record.sha256 for name, record in sorted(records.items()) if record.entry in (None, last)}


def head_bytes(records: Mapping[str, Record]) -> bytes:
    return json.dumps(hashes(records), indent=1).encode()


def read_head(home: Home) -> Head:
    folder = head_folder(home)
    latest = max(folder.glob("[0-9]" * 6 + ".json"), default=None)
    if latest is None:
        return Head(folder, {} if folder.is_dir() else None)
    try:
        return Head(latest, dict(json.loads(latest.read_bytes())))
    except (ValueError, TypeError):
        return Head(latest, None)


def write_head(home: Home, records: Mapping[str, Record]) -> None:
    if records and not head_file(home, records).exists():
        write_whole(head_file(home, records), head_bytes(records))


def require_reached(home: Home, head: Head, records: Mapping[str, Record]) -> None:
    """Refuses records that stop short of the head, which was read before them. An earlier release kept none."""
    if head.listed is not None:
        problems = broken_links(home, records, ((head.path, *link) for link in head.listed.items()))
    else:
        is_needed = head.path.is_file() or any(record.manifest.get("has_head") for record in records.values())
        # The first record may have come since the head was looked for.
        is_lost = is_needed and read_head(home).listed is None
        problems = [tr("{path} is missing or damaged, so the last records may be gone too.", path=head.path)] * is_lost
    if problems:
        advice = tr(
            "If you mean to go on from the records that are left, copy the ledger into an empty home,"
            " and leave its folder `head` there empty."
        )
        raise broken_ledger(problems, advice)
