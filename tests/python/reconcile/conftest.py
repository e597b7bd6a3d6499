import pytest

from support.documents import closed_month


@pytest.fixture(scope="session")
def closed(tmp_path_factory):
    return closed_month(tmp_path_factory)
