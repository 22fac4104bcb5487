"""One library, set up to do one kind of work over and over."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Player(NamedTuple):
    work: Callable[[], object]  # one round, from the edit to finished pixels
    picture: Callable[[], np.ndarray | None]  # what the last round left, as RGB or RGBA; it draws nothing
    tidy: Callable[[], None] = lambda: None  # frees what the rounds made, outside the timing


def building(build, picture_of):
    """A player that makes a whole new page in each round."""
    built = []
    return Player(lambda: built.append(build()), lambda: picture_of(built[-1]) if built else None, built.clear)
