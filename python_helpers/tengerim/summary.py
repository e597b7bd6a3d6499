"""What `settle` says at the end."""

from pathlib import Path

from tengerim.console import figure, note, say, show_table
from tengerim.sql import Connection, connect, rows


def show_summary(draft: Path) -> None:
    with connect(draft, read_only=True) as connection:
        [centre] = rows(connection, "select * from marts.fct_centre_months")
        kind = "correction of a closed month" if centre["is_correction"] else "draft"
        say(f"{centre['month']:%Y-%m} is settled and has passed its checks. This is a {kind}, and not published.\n")
        _show_zones(connection)
        say("\nThe settlement centre, in tenge:")
        how = "as closed" if centre["is_correction"] else "solved" if centre["is_solved"] else "given"
        figures = {
            f"operating amount ({how})": "operating_amount",
            "surplus for the single buyer": "surplus",
            "surplus carried forward": "carried_surplus",
            "income": "income",
            "planned income": "planned_income",
            "gap": "income_gap",
        }
        for title, column in figures.items():
            say(f"  {title:30}{figure(centre[column]):>22}")
        _show_warnings(connection, draft.parent)


def _show_zones(connection: Connection) -> None:
    zones = connection.execute("""
        with hours as (
            select
                zone,
                count(*) filter (direction = 'up') as up,
                count(*) filter (direction = 'down') as down,
                count(*) filter (direction = 'none') as unregulated
            from marts.fct_zone_hours group by zone
        )
        select zone, count(*), up, down, unregulated, sum(payable), sum(receivable)
        from marts.fct_monthly_totals inner join hours using (zone)
        group by all order by zone
    """).fetchall()
    show_table(["zone", "subjects", "up hours", "down", "none", "payable, tenge", "receivable, tenge"], zones)


def _show_warnings(connection: Connection, home: Path) -> None:
    kinds = rows(
        connection,
        "select code, count(*) as found, min(message) as example from marts.fct_warnings group by 1 order by 1",
    )
    if kinds:
        note(f'\nWarnings. To see all: tengerim query --draft "from marts.fct_warnings" --home "{home}"')
    for kind in kinds:
        note(f"  {figure(kind['found'])} × {kind['code']}, such as: {kind['example']}")
