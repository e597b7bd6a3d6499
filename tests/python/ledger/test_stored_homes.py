"""Homes as earlier releases stored them open, verify and go on. The makers in `fixtures` say what each holds.

The figures are model-computed: they are what release 03b3425 gives.
"""

import csv
import hashlib
import json
import shutil
import tarfile
from dataclasses import dataclass

import duckdb
import pytest

from support.command import tengerim
from support.paths import CHECKOUT
from tengerim import open as open_warehouse

NET = "select sum(payable - receivable) from fct_monthly_totals where subject_id in ('CITY', 'factory')"
MARKETS = {
    "bids": "select sum(volume_kwh) from fct_ranked_bids",
    "renewables": "select sum(amount) from fct_renewable_lines",
    "single buyer": "select sum(base_price) from fct_single_buyer_hours",
    "capacity": "select sum(amount) from fct_capacity_consumers",
    "registries": "select sum(amount) from fct_offset_registry",
    "payments": "select sum(paid) from fct_unpaid_debts",
    "corrections": "select sum(amount) from fct_corrections where subject_id = 'CITY'",
    "changed rules": "select sum(value) from dim_rule_parameters where is_changed",
}


@dataclass(frozen=True)
class Stored:
    archive: str
    folder: str
    # By month: its state, its latest version and the version that it was closed on.
    months: dict
    # What the city, or the participant's factory, pays in each version that is served.
    nets: dict
    # Those of MARKETS that are not empty.
    markets: dict
    # The same figure in each draft. The current one is the last.
    drafts: dict
    withdrawn: tuple = ()

    @property
    def latest_nets(self):
        return {month: net for (month, _), net in self.nets.items()}


HOMES = {
    "format 1": Stored(
        "format_1_home.tar.xz",
        "",
        months={
            "2026-06": ("closed", 2, 1),
            "2026-07": ("closed", 1, 1),
            "2026-08": ("published", 2, None),
            "2026-09": ("published", 1, None),
            "2026-10": ("draft", None, None),
        },
        nets={
            ("2026-06", 1): "4348.00",
            ("2026-06", 2): "6522.00",
            ("2026-07", 1): "4348.00",
            ("2026-08", 1): "4348.00",
            ("2026-08", 2): "5000.40",
            ("2026-09", 1): "4348.00",
        },
        markets={
            "renewables": "56160.00",
            "single buyer": "60785.28",
            "capacity": "25600000.00",
            "registries": "42175.60",
            "payments": "0.00",
            "corrections": "2174.00",
        },
        drafts={"2026-10": "4348.00"},
    ),
    "format 2": Stored(
        "format_2_home.tar.xz",
        "",
        months={
            "2026-05": ("withdrawn", None, None),
            "2026-06": ("closed", 2, 1),
            "2026-07": ("closed", 1, 1),
            "2026-08": ("published", 2, None),
            "2026-09": ("draft", None, None),
            "2026-10": ("draft", None, None),
        },
        nets={
            ("2026-06", 1): "4348.00",
            ("2026-06", 2): "6522.00",
            ("2026-07", 1): "4217.00",
            ("2026-08", 1): "4217.00",
            ("2026-08", 2): "4850.40",
        },
        markets={
            "bids": "3000",
            "renewables": "42120.00",
            "single buyer": "45330.24",
            "capacity": "19200000.00",
            "registries": "41573.00",
            "payments": "100.00",
            "corrections": "2174.00",
            "changed rules": "0.0200",
        },
        drafts={"2026-09": "5146.70", "2026-10": "5432.00"},
        withdrawn=(("2026-05", 1),),
    ),
    "format 2, own months": Stored(
        "format_2_home.tar.xz",
        "own",
        months={"2026-08": ("published", 1, None), "2026-09": ("draft", None, None)},
        nets={("2026-08", 1): "6696000.00"},
        markets={},
        drafts={"2026-09": "6480000.00"},
    ),
}


class Unpacked:
    def __init__(self, stored, folder):
        with tarfile.open(CHECKOUT / "tests" / "python" / "fixtures" / stored.archive) as archive:
            archive.extractall(folder, filter="data")
        self.stored = stored
        self.root, self.inputs = folder / stored.folder / "home", folder / stored.folder / "inputs"

    def run(self, *arguments):
        done = tengerim(*arguments, "--home", self.root)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def rows(self, query, *options):
        return list(csv.reader(self.run("query", query, "--format", "csv", *options).splitlines()))[1:]

    def figure(self, query, *options):
        [[figure]] = self.rows(query, *options)
        return figure

    def net(self, month):
        return self.figure(f"{NET} and month = '{month}-01'")

    def markets(self):
        return {name: figure for name, query in MARKETS.items() if (figure := self.figure(query))}

    def months(self):
        status = json.loads(self.run("status", "--format", "json"))
        return {each["month"]: (each["state"], each["latest_version"], each["closed_version"]) for each in status}

    def publish(self, month):
        """The stored markets' one producer has a capacity contract and does not bid."""
        doubts = ["no_bid_obligation", "k2_without_bids"] if "capacity" in self.stored.markets else []
        self.run("publish", "--month", month, *(f"--accept={code}=As it was stored" for code in doubts))

    def settle_and_publish(self, month):
        self.run("settle", self.inputs / month, "--month", month)
        self.publish(month)

    def ledger_files(self):
        files = (path for path in (self.root / "ledger").rglob("*") if path.is_file())
        return {(path.relative_to(self.root), hashlib.sha256(path.read_bytes()).hexdigest()) for path in files}


@pytest.fixture
def home(request, tmp_path):
    """Whatever a test does with it, every stored file of the ledger has to stay as it was."""
    unpacked = Unpacked(HOMES[request.param], tmp_path)
    before = unpacked.ledger_files()
    assert before
    yield unpacked
    assert before - unpacked.ledger_files() == set()
    # Each is some hundred megabytes unpacked.
    shutil.rmtree(tmp_path)


def homes(*names):
    return pytest.mark.parametrize("home", names or HOMES, indirect=True)


def write_november(inputs):
    """Format 1's archive ends with October's inputs."""
    (inputs / "2026-11").mkdir()
    for path in (inputs / "2026-10").iterdir():
        lines = [line for line in path.read_text(encoding="utf-8").splitlines(True) if "2026-10-31" not in line]
        (inputs / "2026-11" / path.name).write_text("".join(lines).replace("2026-10", "2026-11"), encoding="utf-8")


@homes()
def test_it_opens_with_its_stored_figures(home):
    stored = home.stored
    assert home.months() == stored.months
    nets = home.rows("select month, version, net from fct_version_totals where subject_id in ('CITY', 'factory')")
    assert sorted(((day[:7], int(version)), net) for day, version, net in nets) == sorted(stored.nets.items())
    assert home.markets() == stored.markets
    assert home.figure(NET, "--draft") == [*stored.drafts.values()][-1]
    with duckdb.connect(config={"disabled_optimizers": "statistics_propagation"}) as connection:
        connection.execute(f"attach '{home.root / 'published.duckdb'}' as tengerim (read_only); use tengerim.marts")
        files = f"'{home.root / 'parquet' / 'fct_monthly_totals'}/*.parquet'"
        for mart in ("fct_monthly_totals", files):
            query = f"select strftime(month, '%Y-%m'), sum(payable - receivable)::varchar from {mart}"
            served = connection.execute(f"{query} where subject_id in ('CITY', 'factory') group by 1").fetchall()
            assert dict(served) == stored.latest_nets, mart


@pytest.mark.long
@homes()
def test_its_ledger_alone_restores_it(home, tmp_path):
    stored = home.stored
    home.root = shutil.copytree(home.root / "ledger", tmp_path / "restored" / "ledger").parent
    assert home.months() == {month: state for month, state in stored.months.items() if month not in stored.drafts}
    assert home.markets() == stored.markets
    assert {month: home.net(month) for month in stored.latest_nets} == stored.latest_nets


@pytest.mark.long
@homes()
def test_every_version_verifies(home):
    versions = sorted((path.parent.name, int(path.name[1:])) for path in home.root.glob("ledger/*/v[0-9]*"))
    assert versions == sorted([*home.stored.nets, *home.stored.withdrawn])
    for month, version in versions:
        assert f"Version {version} of {month}" in home.run("verify", "--month", month, "--version", version)


@pytest.mark.long
@pytest.mark.parametrize(
    ("home", "month"),
    [("format 2", "2026-09"), ("format 2", "2026-10"), ("format 2, own months", "2026-09")],
    indirect=["home"],
)
def test_a_stored_draft_is_published_through_the_gate(home, month):
    home.publish(month)
    assert home.net(month) == home.stored.drafts[month]
    assert int(home.figure(f"select count(*) from audit.checks where month = '{month}-01' and status = 'passed'")) > 20
    home.run("verify", "--month", month)


@pytest.mark.long
@homes("format 1")
def test_a_stored_draft_with_a_since_corrected_tariff_has_to_be_settled_again(home):
    refused = tengerim("publish", "--month", "2026-10", "--home", home.root)
    assert refused.returncode == 1
    assert "fct_actual_tariffs" in refused.stderr
    assert "Settle it again" in refused.stderr
    assert home.months() == home.stored.months
    home.settle_and_publish("2026-10")
    assert home.net("2026-10") == home.stored.drafts["2026-10"]
    base_price = "select price::decimal(6, 2) from fct_actual_tariffs where operating_date = '2026-10-01' and hour = 1"
    assert home.figure(f"{base_price} and tariff = 'base'") == "20.53"


@pytest.mark.long
@pytest.mark.parametrize(
    ("home", "net", "registry"),
    [("format 1", "4348.00", "20000.80"), ("format 2", "5969.60", "19401.20")],
    indirect=["home"],
)
def test_a_market_goes_on_to_the_next_month(home, net, registry):
    if not (home.inputs / "2026-11").exists():
        write_november(home.inputs)
    for month in (*home.stored.drafts, "2026-11"):
        home.settle_and_publish(month)
    for month in ("2026-08", "2026-09", "2026-10", "2026-11"):
        home.run("close", "--month", month)
    assert home.months()["2026-11"] == ("closed", 1, 1)
    formed = home.figure("select sum(amount) from fct_offset_registry where month = '2026-11-01'")
    assert (home.net("2026-11"), formed) == (net, registry)
    assert home.net("2026-06") == home.stored.nets["2026-06", 2]
    home.run("verify", "--month", "2026-11")


@pytest.mark.long
@homes("format 2, own months")
def test_a_participant_goes_on_to_the_next_month(home):
    home.run("publish", "--month", "2026-09")
    home.settle_and_publish("2026-10")
    assert home.months()["2026-10"] == ("published", 1, None)
    # October is as long as August, and all their hours are alike.
    assert home.net("2026-10") == home.stored.nets["2026-08", 1]


@pytest.mark.long
@pytest.mark.parametrize(("home", "after"), [("format 1", "5 000.40"), ("format 2", "4 850.40")], indirect=["home"])
def test_versions_from_before_the_mart_of_amounts_are_compared_and_bridged(home, after):
    moved = tengerim("diff", "--month", "2026-08", "--from", "1", "--to", "2", "--home", home.root).stdout
    assert after in moved
    assert home.rows("select distinct month, unexplained from fct_registry_bridge order by 1") == [
        ["2026-06-01", "0.00"],
        ["2026-07-01", "0.00"],
    ]
    amount = "select amount from fct_market_amounts where market = 'balancing' and subject_id = 'CITY'"
    assert home.figure(amount, "--draft") == [*home.stored.drafts.values()][-1]


@pytest.mark.long
@homes("format 1", "format 2")
def test_it_takes_payments_and_objections_and_gives_any_versions_documents(home, tmp_path):
    warehouse = open_warehouse(home.root)
    debt = next(each for each in warehouse.debts().debts if each["unpaid"] > 1)
    pair = f"{debt['debtor_id']},{debt['creditor_id']}"
    (tmp_path / "paid.csv").write_text(f"debtor_id,creditor_id,paid_on,amount\n{pair},2026-12-01,1\n", encoding="utf-8")
    [(before,)] = warehouse.query("select sum(unpaid) from reporting.debts").fetchall()
    warehouse.pay(tmp_path / "paid.csv")
    assert warehouse.query("select sum(unpaid) from reporting.debts").fetchall() == [(before - 1,)]
    first = min(home.stored.months.keys() - dict(home.stored.withdrawn).keys())
    warehouse.objection(first, "CITY", "Wrong")
    assert warehouse.reject(first, "CITY", "No").objections[0]["state"] == "rejected"
    assert "registry" in [each.step for each in warehouse.calendar(first).deadlines if each.state.startswith("done")]
    written = warehouse.export(first, tmp_path / "documents", version=1).files.written
    assert {"statements", "delivery_notes"} <= {name.partition("/")[0] for name in written}
    assert warehouse.verify(first).passed
