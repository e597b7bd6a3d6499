"""The zip, unpacked under a Cyrillic path and started by its launcher."""

import os
import re
import shutil
import sys
import time
import zipfile
from subprocess import DEVNULL, PIPE, Popen, run
from urllib.request import ProxyHandler, build_opener

import pytest

from support.paths import CHECKOUT
from support.skips import tool
from support.wine import CACHE, TIMEOUT_SECONDS, Windows, windows_path
from tengerim import Warehouse
from tengerim.core.months import Month, today

pytestmark = pytest.mark.long


@pytest.fixture
def unpacked(tmp_path):
    for name in ("wine", "micromamba"):
        tool(name)
    run([CHECKOUT / ".ci" / "prepare-wine", CACHE], check=True)
    run([sys.executable, "-m", "tools.windows_zip", tmp_path / "built.zip"], check=True)
    with zipfile.ZipFile(tmp_path / "built.zip") as archive:
        # Explorer unpacks no path of over 260 letters, and the user's own folder takes some.
        assert max(map(len, archive.namelist())) < 190
        archive.extractall(folder := tmp_path / "Мои программы")
    python = folder / "Tengerim" / "python"
    # What .ci/prepare-wine does for the gaps of Wine itself.
    for name in ("bcryptprimitives.dll", "Lib/site-packages/wine.pth"):
        shutil.copyfile(CACHE / "python" / name, python / name)
    (python / "DLLs" / "_wmi.pyd").unlink()
    yield folder / "Tengerim"
    shutil.rmtree(folder)


def test_the_launcher_starts_the_app_and_a_month_is_settled_and_published_through_it(unpacked, tmp_path):
    prefix = shutil.copytree(CACHE / "prefix", tmp_path / "prefix", symlinks=True)
    home = tmp_path / "Мои данные"
    environment = Windows(tmp_path)._env() | {"WINEPREFIX": str(prefix), "TENGERIM_HOME": windows_path(home)}
    command = ["wine", "cmd", "/c", "Tengerim.cmd", "app", "--no-browser"]
    fetch = build_opener(ProxyHandler({})).open

    def done(address, form=b""):
        with fetch(address, form, TIMEOUT_SECONDS) as answer:
            address, page = answer.url, answer.read().decode()
        while 'data-state="running"' in page:
            time.sleep(0.5)
            with fetch(address, timeout=TIMEOUT_SECONDS) as answer:
                page = answer.read().decode()
        assert 'data-state="done"' in page, re.findall('role="alert">([^<]*)', page)
        return address

    with Popen(command, stdin=DEVNULL, stdout=PIPE, stderr=PIPE, cwd=unpacked, env=environment) as launcher:
        try:
            address = launcher.stdout.readline().decode().strip()
            assert address.startswith("http://127.0.0.1:"), os.read(launcher.stderr.fileno(), 10_000)
            month = f"month={Month.of(today()).plus(-1)}".encode()
            done(f"{address}market/do/example")
            done(done(f"{address}market/do/publish", month))
            for task in ("report", "export"):
                done(f"{address}market/do/{task}", month)
        finally:
            # The prefix is this test's own, so only its processes end.
            run(["wineserver", "--kill"], env=environment, check=False)
    assert [each.latest_version for each in Warehouse(home / "app" / "examples" / "market").status()] == [1]
