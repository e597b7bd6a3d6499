"""The one-line invoices of §136."""

from tengerim.documents.declarations import Column, Sheet
from tengerim.language import Words, column_titles, words

_GOODS = {
    "centre": words("Balancing energy"),
    "subject": words("Negative imbalances"),
}
_NOTE = words("Each row holds the figures of one delivery note and one electronic invoice (§136).")
_INVOICES = """
    select
        invoices.* replace ((invoices.vat_rate * 100)::decimal(9, 2) as vat_rate),
        row_number() over (order by invoices.subject_id) as number,
        if(issued_by = 'centre', centre.name, subjects.name) as seller,
        if(issued_by = 'centre', centre.bin, subjects.bin) as seller_bin,
        if(issued_by = 'centre', subjects.name, centre.name) as buyer,
        if(issued_by = 'centre', subjects.bin, centre.bin) as buyer_bin
    from marts.fct_invoices as invoices
    inner join marts.dim_subjects as subjects using (month, subject_id)
    left join marts.dim_subjects as centre on centre.month = invoices.month and centre.kind = 'settlement_centre'
    where invoices.month = $month and issued_by in ({issuers})
    order by invoices.subject_id, issued_by
"""


def _columns(*, total: bool) -> list[Column | str]:
    seller, buyer = words("Seller"), words("Buyer")
    name, bin_ = column_titles()["name"], column_titles()["bin"]
    return [
        Column("seller", name, under=[seller]),
        Column("seller_bin", bin_, under=[seller]),
        Column("buyer", name, under=[buyer]),
        Column("buyer_bin", bin_, under=[buyer]),
        Column("issued_by", words("Goods"), terms=_GOODS),
        Column("volume_kwh", total=total),
        Column("amount", words("Amount without VAT"), total=total),
        "vat_rate",
        Column("vat", total=total),
        Column("amount_with_vat", total=total),
    ]


def _register(issued_by: str, tab: Words, title: Words) -> Sheet:
    query = _INVOICES.format(issuers=f"'{issued_by}'")
    return Sheet(tab, title, query, ["number", *_columns(total=True)], [_NOTE])


ISSUED_BY_CENTRE = _register(
    "centre",
    words("From the centre"),
    words("The centre's invoices to subjects"),
)
ISSUED_BY_SUBJECTS = _register(
    "subject",
    words("From subjects"),
    words("Subjects' invoices to the centre"),
)
TITLE = words("Invoices")
OF_ONE_SUBJECT = Sheet(TITLE, TITLE, _INVOICES.format(issuers="'centre', 'subject'"), _columns(total=False), [_NOTE])
