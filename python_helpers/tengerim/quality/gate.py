"""Decides whether a draft may be published."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from tengerim.console import step
from tengerim.domains import domain_modules
from tengerim.engine.building import build
from tengerim.engine.failures import offending_rows
from tengerim.engine.nodes import NodeResult
from tengerim.engine.plans import plan_for
from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.quality.checks import Category, Check, Result, Status
from tengerim.sql import Connection, scalar, table_names


def pass_gate(home: Home, connection: Connection, domains: Collection[str], accept_drift: str | None) -> list[Result]:
    """Every check's result, or an error with the offending rows of those that block."""
    tests = [node for node in plan_for(home, domains) if node.kind == "test"]
    with step("Running the data tests"):
        results = data_test_results(connection, build(connection, tests))
    with step("Checking completeness, ranges and drift"):
        results += run_suite(connection, suite(domains))
    if accept_drift:
        results = [
            replace(result, status=Status.ACCEPTED, accepted_because=accept_drift)
            if result.category is Category.DRIFT and result.status is Status.FAILED
            else result
            for result in results
        ]
    if failed := [result for result in results if result.status is Status.FAILED]:
        lines = ["The draft did not pass the quality gate, and nothing was published.", *map(str, failed)]
        if any(result.category is Category.DRIFT for result in failed):
            lines.append('If the drift is real, publish with --accept-drift "the reason". It is kept with the version.')
        raise TengerimError("\n".join(lines))
    return results


def suite(domains: Collection[str]) -> list[Check]:
    modules = [module for module in domain_modules("tengerim.quality") if module.__name__.split(".")[-1] in domains]
    return [check for module in modules for check in module.CHECKS]


def run_suite(connection: Connection, checks: Sequence[Check]) -> Iterator[Result]:
    from tengerim.quality.expectations import run_checks

    has_previous = bool(table_names(connection, "previous"))
    skipped = [check for check in checks if check.category is Category.DRIFT and not has_previous]
    yield from run_checks(connection, [check for check in checks if check not in skipped])
    for check in skipped:
        yield Result(check.name, check.category, check.description, check.blocks, Status.SKIPPED)


def data_test_results(connection: Connection, runs: Sequence[NodeResult]) -> list[Result]:
    return [_data_test_result(connection, run) for run in runs if run.node.kind == "test"]


def _data_test_result(connection: Connection, run: NodeResult) -> Result:
    node = run.node
    passed = Result(node.name, Category.DBT_TEST, node.description, True, Status.PASSED)
    if run.status == "pass":
        return passed
    if run.status != "fail":
        return replace(passed, status=Status.FAILED, offending_rows=[{run.status: run.message}])
    return replace(
        passed,
        status=Status.FAILED,
        offending_count=scalar(connection, f"select count(*) from ({node.sql}\n)"),
        offending_rows=offending_rows(connection, node),
    )
