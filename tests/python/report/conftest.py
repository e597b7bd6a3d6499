from pathlib import Path

import pytest

from support.browsers import browser  # noqa: F401
from support.command import tengerim


@pytest.fixture
def open_page(browser):  # noqa: F811
    """Opens a file offline. The test fails if the page logs an error, shows a dialog or asks for anything else."""
    context = browser.new_context(offline=True, viewport={"width": 1280, "height": 800})
    faults = []

    def opened(path):
        page = context.new_page()
        own = (path.as_uri(), "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        page.goto(path.as_uri())
        page.wait_for_selector(".view")
        return page

    yield opened
    context.close()
    assert faults == []


@pytest.fixture(scope="session")
def report():
    """Runs the command, and gives the page that it names."""

    def written(home, month, *options):
        done = tengerim("report", "--month", month, "--home", home, *options)
        assert done.returncode == 0, done.stderr
        return Path(done.stdout.strip())

    return written
