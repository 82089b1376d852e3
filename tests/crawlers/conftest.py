import os
import threading
from contextlib import ExitStack, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from wortwerk.crawlers.http.client import Web
from wortwerk.crawlers.http.policy import CrawlPolicy


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, self.headers))
        with suppress(OSError):
            self.server.routes.get(self.path, lambda handler: handler.answer(status=404))(self)

    def answer(self, body=b"", status=200, **headers):
        body = body.encode() if isinstance(body, str) else body
        self.send_response(status)
        for name, value in {"content_length": len(body), **headers}.items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Loopback(ThreadingHTTPServer):
    """A real server. `routes` maps a path to a function of the handler; all else is a 404."""

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.routes = {}
        self.requests = []

    def serve(self, path, body=b"", status=200, **headers):
        self.routes[path] = lambda handler: handler.answer(body, status, **headers)
        return self.url + path

    @property
    def paths(self):
        return [path for path, _ in self.requests]


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture
def new_server():
    with ExitStack() as stack:

        def start(tls=None):
            server = stack.enter_context(Loopback(tls))
            threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
            stack.callback(server.shutdown)
            return server

        yield start


@pytest.fixture
def server(new_server):
    return new_server()


@pytest.fixture
def new_web():
    """A client that may reach the test's servers, and does not pause."""
    defaults = {"allow_private_hosts": ("127.0.0.1",), "host_pause": 0}
    with ExitStack() as stack:
        yield lambda stop=None, **policy: stack.enter_context(
            Web(CrawlPolicy(**defaults | policy), stop)
        )


@pytest.fixture
def web(new_web):
    return new_web()
