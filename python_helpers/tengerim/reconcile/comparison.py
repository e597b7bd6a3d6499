"""Finds where the landed statement departs from ours, and why. It leaves the table `differences`."""

from dataclasses import dataclass
from decimal import Decimal

from tengerim.documents.statement import MEASURES, SIDES, Side, statement_hours
from tengerim.months import Month
from tengerim.reconcile.form import Form
from tengerim.sql import Connection, Row, rows, scalar

# An hour with several causes takes the first, since each can bring on those after it.
CAUSES = ["missing", "volume", "price", "amount", "rounding"]
VOLUMES = ["plan", "fact"]
_ITEMS = [*VOLUMES, *(side.name for side in SIDES)]

_DIFFERENCES = f"""
    create temp table differences as
    with gaps as (
        select
            *,
            coalesce(their_kwh, 0) - coalesce(our_kwh, 0) as kwh_gap,
            round(coalesce(their_amount, 0), 2) - coalesce(our_amount, 0) as amount_gap,
            -- What an unrounded price, an unrounded volume or whole tenge would account for.
            greatest(0.005 * coalesce(our_kwh, 0) + abs(kwh_gap) * coalesce(our_price, their_price, 0), 1) as slack
        from items
    ),
    judged as (
        select
            *,
            (sign * amount_gap)::decimal(18, 2) as at_stake,
            case
                when not list_contains($hours, month_hour) then if(kwh_gap != 0 or amount_gap != 0, 'missing', null)
                when abs(kwh_gap) >= 1 then 'volume'
                when our_kwh != 0 and round(their_price, 2) != our_price then 'price'
                when amount_gap = 0 then null
                when abs(amount_gap) <= slack then 'rounding'
                when their_price is null and our_kwh != 0 then 'price'
                else 'amount'
            end as cause
        from gaps
    )
    select *, list_position({CAUSES}, cause) as cause_rank
    from judged
    where cause is not null
    order by month_hour, list_position({_ITEMS}, item)
"""


@dataclass(frozen=True)
class WrongTotal:
    """A total of the statement that is not the sum of the statement's own hours."""

    side: Side
    measure: str
    total: Decimal
    hours_sum: Decimal


@dataclass(frozen=True)
class Comparison:
    """`hours` has a row for each hour that differs. `uncompared` is plan, fact, both or neither."""

    hours: list[Row]
    at_stake: Decimal
    wrong_totals: list[WrongTotal]
    uncompared: list[str]


def compare(connection: Connection, form: Form, subject_id: str, month: Month, zone: str | None) -> Comparison:
    ours = statement_hours("subject_id = $subject and zone = coalesce($zone, zone)")
    connection.execute(
        f"create temp table ours as select * from ({ours}) where subject_id = $subject",
        {"month": month.first_day, "subject": subject_id, "zone": zone},
    )
    signs = {volume: _orientation(connection, volume) for volume in VOLUMES}
    items = [*(_volume_rows(volume, sign) for volume, sign in signs.items() if sign), *map(_side_rows, SIDES)]
    connection.execute(f"create temp table items as {' union all by name '.join(items)}")
    connection.execute(_DIFFERENCES, {"hours": form.hours})
    hours = """
        select month_hour, operating_date, hour, arg_min(cause, cause_rank) as cause, sum(at_stake) as at_stake
        from differences
        group by all
        order by month_hour
    """
    return Comparison(
        rows(connection, hours),
        scalar(connection, "select coalesce(sum(at_stake), 0) from differences"),
        _wrong_totals(connection),
        [volume for volume, sign in signs.items() if sign == 0],
    )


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
    found = connection.execute("""
        select
            figure,
            round(abs(sum(value) filter (month_hour is null)), 2) as total,
            round(abs(coalesce(sum(value) filter (month_hour is not null), 0)), 2) as hours_sum
        from stated
        group by figure
        having total != hours_sum
    """).fetchall()
    sums = {figure: (total, hours_sum) for figure, total, hours_sum in found}
    return [
        WrongTotal(side, measure, *sums[f"{side.name}_{measure}"])
        for side in SIDES
        for measure in ("kwh", "amount")
        if f"{side.name}_{measure}" in sums
    ]
