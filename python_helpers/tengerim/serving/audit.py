"""The schema `audit` of the published database: every version, with its checks and its input files."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import astuple
from datetime import datetime

from tengerim.core.months import Month
from tengerim.core.sql import Connection, literal
from tengerim.ledger.catalog import Ledger, dependencies_of
from tengerim.ledger.records import Record, create_table
from tengerim.quality.checks import Result
from tengerim.quality.doubts import Doubt
from tengerim.quality.team_files import TeamCheck

_VERSION = {
    "month": ("date", "The month's first day."),
    "version": ("integer", "The version's number within the month, from 1."),
}

ACCEPTANCES, TEAM_CHECKS = "audit.acceptances", "audit.team_checks"
AUDIT_TABLES = {
    "versions": (
        "One row per published version (§103). The marts show the one that is_latest.",
        {
            **_VERSION,
            "published_at": ("timestamp", "When it was published, in UTC."),
            "is_latest": ("boolean", "No later version of the month exists, and it was not withdrawn."),
            "is_correction": ("boolean", "It was published after the month was closed (§140)."),
            "closed_at": ("timestamp", "When the registry was formed from it, in UTC; else empty."),
            "program_version": ("varchar", "The release of Tengerim that published it."),
            "manifest_sha256": ("varchar", "The hash of its manifest, which holds the hashes of all its files."),
            "is_own": ("boolean", "It is one participant's own month, and not the whole market's."),
            "is_release_project": ("boolean", "Its models and seeds were the release's own; empty in format 1."),
            "changed_files": ("varchar", "The project's files that were not the release's, separated by commas."),
            "withdrawn_at": ("timestamp", "When the month was withdrawn at this version, in UTC; else empty."),
            "withdrawn_because": ("varchar", "The reason given for withdrawing it."),
            "published_by": ("varchar", "The user's name in the operating system; empty in earlier releases."),
            "published_because": ("varchar", "The reason given for publishing it."),
        },
    ),
    "dependencies": (
        "One row per version and earlier month that it takes figures from.",
        {
            **_VERSION,
            "source_month": ("date", "The earlier month's first day."),
            "source_version": ("integer", "The version taken; empty if that month was not published."),
        },
    ),
    "checks": (
        "One row per version and check of the quality gate, and per data test of its closing.",
        {
            **_VERSION,
            "name": ("varchar", "The check."),
            "category": ("varchar", "dbt_test, completeness, range, drift or team."),
            "description": ("varchar", "What it expects."),
            "blocks": ("boolean", "A failure stops publication; other checks only warn."),
            "status": ("varchar", "passed, warned, accepted (with a reason) or skipped (it does not apply)."),
            "offending_count": ("bigint", "How many rows did not meet it."),
            "offending_rows": ("varchar", "The first of them, as JSON."),
            "accepted_because": ("varchar", "The reason for which its failure was accepted."),
        },
    ),
    "acceptances": (
        "One row per version and blocking doubt that it was published with.",
        {
            **_VERSION,
            "code": ("varchar", "The doubt's code in marts.fct_doubts, or the name of a check."),
            "about": ("varchar", "The thing that it is about; empty text for the whole month."),
            "fingerprint": ("varchar", "The hash of the rows behind it when it was accepted."),
            "is_standing": ("boolean", "It holds for all months."),
            "reason": ("varchar", "The reason given."),
            "accepted_by": ("varchar", "The user's name in the operating system."),
            "accepted_at": ("timestamp", "When the reason was given, in UTC."),
            "accepted_for": ("date", "The month with which it was given."),
            "accepted_in": ("integer", "The version of that month with which it was given."),
        },
    ),
    "team_checks": (
        "One row per version and file of the home's folder checks. Its result is in audit.checks.",
        {
            **_VERSION,
            "name": ("varchar", "The check."),
            "file": ("varchar", "The file's name."),
            "text": ("varchar", "The file's text as it was run."),
        },
    ),
    "input_files": (
        "One row per version, input table and file that it was read from.",
        {
            **_VERSION,
            "table_name": ("varchar", "The input table."),
            "file": ("varchar", "The file's name within the input folder."),
            "sha256": ("varchar", "The hash of the file as it was read."),
            "size_bytes": ("bigint", "Its size."),
            "row_count": ("bigint", "The rows taken from it."),
        },
    ),
    "input_queries": (
        "One row per version, input table and .sql file that it was read by. The file is in audit.input_files too.",
        {
            **_VERSION,
            "table_name": ("varchar", "The input table."),
            "file": ("varchar", "The file's name within the input folder."),
            "server": ("varchar", "The host, port and database that it was run on."),
            "query": ("varchar", "The file's text, with any password in it masked."),
            "rows_hash": ("varchar", "A hash of the rows that it gave, whatever their order."),
            "row_count": ("bigint", "The rows that it gave, with any of other months."),
        },
    ),
}


def store_results(connection: Connection, results: Sequence[Result]) -> None:
    create_table(connection, "audit.checks", _stored_columns("checks"))
    _insert(connection, "checks", map(_check_row, results))


def store_acceptances(connection: Connection, doubts: Iterable[Doubt]) -> None:
    create_table(connection, ACCEPTANCES, _stored_columns("acceptances"))
    _insert(connection, "acceptances", (astuple(doubt.acceptance) for doubt in doubts if doubt.acceptance))


def store_team_checks(connection: Connection, checks: Iterable[TeamCheck]) -> None:
    create_table(connection, TEAM_CHECKS, _stored_columns("team_checks"))
    _insert(connection, "team_checks", ((check.name, check.file, check.text) for check in checks))


def create_audit_tables(connection: Connection) -> None:
    create_table(connection, "audit.contents", {"part": "varchar", "sha256": "varchar"})
    connection.execute("comment on table audit.contents is 'What this file was made from. For Tengerim itself.'")
    for name, (description, columns) in AUDIT_TABLES.items():
        create_table(connection, f"audit.{name}", {column: kind for column, (kind, _) in columns.items()})
        connection.execute(f"comment on table audit.{name} is {literal(description)}")
        for column, (_, meaning) in columns.items():
            connection.execute(f"comment on column audit.{name}.{column} is {literal(meaning)}")


def load_audit_rows(connection: Connection, ledger: Ledger, month: Month) -> None:
    for name in AUDIT_TABLES:
        connection.execute(f"delete from audit.{name} where month = ?", [month.first_day])
    versions = ledger.all_versions(month)
    _insert(connection, "versions", (_version_row(ledger, version) for version in versions))
    for version in versions:
        taken = ((each.month.first_day, each.version) for each in dependencies_of(version))
        _insert(connection, "dependencies", ((month.first_day, version.number, *source) for source in taken))
        _copy(connection, version, "raw.files", "input_files")
        _copy(connection, version, "raw.queries", "input_queries")
        _copy(connection, version, "audit.checks", "checks")
        _copy(connection, version, ACCEPTANCES, "acceptances")
        _copy(connection, version, TEAM_CHECKS, "team_checks")
    if closing := ledger.closings.get(month):
        _copy(connection, closing, "audit.checks", "checks")


def _check_row(result: Result) -> Sequence[object]:
    shown = json.dumps(result.offending_rows, ensure_ascii=False, default=str) if result.offending_rows else None
    return (
        *(result.name, result.category.value, result.description, result.blocks, result.status.value),
        *(result.offending_count, shown, result.accepted_because),
    )


def _version_row(ledger: Ledger, version: Record) -> Sequence[object]:
    month, manifest = version.month, version.manifest
    closing, withdrawal = ledger.closings.get(month), ledger.withdrawal_of(version)
    return (
        *(month.first_day, version.number, _written_at(version), version is ledger.latest(month)),
        bool(closing and version.number > closing.number),
        _written_at(closing) if closing and closing.number == version.number else None,
        *(manifest["program_version"], version.sha256, version.is_own),
        *(manifest.get("is_release_project"), ", ".join(manifest.get("changed_files", [])) or None),
        *((_written_at(withdrawal), withdrawal.manifest["reason"]) if withdrawal else (None, None)),
        *(manifest.get("published_by"), manifest.get("reason")),
    )


def _insert(connection: Connection, name: str, rows: Iterable[Sequence[object]]) -> None:
    if columns := [list(column) for column in zip(*rows, strict=True)]:
        connection.execute(f"insert into audit.{name} select {', '.join(['unnest(?)'] * len(columns))}", columns)


def _stored_columns(name: str) -> dict[str, str]:
    """A table's columns as a record stores them: without the month and version, which its manifest gives."""
    return {column: kind for column, (kind, _) in AUDIT_TABLES[name][1].items() if column not in _VERSION}


def _copy(connection: Connection, record: Record, table: str, name: str) -> None:
    rows = record.select(table, _stored_columns(name))
    connection.execute(
        f"insert into audit.{name} select ?, ?, * from ({rows})", [record.month.first_day, record.number]
    )


def _written_at(record: Record) -> datetime:
    return record.written_at.replace(tzinfo=None)
