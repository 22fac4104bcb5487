import gc
import shlex
from importlib.util import find_spec

import pytest
from hypothesis import HealthCheck, settings

from tests.programs import require

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=15)
settings.load_profile("seeded")
pytest.register_assert_rewrite("tests.painting", "tests.guarantee.machine", "tests.guarantee.apps")

# Scenes are many objects and little garbage. At the usual thresholds, looking for it takes a fifth of a run.
gc.set_threshold(50_000)

SLOW_FIXTURES = {"offline_chromium", "judge", "desktop"}  # each starts a browser or a display


@pytest.hookimpl(tryfirst=True)  # before `-m` chooses
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def no_collector():
    gc.disable()
    yield
    gc.enable()


@pytest.fixture(scope="session")
def assets(tmp_path_factory):
    """A folder of small images and fonts."""
    from tests.guarantee.scenes import write_assets

    return write_assets(tmp_path_factory.mktemp("assets"))


@pytest.fixture(scope="session")
def offline_chromium(tmp_path_factory):
    """A program that starts Chromium with no way to any other machine."""
    from compositor.capture.browser import OFFLINE_FLAGS, find_chromium

    require(find_spec("playwright"), "Playwright")
    require(program := find_chromium(), "Chromium")
    wrapper = tmp_path_factory.mktemp("browser") / "chromium"
    wrapper.write_text(f'#!/bin/sh\nexec {shlex.join([program, *OFFLINE_FLAGS])} "$@"\n')
    wrapper.chmod(0o755)
    return str(wrapper)


@pytest.fixture(scope="module")
def chromium(offline_chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=offline_chromium)
