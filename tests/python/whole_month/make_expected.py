"""Writes the expected figures of a folder of Parquet inputs, by the separate implementation. From tests/python:

python -m whole_month.make_expected whole_month/input whole_month/expected
"""

import sys
from collections import defaultdict
from dataclasses import astuple
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pyarrow as pa
import pyarrow.parquet as pq

from support.separate_settlement import settle


def main(inputs, expected):
    tables = {
        path.stem: [
            SimpleNamespace(**{name: Fraction(v) if isinstance(v, Decimal) else v for name, v in row.items()})
            for row in pq.read_table(path).to_pylist()
        ]
        for path in inputs.glob("*.parquet")
    }
    lines, hours = settle(tables)
    totals = defaultdict(lambda: [0, 0])
    for line in lines:
        totals[line.subject_id, line.zone][line.amount < 0] += abs(line.amount)
    figures = {
        "fct_settlement_lines": (
            "subject_id zone account operating_date hour line_type imbalance_kwh price amount",
            [astuple(line)[:-1] for line in lines],
        ),
        "fct_zone_hours": ("zone operating_date hour direction centre_amount surplus", hours),
        "fct_monthly_totals": ("subject_id zone payable receivable", [(*key, *sums) for key, sums in totals.items()]),
    }
    expected.mkdir(exist_ok=True)
    for mart, (header, rows) in figures.items():
        texts = [dict(zip(header.split(), map(as_text, row), strict=True)) for row in sorted(rows, key=lambda r: r[:6])]
        pq.write_table(pa.Table.from_pylist(texts), expected / f"{mart}.parquet", compression="zstd")


def as_text(value):
    if isinstance(value, Fraction):
        return str(Decimal(value.numerator) / value.denominator)
    return None if value is None else str(value)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
