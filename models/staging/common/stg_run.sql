select month from {{ source('run', 'run') }}
