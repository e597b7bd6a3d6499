"""What the forms post. Each answer leads on to a screen, so a reload repeats nothing."""

import shutil
from dataclasses import replace
from typing import Any

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from tengerim.app import jobs, reading, uploads
from tengerim.app.frame import desk, in_turn, office
from tengerim.app.jobs import Work
from tengerim.app.tasks import REASON, TASKS
from tengerim.core.arguments import as_month
from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.intake.declarations import declared_tables
from tengerim.language.messages import tr
from tengerim.language.terms import Language
from tengerim.workflows.settle import require_covered

blueprint = Blueprint("actions", __name__)


def _go(screen: str, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(f"pages.{screen}", **values), 303)


def _go_back() -> ResponseReturnValue:
    """Only to a page of this app."""
    back = request.form.get("back", "")
    return redirect(back, 303) if back.startswith(f"{request.script_root}/") else _go("months")


@blueprint.post("/language")
def language() -> ResponseReturnValue:
    office().speak(Language(chosen) if (chosen := request.form["language"]) in tuple(Language) else abort(400))
    return _go_back()


@blueprint.post("/begin")
def begin() -> ResponseReturnValue:
    require_covered(month := as_month(request.form["month"]))
    desk().inputs(month).mkdir(parents=True, exist_ok=True)
    return _go("files", month=month)


@blueprint.post("/<month>/files")
@in_turn
def add_files(month: Month) -> ResponseReturnValue:
    names = frozenset(name.casefold() for table in declared_tables() for name in (table.name, *table.aliases))
    if uploads.store(request.files.getlist("files"), desk().inputs(month), names):
        desk().unsettled_mark(month).touch()
    return _go("files")


@blueprint.post("/<month>/remove")
@in_turn
def remove_file(month: Month) -> ResponseReturnValue:
    folder = desk().statements(month) if request.form["kind"] == "statements" else desk().inputs(month)
    if uploads.remove(folder, request.form["name"]):
        desk().unsettled_mark(month).touch()
    return _go("files")


@blueprint.post("/<month>/reason")
@in_turn
def give_reason(month: Month) -> ResponseReturnValue:
    asked = request.form["doubt"], request.form["fingerprint"]
    doubt = next((each for each in reading.doubts(desk(), month) if (each.name, each.fingerprint) == asked), None)
    if doubt is None:
        raise TengerimError(tr("The month has been settled again since that page was opened. Open its doubts anew."))
    desk().give_reason(month, doubt, request.form["reason"])
    return _go_back()


@blueprint.post("/do/<task>")
@in_turn
def do(task: str) -> ResponseReturnValue:
    if task not in TASKS or (task == "example" and not desk().is_example):
        abort(404)
    if "month" in request.form:
        as_month(request.form["month"])
    work = Work(desk(), jobs.new_job(desk(), task, request.form.to_dict()))
    uploads.store(request.files.getlist("files"), work.given)
    return _started(work)


@blueprint.post("/jobs/<int:job_id>")
@in_turn
def answer(job_id: int) -> ResponseReturnValue:
    """Runs what a job asked about. If its dry run no longer shows what would happen, it is a dry run again."""
    asking = jobs.read_job(desk(), str(job_id))
    if not (asking and asking.then):
        abort(404)
    given = {name: text for name, text in request.form.items() if name.startswith(REASON) or name == "skip"}
    is_confirmed = asking.confirms == desk().state() and not given
    work = Work(desk(), jobs.new_job(desk(), asking.then, asking.form | given), is_confirmed)
    if (files := replace(work, job=asking).given).exists():
        shutil.copytree(files, work.given)
    return _started(work)


def _started(work: Work) -> ResponseReturnValue:
    jobs.start(office(), work, TASKS[work.job.task].run)
    return _go("job", job_id=work.job.id)
