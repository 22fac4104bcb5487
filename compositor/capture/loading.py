"""Opening a page, waiting for it to settle, and keeping the files that it fetched."""

from __future__ import annotations

import base64
import os
import re
from functools import cache
from importlib.resources import files
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote_to_bytes

from compositor.capture.browser import gist
from compositor.capture.errors import CaptureError

if TYPE_CHECKING:
    from playwright.sync_api import Page, Request, Response

_SETTLING_SECONDS = 5
_QUIET_MS = 200
_SEEN_KINDS = ("document", "stylesheet", "image", "font", "script")
_ENDLESS_KINDS = ("eventsource", "websocket", "media")


@cache
def script(name: str) -> str:
    return (files("compositor.capture") / "scripts" / f"{name}.js").read_text("utf-8")


def address_of(page: str | os.PathLike[str]) -> str:
    spelled = os.fspath(page)
    if re.match(r"(?i)(https?|file)://", spelled):
        return spelled
    if "://" in spelled:
        raise CaptureError(f"{spelled}: a page is a file, or an http, https or file URL")
    if not os.path.isfile(spelled):
        problem = "is not a file" if os.path.exists(spelled) else "no such file; a URL starts with http:// or https://"
        raise CaptureError(f"{spelled}: {problem}")
    return Path(spelled).absolute().as_uri()


class Visit:
    """One page in a tab."""

    def __init__(self, tab: Page) -> None:
        self.tab = tab
        self.devtools = tab.context.new_cdp_session(tab)
        self.web_fonts: list[dict[str, Any]] = []  # the @font-face rules that were loaded
        self.warnings: list[str] = []
        self._responses: dict[str, Response] = {}
        self._pending: set[Request] = set()
        self._failed: dict[str, None] = {}
        tab.on("request", self._on_request)
        tab.on("response", self._on_response)
        tab.on("requestfinished", lambda request: self._pending.discard(request))
        tab.on("requestfailed", self._on_failure)
        self.devtools.on("CSS.fontsUpdated", self._on_font)
        self.devtools.send("DOM.enable")
        self.devtools.send("CSS.enable")

    def open(self, address: str, timeout: float) -> None:
        from playwright.sync_api import Error, TimeoutError

        try:
            response = self.tab.goto(address, timeout=timeout * 1000)
        except TimeoutError:
            waiting = "".join(f"; it waits for {request.url[:200]}" for request in list(self._pending)[:1])
            raise CaptureError(f"{address} did not load within the time-out of {timeout:g} s{waiting}") from None
        except Error as error:
            raise CaptureError(f"{address} did not load: {gist(error).removesuffix(f' at {address}')}") from None
        if response is not None and response.status >= 400:
            raise CaptureError(f"{address} did not load: HTTP {response.status} {response.status_text}".rstrip())
        patience = min(_SETTLING_SECONDS, timeout / 2)
        if not self._settle(patience):
            self.warnings.append(f"the page was still changing after {patience:g} s, and is captured as it was then")
        if self.tab.url.startswith("chrome-error:"):
            raise CaptureError(f"{address} led to a page that did not load")
        self.warnings += [f"{url[:200]} did not load" for url in self._failed]

    def body(self, url: str) -> bytes | None:
        """Only what the browser itself was given, so a page cannot have us read anything else."""
        from playwright.sync_api import Error

        try:
            if url.startswith("data:"):
                header, _, payload = url.partition(",")
                data = unquote_to_bytes(payload)
                return base64.b64decode(data + b"==") if header.endswith(";base64") else data
            response = self._responses.get(url.partition("#")[0])
            return None if response is None or response.request in self._pending else response.body()
        except (Error, ValueError):
            return None

    def _settle(self, seconds: float) -> bool:
        from playwright.sync_api import Error

        end = monotonic() + seconds
        while (left := end - monotonic()) > 0:
            try:
                if self.tab.evaluate(script("settle"), [_QUIET_MS, left * 1000]) and not self._pending:
                    return True
            except Error as error:
                if "navigat" not in str(error):
                    raise
                self.tab.wait_for_load_state(timeout=0)  # a script has sent us to another page
        return False

    def _on_request(self, request: Request) -> None:
        if request.resource_type not in _ENDLESS_KINDS:
            self._pending.add(request)

    def _on_response(self, response: Response) -> None:
        request: Request | None = response.request
        if response.status >= 400:
            self._on_failure(response.request)
        elif response.status < 300 or response.status == 304:
            while request is not None:
                self._responses[request.url.partition("#")[0]] = response
                request = request.redirected_from

    def _on_failure(self, request: Request) -> None:
        self._pending.discard(request)
        if request.resource_type in _SEEN_KINDS and not request.url.endswith("/favicon.ico"):
            self._failed[request.url] = None

    def _on_font(self, event: dict[str, Any]) -> None:
        if "font" in event:
            self.web_fonts.append(event["font"])
