"""What styling owns of a node."""

from collections.abc import Mapping
from typing import Generic, Self, TypeVar

import attrs

from compositor.animation.playback import Playback
from compositor.frames.source import SourceNode
from compositor.geometry.units import Units
from compositor.style.cascade import compute
from compositor.style.computed import Style
from compositor.style.declarations import Declarations
from compositor.style.scope import Value

N = TypeVar("N")

UNSTYLED = compute((), None, Units(), None)


@attrs.define(eq=False)
class Census(Generic[N]):
    """The few descendants that a change to a frame can concern, so that the others need never be looked at.

    Dicts serve as sets that keep their order, so that work is the same from run to run.
    """

    heirs: dict[int, dict[N, None]] = attrs.Factory(dict)  # children that say `inherit`, by the part of the style
    shown: dict[N, None] = attrs.Factory(dict)  # while it is hidden: children that are visible, or hold one that is
    blending: dict[N, None] = attrs.Factory(dict)  # children that blend, or hold one outside any stacking context
    backdrops: dict[N, None] = attrs.Factory(dict)  # children that have a backdrop blur, or hold one
    escaping: dict[N, None] = attrs.Factory(dict)  # descendants whose containing block is above it
    captive: dict[N, None] = attrs.Factory(dict)  # those that would escape but for its transform or filter


@attrs.define(eq=False)
class Binding(Generic[N]):
    """What a frame has to do with variables. The viewport's size counts as one."""

    resolved: Declarations | None = None  # its declarations as it was last styled, if any needed substitution
    defined: Mapping[str, Value] = attrs.Factory(dict)
    reads: frozenset[str] = frozenset()  # from above it
    readers: dict[str, dict[N, None]] = attrs.Factory(dict)  # children that read a name, or hold a frame that does


class StyledNode(SourceNode):
    __slots__ = ("base", "binding", "census", "container", "playback", "style")

    style: Style
    base: Style | None  # as it would be if nothing were animated; None for a frame with no box
    playback: Playback | None  # unlike the rest it cannot be worked out again, so it outlasts a fresh start
    container: Self | None  # the containing block; None for a frame with no box
    census: Census[Self] | None  # None until it has someone to count
    binding: Binding[Self] | None  # None unless it or a descendant has had to do with variables

    @property
    def resolved_declarations(self) -> Declarations:
        return self.declarations if self.binding is None or self.binding.resolved is None else self.binding.resolved

    def resume(self, playback: Playback | None) -> None:
        """For a frame that is a copy of another, or is read from a file, and has yet to be styled."""
        self.playback = playback
