"""A creditor's claim on an overdue debt, with the penalty on a chosen day (appendix 2 §47, §53)."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from tengerim.core.months import Month
from tengerim.core.sql import Connection
from tengerim.documents.export import workbooks_of
from tengerim.documents.file_names import file_stems
from tengerim.documents.folder import replacing
from tengerim.documents.papers import CREDITOR, DEBTOR, WITHOUT_VAT
from tengerim.documents.parties import BANKED, SIGNATURE, each_pair, party, signatory, with_parties
from tengerim.language.terms import Language, column_titles, words
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.parties import of_every_month
from tengerim.workbooks.declarations import Column, Document, Sheet
from tengerim.workbooks.rendering import rendered
from tengerim.workflows.editions import Source
from tengerim.workflows.payments.debts import Debts
from tengerim.workflows.stamp import Stamp

_OVERDUE = with_parties(
    "select *, (100 * penalty_daily_share)::decimal(9, 2) as daily, (100 * penalty_cap_share)::decimal(9, 2) as cap"
    " from marts.fct_current_debts where month = $month and days_overdue > 0 and balance > 0"
    " and not is_member_invoice",
    "creditor",
    "debtor",
)
_DEBT, _PENALTY = words("Debt"), words("Penalty")

CLAIMS = Document(
    "claims",
    words("Claim"),
    [
        Sheet(
            tab=words("Claim"),
            title=words("Claim for an overdue debt and its penalty as of {as_of_date}"),
            query=_OVERDUE,
            columns=[
                *party("debtor", DEBTOR),
                *party("creditor", CREDITOR, BANKED),
                Column("amount", words("By the registry"), "tenge", under=[_DEBT]),
                Column("due_date", under=[_DEBT]),
                Column("paid", words("Paid"), "tenge", under=[_DEBT]),
                Column("unpaid", words("Unpaid"), "tenge", under=[_DEBT]),
                Column("days_overdue", words("Days overdue"), under=[_PENALTY]),
                Column("daily", words("Of the unpaid sum, for each day"), "percent", under=[_PENALTY]),
                Column("cap", words("At most, of the whole debt"), "percent", under=[_PENALTY]),
                Column("penalty", words("Accrued"), "tenge", under=[_PENALTY]),
                Column("penalty_paid", words("Paid"), "tenge", under=[_PENALTY]),
                Column("balance", words("Debt and penalty"), "tenge", under=[words("To pay")], is_bold=True),
                signatory("creditor", CREDITOR),
            ],
            notes=[
                words(
                    "The debt under the offset registry was not paid by its due date (order 112 §147). We demand the"
                    " sum above (appendix 2 §47), and a reasoned answer within five working days (appendix 2 §53)."
                ),
                WITHOUT_VAT,
                SIGNATURE,
            ],
            as_cards=True,
        ),
        Sheet(
            tab=words("Payments"),
            title=words("Payments against the registries (§144)"),
            query=f"""
                select debts.pair, payments.paid_on, payments.amount
                from ({_OVERDUE}) as debts
                inner join marts.fct_party_payments as payments using (debtor_id, creditor_id)
                where payments.registry_month = $month and payments.amount > 0
                order by debts.pair, payments.paid_on
            """,
            columns=[Column("paid_on", column_titles()["operating_date"]), Column("amount", total=True)],
        ),
    ],
    each_pair(_OVERDUE, "creditor", "debtor"),
)


@dataclass(frozen=True)
class _OfRegistry(Stamp):
    """A claim stands on a registry, which may have been formed elsewhere, and on no version."""

    def mark(self, language: Language) -> str:
        return words("Under the offset registry").of(language)


def write_claims(debts: Debts, ledger: Ledger, connection: Connection, out: Path, language: Language) -> list[Path]:
    """Into a folder under `out` that is named after the day. The connection is that of `debts_on`."""
    for table in ("marts.dim_subjects", "marts.dim_subject_details"):
        connection.execute(f"create table {table} as {of_every_month(ledger, table)}")
    whose = f"_{file_stems([debts.subject])[debts.subject]}" if debts.subject else ""
    folder = out / f"claims_{debts.as_of}{whose}_{language}"
    months: list[date] = sorted({debt["month"] for debt in debts.debts})
    workbooks = (
        (f"{stem.partition('/')[2]}_{month}.xlsx", contents)
        for month in map(Month.of, months)
        for stem, contents in workbooks_of(Source(connection, _OfRegistry(month, 0, "")), CLAIMS, language, ())
    )
    with replacing(folder, str(debts.as_of), is_partial=False) as files:
        for name, content in rendered(workbooks):
            files.write(name, content)
    return [folder / name for name in files.written]
