"""Runs checks through Great Expectations, which takes seconds to import and so is imported by nothing else."""

import os
import warnings
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

import pandas

from tengerim.quality._judging import results
from tengerim.quality.checks import Check, Result

if TYPE_CHECKING:
    from tengerim.sql import Connection

# Without this it reports usage over the network and keeps an id in the user's folder.
os.environ["GX_ANALYTICS_ENABLED"] = "false"
with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import great_expectations as gx
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
        ProgressBarsConfig,
    )


def run_checks(connection: "Connection", checks: Iterable[Check]) -> Iterator[Result]:
    return results(connection, checks, _offending_positions)


@cache
def _frames() -> Any:
    return _context().data_sources.add_pandas("draft").add_dataframe_asset("rows").add_batch_definition("all")


def _context() -> Any:
    """In memory, whatever GX_CLOUD_* variables or project folders the user has."""
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    return gx.get_context(project_config=config, mode="ephemeral", cloud_mode=False)


def _offending_positions(check: Check, values: list[object]) -> list[int]:
    expectation = getattr(gx.expectations, check.expect.kind)(
        column=check.expect.column, catch_exceptions=False, **check.expect.arguments
    )
    batch = _frames().get_batch({"dataframe": pandas.DataFrame({check.expect.column: values})})
    outcome = batch.validate(expectation, result_format="COMPLETE")
    positions: list[int] = outcome.result.get("unexpected_index_list") or []
    if not outcome.success and not positions:
        raise RuntimeError(f"check {check.name} could not be run: {outcome.exception_info}")
    return positions
