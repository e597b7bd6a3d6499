"""What each button does: one call of the warehouse, shown in the words of its command."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from tengerim.app import reading
from tengerim.app.jobs import Watcher, Work
from tengerim.core.arguments import as_day
from tengerim.core.errors import InputRefusedError, TengerimError
from tengerim.core.months import Month, today
from tengerim.language.catalogues import current_language
from tengerim.language.messages import marked, tr
from tengerim.presenting.console import say, show_table
from tengerim.warehouse import Warehouse

REASON = "reason:"
_EXAMPLE_SUBJECTS = 30


@dataclass(frozen=True)
class Task:
    """`screen` is the one that has its form."""

    title: str
    screen: str
    run: Callable[[Work], None]


def _warehouse(work: Work) -> Warehouse:
    return work.desk.warehouse(Watcher(work))


def _month(work: Work) -> Month:
    return Month.parse(work.job.form["month"])


def _field(work: Work, name: str) -> str:
    return work.job.form.get(name, "").strip()


def _reasons(work: Work) -> dict[str, str]:
    given = {name.removeprefix(REASON): text.strip() for name, text in work.job.form.items() if name.startswith(REASON)}
    return {name: text for name, text in given.items() if text}


def _file(work: Work) -> Path:
    if found := next(work.given.glob("*"), None):
        return found
    raise TengerimError(tr("Choose a file first."))


def _ask_to_confirm(work: Work, button: str) -> None:
    work.job.question, work.job.then, work.job.confirms = button, work.job.task, work.desk.state()


def _zip(work: Work, folder: Path) -> None:
    work.out.mkdir(exist_ok=True)
    shutil.make_archive(str(work.out / folder.name), "zip", folder)
    shutil.rmtree(folder)


def _example(work: Work) -> None:
    from tengerim.generate import make_market, write_market
    from tengerim.template.workbook import write_workbook

    month = Month.of(today()).plus(-1)
    work.job.form["month"], folder = str(month), work.desk.inputs(month)
    if not folder.exists():
        if work.desk.name == "market":
            write_market(make_market(month, _EXAMPLE_SUBJECTS, 1), folder)
        else:
            write_workbook(folder, month, example=True)
    _settle(work)


def _template(work: Work) -> None:
    from tengerim.template.workbook import write_workbook

    month = _month(work)
    has_earlier = any(each.month <= month and each.state != "withdrawn" for each in reading.statuses(work.desk))
    source = work.desk.home.root if has_earlier else None
    done = write_workbook(work.out, month, own=_field(work, "kind") == "own", source=source)
    say(tr("Every month needs the sheets {sheets}.", sheets=", ".join(done.needed_sheets)))
    say(tr("Fill the workbook in, save it, and add it to the month's files."))
    work.job.screen = "files"


def _settle(work: Work) -> None:
    from tengerim.presenting.settlement import show_figures

    desk, month, refused = work.desk, _month(work), work.desk.home.refused
    shutil.rmtree(refused, ignore_errors=True)
    try:
        settled = _warehouse(work).settle(
            desk.inputs(month),
            month,
            through=_field(work, "through") or None,
            plan_for_missing=bool(_field(work, "plan_for_missing")),
            statement=sorted(desk.statements(month).glob("*")),
        )
    except InputRefusedError:
        if refused.exists():
            shutil.move(refused, work.out)
        raise
    desk.unsettled_mark(month).unlink(missing_ok=True)
    show_figures(settled)
    work.job.screen = "doubts" if settled.open_doubts else "bills"


def _follow(work: Work) -> None:
    """A subject has one statement, so a corrected one takes the place of the first."""
    from tengerim.documents.file_names import file_stems

    statement, subject_id = _file(work), work.job.form["subject_id"]
    folder, stem = work.desk.statements(_month(work)), file_stems([subject_id])[subject_id]
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in (path for path in folder.iterdir() if path.stem == stem):
        earlier.unlink()
    shutil.copyfile(statement, folder / f"{stem}{statement.suffix}")
    work.desk.unsettled_mark(_month(work)).touch()
    _settle(work)


def _reconcile(work: Work) -> None:
    from tengerim.presenting.reconciliation import show_reconciliation
    from tengerim.reconcile.reconciliation import Reconciliation

    month = _month(work)
    found = _warehouse(work).reconcile(
        _file(work),
        _field(work, "subject"),
        month,
        draft=reading.is_read_from_draft(work.desk, month),
        out=(out := work.out / f"objection_{month}.xlsx"),
        language=current_language(),
        published_on=_field(work, "published_on") or None,
    )
    show_reconciliation(found, in_full=False, out=None)
    if found.passed:
        out.unlink()
    if found.stamp.is_own and isinstance(found, Reconciliation):
        work.job.form["subject_id"] = found.subject["subject_id"]
        work.job.question, work.job.then = tr("Settle the month at this statement's prices"), "follow"


def _whatif(work: Work) -> None:
    from tengerim.presenting.whatif import show_whatif

    subject, provider, factor, name = (_field(work, each) for each in ("subject", "provider", "factor", "parameter"))
    result = _warehouse(work).whatif(
        _month(work),
        set={name: _field(work, "value")} if name else None,
        join={subject: provider} if provider else None,
        leave=[subject] if _field(work, "leave") else [],
        error={subject: factor} if factor else None,
        with_files=sorted(work.given.glob("*")),
        to=_field(work, "to") or None,
        out=work.out / f"whatif_{_month(work)}.xlsx",
        language=current_language(),
    )
    show_whatif(result)


def _compare(work: Work) -> None:
    from tengerim.presenting.ledger import show_difference

    new = _field(work, "new")
    old = int(_field(work, "old"))
    show_difference(_warehouse(work).diff(_month(work), old=old, new=int(new) if new.isdecimal() else "draft"))


def _publish(work: Work) -> None:
    from tengerim.presenting.ledger import show_publication
    from tengerim.quality.gate import GateError

    desk, month, job = work.desk, _month(work), work.job
    if desk.unsettled_mark(month).exists():
        raise TengerimError(tr("The files have changed since the month was settled. Settle it again."))
    accept = desk.reasons(month, reading.doubts(desk, month)) | _reasons(work)
    try:
        publication = _warehouse(work).publish(
            month,
            accept=accept,
            dry_run=not work.is_confirmed,
            reason=_field(work, "reason"),
            answers=[name.removeprefix("answers:") for name in job.form if name.startswith("answers:")],
        )
    except GateError as refusal:
        if not refusal.open_doubts:
            raise
        job.asks = [[doubt.name, str(doubt)] for doubt in refusal.doubts if doubt.is_open]
        job.question, job.then = tr("Check again with these reasons"), job.task
        raise TengerimError(tr("Nothing was published. Mend the data, or say why each of these is right.")) from None
    show_publication(desk.home, publication, lists_checks=False)
    if publication.is_new and not work.is_confirmed:
        _ask_to_confirm(work, tr("Publish"))
    else:
        job.screen = "documents"


def _close(work: Work) -> None:
    from tengerim.presenting.closure import show_closure

    closure = _warehouse(work).close(_month(work), dry_run=not work.is_confirmed)
    show_closure(closure)
    if closure.is_new and not work.is_confirmed:
        _ask_to_confirm(work, tr("Close the month"))
    else:
        work.job.screen = "documents"


def _object(work: Work) -> None:
    from tengerim.presenting.days import show_objections

    subject, text, is_rejection = _field(work, "subject"), _field(work, "text"), bool(_field(work, "reject"))
    if not work.is_confirmed:
        day = as_day(_field(work, "received_on") or None) or today()
        show_table([tr("subject"), tr("text"), tr("date")], [[subject, text, day]])
        _ask_to_confirm(work, tr("Reject the objection") if is_rejection else tr("Record the objection"))
    elif is_rejection:
        show_objections(_warehouse(work).reject(_month(work), subject, text))
    else:
        file, received = next(work.given.glob("*"), None), _field(work, "received_on") or None
        show_objections(_warehouse(work).objection(_month(work), subject, text, file=file, received_on=received))


def _pay(work: Work) -> None:
    from tengerim.presenting.days import show_paid
    from tengerim.workflows.payments.entering import PaymentsInDoubtError

    job = work.job
    skip = [int(row) for row in _field(work, "skip").replace(",", " ").split() if row.isdecimal()]
    try:
        paid = _warehouse(work).pay(_file(work), accept=_reasons(work), skip=skip, dry_run=not work.is_confirmed)
    except PaymentsInDoubtError as refusal:
        job.asks = [[each.code + (f":{each.row}" if each.row else ""), each.worded()] for each in refusal.doubts]
        job.question, job.then = tr("Check again with these reasons"), job.task
        raise TengerimError(tr("No payment was entered. Mend the file, or say why each of these is right.")) from None
    show_paid(paid)
    if paid.payments and not work.is_confirmed:
        _ask_to_confirm(work, tr("Enter the payments"))


def _reverse(work: Work) -> None:
    from tengerim.presenting.days import show_reversed

    payments = _field(work, "payments").replace(",", " ").split()
    show_reversed(_warehouse(work).reverse(payments, _field(work, "reason"), dry_run=not work.is_confirmed))
    if not work.is_confirmed:
        _ask_to_confirm(work, tr("Reverse the payments"))


def _debts(work: Work) -> None:
    from tengerim.presenting.days import show_debts
    from tengerim.presenting.rows import RowFormat

    claims = work.given.with_name("claims") if _field(work, "claims") else None
    day, subject = (_field(work, name) or None for name in ("as_of", "subject"))
    found = _warehouse(work).debts(as_of=day, subject=subject, out=claims, language=current_language())
    show_debts(RowFormat.TABLE, replace(found, claims=[]))
    if claims and found.claims:
        _zip(work, claims)


def _export(work: Work) -> None:
    from tengerim.presenting.documents import show_written

    edition, subject = _field(work, "edition"), _field(work, "subject")
    done = _warehouse(work).export(
        _month(work),
        work.given.with_name("documents"),
        draft=edition == "draft",
        version=int(edition) if edition.isdecimal() else None,
        subjects=[subject] if subject else [],
        language=_field(work, "language") or current_language(),
    )
    show_written(done)
    _zip(work, done.folder)


def _report(work: Work) -> None:
    warehouse, subject, language = _warehouse(work), _field(work, "subject") or None, current_language()
    if first := _field(work, "first"):
        page = warehouse.trends(first, _field(work, "last"), subject=subject, language=language).path
    else:
        draft = reading.is_read_from_draft(work.desk, _month(work))
        page = warehouse.report(_month(work), draft=draft, subject=subject, language=language).path
    work.out.mkdir()
    shutil.copyfile(page, work.out / page.name)


TASKS = {
    "example": Task(marked("A made-up example"), "months", _example),
    "template": Task(marked("The workbook to fill in"), "files", _template),
    "settle": Task(marked("Settling the month"), "files", _settle),
    "follow": Task(marked("Settling the month"), "files", _follow),
    "reconcile": Task(marked("Checking a statement or a bill"), "check", _reconcile),
    "whatif": Task(marked("What if"), "whatif", _whatif),
    "compare": Task(marked("Comparing versions"), "publish", _compare),
    "publish": Task(marked("Publishing"), "publish", _publish),
    "close": Task(marked("Closing the month"), "publish", _close),
    "object": Task(marked("Objections"), "publish", _object),
    "pay": Task(marked("Entering payments"), "payments", _pay),
    "reverse": Task(marked("Reversing payments"), "payments", _reverse),
    "debts": Task(marked("Debts"), "payments", _debts),
    "export": Task(marked("Documents"), "documents", _export),
    "report": Task(marked("The report"), "documents", _report),
    "trends": Task(marked("Trends"), "trends", _report),
}
