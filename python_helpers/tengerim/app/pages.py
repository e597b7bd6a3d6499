"""The screens. None of them changes anything."""

from dataclasses import dataclass
from datetime import date

from flask import Blueprint, abort, g, render_template, request, send_from_directory
from flask.typing import ResponseReturnValue

from tengerim.app import reading, uploads
from tengerim.app.frame import desk, in_turn, office
from tengerim.app.jobs import Work, read_job, recent_jobs
from tengerim.app.tasks import TASKS
from tengerim.core.arguments import as_day
from tengerim.core.months import Month, today
from tengerim.home.drafts import all_drafts
from tengerim.language.catalogues import current_language
from tengerim.language.messages import shown, tr
from tengerim.language.terms import Language
from tengerim.presenting.console import capturing
from tengerim.presenting.days import show_calendar, show_objections
from tengerim.presenting.ledger import deadline_lines, state_of
from tengerim.presenting.rows import RowFormat
from tengerim.report.writing import page_words
from tengerim.workflows.amounts import MARKET_TITLES
from tengerim.workflows.status import IN_DOUBT, READY, MonthStatus

blueprint = Blueprint("pages", __name__)
_JOBS_LISTED = 8


@dataclass(frozen=True)
class _Row:
    month: Month
    state: str
    draft: str
    version: int | None
    screen: str
    step: str


@blueprint.get("/")
@in_turn
def months() -> ResponseReturnValue:
    statuses = reading.statuses(desk())
    rows = {
        month: _Row(month, tr("not settled"), "", None, "files", tr("Add the files")) for month in desk().begun_months()
    }
    for each in statuses:
        draft = shown(each.draft, each.draft_wording)
        rows[each.month] = _Row(each.month, state_of(each), draft, each.latest_version, *_next_step(each))
    return render_template(
        "months.html",
        rows=[rows[month] for month in sorted(rows, reverse=True)],
        notes=[*deadline_lines(statuses), *(text for each in statuses for text in each.notes)],
        choices=[Month.of(today()).plus(-back) for back in range(18)],
        jobs=recent_jobs(desk())[:_JOBS_LISTED],
        tasks=TASKS,
    )


def _next_step(status: MonthStatus) -> tuple[str, str]:
    if desk().unsettled_mark(status.month).exists():
        return "files", tr("Settle the month again")
    if status.draft == IN_DOUBT:
        return "doubts", tr("Look into the doubts")
    if status.draft == READY:
        return "bills", tr("Read the bills, then publish")
    if status.state not in ("published", "closed"):
        return "files", tr("Settle the month again")
    if status.state == "published" and not status.is_own:
        return "publish", tr("Take objections, then close")
    return "documents", tr("Get the documents")


@blueprint.get("/<month>/files")
def files(month: Month) -> ResponseReturnValue:
    found = {"inputs": uploads.listed(desk().inputs(month)), "statements": uploads.listed(desk().statements(month))}
    return render_template("files.html", files=found)


@blueprint.get("/<month>/files/<path:name>")
def input_file(month: Month, name: str) -> ResponseReturnValue:
    return send_from_directory(desk().inputs(month), name, as_attachment=True)


@blueprint.get("/<month>/doubts")
@in_turn
def doubts(month: Month) -> ResponseReturnValue:
    found = reading.doubts(desk(), month)
    is_settled = month in all_drafts(desk().home)
    return render_template("doubts.html", doubts=found, reasons=desk().reasons(month, found), is_settled=is_settled)


@blueprint.get("/<month>/meter")
@in_turn
def meter(month: Month) -> ResponseReturnValue:
    object_id, language = request.args["object"], Language(current_language())
    with reading.figures_of(desk(), month) as figures:
        hours = figures.select("meter", object=object_id)
    found = [each for each in reading.doubts(desk(), month) if each.object_id == object_id]
    return render_template(
        "meter.html",
        object_id=object_id,
        doubts=found,
        reasons=desk().reasons(month, found),
        figures={"subjects": [], "month": str(month), "days": month.days, "hours": hours},
        languages={language: page_words(language)},
    )


@blueprint.get("/<month>/bills")
@in_turn
def bills(month: Month) -> ResponseReturnValue:
    with reading.figures_of(desk(), month) as figures:
        return render_template("bills.html", bills=figures.select("bills", subject=None), figures=figures)


@blueprint.get("/<month>/bill")
@in_turn
def bill(month: Month) -> ResponseReturnValue:
    subject = request.args["subject"]
    with reading.figures_of(desk(), month) as figures:
        [found] = figures.select("bills", subject=subject) or abort(404)
        parts = {name: figures.select(name, subject=subject) for name in ("markets", "invoices", "days")}
        return render_template("bill.html", bill=found, figures=figures, titles=MARKET_TITLES, **parts)


@blueprint.get("/<month>/day")
@in_turn
def day(month: Month) -> ResponseReturnValue:
    whose = {"subject": request.args["subject"], "day": _day()}
    with reading.figures_of(desk(), month) as figures:
        [found] = figures.select("bills", subject=whose["subject"]) or abort(404)
        parts = {name: figures.select(name, **whose) for name in ("lines", "pooled")}
        return render_template("day.html", bill=found, day=whose["day"], figures=figures, **parts)


@blueprint.get("/<month>/why")
@in_turn
def why(month: Month) -> ResponseReturnValue:
    hour = request.args.get("hour", type=int)
    explained = desk().warehouse().explain(request.args["subject"], month, day=_day(), hour=hour)
    return render_template("why.html", explained=explained)


def _day() -> date | None:
    return as_day(request.args.get("day"))


@blueprint.get("/<month>/check")
@in_turn
def check(month: Month) -> ResponseReturnValue:
    with reading.figures_of(desk(), month) as figures:
        return render_template("check.html", subjects=figures.select("subjects"))


@blueprint.get("/<month>/whatif")
@in_turn
def whatif(month: Month) -> ResponseReturnValue:
    with reading.figures_of(desk(), month) as figures:
        parts = {name: figures.select(name) for name in ("subjects", "parameters")}
    return render_template("whatif.html", later=[month.plus(count) for count in range(1, 12)], **parts)


@blueprint.get("/<month>/publish")
@in_turn
def publish(month: Month) -> ResponseReturnValue:
    with reading.figures_of(desk(), month) as figures:
        subjects, has_draft = figures.select("subjects"), figures.is_draft
    warehouse, (versions, is_own) = desk().warehouse(), reading.versions(desk(), month)
    with capturing() as calendar:
        show_calendar(RowFormat.TABLE, warehouse.calendar(month))
    objecting = set()
    with capturing() as objections:
        if versions and not is_own:
            show_objections(found := warehouse.objections(month))
            objecting = {each["subject_id"] for each in found.objections if each["state"] == "open"}
    return render_template(
        "publish.html",
        subjects=subjects,
        has_draft=has_draft,
        versions=versions,
        is_own=is_own,
        calendar=calendar,
        objections=objections,
        objecting=sorted(objecting),
    )


@blueprint.get("/<month>/documents")
@in_turn
def documents(month: Month) -> ResponseReturnValue:
    with reading.figures_of(desk(), month) as figures:
        subjects, has_draft = figures.select("subjects"), figures.is_draft
    versions, _ = reading.versions(desk(), month)
    return render_template("documents.html", subjects=subjects, has_draft=has_draft, versions=versions)


@blueprint.get("/payments")
def payments() -> ResponseReturnValue:
    return render_template("payments.html")


@blueprint.get("/trends")
@in_turn
def trends() -> ResponseReturnValue:
    months, subjects = reading.published(desk())
    return render_template("trends.html", months=months, subjects=subjects)


@blueprint.get("/jobs/<int:job_id>")
def job(job_id: int) -> ResponseReturnValue:
    work = office().running
    is_running = work is not None and work.job.id == str(job_id)
    found = work.job if work and is_running else read_job(desk(), str(job_id)) or abort(404)
    g.month = found.month
    made = uploads.listed(Work(desk(), found).out)
    return render_template("job.html", job=found, task=TASKS[found.task], is_running=is_running, made=made)


@blueprint.get("/jobs/<int:job_id>/<name>")
def job_file(job_id: int, name: str) -> ResponseReturnValue:
    """A report is shown unless it is to be saved."""
    found = read_job(desk(), str(job_id)) or abort(404)
    is_shown = name.endswith(".html") and "save" not in request.args
    response = send_from_directory(Work(desk(), found).out, name, as_attachment=not is_shown)
    response.headers["Content-Security-Policy"] = "frame-ancestors 'none'"
    return response
