"""An incremental display-list compositor, whose pixels are the same for any dirty region."""

from compositor.errors import AssetError, AssetWarning, CompositorError, OutputError, SceneError, StyleError
from compositor.frame import Frame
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
    "Frame",
    "OutputError",
    "Overflow",
    "Rect",
    "Repaint",
    "Scene",
    "SceneError",
    "ScrollReport",
    "StyleError",
]
