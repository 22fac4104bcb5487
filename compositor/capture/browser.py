"""Finding Chromium, starting it, and stopping it when a page hangs."""

from __future__ import annotations

import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

import attrs

from compositor.capture.errors import CaptureError

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page, Playwright

SETTING = "COMPOSITOR_CHROMIUM"
SCROLLBAR = 15

CHROMIUM_PROGRAMS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
# Unhinted grey text has the advances and the look of ours.
_FLAGS = ("--disable-lcd-text", "--font-render-hinting=none", "--disable-gpu", "--disable-quic")
OFFLINE_FLAGS = ("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost")
_GRACE_SECONDS = 2  # lets a step that has its own time-out say what it was waiting for


@attrs.frozen
class Settings:
    viewport: tuple[int, int] = (1280, 800)
    scale: float = 1
    scrollbars: bool = False
    offline: bool = False
    timeout: float = 60


def find_program(setting: str, usual: Iterable[str]) -> str | None:
    """The program that an environment variable names or, if that is not set, the first of the usual ones."""
    chosen = os.environ.get(setting)
    return next(filter(None, map(shutil.which, (chosen,) if chosen else usual)), None)


def can_sandbox() -> bool:
    """Chromium's sandbox refuses to run as root."""
    return not hasattr(os, "geteuid") or os.geteuid() != 0


def find_chromium() -> str:
    if found := find_program(SETTING, CHROMIUM_PROGRAMS):
        return found
    if chosen := os.environ.get(SETTING):
        raise CaptureError(f"{SETTING} is {chosen!r}, which is not a program")
    raise CaptureError(
        "capture needs Chromium or Chrome, and neither is on PATH. Install one (on Debian: apt install chromium; "
        f"on macOS: brew install --cask google-chrome), or set {SETTING} to its path"
    )


@contextmanager
def new_tab(settings: Settings) -> Iterator[Page]:
    """An empty tab in a browser of its own, which is stopped when the time is up."""
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        raise CaptureError(
            'capture needs Playwright. In your checkout of compositor, run: pip install ".[capture]"'
        ) from None
    program, expired = find_chromium(), threading.Event()
    with sync_playwright() as playwright:
        try:
            browser = _launch(playwright, program, settings)
        except Error as error:
            raise CaptureError(f"{program} did not start: {gist(error)}") from None
        try:
            with _deadline(browser, settings.timeout + _GRACE_SECONDS, expired):
                width, height = settings.viewport
                yield browser.new_page(
                    viewport={"width": width, "height": height},
                    device_scale_factor=settings.scale,
                    accept_downloads=False,
                )
        except Error as error:
            if expired.is_set():
                raise CaptureError(f"the page was still busy after the time-out of {settings.timeout:g} s") from None
            raise CaptureError(f"the browser failed: {gist(error)}") from None
        finally:
            with suppress(Error):
                browser.close()


def gist(error: Exception) -> str:
    """A Playwright error without the name of the call, or its log."""
    return str(error).partition("\n")[0].split(": ", 1)[-1]


def _launch(playwright: Playwright, program: str, settings: Settings) -> Browser:
    return playwright.chromium.launch(
        executable_path=program,
        args=[*_FLAGS, *(OFFLINE_FLAGS if settings.offline else ())],
        ignore_default_args=["--hide-scrollbars"] if settings.scrollbars else [],
        chromium_sandbox=can_sandbox(),
    )


@contextmanager
def _deadline(browser: Browser, seconds: float, expired: threading.Event) -> Iterator[None]:
    """A script that never returns blocks every call for good, and only the browser's end frees them."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    process_id = next(process["id"] for process in processes if process["type"] == "browser")

    def stop() -> None:
        expired.set()
        with suppress(OSError):
            os.kill(process_id, signal.SIGTERM)

    timer = threading.Timer(seconds, stop)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
