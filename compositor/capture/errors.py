"""What goes wrong between here and the browser."""

from compositor.errors import CompositorError


class CaptureError(CompositorError):
    """There is no browser, or the page did not load or answer. Nothing was written."""
