"""The heat calculation: the three tables of order 87's appendices 2 and 5, and how the two volumes follow from them."""

from dataclasses import replace

from tengerim.documents.names import with_names
from tengerim.language.terms import Words, words
from tengerim.workbooks.declarations import Column, Document, Sheet

_MINIMUM = Column("minimum_mw", words("Least power"), "mw")
_PARAMETERS = words("Parameters")


def _table(tab: Words, title: Words, facts: str, row: str, parameters: list[Column | str]) -> Sheet:
    """The form is one producer's, so its rows are numbered apart, and its name is in a column with no number."""
    query = f"""
        select *, row_number() over (partition by subject_id order by plant_id, {row}) as number
        from ({with_names("fct_heat_form")}) natural join ({facts}) order by subject_id, number
    """
    figures = [replace(Column(each) if isinstance(each, str) else each, under=[_PARAMETERS]) for each in parameters]
    columns = [Column("number"), Column(row), *figures]
    numbered = [replace(column, form_number=number) for number, column in enumerate(columns, 1)]
    return Sheet(tab, title, query, [*numbered, Column("name", wrap_at=24)])


_PLANTS = _table(
    words("Plants"),
    words("Table 1. The plants' heat load"),
    "from marts.fct_heat_plants",
    "plant_id",
    [
        *("outdoor_celsius", "supply_celsius", "return_celsius", "circulation_tonnes", "make_up_tonnes"),
        *("circulation_gcal", "raw_water_celsius", "make_up_gcal", "peak_boilers_gcal", "reducers_gcal"),
        *("desalination_gcal", "station_needs_gcal", "steam_gcal", "load_gcal"),
    ],
)

_UNITS = _table(
    words("Units"),
    words("Table 2. The units' least power"),
    "select * replace (installed_gcal::decimal(18, 1) as installed_gcal) from marts.fct_heat_units",
    "unit_id",
    ["installed_gcal", "plant_installed_gcal", "load_gcal", _MINIMUM, "plant_minimum_mw"],
)

_RESULTS = _table(
    words("Results"),
    words("Table 3. The service volume and the priority sale volume"),
    "select month, subject_id, minimum_mw, service_mw, priority_sale_mw from marts.fct_heat_producers",
    "plant_id",
    [
        *("plant_minimum_mw", Column("minimum_mw", words("The producer's least power"), "mw")),
        *("own_use_mw", "service_mw", "priority_sale_mw"),
    ],
)

VOLUMES = Sheet(
    tab=words("Volumes"),
    title=words("Contract service volume and priority sale volume"),
    query=with_names("fct_heat_producers"),
    columns=[
        *("name", "bin", _MINIMUM, "own_use_mw", "modernised_mw", "contracted_elsewhere_mw", "delta_mw"),
        *("service_mw", "priority_sale_mw"),
    ],
)

HEAT_VOLUMES = Document(
    "heat_and_power",
    words("Volumes of heat-and-power plants"),
    [
        *(_PLANTS, _UNITS),
        replace(_RESULTS, notes=[words("The two volumes are the producer's, and stand beside each of its plants.")]),
        VOLUMES,
    ],
)
