select
    plant_id,
    subject_id,
    supply_celsius,
    return_celsius,
    raw_water_celsius,
    circulation_tonnes,
    make_up_tonnes,
    desalination_gcal,
    station_needs_gcal,
    steam_gcal,
    peak_boilers_gcal,
    reducers_gcal,
    own_use_mw,
    attested_mw,
    station_needs_mw,
    export_mw,
    delta_mw,
    investment_contract_mw,
    auction_contract_mw,
    source_file,
    source_row
from {{ source('capacity', 'heat_plants') }}
where {{ is_settled('capacity') }}
