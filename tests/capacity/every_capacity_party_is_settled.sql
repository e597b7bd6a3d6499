with settled as (
    {% for side in ['producer', 'consumer'] %}
        select
            subject_id,
            '{{ side }}' as side,
            count(*) as row_count,
            count(actual_mw + amount + vat) as complete_count
        from {{ ref('fct_capacity_' ~ side ~ 's') }}
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

hours as (
    select
        subject_id,
        'producer' as side,
        count(minimum_up_kwh) as hour_count
    from {{ ref('fct_capacity_hours') }}
    group by all
)

select
    subject_id,
    side,
    settled.row_count,
    settled.complete_count,
    hours.hour_count
from {{ ref('int_capacity__parties') }} as parties
full join settled using (subject_id, side)
left join hours using (subject_id, side)
where (
    parties.contract_days > 0 and settled.row_count = 1 and settled.complete_count = 1
    and (side = 'consumer' or hours.hour_count = 24 * parties.contract_days)
) is not true
