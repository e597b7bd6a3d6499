with pairs as (select * from {{ ref('fct_offset_registry') }}),

sides as (
    select
        subject_id,
        net
    from {{ ref('fct_net_positions') }}
    union all by name
    select
        debtor_id as subject_id,
        amount as pays
    from pairs
    union all by name
    select
        creditor_id as subject_id,
        amount as receives
    from pairs
),

parties as (
    select
        subject_id,
        {{ total('net') }} as net,
        {{ total('pays') }} as pays,
        {{ total('receives') }} as receives
    from sides
    group by subject_id
)

select * from parties
where pays != greatest(net, 0) or receives != greatest(-net, 0)
