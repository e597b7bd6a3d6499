"""Packs each subject's lines and days, so that half a million lines fit in a page. `page/packing.js` undoes it."""

import gzip
from base64 import b64encode
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, rows

# What many lines have in common is stored once, and a line holds its number.
_KIND = "zone, account, line_type, paragraph, pricing_rule, has_price, is_price_estimated"
_MONTH_LINES = """(
    select *, price is not null as has_price from marts.fct_settlement_lines
    where month = $month and subject_id = coalesce($subject, subject_id)
)"""
_KINDS = f"select distinct {_KIND} from {_MONTH_LINES} order by all"

# In this order the days and hours run in a pattern, which costs next to nothing once compressed.
_LINES = f"""
    select
        subject_id, day(operating_date) as day, hour, dense_rank() over (order by {_KIND}) - 1 as kind,
        imbalance_kwh, cast(coalesce(price, 0) * 100 as bigint) as price, cast(amount * 100 as bigint) as amount
    from {_MONTH_LINES} order by subject_id, zone, account, line_type, day, hour
"""
_DAYS = f"""
    select
        subject_id, day(operating_date) as day,
        cast(sum(greatest(amount, 0)) * 100 as bigint) as payable,
        cast(sum(greatest(-amount, 0)) * 100 as bigint) as receivable,
        cast(sum(amount) * 100 as bigint) as net
    from {_MONTH_LINES} group by all order by all
"""
_POOLED = """
    select
        subject_id, day(operating_date) as day, hour, imbalance_kwh,
        cast(pool_price * 100 as bigint) as price, cast(pool_price_amount * 100 as bigint) as amount
    from marts.fct_pool_share_hours
    where month = $month and subject_id = coalesce($subject, subject_id) and subject_id != provider_id
    order by subject_id, zone, account, day, hour
"""


def pack_bills(connection: Connection, month: Month, subject_id: str | None = None) -> dict[str, Any]:
    """Every subject's, or only the one's."""
    parameters = {"month": month.first_day, "subject": subject_id}
    return {
        "line_kinds": rows(connection, _KINDS, parameters),
        "packed_lines": _pack_by_subject(connection, _LINES, parameters),
        "packed_pooled": _pack_by_subject(connection, _POOLED, parameters),
        "packed_days": _pack_by_subject(connection, _DAYS, parameters),
    }


def compress(content: bytes) -> str:
    return b64encode(gzip.compress(content, compresslevel=6, mtime=0)).decode("ascii")


def _pack_by_subject(connection: Connection, query: str, parameters: Row) -> dict[str, Any]:
    """The query gives `subject_id`, by which it is ordered, and integer columns. Money is in tiyn."""
    columns = connection.execute(query, parameters).fetchnumpy()
    subjects = np.asarray(columns.pop("subject_id"))
    table = np.array(list(columns.values()), dtype=np.int64)
    starts = np.flatnonzero(subjects[1:] != subjects[:-1]) + 1
    parts = zip(np.split(subjects, starts), np.split(table, starts, axis=1), strict=True)
    return {"columns": list(columns), "subjects": [[ids[0], _pack(part)] for ids, part in parts if len(ids)]}


def _pack(table: NDArray[np.int64]) -> str:
    """Moves the sign to the lowest bit and lays out each column byte by byte, so that the high bytes are all 0."""
    unsigned = np.ascontiguousarray((table << 1) ^ (table >> 63), dtype="<i8")
    return compress(unsigned.view(np.uint8).reshape(*table.shape, 8).transpose(0, 2, 1).tobytes())
