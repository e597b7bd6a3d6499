-- One row per object. Published data keeps each object's row of the latest month that has it.

select
    objects.object_id,
    run.month,
    objects.subject_id,
    coalesce(objects.name, objects.object_id) as name,
    objects.region,
    objects.technology,
    objects.valid_from,
    objects.valid_to,
    {{ labels('technology', 'objects.technology', 'technology') }},
    {{ labels('region', 'objects.region', 'region') }}
from {{ ref('stg_objects') }} as objects
cross join {{ ref('stg_run') }} as run
order by objects.object_id
