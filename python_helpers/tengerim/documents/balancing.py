"""The documents of the balancing market (order 112)."""

from tengerim.documents import invoices, statement, zones
from tengerim.documents.declarations import Document, Split
from tengerim.language import words

BY_SUBJECT = Split("subject_id", statement.SUBJECTS, "{name} ({subject_id})")
STATEMENTS = Document(
    "statements",
    words("Hourly statements (appendix 9)"),
    [statement.FORM, statement.BREAKDOWN, statement.ZONE_TOTALS, invoices.OF_ONE_SUBJECT],
    split=BY_SUBJECT,
)

DOCUMENTS = [
    STATEMENTS,
    Document("invoices", invoices.TITLE, [invoices.ISSUED_BY_CENTRE, invoices.ISSUED_BY_SUBJECTS]),
    Document(
        "zones",
        words("Hourly results of each zone"),
        [zones.HOURS, zones.PRICE_TERMS, zones.CENTRE_AMOUNTS, zones.BORDERS, zones.BIDS],
        split=Split("zone", "select distinct zone from marts.fct_zone_hours where month = $month order by 1", "{zone}"),
    ),
    Document(
        "average_prices",
        words("Weighted average prices (§118)"),
        [zones.AVERAGE_PRICES],
    ),
]
