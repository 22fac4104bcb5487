"""The public surface."""

from compositor.errors import (
    AssetError,
    AssetWarning,
    ClockWarning,
    CompositorError,
    OutputError,
    SceneError,
    StyleError,
    StyleWarning,
)
from compositor.frames.spans import Span
from compositor.output.panel import Panel, Patch
from compositor.public.frame import Frame
from compositor.public.rect import Rect
from compositor.public.repaint import Cause, Repaint
from compositor.public.scene import Scene
from compositor.public.screen import Compositor
from compositor.public.scroll_report import Overflow, ScrollReport
from compositor.public.scrollbar import ScrollbarGrip
from compositor.support.counters import Counters

__all__ = [
    "AssetError",
    "AssetWarning",
    "Cause",
    "ClockWarning",
    "Compositor",
    "CompositorError",
    "Counters",
    "Frame",
    "OutputError",
    "Overflow",
    "Panel",
    "Patch",
    "Rect",
    "Repaint",
    "Scene",
    "SceneError",
    "ScrollReport",
    "ScrollbarGrip",
    "Span",
    "StyleError",
    "StyleWarning",
]
