"""Whom the app lets in, what it takes, and what it never does unasked. No socket is opened here."""

import io
import time

import pytest
from filelock import FileLock
from werkzeug.test import Client

from tengerim import TengerimError
from tengerim.app import server
from tengerim.core.months import Month, today
from tengerim.home.folders import Home

KEY, ORIGIN = "k3y", "http://127.0.0.1:5000"
MONTH = Month.of(today()).plus(-1)
FILES = f"/{KEY}/work/{MONTH}/files"


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path / "home")


@pytest.fixture
def ask(home):
    client = Client(server.application(home, KEY))
    return lambda path, **more: client.open(path, base_url=ORIGIN, method="POST" if "data" in more else "GET", **more)


def upload(ask, name, **more):
    return ask(FILES, data={"files": (io.BytesIO(b"1"), name)}, **more)


def finished(ask, started):
    while 'data-state="running"' in (page := ask(started.location).text):
        time.sleep(0.1)
    return page


@pytest.mark.parametrize(
    ("path", "headers"),
    [
        ("/", {}),
        ("/work/", {}),
        ("/k3/work/", {}),
        ("/ключ/work/", {}),
        (f"/{KEY}/work/", {"Host": "example.invalid:5000"}),
        (f"/{KEY}/work/", {"Origin": "http://example.invalid"}),
        (f"/{KEY}/work/", {"Origin": "null"}),
    ],
)
def test_only_the_key_the_host_and_the_origin_together_get_in(ask, path, headers):
    assert ask(f"/{KEY}/work/", headers={"Origin": ORIGIN}).status_code == 200
    refused = ask(path, headers=headers)
    assert (refused.status_code, KEY in refused.text) == (403, False)


@pytest.mark.parametrize("name", ["../x.csv", "a/../../x.csv", "/x.csv", "C:x.csv", "CON.csv", "x" * 300, "a.sql"])
def test_an_unfit_name_adds_nothing(ask, tmp_path, name):
    assert upload(ask, name).status_code == 422
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def test_a_name_stays_text(ask):
    upload(ask, "Қуат & {{7+7}} 'а'.csv")
    assert "Қуат &amp; {{7+7}} &#39;а&#39;.csv" in ask(FILES).text


def test_a_chosen_folder_is_opened_unless_it_is_a_tables(ask, home):
    for name in ("месяц/subjects.csv", "Графики/1.csv"):
        upload(ask, name)
    inputs = home.app / str(MONTH) / "inputs"
    assert {path.relative_to(inputs).as_posix() for path in inputs.rglob("*.csv")} == {"subjects.csv", "Графики/1.csv"}


def test_too_large_an_upload_is_a_page_that_says_the_limit(ask):
    refused = upload(ask, "x.csv", environ_overrides={"CONTENT_LENGTH": str(server.MOST_UPLOAD_BYTES + 1)})
    assert (refused.status_code, "1 ГБ" in refused.text) == (413, True)


@pytest.mark.parametrize("screen", ["bills", "bill?subject=X", "why?subject=X", "check", "publish", "documents"])
def test_a_month_that_is_not_settled_says_what_to_do(ask, screen):
    page = ask(f"/{KEY}/work/{MONTH}/{screen}")
    assert (page.status_code, "Добавить файлы и рассчитать месяц" in page.text) == (422, True)


def test_the_language_is_kept_over_a_restart(ask, home):
    ask(f"/{KEY}/work/language", data={"language": "kk", "back": "http://example.invalid/"})
    assert "Айды бастау" in Client(server.application(home, KEY)).get(f"/{KEY}/work/", base_url=ORIGIN).text


@pytest.mark.long
def test_an_example_is_kept_apart_and_a_dry_run_confirms_only_what_it_showed(ask, home):
    desk, month = f"/{KEY}/provider", {"month": str(MONTH)}
    assert f"{MONTH}/M1" in finished(ask, ask(f"{desk}/do/example", data={}))
    dry_run = ask(f"{desk}/do/publish", data=month)
    assert "отменить это будет нельзя" in finished(ask, dry_run)
    # In a second tab.
    finished(ask, ask(f"{desk}/do/settle", data=month | {"through": f"{MONTH}-20"}))
    finished(ask, ask(f"{desk}/do/settle", data=month))
    again = ask(dry_run.location, data={})
    assert "отменить это будет нельзя" in finished(ask, again)
    assert list(home.root.rglob("manifest.json")) == []
    ask(f"{desk}/{MONTH}/files", data={"files": (io.BytesIO(b"1"), "new.txt")})
    assert "Файлы изменились" in finished(ask, ask(again.location, data={}))
    ask(f"{desk}/{MONTH}/remove", data={"kind": "inputs", "name": "new.txt"})
    finished(ask, ask(f"{desk}/do/settle", data=month))
    assert "Далее: Документы" in finished(ask, ask(again.location, data={}))
    assert not home.is_in_use


def test_a_second_app_for_one_home_says_so(home):
    home.app.mkdir(parents=True)
    with FileLock(home.app / "running.lock"), pytest.raises(TengerimError, match="уже запущен"):
        server.serve(home, 0, None, print, browser=False)
