-- Appendix 9, §140, R31: the lines whose price or amount an own month takes from the centre's statement.
-- One row per subject, zone, account, hour and line type.

with stated as (select * from {{ ref('stg_stated_hours') }}),

published as (
    select * from {{ source('balancing_ledger', 'earlier_lines') }}
    where line_type != 'bid'
    qualify row_number() over (
        partition by subject_id, zone, account, operating_date, hour, line_type, sign(imbalance_kwh)
        order by source_version desc
    ) = 1
),

-- An open line's price is for the statement to give. Another has its own, or the one that it was first published with.
lines as (
    select
        lines.*,
        {{ form_side('lines') }} as side,
        abs(lines.imbalance_kwh) as kwh,
        lines.is_price_estimated is true or lines.price is null as is_open,
        coalesce(lines.limit_price, 0.00) as start_price,
        if(is_open, null, published.k) as frozen_k,
        if(is_open, null, published.price) as frozen_price,
        case
            when frozen_price is null then lines.amount
            when lines.imbalance_kwh = published.imbalance_kwh then published.amount
            else {{ amount_at('lines.imbalance_kwh', 'frozen_price') }}
        end as frozen_amount
    from {{ ref('int_balancing__computed_lines') }} as lines
    semi join stated using (subject_id, operating_date, hour)
    left join published
        on
            lines.subject_id = published.subject_id and lines.zone = published.zone
            and lines.account = published.account and lines.operating_date = published.operating_date
            and lines.hour = published.hour and lines.line_type = published.line_type
            and sign(lines.imbalance_kwh) = sign(published.imbalance_kwh)
    where lines.imbalance_kwh != 0
),

sums as (
    select
        subject_id,
        operating_date,
        hour,
        side,
        sign(any_value(imbalance_kwh)) as way,
        {{ total_kwh('kwh') }} as all_kwh,
        {{ total_kwh('kwh', 'is_open') }} as open_kwh,
        bool_and(limit_price is not null) filter (where is_open) as has_limit,
        {{ total(amount_at('kwh', 'start_price'), 'is_open') }} as start_amount,
        {{ total('sign(imbalance_kwh) * lines.amount', 'not is_open') }} as known_amount,
        {{ total('sign(imbalance_kwh) * frozen_amount', 'not is_open') }} as known_frozen_amount
    from lines
    group by all
),

-- Where the statement's volume or arithmetic is not ours, only its price is taken.
targets as (
    select
        sums.*,
        greatest(0.005 * sums.all_kwh, 1) as slack,
        abs(stated.volume_kwh - sums.all_kwh) < 1 as is_same_volume,
        case
            when is_same_volume and coalesce(abs(stated.amount - sums.all_kwh * stated.price) <= slack, true)
                then stated.amount
            else {{ amount_at('sums.all_kwh', 'stated.price') }}
        end as target
    from sums
    inner join stated using (subject_id, operating_date, hour, side)
),

fits as (
    select
        *,
        {% for known in ['known_amount', 'known_frozen_amount'] %}
            coalesce(case
                when open_kwh = 0 then abs(target - {{ known }}) <= slack
                when has_limit and way * (target - {{ known }} - start_amount) < 0 then false
                else target - {{ known }} > 0
            end, false) as fits_{{ known }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from targets
),

-- One hour that only a frozen price explains shows that the statement is a correction.
choices as (
    select
        *,
        fits_known_frozen_amount and known_frozen_amount != known_amount and (
            not fits_known_amount or target = known_frozen_amount
            or (
                open_kwh > 0
                and bool_or(fits_known_frozen_amount and not fits_known_amount) over (partition by subject_id)
            )
        ) as is_frozen,
        target - if(is_frozen, known_frozen_amount, known_amount) - start_amount as to_spread
    from fits
    where fits_known_amount or fits_known_frozen_amount
),

-- The form has one sum for several open lines. They share what is beyond their limits by kWh.
prices as (
    select
        lines.* exclude (k, price, amount),
        lines.amount as computed_amount,
        choices.target,
        choices.way,
        choices.is_frozen,
        choices.is_frozen and lines.frozen_price != lines.price as is_price_frozen,
        if(is_price_frozen, lines.frozen_k, lines.k) as k,
        {{ round_to_tiyn("case
            when lines.is_open
                then greatest(lines.start_price + " ~ divide('choices.to_spread', 'choices.open_kwh', operand_places=2) ~ ", 0.01)
            when is_price_frozen then lines.frozen_price
            else lines.price
        end") }} as stated_price
    from lines
    inner join choices using (subject_id, operating_date, hour, side)
),

priced as (
    select
        *,
        case
            when is_open then {{ amount_at('imbalance_kwh', 'stated_price') }}
            when is_frozen then frozen_amount
            else computed_amount
        end as priced_amount
    from prices
)

-- What rounding leaves goes to the largest line, so that the group has exactly the statement's sum.
select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    line_type,
    k,
    stated_price as price,
    {{ round_to_tiyn(
        'priced_amount + if(row_number() over largest_first = 1, way * target - sum(priced_amount) over same_side, 0)'
    ) }} as amount,
    is_open,
    coalesce(is_price_frozen, false) as is_price_frozen
from priced
window
    same_side as (partition by subject_id, operating_date, hour, side),
    largest_first as (same_side order by is_open desc, kwh desc, zone asc, account asc, line_type asc)
qualify is_open or priced.is_price_frozen or amount != computed_amount
