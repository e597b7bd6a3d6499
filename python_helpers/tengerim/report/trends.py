"""A range of published months as one page, of the market or of one subject alone."""

from dataclasses import dataclass
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month, today
from tengerim.core.results import brief
from tengerim.core.sql import connect, packaged_sql, rows
from tengerim.documents.file_names import file_stems
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.language.terms import Language, month_name, words
from tengerim.ledger.parties import known_parties
from tengerim.report.writing import write_page
from tengerim.workflows.editions import database_to_query
from tengerim.workflows.payments.debts import debts_on

_MARK = words("The latest published versions")
_IN_RANGE = "month between $first and $last"
_WHOSE = f"{_IN_RANGE} and subject_id = coalesce($subject, subject_id)"
_NAMED = "inner join (select subject_id, name from marts.dim_current_subjects) using (subject_id)"
_RANKED = "group by all having loss != 0 order by loss desc, title, detail limit 15"
_QUERIES = {
    "months": packaged_sql("tengerim.report", "trend_months"),
    "markets": f"""
        select month, market, sum(greatest(amount, 0)) as payable, sum(greatest(-amount, 0)) as receivable
        from marts.fct_market_amounts where {_WHOSE} and market != 'balancing' group by all order by market, month
    """,
    # A subject sees only the members of its own pool.
    "members": f"""
        select name as title, subject_id as detail, sum(caused_loss) as loss
        from (
            select month, subject_id, caused_loss from marts.fct_imbalance_costs where $subject is null
            union all
            select month, subject_id, caused_loss from marts.fct_member_losses where provider_id = $subject
        )
        {_NAMED} where {_IN_RANGE} {_RANKED}
    """,
    "objects": f"""
        select object_id as title, name as detail, sum(caused_loss) as loss
        from reporting.object_losses {_NAMED} where {_WHOSE} {_RANKED}
    """,
    "hours": f"""
        select hour, bias_kwh, coalesce(loss, 0) as loss
        from (select hour, sum(remainder_kwh) as bias_kwh from marts.fct_imbalances where {_WHOSE} group by hour)
        left join (select hour, sum(loss) as loss from marts.fct_imbalance_losses where {_WHOSE} group by hour)
            using (hour)
        order by hour
    """,
    "estimates": f"select month from marts.fct_monthly_totals where {_WHOSE} and estimated_lines > 0 limit 1",
}
_DEBTS = """
    select
        case when days_overdue = 0 then 0 when days_overdue <= 30 then 30 when days_overdue <= 90 then 90 else 91 end
            as age,
        coalesce(sum(unpaid) filter (debtor_id = coalesce($subject, debtor_id)), 0) as owed,
        coalesce(sum(unpaid) filter (creditor_id = $subject), 0) as claimed,
        sum(penalty) as penalty
    from marts.fct_current_debts where unpaid > 0 and month between $first and $last group by age order by age
"""


@brief
@dataclass(frozen=True)
class Trends:
    """`months` are the published ones of the range."""

    months: list[Month]
    subject: str | None
    path: Path


def write_trends(session: Session, first: Month, last: Month, subject: str | None, language: Language) -> Trends:
    with debts_on(session, today(), subject, with_paid=False) as (debts, ledger, present):
        values = {"first": first.first_day, "last": last.first_day, "subject": debts.subject}
        figures: dict[str, object] = {"debts": rows(present, _DEBTS, values), "today": debts.as_of}
    if not (months := sorted(month for month in ledger.versions if first <= month <= last)):
        raise TengerimError(tr("No month from {first} to {last} is published.", first=first, last=last))
    with connect(database_to_query(session, draft=False), read_only=True) as connection:
        figures |= {name: rows(connection, query, values) for name, query in _QUERIES.items()}
    parties, name = known_parties(ledger).by_id, f"{first}_{last}-{language}.html"
    target = session.home.reports / name
    if debts.subject:
        target = session.home.reports / "subjects" / f"{file_stems(list(parties))[debts.subject]}_{name}"
    figures |= {
        "subjects": [],
        "name": parties[debts.subject]["name"] if debts.subject else None,
        "is_for_one_subject": bool(subject),
        "lacking": [
            str(month)
            for count in range(months[-1].months_since(months[0]))
            if (month := months[0].plus(count)) not in months
        ],
    }
    period = {
        each: " – ".join(month_name(month.first_day, each) for month in (months[0], months[-1])) for each in Language
    }
    headings = {each: (period[each], _MARK.of(each)) for each in Language}
    return Trends(months, debts.subject, write_page(session, target, figures, ["trends"], headings, language))
