"""One error for all that is wrong with some CSS, so that it can be mended in one go."""

from collections.abc import Iterable
from itertools import islice

from compositor.errors import StyleError

MAX_LISTED = 40
NEXT_ITEM = "\n  "


def refusal_of(faults: Iterable[str]) -> StyleError:
    """There is at least one. Those past the limit are never worked out."""
    listed = list(islice(faults, MAX_LISTED + 1))
    if len(listed) == 1:
        return StyleError(listed[0])
    count = f"more than {MAX_LISTED}" if len(listed) > MAX_LISTED else len(listed)
    return StyleError(NEXT_ITEM.join([f"the CSS has {count} faults:", *listed[:MAX_LISTED]]))
