"""From a heat-and-power plant's heat load to its producer's two volumes."""

from tengerim.explain import Explanation
from tengerim.explain.capacity.wording import plain
from tengerim.sql import Row

_PLANT = (
    "Heat load of {plant_id} = max(0, circulation {circulation_gcal} + make-up {make_up_gcal} + other needs"
    " {other_needs_gcal} − other sources {other_sources_gcal}) = {load_gcal} Gcal an hour"
)
_UNIT = "{unit_id} takes {load_gcal} Gcal an hour, at which its least power is {minimum_mw} MW."
_FREE = "max(0, least power {minimum_mw} − own use {own_use_mw} − |{delta_mw}|"
_VOLUMES = (
    "Contract service volume = " + _FREE + " − contracted elsewhere {contracted_elsewhere_mw}) = {service_mw} MW",
    "Priority sale volume = " + _FREE + " − modernised {modernised_mw}) = {priority_sale_mw} MW",
)


def explain_heat(producer: Row, plants: list[Row], units: list[Row]) -> Explanation:
    steps = []
    for plant in plants:
        steps.append(_PLANT.format(**plain(plant)))
        steps += [_UNIT.format(**plain(unit)) for unit in units if unit["plant_id"] == plant["plant_id"]]
    steps += [step.format(**plain(producer)) for step in _VOLUMES]
    return Explanation("Heat-and-power volumes", "order 87 item 5 and appendices 2 and 5", steps)
