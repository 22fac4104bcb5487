"""The phases of a paint, and how a stage lets them be timed."""

from collections.abc import Callable
from typing import Literal, ParamSpec, Protocol, TypeAlias, TypeVar

P = ParamSpec("P")
T = TypeVar("T")
Phase: TypeAlias = Literal["layout", "ink", "display_list", "query", "raster"]


class Timed(Protocol):
    """Gives what to call in place of `work`. A stage asks once and keeps the answer, so `untimed` costs nothing."""

    def __call__(self, phase: Phase, work: Callable[P, T]) -> Callable[P, T]: ...


def untimed(phase: Phase, work: Callable[P, T]) -> Callable[P, T]:
    return work
