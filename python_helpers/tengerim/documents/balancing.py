"""The documents of the balancing market (order 112)."""

from tengerim.documents import _dues, _pools, invoices, statement, zones
from tengerim.documents.declarations import Document, Split
from tengerim.language import words

BY_SUBJECT = Split("subject_id", statement.SUBJECTS, "{name} ({subject_id})")
STATEMENTS = Document(
    "statements",
    words("Hourly statements (appendix 9)"),
    [
        *(statement.FORM, statement.BREAKDOWN, statement.ZONE_TOTALS, _dues.IN_REGISTRY, _dues.BEFORE_REGISTRY),
        *(invoices.OF_ONE_SUBJECT, invoices.CORRECTED, _pools.MEMBERS, _pools.MEMBER_HOURS),
    ],
    split=BY_SUBJECT,
)

DOCUMENTS = [
    STATEMENTS,
    _pools.MEMBER_SHARES,
    Document(
        "invoices",
        invoices.TITLE,
        [invoices.ISSUED_BY_CENTRE, invoices.ISSUED_BY_SUBJECTS, invoices.CORRECTED],
        whole_market_only=True,
    ),
    Document(
        "zones",
        words("Hourly results of each zone"),
        [zones.HOURS, zones.PRICE_TERMS, zones.CENTRE_AMOUNTS, zones.BORDERS, zones.BIDS],
        split=Split("zone", "select distinct zone from marts.fct_zone_hours where month = $month order by 1", "{zone}"),
        whole_market_only=True,
    ),
    Document(
        "average_prices",
        words("Weighted average prices (§118)"),
        [zones.AVERAGE_PRICES],
        whole_market_only=True,
    ),
    _pools.PROVIDERS,
    Document(
        "market_hours",
        zones.MARKET_HOURS.title,
        [zones.MARKET_HOURS],
        whole_market_only=True,
        is_input=True,
    ),
]
