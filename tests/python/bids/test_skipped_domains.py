"""Plain dbt builds every domain, so one without inputs has to come to nothing by its data alone."""

import pytest

from support.small_month import write_small_month
from tengerim.core.domains import OPTIONAL_DOMAINS, domains_to_settle
from tengerim.project import declared_sources
from tools.domain_inputs import MACRO, macro_text

OPTIONAL = {domain.name for domain in OPTIONAL_DOMAINS}
OWN_TABLES = [table["name"] for domain, table in declared_sources("_sources.yml") if domain in OPTIONAL]


def test_the_macro_of_each_domains_inputs_is_up_to_date():
    assert MACRO.read_text(encoding="utf-8") == macro_text(), "Run `python -m tools.domain_inputs`."


def test_the_models_and_the_commands_agree_on_what_each_table_starts(sandbox):
    sandbox.load(None, "2026-09")
    for table in ["bids", *OWN_TABLES]:
        sandbox.execute(f"insert into raw.{table} (source_row) values (2)")
        [flags] = sandbox.build(names=sandbox.project.upstream(["bids"]) & {"stg_run", "stg_domains"}).rows(
            "select has_bids as bids, has_single_buyer as single_buyer, has_capacity as capacity "
            "from staging.stg_domains"
        )
        assert {name for name in flags if flags[name]} == flags.keys() & domains_to_settle([table]), table
        sandbox.execute(f"delete from raw.{table}")


@pytest.mark.parametrize("also_emptied", [[], ["renewable_contracts"]])
@pytest.mark.long
def test_a_domain_without_inputs_has_no_rows_refusals_or_warnings(sandbox, tmp_path, also_emptied):
    sandbox.load(write_small_month(tmp_path), "2026-09")
    for table in [*OWN_TABLES, *also_emptied]:
        sandbox.execute(f"delete from raw.{table}")
    sandbox.build()
    skipped = OPTIONAL if also_emptied else OPTIONAL - {"renewables"}
    results = [
        f"{node.schema}.{node.name}"
        for node in sandbox.project.nodes
        if node.domain in skipped
        and node.kind == "model"
        and (node.schema in ("marts", "refusals") or node.name.endswith("__warnings"))
    ]
    assert len(results) > 30
    assert [name for name in results if sandbox.scalar(f"select count(*) from {name}")] == []
    assert sandbox.scalar("select count(*) from marts.fct_renewable_lines") == (0 if also_emptied else 1)


def test_the_month_so_far_leaves_out_what_needs_the_whole_month_and_says_so(build):
    """These rows of the single buyer and the capacity market would be refused in a whole month. Bid p is late."""
    draft = build("""
        create or replace table raw.run as select month, month + 9 as through from raw.run;
        update raw.bids set submitted_at = '2026-09-01 09:30' where bid_id = 'p';
        insert into raw.wholesale_sales (subject_id, buyer_class, date, hour) values ('C', 'miner', '2026-09-01', 1);
        insert into raw.capacity_contracts (seller_id, buyer_id, volume_mw) values ('C', 'P', 1);
    """)
    models = {node.name for node in draft.project.nodes if node.domain in ("single_buyer", "capacity")}
    draft.build(names=draft.project.upstream(["single_buyer", "capacity"]) - draft.project.upstream(["bids"]))
    for domain in ("single_buyer", "capacity"):
        [warning] = draft.rows(f"from intermediate.int_{domain}__warnings")
        assert (warning["code"], "the whole month" in warning["message"]) == (f"{domain}_not_settled", True)
    results = [
        f"{node.schema}.{node.name}"
        for node in draft.project.nodes
        if node.name in models and node.kind == "model" and node.schema in ("marts", "refusals")
    ]
    assert [name for name in results if draft.scalar(f"select count(*) from {name}")] == []
    assert draft.scalar("select count(*) from marts.fct_ranked_bids") == 2
    assert draft.rows("select code from intermediate.int_bids__warnings") == [{"code": "bid_late"}]
