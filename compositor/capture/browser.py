"""Finding Chromium, and starting it."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from compositor.capture.errors import CaptureError
from compositor.capture.settings import Settings
from compositor.capture.watchdog import Watchdog

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page, Playwright

SETTING = "COMPOSITOR_CHROMIUM"
SCROLLBAR = 15

_PROGRAMS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
)
_WINDOWS_FOLDERS = ("LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)")
CHROMIUM_PROGRAMS = (
    *_PROGRAMS,
    *(
        os.path.join(os.environ[folder], *maker, "Application", "chrome.exe")
        for maker in (("Google", "Chrome"), ("Chromium",))
        for folder in _WINDOWS_FOLDERS
        if folder in os.environ
    ),
)
# Unhinted grey text has the advances and the look of ours.
_FLAGS = ("--disable-lcd-text", "--font-render-hinting=none", "--disable-gpu", "--disable-quic")
_THIS_MACHINE = ("127.0.0.1", "::1", "localhost", "*.localhost")
OFFLINE_FLAGS = (
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND" + "".join(f", EXCLUDE {host}" for host in _THIS_MACHINE),
)
_GRACE_SECONDS = 2  # lets a step that has its own time-out say what it was waiting for
_SANDBOX_FAILURE = re.compile(r"(?i)no usable sandbox|sandboxing failed|suid sandbox helper|move to new namespace")


def find_program(setting: str, usual: Iterable[str]) -> str | None:
    """The program that an environment variable names or, if that is not set, the first of the usual ones."""
    chosen = os.environ.get(setting)
    return next(filter(None, map(shutil.which, (chosen,) if chosen else usual)), None)


def can_sandbox() -> bool:
    """Chromium's sandbox refuses to run as root."""
    return not hasattr(os, "geteuid") or os.geteuid() != 0


def find_chromium() -> str | None:
    """None leaves it to Playwright, which may have one of its own."""
    found = find_program(SETTING, CHROMIUM_PROGRAMS)
    if found is None and (chosen := os.environ.get(SETTING)):
        raise CaptureError(f"{SETTING} is {chosen!r}, which is not a program")
    return found


@contextmanager
def new_tab(settings: Settings) -> Iterator[tuple[Page, Callable[[], None]]]:
    """An empty tab in a browser of its own, and a function that starts its time-out afresh.

    For a recording, its timers stand still until they are stepped.
    """
    try:
        from playwright.sync_api import Error, sync_playwright

        watchdog = Watchdog(settings.timeout + _GRACE_SECONDS)
    except ImportError:
        raise CaptureError(
            'capture needs Playwright and psutil. In your checkout of compositor, run: pip install ".[capture]"'
        ) from None
    program = find_chromium()
    with sync_playwright() as playwright:
        browser = _launch(playwright, program, settings, watchdog.flag)
        try:
            with watchdog:
                width, height = settings.viewport
                context = browser.new_context(
                    viewport={"width": width, "height": height},
                    device_scale_factor=settings.scale,
                    is_mobile=settings.phone,
                    has_touch=settings.phone,
                    accept_downloads=False,
                )
                if settings.duration_ms:
                    context.clock.pause_at(0)  # before there is a page, in which time could already have passed 0
                yield context.new_page(), watchdog.renew
        except Error as error:
            if watchdog.has_expired:
                raise CaptureError(f"the page was still busy after the time-out of {settings.timeout:g} s") from None
            raise CaptureError(f"the browser failed: {gist(error)}") from None
        finally:
            with suppress(Error):
                browser.close()


def gist(error: Exception) -> str:
    """A Playwright error without the name of the call, or its log."""
    return str(error).partition("\n")[0].split(": ", 1)[-1]


def _launch(playwright: Playwright, program: str | None, settings: Settings, mark: str) -> Browser:
    from playwright.sync_api import Error

    is_sandboxed = settings.sandbox and can_sandbox()
    try:
        return playwright.chromium.launch(
            executable_path=program,
            args=[*_FLAGS, *(OFFLINE_FLAGS if settings.offline else ()), mark],
            ignore_default_args=["--hide-scrollbars"] if settings.scrollbars else [],
            chromium_sandbox=is_sandboxed,
        )
    except Error as error:
        if program is None and "Executable doesn't exist" in str(error):
            raise CaptureError(
                "capture needs Chromium or Chrome, and found neither. Install one (playwright install chromium; on "
                f"Debian: apt install chromium; on macOS: brew install --cask google-chrome), or set {SETTING} to its "
                "path"
            ) from None
        if is_sandboxed and _SANDBOX_FAILURE.search(str(error)):
            raise CaptureError(
                "Chromium's sandbox cannot start here, as is usual for a user other than root in a container. For a "
                "page that you trust, pass --no-sandbox, or sandbox=False in Python"
            ) from None
        raise CaptureError(f"{program or 'Chromium'} did not start: {gist(error)}") from None
