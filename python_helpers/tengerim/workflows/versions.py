"""What a result says of a stored version."""

from dataclasses import dataclass, field

from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.ledger.records import Record


@brief
@dataclass(frozen=True)
class Version:
    """`release` published it, with `changed_files` of the project that were not that release's own."""

    month: Month
    number: int
    is_own: bool
    manifest_sha256: str = field(repr=False)
    release: str = field(repr=False)
    is_release_project: bool | None = field(repr=False)
    changed_files: list[str]
    published_by: str | None = field(repr=False)
    reason: str | None


def version_of(record: Record) -> Version:
    manifest = record.manifest
    return Version(
        record.month,
        record.number,
        record.is_own,
        record.sha256,
        manifest["program_version"],
        manifest.get("is_release_project"),
        manifest.get("changed_files", []),
        manifest.get("published_by"),
        manifest.get("reason"),
    )
