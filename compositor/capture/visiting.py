"""Getting a page ready to be captured: one that we open, or one that the caller has open."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import attrs

from compositor.capture.browser import gist, new_tab
from compositor.capture.errors import CaptureError
from compositor.capture.loading import Visit
from compositor.capture.settings import Settings

if TYPE_CHECKING:
    from playwright.sync_api import Page

_SCREEN = """() => {
  const box = document.documentElement.appendChild(document.createElement("compositor-probe"));
  box.style.cssText = "all: initial; position: fixed; width: 50px; overflow: scroll";
  const hasBars = box.offsetWidth > box.clientWidth;
  box.remove();
  return [devicePixelRatio, hasBars, !hasBars && navigator.maxTouchPoints > 0];
}"""


@contextmanager
def visiting(address: str, settings: Settings) -> Iterator[Visit]:
    with new_tab(settings) as (tab, renew_timeout):
        visit = Visit(tab, settings, renew_timeout)
        visit.open(address)
        yield visit


@contextmanager
def borrowing(tab: Page, settings: Settings) -> Iterator[Visit]:
    from playwright.sync_api import Error

    browser = tab.context.browser
    if browser is not None and browser.browser_type.name != "chromium":
        raise CaptureError(f"the page is open in {browser.browser_type.name}, and only Chromium's can be captured")
    try:
        scale, has_bars, is_phone = tab.evaluate(_SCREEN)
        visit = Visit(tab, attrs.evolve(settings, scale=scale, scrollbars=has_bars, phone=is_phone))
        try:
            visit.settle()
            yield visit
        finally:
            visit.close()
    except Error as error:
        raise CaptureError(f"the browser failed: {gist(error)}") from None
