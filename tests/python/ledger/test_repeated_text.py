"""Text that reaches the Parquet writer as an enum is stored as the text that it was."""

import pyarrow.compute
import pyarrow.parquet
import pytest

from tengerim.ledger._repeated_text import with_enums
from tengerim.ledger.records import columns_of, write_parquet, write_record
from tengerim.sql import _scratch

AWKWARD = ["а", "А", "a", "A", "a ", "", "0", "1", "01", "NULL", None, "it's", 'a"b', "a\0b", "a\0", "Қ\n", "я" * 90]
SORTED_MART = "marts.fct_zone_hours"
COLUMNS = {
    "place": "range",
    "awkward": "$awkward[range % len($awkward) + 1]",
    "caseless": "if(range % 2 = 0, 'north', 'North') collate nocase",
    '"a ""name"""': "'the same'",
    "many_later": "if(range < 20000, 'few', range::varchar)",
    "none_later": "if(range < 20000, 'some', null)",
    "only_later": "if(range < 20000, null, 'some')",
    "unrepeated": "range::varchar",
}


@pytest.fixture
def connection(tmp_path):
    values = ", ".join(f"{value} as {name}" for name, value in COLUMNS.items())
    with _scratch(tmp_path / "draft.duckdb") as connection:
        connection.execute("create schema marts")
        connection.execute(f"create table {SORTED_MART} as select {values} from range(260000)", {"awkward": AWKWARD})
        yield connection.execute("checkpoint")


def test_only_text_that_repeats_in_the_first_rows_becomes_an_enum(connection):
    query = with_enums(connection, SORTED_MART, columns_of(connection, SORTED_MART))
    enums = [name for name, kind, *_ in connection.execute(f"describe {query}").fetchall() if kind.startswith("ENUM")]
    assert enums == ["awkward", "caseless", 'a "name"', "many_later", "none_later"]


def test_another_reader_finds_the_same_types_rows_and_order_as_without_enums(connection, tmp_path):
    record = write_record(connection, tmp_path / "record", [SORTED_MART], {})
    write_parquet(connection, f"from {SORTED_MART}", tmp_path / "plain.parquet")
    stored, plain = map(pyarrow.parquet.ParquetFile, (record.checked_file(SORTED_MART), tmp_path / "plain.parquet"))
    assert stored.schema.equals(plain.schema)
    assert stored.read().equals(plain.read())
    assert stored.read()["awkward"][: len(AWKWARD)].to_pylist() == AWKWARD
    assert record.columns(SORTED_MART)["awkward"] == "VARCHAR"

    # Readers skip row groups by these.
    for number in range(stored.num_row_groups):
        for place, values in enumerate(stored.read_row_group(number).columns):
            said, found = stored.metadata.row_group(number).column(place).statistics, pyarrow.compute.min_max(values)
            assert (said.min, said.max, said.null_count) == (*found.as_py().values(), values.null_count)


def test_a_value_that_the_enum_lacks_is_an_error_and_not_an_empty_cell(connection):
    query = with_enums(connection, SORTED_MART, columns_of(connection, SORTED_MART))
    connection.execute(f"insert into {SORTED_MART} (awkward) values ('added since')")
    with pytest.raises(Exception, match="added since"):
        connection.execute(f"select count(awkward) from ({query})").fetchall()
