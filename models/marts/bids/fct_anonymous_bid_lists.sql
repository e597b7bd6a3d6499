-- §55, §60, appendix 6: the ranked lists with nothing that names a bidder. One row per place in a list.

select
    month,
    zone,
    operating_date,
    hour,
    direction,
    rank,
    price,
    volume_kwh,
    activated,
    {{ hour_id('operating_date', 'hour') }} as hour_id
from {{ ref('fct_ranked_bids') }}
where rank is not null
