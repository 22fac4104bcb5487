"""Turning a web page into a scene, by way of an installed Chromium."""

from compositor.capture.capturing import capture
from compositor.capture.errors import CaptureError
from compositor.capture.report import Capture, Likeness, PaintDifference, ScrollDifference, Still
from compositor.scenefile.page import Dropped

__all__ = ["Capture", "CaptureError", "Dropped", "Likeness", "PaintDifference", "ScrollDifference", "Still", "capture"]
