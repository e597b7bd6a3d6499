"""The monthly act of coefficients with its supporting calculations (order 152 §43), and consumers' volumes (§59)."""

from tengerim.documents.names import with_names
from tengerim.language.terms import Words, words
from tengerim.workbooks.declarations import Column, Document, Sheet

_WHO = ("subject_id", "name", "bin")
_PRICE = Column("price", words("Price of 1 MW a month"), "tenge")
_MONEY = (Column("amount", total=True), Column("vat", total=True))

_TITLE = words("Act of the coefficients k1 to k10 for {month} (order 152 §43)")
_LESSER = words("Of k3 and k4 the lesser applies. In a group of persons k6 takes the place of k1.")
_SIGNATURE = words("System operator: full name ____________________   Date ____________   Signature ____________")

COEFFICIENTS = Sheet(
    tab=words("Act"),
    title=_TITLE,
    query=with_names("fct_capacity_producers"),
    columns=[
        *_WHO,
        *("in_group", Column("contract_mw", total=True), Column("bilateral_mw", total=True)),
        *(Column(f"k{number}", f"k{number}") for number in range(1, 11)),
        *(Column("actual_mw", total=True), _PRICE, *_MONEY, Column("lost_amount", total=True)),
    ],
    notes=[_LESSER, _SIGNATURE],
    on_paper=False,
)

_FACTS_BY_COEFFICIENT = {
    "k1, k6": ("control_hours", "control_load_mw", "deductible_mw", "excess_percent", "excess_factor"),
    "k2": ("hours_without_up_bid", "hours_without_down_bid"),
    "k3": ("tests", "failed_tests"),
    "k4": ("required_mwh", "available_mwh", "unavailable_mwh"),
    "k5": ("unplanned_hours",),
    "k7": ("days_selling_without_contract",),
    "k8": ("days_above_working",),
    "k9": ("flexible_auction", "days_without_regulation_contract", "regulation_orders", "failed_regulation_orders"),
    "k10": (
        *("mining_order_days", "unreported_miner_days", "unapproved_connection"),
        *("claw_back_due_amount", "clawed_back_amount"),
    ),
}
_FACT_COLUMNS = [
    Column(name, under=[Words(heading, heading, heading)])
    for heading, names in _FACTS_BY_COEFFICIENT.items()
    for name in names
]
_FACTS = Sheet(
    tab=words("Facts"),
    title=words("The facts behind the coefficients"),
    query=with_names("fct_capacity_producers"),
    columns=["subject_id", "name", *_FACT_COLUMNS],
    on_paper=False,
)


def _coefficients_with_facts() -> list[Column]:
    """Each coefficient, then the facts that it comes from."""
    return [
        column
        for heading, names in _FACTS_BY_COEFFICIENT.items()
        for column in (*(Column(name, name, is_bold=True) for name in heading.split(", ")), *map(Column, names))
    ]


_PAGES = Sheet(
    tab=words("By producer"),
    title=_TITLE,
    query=with_names("fct_capacity_producers"),
    columns=[
        *(Column("name", is_bold=True), "subject_id", "bin", "in_group", "contract_mw", "bilateral_mw"),
        *_coefficients_with_facts(),
        *(Column("actual_mw", is_bold=True), _PRICE, Column("amount", is_bold=True), "vat", "lost_amount"),
    ],
    notes=[_LESSER, _SIGNATURE],
    as_cards=True,
)

_COSTS = Sheet(
    tab=words("Costs", context="capacity"),
    title=words("What each coefficient cost"),
    query=f"select * from ({with_names('fct_capacity_coefficients')}) where lost_mw > 0 order by subject_id, position",
    columns=[
        *("subject_id", "name"),
        Column("coefficient", words("Coefficient")),
        Column("value", words("Value")),
        *(Column("lost_mw", total=True), Column("lost_amount", total=True)),
    ],
)

_OUTAGES = Sheet(
    tab=words("Outages"),
    title=words("Outages and limits (k4)"),
    query=f"""
        select *, kind as outage_kind, strftime(started_at, '%Y-%m-%d %H:%M') as outage_start
        from ({with_names("fct_capacity_outages")}) order by subject_id, unit_id, started_at, kind, equipment
    """,
    columns=[
        *("subject_id", "name", "unit_id", "outage_kind", "outage_start"),
        *(
            Column("power_mw", words("Power"), "mw"),
            "counted_minutes",
            Column("repeat_factor", "z"),
        ),
    ],
)

_HOURS = Sheet(
    tab=words("Hours"),
    title=words("Hours counted in k2, k5 and k8"),
    query="""
        select * from marts.fct_capacity_hours
        where month = $month and (lacks_up_bid or lacks_down_bid or is_unplanned or is_above_working)
        order by subject_id, operating_date, hour
    """,
    columns=[
        *("subject_id", "operating_date", "hour", "working_mw", "requested_mw", "plan_mw", "fact_mw", "minimum_up_mw"),
        *("minimum_up_kwh", "up_bid_kwh", "lacks_up_bid", "lacks_down_bid", "is_unplanned", "is_above_working"),
    ],
)

CONSUMERS = Sheet(
    tab=words("Consumers"),
    title=words("The service that consumers received in {month} (§59)"),
    query=with_names("fct_capacity_consumers"),
    columns=[
        *("subject_id", Column("name", wrap_at=24), "bin"),
        *("in_group", Column("contract_mw", total=True)),
        Column("day_contract_mw", words("Contract volume on the day of the peak"), "mw"),
        *("covered_mw", "peak_mw", "excess_percent", "excess_factor"),
        *("mining_factor", "connection_factor", Column("actual_mw", total=True), _PRICE, *_MONEY),
    ],
)

ACT = Document(
    "capacity_act",
    words("Capacity market act"),
    [_PAGES, COEFFICIENTS, _FACTS, _COSTS, _OUTAGES, _HOURS, CONSUMERS],
)
