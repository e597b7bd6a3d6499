"""A backup, a version and a draft are judged by what they hold, never by a file's time."""

import errno
import os
import shutil
import sys
import time
from pathlib import Path

import pytest

from support.small_market import small_market
from support.warehouses import AUGUST, LATE_READING, SEPTEMBER, Warehouse, files_in
from tengerim.core.files import sha256_of
from tengerim.home import seals


@pytest.fixture
def restored(warehouse_at, tmp_path):
    """The ledger of a closed month, alone in an empty home."""
    made = Warehouse(tmp_path / "restored")
    shutil.copytree(warehouse_at("closed").home.ledger, made.home.ledger)
    return made


def test_a_backup_that_lacks_its_last_record_is_refused_until_the_loss_is_accepted(restored):
    closing = restored.home.ledger / "2026-08" / "closing"
    shutil.rmtree(closing)
    said = restored.refusal("status")
    assert f"{closing} is missing" in said
    assert "leave its folder `head` there empty" in said
    restored.forget_head()
    assert restored.states() == {"2026-08": "published 1 none"}


def test_so_is_one_that_lacks_its_head(restored):
    shutil.rmtree(restored.home.ledger / "head")
    assert "head is missing or damaged" in restored.refusal("status")


def test_close_refuses_a_version_whose_stored_input_has_rotted(warehouse_at):
    warehouse = warehouse_at("published")
    path = warehouse.home.ledger / "2026-08/v0001/raw/meter_readings.parquet"
    before, content = path.stat(), path.read_bytes()
    path.write_bytes(content[:20] + bytes([content[20] ^ 1]) + content[21:])
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert "meter_readings.parquet has changed since it was written" in warehouse.refusal("close", AUGUST)
    assert not (warehouse.home.ledger / "2026-08/closing").exists()


def test_a_changed_draft_with_an_old_time_is_not_the_published_one(warehouse_at):
    warehouse = warehouse_at("objection settled")
    os.utime(warehouse.home.root / "draft.duckdb", (0, 0))
    assert warehouse.states() == {"2026-08": "published 1 ready to publish"}
    assert "from the draft" in warehouse.run("explain", AUGUST, "--subject", "A").stdout
    assert "has changes that are not published" in warehouse.run("close", AUGUST).stderr


def test_the_published_draft_with_a_new_time_still_is(warehouse_at):
    warehouse = warehouse_at("next published")
    warehouse.publish(AUGUST)
    os.utime(warehouse.home.root / "draft.duckdb", (time.time() + 60,) * 2)
    assert warehouse.states()["2026-09"] == "stale 1 same as version 1"
    warehouse.settle(SEPTEMBER)
    assert warehouse.states()["2026-09"] == "stale 1 ready to publish"


@pytest.mark.long
def test_a_closed_months_draft_that_is_put_aside_is_read_only_if_it_is_not_the_published_one(warehouse_at, monkeypatch):
    warehouse = warehouse_at("second published")
    hashed = []
    with monkeypatch.context() as patched:
        patched.setattr(seals, "sha256_of", lambda path: hashed.append(path) or sha256_of(path))
        assert warehouse.states()["2026-08"] == "closed 1 1 same as version 1"
    assert hashed == [warehouse.home.root / "draft.duckdb"]
    for command, state in [("load", "loaded, not built"), ("settle", "ready to publish")]:
        warehouse.run(command, AUGUST, warehouse.folder(small_market(AUGUST, LATE_READING)))
        warehouse.run("load", SEPTEMBER, warehouse.folder(small_market(SEPTEMBER)))
        assert warehouse.states()["2026-08"] == f"closed 1 1 {state}"


def test_a_version_that_was_stored_under_another_month_is_not_served_closed_or_verified(warehouse_at):
    warehouse = warehouse_at("published")
    warehouse.rewrite(
        AUGUST, "update raw.run set month = '2026-09-01'; update marts.fct_monthly_totals set month = '2026-09-01'"
    )
    found = "Version 1 of 2026-08 holds the rows of another month"
    assert found in warehouse.run("status").stderr
    assert warehouse.rows("from marts.fct_monthly_totals") == []
    assert found in warehouse.refusal("close", AUGUST)
    assert found in warehouse.refusal("verify", AUGUST)


@pytest.fixture
def read_only(restored, monkeypatch):
    """Modes do not bind root, so every write under the home fails here as it does on such media."""
    is_on = [True]

    def refuse(event, arguments):
        is_write = event == "os.mkdir" or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR))
        if is_on and is_write and Path(str(arguments[0])).is_relative_to(restored.home.root):
            raise OSError(errno.EROFS, os.strerror(errno.EROFS))

    before = files_in(restored.home.root)
    sys.addaudithook(refuse)
    yield restored
    is_on.clear()
    assert files_in(restored.home.root) == before


def test_a_backup_on_read_only_media_is_verified_and_queried(read_only):
    assert "and so is its registry" in read_only.run("verify", AUGUST).stdout
    nets = read_only.run("query", None, "select net from fct_net_positions where subject_id = 'A'", "--format", "csv")
    assert nets.stdout.split()[-1] == "4201.00"
