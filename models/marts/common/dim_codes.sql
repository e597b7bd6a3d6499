-- One row per code that a mart's column can hold.

select
    labels.vocabulary,
    labels.code,
    run.month,
    labels.label_ru,
    labels.label_kk,
    labels.label_en
from {{ ref('code_labels') }} as labels
cross join {{ ref('stg_run') }} as run
union all
select
    'region' as vocabulary,
    region as code,
    month,
    name_ru as label_ru,
    name_kk as label_kk,
    name_en as label_en
from {{ ref('dim_regions') }}
order by vocabulary, code
