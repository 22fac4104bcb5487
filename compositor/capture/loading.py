"""Opening a page, waiting for it to settle, and keeping the files that it fetched."""

from __future__ import annotations

import base64
import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from compositor.capture.browser import gist
from compositor.capture.errors import CaptureError
from compositor.capture.settings import Settings
from compositor.capture.tracking import Trackers, script
from compositor.media.images.data_urls import is_data_url, read_data_url
from compositor.support.overwrites import note_input

if TYPE_CHECKING:
    from playwright.sync_api import CDPSession, Page, Request, Response

_SETTLING_SECONDS = 5
_QUIET_MS = 200
_POLL_MS = 20
_SEEN_KINDS = ("document", "stylesheet", "image", "font", "script")
_ENDLESS_KINDS = ("eventsource", "websocket", "media")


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


def note_if_local(address: str) -> None:
    """A page, and each file that it loads, is an input."""
    if address.lower().startswith("file:"):
        with suppress(ValueError, OSError):  # the browser says what is wrong with it
            note_input(url2pathname(urlsplit(address.replace("\\", "/")).path))


def is_navigation(error: Exception) -> bool:
    """Whether a call failed only because its document was left or its frame removed."""
    return bool(re.search("navigat|context was destroyed|[Ff]rame was detached", str(error)))


class Visit:
    """One page in a tab. A borrowed tab is the caller's, and must be left as it was found."""

    def __init__(self, tab: Page, settings: Settings, renew_timeout: Callable[[], None] | None = None) -> None:
        self.tab, self.settings, self.is_borrowed = tab, settings, renew_timeout is None
        self.renew_timeout = renew_timeout or (lambda: None)
        self._sessions: list[CDPSession] = []
        self.devtools = self.new_session()
        self.trackers = Trackers(tab)
        self.web_fonts: list[dict[str, Any]] = []  # the @font-face rules that were loaded
        self.warnings: list[str] = []
        self._responses: dict[str, Response] = {}
        self._requested: set[str] = set()
        self._pending: set[Request] = set()
        self._finished: set[Request] = set()
        self._failed: dict[str, None] = {}
        self._listeners: dict[Any, Callable[[Any], None]] = {
            "request": self._on_request,
            "response": self._on_response,
            "requestfinished": self._on_finish,
            "requestfailed": self._on_failure,
        }
        for event, listener in self._listeners.items():
            tab.on(event, listener)
        self.devtools.on("CSS.fontsUpdated", self._on_font)
        for domain in ("Page", "DOM", "CSS"):
            self.devtools.send(f"{domain}.enable")
        if self.is_borrowed or settings.duration_ms:
            self.devtools.send("Animation.setPlaybackRate", {"playbackRate": 0})

    @property
    def failed_urls(self) -> list[str]:
        return list(self._failed)

    def note_inputs(self) -> None:
        for url in (*self._requested, *(url for _, url in (self._resources() if self.is_borrowed else ()))):
            note_if_local(url)

    def new_session(self) -> CDPSession:
        """One with node ids of its own. Do not detach it, or navigate with it: either lets the animations run again."""
        self._sessions.append(self.tab.context.new_cdp_session(self.tab))
        return self._sessions[-1]

    def close(self) -> None:
        """Give a borrowed tab back."""
        from playwright.sync_api import Error

        for event, listener in self._listeners.items():
            self.tab.remove_listener(event, listener)
        self.trackers.stop()
        with suppress(Error):
            self.devtools.send("Animation.setPlaybackRate", {"playbackRate": 1})
            for session in self._sessions:
                session.detach()

    def open(self, address: str) -> None:
        from playwright.sync_api import Error, TimeoutError

        timeout = self.settings.timeout
        try:
            response = self.tab.goto(address, timeout=timeout * 1000)
        except TimeoutError:
            waiting = "".join(f"; it waits for {request.url[:200]}" for request in list(self._pending)[:1])
            raise CaptureError(f"{address} did not load within the time-out of {timeout:g} s{waiting}") from None
        except Error as error:
            raise CaptureError(f"{address} did not load: {gist(error).removesuffix(f' at {address}')}") from None
        if response is not None and response.status >= 400:
            raise CaptureError(f"{address} did not load: HTTP {response.status} {response.status_text}".rstrip())
        self.settle()
        if self.tab.url.startswith("chrome-error:"):
            raise CaptureError(f"{address} led to a page that did not load")

    def settle(self) -> None:
        """Wait for its files and, if its timers are running, for it to stop changing."""
        patience = min(_SETTLING_SECONDS, self.settings.timeout / 2)
        if not self._settle(patience):
            self.warnings.append(f"the page was still changing after {patience:g} s, and is captured as it was then")

    def finish_requests(self) -> None:
        """Under a stepped clock, files take no time to come. One that does not is not waited for again."""
        if self._pending and not self._settle(_SETTLING_SECONDS / 5):
            self._pending.clear()

    def body(self, url: str) -> bytes | None:
        """Only what the browser itself was given, so a page cannot have us read anything else."""
        from playwright.sync_api import Error

        url = url.partition("#")[0]
        try:
            if is_data_url(url):
                return read_data_url(url)
            response = self._responses.get(url)
            if response is None:
                return self._cached(url) if self.is_borrowed else None
            return response.body() if response.request in self._finished else None
        except (Error, ValueError):
            return None

    def _cached(self, url: str) -> bytes | None:
        """What was fetched before we were listening."""
        for frame, loaded in self._resources():
            if loaded == url:
                found = self.devtools.send("Page.getResourceContent", {"frameId": frame, "url": url})
                return base64.b64decode(found["content"]) if found["base64Encoded"] else found["content"].encode()
        return None

    def _resources(self) -> Iterator[tuple[str, str]]:
        """The URL of each document and of all that it has loaded, after the id of its frame."""
        waiting = [self.devtools.send("Page.getResourceTree")["frameTree"]]
        for tree in waiting:
            waiting += tree.get("childFrames", ())
            yield from ((tree["frame"]["id"], each["url"]) for each in (tree["frame"], *tree["resources"]))

    def _settle(self, seconds: float) -> bool:
        from playwright.sync_api import Error

        end = monotonic() + seconds
        has_real_timers = not (self.is_borrowed or self.settings.duration_ms)
        while monotonic() < end:
            try:
                was_loaded = self.tab.evaluate(script("loaded")) and not self._pending
                is_quiet = self.tab.evaluate(script("quiet"), _QUIET_MS) if has_real_timers else True
                self.tab.wait_for_timeout(_POLL_MS)
                if was_loaded and is_quiet and self.tab.evaluate(script("loaded")) and not self._pending:
                    return True
            except Error as error:
                if not is_navigation(error):
                    raise
                self.tab.wait_for_load_state(timeout=0)  # a script has sent us to another page
        return False

    def _on_request(self, request: Request) -> None:
        self._requested.add(request.url)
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

    def _on_finish(self, request: Request) -> None:
        self._pending.discard(request)
        self._finished.add(request)

    def _on_failure(self, request: Request) -> None:
        self._pending.discard(request)
        if request.resource_type in _SEEN_KINDS and not request.url.endswith("/favicon.ico"):
            self._failed[request.url] = None

    def _on_font(self, event: dict[str, Any]) -> None:
        if "font" in event:
            self.web_fonts.append(event["font"])
