import asyncio
import sys

import pytest

from compositor import OutputError
from compositor.capture import CaptureError, capture, capturing
from compositor.capture.browser import SETTING


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*") if path.suffix != ".html"}


def test_without_playwright_it_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "playwright.sync_api", None)
    with pytest.raises(CaptureError, match=r'pip install "\.\[capture\]"'):
        capture("http://127.0.0.1/", tmp_path / "page.json")
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(("setting", "message"), [("", "apt install chromium"), ("absent", "is not a program")])
def test_without_a_browser_it_says_how_to_get_one(monkeypatch, tmp_path, setting, message):
    pytest.importorskip("playwright")
    monkeypatch.setenv(SETTING, setting)
    monkeypatch.setenv("PLAYWRIGHT_BROWSERS_PATH", str(tmp_path))
    monkeypatch.setattr("shutil.which", lambda _: None)
    with pytest.raises(CaptureError, match=message):
        capture("http://127.0.0.1/", tmp_path / "page.json")


def test_an_error_page_is_not_captured_even_from_an_event_loop(browser, site, tmp_path):
    async def notebook():
        capture(f"{site[1]}/absent.html", tmp_path / "page.json")

    with pytest.raises(CaptureError, match="did not load: HTTP 404"):
        asyncio.run(notebook())
    assert contents(tmp_path) == {}


def test_a_page_that_hangs_after_loading_times_out(captured):
    with pytest.raises(CaptureError, match="time-out of 3 s"):
        captured("<body onload='setTimeout(() => { for (;;); })'>", timeout=3)


def test_a_restless_page_is_captured_and_a_later_failure_leaves_it_whole(captured, tmp_path, monkeypatch):
    monkeypatch.setattr("compositor.capture.loading._SETTLING_SECONDS", 0.5)
    result = captured("<p id=clock>0</p><script>setInterval(() => clock.textContent++, 10)</script>")
    assert result.warnings == ("the page was still changing after 0.5 s, and is captured as it was then",)
    before = contents(tmp_path)

    def full_disk(path):
        raise OutputError("no space")

    monkeypatch.setattr(capturing, "replacing", full_disk)
    with pytest.raises(OutputError):
        captured("Text, <tt>another font</tt> and a still <svg></svg>")
    assert contents(tmp_path) == before
