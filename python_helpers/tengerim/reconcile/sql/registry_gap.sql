-- The subject's pairs in a registry against its net. The form is in thousands, so each pair may be rounded to its
-- last decimal. The gap is explained if some of the moves that an own month cannot book add up to it.

with pairs as (
    select
        unnest($signs::integer[]) as way,
        unnest($thousands::varchar[])::decimal(21, 6) as thousands
),

stated as (
    select
        coalesce(sum(way * thousands * 1000), 0)::decimal(18, 2) as theirs,
        count(*) * $slack::decimal(12, 6) as slack
    from pairs
),

moves as (
    select
        unnest($moves::varchar[])::decimal(18, 2) as amount,
        generate_subscripts($moves::varchar[], 1) - 1 as place
),

choices as (
    select
        numbers.choice,
        coalesce(sum(moves.amount), 0) as amount
    from range(1 << len($moves::varchar[])) as numbers (choice)
    left join moves on (numbers.choice >> moves.place) & 1 = 1
    group by numbers.choice
),

fitting as (
    select arg_min(choices.amount, bit_count(choices.choice)) as booked
    from choices
    inner join stated on abs(stated.theirs - $net::decimal(18, 2) - choices.amount) <= stated.slack
)

select
    stated.theirs,
    fitting.booked,
    $net::decimal(18, 2) + coalesce(fitting.booked, 0) as ours,
    if(fitting.booked is null, stated.theirs - ours, 0) as gap
from stated
cross join fitting
