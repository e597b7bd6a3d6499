"""The offset registry: appendix 3 to appendix 2 of order 112, and the net positions that it clears."""

from tengerim.core.sql import packaged_sql
from tengerim.documents.debts import NOTICES, PARTIES, RECONCILIATION_ACTS
from tengerim.documents.papers import PAYMENT_INVOICES
from tengerim.language.messages import marked
from tengerim.language.terms import column_titles, words
from tengerim.workbooks.declarations import Column, Document, Sheet

_PAIRS = packaged_sql("tengerim.documents", "registry_pairs", parties=PARTIES)
_TITLE = words("Offset registry")

FORM = Sheet(
    tab=words("Registry"),
    corner=[
        words("Appendix 3 to the Model Accession Contract with all subjects of the balancing market"),
        words("\nAPPROVED"),
        words("Head of the settlement centre of the balancing market"),
        words("\nFull name ____________________   Date ____________   Signature ____________"),
    ],
    title=words("Registry of offsets between subjects of the balancing market for {month}"),
    query=_PAIRS,
    columns=[
        "number",
        Column(
            "debtor",
            words("Subject that owes"),
        ),
        Column(
            "debtor_bin",
            words("BIN of the subject that owes"),
        ),
        Column(
            "creditor",
            words("Subject that has the claim"),
        ),
        Column(
            "creditor_bin",
            words("BIN of the subject that has the claim"),
        ),
        Column(
            "thousands",
            words("Amount owed, thousand tenge"),
            total=True,
        ),
    ],
    notes=[words("Amounts are without VAT.")],
)

_TERMS = Sheet(
    tab=words("Pairs"),
    title=words("The registry's pairs and their due dates (§145-147)"),
    query=_PAIRS,
    columns=[
        "number",
        *(
            Column(name, column_titles()[title], under=[column_titles()[f"{side}_id"]], wrap_at=36)
            for side in ("debtor", "creditor")
            for name, title in ((f"{side}_id", "subject_id"), (side, "name"))
        ),
        *(Column(name, total=True) for name in ("amount", "set_off_amount")),
        *("due_date", "in_region", "is_relaxed"),
    ],
)

_NETS = Sheet(
    tab=words("Net positions"),
    title=words("Net positions (§136)"),
    query=f"""
        with parties as ({PARTIES})
        select * replace (coalesce(adjustment, 0) as adjustment)
        from marts.fct_net_positions left join parties using (subject_id)
        where month = $month
        order by subject_id
    """,
    columns=[
        *("subject_id", Column("name", wrap_at=32), "bin", Column("region", wrap_at=18)),
        *(Column(name, total=True) for name in ("payable", "receivable", "correction", "withheld")),
        Column("adjustment", words("Adjustment"), "tenge", total=True),
        Column("net", total=True),
    ],
    notes=[words("A positive net is a debt and a negative one a claim. The centre's net balances all the others.")],
)

DOCUMENTS = [
    Document(
        "registry",
        _TITLE,
        [FORM, _TERMS, _NETS],
        when_empty=marked(
            "There is no offset registry here: `tengerim close` forms it, and it is never part of a draft."
        ),
        from_closing=True,
        whole_market_only=True,
    ),
    NOTICES,
    PAYMENT_INVOICES,
    RECONCILIATION_ACTS,
]
