select
    subject_id,
    zone,
    account,
    operating_date,
    hour,
    line_type,
    count(*) as times_priced,
    count(paragraph) as rules_found
from {{ ref('fct_settlement_lines') }}
group by all
having count(*) != 1 or count(paragraph) != 1
