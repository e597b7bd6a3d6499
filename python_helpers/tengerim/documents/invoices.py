"""The one-line invoices of §136."""

from tengerim.core.sql import packaged_sql
from tengerim.documents.estimates import estimated_column
from tengerim.language.terms import Words, column_titles, words
from tengerim.workbooks.declarations import Column, Sheet

GOODS = {
    "centre": words("Balancing energy"),
    "subject": words("Negative imbalances"),
}
_NOTE = words("Each row holds the figures of one delivery note and one electronic invoice (§136).")
AMOUNT = words("Amount without VAT")
INVOICES = packaged_sql("tengerim.documents", "invoices")


def _who() -> list[Column]:
    seller, buyer = words("Seller"), words("Buyer")
    name, bin_ = column_titles()["name"], column_titles()["bin"]
    return [
        Column("seller", name, under=[seller], wrap_at=28),
        Column("seller_bin", bin_, under=[seller]),
        Column("buyer", name, under=[buyer], wrap_at=28),
        Column("buyer_bin", bin_, under=[buyer]),
        Column("issued_by", words("Goods"), terms=GOODS, wrap_at=16),
    ]


def _columns(*, total: bool) -> list[Column | str]:
    return [
        *_who(),
        Column("volume_kwh", total=total),
        Column("amount", AMOUNT, total=total),
        estimated_column("estimated_amount", total=total),
        "vat_rate",
        Column("vat", total=total),
        Column("amount_with_vat", total=total),
    ]


def _register(issued_by: str, tab: Words, title: Words) -> Sheet:
    query = f"from ({INVOICES}) where issued_by = '{issued_by}'"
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
OF_ONE_SUBJECT = Sheet(TITLE, TITLE, INVOICES, _columns(total=False), [_NOTE])

_EDITIONS = {"earlier": words("Earlier invoice"), "now": words("Corrected invoice"), "difference": words("Difference")}

CORRECTED = Sheet(
    tab=words("Corrected invoices"),
    title=words("Corrected invoices (§136, subparagraphs 2 and 4)"),
    query=packaged_sql("tengerim.documents", "corrected_invoices", invoices=INVOICES),
    columns=[
        *_who(),
        Column("edition", words("Invoice"), terms=_EDITIONS, wrap_at=14),
        Column("version", words("From version")),
        *("volume_kwh", Column("amount", AMOUNT), "vat", "amount_with_vat"),
    ],
)
