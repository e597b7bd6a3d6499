"""Rows that DuckDB or Arrow writes in bulk are the very ones that Python writes one at a time."""

import json

import duckdb
import openpyxl
import pytest

from tengerim.core.sql import connect
from tengerim.presenting.rows import RowFormat, print_answer, print_rows
from tengerim.workbooks import limits, plain
from tengerim.workbooks.plain import write_rows
from tengerim.workflows.query import Answered, save_rows

TEXTS = """['', 'a,b', 'say "so"', e'two\\nlines', e'cr\\r\\n', ' #x ', '=1+1', '007', 'Қ<&>\\', '_x0041_', null]"""
PLAIN = f"""
    select
        {TEXTS}[n % 11 + 1] as "a ""text", nullif(n * 37 - 500, -500) as whole, nullif(n % 3, 0) = 1 as flag,
        ((n - 9) * 0.01)::decimal(2, 2) as share, (n * 12345.67)::decimal(18, 2) as amount,
        (n * 0.000000001)::decimal(24, 12) as tiny, date '2026-09-01' + nullif(n, 0)::integer as day
    from range(40) as numbers (n) order by n
"""
OTHERS = """
    select
        ['0.1', '1e15', '1e16', '1e-5', '0.0001', '-0.0', '0.3333333333333333', 'nan', '-inf', '1.5e300'][n + 1]::double
            as ratio,
        timestamp '2026-09-01' + to_microseconds(n * 250000) as moment,
        170141183460469231731687303715884105727 as huge
    from range(11) as numbers (n)
"""
QUERIES = [
    PLAIN,
    OTHERS,
    f"from ({PLAIN}) limit 0",
    "select unnest(['', null, 'x']) as alone",
    "select [1, 2] as list, 1 as n",
    "describe select 1",
    "show tables",
    "select 0 / 0 as ratio, -(0 / 0) as negated -- a comment",
    "select unnest(['infinity', '12000-01-01', '2026-09-01'])::date as day, 'infinity'::timestamp as moment",
    "select 'a' collate nocase as one, 'b' collate noaccent as other",
]


@pytest.mark.parametrize("output", [RowFormat.CSV, RowFormat.JSON])
@pytest.mark.parametrize("query", QUERIES, ids=range(len(QUERIES)))
def test_printed_rows_are_the_same_to_the_letter(capsys, tmp_path, output, query):
    with connect() as connection:
        print_rows(output, *Answered(connection, query).rows())
        by_python = capsys.readouterr().out
        print_answer(output, Answered(connection, query), lambda: tmp_path)
    assert capsys.readouterr().out == by_python
    assert output is RowFormat.CSV or isinstance(json.loads(by_python), list)


@pytest.mark.parametrize("query", ["select nothing", "select text::int from (values ('x')) as given (text)"])
def test_an_error_points_into_the_users_own_sql(tmp_path, query):
    with connect() as connection, pytest.raises(duckdb.Error, match=f"LINE 1: {query[:14]}"):
        print_answer(RowFormat.CSV, Answered(connection, query), lambda: tmp_path)


def test_plain_rows_are_written_by_duckdb_in_the_folder_that_is_given(tmp_path):
    with connect() as connection:
        for query in (OTHERS, PLAIN):
            print_answer(RowFormat.JSON, Answered(connection, query), lambda: tmp_path)
            assert json.loads((tmp_path / "lines").read_text(encoding="utf-8"))
            (tmp_path / "lines").unlink()


def test_a_table_aligns_wide_letters_and_further_lines_and_reads_no_markup(capsys):
    print_rows(RowFormat.TABLE, ["name", "kWh"], [["電力", 5], ["[red]Қ\nb\a", 1250], [None, None]])
    lines = ["name      kWh", "─" * 13, "電力        5", "[red]Қ   1250", "b" + " " * 12, " " * 13]
    assert capsys.readouterr().out.splitlines() == lines


def cells_of(path):
    book = openpyxl.load_workbook(path)
    filled = (cell for sheet in book for row in sheet for cell in row if cell.value is not None)
    return [(c.parent.title, c.coordinate, c.value, c.data_type, c.number_format, c.quotePrefix) for c in filled]


@pytest.mark.parametrize("query", [PLAIN, f"select *, 1234567890123456 as long from ({PLAIN})"], ids=["bulk", "long"])
@pytest.mark.parametrize("most_rows", [limits.MOST_ROWS, 20, 40])
def test_a_saved_workbook_has_the_same_cells(tmp_path, monkeypatch, query, most_rows):
    monkeypatch.setattr(limits, "MOST_ROWS", most_rows)
    with connect() as connection:
        write_rows(tmp_path / "by cell.xlsx", *Answered(connection, query).rows())
        save_rows(tmp_path / "saved.xlsx", Answered(connection, query))
    assert cells_of(tmp_path / "saved.xlsx") == cells_of(tmp_path / "by cell.xlsx")


@pytest.mark.parametrize("query", [PLAIN, "select 'infinity'::date as day from range(5)"], ids=["large", "endless"])
def test_rows_too_many_to_hold_or_with_odd_dates_are_streamed(tmp_path, monkeypatch, query):
    monkeypatch.setattr("tengerim.workflows.query._BATCH_ROWS", 7)
    monkeypatch.setattr(plain, "_ZIP_BYTES", 5000)
    with connect() as connection:
        write_rows(tmp_path / "by cell.xlsx", *Answered(connection, query).rows())
        save_rows(tmp_path / "saved.xlsx", Answered(connection, query))
    assert cells_of(tmp_path / "saved.xlsx") == cells_of(tmp_path / "by cell.xlsx")
