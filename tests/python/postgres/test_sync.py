"""`sync`, with the small market and a real server."""

import shutil
import subprocess
import sys
import threading
from collections import Counter
from contextlib import contextmanager

import duckdb
import psycopg
import pytest

from support.command import tengerim
from support.postgres import execute, relations
from support.warehouses import AUGUST, JULY, Warehouse, format_1_home
from tengerim.core.sql import connect
from tools.postgres_server import PASSWORD

pytestmark = pytest.mark.long

# Tables that a sync loads early, and late.
STATE = """
    select
        (select sum(imbalance_kwh) from marts.fct_imbalances), (select sum(amount) from marts.fct_settlement_lines),
        (select count(*) from audit.input_files), (select count(*) from audit.versions)
"""
WAITING = "select pid from pg_stat_activity where application_name = 'tengerim' and wait_event_type = 'Lock'"


def sync(warehouse, url, *options):
    return warehouse.run("sync", None, url, *options)


def assert_same(warehouse, url):
    names = [name for name in relations(url) if name.startswith(("marts.", "audit.", "reporting."))]
    assert len(names) > 90
    with connect(warehouse.home.published, read_only=True) as published, psycopg.connect(url) as synced:
        for name in names:
            ours, theirs = (Counter(each.execute(f"select * from {name}").fetchall()) for each in (published, synced))
            assert ours == theirs, name


@contextmanager
def sync_held_at_its_end(warehouse, url):
    """A real process, which has replaced the marts' rows and waits for a table that this holds."""
    command = [sys.executable, "-m", "tengerim", "sync", url, "--home", warehouse.home.root]
    with psycopg.connect(url) as holder:
        holder.execute("lock table tengerim.synced in share mode")
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
            while not execute(url, WAITING):
                assert process.poll() is None, process.stderr.read()
            try:
                yield process, holder
            finally:
                holder.rollback()


@contextmanager
def reading(url):
    """Gives the set of the states that a reader sees in a loop."""
    seen, stop = set(), threading.Event()

    def read():
        with psycopg.connect(url, autocommit=True) as connection:
            while not stop.wait(0.01):
                seen.add(connection.execute(STATE).fetchone())
            seen.add(connection.execute(STATE).fetchone())

    reader = threading.Thread(target=read)
    reader.start()
    try:
        yield seen
    finally:
        stop.set()
        reader.join()


@pytest.fixture
def later(stages, tmp_path):
    return lambda stage, name=None: stages.copy(stage, tmp_path / (name or stage))


def test_it_follows_corrections_and_withdrawals_and_loads_only_what_changed(later, url):
    sync(later("closed"), url)
    sync(corrected := later("corrected"), url)
    assert_same(corrected, url)
    august = f"select distinct xmin::text from marts.fct_imbalances where month = '{AUGUST.first_day}'"
    written_by = execute(url, august)
    assert "2026-07" in sync(later("stray published"), url).stdout
    sync(withdrawn := later("stray withdrawn"), url)
    assert_same(withdrawn, url)
    assert execute(url, "select distinct month from marts.fct_imbalances") == [(AUGUST.first_day,)]
    assert execute(url, august) == written_by
    assert "up to date" in sync(withdrawn, url).stdout
    assert "2026-07/withdrawal-v0001" in later("stray published", "backup").refusal("sync", None, url)

    withdrawn.settle(JULY)
    withdrawn.publish(JULY)
    withdrawn.run("withdraw", JULY, "--reason", "Again")
    sync(withdrawn, url)
    assert execute(url, "select count(withdrawn_at) from audit.versions") == [(2,)]


def test_tables_have_exact_types_keys_and_comments(later, url):
    sync(later("closed"), url)
    described = """
        select format_type(atttypid, atttypmod), col_description(attrelid, attnum), pg_get_constraintdef(keys.oid)
        from pg_attribute inner join pg_constraint as keys on conrelid = attrelid
        where attrelid = 'marts.fct_invoices'::regclass and attname = 'vat'
    """
    assert execute(url, described) == [("numeric(18,2)", "VAT in tenge.", "PRIMARY KEY (month, subject_id, issued_by)")]


def test_a_new_column_is_added_and_filled_and_the_users_own_things_stay(later, url):
    sync(warehouse := later("closed"), url)
    execute(
        url,
        """
        alter table marts.fct_centre_months drop recovered_amount cascade;
        update tengerim.synced set sha256 = 'of an earlier release' where part = 'shape marts.fct_centre_months';
        create table marts.mine as select 7 as figure;
        create view public.my_income as select income from marts.fct_centre_months;
        insert into access.subject_roles values ('somebody', 'A')
        """,
    )
    sync(warehouse, url)
    assert execute(url, "select recovered_amount from marts.fct_centre_months") == [(0,)]
    kept = "select figure, role, income is not null from marts.mine, access.subject_roles, my_income"
    assert execute(url, kept) == [(7, "somebody", True)]


def test_its_own_views_give_way_to_an_upgrade_and_a_users_view_is_named(later, url):
    sync(warehouse := later("closed"), url)
    execute(
        url,
        """
        drop view reporting.pool_shares;
        create view reporting.pool_shares as select 1 as earlier_column;
        update tengerim.synced set sha256 = 'of an earlier release' where part = 'view reporting.pool_shares';
        create view public.mine as select * from reporting.pool_shares
        """,
    )
    assert "view mine depends on" in warehouse.refusal("sync", None, url)
    execute(url, "drop view mine")
    sync(warehouse, url)
    assert_same(warehouse, url)


def test_a_user_who_may_not_create_roles_can_sync_once_they_exist(later, postgres_server, url):
    name = url.rpartition("/")[2]
    execute(url, f"create role {name} login password 'x'; alter database {name} owner to {name}")
    sync(later("closed", "first"), postgres_server.new_database())
    sync(later("closed"), postgres_server.url(name, name, "x"))
    assert execute(url, "select has_table_privilege('tengerim_staff', 'marts.fct_invoices', 'select')") == [(True,)]


@pytest.mark.parametrize(
    "edit", ["update marts.fct_monthly_totals set payable = payable + 1", "drop table marts.fct_imbalances"]
)
def test_nothing_of_an_edited_database_is_kept(later, url, edit):
    edited = later("closed", "edited")
    with duckdb.connect(edited.home.published) as published:
        published.execute(edit)
    sync(edited, url)
    assert_same(later("closed"), url)


def test_a_table_of_the_same_name_is_not_touched(later, url):
    execute(url, "create schema marts; create table marts.fct_invoices as select 7 as mine")
    assert "marts.fct_invoices, which Tengerim did not make" in later("closed").refusal("sync", None, url)
    assert relations(url) == {"marts.fct_invoices": ["mine"]}


def test_an_earlier_backup_replaces_the_data_only_when_told_to(later, url):
    sync(later("stray published"), url)
    before, backup = execute(url, STATE), later("closed")
    assert "--afresh" in backup.refusal("sync", None, url)
    assert execute(url, STATE) == before
    sync(backup, url, "--afresh")
    assert_same(backup, url)


def test_a_reader_sees_only_whole_states_also_when_a_sync_is_killed_or_cut_off(later, url):
    sync(later("closed"), url)
    [old], warehouse = execute(url, STATE), later("stray published")
    with reading(url) as seen:
        with sync_held_at_its_end(warehouse, url) as (process, _):
            process.kill()
        while execute(url, "select 1 from pg_stat_activity where application_name = 'tengerim'"):
            pass
        with sync_held_at_its_end(warehouse, url) as (process, _):
            execute(url, f"select pg_terminate_backend(pid) from ({WAITING}) as waiting")
            said = process.communicate()[1].splitlines()[-1]
        assert (process.returncode, said.startswith("PostgreSQL at 127.0.0.1")) == (1, True)
        assert seen == {old}
        with psycopg.connect(url) as patient:
            patient.execute("set transaction isolation level repeatable read")
            patient.execute("select 1")
            sync(warehouse, url)
            assert patient.execute(STATE).fetchone() == old
    assert seen == {old, *warehouse.rows(STATE)}
    assert len(seen) == 2


@pytest.mark.parametrize("password", ["wr0ngpass", "wr0ng@pass", "wr0ng/pass", "wr0ng%zzpass", "wr0ng?pass"])
def test_a_wrong_password_gives_one_line_that_does_not_hold_it(later, url, password):
    warehouse = later("published")
    said = warehouse.refusal("sync", None, url.replace(PASSWORD, password))
    assert len(said.splitlines()) == 1
    assert "password" in said
    assert "wr0ng" not in said
    assert not any(b"wr0ng" in path.read_bytes() for path in warehouse.home.root.iterdir() if path.is_file())
    assert relations(url) == {}


def test_a_password_after_a_mistyped_separator_is_not_repeated(later, url):
    warehouse = later("published")
    assert "wr0ng" not in warehouse.refusal("sync", None, f"{url}&password=wr0ng") + warehouse.home.log.read_text(
        "utf-8"
    )


def test_an_empty_home_changes_nothing(url, tmp_path):
    done = tengerim("sync", url, "--home", tmp_path)
    assert (done.returncode, "Nothing is published" in done.stderr, relations(url)) == (1, True, {})


def test_a_home_of_the_first_release_syncs_from_its_ledger_alone(url, tmp_path):
    stored = format_1_home(tmp_path)
    restored = Warehouse(shutil.copytree(stored.home.ledger, tmp_path / "restored" / "ledger").parent)
    sync(restored, url)
    assert_same(restored, url)
