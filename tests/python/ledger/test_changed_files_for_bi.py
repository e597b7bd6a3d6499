"""Whatever is done to the files for BI, Tengerim gives the ledger's figures, makes them again, and loses nothing."""

import os
import stat
import sys

import duckdb
import pytest

from support.command import run_module
from support.documents import sheets, text_of
from support.warehouses import AUGUST, SEPTEMBER, format_1_home

PAYABLE = "select payable::varchar from marts.fct_monthly_totals where subject_id = 'A' and month = '2026-08-01'"
EDIT = "update marts.fct_monthly_totals set payable = 1; update marts.dim_subjects set name = 'Forged'"
TOTALS = "fct_monthly_totals/2026-08.parquet"


def edit_unseen(path, statement):
    """The file keeps its time."""
    before = path.stat()
    with duckdb.connect(path) as connection:
        connection.execute(statement)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def flip_unseen(path):
    before, content = path.stat(), path.read_bytes()
    path.write_bytes(content[:20] + bytes([content[20] ^ 1]) + content[21:])
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_a_query_gives_the_ledgers_figure_and_the_edited_file_is_kept(warehouse_at):
    warehouse = warehouse_at("published")
    edit_unseen(warehouse.home.published, EDIT)
    done = warehouse.run("query", None, PAYABLE, "--format", "csv")
    assert done.stdout.split()[-1] == "5201.00"
    [kept] = warehouse.home.root.glob("set-aside/*/published.duckdb")
    assert f"is made again from the ledger, and the old file is kept as {kept}. It had been changed." in done.stderr
    assert (warehouse.rows(PAYABLE), warehouse.rows(PAYABLE, kept)) == ([("5201.00",)], [("1.00",)])
    assert warehouse.run("status").stderr == ""


def test_documents_give_the_ledgers_figures(warehouse_at, tmp_path):
    warehouse = warehouse_at("published")
    edit_unseen(warehouse.home.published, EDIT)
    warehouse.run("export", AUGUST, "--out", tmp_path / "out", "--subject", "A")
    [statement] = (tmp_path / "out").rglob("A_*.xlsx")
    text = "".join(map(text_of, sheets(statement).values()))
    assert ("Firm A" in text, "Forged" in text) == (True, False)


def test_explain_reads_the_ledger_itself_and_refuses_a_mart_that_has_rotted_there(warehouse_at):
    warehouse = warehouse_at("published")
    of_draft = warehouse.run("explain", AUGUST, "--subject", "A", "--draft").stdout
    edit_unseen(warehouse.home.published, EDIT)
    assert warehouse.run("explain", AUGUST, "--subject", "A").stdout == of_draft.replace(
        "the draft", "the published version 1"
    )
    flip_unseen(warehouse.home.ledger / "2026-08/v0001/marts/fct_monthly_totals.parquet")
    assert "fct_monthly_totals.parquet has changed" in warehouse.refusal("explain", AUGUST, "--subject", "A")


def test_a_query_gives_them_while_another_command_keeps_the_file_from_being_mended(warehouse_at):
    warehouse = warehouse_at("published")
    edit_unseen(warehouse.home.published, EDIT)
    with warehouse.home.writing():
        assert warehouse.run("query", None, PAYABLE, "--format", "csv").stdout.split()[-1] == "5201.00"
    assert list(warehouse.home.root.glob(".tengerim-*")) == []


@pytest.mark.parametrize("edit", [EDIT, "alter table marts.fct_invoices add column comment varchar"])
def test_no_edit_survives_or_stops_the_next_publish(warehouse_at, edit):
    warehouse = warehouse_at("next settled")
    written = (warehouse.home.parquet / TOTALS).read_bytes()
    edit_unseen(warehouse.home.published, edit)
    flip_unseen(warehouse.home.parquet / TOTALS)
    assert "It had been changed." in warehouse.publish(SEPTEMBER).stderr
    assert warehouse.rows(PAYABLE) == [("5201.00",)]
    assert warehouse.rows("from duckdb_columns() where column_name = 'comment' and schema_name = 'marts'") == []
    assert (warehouse.home.parquet / TOTALS).read_bytes() == written


def test_parquet_files_that_were_changed_deleted_or_added_are_put_right(warehouse_at):
    warehouse = warehouse_at("published")
    folder = warehouse.home.parquet
    changed, deleted, added = TOTALS, "fct_invoices/2026-08.parquet", "fct_invoices/2026-08 - Copy.parquet"
    written = {name: (folder / name).read_bytes() for name in (changed, deleted)}
    flip_unseen(folder / changed)
    (folder / deleted).rename(folder / added)
    said = warehouse.run("status").stderr
    assert f"changed, deleted or added: {added}, {deleted}, {changed}." in said
    assert {name: (folder / name).read_bytes() for name in written} == written
    assert not (folder / added).exists()
    [kept] = warehouse.home.root.glob("set-aside/*/parquet")
    assert sorted(kept.rglob("*.parquet")) == [kept / added, kept / changed]


def test_a_deleted_database_is_made_again_and_the_command_says_so(warehouse_at):
    warehouse = warehouse_at("published")
    warehouse.home.published.unlink()
    assert "published.duckdb was missing, and is made again" in warehouse.run("status").stderr
    assert warehouse.rows(PAYABLE) == [("5201.00",)]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")
def test_no_replaced_file_gets_a_wider_mode(warehouse_at):
    warehouse = warehouse_at("published")
    home = warehouse.home

    def paths():
        return [home.published, home.root / "draft.duckdb", home.parquet, *home.parquet.rglob("*")]

    for path in paths():
        path.chmod(0o750 if path.is_dir() else 0o640)
    warehouse.settle(SEPTEMBER)
    warehouse.publish(SEPTEMBER)
    assert {(path.is_dir(), stat.S_IMODE(path.stat().st_mode)) for path in paths()} == {(True, 0o750), (False, 0o640)}


def test_a_connection_of_this_process_that_may_write_keeps_its_lock_and_its_work(warehouse_at):
    warehouse = warehouse_at("published")
    with duckdb.connect(warehouse.home.published) as notebook:
        warehouse.run("status")
        done = run_module("tengerim", "withdraw", "--month", AUGUST, "--reason", "No", "--home", warehouse.home.root)
        assert "open for writing" in done.stderr
        notebook.execute("create table mine as select 7")
    warehouse.run("status")
    [kept] = warehouse.home.root.glob("set-aside/*/published.duckdb")
    assert (warehouse.rows("from mine", kept), warehouse.rows(PAYABLE)) == ([(7,)], [])


@pytest.mark.long
@pytest.mark.parametrize("is_edited", [False, True])
def test_an_earlier_releases_database_is_kept_only_if_it_was_edited(tmp_path, is_edited):
    warehouse = format_1_home(tmp_path)
    if is_edited:
        edit_unseen(warehouse.home.published, "delete from marts.fct_settlement_lines where hour = 1")
    assert warehouse.attempt("verify", SEPTEMBER).returncode == is_edited
    assert (warehouse.home.root / "set-aside").exists() == is_edited


@pytest.mark.skipif(sys.platform == "win32", reason="links need rights there")
def test_a_link_in_place_of_the_folder_is_refused_since_its_target_would_go_stale(warehouse_at, tmp_path):
    warehouse = warehouse_at("published")
    warehouse.home.parquet.symlink_to(warehouse.home.parquet.rename(tmp_path / "share"))
    assert "parquet is a link" in warehouse.refusal("withdraw", AUGUST, "--reason", "No")
    assert not warehouse.ledger().withdrawals
