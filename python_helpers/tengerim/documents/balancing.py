"""The documents of the balancing market (order 112)."""

from dataclasses import replace

from tengerim.documents import dues, invoices, members, papers, pools, statement, zones
from tengerim.documents.actual_balance import ACTUAL_BALANCE
from tengerim.language.terms import words
from tengerim.workbooks.declarations import Document, Split

BY_SUBJECT = Split("subject_id", statement.SUBJECTS, "{name} ({subject_id})")
STATEMENTS = Document(
    "statements",
    words("Hourly statements (appendix 9)"),
    [
        *(statement.FORM, statement.BREAKDOWN, statement.ZONE_TOTALS, statement.COMPONENTS),
        *(dues.IN_REGISTRY, dues.BEFORE_REGISTRY),
        *(invoices.OF_ONE_SUBJECT, invoices.CORRECTED, pools.MEMBERS, pools.MEMBER_HOURS),
    ],
    split=BY_SUBJECT,
)

DOCUMENTS = [
    STATEMENTS,
    pools.MEMBER_SHARES,
    members.INVOICES,
    members.FLAT_LIST,
    Document(
        "invoices",
        invoices.TITLE,
        [invoices.ISSUED_BY_CENTRE, invoices.ISSUED_BY_SUBJECTS, invoices.CORRECTED],
        whole_market_only=True,
    ),
    papers.DELIVERY_NOTES,
    papers.HELD_MONEY,
    Document(
        "zones",
        words("Hourly results of each zone"),
        [
            zones.HOURS,
            zones.PRICE_TERMS,
            zones.CENTRE_AMOUNTS,
            zones.BORDERS,
            zones.BIDS,
            replace(zones.MARKET_HOURS, on_paper=False),
        ],
        split=Split("zone", "select distinct zone from marts.fct_zone_hours where month = $month order by 1", "{zone}"),
        whole_market_only=True,
    ),
    Document(
        "average_prices",
        words("Weighted average prices (§118)"),
        [zones.AVERAGE_PRICES],
        whole_market_only=True,
    ),
    pools.PROVIDERS,
    ACTUAL_BALANCE,
    Document(
        "market_hours",
        zones.MARKET_HOURS.title,
        [zones.MARKET_HOURS],
        whole_market_only=True,
        is_input=True,
    ),
]
