"""What the single buyer publishes and bills (orders 106 and 118). Column titles are in language/columns.csv."""

from tengerim.language.terms import Words, column_titles, vocabularies, words
from tengerim.workbooks.declarations import Column, Document, Sheet

_WITHOUT_VAT = words("Prices and amounts are without VAT.")
_HOUR = ("operating_date", "hour")
_TARIFFS = {
    name: vocabularies()["tariff"][name] for name in ("base", "support", "green", "investment", "intergovernmental")
}


def _totalled(*names: str, under: tuple[Words, ...] = ()) -> list[Column]:
    return [Column(name, total=True, under=under) for name in names]


def _of_month(mart: str, order: str) -> str:
    return f"select * from marts.{mart} where month = $month order by {order}"


def _tariffs_by_hour(mart: str, tab: Words, title: Words) -> Sheet:
    prices = ", ".join(
        f"(max(price) filter (where tariff = '{name}'))::decimal(18, {4 if name == 'support' else 2}) as {name}"
        for name in _TARIFFS
    )
    query = f"select operating_date, hour, {prices} from marts.{mart} where month = $month group by all order by all"
    columns = [Column(name, title, "tenge_per_kwh", optional=True) for name, title in _TARIFFS.items()]
    return Sheet(tab, title, query, [*_HOUR, *columns], [_WITHOUT_VAT])


_ACTUAL = _tariffs_by_hour(
    "fct_actual_tariffs",
    words("Actual"),
    words("The single buyer's actual prices and tariffs (order 106 §126)"),
)

_FORECAST = _tariffs_by_hour(
    "fct_forecast_tariffs",
    words("Forecast"),
    words("The single buyer's forecast prices and tariffs, from the actual values of {month}"),
)

_BASE_PRICE = Sheet(
    tab=words("Base price"),
    title=words("The terms of the actual base price (order 106 appendix 8)"),
    query=_of_month("fct_single_buyer_hours", "operating_date, hour"),
    columns=[
        *_HOUR,
        *_totalled(
            *("long_term_cost", "heat_and_power_cost", "auction_cost", "import_cost", "support_cost", "extra_costs"),
            under=(column_titles()["costs"],),
        ),
        *_totalled(
            *("minimum_income", "miner_income", "targeted_support_income", "export_income", "investment_income"),
            *("intergovernmental_income", "investment_funds"),
            under=(column_titles()["incomes"],),
        ),
        *_totalled("remaining_kwh"),
        Column("base_price", _TARIFFS["base"]),
    ],
    notes=[_WITHOUT_VAT],
)

_BREAKDOWN_TITLE = words("Breakdown of the actual renewables support tariff by hour")

_BREAKDOWN = Sheet(
    tab=words("Breakdown"),
    title=_BREAKDOWN_TITLE,
    query="""
        select * from marts.fct_single_buyer_hours inner join marts.fct_support_costs using (month)
        where month = $month order by operating_date, hour
    """,
    columns=[
        *_HOUR,
        "support_tariff",
        *_totalled("support_cost", "contract_cost"),
        *(
            Column(name, under=[words("For the month")])
            for name in ("rfc_cost", "balancing_service_cost", "balancing_cost", "operating_costs", "reserve_fund")
        ),
        Column("plant_trades_income", words("Less the plants' trades (§132)"), "tenge", under=[words("For the month")]),
        *_totalled("green_income", "market_consumption_kwh", "conditional_consumption_kwh"),
        Column("others_share", "s"),
        *_totalled("others_support_cost"),
        Column(
            "conditional_kwh",
            total=True,
            note=words("Conditional consumers' purchases are their minimum volumes (order 106 appendix 8 §3)."),
        ),
    ],
    notes=[
        _WITHOUT_VAT,
        words("In an hour in which conditional consumers bought nothing, the tariff is 0 and s is 1."),
    ],
)

ANNUAL_FORECAST = Sheet(
    tab=words("Annual forecast"),
    title=words("Annual forecast of the renewables support tariff by month (order 118 §4)"),
    query="""
        select * replace (strftime(forecast_month, '%Y-%m') as forecast_month) from marts.fct_annual_support_tariffs
        where month = $month order by forecast_month
    """,
    columns=[
        "forecast_month",
        Column("forecast_kwh", column_titles()["volume_kwh"], "kwh", total=True),
        Column("contract_cost", words("Contracts"), total=True),
        *_totalled("balancing_service_cost", "balancing_cost", "operating_costs", "reserve_fund"),
        "support_tariff",
    ],
    notes=[_WITHOUT_VAT],
)

CALCULATED_PRICE = Sheet(
    tab=words("Calculated price"),
    title=words("The calculated price for twelve months (order 106 appendix 9)"),
    query=_of_month("fct_calculated_prices", "period_start, purpose"),
    columns=["period_start", "purpose", "costs", "incomes", "remaining_kwh", "calculated_price"],
    notes=[_WITHOUT_VAT],
)

_PAYMENTS_TITLE = words("Payments for energy bought from the single buyer")
_NAMED = "{} inner join marts.dim_subjects using (month, subject_id)"

MONTH_PAYMENTS = Sheet(
    tab=words("Month", context="period"),
    title=_PAYMENTS_TITLE,
    query=_of_month(_NAMED.format("fct_wholesale_payments"), "subject_id"),
    columns=[
        *("subject_id", Column("name", wrap_at=20), "bin"),
        *_totalled("volume_kwh", "minimum_kwh", "amount", "vat", "amount_with_vat"),
        Column("prepayment_due", words("Prepayments due"), "tenge", total=True),
        *_totalled("prepaid"),
        Column(
            "is_prepaid_given",
            words("Really paid"),
            note=words("Where the prepayments really made were not given, those due stand in for them."),
        ),
        Column("balance", words("Left to pay"), "tenge", total=True),
    ],
)

PREPAYMENTS = Sheet(
    tab=words("Prepayments"),
    title=words("Daily prepayments (order 106 §37)"),
    query=_of_month(_NAMED.format("fct_prepayments"), "subject_id, operating_date"),
    columns=["subject_id", "name", "operating_date", *_totalled("requested_kwh", "amount", "vat", "amount_with_vat")],
)

_PUBLISHED = Sheet(
    tab=words("Hours"),
    title=words("The single buyer's tariffs, for participants' own months"),
    query=f"select *, operating_date as date from ({_of_month('fct_published_tariffs', 'operating_date, hour')})",
    columns=[
        Column(name, name)
        for name in (
            *("date", "hour", "base_price", "support_tariff", "green_tariff", "investment_tariff"),
            *("intergovernmental_tariff", "forecast_support_tariff", "forecast_green_tariff"),
        )
    ],
)
PAYMENTS = Document("wholesale_payments", _PAYMENTS_TITLE, [MONTH_PAYMENTS, PREPAYMENTS])

DOCUMENTS = [
    Document(
        "wholesale_prices",
        words("The single buyer's prices"),
        [_ACTUAL, _BASE_PRICE, _FORECAST, CALCULATED_PRICE],
    ),
    Document("support_tariff", _BREAKDOWN_TITLE, [_BREAKDOWN, ANNUAL_FORECAST]),
    PAYMENTS,
    Document("published_tariffs", _PUBLISHED.title, [_PUBLISHED], whole_market_only=True, is_input=True),
]
