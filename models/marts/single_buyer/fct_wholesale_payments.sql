-- Order 106 §37 2), §40 and §48, S14. One row per subject that bought or prepaid.

with sales as (
    select
        subject_id,
        {{ total_kwh('volume_kwh') }} as volume_kwh,
        {{ total_kwh('minimum_kwh') }} as minimum_kwh,
        sum(amount) as exact_amount
    from {{ ref('fct_wholesale_sales') }}
    group by all
),

{% for step, model in [('due', 'fct_prepayments'), ('paid', 'stg_prepayments')] %}
    {{ step }} as (
        select
            subject_id,
            {{ total('amount_with_vat') }} as amount_with_vat
        from {{ ref(model) }}
        group by all
    ),
{% endfor %}

buyers as (
    select
        subject_id,
        coalesce(sales.volume_kwh, 0) as volume_kwh,
        coalesce(sales.minimum_kwh, 0) as minimum_kwh,
        if(sales.subject_id is null, 0, sales.exact_amount) as exact_amount,
        coalesce(due.amount_with_vat, 0) as prepayment_due,
        count(paid.subject_id) over () > 0 as is_prepaid_given,
        coalesce(paid.amount_with_vat, 0) as paid_amount
    from sales
    left join due using (subject_id)
    full join paid using (subject_id)
),

taxes as (
    {{ month_vat_rate() }}
)

select
    run.month,
    buyers.subject_id,
    buyers.volume_kwh,
    buyers.minimum_kwh,
    {{ round_to_tiyn('buyers.exact_amount') }} as amount,
    taxes.vat_rate,
    {{ with_vat('buyers.exact_amount', 'taxes.vat_rate') }} as amount_with_vat,
    cast(amount_with_vat - amount as decimal(18, 2)) as vat,
    if(buyers.is_prepaid_given, buyers.paid_amount, buyers.prepayment_due) as prepaid,
    cast(amount_with_vat - prepaid as decimal(18, 2)) as balance,
    buyers.prepayment_due,
    buyers.is_prepaid_given
from buyers
cross join taxes
cross join {{ ref('stg_run') }} as run
order by buyers.subject_id
