select * from {{ ref('int_bids__refusals') }}
