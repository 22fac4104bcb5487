import asyncio
import subprocess
import sys

import pytest

from compositor import OutputError, SceneError
from compositor.capture import CaptureError, capture, capturing
from compositor.capture.browser import SETTING
from compositor.capture.watchdog import Watchdog
from tests.commands import invoke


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


def test_a_time_out_signals_only_our_own_browser():
    sleep = [sys.executable, "-c", "import time; time.sleep(60)"]
    watchdog = Watchdog(0)
    with subprocess.Popen([*sleep, watchdog.flag]) as ours, subprocess.Popen(sleep) as other:
        try:
            with watchdog:
                ours.wait(30)
            assert (watchdog.has_expired, other.poll()) == (True, None)
        finally:
            other.kill()


def test_a_sandbox_that_cannot_start_is_explained(offline_chromium, tmp_path, monkeypatch):
    program = tmp_path / "chromium"
    program.write_text(
        f'#!/bin/sh\ncase "$*" in *--no-sandbox*) exec {offline_chromium} "$@";; esac\n'
        "echo 'No usable sandbox!' >&2; exit 1\n"
    )
    program.chmod(0o755)
    monkeypatch.setenv(SETTING, str(program))
    monkeypatch.setattr("compositor.capture.browser.can_sandbox", lambda: True)
    (tmp_path / "page.html").write_text("<p>Hi")
    command = ["capture", str(tmp_path / "page.html"), "-o", str(tmp_path / "page.json")]
    assert "pass --no-sandbox" in invoke(command).stderr
    assert invoke([*command, "--no-sandbox"]).exit_code == 0


def test_offline_allows_every_name_of_this_machine(browser, site, tmp_path):
    (site[0] / "here.html").write_text("<p>Hi")
    address = site[1].replace("127.0.0.1", "app.localhost")
    assert capture(f"{address}/here.html", tmp_path / "page.json", offline=True).scene["body > p"].text == "Hi"


@pytest.mark.parametrize("actions", ["click", [("click",)], [("tap", "a")], [("type", "a")], [("hover", 3)]])
def test_a_bad_action(tmp_path, actions):
    with pytest.raises(SceneError, match="action"):
        capture("http://127.0.0.1/", tmp_path / "page.json", actions=actions)


def test_a_page_nests_as_deeply_as_frames_may_and_no_more(captured):
    def nested(depth):
        loop = f"for (let n = {depth}; n--;) at = at.appendChild(document.createElement('div'))"
        return f"<body><script>let at = document.body; {loop}; at.append('x')</script>"

    assert len(list(captured(nested(500)).scene)) > 500
    with pytest.raises(SceneError, match="limit of 512"):
        captured(nested(1000))
