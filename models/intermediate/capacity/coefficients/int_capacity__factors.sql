-- §43: the factors of a producer's formula, in order. k10 is two, so that its claw-back can be told apart.
-- One row per producer and factor.

{% set factors = [
    ('k1', 'k1', 'not in_group'), ('k2', 'k2', 'true'), ('k3', 'k3', 'not k4_is_less'), ('k4', 'k4', 'k4_is_less'),
    ('k5', 'k5', 'true'), ('k6', 'k6', 'in_group'), ('k7', 'k7', 'true'), ('k8', 'k8', 'true'), ('k9', 'k9', 'true'),
    ('k10', 'mining', 'true'), ('k10', 'claw_back', 'true'),
] %}

with producers as (
    select
        *,
        {{ fraction_is_less('outages.k4_fraction', 'penalties.k3_fraction') }} as k4_is_less
    from {{ ref('int_capacity__parties') }}
    inner join {{ ref('int_capacity__load_coefficients') }} using (subject_id)
    inner join {{ ref('int_capacity__hour_coefficients') }} using (subject_id)
    inner join {{ ref('int_capacity__outage_coefficients') }} as outages using (subject_id)
    inner join {{ ref('int_capacity__conduct_coefficients') }} as penalties using (subject_id)
    where side = 'producer'
)

{% for coefficient, factor, is_applied in factors %}
    select
        subject_id,
        {{ loop.index }} as step,
        '{{ coefficient }}' as coefficient,
        {{ coefficient }} as value,
        '{{ factor }}' as factor,
        {{ is_applied }} as is_applied,
        if({{ is_applied }}, {{ factor }}_fraction.numerator, 1) as numerator,
        if({{ is_applied }}, {{ factor }}_fraction.denominator, 1) as denominator
    from producers
    {% if not loop.last %}union all{% endif %}
{% endfor %}
