"""What the page shows of each subject's costs, and all that a page for one subject may hold. Queries take `$month`."""

from tengerim.core.sql import packaged_sql

_LOSSES = packaged_sql("tengerim.workflows", "losses")
_OBJECT_LOSSES = packaged_sql("tengerim.report", "object_losses")


def dearest_objects(condition: str = "true") -> str:
    return packaged_sql(
        "tengerim.report", "dearest_objects", object_losses=f"from ({_OBJECT_LOSSES}) where {condition}"
    )


COSTS = {
    "costs": """
        select subject_id, error_kwh, error_percent, loss
        from marts.fct_imbalance_costs where month = $month order by subject_id
    """,
    # The row without a cause is the subject's total.
    "losses": f"""
        select subject_id, cause, sum(loss) as amount, count(distinct (operating_date, hour)) as hours
        from ({_LOSSES}) group by subject_id, rollup (cause) order by subject_id, amount desc, cause
    """,
    "dearest_hours": packaged_sql("tengerim.report", "dearest_hours", losses=_LOSSES),
    "pool_shares": """
        select
            subject_id, provider_id, zone, alone_amount, pool_price_amount, shared_saving_amount,
            estimated_alone_amount, estimated_pool_price_amount, is_estimated
        from marts.fct_pool_shares where month = $month order by provider_id, zone, subject_id
    """,
}

# For one subject's page, which names no other. These also take `$subject`.
OWN_ROWS_ONLY = {
    "dearest_objects": dearest_objects("subject_id = $subject and owner_id = $subject"),
    "pool_shares": f"select * exclude (provider_id) from ({COSTS['pool_shares']}) where subject_id = $subject",
    "providers": """
        select distinct subject_id, null as pool_subject_id from marts.fct_imbalances
        where month = $month and subject_id = $subject and pool_account is not null
            and pool_subject_id is distinct from subject_id
    """,
    "debts": """
        select
            debtor_id, registry_month,
            sum(unpaid) as unpaid, max(days_overdue) as days_overdue, sum(penalty) as penalty
        from marts.fct_unpaid_debts where month = $month and debtor_id = $subject group by all order by all
    """,
}
