-- §98-2, §98-4, R6: a command binds the one account that it names. One row per subject, zone, account and hour.

select
    commands.subject_id,
    commands.zone,
    {{ account_or_default('commands.account', 'subjects.kind') }} as account,
    commands.operating_date,
    commands.hour,
    bool_or(commands.kind = 'emergency') as has_emergency_command,
    bool_or(commands.kind = 'dispatch') as has_dispatch_command,
    min(commands.source_file) as source_file,
    arg_min(commands.source_row, (commands.source_file, commands.source_row)) as source_row
from {{ ref('stg_commands') }} as commands
inner join {{ ref('stg_subjects') }} as subjects using (subject_id)
group by all
