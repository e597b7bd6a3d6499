"""From a folder of inputs to a checked draft."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from tengerim.core.domains import OPTIONAL_DOMAINS, REGISTRY, settled_domains
from tengerim.core.errors import Fault, InputRefusedError, TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection, connect, table_names, unlogged_database
from tengerim.engine.plan.marts import unpublishable_marts
from tengerim.engine.plan.nodes import with_ancestors
from tengerim.engine.run.building import build
from tengerim.engine.run.contracts import create_missing_marts
from tengerim.engine.run.failures import describe_result, raise_failures, raise_refusals_and_failures
from tengerim.engine.session import Session
from tengerim.home.drafts import install_draft
from tengerim.home.folders import DATABASE_NAME
from tengerim.home.seals import break_seal, has_seal, seal
from tengerim.intake import read_inputs
from tengerim.language.messages import tr, translated
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.history import land_history
from tengerim.ledger.kinds import has_own_inputs, require_same_kind
from tengerim.project import read_seed
from tengerim.serving import updating
from tengerim.serving.reporting import create_empty_versions, replace_views, reporting_views
from tengerim.workflows.doubting import draft_doubts, foresee_gate
from tengerim.workflows.repeating import Request
from tengerim.workflows.settlement import Settlement, settlement_of

AddInputs = Callable[[Connection], None]
"""Lands more in `raw` once the folder is read."""


def load(
    session: Session, folder: Path, month: Month, through: date | None = None, astana_time: Sequence[str] = ()
) -> Path:
    """Check the inputs and land them as the month's draft, with no marts yet."""
    with _next_draft(session, folder, month, through, astana_time, (), is_settled=False) as connection:
        _check_inputs(session, connection)
        _load_other_seeds(session, connection)
    return session.home.root / DATABASE_NAME


def settle(
    session: Session,
    folder: Path,
    month: Month,
    through: date | None = None,
    astana_time: Sequence[str] = (),
    add_inputs: Sequence[AddInputs] = (),
    *,
    added_from: Sequence[Path] = (),
) -> Settlement:
    """Load, build and check the month's draft, or keep one that this would only make again.

    `added_from` are the files that `add_inputs` read. On any failure the previous draft stays. The draft is summed up
    under the lock, since another command may replace it as soon as that is let go.
    """
    steps = [getattr(add, "func", add).__name__ for add in add_inputs]
    request = Request(session, month, [folder, *added_from], [through, astana_time, steps])
    if settled := _settled_before(request):
        return settled
    key, earlier_notes = request.key, len(session.progress.notes)
    with _next_draft(session, folder, month, through, astana_time, add_inputs, is_settled=True) as connection:
        settled = settle_loaded(session, connection, month)
        if key:
            request.remember(connection, key, session.progress.notes[earlier_notes:])
        return settled


def _settled_before(request: Request) -> Settlement | None:
    session, month = request.session, request.month
    if not has_seal(session.home, month):
        return None
    with updating.writing(session):
        if not (found := request.answered()):
            return None
        draft, notes = found
        with session.progress.step(tr("Nothing has changed, so the draft is kept")):
            for text in notes:
                session.progress.note(text)
            if draft != (current := session.home.root / DATABASE_NAME):
                install_draft(session.home, draft, month)
            with connect(current, read_only=True) as connection:
                return settlement_of(connection, current, draft_doubts(connection, Ledger.read(session), month))


def settle_loaded(session: Session, connection: Connection, month: Month) -> Settlement:
    _build_marts(session, connection)
    ledger = Ledger.read(session)
    foresee_gate(connection, ledger, month)
    return settlement_of(connection, session.home.root / DATABASE_NAME, draft_doubts(connection, ledger, month))


def require_covered(month: Month) -> None:
    first = min(row["valid_from"] for row in read_seed("balancing", "balancing_parameters"))
    if month.first_day.isoformat() < first:
        raise TengerimError(
            tr(
                "{month} is refused: the edition of order 112 that Tengerim covers starts on {first}.",
                month=month,
                first=date.fromisoformat(first),
            )
        )


def create_run(connection: Connection, month: Month, through: date | None) -> None:
    connection.execute("create schema raw")
    connection.execute(
        "create table raw.run as select ?::date as month, ?::date as through", [month.first_day, through]
    )


def let_plans_stand_in(connection: Connection) -> None:
    connection.execute("alter table raw.run add column plans_stand_in boolean default true")


@contextmanager
def _marking_faults(session: Session, folder: Path) -> Iterator[None]:
    try:
        yield
    except InputRefusedError as refusal:
        if not any(".xlsx" in fault.file.lower() for fault in refusal.faults):
            raise
        from tengerim.workbooks.marked import mark_refused

        copies = mark_refused(folder, refusal.faults, session.home.refused)
        said = [tr("A copy with the faulty cells marked is in {path}.", path=copy) for copy in copies]
        raise InputRefusedError(refusal.faults, [*refusal.remarks, *said]) from None


@contextmanager
def _next_draft(
    session: Session,
    folder: Path,
    month: Month,
    through: date | None,
    astana_time: Sequence[str],
    add_inputs: Sequence[AddInputs],
    *,
    is_settled: bool,
) -> Iterator[Connection]:
    """A `new_draft` with the month's inputs and history."""
    home = session.home
    require_covered(month)
    if through and Month.of(through) != month:
        raise TengerimError(tr("--through {day} is not a day of {month}.", day=through, month=month))
    if not home.suits_duckdb:
        raise TengerimError(
            tr("DuckDB cannot write under {home}, since the path has a “?”. Choose another --home.", home=home.root)
        )
    if home.demo_notice.is_file() and not folder.resolve().is_relative_to(home.root):
        session.progress.note(
            tr(
                "{home} holds the demo's made-up months, which this one builds on. Real data needs its own --home.",
                home=home.root,
            )
        )
    with _marking_faults(session, folder), new_draft(session, month, is_settled=is_settled) as connection:
        _read(
            session, connection, folder, month, None if through == month.last_day else through, astana_time, add_inputs
        )
        yield connection


@contextmanager
def new_draft(session: Session, month: Month, *, is_settled: bool) -> Iterator[Connection]:
    """An empty database, under the writer's lock. It replaces the month's draft if the block ends without an error."""
    with updating.writing(session) as scratch:
        database = scratch / DATABASE_NAME
        with unlogged_database(database) as connection:
            yield connection
        if is_settled:
            seal(session.home, session.fingerprint.digest, database, month)
        else:
            break_seal(session.home, month)
        install_draft(session.home, database, month)


def _read(
    session: Session,
    connection: Connection,
    folder: Path,
    month: Month,
    through: date | None,
    astana_time: Sequence[str],
    add_inputs: Sequence[AddInputs],
) -> None:
    with session.progress.step(tr("Reading the inputs")):
        create_run(connection, month, through)
        create_empty_versions(connection)
        intake = read_inputs(
            connection, folder, month, through=through, astana_time=astana_time, cache=session.home.cache / "read"
        )
        for text in intake.notes:
            session.progress.note(text)
        if not intake.is_complete:
            raise InputRefusedError(intake.faults)
        for add in () if intake.faults else add_inputs:
            add(connection)
        ledger = Ledger.read(session)
        require_same_kind(ledger, is_own=has_own_inputs(connection))
        faults: list[Fault] = intake.faults + land_history(connection, ledger, month)
    if faults:
        _check_inputs(session, connection, faults)


def _check_inputs(session: Session, connection: Connection, found: Sequence[Fault] = ()) -> None:
    """Run the models that refuse inputs by the rules, so that all faults are reported together."""
    nodes = with_ancestors(session.nodes(settled_domains(connection)), lambda node: "refusals" in node.tags)
    with session.progress.step(tr("Checking the inputs against the rules")):
        results = build(connection, nodes)
    raise_refusals_and_failures(connection, results, found)
    connection.execute("drop schema if exists marts cascade")


def _load_other_seeds(session: Session, connection: Connection) -> None:
    """Those that no check reads. `dbt run` loads none."""
    seeds = [node for node in session.nodes([REGISTRY.name]) if node.kind == "seed"]
    lacking = [seed for seed in seeds if seed.table not in table_names(connection, seed.schema)]
    if lacking:
        raise_failures(connection, build(connection, lacking))


def _build_marts(session: Session, connection: Connection) -> None:
    domains = settled_domains(connection)
    if skipped := [translated(domain.title) for domain in OPTIONAL_DOMAINS if domain.name not in domains]:
        session.progress.note(tr("No inputs for {domains}: skipped, with empty marts.", domains=", ".join(skipped)))
    nodes = session.nodes(domains)
    with session.progress.step(tr("Settling and checking")):
        results = build(connection, nodes)
    raise_refusals_and_failures(connection, results)
    for result in results:
        if result.status == "warn":
            session.progress.note(describe_result(connection, result))
    if lacking := unpublishable_marts(session.plan.nodes):
        session.progress.note("\n".join([tr("`publish` will refuse these marts:"), *lacking]))
    create_missing_marts(connection, session.marts)
    replace_views(connection, reporting_views(session), session.progress)
