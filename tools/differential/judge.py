"""Both browsers and our own layout, at work on the same scenes."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import attrs

from tools.differential import ours
from tools.differential.assets import write_assets
from tools.differential.browsers import Browser, BrowserError, running
from tools.differential.comparison import compare
from tools.differential.generator import SCROLLBAR
from tools.differential.model import FrameData, SceneData, Verdict


@attrs.frozen
class Judge:
    browsers: tuple[Browser, Browser]
    assets: Path

    def verdicts(self, scenes: list[SceneData]) -> list[Verdict]:
        for browser in self.browsers:
            browser.send(scenes)
        own = [ours.read(scene, self.assets) for scene in scenes]
        firefox, chromium = (browser.receive() for browser in self.browsers)
        return [compare(*each) for each in zip(scenes, firefox, chromium, own, strict=True)]


@contextmanager
def open_judge() -> Iterator[Judge]:
    with TemporaryDirectory() as folder:
        write_assets(assets := Path(folder))
        with running("firefox", assets) as firefox, running("chromium", assets) as chromium:
            for browser in (firefox, chromium):
                _check_scrollbars(browser)
            yield Judge((firefox, chromium), assets)


def _check_scrollbars(browser: Browser) -> None:
    """With the wrong thickness, most scenes would quietly be set aside."""
    root = FrameData(id="root", style="overflow: scroll")
    browser.send([SceneData(width=200, height=200, scrollbar=SCROLLBAR, root=root)])
    thickness = 200 - browser.receive()[0]["root"]["client_size"][0]
    if thickness != SCROLLBAR:
        raise BrowserError(f"{browser.name}'s scrollbars are {thickness} px thick, and not {SCROLLBAR}")
