"""Writes a month's report, and prints its size and how long Chromium takes to open it."""

import argparse
import shutil
import statistics
import sys
import time
from pathlib import Path

from measuring import hardware, run_tengerim
from playwright.sync_api import Browser, sync_playwright

from tengerim.presenting.console import say

OPENINGS = 5
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-gpu"]


def time_opening(browser: Browser, report: Path) -> tuple[float, float]:
    """Seconds until the page and its first charts are drawn, and from then to the largest payer's bill."""
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        started = time.perf_counter()
        page.goto(report.as_uri())
        page.locator("#directions").scroll_into_view_if_needed()
        page.wait_for_selector("#directions .hm image")
        drawn = time.perf_counter()
        page.locator("#largest a").first.dispatch_event("click")
        page.wait_for_selector("#days td")
        return drawn - started, time.perf_counter() - drawn


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path, required=True, help="a warehouse that holds the month")
    parser.add_argument("--month", required=True)
    arguments = parser.parse_args()
    chromium = shutil.which("chromium") or sys.exit("There is no `chromium` on PATH.")

    written = run_tengerim("report", "--month", arguments.month, "--home", arguments.home)
    report = next(Path(line) for line in written.output.splitlines() if line.endswith(".html"))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        timings = [time_opening(browser, report) for _ in range(OPENINGS)]
        say(f"{hardware()}, Chromium {browser.version}")
    say(f"{report.name}: {report.stat().st_size / 1e6:.1f} MB, written in {written.seconds:.1f} s")
    for stage, seconds in zip(("opening the page", "opening a bill"), zip(*timings, strict=True), strict=True):
        say(f"{stage}: median {statistics.median(seconds):.2f} s, slowest of {OPENINGS} {max(seconds):.2f} s")


if __name__ == "__main__":
    main()
