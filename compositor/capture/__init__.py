"""Turning a web page into a scene, by way of an installed Chromium."""

from compositor.capture.capturing import capture
from compositor.capture.errors import CaptureError
from compositor.capture.report import Capture, Dropped, ScrollDifference, Still

__all__ = ["Capture", "CaptureError", "Dropped", "ScrollDifference", "Still", "capture"]
