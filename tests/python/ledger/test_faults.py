"""A kill or a full disk at any write leaves the old state or the new one, and the command then succeeds.

The home is looked at before every single write of a real run: what is there is what a kill would leave. Each distinct
state is copied, judged and finished. A full disk differs from a kill only in the unwinding that follows, so it is
raised at each kind of write in each of those states. That takes many runs, so they have only a few tables and no gate.
A whole draft goes through the real gate in processes that are really killed.
"""

import errno
import os
import shutil
import sys
from itertools import count
from unittest import mock

import pytest

from support.command import run_module
from support.compiled import marts
from support.faults import watching_writes
from support.paths import CHECKOUT
from support.small_market import small_market
from support.warehouses import AUGUST, SEPTEMBER, Warehouse
from tengerim.core.sql import connect, literal
from tengerim.engine import session
from tengerim.engine.plan.marts import CORRECTIONS, closing_marts
from tengerim.home.drafts import all_drafts
from tengerim.ledger.history import history_tables
from tengerim.ledger.records import create_table, parquet_scan
from tengerim.ledger.restoring import restore
from tengerim.serving import served as served_module
from tengerim.serving import updating
from tengerim.serving.parquet import parquet_file
from tengerim.workflows import close, publish, settle

TRANSIENT = {"cache", "writer.lock"}
KEPT_MARTS = (
    "marts.fct_centre_months",
    "marts.fct_monthly_totals",
    "marts.dim_subjects",
    "marts.dim_rule_parameters",
    "marts.fct_market_amounts",
    CORRECTIONS,
    "marts.fct_warnings",
)
WATCHED_MARTS = ("marts.fct_monthly_totals", "marts.fct_offset_registry")


def figures(tables):
    return "select " + ", ".join(f"(select sum(hash(each)) from {table} as each)" for table in tables)


def lasting_names(warehouse):
    """Everything outside the scratch folder down to a record's files, each with the identity of its content."""
    found, folders = {}, [(warehouse.home.root, ())]
    for folder, parents in folders:
        for entry in os.scandir(folder):
            if entry.name not in TRANSIENT and not entry.name.startswith("."):
                name = (*parents, entry.name)
                found[name] = entry.is_file() and (entry.inode(), entry.stat().st_mtime_ns)
                if entry.is_dir() and len(name) < (2 if name[0] == "parquet" else 4):
                    folders.append((entry.path, name))
    return found


def stored(warehouse):
    ledger = warehouse.ledger()
    records = ledger.records.values()
    assert [problem for record in records for problem in record.damage()] == []
    drafts = all_drafts(warehouse.home).items()
    drafted = {month: warehouse.rows(figures(KEPT_MARTS), path) for month, path in drafts}
    return sorted(record.folder.name for record in records), drafted


def served(warehouse):
    """What BI sees of the database and of the Parquet files. None is for one that is not there."""
    home = warehouse.home
    database = warehouse.rows(figures(WATCHED_MARTS)) if home.published.exists() else None
    if not home.parquet.exists():
        return database, None
    with connect() as connection:
        files = [path for mart in WATCHED_MARTS if (path := parquet_file(home.parquet, mart, AUGUST)).exists()]
        return database, files and connection.execute(figures(map(parquet_scan, files))).fetchall()


class Trial:
    def __init__(self, start, *command):
        self.start, self.command, self.numbers = start, command, count()
        self.old_stored, self.old_served = stored(start), served(start)
        self.finished, self.killed, self.steps, self.repaired = self.copy(start), {}, {}, set()

        def look(kind, _):
            state = lasting_names(self.finished)
            if frozenset(state.items()) not in self.killed:
                self.killed[frozenset(state.items())] = self.copy(self.finished)
            self.steps[frozenset(state), kind] = None

        with watching_writes(look):
            self.finished.run(*command)
        self.new_stored, self.new_served = stored(self.finished), served(self.finished)
        assert self.new_stored != self.old_stored

    def copy(self, warehouse):
        return Warehouse(shutil.copytree(warehouse.home.root, self.start.home.root.with_name(f"{next(self.numbers)}")))

    def on_a_full_disk(self, names, failing_kind):
        """Once the disk is full, every later write fails too. None if this run never comes to such a write."""
        warehouse, failures = self.copy(self.start), []

        def fail(kind, error):
            if failures or (kind == failing_kind and lasting_names(warehouse).keys() == names):
                failures.append(kind)
                raise error

        with watching_writes(fail):
            done = warehouse.attempt(*self.command)
        if done.returncode:
            assert os.strerror(errno.ENOSPC) in done.stderr
            assert "unexpectedly" not in done.stderr
        else:
            assert stored(warehouse) == self.new_stored
        return warehouse if failures else None

    def judge(self, warehouse):
        database, parquet = served(warehouse)
        if (now := stored(warehouse)) == self.old_stored:
            assert (database, parquet) == self.old_served
        else:
            assert now == self.new_stored
            assert database in (self.old_served[0], self.new_served[0])
            # No system replaces a folder in one step, so for an instant there is none.
            assert parquet in (self.old_served[1], self.new_served[1], None)
        if (names := frozenset(lasting_names(warehouse))) not in self.repaired:
            self.repaired.add(names)
            warehouse.run(*self.command)
            assert (stored(warehouse), served(warehouse)) == (self.new_stored, self.new_served)
        shutil.rmtree(warehouse.home.root)

    def judge_all(self):
        assert len(self.killed) >= 3
        for warehouse in self.killed.values():
            self.judge(warehouse)
        failed = [self.judge(warehouse) for step in self.steps if (warehouse := self.on_a_full_disk(*step))]
        assert len(failed) >= 10


@pytest.fixture
def miniature(warehouse_at, tmp_path, monkeypatch):
    """A settled August cut down to a few tables. Writing a hundred more would only repeat the same steps."""
    full, warehouse = warehouse_at("settled"), Warehouse(tmp_path / "miniature")
    warehouse.home.root.mkdir()
    with connect(warehouse.home.root / "draft.duckdb") as connection:
        connection.execute(f"attach {literal(full.home.root / 'draft.duckdb')} as whole (read_only)")
        connection.execute("create schema raw; create schema marts; create schema ledger")
        for table in ("raw.run", *KEPT_MARTS, *history_tables(["common", "balancing"])):
            connection.execute(f"create table {table} as from whole.{table} limit 100")

    kept = {*KEPT_MARTS, *closing_marts(marts())}
    few = {table: mart for table, mart in marts().items() if table in kept}
    monkeypatch.setattr(session, "declared_marts", lambda _: few)
    monkeypatch.setattr(publish, "is_sealed", mock.Mock(return_value=True))
    monkeypatch.setattr(publish, "pass_gate", mock.Mock(return_value=([], [])))
    return warehouse


@pytest.mark.long
def test_settle(miniature, monkeypatch):
    monkeypatch.undo()
    trial = Trial(miniature, "settle", SEPTEMBER, miniature.folder(small_market(SEPTEMBER)))
    # Reading and building write only to the scratch database, so the reruns take it ready made.
    built = trial.finished.home.root / "draft.duckdb"

    def ready_made(session, connection):
        connection.execute(f"attach {literal(built)} as built (read_only)")
        connection.execute("copy from database built to draft")
        connection.execute("detach built; drop schema audit cascade")

    monkeypatch.setattr(settle, "_read", mock.Mock())
    monkeypatch.setattr(settle, "_build_marts", ready_made)
    trial.judge_all()


@pytest.mark.long
def test_publish(miniature):
    miniature.run("publish", AUGUST)
    miniature.change_draft("update marts.fct_monthly_totals set payable = payable + 1")
    Trial(miniature, "publish", AUGUST).judge_all()


@pytest.mark.long
def test_withdraw(miniature):
    miniature.run("publish", AUGUST)
    Trial(miniature, "withdraw", AUGUST, "--reason", "Too early").judge_all()


@pytest.mark.long
@pytest.mark.parametrize("verb", ["pay", "reverse", "object"])
def test_an_entry(warehouse_at, monkeypatch, verb):
    warehouse = warehouse_at("closed")
    few = {table: mart for table, mart in marts().items() if table in KEPT_MARTS or not mart.is_of_version}
    few["marts.dim_subjects"] = marts()["marts.dim_subjects"]
    monkeypatch.setattr(session, "declared_marts", lambda _: few)
    monkeypatch.setattr(served_module, "served_marts", lambda _: few)
    monkeypatch.setattr(updating, "served_marts", lambda _: few)
    monkeypatch.setitem(globals(), "WATCHED_MARTS", ("marts.fct_current_debts", "marts.fct_objections"))
    warehouse.run("pay", None, warehouse.payments("V,SB,2026-09-01,1,"))
    commands = {
        "pay": ("pay", None, warehouse.payments("A,B,2026-09-20,100,")),
        "reverse": ("pay", None, "--reverse", "1", "--reason", "Wrong"),
        "object": ("objection", AUGUST, "--subject", "A", "--text", "Wrong"),
    }
    Trial(warehouse, *commands[verb]).judge_all()


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
@pytest.mark.long
def test_a_real_publish_that_is_really_killed(warehouse_at, tmp_path):
    start, folder = warehouse_at("objection settled"), tmp_path / "killed"
    done = run_module("support.killing", start.home.root, AUGUST, folder, cwd=CHECKOUT / "tests" / "python")
    assert done.returncode == 0, done.stderr
    finished = Warehouse(folder / "finished")
    old, new = (stored(start), served(start)), (stored(finished), served(finished))
    killed = [Warehouse(root) for root in sorted(folder.glob("* *"))]
    assert len(killed) >= 8
    untouched = [warehouse for warehouse in killed if (stored(warehouse), served(warehouse)) == old]
    assert len(untouched) == 4
    for warehouse in [each for each in killed if each not in untouched] + untouched[-1:]:
        assert served(warehouse)[0] in (old[1][0], new[1][0])
        warehouse.run("publish", AUGUST)
        assert (stored(warehouse), served(warehouse)) == new


@pytest.fixture(scope="module")
def real_closing(stages, tmp_path_factory):
    return stages.copy("closed", tmp_path_factory.mktemp("closed")).ledger().closings[AUGUST]


@pytest.mark.long
def test_close(real_closing, miniature, monkeypatch):
    miniature.run("publish", AUGUST)

    def ready_made(session, connection, version, **_):
        for mart in closing_marts(marts()):
            restore(connection, real_closing, mart)
        create_table(connection, close._WARNINGS, {"message": "varchar", "wording": "varchar"})
        return []

    monkeypatch.setattr(close, "form_registry", ready_made)
    Trial(miniature, "close", AUGUST).judge_all()


def test_a_wal_left_by_a_killed_dbt_build_is_not_replayed_into_the_next_draft(warehouse_at):
    warehouse = warehouse_at("settled")
    with connect(warehouse.home.root / "draft.duckdb") as connection:
        connection.execute("pragma disable_checkpoint_on_shutdown; create table left_behind as select 1 as one")
    assert (warehouse.home.root / "draft.duckdb.wal").exists()
    warehouse.settle(SEPTEMBER)
    assert warehouse.rows("from left_behind", all_drafts(warehouse.home)[AUGUST]) == [(1,)]
    assert warehouse.rows("from duckdb_tables() where table_name = 'left_behind'", "draft.duckdb") == []
