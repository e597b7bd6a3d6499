"""Random histories of the small market, through the commands, with money counted again here after every step.

TENGERIM_HISTORIES=20 plays that many longer ones.
"""

import json
import os
import random
from collections import Counter
from datetime import timedelta
from decimal import Decimal

import pytest

from support.small_market import small_market
from support.warehouses import AUGUST
from tengerim.core.months import Month, today
from tengerim.ledger.staleness import staleness

LONG_RUNS = int(os.environ.get("TENGERIM_HISTORIES", "0"))
STEPS = ["publish", "close", "correct", "revert", "adjust", "withdraw", "pay", "pay", "reverse", "object"]
PRODUCTION_SHARING = {"P", "Q"}
# August's operating amount is given, and those of later months are solved.
PLAN = 1000


class Officer:
    """Starts from August, closed. Remembers only what she put into each month's folder."""

    def __init__(self, warehouse, rng):
        self.warehouse, self.rng = warehouse, rng
        self.folders = {AUGUST: ({}, [])}
        self.as_closed = {AUGUST: {}}
        self.paid, self.objecting = {}, set()

    def open_months(self):
        return sorted(set(self.folders) - set(self.as_closed))

    def publish(self):
        self._bring_up_to_date()
        self._issue(max(self.folders).plus(1), self._imbalances(), [])

    def close(self):
        if not self.open_months():
            self.publish()
        self._bring_up_to_date()
        month = self.open_months()[0]
        for _, subject in sorted(each for each in self.objecting if each[0] == month):
            assert "objections" in self.warehouse.refusal("close", month)
            self.warehouse.run("objection", month, "--subject", subject, "--reject", "Unfounded")
            self.objecting.remove((month, subject))
        self.warehouse.run("close", month)
        self.as_closed[month] = self.folders[month][0]

    def correct(self):
        month = self.rng.choice(sorted(self.as_closed))
        self._issue(month, self._imbalances(), self.folders[month][1])

    def revert(self):
        corrected = [month for month, imbalances in self.as_closed.items() if self.folders[month][0] != imbalances]
        if not corrected:
            return self.correct()
        month = self.rng.choice(corrected)
        return self._issue(month, self.as_closed[month], self.folders[month][1])

    def adjust(self):
        self._bring_up_to_date()
        month = self.rng.choice(self.open_months() or [max(self.folders).plus(1)])
        imbalances, adjustments = self.folders.get(month, (self._imbalances(), []))
        added = [(subject, Decimal(self.rng.randint(-500_000, 500_000)).scaleb(-2)) for subject in "PC"]
        self._issue(month, imbalances, adjustments + added)

    def withdraw(self):
        if not self.open_months():
            self.publish()
        month = self.open_months()[-1]
        self.warehouse.run("withdraw", month, "--reason", "Published by mistake")
        del self.folders[month]

    def pay(self):
        """Parts of what some pairs owe, with or without the month, in a file that is loaded twice."""
        debts = self._rows(
            "booked_month, debtor_id, creditor_id, unpaid from reporting.debts where unpaid > 1 order by all"
        )
        debts, lines = [debt for debt in debts if Month.of(debt[0]).last_day < today()], []
        for month, debtor, creditor, unpaid in {debt[1:3]: debt for debt in self.rng.sample(debts, 3)}.values():
            amount = Decimal(self.rng.randint(1, int(unpaid * 50))).scaleb(-2)
            day = min(Month.of(month).last_day + timedelta(self.rng.randint(1, 60)), today())
            lines.append(f"{debtor},{creditor},{day},{amount},{self.rng.choice(['', Month.of(month)])}")
        arguments = [self.warehouse.payments(*lines), "--format", "json"]
        # One that names no month goes to the oldest debt, which a later one may then overpay.
        arguments += ["--accept", "debt_overpaid=Made up", "--accept", "payment_fits_another_month=Made up"]
        first, again = (json.loads(self.warehouse.run("pay", None, *arguments).stdout) for _ in range(2))
        assert (len(first["payments"]), again["payments"]) == (len(lines), [])
        for line, payment in zip(lines, first["payments"], strict=True):
            debtor, creditor, _, amount, _ = line.split(",")
            self.paid[payment["payment_id"]] = debtor, creditor, Decimal(amount)

    def reverse(self):
        if not self.paid:
            self.pay()
        del self.paid[wrong := self.rng.choice(sorted(self.paid))]
        self.warehouse.run("pay", None, "--reverse", wrong, "--reason", "Entered by mistake")

    def object(self):
        if not self.open_months():
            self.publish()
        month = self.open_months()[0]
        for subject in "AB":
            self.warehouse.run("objection", month, "--subject", subject, "--text", "Wrong reading")
        self.objecting |= {(month, "A"), (month, "B")}
        self._issue(month, self._imbalances(), self.folders[month][1], "--answers", "A")
        self.objecting.remove((month, "A"))

    def assert_debts_and_payments_equal_the_registries(self):
        left = Counter()
        for debtor, creditor, amount in self._rows("debtor_id, creditor_id, amount from marts.fct_offset_registry"):
            left[debtor, creditor] += amount
        for debtor, creditor, amount in self.paid.values():
            left[debtor, creditor] -= amount
        served = self._rows("(debtor_id, creditor_id), sum(unpaid - overpaid) from reporting.debts group by 1")
        assert dict(served) == dict(left)
        open_ones = self._rows("month, subject_id from marts.fct_objections where state = 'open'")
        assert {(Month.of(month), subject) for month, subject in open_ones} == self.objecting

    def _imbalances(self):
        """P and Q end up on either side of zero. Q is a subject that a month may lack altogether."""
        subjects = [("P", 7), ("A", 1), ("M", 6), *([("Q", 7)] if self.rng.random() < 0.6 else [])]
        return {key: self.rng.choice([-1, 1]) * self.rng.randint(1, 400) for key in subjects}

    def _bring_up_to_date(self):
        for month in self.open_months():
            if staleness(self.warehouse.ledger(), month):
                self._issue(month, *self.folders[month])

    def _issue(self, month, imbalances, adjustments, *options):
        tables = small_market(month, imbalances)
        if ("Q", 7) in imbalances:
            twin = small_market(month, {("P", 7): imbalances["Q", 7]})
            for name in ("subjects", "objects", "schedules", "meter_readings"):
                ids = {"subject_id", "object_id"} & twin[name][0].keys()
                tables[name] += [row | dict.fromkeys(ids, "Q") for row in twin[name] if row[min(ids)] == "P"]
        if month > AUGUST:
            tables["centre_months"] = [{"month": month, "planned_income": PLAN}]
        if adjustments:
            tables["adjustments"] = [
                {"month": month, "subject_id": subject, "amount": amount, "reason": "Agreed"}
                for subject, amount in adjustments
            ]
        self.warehouse.run("settle", month, self.warehouse.folder(tables))
        self.warehouse.run("publish", month, *options)
        self.folders[month] = imbalances, adjustments

    def assert_money_is_conserved(self):
        closed = {month.first_day for month in self.as_closed}
        billed, owed = Counter(), Counter()
        for debtor, creditor, amount in self._rows("debtor_id, creditor_id, amount from marts.fct_offset_registry"):
            billed[debtor] += amount
            billed[creditor] -= amount
        for subject, amount, booked in self._rows("subject_id, amount, booked_month from marts.fct_corrections"):
            billed[subject] += 0 if booked in closed else amount
        for month, subject, net in self._rows(
            "month, subject_id, sum(amount) from marts.fct_settlement_lines group by all"
        ):
            if month in closed:
                owed[subject] += max(net, 0) if subject in PRODUCTION_SHARING else net
        for month in self.as_closed:
            for subject, amount in self.folders[month][1]:
                owed[subject] += amount
        del billed["SC"]
        assert billed == owed

    def assert_the_reporting_views_agree(self):
        booked = """
            booked_month, subject_id, sum(due) as net from reporting.money
            where market = 'balancing' and booked_month in (select month from marts.fct_net_positions)
            group by all having net != 0 order by all
        """
        nets = "month, subject_id, net from marts.fct_net_positions where net != 0 and subject_id != 'SC' order by all"
        assert self._rows(booked) == self._rows(nets)
        bills = "month, subject_id, sum({}) as bill from {} group by all having bill != 0 order by all"
        lines = self._rows(bills.format("amount", "marts.fct_settlement_lines"))
        assert self._rows(bills.format("accrued_change", "reporting.bill_changes")) == lines
        unadjusted = "reporting.money where market = 'balancing' and entry != 'adjustment'"
        assert self._rows(bills.format("accrued", unadjusted)) == lines

    def assert_every_production_sharing_amount_is_spread_once(self):
        """Holds whenever no month is stale. The last month's own amount is for the month after it."""
        self._bring_up_to_date()
        if not self.open_months():
            self.publish()
        months = self._rows("psa_amount, psa_waiting, next_psa_amount from marts.fct_centre_months order by month")
        assert all(spread >= 0 >= waiting and not (spread and waiting) for spread, waiting, _ in months)
        assert sum(spread for spread, *_ in months) + months[-1][1] == sum(left for *_, left in months[:-1])

    def assert_the_centre_has_earned_its_plans(self):
        """Appendix 8 §7. With its adjustments and the §104 money never spread, it is within the last month's gap."""
        figures = "income - planned_income, psa_amount, month, psa_waiting, allowed_gap"
        months = self._rows(f"{figures} from marts.fct_centre_months order by month")
        last, waiting, allowed_gap = months[-1][2:]
        nets = self._rows("month, subject_id, sum(amount) from marts.fct_settlement_lines group by all")
        withheld = sum(max(-net, 0) for month, subject, net in nets if subject in PRODUCTION_SHARING and month < last)
        kept = withheld - sum(spread for _, spread, *_ in months) - waiting
        adjusted = sum(amount for _, adjustments in self.folders.values() for _, amount in adjustments)
        assert abs(sum(gap for gap, *_ in months) + adjusted + kept) <= allowed_gap

    def _rows(self, query):
        return self.warehouse.rows(f"select {query}")


@pytest.mark.long
@pytest.mark.parametrize("seed", range(LONG_RUNS or 1))
def test_money_is_conserved_after_every_step_of_a_random_history(warehouse_at, seed):
    rng = random.Random(seed)
    officer = Officer(warehouse_at("closed"), rng)
    steps = STEPS * 4 if LONG_RUNS else STEPS
    for step in [*rng.sample(steps, len(steps)), "close"]:
        print(step)
        getattr(officer, step)()
        officer.assert_money_is_conserved()
        officer.assert_debts_and_payments_equal_the_registries()
        officer.assert_the_reporting_views_agree()
    officer.assert_every_production_sharing_amount_is_spread_once()
    officer.assert_the_centre_has_earned_its_plans()
