"""Puts the app together, and serves it on this machine only."""

import logging
import secrets
import webbrowser
from collections.abc import Callable, Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from filelock import FileLock, Timeout
from flask import Flask, Response, redirect, url_for
from jinja2 import StrictUndefined
from waitress.server import create_server

from tengerim.app import actions, frame, pages
from tengerim.app.desks import OWN_WORK, Office
from tengerim.app.guard import HOST, Guard
from tengerim.core.errors import TengerimError
from tengerim.home.folders import Home
from tengerim.language.catalogues import speaking
from tengerim.language.messages import tr
from tengerim.language.terms import Language

MOST_UPLOAD_BYTES = 1024**3
_MOST_FILES = 2000
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:;"
    " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def application(home: Home, key: str, language: Language | None = None) -> WSGIApplication:
    office = Office(home)
    if language:
        office.speak(language)
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=MOST_UPLOAD_BYTES, MAX_FORM_PARTS=_MOST_FILES, OFFICE=office)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    for blueprint in (pages.blueprint, actions.blueprint):
        app.register_blueprint(blueprint, url_prefix="/<desk>")
    frame.install(app)
    app.add_url_rule("/", "start", lambda: redirect(url_for("pages.months", desk=OWN_WORK)))
    app.after_request(_protected)
    guarded = Guard(app, key)

    def in_its_language(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        with speaking(office.language):
            return guarded(environ, start_response)

    return in_its_language


def serve(home: Home, port: int, language: Language | None, say: Callable[[str], None], *, browser: bool) -> None:
    """Says its address, and runs until it is interrupted."""
    home.app.mkdir(parents=True, exist_ok=True)
    try:
        only_one = FileLock(home.app / "running.lock").acquire(blocking=False)
    except Timeout:
        with speaking(Office(home).language):
            said = tr(
                "Tengerim is running for {home} already. Use its address, or close its window first.", home=home.root
            )
        raise TengerimError(said) from None
    with only_one:
        _serve(home, port, language, say, browser=browser)


def _serve(home: Home, port: int, language: Language | None, say: Callable[[str], None], *, browser: bool) -> None:
    key = secrets.token_urlsafe(24)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        application(home, key, language), host=HOST, port=port, max_request_body_size=MOST_UPLOAD_BYTES + 1
    )
    address = f"http://{HOST}:{vars(server)['effective_port']}/{key}/"
    say(address)
    if browser:
        webbrowser.open(address)
    server.run()


def _protected(response: Response) -> Response:
    # A report brings a policy of its own.
    response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers.setdefault("Cache-Control", "no-store")
    response.headers.update({"Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff"})
    return response
