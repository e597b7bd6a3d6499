"""Every formula that `explain` prints is redone here as a calculator would, with exact fractions."""

import re
from fractions import Fraction

import pytest

from support.calculator import redo_steps
from tengerim.explain.balancing import explain_hour, explain_month
from tengerim.generate import make_market, write_market
from tengerim.months import Month
from tengerim.project import read_seed

MONTH = Month(2026, 10)
RULES = {row["pricing_rule"]: row["paragraph"] for row in read_seed("balancing", "pricing_rules")}


@pytest.fixture(scope="module")
def market(new_sandbox, tmp_path_factory):
    folder = tmp_path_factory.mktemp("market")
    write_market(make_market(MONTH, 30, 1), folder, domains=["balancing"])
    return new_sandbox().load(folder, MONTH).build(["balancing"])


def explain(market, line):
    explanations = explain_hour(market.connection, line["subject_id"], line["operating_date"], line["hour"])
    title = f"Line {line['line_type']} of {line['subject_id']}, {line['zone']}, account {line['account']}"
    [explanation] = [each for each in explanations if each.title.startswith(title)]
    assert sum(len(redo_steps(each.steps)) for each in explanations) > 0
    return explanation


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_can_be_redone_on_a_calculator(market, rule):
    lines = market.rows(
        """
        select lines.* from marts.fct_settlement_lines as lines
        left join marts.fct_bid_lines as bids using (subject_id, zone, operating_date, hour)
        where pricing_rule = ?
        qualify row_number() over (
            partition by sign(imbalance_kwh), k, is_minimum_price, delivery, bids.factor order by lines
        ) = 1
        """,
        [rule],
    )
    assert lines
    for line in lines:
        explanation = explain(market, line)
        assert explanation.paragraph == f"order 112 §{RULES[rule]}"
        assert Fraction(line["amount"]) in redo_steps(explanation.steps)


def test_a_member_is_shown_the_pooled_line_and_its_own_part(market):
    [member] = market.rows(
        "from marts.fct_imbalances where pool_account = 'pool' and pooled_kwh != 0 and subject_id != pool_subject_id"
        " order by all limit 1"
    )
    text = "\n".join(
        map(str, explain_hour(market.connection, *(member[k] for k in ("subject_id", "operating_date", "hour"))))
    )
    assert f"Line imbalance of {member['pool_subject_id']}, {member['zone']}, account pool" in text
    assert re.search(
        rf"{member['subject_id']}, \w+: {member['pooled_kwh']} kWh on a plan of {member['plan_kwh']}", text
    )


def test_a_month_adds_up_to_its_totals(market):
    [total] = market.rows("from marts.fct_monthly_totals order by least(payable, receivable) desc limit 1")
    explanations = explain_month(market.connection, total["subject_id"], MONTH)
    [explanation] = [each for each in explanations if each.title.endswith(total["zone"])]
    assert redo_steps(explanation.steps) == [Fraction(total["payable"]), Fraction(total["receivable"])]
