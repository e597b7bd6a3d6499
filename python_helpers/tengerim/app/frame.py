"""What every screen shares: its desk and month, the turn at the databases, words for its templates, and refusals."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from typing import Any, ParamSpec

from flask import Flask, abort, current_app, g, redirect, render_template, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from tengerim.app.desks import Desk, Office
from tengerim.core.arguments import as_month
from tengerim.core.errors import TengerimError, as_own_errors, message_of
from tengerim.language.catalogues import current_language
from tengerim.language.citations import cited
from tengerim.language.messages import figure, localised, marked, tr
from tengerim.language.terms import Language, column_titles, month_name, spoken_term
from tengerim.report.writing import PAGE, plotly_file

_Arguments = ParamSpec("_Arguments")

SCREENS = {
    "files": marked("Files"),
    "doubts": marked("Doubts"),
    "bills": marked("Bills"),
    "check": marked("Check a bill"),
    "whatif": marked("What if"),
    "publish": marked("Publish and close"),
    "documents": marked("Documents"),
}
_REPORTS_OWN = ("page.css", "text.js", "elements.js", "charts.js")
_FOR_TERMINAL = re.compile(r"[^.\n]*(?:`tengerim | --(?:all|out|accept|draft|statement)\b)(?:[^.\n]|\.\S)*\.?")


def office() -> Office:
    found: Office = current_app.config["OFFICE"]
    return found


def desk() -> Desk:
    found: Desk = g.desk
    return found


def in_turn(view: Callable[_Arguments, ResponseReturnValue]) -> Callable[_Arguments, ResponseReturnValue]:
    """While a job runs, such a screen shows that job's progress instead."""

    @wraps(view)
    def run(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> ResponseReturnValue:
        while not (work := office().running):
            if office().turn.acquire(timeout=0.1):
                try:
                    if not office().running:
                        with as_own_errors():
                            return view(*args, **kwargs)
                finally:
                    office().turn.release()
        return redirect(url_for("pages.job", desk=work.desk.name, job_id=work.job.id, busy=1), 303)

    return run


def install(app: Flask) -> None:
    app.url_value_preprocessor(_take_place)
    app.url_defaults(_keep_place)
    app.add_url_rule("/shared/<name>", "shared", _shared_file)
    app.register_error_handler(Exception, _refusal)
    app.jinja_env.globals.update(
        tr=tr,
        term=spoken_term,
        cited=cited,
        screens=SCREENS,
        language=current_language,
        title_of=lambda column: column_titles()[column].of(Language(current_language())),
    )
    app.jinja_env.filters.update(
        figure=_figure,
        day=localised,
        month=lambda month: month_name(month.first_day, Language(current_language())).capitalize(),
        for_screen=lambda text: _FOR_TERMINAL.sub("", text).strip(),
    )


def _figure(value: int | Decimal | None) -> str:
    return "—" if value is None else figure(value)


def _take_place(endpoint: str | None, values: dict[str, Any] | None) -> None:
    g.desk, g.month = next(iter(office().desks.values())), None
    if values and "desk" in values:
        g.desk = office().desks.get(values.pop("desk")) or abort(404)
    if values and "month" in values:
        g.month = values["month"] = as_month(values["month"])


def _keep_place(endpoint: str, values: dict[str, Any]) -> None:
    for name, value in (("desk", g.desk.name), ("month", g.month)):
        if current_app.url_map.is_endpoint_expecting(endpoint, name):
            values.setdefault(name, value)


def _shared_file(name: str) -> ResponseReturnValue:
    """The report's style and charts."""
    known = {"plotly.js": plotly_file()} | {each: PAGE / each for each in _REPORTS_OWN}
    mimetype = "text/css" if name.endswith(".css") else "text/javascript"
    return send_file(known.get(name) or abort(404), mimetype, max_age=3600)


def _refusal(error: Exception) -> ResponseReturnValue:
    if isinstance(error, RequestEntityTooLarge):
        said, status = tr("Nothing was added. Give at most 1 GB and 2,000 files at once."), 413
    elif isinstance(error, HTTPException):
        said, status = tr("There is no such page. Go back to the months."), error.code or 500
    else:
        said, status = message_of(error), 422 if isinstance(error, TengerimError) else 500
    return render_template("refusal.html", said=said), status
