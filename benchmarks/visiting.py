"""Uses the app in this process, as its server would for a browser."""

import shutil
import subprocess
import sys
import time
from pathlib import Path

from measuring import Run, timed
from rounds import Inputs
from werkzeug.test import Client

from tengerim.app.desks import OWN_WORK, Desk
from tengerim.app.server import application
from tengerim.home.folders import Home

_SERVER = "http://127.0.0.1:5000"
_POLL_SECONDS = 0.05


def app_started(home: Path) -> Run:
    """Until the command prints its address, at which it then listens."""
    command = [sys.executable, "-m", "tengerim", "app", "--no-browser", "--home", str(home)]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as app:
        address, seconds = app.stdout and app.stdout.readline(), time.perf_counter() - started
        app.kill()
    return Run(seconds, 0) if address else sys.exit("The app did not start.")


class Visitor:
    def __init__(self, home: Path) -> None:
        self._desk = Desk(OWN_WORK, Home(home))
        self._client = Client(application(self._desk.home, "key"))

    def open(self, screen: str) -> Run:
        return timed(lambda: self._page(f"/key/{OWN_WORK}/{screen}"))

    def settle(self, inputs: Inputs) -> Run:
        def until_done() -> None:
            job = self._client.post(f"/key/{OWN_WORK}/do/settle", base_url=_SERVER, data={"month": inputs.month})
            while 'data-state="running"' in (page := self._page(job.location)):
                time.sleep(_POLL_SECONDS)
            if 'data-state="done"' not in page:
                sys.exit(page)

        shutil.copytree(inputs.folder, self._desk.inputs(inputs.month))
        return timed(until_done)

    def _page(self, address: str) -> str:
        answer = self._client.get(address, base_url=_SERVER)
        return answer.text if answer.status_code == 200 else sys.exit(answer.text)
