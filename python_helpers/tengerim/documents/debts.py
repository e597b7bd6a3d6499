"""What each party gets once a registry is formed: the notice of §152, and the reconciliation act."""

from tengerim.core.sql import packaged_sql
from tengerim.language.terms import Words, column_titles, words
from tengerim.workbooks.declarations import Column, Document, Sheet, Split

PARTIES = packaged_sql("tengerim.documents", "parties")
_WITHOUT_VAT = words("Amounts are without VAT.")
_CENTRE_SIGNS = words(
    "\nFor the settlement centre: full name ________________   Date __________   Signature __________"
)
_REGISTRY_MONTH = Column("registry", words("Month of the registry"))


def _party(title: Words) -> list[Column]:
    return [Column(name, under=[title], wrap_at=36) for name in ("name", "bin")]


def _each_party(listed: str) -> Split:
    query = f"""
        with parties as ({PARTIES})
        select listed.*, coalesce(name, subject_id) as name, coalesce(bin, '-') as bin
        from ({listed}) as listed left join parties using (subject_id)
        order by subject_id
    """
    return Split("subject_id", query, "{name} ({subject_id})")


def _from_both_sides(mart: str) -> str:
    return packaged_sql("tengerim.documents", "both_sides", parties=PARTIES, debts=f"from marts.{mart}")


NOTICES = Document(
    "notices",
    words("Notices to debtors (§152)"),
    [
        Sheet(
            tab=words("Notice"),
            title=words("Notice of the assignment of a claim (§152) to the debtor with BIN {bin}"),
            query=packaged_sql("tengerim.documents", "notices", parties=PARTIES),
            columns=["number", *_party(column_titles()["creditor_id"]), Column("amount", total=True), "due_date"],
            notes=[
                words(
                    "The settlement centre gives notice that it has assigned its claim on you, under the contract for "
                    "balancing energy and negative imbalances, to the creditors above. The claim passed to them when "
                    "the offset registry was published (§148-150). Where the centre is named, it keeps that part."
                ),
                words("Pay each creditor directly, by the due date (§144, §147)."),
                _WITHOUT_VAT,
                _CENTRE_SIGNS,
            ],
        )
    ],
    _each_party(
        """
        select debtor_id as subject_id from marts.fct_offset_registry where month = $month
        except select subject_id from marts.dim_subjects where month = $month and kind = 'settlement_centre'
        """
    ),
    from_closing=True,
)

_SIDES = {"owes": words("The party's debts"), "not owes": words("The party's claims")}
_FIGURES = {
    "amount": words("By the registry"),
    "paid": words("Paid"),
    "unpaid": words("Unpaid"),
    "penalty": words("Penalty"),
    "penalty_paid": words("Penalty paid"),
}
_OTHER_PARTY = _party(words("Other party"))


def _on_each_side(figures: dict[str, Words]) -> tuple[str, list[Column]]:
    """SQL for the figures as debts and as claims, and their columns."""
    cells = [(f"{name}_{at}", name, side) for at, side in enumerate(_SIDES) for name in figures]
    return ", ".join(f"if({side}, {name}, null) as {column}" for column, name, side in cells), [
        Column(column, figures[name], "tenge", total=True, under=[_SIDES[side]], optional=True)
        for column, name, side in cells
    ]


_DEBTS = _from_both_sides("fct_party_debts")
_DEBT_SQL, _DEBT_COLUMNS = _on_each_side(_FIGURES)
_PAYMENT_SQL, _PAYMENT_COLUMNS = _on_each_side({"amount": _FIGURES["paid"]})

RECONCILIATION_ACTS = Document(
    "reconciliation_acts",
    words("Reconciliation acts"),
    [
        Sheet(
            tab=words("Act"),
            title=words("Reconciliation act of debts, payments and penalties as of {as_of_date} (BIN {bin})"),
            query=f"""
                select
                    * replace (nullif(days_overdue, 0) as days_overdue), {_DEBT_SQL},
                    if(owes, 1, -1) * balance as party_balance
                from (select * replace (nullif(penalty_paid, 0) as penalty_paid) from ({_DEBTS}))
                order by subject_id, registry_month, other_id, owes
            """,
            columns=[
                _REGISTRY_MONTH,
                *_OTHER_PARTY,
                "due_date",
                Column("days_overdue", words("Days overdue"), optional=True),
                *_DEBT_COLUMNS,
                Column("party_balance", words("Balance"), "tenge", total=True),
            ],
            notes=[
                words(
                    "The balance is the registry's sum less all that was paid, plus the penalty (appendix 2 §47). The "
                    "party owes a positive balance and is owed a negative one."
                ),
                words("Only the payments that were reported to the settlement centre are counted."),
                _WITHOUT_VAT,
                _CENTRE_SIGNS,
                words("\nFor the party: full name ________________   Date __________   Signature __________"),
            ],
        ),
        Sheet(
            tab=words("Payments"),
            title=words("Payments against the registries (§144)"),
            query=f"""
                select *, {_PAYMENT_SQL} from ({_from_both_sides("fct_party_payments")})
                where paid_on <= (select max(as_of_date) from marts.fct_party_debts where month = $month)
                order by subject_id, paid_on, registry_month, other_id, owes
            """,
            columns=[
                Column("paid_on", column_titles()["operating_date"]),
                _REGISTRY_MONTH,
                *_OTHER_PARTY,
                *_PAYMENT_COLUMNS,
            ],
        ),
    ],
    _each_party(
        """
        select distinct unnest([debtor_id, creditor_id]) as subject_id, as_of_date
        from marts.fct_party_debts where month = $month
        """
    ),
    from_closing=True,
)
