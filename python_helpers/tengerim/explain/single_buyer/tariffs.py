"""Words how the single buyer's tariffs follow from its costs."""

from collections.abc import Collection

from tengerim.explain import Explanation, coefficient, term
from tengerim.explain.balancing.facts import HourFacts
from tengerim.sql import Row

_COSTS = ("long_term_cost", "heat_and_power_cost", "auction_cost", "import_cost", "support_cost", "extra_costs")
_INCOMES = (
    "minimum_income",
    "miner_income",
    "targeted_support_income",
    "export_income",
    "investment_income",
    "intergovernmental_income",
)
_SPREAD_COSTS = ("balancing_service_cost", "balancing_cost", "operating_costs", "reserve_fund")


def explain_tariffs(facts: HourFacts, wanted: Collection[str]) -> list[Explanation]:
    """Those of `support`, `base` and `intergovernmental` that are wanted and have a value in the hour."""
    explanations = []
    for hour in facts.rows("fct_single_buyer_hours"):
        if "support" in wanted:
            explanations.append(_support_tariff(facts, hour))
        if "intergovernmental" in wanted:
            tariffs = facts.rows("fct_actual_tariffs", tariff="intergovernmental")
            explanations += [_intergovernmental_tariff(hour, tariff) for tariff in tariffs]
        if "base" in wanted:
            explanations.append(_base_price(hour))
    return explanations


def explain_monthly_cost(costs: Row) -> Explanation:
    service = f"{costs['generated_kwh']} × {coefficient(costs['balancing_service_tariff'])}"
    steps = [f"balancing service cost = actual kWh × tariff = {service} = {costs['balancing_service_cost']} tenge"]
    if costs["trading_price"] is not None:
        operating = f"{costs['sold_kwh']} × {coefficient(costs['trading_price'])} - {term(costs['yearly_difference'])}"
        steps.append(f"operating costs = {operating} = {costs['operating_costs']} tenge")
    steps += [
        _sum("monthly cost", costs, ("rfc_cost", *_SPREAD_COSTS), "monthly_cost"),
        f"The plants' own trades, {costs['plant_trades_amount']} tenge to the single buyer, are no part of it.",
    ]
    if costs["balancing_correction"]:
        steps.append(f"Nor is the {costs['balancing_correction']} tenge of corrections since the month was closed.")
    return Explanation("Support costs that are spread over the month's hours", "order 118 §11", steps)


def explain_annual_forecast(row: Row) -> Explanation:
    costs = " + ".join(term(row[name]) for name in ("contract_cost", *_SPREAD_COSTS))
    return Explanation(
        f"Annual forecast of the support tariff for {row['forecast_month']:%Y-%m}",
        "order 118 §4",
        [f"tariff = five costs / output = ({costs}) / {row['forecast_kwh']} = {row['support_tariff']} tenge/kWh"],
    )


def explain_calculated_price(row: Row) -> Explanation:
    title = f"Calculated price for twelve months from {row['period_start']:%Y-%m}, {row['purpose']}"
    return Explanation(title, "order 106 appendix 9", [_left_per_kwh("price", row, "calculated_price")])


def _support_tariff(facts: HourFacts, hour: Row) -> Explanation:
    monthly_cost, hours = (facts.of_month(column, "fct_support_costs") for column in ("monthly_cost", "hours"))
    cost = f"{hour['contract_cost']} + {term(monthly_cost)} / {hours} - {hour['green_income']}"
    steps = [f"support cost = contracts + monthly cost / hours - green sales = {cost} = {hour['support_cost']} tenge"]
    if hour["support_status"] == "computed":
        share = f"{hour['conditional_consumption_kwh']} / {hour['market_consumption_kwh']}"
        formula = f"{term(hour['support_cost'])} × ({share}) / {hour['conditional_kwh']}"
        steps += [
            "1 - s is the conditional consumers' share of the scheduled consumption.",
            f"tariff = support cost × (1 - s) / their purchases = {formula} = {hour['support_tariff']} tenge/kWh",
        ]
    else:
        steps.append("No conditional consumer bought anything, so the tariff is 0 and the base price bears the cost.")
    return Explanation("The actual support tariff", "order 118 §11", steps)


def _intergovernmental_tariff(hour: Row, tariff: Row) -> Explanation:
    shared = f"({term(hour['support_cost'])} + {hour['import_cost']}) / {hour['sold_kwh']}"
    step = (
        "tariff = listed cap tariff + (support cost + import cost) / kWh sold"
        f" = {tariff['listed_cap_tariff']} + {shared} = {tariff['price']:.2f} tenge/kWh"
    )
    return Explanation("The actual intergovernmental tariff", "order 106 appendix 10", [step])


def _base_price(hour: Row) -> Explanation:
    steps = [
        _sum("costs", hour, _COSTS, "costs"),
        _sum("incomes", hour, _INCOMES, "incomes"),
        _left_per_kwh("base price", hour, "base_price"),
    ]
    return Explanation("The actual base price", "order 106 appendix 8", steps)


def _sum(label: str, row: Row, parts: Collection[str], result: str) -> str:
    names = " + ".join(part.removesuffix("_cost").removesuffix("_income").replace("_", " ") for part in parts)
    return f"{label} = {names} = {' + '.join(term(row[part]) for part in parts)} = {row[result]} tenge"


def _left_per_kwh(label: str, row: Row, result: str) -> str:
    formula = f"({term(row['costs'])} - {term(row['incomes'])}) / {row['remaining_kwh']}"
    return f"{label} = (costs - incomes) / remaining kWh = {formula} = {row[result]} tenge/kWh"
