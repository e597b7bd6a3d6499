{{ union_by_name([
    ref('int_capacity__contract_refusals'), ref('int_capacity__event_refusals'), ref('int_capacity__heat_refusals')
]) }}
