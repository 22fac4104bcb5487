import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.painting", "tests.guarantee.machine", "tests.guarantee.apps")


@pytest.fixture(scope="session")
def assets(tmp_path_factory):
    """A folder of small images and fonts."""
    from tests.guarantee.scenes import write_assets

    return write_assets(tmp_path_factory.mktemp("assets"))
