"""The renewable plants' trades with the single buyer (order 112 §132-133)."""

from tengerim.language.terms import words
from tengerim.workbooks.declarations import Column, Document, Sheet, Split

_TITLE = words("Renewable plants' imbalances traded with the single buyer")
_SIGNS = words("The plant pays a positive amount, and the single buyer a negative one. Without VAT.")
_AT_COEFFICIENT = [words("With the coefficient")]

TOTALS = Sheet(
    tab=words("Totals"),
    title=_TITLE,
    query="from marts.fct_renewable_totals where month = $month order by subject_id, object_id",
    columns=["object_id", *(Column(name, total=True) for name in ("shortage_kwh", "excess_kwh", "amount"))],
    notes=[_SIGNS],
)

_HOURS = Sheet(
    tab=words("Hours"),
    title=_TITLE,
    query="select * from marts.fct_renewable_lines where month = $month order by object_id, operating_date, hour",
    columns=[
        *("object_id", "operating_date", "hour", "plan_kwh", "fact_kwh"),
        Column("agc_kwh", words("Frequency control"), "kwh"),
        Column("imbalance_kwh", total=True),
        Column("contract_price", words("Contract price"), "tenge_per_kwh"),
        Column("coefficient", words("Value"), under=_AT_COEFFICIENT),
        Column("adjusted_kwh", words("Volume"), "kwh", under=_AT_COEFFICIENT),
        Column("adjusted_price", words("Price"), "tenge_per_kwh", under=_AT_COEFFICIENT),
        Column("amount", total=True),
        "paragraph",
    ],
    notes=[_SIGNS],
)

_OWNERS = """
    select subject_id, name from marts.dim_subjects
    semi join marts.fct_renewable_totals using (month, subject_id) where month = $month order by subject_id
"""

DOCUMENTS = [
    Document("renewables", _TITLE, [TOTALS, _HOURS], split=Split("subject_id", _OWNERS, "{name} ({subject_id})")),
]
