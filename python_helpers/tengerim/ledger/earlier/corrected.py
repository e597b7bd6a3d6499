"""Results of earlier releases that have since been corrected, by which `verify` tells a correction from damage.

A correction excuses a difference only in the marts and columns that it can move, and only where it applies.
One that can move every price excuses nothing: it has a `switch`, whose value in `kept_readings` reproduces the month.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from tengerim.language.messages import marked

ROWS = ("*",)


@dataclass(frozen=True)
class Correction:
    """`moves` has the columns of each mart that can differ, or `ROWS` where rows come and go.

    `applies` reads the recomputed month, and the version's marts in the schema `stored`. It gives rows if the
    correction applies. Those of its columns that a mart has too, such as `subject_id`, say which rows can move.
    """

    rule: str
    meaning: str
    moves: Mapping[str, Collection[str]]
    applies: str
    switch: str | None = None
    moves_money: bool = True


def _switched(rule: str, meaning: str, switch: str, marts: Collection[str], applies: str) -> Correction:
    return Correction(rule, meaning, dict.fromkeys(marts, ()), applies, switch)


_TARIFF_MOVES = {
    "fct_single_buyer_hours": (
        *("support_cost", "others_support_cost", "support_tariff", "costs", "minimum_income"),
        *("intergovernmental_income", "incomes", "base_price", "rounding_amount"),
    ),
    "fct_actual_tariffs": ("price",),
    "fct_forecast_tariffs": ("price",),
    "fct_wholesale_sales": ("support_tariff", "price", "amount"),
    "fct_wholesale_payments": ("amount", "vat", "amount_with_vat", "balance"),
}
_PAYMENT = ("actual_mw", "amount", "lost_amount", "vat", "clawed_back_amount")
_COEFFICIENT = ("value", "is_applied", "volume_after_mw", "lost_mw", "lost_amount")
_SERVICE = ("actual_mw", "amount", "vat")
_K2_MOVES = {
    "fct_capacity_hours": ("up_bid_kwh", "down_bid_kwh", "lacks_up_bid", "lacks_down_bid"),
    "fct_capacity_producers": ("k2", "hours_without_up_bid", "hours_without_down_bid", *_PAYMENT),
    "fct_capacity_coefficients": _COEFFICIENT,
}
_OF_OWN_TABLES = (
    *("fct_capacity_coefficients", "fct_capacity_consumers", "fct_capacity_hours", "fct_capacity_outages"),
    *("fct_capacity_producers", "fct_heat_plants", "fct_heat_producers", "fct_heat_units"),
    *("fct_wholesale_purchases", "fct_renewable_purchases"),
)
_PAIRS = {"fct_offset_registry": ROWS, "fct_registry_months": ROWS}

_IN_0_1_0 = [
    Correction(
        "§104",
        marked("A production-sharing subject's corrections are never withheld. The next registry carries what was."),
        {"fct_net_positions": ("withheld", "net"), **_PAIRS},
        "select 1 as found from marts.fct_net_positions inner join marts.dim_subjects using (subject_id)"
        " where production_sharing and correction != 0",
    ),
    Correction(
        "§144",
        marked("A payment dated before its registry's month ended, or over six months ahead, is left out."),
        {"fct_unpaid_debts": ROWS, **_PAIRS},
        "select 1 as found from intermediate.int_registry__listed_payments where not is_counted and amount > 0",
    ),
    Correction(
        "empty domains",
        marked("A market without inputs has empty marts. Plain `dbt build` used to fill this one."),
        {"fct_renewable_purchases": ROWS},
        "select 1 as found where not exists (from raw.single_buyer_months)",
    ),
    Correction(
        "S1, S3",
        marked("An rfc plant that trades its imbalance is paid on its scheduled kWh."),
        _TARIFF_MOVES
        | {"fct_renewable_purchases": ("amount",), "fct_support_costs": ("rfc_kwh", "rfc_cost", "monthly_cost")},
        "select 1 as found from marts.fct_renewable_hours where counterparty = 'rfc' and is_paid_on_schedule",
    ),
    Correction(
        "S5",
        marked("What the plants paid for their imbalances lowers the monthly support cost."),
        _TARIFF_MOVES | {"fct_support_costs": ("monthly_cost",)},
        "select 1 as found from marts.fct_support_costs where plant_trades_income != 0",
    ),
    Correction(
        "S6",
        marked("The support tariff is divided by the conditional consumers' minimum volumes."),
        _TARIFF_MOVES | {"fct_single_buyer_hours": (*_TARIFF_MOVES["fct_single_buyer_hours"], "conditional_kwh")},
        "select 1 as found from marts.fct_wholesale_sales"
        " where buyer_class = 'conditional' and minimum_kwh != volume_kwh",
    ),
    Correction(
        "S8",
        marked("An hour in which no conditional consumer has a minimum volume has no support tariff."),
        {
            "fct_single_buyer_hours": ("support_status", "others_share"),
            "fct_actual_tariffs": ROWS,
            "fct_forecast_tariffs": ROWS,
        },
        """select distinct 'support' as tariff, hour from intermediate.int_single_buyer__traded_hours
        where conditional_kwh = 0 and conditional_sold_kwh > 0""",
    ),
    Correction(
        "S15",
        marked("The tariffs of a corrected month take their volumes from the balancing market as it was closed."),
        _TARIFF_MOVES
        | {
            "fct_support_costs": ("rfc_kwh", "rfc_cost", "generated_kwh", "balancing_service_cost", "monthly_cost"),
            "fct_single_buyer_hours": (
                *_TARIFF_MOVES["fct_single_buyer_hours"],
                *("contract_kwh", "contract_cost", "market_consumption_kwh", "conditional_consumption_kwh"),
                "others_share",
            ),
        },
        "select 1 as found from ledger.booking",
    ),
    Correction(
        "B13",
        marked("A bid of a renewable plant under contract is not valid (order 112 §129)."),
        {
            "fct_ranked_bids": ("status", "rank", "is_valid", "invalid_reason"),
            "fct_activation_stages": ("rank", "bids_passed_over", "in_merit_order"),
            "fct_anonymous_bid_lists": ROWS,
            "fct_skipped_bids": ROWS,
        },
        "select distinct zone, operating_date, hour from marts.fct_ranked_bids where not may_bid",
    ),
    Correction(
        "C8",
        marked("For k2, an up bid is held to the hourly minimum of order 152 §40 alone."),
        _K2_MOVES,
        """select distinct subject_id from marts.fct_ranked_bids
        where (direction = 'up' and not meets_minimum_volume) or not may_bid""",
    ),
    Correction(
        "C2",
        marked("For k4, outages on days with no contract do not count."),
        {
            "fct_capacity_outages": ROWS,
            "fct_capacity_producers": ("k4", "unavailable_mwh", *_PAYMENT),
            "fct_capacity_coefficients": _COEFFICIENT,
        },
        """select distinct subject_id from raw.generating_units
        except select subject_id from marts.fct_capacity_producers where contract_days = day(last_day(month))""",
    ),
    Correction(
        "C14",
        marked("For k8, only estimated generation excuses an hour."),
        {
            "fct_capacity_hours": ("is_estimated", "is_above_working"),
            "fct_capacity_producers": ("k8", "days_above_working", *_PAYMENT),
            "fct_capacity_coefficients": _COEFFICIENT,
        },
        "select distinct subject_id from marts.fct_imbalances where is_estimated",
    ),
    Correction(
        "C19",
        marked("A consumer's load is measured against the volume in force on that day (order 152 §59)."),
        {
            "fct_capacity_consumers": (
                *("covered_mw", "peak_mw", "peak_date", "peak_hour", "headroom_mw", "band_mw", "excess_mw"),
                *("excess_percent", "excess_factor", *_SERVICE),
            )
        },
        """select subject_id from intermediate.int_capacity__peaks
        group by subject_id having count(distinct (day_contract_mw, covered_mw)) > 1""",
    ),
    Correction(
        "C20",
        marked("mining_supply counts only against a supplier, and mining_disconnection only against a grid."),
        {
            "fct_capacity_consumers": ("mining_supply_days", "mining_disconnection_days", "mining_factor", *_SERVICE),
        },
        "select distinct subject_id from marts.fct_warnings where code = 'mining_order_not_counted'",
    ),
]

_PRICES = ("fct_settlement_lines", "fct_monthly_totals")
_TARIFFS = ("fct_single_buyer_hours", "fct_wholesale_sales")

_IN_0_2_0 = [
    Correction(
        "part of the market",
        marked(
            "A month is part of the market only where subjects are missing, not for a bad meter or a reversed sign."
        ),
        {"dim_months": ("is_part_of_market",)},
        "select 1 as found from intermediate.int_balancing__market_gap where cause != 'missing_subjects'",
    ),
    Correction(
        "§118",
        marked("The weighted average prices leave out bids."),
        {"fct_zone_hours": ("shortage_kwh", "shortage_price", "excess_kwh", "excess_price")},
        "select distinct zone, operating_date, hour from marts.fct_bid_lines",
        moves_money=False,
    ),
    Correction(
        "actual balance",
        marked("Every whole month has an actual balance, with or without the capacity market."),
        {"fct_actual_balance": ROWS, "fct_actual_supplies": ROWS},
        "select 1 as found where not exists (from stored.fct_actual_supplies)",
        moves_money=False,
    ),
    _switched(
        "R25",
        marked("An activation counts if the system was unavailable, or if its confirmation is not given."),
        "activation_presumed_confirmed",
        _PRICES,
        """from raw.activations inner join raw.bids using (bid_id) inner join raw.zone_hours using (zone, date, hour)
        where system_unavailable and not confirmed""",
    ),
    _switched(
        "R26",
        marked("An excess under a dispatch command takes the cap tariff, even if a bid was activated."),
        "dispatch_outranks_bid",
        _PRICES,
        """from marts.fct_imbalances
        inner join intermediate.int_balancing__commands using (subject_id, zone, account, operating_date, hour)
        where line_type = 'bid' and has_dispatch_command and remainder_kwh < 0 and account != 'renewable'""",
    ),
    _switched(
        "R27",
        marked("A solved month also recovers what corrections, adjustments and earlier months left uncovered."),
        "centre_recovers_costs",
        ("fct_centre_months", *_PRICES),
        """from marts.fct_centre_months
        where is_solved and (exists (from ledger.previous_centre_month) or exists (from marts.fct_adjustments))""",
    ),
    _switched(
        "S22",
        marked("A plant does not trade with the single buyer what it settles with the centre."),
        "plant_trades_skip_regulation",
        ("fct_renewable_lines", "fct_renewable_hours"),
        "from marts.fct_imbalances where account in ('renewable', 'waste') and line_type != 'imbalance'",
    ),
    _switched(
        "S7",
        marked("A conditional consumer is one all month."),
        "conditional_for_whole_month",
        _TARIFFS,
        """select subject_id from marts.fct_wholesale_sales where buyer_class = 'conditional'
        group by subject_id, month having count(distinct operating_date) < day(last_day(month))""",
    ),
    _switched(
        "S11",
        marked("The auction's hourly rates follow Astana time."),
        "hourly_rate_clock_shift_hours",
        _TARIFFS,
        "from marts.fct_wholesale_purchases where kind = 'auction' and hourly_rate != 1",
    ),
    _switched(
        "C10",
        marked("k4 is divided by the installed power."),
        "k4_over_installed_power",
        ("fct_capacity_producers", "fct_capacity_coefficients"),
        "from marts.fct_capacity_producers where required_mwh != available_mwh",
    ),
    _switched(
        "C23",
        marked("A heat-and-power producer's volume under article 15-8 is deducted on top of the other."),
        "heat_auction_volume_adds",
        ("fct_heat_producers",),
        "from staging.stg_heat_plants where auction_contract_mw is not null",
    ),
    Correction(
        "own months",
        marked("An own month settles its capacity and wholesale tables, which used to be left out."),
        dict.fromkeys(_OF_OWN_TABLES, ROWS),
        "select 1 as found from staging.stg_domains where is_own and (has_capacity or has_wholesale)",
    ),
]

CORRECTED = {"0.1.0": _IN_0_1_0, "0.2.0": _IN_0_2_0}
"""By the first release that gives the corrected result. Only a record of an earlier one is excused."""

MOVED_WITHOUT_MONEY = {
    f"marts.{mart}": columns
    for corrections in CORRECTED.values()
    for each in corrections
    if not each.moves_money
    for mart, columns in each.moves.items()
}
