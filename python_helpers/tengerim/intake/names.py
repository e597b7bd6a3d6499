"""Gives landed words and ids their declared spelling, and refuses those that name nothing."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

from tengerim._wording import tr
from tengerim.intake.cells import Bad
from tengerim.intake.declarations import Column, Table
from tengerim.intake.findings import FAULTS_SHOWN, Findings, quoted_sql
from tengerim.intake.vocabulary import vocabulary
from tengerim.intake.words import counted, fold, is_total_label, nearest, quoted
from tengerim.sql import literal

_BIN_DIGITS = 12
_ALIKE = 0.8
_MOST_CHOICES_LISTED = 10


def resolve_words(findings: Findings, table: Table) -> None:
    for column in table.columns:
        if column.role == "bin":
            _replace(findings, table, column, f"not regexp_full_match({column.sql}, '[0-9]{{{_BIN_DIGITS}}}')", _bin)
        elif column.values or column.role in ("region", "zone"):
            if column.role == "zone" and "temporary_zones" in findings.unread_tables:
                continue
            known = vocabulary(findings.connection, table, column)
            unknown = f"{column.sql} not in ({', '.join(map(literal, known))})"
            _replace(findings, table, column, unknown, _word_reader(column, known))


def resolve_references(findings: Findings, parent: Table, tables: Sequence[Table]) -> None:
    """Match the ids that refer to one table. Where one side lost its leading zeros, the full spelling is kept."""
    connection, key = findings.connection, parent.column(parent.key[0])
    referring = [(table, column) for table in tables for column in table.columns if column.references == parent.name]
    if not referring:
        return
    known = f"select {key.sql} from {parent.sql} where {key.sql} is not null"
    used = " union ".join(f"select distinct {column.sql} as id from {table.sql}" for table, column in referring)
    found = connection.execute(f"select id from ({used}) where id not in ({known}) and id is not null order by 1")
    unknown = [text for (text,) in found.fetchall()]
    if not unknown:
        return
    ids = [text for (text,) in connection.execute(known).fetchall()]
    meanings = _match_ids(unknown, ids, parent)
    matched = {text: meaning for text, meaning in meanings.items() if isinstance(meaning, str)}
    restored = {key_text: text for text, key_text in matched.items() if text.isdigit() and len(text) > len(key_text)}
    meanings |= {text: restored.get(key_text, key_text) for text, key_text in matched.items()} | restored
    if matched:
        example = " is ".join(map(quoted, sorted(next(iter(matched.items())), key=len)))
        findings.note(f"{parent.name}: {counted(len(matched), 'id')} matched apart from leading zeros, so {example}.")
    _apply(findings, parent, key, restored)
    for table, column in referring:
        _drop_totals(findings, table, column, meanings)
        _apply(findings, table, column, meanings)


def _match_ids(unknown: Sequence[str], ids: Collection[str], parent: Table) -> dict[str, str | Bad]:
    by_number = defaultdict(set)
    for text in ids:
        if number := _as_number(text):
            by_number[number].add(text)
    padded = defaultdict(set)
    for text in unknown:
        if text.startswith("0"):
            padded[_as_number(text)].add(text)

    meanings: dict[str, str | Bad] = {}
    for place, text in enumerate(unknown):
        number = _as_number(text)
        candidates = by_number.get(number or "", set())
        # A spreadsheet drops all the leading zeros or none, so 01 is not 001.
        if text.startswith("0") and text != number and (candidates != {number} or len(padded[number]) > 1):
            candidates = set()
        if len(candidates) == 1:
            [meanings[text]] = candidates
        elif candidates:
            choices = " or ".join(map(quoted, sorted(candidates)))
            meanings[text] = Bad(f"is ambiguous: it may be {choices} without its leading zeros")
        else:
            alike = nearest(text, ids, at_least=_ALIKE) if place < FAULTS_SHOWN and not number else None
            noun = parent.key[0].removesuffix("_id").replace("_", " ")
            hint = f"; the nearest is {quoted(alike)}" if alike else ""
            meanings[text] = Bad(f"is an unknown {noun}: it is not in {parent.name}{hint}")
    return meanings


def _as_number(text: str) -> str | None:
    """An id as a spreadsheet would show it, had it taken it for a number."""
    match = re.fullmatch(r"0*([0-9]+)(?:[.,]0+)?", text)
    return match[1] if match else None


def _drop_totals(findings: Findings, table: Table, column: Column, meanings: Mapping[str, str | Bad]) -> None:
    """A row with "Total" in place of an id or a zone, where nothing has that name."""
    labels = [text for text, meaning in meanings.items() if isinstance(meaning, Bad) and is_total_label(text)]
    if not labels:
        return
    condition = f"{column.sql} in ({', '.join(map(literal, labels))})"
    query = f"select source_file, min(source_row) from {table.sql} where {condition} group by 1 order by 1"
    for file, row in findings.connection.execute(query).fetchall():
        findings.note(f"{file}: row {row} is a totals row and is left out, as is any other like it.")
    findings.drop_rows(table, condition)


def _bin(text: str) -> str | Bad:
    """A BIN starts with a year and a month, so it has up to three leading zeros to lose."""
    digits = re.sub(r"\s|[.,]0+$", "", text)
    if re.fullmatch(rf"[0-9]{{{_BIN_DIGITS - 3},{_BIN_DIGITS}}}", digits):
        return digits.zfill(_BIN_DIGITS)
    if re.fullmatch(r"[0-9][.,][0-9]+e\+?[0-9]+", text.lower()):
        return Bad("has lost digits to a spreadsheet's exponent; format the column as text and enter it again")
    return text


def _word_reader(column: Column, known: Mapping[str, Sequence[str]]) -> Callable[[str], str | Bad]:
    meanings = defaultdict(set)
    for value, aliases in known.items():
        for text in (value, *aliases):
            meanings[fold(text)].add(value)
    if len(known) <= _MOST_CHOICES_LISTED:
        choices = f"write one of {', '.join(known)}"
    else:
        choices = "the input reference lists them"
    unknown = Bad(f"is an unknown {column.role or column.name.replace('_', ' ')}; {choices}")

    def read(text: str) -> str | Bad:
        found = sorted(meanings.get(fold(text), ()))
        if len(found) > 1:
            return Bad(f"is ambiguous: write {' or '.join(found)}")
        return found[0] if found else unknown

    return read


def _replace(
    findings: Findings, table: Table, column: Column, condition: str, read: Callable[[str], str | Bad]
) -> None:
    found = findings.connection.execute(f"select distinct {column.sql} from {table.sql} where {condition}").fetchall()
    meanings = {text: read(text) for (text,) in found}
    _drop_totals(findings, table, column, meanings)
    if column.ignore_others and (others := sorted(text for text in meanings if isinstance(meanings[text], Bad))):
        findings.drop_rows(table, f"{column.sql} in ({', '.join(map(literal, others))})")
        names = ", ".join(map(quoted, others[:_MOST_CHOICES_LISTED]))
        findings.note(tr("{table}: the rows of {names} are ignored.", table=table.name, names=names))
    _apply(findings, table, column, meanings)


def _apply(findings: Findings, table: Table, column: Column, meanings: Mapping[str, str | Bad]) -> None:
    if not meanings:
        return
    connection = findings.connection
    entries = [
        {"text": text, "reason": meaning.reason} if isinstance(meaning, Bad) else {"text": text, "value": meaning}
        for text, meaning in meanings.items()
    ]
    connection.execute(
        "create or replace temp table meanings as select unnest(from_json(?, ?), recursive := true)",
        [json.dumps(entries), json.dumps([dict.fromkeys(("text", "value", "reason"), "varchar")])],
    )
    cell = f"{table.sql}.{column.sql}"
    reason = f"(select meanings.reason from meanings where meanings.text = {cell})"
    is_bad = f"{column.sql} in (select text from meanings where reason is not null)"
    findings.refuse_cells(table, column.name, "unknown", is_bad, f"{quoted_sql(column.sql)} || ' ' || {reason}")
    connection.execute(
        f"update {table.sql} set {column.sql} = meanings.value from meanings where meanings.text = {cell}"
    )
