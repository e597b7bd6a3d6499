"""Made-up own months. Their hours' terms follow from the whole market, so that is settled first."""

import tempfile
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from tengerim.core.sql import connect
from tengerim.demo import story
from tengerim.demo.inputs import inputs_folder
from tengerim.demo.warehouse import demo_folder
from tengerim.documents.file_names import file_stems
from tengerim.engine.session import Session
from tengerim.generate import Market, write_market
from tengerim.generate.folder import require_replaceable
from tengerim.generate.own_month import participants, write_own_month
from tengerim.home.folders import Home
from tengerim.language.messages import tr
from tengerim.reconcile.reconciliation import reconcile_statement
from tengerim.workflows.editions import Edition, Source, open_source
from tengerim.workflows.settle import settle


@dataclass(frozen=True)
class OwnCheck:
    """The subject's own inputs and home, the statement that it was sent, and the hours in which they differ."""

    inputs: Path
    home: Home
    statement: Path
    differing_hours: int


def generate_own_month(
    session: Session,
    market: Market,
    subject_id: str,
    folder: Path,
    *,
    domains: Collection[str] = (),
    overwrite: bool = False,
) -> dict[str, int]:
    """The whole market is made in a hidden folder inside `folder`, and removed again."""
    subject_ids = participants(market, subject_id)
    require_replaceable(folder, overwrite=overwrite)
    with tempfile.TemporaryDirectory(prefix=".settling-", dir=folder) as scratch:
        whole, own = Path(scratch) / "inputs", session.at(Home(Path(scratch) / "home"))
        write_market(market, whole, domains=domains)
        with own, connect(settle(own, whole, market.month).draft, read_only=True) as settled:
            return write_own_month(whole, settled, market.month, subject_ids, folder, overwrite=overwrite)


def check_own_statement(session: Session, published: Source, documents: Path) -> OwnCheck:
    """As the subject would: it settles its own rows in a home of its own, and compares the statement with that."""
    home, progress = session.home, session.progress
    subject_id, month = story.CHECKING_SUBJECT, story.LAST_MONTH
    progress.note(
        "\n" + tr("{month}: {subject} checks its statement from its own data", month=month, subject=subject_id)
    )
    folder = demo_folder(home) / subject_id
    inputs, own_home = folder / "inputs", Home(folder / "warehouse")
    write_own_month(inputs_folder(home, month), published.connection, month, [subject_id], inputs)
    statement = documents / "statements" / f"{file_stems([subject_id])[subject_id]}_{month}.xlsx"
    with session.at(own_home) as own_session:
        settle(own_session, inputs, month)
        with open_source(own_session, month, [Edition.DRAFT], "") as own, progress.step(tr("Comparing the statement")):
            found = reconcile_statement(own, statement, subject_id, explained=0)
    return OwnCheck(inputs, own_home, statement, len(found.comparison.hours))
