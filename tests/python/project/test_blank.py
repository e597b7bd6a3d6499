"""The empty database that a home's first `published.duckdb` starts as."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from tengerim.engine import _blank
from tengerim.engine.contracts import _column_definition
from tengerim.sql import _scratch, connect, rows

DESCRIBED = """
    select table_name, tables.comment as description, tables.sql, column_name, columns.comment as meaning
    from duckdb_tables() as tables inner join duckdb_columns() as columns using (database_name, schema_name, table_name)
    order by table_name, column_index
"""


def described(path):
    _blank.create(path)
    with connect(path, read_only=True) as connection:
        return rows(connection, DESCRIBED)


def test_the_packaged_one_is_what_would_be_made_and_serves_no_other_project(tmp_path, monkeypatch):
    packaged = described(tmp_path / "packaged.duckdb")
    assert (tmp_path / "packaged.duckdb").read_bytes() == _blank._packaged().read_bytes()
    changed = replace(_blank.fingerprint(), digest="changed")
    monkeypatch.setattr(_blank, "fingerprint", lambda: changed)
    assert not _blank._packaged().exists()
    assert described(tmp_path / "made.duckdb") == packaged
    assert any(row["table_name"] == "fct_settlement_lines" and row["meaning"] for row in packaged)


@pytest.mark.parametrize("mostly_zero", [False, True])
def test_a_named_compression_keeps_the_extremes_of_each_type(tmp_path, mostly_zero):
    extremes = {
        "BIGINT": [-(2**63), 2**63 - 1],
        "integer": [-(2**31), 2**31 - 1],
        "decimal(18, 2)": [Decimal(sign + "9" * 16 + ".99") for sign in "-+"],
        "DECIMAL(38,6)": [Decimal(sign + "9" * 32 + ".999999") for sign in "-+"],
        "date": [date.min, date.max],
        "boolean": [False, True],
        "decimal(9, 2)[]": [[Decimal("0.01")], []],
        "decimal(9, 2)[1]": [(Decimal(1),), (Decimal(2),)],
    }
    given = [*zip(*extremes.values(), strict=True), (None,) * len(extremes)]
    columns = [{"name": kind, "data_type": kind, "config": {"meta": {"mostly_zero": mostly_zero}}} for kind in extremes]
    with _scratch(tmp_path / "types.duckdb") as connection:
        connection.execute(f"create table each ({', '.join(map(_column_definition, columns))})")
        connection.executemany(f"insert into each values ({', '.join('?' * len(extremes))})", given)
    with connect(tmp_path / "types.duckdb", read_only=True) as connection:
        assert connection.execute("from each").fetchall() == given
        stored = "select compression from pragma_storage_info('each') where segment_type = 'DECIMAL(18,2)'"
        assert connection.execute(stored).fetchall() == [("RLE" if mostly_zero else "BitPacking",)]
