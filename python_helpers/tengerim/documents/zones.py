"""Each zone's hourly results, and the weighted average prices of §118."""

from tengerim.documents.statement import MONTH_HOUR, SIGNS
from tengerim.language.terms import Words, column_titles, words
from tengerim.workbooks.declarations import Column, Sheet

_HOUR = ["month_hour", "operating_date", "hour"]
_CENTRE = words("The centre's incomes and costs (§99)")
_AVERAGE_PRICE = words("Weighted average price")


def _by_hour(mart: str, then_by: str = "zone") -> str:
    return f"""
        select *, {MONTH_HOUR} as month_hour from marts.{mart} where month = $month order by zone, month_hour, {then_by}
    """


def _totalled(*names: str, under: tuple[Words, ...] = ()) -> list[Column]:
    return [Column(name, total=True, under=under) for name in names]


def _volume_and_price(side: str) -> list[Column]:
    under = [column_titles()[f"{side}_kwh"]]
    return [
        Column(f"{side}_kwh", column_titles()["volume_kwh"], total=True, under=under),
        Column(f"{side}_price", _AVERAGE_PRICE, under=under),
    ]


HOURS = Sheet(
    tab=words("Hours"),
    title=words("Directions and prices by hour"),
    query=_by_hour("fct_zone_hours"),
    columns=[
        *_HOUR,
        *("direction", "control_hour", "emergency", "system_unavailable", "resulting_imbalance_kwh", "base_price"),
        *_volume_and_price("shortage"),
        *_volume_and_price("excess"),
    ],
)

PRICE_TERMS = Sheet(
    tab=words("Price terms"),
    title=words("The terms of the hourly prices (§92, §96, §98)"),
    query=_by_hour("fct_zone_hours"),
    columns=[
        *_HOUR,
        "direction",
        *_totalled("bid_amount", "border_in_amount", "border_out_amount", "helper_amount", "centre_amount"),
        *("amount_to_share", "carrying_kwh", "equilibrium_coefficient"),
        *_totalled("surplus"),
    ],
)

CENTRE_AMOUNTS = Sheet(
    tab=words("The centre"),
    title=_CENTRE,
    query=_by_hour("fct_zone_hours"),
    columns=[
        *_HOUR,
        *_totalled("grid_amount", "agc_amount", "emergency_amount", "dispatch_amount", "hydro_amount"),
        *_totalled("psa_amount", "operating_amount", "centre_amount"),
    ],
    notes=[words("The last column is the sum of those before it, with the operating amount subtracted.")],
)

BORDERS = Sheet(
    tab=words("Borders"),
    title=words("Deviations at the borders (§73, §75)"),
    query=_by_hour("fct_border_deviations", "country"),
    columns=[*_HOUR, "country", *_totalled("deviation_kwh"), "price"],
)

BIDS = Sheet(
    tab=words("Bids"),
    title=words("Activated bids and their amounts (§65, §69)"),
    query=_by_hour("fct_bid_lines", "bid_id"),
    columns=[
        *_HOUR,
        *("bid_id", "subject_id", "direction", "price"),
        *_totalled("activated_kwh", "delivered_kwh"),
        "delivery",
        *_totalled("amount"),
    ],
    notes=[SIGNS],
)

AVERAGE_PRICES = Sheet(
    tab=words("Prices"),
    title=words("Hourly weighted average prices (§118, subparagraphs 7 and 8)"),
    query=_by_hour("fct_zone_hours"),
    columns=["zone", *_HOUR, *_totalled("shortage_kwh"), "shortage_price", *_totalled("excess_kwh"), "excess_price"],
    notes=[words("Prices are without VAT. Bids and deviations at the borders are not counted (§84).")],
)

MARKET_HOURS = Sheet(
    tab=words("For an own month"),
    title=words("The market's hours, for participants' own months"),
    query=f"select *, operating_date as date from ({_by_hour('fct_market_hours')})",
    columns=[
        Column(name, name)
        for name in (
            *("zone", "date", "hour", "direction"),
            *("cost_share_price", "equilibrium_coefficient", "highest_cap_tariff", "lowest_cap_tariff"),
        )
    ],
)
