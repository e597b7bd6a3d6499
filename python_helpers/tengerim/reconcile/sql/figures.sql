-- A bill's figures beside ours. Rows with the same key are added up, and a row that one side lacks is 0 there.
-- Money and kWh have to agree exactly, a coefficient to four decimals and power to three.

with stated_sums as (
    select
        item,
        figure,
        sum(value) as theirs
    from (
        select
            unnest($their_items::varchar[]) as item,
            unnest($their_figures::varchar[]) as figure,
            unnest($their_values::varchar[])::decimal(30, 8) as value
    ) as cells
    group by all
),

our_sums as (
    select
        item,
        figure,
        sum(value) as ours
    from (
        select
            unnest($our_items::varchar[]) as item,
            unnest($our_figures::varchar[]) as figure,
            unnest($our_values::varchar[])::decimal(30, 8) as value
    ) as cells
    group by all
)

select
    item,
    figure,
    theirs,
    ours,
    case
        when regexp_full_match(figure, 'k[0-9]+') and abs(theirs - ours) <= 0.00005 then 0
        when suffix(figure, '_mw') and abs(theirs - ours) <= 0.0005 then 0
        else coalesce(theirs, 0) - coalesce(ours, 0)
    end as difference
from stated_sums
full join our_sums using (item, figure)
order by item, figure
