"""Lets in only the browser that was given the address."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Response

from tengerim.language.messages import tr

HOST = "127.0.0.1"


@dataclass
class Guard:
    """The key starts every path. A cookie would not do: a browser sends it to every port of this machine."""

    application: WSGIApplication
    key: str

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        host = f"{HOST}:{environ['SERVER_PORT']}"
        key, _, path = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        is_ours = environ.get("HTTP_HOST") == host and environ.get("HTTP_ORIGIN") in (None, f"http://{host}")
        if not (is_ours and secrets.compare_digest(key.encode(), self.key.encode())):
            said = tr("This address has no valid key. Start Tengerim again, and use the page that it opens.")
            return Response(said, 403, mimetype="text/plain")(environ, start_response)
        return self.application(environ | {"SCRIPT_NAME": f"/{self.key}", "PATH_INFO": f"/{path}"}, start_response)
