-- The dated parameters of every domain, as the seeds give them. One row per parameter and period.

{% set seeds = {
    'balancing_parameters': 'balancing',
    'bid_parameters': 'bids',
    'capacity_parameters': 'capacity',
    'deadline_parameters': 'registry',
    'gate_parameters': 'common',
    'pattern_parameters': 'balancing',
    'registry_parameters': 'registry',
    'renewable_parameters': 'renewables',
    'screening_parameters': 'balancing',
    'single_buyer_parameters': 'single_buyer',
    'tax_parameters': 'common',
} %}

{% for seed, domain in seeds.items() %}
    select
        '{{ domain }}' as domain,
        parameter,
        value,
        valid_from,
        valid_to,
        paragraph,
        meaning
    from {{ ref(seed) }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
