select * from {{ ref('fct_registry_months') }}
where
    pair_count not between pair_lower_bound and greatest(party_count - 1, 0)
    or in_region_amount > in_region_ceiling
