import pytest

from support.warehouses import shared_stages


@pytest.fixture(scope="session")
def stages(tmp_path_factory, compiled_project):
    return shared_stages(tmp_path_factory, compiled_project)


@pytest.fixture
def warehouse_at(stages, tmp_path, fast_dbt):
    """Gives a copy of the small market's warehouse at one of `support.warehouses.STAGES`."""
    return lambda stage: stages.copy(stage, tmp_path)
