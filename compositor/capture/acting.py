"""Hovering, clicking and typing in a page."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from compositor.capture.browser import gist
from compositor.capture.errors import CaptureError
from compositor.capture.loading import Visit
from compositor.capture.settings import Action

if TYPE_CHECKING:
    from playwright.sync_api import CDPSession, Locator

_REACH_MS = 3000  # for what shows to stop being covered or disabled
_OFF_THE_PAGE = -10, -10
_HOVERED = """() => {
  const found = [...document.querySelectorAll(":hover")];
  for (const { shadowRoot } of found) found.push(...shadowRoot?.querySelectorAll(":hover") ?? []);
  return found;
}"""


class Actor:
    """A snapshot moves boxes from under the pointer, so what it hovers over is pinned, and it waits off the page."""

    def __init__(self, visit: Visit) -> None:
        self._visit, self._tab = visit, visit.tab
        self._pins: CDPSession | None = None
        self._point: tuple[float, float] | None = None

    def target(self, action: Action) -> Locator:
        return self._tab.locator(action.selector).locator("visible=true").first

    def is_ready(self, action: Action) -> bool:
        with _naming(action):
            return bool(self.target(action).count())

    def wait(self, action: Action, seconds: float) -> None:
        """In real time."""
        with _naming(action, f"nothing that it selects showed within {seconds:g} s"):
            self.target(action).wait_for(timeout=seconds * 1000)

    def perform(self, action: Action) -> None:
        """Typing only gives the focus: the caller presses the keys."""
        target = self.target(action)
        with _naming(action, "it is covered or disabled"):
            if action.kind == "type":
                target.focus(timeout=_REACH_MS)
                self._tab.keyboard.press("End")
            elif action.kind != "wait_for":
                self._return_pointer()
                target.hover(timeout=_REACH_MS)
                box = target.bounding_box()
                self._point = box and (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
                if action.kind == "click":
                    target.click(timeout=_REACH_MS)
                self.pin_hover()
                self._tab.mouse.move(*_OFF_THE_PAGE)

    def pin_hover(self) -> None:
        pins = self._pins = self._visit.new_session()
        for method in ("DOM.enable", "CSS.enable"):
            pins.send(method)
        pins.send("DOM.getDocument", {"depth": 0})
        hovered = pins.send("Runtime.evaluate", {"expression": f"({_HOVERED})()"})["result"]["objectId"]
        for each in pins.send("Runtime.getProperties", {"objectId": hovered, "ownProperties": True})["result"]:
            if each["name"].isdigit():
                node = pins.send("DOM.requestNode", {"objectId": each["value"]["objectId"]})["nodeId"]
                pins.send("CSS.forcePseudoState", {"nodeId": node, "forcedPseudoClasses": ["hover"]})
        self._ignore_pointer(True)

    def unpin_hover(self) -> None:
        if self._pins is not None:
            self._pins.send("CSS.disable")
            self._pins = None
            self._ignore_pointer(False)

    def _return_pointer(self) -> None:
        """So that the page sees it leave what it was last over."""
        if self._point is not None:
            self._tab.mouse.move(*self._point)
        self.unpin_hover()

    def _ignore_pointer(self, ignores: bool) -> None:
        self._visit.trackers.top.handle.evaluate("(tracker, ignores) => { tracker.ignoresPointer = ignores }", ignores)


def act_in_real_time(visit: Visit, actor: Actor) -> None:
    for action in visit.settings.actions:
        visit.renew_timeout()
        actor.wait(action, visit.settings.timeout if action.kind == "wait_for" else _REACH_MS / 1000)
        actor.perform(action)
        visit.tab.keyboard.type(action.text)
    if visit.settings.actions:
        visit.settle()


def failure(action: Action, problem: str) -> CaptureError:
    verb = {"hover": "hover over", "type": "type in"}.get(action.kind, action.kind.replace("_", " "))
    return CaptureError(f"cannot {verb} {action.selector!r}: {problem}")


@contextmanager
def _naming(action: Action, on_timeout: str = "") -> Iterator[None]:
    from playwright.sync_api import Error, TimeoutError

    try:
        yield
    except Error as error:
        raise failure(action, on_timeout if isinstance(error, TimeoutError) else gist(error)) from None
