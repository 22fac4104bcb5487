"""The public surface."""

from compositor.counters import Counters
from compositor.errors import AssetError, AssetWarning, CompositorError, OutputError, SceneError, StyleError
from compositor.frame import Frame
from compositor.output.panel import Panel, Patch
from compositor.rect import Rect
from compositor.repaint import Cause, Repaint
from compositor.scene import Scene
from compositor.screen import Compositor
from compositor.scroll_report import Overflow, ScrollReport

__all__ = [
    "AssetError",
    "AssetWarning",
    "Cause",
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
    "StyleError",
]
