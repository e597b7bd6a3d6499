-- A subject is concerned by the losses on its own bill, by its own kWh in a provider's pool, and by its plants' trades
-- under §132. What its plants add to the single buyer's lines is the single buyer's alone.

with losses as (
    from marts.fct_imbalance_losses
    where month = $month
)

select
    billed_subject_id as subject_id,
    zone,
    operating_date,
    hour,
    cause,
    imbalance_kwh,
    price,
    own_price,
    loss
from losses
union all
select
    subject_id,
    zone,
    operating_date,
    hour,
    cause,
    imbalance_kwh,
    price,
    own_price,
    loss
from losses
where billed_subject_id != subject_id and account not in ('renewable', 'waste')
union all
select
    subject_id,
    null as zone,
    operating_date,
    hour,
    'plant_factor' as cause,
    adjusted_kwh,
    adjusted_price,
    contract_price,
    loss
from marts.fct_renewable_losses
where month = $month
