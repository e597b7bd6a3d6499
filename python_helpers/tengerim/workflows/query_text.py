"""Has DuckDB write a query's rows as the lines of CSV or JSON, where it can spell every type as Python would."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import duckdb

from tengerim.core.sql import literal
from tengerim.workflows.query import FAULTY_SQL, Answered

_BARE = re.compile(r"BOOLEAN|U?(?:TINY|SMALL|BIG|HUGE)INT|U?INTEGER")
_DECIMAL = re.compile(r"DECIMAL\(\d+,\s*(\d|[12]\d)\)")
_NEEDS_QUOTES = literal('[",\r\n]')
_CSV_LINES, _JSON_ARRAY = "new_line '\n'", "prefix '[', new_line ',', suffix '\n]\n'"


def write_lines(answered: Answered, relation: duckdb.DuckDBPyRelation, path: Path, *, is_json: bool) -> bool:
    """False for rows that have another type or value, and for a faulty query, whose error must show its own SQL.

    CSV gets no header.
    """
    cells = [_cell(f"#{number}", str(kind), is_json=is_json) for number, kind in enumerate(relation.types, 1)]
    if not all(cells):
        return False
    pieces = (
        _json_pieces(relation.columns, cells) if is_json else [piece for cell in cells for piece in ("','", cell)][1:]
    )
    line = f"concat({', '.join(pieces)})"
    # CSV would skip a line that is empty.
    line = line if is_json or len(cells) > 1 else f"coalesce(nullif({line}, ''), '\"\"')"
    options = f"format csv, header false, quote '', escape '', {_JSON_ARRAY if is_json else _CSV_LINES}"
    with suppress(*FAULTY_SQL):
        query = f"select {line} from ({answered.statement}\n)"
        answered.connection.execute(f"copy ({query}) to {literal(path)} ({options})").complete()
        return True
    return False


def _json_pieces(names: Sequence[str], cells: Sequence[str]) -> list[str]:
    keys = [(", " if at else "\n{") + f"{json.dumps(name, ensure_ascii=False)}: " for at, name in enumerate(names)]
    pairs = zip(keys, cells, strict=True)
    return [*(piece for key, cell in pairs for piece in (literal(key), f"coalesce({cell}, 'null')")), "'}'"]


def _cell(column: str, kind: str, *, is_json: bool) -> str:
    quote = "'\"'"
    if kind == "VARCHAR" and is_json:
        return f"to_json({column})::varchar"
    if kind == "VARCHAR":
        quoted = f"{quote} || replace({column}, {quote}, '\"\"') || {quote}"
        return f"if(regexp_matches({column}, {_NEEDS_QUOTES}), {quoted}, {column})"
    if _BARE.fullmatch(kind):
        return f"{column}::varchar"
    if match := _DECIMAL.fullmatch(kind):
        # A type with no whole digits would be written as .5.
        return f"{column}::decimal(38, {match[1]})::varchar" if f"({match[1]}," in kind else f"{column}::varchar"
    if kind == "DOUBLE":
        text = f"if(isnan({column}), 'nan', {column}::varchar)"
        return f"if(isfinite({column}), {text}, {quote} || {text} || {quote})" if is_json else text
    if kind == "DATE":
        text = f"{column}::varchar"
    elif kind == "TIMESTAMP":
        text = f"regexp_replace(strftime({column}, '%Y-%m-%d %H:%M:%S.%f'), '\\.0{{6}}$', '')"
    else:
        return ""
    text = f"if({column} not between '0001-01-01' and '9999-12-31', error('Python spells this date'), {text})"
    return f"{quote} || {text} || {quote}" if is_json else text
