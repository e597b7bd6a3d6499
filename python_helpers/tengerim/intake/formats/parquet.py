"""Parquet files. The column names are row 0, so that the first record is row 1."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa
from pyarrow.parquet import ParquetFile

from tengerim.intake.formats.sheet import (
    BLOCK_ROWS,
    Block,
    Sheet,
    UnreadableError,
    cell_text,
    require_columns_within_limit,
    require_rows_within_limit,
)


def parquet_sheet(path: Path) -> Sheet:
    return Sheet(_blocks(path))


def _blocks(path: Path) -> Iterator[Block]:
    try:
        with ParquetFile(path) as file:
            require_rows_within_limit(file.metadata.num_rows)
            require_columns_within_limit(len(file.schema_arrow.names))
            yield Block(0, [file.schema_arrow.names])
            first_row = 1
            for batch in file.iter_batches(BLOCK_ROWS):
                yield Block(first_row, list(map(list, zip(*map(_texts, batch.columns), strict=True))))
                first_row += batch.num_rows
    except (pa.ArrowException, OSError) as error:
        raise UnreadableError(f"is a damaged Parquet file ({error})") from None


def _texts(column: pa.Array) -> list[str]:
    if pa.types.is_float64(column.type) or pa.types.is_nested(column.type) or pa.types.is_duration(column.type):
        return list(map(cell_text, column.to_pylist()))
    if pa.types.is_timestamp(column.type) and column.type.tz:
        # Naming a time zone needs a database that Windows lacks, so the instant is written in UTC.
        instants = column.cast(pa.timestamp(column.type.unit)).cast(pa.string()).to_pylist()
        return [f"{instant}Z" if instant else "" for instant in instants]
    texts: list[str] = column.cast(pa.string()).fill_null("").to_pylist()
    return texts
