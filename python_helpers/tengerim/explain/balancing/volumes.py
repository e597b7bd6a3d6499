"""Where a line's kWh come from."""

from tengerim.explain import Explanation, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.sql import Row


def explain_imbalance(row: Row) -> Explanation:
    steps = [
        f"{side} = generation − consumption = {row[f'{side}_generation_kwh']} − {row[f'{side}_consumption_kwh']}"
        f" = {row[f'{side}_kwh']} kWh"
        for side in ("plan", "fact")
    ]
    if row["is_estimated"]:
        steps.append("Some of the fact is spread from a monthly reading by the regional load profile (§80).")
    steps.append(f"D = plan − fact = {term(row['plan_kwh'])} − {term(row['fact_kwh'])} = {row['imbalance_kwh']} kWh")
    if row["agc_kwh"] or row["agc_storage_kwh"]:
        steps.append(
            f"R = D − frequency control − that of storage = {term(row['imbalance_kwh'])} − {term(row['agc_kwh'])}"
            f" − {term(row['agc_storage_kwh'])} = {row['remainder_kwh']} kWh"
        )
    if row["pooled_kwh"]:
        steps.append(
            f"{row['pooled_kwh']} kWh go into the line of {row['pool_subject_id']}, account {row['pool_account']}"
            " (§123-125)."
        )
    elif row["remainder_kwh"]:
        steps.append(f"{row['remainder_kwh']} kWh go to a line of type {row['line_type']}.")
    return Explanation(
        f"Imbalance of {row['subject_id']}, {row['zone']}, account {row['account']}", "order 112 §78", steps
    )


def pool_steps(facts: HourFacts, line: Row) -> list[str]:
    """Nothing for a line that is not pooled."""
    if line["line_type"] != "imbalance":
        return []
    feeders = facts.rows(
        "fct_imbalances", pool_subject_id=line["subject_id"], zone=line["zone"], pool_account=line["account"]
    )
    if not feeders:
        return []
    return [
        "The line is pooled (§123-126):",
        *(f"  {f['subject_id']}, {f['account']}: {f['pooled_kwh']} kWh on a plan of {f['plan_kwh']}" for f in feeders),
        f"imbalance = {' + '.join(term(f['pooled_kwh']) for f in feeders)} = {line['imbalance_kwh']} kWh",
        f"plan = {' + '.join(term(f['plan_kwh']) for f in feeders)} = {line['plan_kwh']} kWh",
    ]
