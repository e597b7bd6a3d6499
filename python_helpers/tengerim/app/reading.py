"""What the screens select. A month is read from its draft, or else from its latest version."""

from collections.abc import Iterator
from contextlib import contextmanager
from operator import itemgetter

from tengerim.app.desks import Desk
from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, packaged_sql, rows, scalar
from tengerim.engine.session import Session
from tengerim.home.drafts import open_settled_draft
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.parties import known_parties
from tengerim.quality.doubts import Doubt
from tengerim.serving.updating import require_whole
from tengerim.workflows.doubting import draft_doubts
from tengerim.workflows.figures import has_newer_draft, open_figures
from tengerim.workflows.status import MonthStatus, overview

_QUERIES = {
    "subjects": "select subject_id, name, bin from marts.dim_subjects where month = $month order by name, subject_id",
    "parameters": "select distinct parameter, meaning from marts.dim_rule_parameters where month = $month order by 1",
    "markets": "from marts.fct_market_amounts where month = $month and subject_id = $subject order by market",
    "invoices": """
        select invoices.*, name from marts.fct_member_invoices as invoices
        inner join marts.dim_subjects using (month, subject_id)
        where month = $month and $subject in (provider_id, subject_id) order by number
    """,
    "lines": """
        from marts.fct_settlement_lines where month = $month and subject_id = $subject and operating_date = $day
        order by hour, zone, account, line_type
    """,
    "pooled": """
        from marts.fct_pool_share_hours
        where month = $month and subject_id = $subject and operating_date = $day and provider_id != subject_id
        order by hour, zone, account
    """,
    "bills": packaged_sql(
        "tengerim.app",
        "bills",
        subjects=packaged_sql("tengerim.report", "subjects"),
        losses=packaged_sql("tengerim.workflows", "losses"),
    ),
    **{name: packaged_sql("tengerim.app", name) for name in ("days", "meter")},
}


def statuses(desk: Desk) -> list[MonthStatus]:
    """Without `status`'s check of every byte of the files for BI, which grows with the months stored."""
    if not desk.home.is_in_use:
        return []
    with Session(desk.home) as session:
        require_whole(session)
        return overview(session)


def is_read_from_draft(desk: Desk, month: Month) -> bool:
    with Session(desk.home) as session:
        return has_newer_draft(Ledger.read(session), month)


def doubts(desk: Desk, month: Month) -> list[Doubt]:
    with Session(desk.home) as session, open_settled_draft(desk.home, month) as connection:
        return draft_doubts(connection, Ledger.read(session), month) if connection else []


def versions(desk: Desk, month: Month) -> tuple[list[int], bool]:
    """Their numbers, and whether the month is an own one."""
    with Session(desk.home) as session:
        found = Ledger.read(session).versions.get(month, [])
        return [each.number for each in found], any(each.is_own for each in found)


def published(desk: Desk) -> tuple[list[Month], list[Row]]:
    """The months, and their subjects."""
    with Session(desk.home) as session:
        ledger = Ledger.read(session)
        return sorted(ledger.versions), sorted(known_parties(ledger).by_id.values(), key=itemgetter("name"))


class Figures:
    def __init__(self, connection: Connection, month: Month, *, is_draft: bool) -> None:
        self._connection, self._month, self.is_draft = connection, month, is_draft
        self.through = scalar(
            connection, "select through_date from marts.dim_months where month = ?", [month.first_day]
        )

    def select(self, name: str, **values: object) -> list[Row]:
        return rows(self._connection, _QUERIES[name], {"month": self._month.first_day, **values})


@contextmanager
def figures_of(desk: Desk, month: Month) -> Iterator[Figures]:
    with Session(desk.home) as session, open_figures(session, month) as (connection, version):
        yield Figures(connection, month, is_draft=version is None)
