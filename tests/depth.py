"""How far the random tests go: a few cases in `make test`, and many in `make test-slow` or a bare `pytest`."""

import pytest
from hypothesis import settings


def slow(*values, **options):
    """A case of a table that `make test` leaves out."""
    return pytest.param(*values, marks=pytest.mark.slow, **options)


def seeds(few, many):
    """Runs a test with each `seed` below `many`. All but the first few are slow."""
    return pytest.mark.parametrize("seed", [*range(few), *map(slow, range(few, many))])


def examples(few, many):
    """Likewise for Hypothesis. It cannot go on from where another run stopped, so its profile chooses."""
    return settings(max_examples=few if settings.get_current_profile_name() == "quick" else many)
