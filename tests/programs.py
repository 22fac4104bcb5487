"""Programs that some tests need, and that a machine may lack."""

import os

import pytest


def require(found, name):
    """Skips the test for want of it, except in CI, where a skip would go unnoticed."""
    if not found:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{name} is not installed")
