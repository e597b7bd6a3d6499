{{ config(materialized='table') }}

-- Which optional domains are settled: those with inputs. One row.
-- Ranked lists, the single buyer's tariffs and the actual balance need the whole market. All but the first, and the
-- capacity market, need the whole month. An own month is billed by the single buyer at the tariffs that it published.

with given as (
    select
        {{ has_inputs_for('bids') }} as has_bids,
        {{ has_inputs_for('single_buyer') }} as has_single_buyer_inputs,
        {{ has_inputs_for('capacity') }} as has_capacity_inputs,
        exists(select 1 from {{ source('single_buyer', 'published_tariffs') }}) as has_published_tariffs,
        exists(select 1 from {{ source('single_buyer', 'wholesale_sales') }}) as has_sales
)

select
    given.has_single_buyer_inputs,
    given.has_capacity_inputs,
    run.is_own,
    given.has_bids,
    given.has_bids and not run.is_own as has_ranked_lists,
    not run.is_own and run.through_date is null as is_whole,
    given.has_single_buyer_inputs and is_whole as has_single_buyer,
    has_single_buyer or (
        given.has_single_buyer_inputs and run.is_own and run.through_date is null
        and (given.has_published_tariffs or not given.has_sales)
    ) as has_wholesale,
    given.has_capacity_inputs and run.through_date is null as has_capacity,
    is_whole as has_actual_balance
from given
cross join {{ ref('stg_run') }} as run
