"""The interface for notebooks and schedulers, on which the commands stand too.

Each method imports what it needs, so that a command pays for no other's libraries.
"""

import inspect
import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Concatenate, Literal, ParamSpec, TypeVar

import duckdb

from tengerim.core.arguments import AnyMonth, AnyPath, as_day, as_language, as_month, as_names, as_paths, as_version
from tengerim.core.errors import TengerimError, as_own_errors
from tengerim.core.months import today
from tengerim.core.progress import Progress
from tengerim.engine.session import Engine, Session
from tengerim.home.folders import Home
from tengerim.home.journal import Call, Via, recorded
from tengerim.language.messages import tr
from tengerim.language.terms import Language
from tengerim.workflows.settlement import Loaded, Settlement

if TYPE_CHECKING:
    from tengerim.documents.check import Checked
    from tengerim.documents.export import Exported
    from tengerim.documents.forecast import Forecast
    from tengerim.explain.answer import Explained
    from tengerim.reconcile.bills import BillCheck
    from tengerim.reconcile.reconciliation import Reconciliation
    from tengerim.report.trends import Trends
    from tengerim.report.writing import Report
    from tengerim.workflows.close import Closure
    from tengerim.workflows.deadlines import Calendar
    from tengerim.workflows.diff import Difference
    from tengerim.workflows.objections import Objections
    from tengerim.workflows.payments.debts import Debts
    from tengerim.workflows.payments.entering import Paid
    from tengerim.workflows.payments.reversing import Reversed
    from tengerim.workflows.publication import Publication
    from tengerim.workflows.rules import Rules
    from tengerim.workflows.status import MonthStatus
    from tengerim.workflows.sync import Synced
    from tengerim.workflows.verify import Verdict
    from tengerim.workflows.walk import Walk
    from tengerim.workflows.whatif.run import WhatIf
    from tengerim.workflows.withdraw import Withdrawal

_Number = Decimal | int | float | str
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_HOURS_EXPLAINED = 3


def _logged(
    method: Callable[Concatenate["Warehouse", _Arguments], _Result],
) -> Callable[Concatenate["Warehouse", _Arguments], _Result]:
    """Puts each call into the home's log, and turns the failures of files and DuckDB into Tengerim's own."""
    signature = inspect.signature(method)

    @wraps(method)
    def run(self: "Warehouse", /, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        # Without defaults, which a command spells out and a Python caller does not. A query's values may be anything.
        given = {
            name: value
            for name, value in signature.bind(self, *args, **kwargs).arguments.items()
            if name not in ("self", "params") and value not in (signature.parameters[name].default, (), [], {})
        }
        call = Call(method.__name__, given, self.via)
        with recorded(self.home, call), as_own_errors():
            call.result = result = method(self, *args, **kwargs)
        return result

    return run


class Warehouse:
    """Holds nothing open between calls. A month is `"2026-09"` or any of its days.

    `notes` keeps what the last call had to say. `handler` gets the progress of this warehouse's calls alone.
    """

    def __init__(
        self, home: AnyPath, *, engine: str = Engine.AUTO, handler: logging.Handler | None = None, via: Via = "python"
    ) -> None:
        if engine not in tuple(Engine):
            raise TengerimError(tr("The engine is auto or dbt, not {engine}.", engine=repr(engine)))
        self.home, self.via = Home(Path(home)), via
        self.notes: list[str] = []
        self._engine, self._handler = Engine(engine), handler

    def __repr__(self) -> str:
        return f"Warehouse({str(self.home.root)!r})"

    @_logged
    def load(
        self, folder: AnyPath, month: AnyMonth, *, through: date | str | None = None, astana_time: Sequence[str] = ()
    ) -> Loaded:
        """Check a month's inputs and land them as the sources of a plain `dbt build`."""
        from tengerim.workflows.settle import load

        with self._session() as session:
            draft = load(session, Path(folder), as_month(month), as_day(through), as_names(astana_time))
            return Loaded(as_month(month), draft)

    @_logged
    def settle(
        self,
        folder: AnyPath,
        month: AnyMonth,
        *,
        through: date | str | None = None,
        astana_time: Sequence[str] = (),
        statement: AnyPath | Sequence[AnyPath] = (),
        plan_for_missing: bool = False,
    ) -> Settlement:
        """Read a folder or workbook of inputs, and build and check the month's draft.

        An own month takes the prices that it lacks from the centre's `statement`. With `plan_for_missing`, the
        plan stands in for a missing reading in the month so far.
        """
        from tengerim.workflows.settle import AddInputs, let_plans_stand_in, settle

        if plan_for_missing and (as_day(through) or date.max) >= as_month(month).last_day:
            raise TengerimError(tr("The plan may stand in for readings only in the month so far. Add --through."))
        additions: list[AddInputs] = [let_plans_stand_in] * plan_for_missing
        if files := as_paths(statement):
            from tengerim.reconcile.following import land_statements

            additions.append(partial(land_statements, files, as_month(month)))
        with self._session() as session:
            settled = settle(
                session,
                Path(folder),
                as_month(month),
                as_day(through),
                as_names(astana_time),
                additions,
                added_from=files,
            )
            return replace(settled, notes=list(session.progress.notes))

    @_logged
    def publish(
        self,
        month: AnyMonth,
        *,
        accept: Mapping[str, str] | None = None,
        accept_drift: str | None = None,
        dry_run: bool = False,
        reason: str | None = None,
        answers: Sequence[str] = (),
    ) -> "Publication":
        """Run the quality gate on the month's draft, and make it the next version.

        `accept` gives a reason for each doubt that is accepted, by `CODE` or `CODE:OBJECT`. `answers` are the subjects
        whose open objections this version answers.
        """
        from tengerim.workflows.publish import publish

        with self._session() as session:
            return publish(
                session,
                as_month(month),
                accept_drift,
                accept=accept,
                dry_run=dry_run,
                reason=reason,
                answers_to=as_names(answers),
            )

    @_logged
    def run(
        self,
        root: AnyPath,
        first: AnyMonth,
        last: AnyMonth,
        *,
        accept: Mapping[str, str] | None = None,
        accept_drift: str | None = None,
        astana_time: Sequence[str] = (),
    ) -> "Walk":
        """Settle and publish each month from `root/YYYY-MM`. Raises `StoppedError` at the first that is refused."""
        from tengerim.workflows.run import months_between, run

        months = months_between(as_month(first), as_month(last))
        with self._session() as session:
            return run(session, Path(root), months, as_names(astana_time), accept, accept_drift)

    @_logged
    def refresh(self, *, accept: Mapping[str, str] | None = None, accept_drift: str | None = None) -> "Walk":
        """Settle and publish each stale month from its stored inputs. Raises `StoppedError` as `run` does."""
        from tengerim.workflows.refresh import refresh

        with self._session() as session:
            return refresh(session, accept, accept_drift)

    @_logged
    def check(
        self,
        month: AnyMonth,
        out: AnyPath,
        *,
        draft: bool = False,
        version: int | None = None,
        language: str = Language.RU,
    ) -> "Checked":
        """Run the gate on a draft or a version, and write Data Docs and a workbook of doubts. Nothing is stored."""
        from tengerim.documents.check import check_month

        with self._session() as session:
            return check_month(session, as_month(month), Path(out), as_language(language), draft=draft, number=version)

    @_logged
    def close(self, month: AnyMonth, *, dry_run: bool = False) -> "Closure":
        """Form the month's offset registry and freeze its prices. This cannot be undone."""
        from tengerim.workflows.close import close

        with self._session() as session:
            return close(session, as_month(month), dry_run)

    @_logged
    def withdraw(self, month: AnyMonth, reason: str) -> "Withdrawal":
        """Take back a published month that was never closed."""
        from tengerim.workflows.withdraw import withdraw

        with self._session() as session:
            return withdraw(session, as_month(month), reason)

    @_logged
    def calendar(
        self,
        month: AnyMonth,
        *,
        published_on: date | str | None = None,
        subject: str | None = None,
        out: AnyPath | None = None,
    ) -> "Calendar":
        """The month's deadlines, or those of one subject. `out` is an .ics file to write them to."""
        from tengerim.documents.icalendar import save_calendar
        from tengerim.workflows.deadlines import calendar

        with self._session() as session:
            found = calendar(session, as_month(month), as_day(published_on), subject)
        if out:
            save_calendar(found, Path(out))
        return found

    @_logged
    def objection(
        self,
        month: AnyMonth,
        subject: str,
        text: str,
        *,
        file: AnyPath | None = None,
        received_on: date | str | None = None,
    ) -> "Objections":
        """Record a subject's objection to a published month. The month cannot be closed until it is answered."""
        from tengerim.workflows.objections import record_objection

        with self._session() as session:
            return record_objection(
                session, as_month(month), subject, text, Path(file) if file else None, as_day(received_on)
            )

    @_logged
    def reject(self, month: AnyMonth, subject: str, reason: str) -> "Objections":
        """Answer a subject's open objections without a new version."""
        from tengerim.workflows.objections import reject_objections

        with self._session() as session:
            return reject_objections(session, as_month(month), subject, reason)

    @_logged
    def objections(self, month: AnyMonth, *, subject: str | None = None, out: AnyPath | None = None) -> "Objections":
        """A month's objections and their answers. `out` is a folder for the files that came with them."""
        from tengerim.workflows.objections import list_objections

        with self._session() as session:
            return list_objections(session, as_month(month), subject, Path(out) if out else None)

    @_logged
    def pay(
        self, file: AnyPath, *, accept: Mapping[str, str] | None = None, skip: Sequence[int] = (), dry_run: bool = False
    ) -> "Paid":
        """Enter the payments of a table or a bank's statement, but for the rows to `skip`. Each counts once."""
        from tengerim.workflows.payments.entering import pay

        with self._session() as session:
            return pay(session, Path(file), accept or {}, skip, dry_run=dry_run)

    @_logged
    def reverse(self, payments: Sequence[str], reason: str, *, dry_run: bool = False) -> "Reversed":
        """Take back entered payments, by their ids or by the number of their entry."""
        from tengerim.workflows.payments.reversing import reverse

        with self._session() as session:
            return reverse(session, as_names(payments), reason, dry_run=dry_run)

    @_logged
    def debts(
        self,
        *,
        as_of: date | str | None = None,
        subject: str | None = None,
        with_paid: bool = False,
        out: AnyPath | None = None,
        language: str = Language.RU,
    ) -> "Debts":
        """What each pair owes on a day, by default today. `out` is a folder for a claim on each overdue debt."""
        from tengerim.workflows.payments.debts import debts_on

        day = as_day(as_of) or today()
        with (
            self._session() as session,
            debts_on(session, day, subject, with_paid=with_paid) as (found, ledger, connection),
        ):
            if not out:
                return found
            from tengerim.documents.claims import write_claims

            return replace(found, claims=write_claims(found, ledger, connection, Path(out), as_language(language)))

    @_logged
    def sync(self, url: str, *, afresh: bool = False) -> "Synced":
        """Bring a PostgreSQL database up to the ledger, in one transaction."""
        from tengerim.workflows.sync import sync

        with self._session() as session:
            return sync(session, url, afresh=afresh)

    @_logged
    def status(self) -> "list[MonthStatus]":
        from tengerim.serving.updating import bring_up_to_date
        from tengerim.workflows.status import overview

        with self._session() as session:
            bring_up_to_date(session)
            return overview(session)

    @_logged
    def diff(
        self, month: AnyMonth, *, old: int | None = None, new: int | Literal["draft"] | None = None
    ) -> "Difference":
        """Who pays more or less, and which inputs changed. By default, in the newest edition against the one before."""
        from tengerim.serving.updating import bring_up_to_date
        from tengerim.workflows.diff import diff

        with self._session() as session:
            bring_up_to_date(session)
            return diff(session, as_month(month), as_version(old), "draft" if new == "draft" else as_version(new))

    @_logged
    def verify(self, month: AnyMonth, *, version: int | None = None) -> "Verdict":
        """Check a version's hashes, recompute it from its stored inputs and compare."""
        from tengerim.workflows.verify import verify

        with self._session() as session:
            return verify(session, as_month(month), as_version(version))

    @_logged
    def export(
        self,
        month: AnyMonth,
        out: AnyPath,
        *,
        draft: bool = False,
        subjects: Sequence[str] = (),
        language: str = Language.RU,
        version: int | None = None,
    ) -> "Exported":
        """Write the official documents into a folder under `out`. With `subjects`, only their statements."""
        from tengerim.documents.export import export_month
        from tengerim.workflows.earlier_version import open_version
        from tengerim.workflows.editions import open_issued

        number = as_version(version)
        if number and draft:
            raise TengerimError(tr("Ask for the draft or for a version, not for both."))
        with (
            self._session() as session,
            open_version(session, as_month(month), number)
            if number
            else open_issued(session, as_month(month), draft=draft) as source,
            session.progress.step(tr("Writing the workbooks")),
        ):
            return export_month(source, Path(out), as_language(language), as_names(subjects), is_numbered=bool(number))

    @_logged
    def report(
        self, month: AnyMonth, *, draft: bool = False, subject: str | None = None, language: str = Language.RU
    ) -> "Report":
        """Write the month as one page, of the market or of one subject alone."""
        from tengerim.report.writing import Report, write_report
        from tengerim.workflows.editions import open_latest

        with (
            self._session() as session,
            open_latest(session, as_month(month), draft=draft) as source,
            session.progress.step(tr("Writing the page")),
        ):
            return Report(source.stamp, write_report(session, source, as_language(language), subject))

    @_logged
    def trends(
        self, first: AnyMonth, last: AnyMonth, *, subject: str | None = None, language: str = Language.RU
    ) -> "Trends":
        """Write the published months of a range as one page, of the market or of one subject alone."""
        from tengerim.report.trends import write_trends

        with self._session() as session, session.progress.step(tr("Writing the page")):
            return write_trends(session, as_month(first), as_month(last), subject, as_language(language))

    @_logged
    def reconcile(
        self,
        file: AnyPath,
        subject: str,
        month: AnyMonth,
        *,
        draft: bool = False,
        zone: str | None = None,
        sheet: str | None = None,
        derive_all: bool = False,
        out: AnyPath | None = None,
        language: str = Language.RU,
        bill: str | None = None,
        published_on: date | str | None = None,
    ) -> "Reconciliation | BillCheck":
        """Compare an appendix 9 statement, another bill or the registry with our figures.

        Only a statement's largest hours are derived, unless all are. `published_on` dates the objection in `out`.
        """
        from tengerim.ledger.catalog import Ledger
        from tengerim.reconcile import objection
        from tengerim.reconcile.letter import objection_dates
        from tengerim.reconcile.reconciliation import Reconciliation, reconcile
        from tengerim.workflows.deadlines import require_possible_publication
        from tengerim.workflows.editions import open_latest

        if out:
            objection.require_fit_name(Path(out), Path(file))
        require_possible_publication(as_month(month), day := as_day(published_on))
        explained = None if derive_all else _HOURS_EXPLAINED
        with self._session() as session, open_latest(session, as_month(month), draft=draft) as source:
            ledger = Ledger.read(session)
            found = reconcile(
                source, ledger, Path(file), subject, zone=zone, sheet=sheet, bill=bill, explained=explained
            )
            if out and isinstance(found, Reconciliation):
                dates = objection_dates(ledger, source.stamp.month, day, is_own=source.stamp.is_own)
                objection.write_objection(source, found, Path(out), as_language(language), dates)
            elif out and not isinstance(found, Reconciliation):
                objection.write_bill_differences(found, Path(out), as_language(language))
            return found

    @_logged
    def explain(
        self,
        subject: str,
        month: AnyMonth | None = None,
        *,
        day: date | str | None = None,
        hour: int | None = None,
        draft: bool | None = None,
    ) -> "Explained":
        """The paragraphs, formulas and numbers behind a subject's month, or one hour of a day."""
        from tengerim.explain.answer import explain

        with self._session() as session:
            return explain(session, subject, as_month(month) if month else None, as_day(day), hour, draft)

    @_logged
    def rules(self, month: AnyMonth | None = None) -> "Rules":
        """The rule parameters in force, by default in the home's latest month."""
        from tengerim.workflows.rules import rules_of_month

        with self._session() as session:
            return rules_of_month(session, as_month(month) if month else None)

    @_logged
    def whatif(
        self,
        month: AnyMonth,
        *,
        set: Mapping[str, _Number] | None = None,
        join: Mapping[str, str] | None = None,
        leave: Sequence[str] = (),
        error: Mapping[str, _Number] | None = None,
        with_files: Sequence[AnyPath] = (),
        add: Sequence[AnyPath] = (),
        to: AnyMonth | None = None,
        out: AnyPath | None = None,
        language: str = Language.RU,
    ) -> "WhatIf":
        """Settle the month afresh with and without these changes, the command's options. Nothing is stored."""
        from tengerim.workflows.whatif import saving
        from tengerim.workflows.whatif.run import Scenario, whatif

        if out:
            saving.require_known_form(Path(out))
        with self._session() as session:
            scenario = Scenario(
                set or {}, join or {}, as_names(leave), error or {}, as_paths(with_files), as_paths(add)
            )
            result = whatif(session, as_month(month), scenario, as_month(to) if to else None)
        if out:
            saving.save_whatif(result, Path(out), as_language(language))
        return result

    @_logged
    def forecast(
        self, folder: AnyPath, *, month: AnyMonth | None = None, out: AnyPath | None = None, language: str = Language.RU
    ) -> "Forecast":
        """The annual support tariff and the calculated price, by the rules of `month` or of today."""
        from tengerim.documents.forecast import forecast

        with self._session() as session:
            rules_of = as_month(month or datetime.now(UTC).date())
            return forecast(session, Path(folder), rules_of, Path(out) if out else None, as_language(language))

    @_logged
    def query(self, sql: str, *, draft: bool = False, params: object = None) -> duckdb.DuckDBPyRelation:
        """Rows of the published data or the most recent draft, as they are now. The SQL cannot change the home."""
        from tengerim.workflows.query import query_relation

        with self._session() as session:
            return query_relation(session, sql, draft=draft, params=params)

    def _session(self) -> Session:
        progress = Progress(self.home.root, self._handler)
        self.notes = progress.notes
        return Session(self.home, progress, self._engine)
