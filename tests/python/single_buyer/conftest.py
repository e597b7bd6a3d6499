import pytest

from support.small_month import write_small_month


@pytest.fixture(scope="package")
def _built_month(new_sandbox, tmp_path_factory):
    sandbox = new_sandbox().load(write_small_month(tmp_path_factory.mktemp("inputs")), "2026-09")
    yield sandbox.build()
    sandbox.connection.close()


@pytest.fixture
def small_month(_built_month):
    """The worked example, built once. What a test changes is undone after it."""
    yield _built_month.execute("begin")
    _built_month.execute("rollback")


@pytest.fixture
def rebuild(small_month):
    """Runs statements on the example's inputs, then builds the single buyer's models again."""
    models = {node.name for node in small_month.project.nodes if node.domain == "single_buyer"}

    def run(*statements):
        for statement in statements:
            small_month.execute(statement)
        return small_month.build(names=models)

    return run
