"""Kazakhstan's public calendar, as far as it differs from a week of five working days."""

from tengerim.core.months import Month, today
from tengerim.core.sql import Connection, insert_rows

PUBLIC_DAYS = "ledger.public_days"
# Order 112 dates from this year.
_FIRST_YEAR = 2015


def land_public_days(connection: Connection, month: Month) -> None:
    """Up to the end of the year after this month's or today's, whichever is later."""
    from holidays.countries.kazakhstan import Kazakhstan

    public = Kazakhstan(years=range(_FIRST_YEAR, max(month.year, today().year) + 2))
    days = dict.fromkeys(public, False) | {day: True for day in public.weekend_workdays if day.year >= _FIRST_YEAR}
    insert_rows(connection, PUBLIC_DAYS, [{"date": day, "is_working": days[day]} for day in sorted(days)])
