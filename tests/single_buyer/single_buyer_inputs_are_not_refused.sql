{{ union_by_name([
    ref('int_single_buyer__month_refusals'),
    ref('int_single_buyer__trade_refusals'),
    ref('int_single_buyer__outlook_refusals')
]) }}
