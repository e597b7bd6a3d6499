-- §42-43, §46, §49: the volumes given for bids, under the part that each object went to.
-- One row per bid, activation minute and object.

select
    run.month,
    placements.listed_bid_id as bid_id,
    coalesce(volumes.minute, 1) as minute,
    volumes.object_id,
    {{ round_to_kwh('volumes.volume_kwh') }} as volume_kwh
from {{ ref('stg_bid_volumes') }} as volumes
inner join {{ ref('int_bids__placements') }} as placements
    on volumes.bid_id = placements.bid_id and volumes.object_id is not distinct from placements.object_id
cross join {{ ref('stg_run') }} as run
