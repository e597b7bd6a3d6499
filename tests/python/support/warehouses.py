"""Warehouses of the small market, each built once and copied for every test that starts from it."""

import shutil
import tarfile

from filelock import FileLock

from support.command import tengerim
from support.paths import CHECKOUT, shared_folder
from support.small_market import small_market, write_tables
from tengerim.core.months import Month
from tengerim.core.sql import connect
from tengerim.engine.session import Session
from tengerim.home.drafts import all_drafts
from tengerim.home.folders import Home
from tengerim.home.seals import seal
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.records import write_record
from tengerim.ledger.restoring import restore

MAY, JUNE, JULY, AUGUST, SEPTEMBER, OCTOBER = (Month(2026, number) for number in range(5, 11))
# A is 50 kWh shorter than was closed, in an hour whose price is 32.
LATE_READING = {("A", 1): 150}
LOG = "log.jsonl"

# Each stage is an earlier one and one more step.
STAGES = {
    "settled": (None, lambda warehouse: warehouse.settle(AUGUST)),
    "published": ("settled", lambda warehouse: warehouse.run("publish", AUGUST)),
    "closed": ("published", lambda warehouse: warehouse.run("close", AUGUST)),
    "second published": ("closed", lambda warehouse: (warehouse.settle(SEPTEMBER), warehouse.publish(SEPTEMBER))),
    "two closed": ("second published", lambda warehouse: warehouse.run("close", SEPTEMBER)),
    "correction settled": ("closed", lambda warehouse: warehouse.settle(AUGUST, LATE_READING)),
    "corrected": ("correction settled", lambda warehouse: warehouse.publish(AUGUST)),
    "stray published": ("corrected", lambda warehouse: (warehouse.settle(JULY), warehouse.publish(JULY))),
    "stray withdrawn": ("stray published", lambda warehouse: warehouse.run("withdraw", JULY, "--reason", "Қате ай")),
    "objection settled": ("published", lambda warehouse: warehouse.settle(AUGUST, LATE_READING)),
    "next settled": ("objection settled", lambda warehouse: warehouse.settle(SEPTEMBER)),
    "next published": ("next settled", lambda warehouse: warehouse.run("publish", SEPTEMBER)),
}


def files_in(folder):
    """Without a home's log, to which every command adds."""
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.name != LOG}


class Warehouse:
    def __init__(self, root):
        self.home = Home(root)

    def attempt(self, command, month=None, *arguments):
        return tengerim(command, *arguments, *(["--month", month] if month else []), "--home", self.home.root)

    def run(self, command, month=None, *arguments):
        done = self.attempt(command, month, *arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        return done

    def refusal(self, command, month=None, *arguments):
        """All that a command says as it exits with 1."""
        done = self.attempt(command, month, *arguments)
        assert done.returncode == 1, done.stdout + done.stderr
        assert "unexpectedly" not in done.stderr
        return done.stdout + done.stderr

    def folder(self, tables):
        folder = self.home.root.with_name("inputs")
        shutil.rmtree(folder, ignore_errors=True)
        return write_tables(tables, folder)

    def settle(self, month, imbalances=None):
        return self.run("settle", month, self.folder(small_market(month, imbalances)))

    def payments(self, *lines, header="debtor_id,creditor_id,paid_on,amount,month"):
        path = self.home.root.with_name("платежи.csv")
        path.write_text("\n".join([header, *lines]) + "\n", encoding="utf-8")
        return path

    def publish(self, month):
        return self.run("publish", month)

    def seal(self, month):
        """A draft that a test has edited then reaches the gate, as one would that a faulty model had built."""
        seal(self.home, Session(self.home).fingerprint.digest, all_drafts(self.home)[month], month)

    def rows(self, query, database="published.duckdb"):
        with connect(self.home.root / database, read_only=True) as connection:
            return connection.execute(query).fetchall()

    def change_draft(self, statement):
        with connect(self.home.root / "draft.duckdb") as connection:
            connection.execute(statement)

    def rewrite(self, month, statement, dropped=(), added=(), **manifest):
        """Store the latest version again with other contents and matching hashes, as another project would have."""
        record = self.ledger().version(month)
        with connect() as connection:
            tables = [table for table in record.tables if table not in dropped]
            for table in tables:
                restore(connection, record, table)
            connection.execute(statement)
            shutil.rmtree(record.folder)
            write_record(connection, record.folder, [*tables, *added], record.manifest | manifest, record.marts)
        self.forget_head()
        self.home.published.unlink()
        shutil.rmtree(self.home.parquet, ignore_errors=True)

    def forget_head(self):
        shutil.rmtree(self.home.ledger / "head", ignore_errors=True)
        (self.home.ledger / "head").mkdir()

    def ledger(self):
        return Ledger.read(Session(self.home))

    def states(self):
        """What `status` says of each month, with single spaces."""
        lines = [line.split() for line in self.run("status").stdout.splitlines()]
        return {words[0]: " ".join(words[1:]) for words in lines[2 : (*lines, []).index([])]}


def format_1_home(folder):
    """A home as the first release stored it, with each month's inputs beside it in `folder/inputs/<month>`.

    June is closed and then corrected, July is closed, August has two versions, September one, and October is a draft.
    """
    with tarfile.open(CHECKOUT / "tests" / "python" / "fixtures" / "format_1_home.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return Warehouse(folder / "home")


class Stages:
    def __init__(self, folder):
        self.folder = folder

    def copy(self, stage, folder):
        # The name has what trips up globs, SQL strings and Hive-style paths.
        root = folder / "қойма [1] it's month=1"
        if stage:
            shutil.copytree(self._built(stage), root)
        return Warehouse(root)

    def _built(self, stage):
        done = self.folder / stage
        with FileLock(self.folder / f"{stage}.lock"):
            if not done.exists():
                earlier, step = STAGES[stage]
                shutil.rmtree(self.folder / f"{stage} building", ignore_errors=True)
                warehouse = self.copy(earlier, self.folder / f"{stage} building")
                step(warehouse)
                warehouse.home.root.rename(done)
        return done


def shared_stages(tmp_path_factory):
    return Stages(shared_folder(tmp_path_factory) / "warehouses")
