"""The app as a process of its own, and a person at a browser."""

import os
import re
import subprocess
import sys
import zipfile
from contextlib import contextmanager

from playwright.sync_api import expect

from support.wording import english_lines

JOB_SECONDS = 180


@contextmanager
def running_app(home):
    """Gives its address. It is killed at the end, as when its window is closed."""
    command = [sys.executable, "-m", "tengerim", "app", "--no-browser", "--home", str(home)]
    environment = {name: value for name, value in os.environ.items() if name != "TENGERIM_LANG"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


class Person:
    """Knows only what the screens say. `faults` are a page's errors, and its requests to any other address."""

    def __init__(self, browser, folder):
        self.page, self.folder, self.faults = browser.new_page(), folder, []
        self.page.set_default_timeout(20_000)
        self.page.on("pageerror", lambda error: self.faults.append(error.stack))
        self.page.on("dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()))
        self.page.on("console", lambda said: "Content Security" in said.text and self.faults.append(said.text))
        own = re.compile(r"http://127\.0\.0\.1:|data:|blob:")
        self.page.on("request", lambda request: own.match(request.url) or self.faults.append(request.url))

    def open(self, address):
        self.page.goto(address)

    def follow(self, link):
        self.page.get_by_role("link", name=link).first.click()
        self.page.wait_for_load_state()

    def press(self, button):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=button, exact=True).first.click()

    def run(self, button, ends="done"):
        """Starts a task and waits for it."""
        self.press(button)
        job = self.page.locator('#job:not([data-state="running"])')
        job.wait_for(timeout=JOB_SECONDS * 1000)
        assert job.get_attribute("data-state") == ends, job.inner_text()
        assert not (english := english_lines(job.inner_text())), english

    def add(self, chooser, path):
        with self.page.expect_navigation():
            self.page.get_by_label(chooser).set_input_files(path)

    def fill(self, label, text):
        self.page.get_by_label(label).first.fill(text)

    def sees(self, text):
        expect(self.page.locator("body")).to_contain_text(text)

    def download(self):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("link", name="Скачать").first.click()
        waiting.value.save_as(path := self.folder / waiting.value.suggested_filename)
        return path

    def download_archive(self):
        with zipfile.ZipFile(self.download()) as archive:
            archive.extractall(self.folder / "documents")
        return self.folder / "documents"
