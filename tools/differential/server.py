"""A loopback server that gives one browser the page, then trades it scenes for readings."""

import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import Any


class PageServer(ThreadingHTTPServer):
    def __init__(self, assets: Path) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        files = [*Path(__file__).parent.glob("page.*"), *assets.iterdir()]
        self.files = {f"/{path.name}": path for path in files}
        self.batches: SimpleQueue[list[Any] | None] = SimpleQueue()  # None ends the page's loop
        self.answers: SimpleQueue[dict[str, Any]] = SimpleQueue()
        Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def close(self) -> None:
        self.batches.put(None)
        self.shutdown()
        self.server_close()

    def handle_error(self, request: object, client_address: object) -> None:
        """A browser that is closed hangs up on its last request."""


class _Handler(BaseHTTPRequestHandler):
    server: PageServer

    def do_GET(self) -> None:
        if (path := self.server.files.get(self.path)) is None:
            self.send_error(404)
        else:
            self._send(path.read_bytes(), guess_type(path)[0] or "application/octet-stream")

    def do_POST(self) -> None:
        if self.path != "/exchange":
            self.send_error(404)
            return
        if answer := json.loads(self.rfile.read(int(self.headers["Content-Length"]))):
            self.server.answers.put(answer)
        self._send(json.dumps(self.server.batches.get()).encode(), "application/json")

    def _send(self, body: bytes, content_type: str) -> None:
        self.send_response(200)
        self.send_header("Content-Type", content_type)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        pass
