"""The replaced database is written over to make the next one, unless anyone could see that."""

import os
import random
from unittest import mock

import pytest

from support.warehouses import AUGUST
from tengerim.home import Home
from tengerim.ledger import _changed_pieces, _recycling
from tengerim.sql import connect

PIECE = _changed_pieces.PIECE_BYTES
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


def pieces_compared(home, tmp_path):
    """As the next publish would make its copy, which must be exact."""
    with mock.patch.object(_recycling, "_write_differences", wraps=_recycling._write_differences) as written_over:
        _recycling.copy(home, home.published, tmp_path / "next")
    assert (tmp_path / "next").read_bytes() == home.published.read_bytes()
    return len(written_over.call_args.args[2]), len(_changed_pieces.covering(0, home.published.stat().st_size))


def add_large_table(database, *, in_log=False):
    with connect(database) as connection:
        connection.execute("create or replace table theirs as select hash(range) as figure from range(1000000)")
        if in_log:
            connection.execute("checkpoint; pragma disable_checkpoint_on_shutdown; create table logged as select 7")


@pytest.mark.parametrize("in_log", [False, True])
def test_only_the_pieces_that_the_last_publish_wrote_are_compared(warehouse_at, tmp_path, in_log):
    warehouse = warehouse_at("correction settled")
    add_large_table(warehouse.home.published, in_log=in_log)
    warehouse.publish(AUGUST)
    compared, whole = pieces_compared(warehouse.home, tmp_path)
    # The team's table fills 30 pieces.
    assert 0 < compared < whole - 25


@pytest.mark.parametrize("touched", ["published.duckdb", "cache/replaced.duckdb", "cache/replaced.pieces"])
def test_every_piece_is_compared_once_anything_else_has_written(warehouse_at, tmp_path, touched):
    warehouse = warehouse_at("correction settled")
    add_large_table(warehouse.home.published)
    warehouse.publish(AUGUST)
    with (warehouse.home.root / touched).open("r+b") as file:
        file.seek(file.seek(0, os.SEEK_END) // 2)
        file.write(b"changed")
    compared, whole = pieces_compared(warehouse.home, tmp_path)
    assert compared == whole


def test_a_log_that_misses_writes_is_not_relied_on(warehouse_at, tmp_path, monkeypatch):
    monkeypatch.setattr(_changed_pieces, "watch", mock.Mock())
    warehouse = warehouse_at("correction settled")
    warehouse.publish(AUGUST)
    compared, whole = pieces_compared(warehouse.home, tmp_path)
    assert compared == whole
