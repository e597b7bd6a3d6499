"""A heat-and-power plant for each producer that heats a town. Every figure is in proportion to its installed MW."""

from tengerim.generate.capacity.producers import Part, Producer, playing
from tengerim.generate.market import Market
from tengerim.generate.tables import Tables

_PLANT_SHARES = {
    "circulation_tonnes": 18,
    "make_up_tonnes": 2,
    "desalination_gcal": 0,
    "station_needs_gcal": 0.06,
    "steam_gcal": 0.1,
    "peak_boilers_gcal": 0.2,
    "reducers_gcal": 0.05,
    "own_use_mw": 0.05,
    "attested_mw": 0.97,
    "station_needs_mw": 0.04,
    "export_mw": 0,
    "investment_contract_mw": 0.15,
}
_UNIT_HEAT_SHARES = (0.7, 0.6, 0.4)
# Shares of a unit's installed heat output: its load, and its least electric power at that load.
_CURVE = ((0, 0.15), (0.5, 0.3), (1, 0.55))


def write_heat_plants(market: Market, producers: list[Producer], tables: Tables) -> None:
    random = market.lasting_random("capacity heat")
    for producer in playing(Part.HEATS_A_TOWN, producers):
        plant_id = f"{producer.subject_id}-H"
        plant = {
            "plant_id": plant_id,
            "subject_id": producer.subject_id,
            "supply_celsius": int(random.integers(115, 135)),
            "return_celsius": int(random.integers(60, 70)),
            "raw_water_celsius": 5,
        }
        tables.write_rows("heat_plants", [plant | {name: producer.mw(share) for name, share in _PLANT_SHARES.items()}])
        for number, share in enumerate(_UNIT_HEAT_SHARES, 1):
            unit = {"unit_id": f"{plant_id}{number}"}
            terms = {"plant_id": plant_id, "installed_gcal": producer.mw(share), "modernised": number == 1}
            tables.write_rows("heat_units", [unit | terms])
            tables.write_rows(
                "heat_curves",
                (
                    unit | {"load_gcal": producer.mw(share * load), "minimum_mw": producer.mw(share * power)}
                    for load, power in _CURVE
                ),
            )
