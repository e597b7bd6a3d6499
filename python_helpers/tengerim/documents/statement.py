"""A subject's hourly statement: appendix 9 to order 112, and the sheets that break it down (§103)."""

from dataclasses import dataclass

from tengerim.documents.declarations import Column, Sheet
from tengerim.language import Words, column_titles, words

ORDINARY = words("Imbalances not caused by frequency control")
CONTROLLED = words("Imbalances caused by frequency control")
MEASURES = {
    "kwh": (words("D"), "kwh"),
    "price": (words("P"), "tenge_per_kwh"),
    "amount": (words("S"), "tenge"),
}


@dataclass(frozen=True)
class Side:
    """One of the form's four groups of volume, price and amount. Its figures are sizes."""

    name: str
    is_controlled: bool
    sign: int

    def symbol(self, measure: str) -> Words:
        letter, sign = MEASURES[measure][0], "(+)" if self.sign > 0 else "(-)"
        return Words(letter.ru + sign, letter.kk + sign, letter.en + sign)

    def headings(self) -> list[Words]:
        direction = column_titles()["shortage_kwh" if self.sign > 0 else "excess_kwh"]
        return [CONTROLLED if self.is_controlled else ORDINARY, direction]


SIDES = [
    Side("shortage", False, 1),
    Side("excess", False, -1),
    Side("agc_shortage", True, 1),
    Side("agc_excess", True, -1),
]
SIGNS = words("Amounts are without VAT. The subject pays a positive amount and receives a negative one.")
MONTH_HOUR = "(day(operating_date) - 1) * 24 + hour"
IS_CONTROLLED = "line_type in ('agc', 'agc_storage')"
SUBJECTS = """
    select subject_id, name, bin
    from marts.dim_subjects
    where month = $month and subject_id in (
        select subject_id from marts.fct_imbalances where month = $month
        union
        select subject_id from marts.fct_monthly_totals where month = $month
    )
    order by subject_id
"""


def statement_hours(condition: str = "true") -> str:
    """The form's rows for every subject and hour. `condition` may narrow them by subject_id and zone."""
    return f"""
        with hours as (
            select distinct operating_date, hour from marts.fct_zone_hours where month = $month
        ),
        subjects as ({SUBJECTS}),
        volumes as (
            select
                subject_id, operating_date, hour, sum(plan_kwh)::bigint as plan_kwh, sum(fact_kwh)::bigint as fact_kwh
            from marts.fct_imbalances
            where month = $month and {condition}
            group by all
        ),
        trades as (
            select subject_id, operating_date, hour, {", ".join(map(_side_columns, SIDES))}
            from marts.fct_settlement_lines
            where month = $month and {condition}
            group by subject_id, operating_date, hour
        )
        select * exclude (name, bin), {MONTH_HOUR} as month_hour, month_hour as number
        from subjects
        cross join hours
        left join volumes using (subject_id, operating_date, hour)
        left join trades using (subject_id, operating_date, hour)
        order by subject_id, month_hour
    """


def _side_columns(side: Side) -> str:
    """Volumes and amounts each go by their own sign, as §100-101 add them up, so the totals are those of the marts."""
    name, sign = side.name, side.sign
    group = f"({IS_CONTROLLED}) = {side.is_controlled}"
    lines = f"filter ({group} and {sign} * imbalance_kwh > 0)"
    price = "coalesce(corrected_price, price)"
    return f"""
        (sum({sign} * imbalance_kwh) {lines})::bigint as {name}_kwh,
        (sum(greatest({sign} * amount, 0)) filter (
            {group} and ({sign} * amount > 0 or {sign} * imbalance_kwh > 0)
        ))::decimal(18, 2) as {name}_amount,
        case
            when count(*) {lines} = count(price) {lines} and min({price}) {lines} = max({price}) {lines}
                then min({price}) {lines}
            else ((200 * {name}_amount::decimal(38, 2))::hugeint + {name}_kwh) // (2 * {name}_kwh) * 0.01
        end::decimal(18, 2) as {name}_price
    """


def _form_columns() -> list[Column]:
    figures = [(side, measure, unit) for side in SIDES for measure, (_, unit) in MEASURES.items()]
    return [
        Column("number", form_number=1),
        Column("month_hour", form_number=2),
        Column("plan_kwh", total=True),
        Column("fact_kwh", total=True),
        *(
            Column(
                f"{side.name}_{measure}",
                side.symbol(measure),
                unit,
                total=measure != "price",
                under=side.headings(),
                form_number=number,
            )
            for number, (side, measure, unit) in enumerate(figures, 3)
        ),
    ]


FORM = Sheet(
    tab=words("Appendix 9"),
    corner=[
        words("Appendix 9", context="form"),
        words("to the Rules of the Electricity Balancing Market"),
    ],
    title=words(
        "Hourly volumes of balancing energy and hourly imbalances of a subject of the electricity balancing market "
        "(BIN {bin})"
    ),
    query=statement_hours(),
    columns=_form_columns(),
    notes=[
        words(
            "H is the hour's number in the month. Plan and actual are generation less consumption. Prices and amounts "
            "are without VAT."
        ),
        words(
            "Where an hour has several zones, accounts or lines at different prices, the price is their weighted "
            "average; the sheet “Price breakdown” shows each line."
        ),
        words("Imbalances passed to a balance provider or to the single buyer are in its statement."),
    ],
)

BREAKDOWN = Sheet(
    tab=words("Price breakdown"),
    title=words("Breakdown of the hourly prices"),
    query=f"""
        select
            lines.* exclude (k, factor),
            {MONTH_HOUR} as month_hour,
            hours.direction,
            coalesce(lines.k, lines.factor) as factor,
            if(paragraph in ('92', '96'), hours.amount_to_share, null) as amount_to_share,
            if(paragraph in ('92', '96'), hours.carrying_kwh, null) as carrying_kwh,
            if(paragraph = '98', hours.equilibrium_coefficient, null) as equilibrium_coefficient
        from marts.fct_settlement_lines as lines
        inner join marts.fct_zone_hours as hours using (month, zone, operating_date, hour)
        where month = $month
        order by subject_id, month_hour, zone, account, line_type
    """,
    columns=[
        "month_hour",
        "operating_date",
        "hour",
        Column("zone", words("Zone")),
        "direction",
        "account",
        Column("paragraph", "§"),
        "pricing_rule",
        Column("own_price_source", optional=True),
        Column("own_price", optional=True),
        Column("factor", words("Factor", context="form"), optional=True),
        Column("amount_to_share", "T", optional=True),
        Column("carrying_kwh", "V", optional=True),
        Column("equilibrium_coefficient", "e", optional=True),
        Column("imbalance_kwh", total=True),
        "price",
        Column("corrected_price", optional=True),
        Column("amount", total=True),
    ],
    notes=[
        words(
            "Under §92 the price is the greater of T / V and own price × factor; under §96 it is the lesser. T is the "
            "zone's amount to share in the hour, V the volume that shares it and e the equilibrium coefficient."
        ),
        words("Where a formula gives zero or less, the minimum price applies."),
        SIGNS,
    ],
)

ZONE_TOTALS = Sheet(
    tab=words("Totals by zone"),
    title=words("Totals by balancing zone (§100-101)"),
    query="select * from marts.fct_monthly_totals where month = $month order by subject_id, zone",
    columns=["zone", *(Column(name, total=True) for name in ("shortage_kwh", "payable", "excess_kwh", "receivable"))],
)
