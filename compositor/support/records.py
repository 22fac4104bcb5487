"""Records as JSON holds them."""

from typing import Any

import attrs


def plain_data(record: attrs.AttrsInstance) -> dict[str, Any]:
    """With lists in place of tuples, so that it equals what is read back from JSON."""
    return attrs.asdict(record, value_serializer=lambda _, __, value: list(value) if type(value) is tuple else value)
