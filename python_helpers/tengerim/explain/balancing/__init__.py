"""Explains the balancing market: an hour's imbalances and lines, and a month's totals."""

from datetime import date

from tengerim.explain import Explanation, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.explain.balancing.pricing import price_steps
from tengerim.explain.balancing.volumes import explain_imbalance, pool_steps
from tengerim.months import Month
from tengerim.sql import Connection, Row, rows


def explain_hour(connection: Connection, subject_id: str, day: date, hour: int) -> list[Explanation]:
    """The subject's imbalances, its lines, and the pooled lines of others that it fed."""
    facts = HourFacts(connection, day, hour)
    imbalances = facts.rows("fct_imbalances", subject_id=subject_id)
    lines = facts.rows("fct_settlement_lines", subject_id=subject_id)
    pools = {(row["pool_subject_id"], row["zone"], row["pool_account"]) for row in imbalances if row["pooled_kwh"]}
    for provider, zone, account in sorted(pools):
        if provider != subject_id:
            lines += facts.rows(
                "fct_settlement_lines", subject_id=provider, zone=zone, account=account, line_type="imbalance"
            )
    return [*map(explain_imbalance, imbalances), *(_explain_line(facts, line) for line in lines)]


def explain_month(connection: Connection, subject_id: str, month: Month) -> list[Explanation]:
    parameters = [month.first_day, subject_id]
    parts = rows(
        connection,
        """
        select zone, line_type, paragraph, amount > 0 as is_payable, count(*) as lines, sum(abs(amount)) as amount
        from marts.fct_settlement_lines where month = ? and subject_id = ? and amount != 0
        group by all order by zone, line_type, paragraph
        """,
        parameters,
    )
    totals = rows(
        connection, "from marts.fct_monthly_totals where month = ? and subject_id = ? order by zone", parameters
    )
    return [_explain_total(total, [part for part in parts if part["zone"] == total["zone"]]) for total in totals]


def _explain_total(total: Row, parts: list[Row]) -> Explanation:
    steps = []
    for side in ("payable", "receivable"):
        own = [part for part in parts if part["is_payable"] == (side == "payable")]
        steps += [f"{p['lines']} × {p['line_type']} line, §{p['paragraph']}: {term(p['amount'])}" for p in own]
        steps.append(f"{side} = {' + '.join(term(part['amount']) for part in own) or 0} = {total[side]} tenge")
    return Explanation(f"The balancing market in {total['zone']}", "order 112 §100-101", steps)


def _explain_line(facts: HourFacts, line: Row) -> Explanation:
    steps = [*pool_steps(facts, line), *price_steps(facts, line)]
    if line["amount"]:
        payer, payee = (line["subject_id"], "the centre") if line["amount"] > 0 else ("the centre", line["subject_id"])
        steps.append(f"Result: {payer} pays {payee} {abs(line['amount'])} tenge.")
    title = (
        f"Line {line['line_type']} of {line['subject_id']}, {line['zone']}, account {line['account']}: "
        f"{line['imbalance_kwh']} kWh"
    )
    return Explanation(title, f"order 112 §{line['paragraph']}", steps)
