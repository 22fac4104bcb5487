import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from compositor.capture import capture
from compositor.capture.browser import SETTING


@pytest.fixture(scope="module")
def browser(offline_chromium):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(SETTING, offline_chromium)
        yield


@pytest.fixture
def captured(browser, tmp_path):
    def run(html, **options):
        (tmp_path / "page.html").write_text(f"<!doctype html><meta charset=utf-8>{html}", "utf-8")
        return capture(tmp_path / "page.html", tmp_path / "page.json", **{"viewport": (400, 300)} | options)

    return run


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder, and its address on a loopback server."""
    folder = tmp_path_factory.mktemp("site")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield folder, f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
