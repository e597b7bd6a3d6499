"""The replaced database is written over to make the next one, unless anyone could see that."""

import os
import random
from unittest import mock

import pytest

from support.warehouses import AUGUST
from tengerim.home import Home
from tengerim.ledger import _recycling

PIECE = _recycling._PIECE_BYTES
OLD = random.Random(1).randbytes(3 * PIECE + 5)
NEW = OLD[: PIECE + 7] + b"changed" + OLD[PIECE + 14 :] + b"longer"


def replace_database(home, content):
    _recycling.keep_for_next_copy(home)
    (home.root / "built").write_bytes(content)
    (home.root / "built").replace(home.published)


def copied(home):
    _recycling.copy(home, home.published, home.root / "copy")
    return home.root / "copy"


@pytest.fixture(autouse=True)
def home(tmp_path):
    Home(tmp_path).published.write_bytes(OLD)
    if not _recycling.is_possible(Home(tmp_path).published):
        pytest.skip("Here the database is always copied whole.")
    return Home(tmp_path)


@pytest.mark.parametrize(
    "content",
    [NEW, OLD, OLD[:PIECE], OLD[:-1], OLD * 2, b""],
    ids=["changed", "same", "piece", "byte", "twice", "none"],
)
def test_the_copy_is_exact_whatever_the_old_file_holds(home, content, monkeypatch):
    replace_database(home, content)
    monkeypatch.setattr(_recycling.shutil, "copyfile", None)
    assert copied(home).read_bytes() == content


def test_a_reader_of_the_old_file_keeps_what_it_opened(home):
    with home.published.open("rb") as reader:
        replace_database(home, NEW)
        assert (copied(home).read_bytes(), reader.read()) == (NEW, OLD)


def test_a_backup_that_is_a_link_to_the_old_file_stays_as_it_is(home):
    os.link(home.published, home.root / "backup")
    replace_database(home, NEW)
    assert (copied(home).read_bytes(), (home.root / "backup").read_bytes()) == (NEW, OLD)


def test_the_old_files_permissions_do_not_come_back(home):
    usual = home.published.stat().st_mode
    home.published.chmod(0o606)
    replace_database(home, NEW)
    assert copied(home).stat().st_mode == usual


def test_nothing_is_kept_on_a_disk_that_other_machines_may_read(home, monkeypatch):
    monkeypatch.setattr(_recycling, "_LOCAL_FILE_SYSTEMS", ())
    replace_database(home, NEW)
    assert not list(home.cache.glob("*"))
    assert copied(home).read_bytes() == NEW


def test_a_database_that_was_not_replaced_after_all_is_not_its_own_copy(home):
    _recycling.keep_for_next_copy(home)
    copied(home).write_bytes(NEW)
    assert home.published.read_bytes() == OLD


def test_a_publish_takes_up_the_file_that_the_one_before_replaced(warehouse_at):
    warehouse = warehouse_at("correction settled")
    with mock.patch.object(_recycling, "_write_differences", wraps=_recycling._write_differences) as written_over:
        warehouse.publish(AUGUST)
    written_over.assert_called_once()
    assert warehouse.rows("select version from audit.versions order by 1") == [(1,), (2,)]
