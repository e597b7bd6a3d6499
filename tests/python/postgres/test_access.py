"""What each kind of login finds in the demo's synced database."""

import psycopg
import pytest

from support import compiled
from support.command import tengerim
from support.postgres import execute, relations
from tengerim.core.errors import TengerimError
from tengerim.core.sql import connect
from tengerim.engine.plan.marts import Mart
from tengerim.serving.access import seen_by, visible_rows

# §118's subjects, objects, providers, prices and imbalances; the published tariffs; and what names nobody.
OPEN = {
    *("dim_subjects", "dim_current_subjects", "dim_current_objects", "fct_pool_members", "fct_imbalances"),
    *("fct_hourly_prices", "fct_market_hours", "fct_bid_price_limits", "fct_anonymous_bid_lists"),
    *("fct_actual_tariffs", "fct_forecast_tariffs", "fct_published_tariffs", "fct_deadlines"),
    *("dim_months", "dim_rule_parameters", "dim_codes", "dim_current_zones", "dim_hours", "dim_regions", "versions"),
}
OPEN_VIEWS = {"reporting.energy", "reporting.months"}
PARTIES = {"subject_id", "billed_subject_id", "provider_id", "debtor_id", "creditor_id", "party_id"}


@pytest.fixture(scope="module")
def url(postgres_server, demo_home):
    url = postgres_server.new_database()
    done = tengerim("sync", url, "--home", demo_home)
    assert done.returncode == 0, done.stderr
    return url


@pytest.fixture(scope="module")
def parties(url):
    pool = "select provider_id, subject_id from marts.fct_pool_shares where provider_id != subject_id order by 1, 2"
    provider, member = execute(url, pool)[0]
    return {"provider": provider, "member": member, "subject": "S0010"}


@pytest.fixture(scope="module")
def log_in(postgres_server, url):
    def log_in(name, group, subject_id=None):
        execute(url, f"drop role if exists {name}; create role {name} login password 'x' in role {group}")
        execute(
            url,
            "insert into access.subject_roles select %s, %s where %s on conflict do nothing",
            [name, subject_id, bool(subject_id)],
        )
        return postgres_server.url(url.rpartition("/")[2], name, "x")

    return log_in


@pytest.mark.parametrize("kind", ["subject", "member", "provider"])
def test_a_party_finds_all_its_own_and_nothing_of_anyone_elses(url, log_in, parties, kind):
    own, hidden = parties[kind], 0
    with psycopg.connect(log_in(kind, "tengerim_subject", own)) as party, psycopg.connect(url) as owner:
        for name, columns in relations(url).items():
            if name == "tengerim.synced" or name.partition(".")[2] in OPEN or name in OPEN_VIEWS:
                continue
            is_own = " or ".join(f"{column} = '{own}'" for column in PARTIES.intersection(columns)) or "false"
            others = f"select count(*) from {name} where ({is_own}) is not true"
            assert party.execute(others).fetchone() == (0,), name
            hidden += owner.execute(others).fetchone()[0] > 0
            if name.startswith("reporting.") and "subject_id" in columns:
                its = f"select * from {name} as found where subject_id = '{own}' order by found"
                assert party.execute(its).fetchall() == owner.execute(its).fetchall(), name
        bill = f"select sum(amount) from marts.fct_market_amounts where subject_id = '{own}'"
        assert party.execute(bill).fetchone() == owner.execute(bill).fetchone() != (None,)
    assert hidden > 60


def test_what_is_open_to_all_holds_no_amount(url):
    columns = relations(url)
    opened = [
        column for name in columns if name.partition(".")[2] in OPEN or name in OPEN_VIEWS for column in columns[name]
    ]
    assert [
        column for column in opened if any(word in column for word in ("amount", "surplus", "payable", "loss"))
    ] == []


def test_a_provider_sees_its_members_shares_and_a_member_only_its_own(log_in, parties):
    shares = "select distinct subject_id from marts.fct_pool_shares"
    seen = {
        kind: {id_ for (id_,) in execute(log_in(kind, "tengerim_subject", own), shares)}
        for kind, own in parties.items()
    }
    assert seen["provider"] >= {parties["provider"], parties["member"]}
    assert seen["member"] == {parties["member"]}


def test_staff_see_everything_and_nobody_writes(url, log_in):
    staff, subject = log_in("officer", "tengerim_staff"), log_in("stranger", "tengerim_subject")
    counts = "select (select count(*) from marts.fct_centre_months), (select count(*) from marts.fct_invoices)"
    assert execute(staff, counts) == execute(url, counts) != [(0, 0)] == execute(subject, counts)
    for login in (staff, subject):
        for statement in (
            "delete from marts.fct_invoices",
            "insert into access.subject_roles values ('stranger', 'SB')",
        ):
            with pytest.raises(psycopg.errors.InsufficientPrivilege):
                execute(login, statement)


def test_a_subjects_page_reads_through_the_same_declaration(demo_home, log_in):
    subject = log_in("subject", "tengerim_subject", "S0010")
    with (
        connect(demo_home / "published.duckdb", read_only=True) as whole,
        seen_by(whole, compiled.marts(), "S0010") as seen,
        psycopg.connect(subject) as party,
    ):
        for name in compiled.marts():
            count = f"select count(*) from {name}"
            assert seen.execute(count).fetchone() == party.execute(count).fetchone(), name


def test_every_mart_declares_who_sees_it_and_the_default_is_staff():
    marts = compiled.marts()
    assert [name for name, mart in marts.items() if "visible_to" not in mart.node.meta] == []
    assert visible_rows(Mart({"subject_id": "varchar"}), "'A'") == "false"
    with pytest.raises(TengerimError, match="visible_to of fct_invoices"):
        visible_rows(Mart({"month": "date"}, marts["marts.fct_invoices"].node), "'A'")
