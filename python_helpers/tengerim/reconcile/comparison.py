"""Finds where the landed statement departs from ours, and why. It leaves the table `differences`."""

from dataclasses import dataclass, field
from decimal import Decimal

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, packaged_sql, rows, scalar
from tengerim.documents.statement import IS_CONTROLLED, MEASURES, MONTH_HOUR, SIDES, Side, statement_hours
from tengerim.language.messages import tr
from tengerim.reconcile.form import Form

# An hour with several causes takes the first, since each can bring on those after it.
CAUSES = ["missing", "volume", "price", "amount", "rounding"]
VOLUMES = ["plan", "fact"]
_ITEMS = [*VOLUMES, *(side.name for side in SIDES)]

_JUDGED = packaged_sql("tengerim.reconcile", "judged")
_DIFFERENCES = f"""
    create temp table differences as
    select *, list_position({CAUSES}, cause) as cause_rank
    from judged
    where cause is not null
    order by month_hour, list_position({_ITEMS}, item)
"""
_HOURS = """
    select month_hour, operating_date, hour, arg_min(cause, cause_rank) as cause, sum(at_stake) as at_stake
    from differences
    group by all
    order by month_hour
"""
_BY_CAUSE = f"""
    select cause, count(*) as hours, sum(at_stake) as at_stake from ({_HOURS})
    group by cause order by list_position({CAUSES}, cause)
"""
_BOUNDED = packaged_sql("tengerim.reconcile", "bounded")


@dataclass(frozen=True)
class WrongTotal:
    """A total of the statement that is not the sum of the statement's own hours."""

    side: Side
    measure: str
    total: Decimal
    hours_sum: Decimal


@dataclass(frozen=True)
class Bounded:
    """Hours whose stated price could be checked only against its floor or ceiling, or, with no limit, against 0.

    `amount` is what the statement has at those prices, paid and received. `beyond_estimate` is how much worse for the
    subject that is than our estimate. In `mixed_hours` the form adds such a line up with one whose price we know.
    """

    has_limit: bool
    hours: int
    amount: Decimal
    beyond_estimate: Decimal
    mixed_hours: int


@brief
@dataclass(frozen=True)
class Comparison:
    """`hours` has a row for each hour that differs, and `causes` adds them up by cause.

    `uncompared` is plan, fact, both or neither.
    `later_hours` counts the statement's hours after the last day of a partial draft.
    """

    hours: list[Row]
    causes: list[Row]
    at_stake: Decimal
    wrong_totals: list[WrongTotal]
    uncompared: list[str]
    bounded: list[Bounded] = field(default_factory=list)
    later_hours: int = 0
    lacks_prices: bool = False
    has_estimates: bool = False
    has_stated_prices: bool = False
    has_plant_trades: bool = False

    def largest(self, count: int | None) -> list[Row]:
        """The hours with the most at stake, either way, first."""
        return sorted(self.hours, key=lambda hour: -abs(hour["at_stake"]))[:count]


def compare(connection: Connection, form: Form, subject_id: str, month: Month, zone: str | None) -> Comparison:
    whose = "subject_id = $subject and zone = coalesce($zone, zone)"
    parameters = {"month": month.first_day, "subject": subject_id, "zone": zone}
    connection.execute(
        f"create temp table ours as from ({statement_hours(whose)}) where subject_id = $subject", parameters
    )
    connection.execute(f"create temp table estimates as {_estimates(whose)}", parameters)
    signs = {volume: _orientation(connection, volume) for volume in VOLUMES}
    items = [*(_volume_rows(volume, sign) for volume, sign in signs.items() if sign), *map(_side_rows, SIDES)]
    connection.execute(f"create temp table items as {' union all by name '.join(items)}")
    connection.execute(f"create temp table judged as {_JUDGED}", {"hours": form.hours})
    connection.execute(_DIFFERENCES)
    last_hour = scalar(connection, "select max(month_hour) from ours")
    if last_hour is None:
        raise TengerimError(
            tr(
                "{subject} has no objects and no trades in {month}, so it gets no statement.",
                subject=subject_id,
                month=month,
            )
        )

    def any_of(mart: str, condition: str) -> bool:
        query = f"select exists (from marts.{mart} where month = ? and subject_id = ? and {condition})"
        return bool(scalar(connection, query, [month.first_day, subject_id]))

    return Comparison(
        rows(connection, _HOURS),
        rows(connection, _BY_CAUSE),
        scalar(connection, "select coalesce(sum(at_stake), 0) from differences"),
        _wrong_totals(connection),
        [volume for volume, sign in signs.items() if sign == 0],
        [Bounded(*row) for row in connection.execute(_BOUNDED).fetchall()],
        sum(hour > last_hour for hour in form.hours),
        any(f"{side.name}_kwh" in form.columns and f"{side.name}_price" not in form.columns for side in SIDES),
        bool(scalar(connection, "select count(*) from estimates")),
        any_of("fct_settlement_lines", "is_price_stated"),
        any_of("fct_renewable_lines", "true"),
    )


def _estimates(whose: str) -> str:
    """Only lines outside frequency control can be estimated."""
    lines = f"""
        select *, {MONTH_HOUR} as month_hour from marts.fct_settlement_lines
        where month = $month and {whose} and imbalance_kwh != 0 and not {IS_CONTROLLED}
    """
    return packaged_sql("tengerim.reconcile", "estimates", lines=lines)


def _orientation(connection: Connection, volume: str) -> int | None:
    """The form does not say whether consumption is positive, so the sign that most hours agree with is taken.

    0 where most agree with neither, as when a provider's statement shows its pool's plan. None if there is no figure.
    """
    hours, same, opposite = connection.execute(f"""
        select count(*), count_if(abs(value - {volume}_kwh) < 1), count_if(abs(value + {volume}_kwh) < 1)
        from stated inner join ours using (month_hour)
        where figure = '{volume}_kwh' and (value != 0 or {volume}_kwh != 0)
    """).fetchall()[0]
    if not hours:
        return None
    same, opposite = same or 0, opposite or 0
    return 0 if 2 * max(same, opposite) < hours else 1 if same >= opposite else -1


def _volume_rows(volume: str, sign: int) -> str:
    return f"""
        select
            month_hour, operating_date, hour, '{volume}' as item, 0 as sign,
            {sign} * value as their_kwh, {volume}_kwh as our_kwh
        from stated inner join ours using (month_hour)
        where figure = '{volume}_kwh'
    """


def _side_rows(side: Side) -> str:
    """A column may hold sizes or negative numbers; most of its cells show which."""
    theirs = ", ".join(
        f"any_value(value * orientation) filter (figure = '{side.name}_{measure}') as their_{measure}"
        for measure in MEASURES
    )
    ours = ", ".join(f"{side.name}_{measure} as our_{measure}" for measure in MEASURES)
    return f"""
        select month_hour, operating_date, hour, '{side.name}' as item, {side.sign} as sign, {ours}, columns('their_')
        from ours
        left join (
            select month_hour, {theirs}
            from (select *, if(sum(sign(value)) over (partition by figure) < 0, -1, 1) as orientation from stated)
            group by month_hour
        ) using (month_hour)
    """


def _wrong_totals(connection: Connection) -> list[WrongTotal]:
    found = connection.execute(packaged_sql("tengerim.reconcile", "wrong_totals")).fetchall()
    sums = {figure: (total, hours_sum) for figure, total, hours_sum in found}
    return [
        WrongTotal(side, measure, *sums[f"{side.name}_{measure}"])
        for side in SIDES
        for measure in ("kwh", "amount")
        if f"{side.name}_{measure}" in sums
    ]
