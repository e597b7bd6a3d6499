import pytest

from support.documents import closed_month


@pytest.fixture(scope="session")
def closed(compiled_project, tmp_path_factory):
    return closed_month(compiled_project, tmp_path_factory)
