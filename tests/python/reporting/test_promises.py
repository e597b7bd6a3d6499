"""What holds for every view: its names, its grain, its rows for one subject, and the same answers on PostgreSQL."""

from collections import Counter, defaultdict
from decimal import Decimal

import psycopg
import pytest

from support.reporting import QUERIES, empty_database, tables_read
from tengerim.core.sql import column_types, literal, scalar
from tengerim.engine.plan.plans import package_plan
from tengerim.home.folders import Home
from tools.view_reference import view_keys

OPEN_TO_ALL = ("marts.dim_", "marts.fct_imbalances", "audit.versions")
PARTIES = ("subject_id", "billed_subject_id", "provider_id", "debtor_id", "creditor_id")
POSTGRES_TYPES = {"character varying": "VARCHAR", "timestamp without time zone": "TIMESTAMP"}


def figures(connection, view):
    kinds = column_types(connection, view.name)
    return [name for name, kind in kinds.items() if kind == "BIGINT" or kind.startswith("DECIMAL")]


@pytest.fixture
def sample(views, demo_home):
    """The demo's tables, with two days of each month's hours."""
    with empty_database(views) as connection:
        connection.execute(f"attach {literal(Home(demo_home).published)} as demo (read_only)")
        for table in tables_read(views):
            days = "where day(operating_date) in (1, 13)" * ("operating_date" in column_types(connection, table))
            connection.execute(f"insert into {table} from demo.{table} {days}")
        yield connection


def test_a_name_has_one_type_and_one_meaning_and_no_number_is_a_price_or_a_float(views):
    meanings = defaultdict(set)
    with empty_database(views) as connection:
        for view, node in zip(views, package_plan().views, strict=True):
            declared = {each["name"]: str(connection.sqltype(each["data_type"])) for each in node.columns}
            assert list(column_types(connection, view.name).items()) == list(declared.items())
            for name, kind in declared.items():
                meanings[name].add((kind, view.columns[name]))
    assert [name for name, found in meanings.items() if len(found) > 1] == []
    kinds = {name: kind for name, [(kind, text)] in meanings.items() if text}
    assert kinds.keys() == meanings.keys()
    numbers = {name: kind for name, kind in kinds.items() if kind not in ("BOOLEAN", "DATE", "TIMESTAMP", "VARCHAR")}
    assert {name for name, kind in numbers.items() if kind == "INTEGER"} == {"hour_id", "hour_of_day", "version"}
    for name in numbers.keys() - {"hour_id", "hour_of_day", "version"}:
        assert numbers[name] in (("BIGINT", "DECIMAL(18,3)") if name.endswith("_kwh") else ("DECIMAL(18,2)",)), name
        assert not name.endswith(("price", "percent", "per_kwh", "total")), name


def test_each_view_keeps_its_grain_over_all_months(demo, views):
    for view in views:
        key = ", ".join(view_keys()[view.name.removeprefix("reporting.")])
        assert scalar(demo, f"select count(*) > 0 and count(*) = count(distinct ({key})) from {view.name}"), view.name


def test_a_figure_has_the_same_sums_in_every_view_and_the_parts_make_up_the_bills(demo, views):
    def sums(view, figure):
        query = f"select month, subject_id, sum({figure}) as total from {view} group by all having total != 0"
        return {(month, subject): total for month, subject, total in demo.execute(query).fetchall()}

    holders = defaultdict(list)
    for view in views:
        for figure in figures(demo, view):
            holders[figure].append(view.name)
    assert len(holders["caused_loss"]) == 3
    for figure, (first, *others) in holders.items():
        assert [other for other in others if sums(other, figure) != sums(first, figure)] == [], figure

    bills = sums("marts.fct_settlement_lines", "amount")
    assert sums("(from reporting.money where market = 'balancing')", "accrued") == bills
    assert sums("reporting.bill_changes", "accrued_change") == bills
    assert (
        sums("reporting.imbalance_costs", "own_price_amount + billed_loss + regulation_amount + other_amount") == bills
    )
    lines = "(from reporting.trades union all by name from reporting.border_flows)"
    assert sums(lines, "coalesce(trade_amount, border_amount)") == bills
    assert sums("reporting.money", "accrued") == sums("marts.fct_market_amounts", "amount")
    net = "plan_generation_kwh - plan_consumption_kwh - fact_generation_kwh + fact_consumption_kwh"
    assert sums("reporting.energy", "shortage_kwh - excess_kwh") == sums("reporting.energy", net)


@pytest.mark.parametrize("subject", ["S0008", "S0012", "S0013", "S0018", "S0030", "SB", "SO"])
def test_a_subject_that_sees_only_its_own_rows_of_the_marts_gets_its_true_rows(sample, views, subject):
    """One that shares production, a provider, a member, one that was corrected, a plant and two of the operators."""

    def is_own(relation):
        return " or ".join(f"{name} = '{subject}'" for name in PARTIES if name in column_types(sample, relation))

    def shown(where):
        return {
            view.name: set(sample.execute(f"from {view.name} where {where(view.name)}").fetchall()) for view in views
        }

    true, own = shown(lambda _: "true"), shown(lambda name: is_own(name) or "true")
    for table in tables_read(views):
        if not table.startswith(OPEN_TO_ALL):
            sample.execute(f"delete from {table} where not ({is_own(table)})")
    for name, seen in shown(lambda _: "true").items():
        assert own[name] <= seen <= true[name], name


def test_postgresql_gives_the_same_types_and_rows(sample, views, postgres_server, tmp_path):
    with psycopg.connect(postgres_server.new_database()) as postgres:
        postgres.execute("create schema marts; create schema audit; create schema reporting")
        for table in tables_read(views):
            columns = ", ".join(f'"{name}" {kind}' for name, kind in column_types(sample, table).items())
            postgres.execute(f"create table {table} ({columns})")
            sample.execute(f"copy {table} to {literal(tmp_path / 'rows.csv')} (header false)")
            with postgres.cursor().copy(f"copy {table} from stdin (format csv)") as copy:
                copy.write((tmp_path / "rows.csv").read_bytes())
        postgres.execute("analyze")
        for view in views:
            postgres.execute(f"create view {view.name} with (security_invoker) as {view.sql}")
            kinds = "select attname, format_type(atttypid, atttypmod) from pg_attribute where attrelid = %s::regclass"
            assert {
                name: POSTGRES_TYPES.get(kind, kind.upper().replace("NUMERIC", "DECIMAL"))
                for name, kind in postgres.execute(kinds, [view.name])
            } == column_types(sample, view.name), view.name

        def rows_of(connection, query):
            found = connection.execute(query.replace("2027-01-15", "9999-01-01")).fetchall()
            return Counter(tuple(Decimal(str(v)) if isinstance(v, float) else v for v in row) for row in found)

        for query in [*(f"select * from {view.name}" for view in views), *QUERIES.values()]:
            assert rows_of(postgres, query) == rows_of(sample, query) != Counter(), query
