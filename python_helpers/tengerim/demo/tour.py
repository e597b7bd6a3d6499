"""What the demo says at the end: what happened, where to look, and what to try."""

from pathlib import Path

from tengerim.console import figure, say, show_table
from tengerim.demo import story
from tengerim.demo.inputs import inputs_folder
from tengerim.home import Home
from tengerim.ledger.catalog import Ledger
from tengerim.sql import Connection, connect, rows, scalar


def show_tour(home: Home, documents: Path, report: Path, home_option: str) -> None:
    """`home_option` ends each suggested command, so that it reaches this home."""
    say(f"\n{story.SUBJECTS} subjects, {len(story.MONTHS)} months, all closed. Every name and figure is made up.\n")
    with connect(home.published, read_only=True) as connection:
        _show_months(home, connection)
        _show_events(connection)
    say("\nWhere to look")
    say(f"  The marts, for BI:  {home.published}")
    say(f"  The input files:    {inputs_folder(home, story.LAST_MONTH).parent}")
    say(f"  The documents:      {documents}")
    say("\nTo try")
    objection = story.OBJECTION
    for command in (
        "status",
        f"explain --subject {objection.subject_id} --date {objection.day} --hour {objection.hours[0]}",
        f"diff --month {objection.month} --from 1 --to 2",
        f"verify --month {story.MONTHS[0]}",
        'query "select month, subject_id, net from marts.fct_net_positions order by net limit 5"',
    ):
        say(f"  tengerim {command}{home_option}")
    say(f"\nStart with the report of {story.LAST_MONTH}. Open it in a browser:\n  {report}")


def _show_months(home: Home, connection: Connection) -> None:
    ledger = Ledger.read(home)
    registries = connection.execute(
        "select party_count, pair_count, amount from marts.fct_registry_months order by month"
    ).fetchall()
    show_table(
        ["month", "versions", "parties", "pairs", "cleared, tenge"],
        [(month, len(ledger.versions[month]), *row) for month, row in zip(story.MONTHS, registries, strict=True)],
    )


def _show_events(connection: Connection) -> None:
    late, objection = story.LATE_CORRECTION, story.OBJECTION
    last_month = [story.LAST_MONTH.first_day]
    say("\nWhat happened")
    for debt in rows(connection, "from marts.fct_unpaid_debts where month = ? and unpaid > 0", last_month):
        say(
            f"  {debt['debtor_id']} has not paid {debt['creditor_id']} {figure(debt['unpaid'])} tenge for"
            f" {debt['registry_month']:%Y-%m}; the penalty so far is {figure(debt['penalty'])}."
        )
    say(f"  From {story.MONTHS_WITHOUT_BASE_PRICES[0]} the base prices are the actual ones of two months earlier.")
    refund = scalar(connection, "select -amount from marts.fct_corrections where subject_id = ?", [late.subject_id])
    say(
        f"  {late.subject_id}'s readings of {late.day} were corrected after closing:"
        f" it gets {figure(refund)} tenge back in the registry of {late.month.plus(1)}."
    )
    say(f"  {objection.subject_id} objected to its readings of {objection.day} in time, and got a second version.")
