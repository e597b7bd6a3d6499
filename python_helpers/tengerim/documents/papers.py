"""Papers between two parties: §136's delivery notes, and a creditor's invoice and notice to its debtor."""

from tengerim.core.sql import packaged_sql
from tengerim.documents.invoices import AMOUNT, GOODS, INVOICES
from tengerim.documents.parties import BANKED, SIGNATURE, each_pair, party, signatory, with_parties
from tengerim.language.terms import column_titles, words
from tengerim.workbooks.declarations import Column, Document, Sheet, Split

DEBTOR, CREDITOR = column_titles()["debtor_id"], column_titles()["creditor_id"]
WITHOUT_VAT = words("Amounts are without VAT.")
# Banks in Kazakhstan take a purpose in Russian, and `tengerim pay` reads the month from it.
PURPOSE = "'Оплата по реестру взаимозачетов балансирующего рынка за ' || strftime(month, '%Y-%m') || ', без НДС'"
_PAPER = words("Document")
_DELIVERED = words("Released")

_DELIVERIES = with_parties(packaged_sql("tengerim.documents", "deliveries", invoices=INVOICES), "sender", "receiver")

DELIVERY_NOTES = Document(
    "delivery_notes",
    words("Delivery notes (§136)"),
    [
        Sheet(
            tab=words("Delivery note"),
            title=words("Note of the release of stock to another party (§136)"),
            query=f"from ({_DELIVERIES}) order by subject_id, issued_by",
            columns=[
                Column("paper", words("Number"), under=[_PAPER]),
                Column("delivered_on", words("Last day of delivery"), under=[_PAPER]),
                Column("earlier_version", words("Corrects the note of version"), under=[_PAPER], optional=True),
                *party("sender", words("Sender")),
                *party("receiver", words("Receiver")),
                Column("issued_by", words("Goods"), terms=GOODS, under=[_DELIVERED]),
                Column("volume_kwh", under=[_DELIVERED]),
                Column("amount", AMOUNT, under=[_DELIVERED]),
                *(Column(name, under=[_DELIVERED]) for name in ("vat_rate", "vat")),
                Column("amount_with_vat", under=[_DELIVERED], is_bold=True),
                signatory("sender", words("Released by")),
                signatory("receiver", words("Received by")),
            ],
            notes=[
                words("Each hour has its own price, which the statement of appendix 9 shows."),
                words("\nReleased: date __________   signature ________________"),
                words("\nReceived: date __________   signature ________________"),
            ],
            as_cards=True,
        )
    ],
    Split(
        "subject_id",
        "select subject_id, name from marts.dim_subjects semi join marts.fct_invoices using (month, subject_id)"
        " where month = $month order by subject_id",
        "{name} ({subject_id})",
    ),
    whole_market_only=True,
)

_PAIRS = with_parties(
    f"""
    select
        *, {PURPOSE} as purpose,
        strftime(month, '%Y-%m') || '/' || row_number() over (order by debtor_id, creditor_id) as paper
    from marts.fct_offset_registry where month = $month
    """,
    "creditor",
    "debtor",
)
_TO_PAY = words("To pay")
_NUMBER = Column("paper", words("Registry and line"), under=[_PAPER])
_DEBT = [Column("amount", under=[_TO_PAY], is_bold=True), Column("due_date", under=[_TO_PAY])]

PAYMENT_INVOICES = Document(
    "payment_invoices",
    words("Creditors' payment invoices and notices (appendix 2 §23, §43)"),
    [
        Sheet(
            tab=words("Payment invoice"),
            title=words("Invoice for payment under the offset registry"),
            query=_PAIRS,
            columns=[
                _NUMBER,
                *party("creditor", CREDITOR, BANKED),
                *party("debtor", DEBTOR),
                *_DEBT,
                Column("purpose", words("Purpose of payment"), under=[_TO_PAY]),
                signatory("creditor", CREDITOR),
            ],
            notes=[
                words(
                    "Issued under appendix 2 §23 and §43 6) to order 112. Sign it within five calendar days (§43 8))."
                ),
                WITHOUT_VAT,
                SIGNATURE,
            ],
            as_cards=True,
        ),
        Sheet(
            tab=words("Notice"),
            title=words("The creditor's notice of its claim"),
            query=_PAIRS,
            columns=[
                _NUMBER,
                *party("debtor", DEBTOR),
                *party("creditor", CREDITOR),
                *_DEBT,
                signatory("creditor", CREDITOR),
            ],
            notes=[
                words(
                    "We give notice that the claim above has passed to us under the offset registry (order 112"
                    " §148-150, appendix 2 §43 7)). Pay it to us directly by the due date. A later payment"
                    " bears a penalty (appendix 2 §47)."
                ),
                WITHOUT_VAT,
                SIGNATURE,
            ],
            as_cards=True,
        ),
    ],
    each_pair(_PAIRS, "creditor", "debtor"),
    from_closing=True,
    whole_market_only=True,
)

_HELD = words("Money held under §104 without an agreement")
HELD_MONEY = Document(
    "held_money",
    _HELD,
    [
        Sheet(
            tab=words("Held money"),
            title=_HELD,
            query=packaged_sql("tengerim.documents", "held_money"),
            columns=["subject_id", "name", "bin", Column("held_for", words("Month")), Column("withheld", total=True)],
            notes=[
                words(
                    "These subjects have a production-sharing agreement, and no agreement to give the centre what they"
                    " earn beyond their costs. The centre keeps that money on its accounts for the time being (§104)."
                ),
                WITHOUT_VAT,
                SIGNATURE,
            ],
        )
    ],
    whole_market_only=True,
)
