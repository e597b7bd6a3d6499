"""What the demo says at the end: what happened, where to look, and what to try."""

from collections.abc import Iterator

from tengerim.core.months import Month
from tengerim.core.sql import Connection, connect, rows, scalar
from tengerim.demo import story
from tengerim.demo.inputs import inputs_folder
from tengerim.demo.own_month import OwnCheck
from tengerim.demo.run import Outcome
from tengerim.home.folders import Home
from tengerim.language.messages import figure, tr
from tengerim.presenting.console import say, show_table
from tengerim.quality.doubts import Doubt, open_codes


def show_tour(home: Home, home_option: str, outcome: Outcome) -> None:
    """`home_option` ends each suggested command, so that it reaches this home."""
    documents, report, own_check = outcome.documents, outcome.report, outcome.own_check
    sizes = {"subjects": story.SUBJECTS, "months": len(story.MONTHS)}
    say(
        "\n"
        + tr(
            "{subjects} subjects, {months} months, all closed. Every name and figure is made up.", context=None, **sizes
        )
        + "\n"
    )
    with connect(home.published, read_only=True) as connection:
        _show_months(connection)
        _show_list(
            tr("What happened"), [*_caught_event(outcome.caught), *_events(connection), _own_check_event(own_check)]
        )
    places = {
        tr("The marts, for BI:"): home.published,
        tr("The input files:"): inputs_folder(home, story.LAST_MONTH).parent,
        tr("The documents:"): documents,
    }
    commands = [f"{command}{home_option}" for command in _suggestions()]
    subject = story.CHECKING_SUBJECT
    places[tr("{subject}'s own inputs:", subject=subject)] = own_check.inputs
    own = f'--subject {subject} --month {story.LAST_MONTH} --home "{own_check.home.root}"'
    commands.append(f'reconcile "{own_check.statement}" {own}')
    width = max(map(len, places))
    _show_list(tr("Where to look"), [f"{title:<{width}}  {path}" for title, path in places.items()])
    _show_list(tr("To try"), [f"tengerim {command}" for command in commands])
    _show_list(tr("Start with the report of {month}. Open it in a browser:", month=story.LAST_MONTH), [str(report)])


def _show_list(title: str, lines: list[str]) -> None:
    say("\n  ".join([f"\n{title}", *lines]))


def _suggestions() -> list[str]:
    objection = story.OBJECTION
    return [
        "status",
        f"explain --subject {objection.subject_id} --date {objection.day} --hour {objection.hours[0]}",
        f"report --month {objection.month} --subject {objection.subject_id}",
        f"diff --month {objection.month} --from 1 --to 2",
        f"verify --month {story.MONTHS[0]}",
        'query "select month, subject_id, net from marts.fct_net_positions order by net limit 5"',
    ]


def _show_months(connection: Connection) -> None:
    versions = dict(connection.execute("select month, count(*) from audit.versions group by month").fetchall())
    registries = connection.execute(
        "select party_count, pair_count, amount from marts.fct_registry_months order by month"
    ).fetchall()
    show_table(
        [tr("month"), tr("versions"), tr("parties"), tr("pairs"), tr("cleared, tenge")],
        [(month, versions[month.first_day], *row) for month, row in zip(story.MONTHS, registries, strict=True)],
    )


def _caught_event(doubts: list[Doubt]) -> Iterator[str]:
    if doubts:
        yield tr(
            "{subject}'s meters showed ten times too much on {day}. The draft was stopped ({codes}), and the readings"
            " were mended before it was published.",
            subject=story.CAUGHT.subject_id,
            day=story.CAUGHT.day,
            codes=", ".join(open_codes(doubts)),
        )


def _events(connection: Connection) -> Iterator[str]:
    late, objection = story.LATE_CORRECTION, story.OBJECTION
    last_month = [story.LAST_MONTH.first_day]
    for debt in rows(connection, "from marts.fct_unpaid_debts where month = ? and unpaid > 0", last_month):
        yield tr(
            "{debtor} has not paid {creditor} {amount} tenge for {month}; the penalty so far is {penalty}.",
            debtor=debt["debtor_id"],
            creditor=debt["creditor_id"],
            amount=figure(debt["unpaid"]),
            month=Month.of(debt["registry_month"]),
            penalty=figure(debt["penalty"]),
        )
    yield tr(
        "From {month} the base prices and special tariffs are the actual ones of two months earlier.",
        month=story.MONTHS_WITHOUT_BASE_PRICES[0],
    )
    refund = scalar(connection, "select -amount from marts.fct_corrections where subject_id = ?", [late.subject_id])
    yield tr(
        "{subject}'s readings of {day} were corrected after closing: "
        "it gets {amount} tenge back in the registry of {month}.",
        subject=late.subject_id,
        day=late.day,
        amount=figure(refund),
        month=late.month.plus(1),
    )
    yield tr(
        "{subject} objected to its readings of {day} in time, and got a second version.",
        subject=objection.subject_id,
        day=objection.day,
    )


def _own_check_event(check: OwnCheck) -> str:
    subject = story.CHECKING_SUBJECT
    if check.differing_hours:
        return tr(
            "{subject} then settled its own month from its own data. Hours in which its statement differs: {count}.",
            subject=subject,
            count=check.differing_hours,
        )
    return tr(
        "{subject} then settled its own month from its own data, and every hour of its statement agrees.",
        subject=subject,
    )
