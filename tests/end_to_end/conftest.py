"""The real daemon as a process, a web server on loopback, and a notify socket."""

import json
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Store

CRAWL = '[crawl]\nallow_private_hosts = ["127.0.0.1"]\nhost_pause = "0s"\n'


def until(condition, seconds=40):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


class Site(ThreadingHTTPServer):
    """`pages` maps a path to its answers in turn; the last one stays."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.pages = {}
        self.visits = defaultdict(list)  # path -> (time, status)
        self.closing = threading.Event()

    def url(self, path):
        return f"http://127.0.0.1:{self.server_port}{path}"

    def statuses(self, path):
        return [status for _, status in self.visits[path]]

    def article(self, path, text=None, first=()):
        text = text or (
            f"Die Stadt hat am Montag über den Plan {path} gesprochen, und die Mieter sind mit dem"
            " Ergebnis nicht zufrieden, weil es für sie zu wenig Schutz vor der Hitze gibt."
        )
        body = "".join(f"<p>{paragraph}</p>" for paragraph in text.split("\n\n"))
        page = f'<html lang="de"><body><article>{body}</article></body></html>'
        self.pages[path] = [*first, (200, {"Content-Type": "text/html; charset=utf-8"}, page)]
        return path

    def feed(self, path, links):
        items = "".join(f"<item><link>{self.url(link)}</link></item>" for link in links)
        feed = f'<rss version="2.0"><channel><title>Neues</title>{items}</channel></rss>'
        self.pages[path] = [(200, {"ETag": f'"{len(links)}"'}, feed)]
        return self.url(path)

    def dripping(self, path):
        self.pages[path] = [(200, {}, None)]
        return path


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        answers = self.server.pages.get(self.path, [(404, {}, "")])
        status, headers, body = answers.pop(0) if len(answers) > 1 else answers[0]
        if "ETag" in headers and self.headers["If-None-Match"] == headers["ETag"]:
            status, body = 304, ""
        self.server.visits[self.path].append((time.monotonic(), status))
        with suppress(OSError):
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            while body is None and not self.server.closing.wait(0.1):
                self.wfile.write(b" ")
            self.wfile.write((body or "").encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def sites():
    started = []

    def start():
        started.append(site := Site())
        threading.Thread(target=site.serve_forever, args=(0.02,), daemon=True).start()
        return site

    yield start
    for site in started:
        site.closing.set()
        site.shutdown()
        site.server_close()


@pytest.fixture
def site(sites):
    return sites()


class Installation:
    until = staticmethod(until)

    def __init__(self, folder, command):
        self.folder = folder
        self.store = folder / "store"
        self.config = folder / "wortwerk.toml"
        self.daemons = []
        self._command = command
        self.environ = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy")}
        self.environ |= {"WORTWERK_CONFIG": str(self.config), "WORTWERK_STORE": str(self.store)}
        self.configure()

    def configure(self, *feeds, every="1s", extra=""):
        blocks = [f'[[feeds]]\nurl = "{url}"\nevery = "{every}"\n' for url in feeds]
        self.config.write_text(CRAWL + extra + "\n" + "".join(blocks))

    def __call__(self, *arguments):
        return self._command(*arguments, env=self.environ)

    def start(self, environ=None, prelude="", **options):
        script = f"{prelude}\nimport sys, wortwerk.cli.main as cli\nsys.exit(cli.main(['run']))"
        with (self.folder / "log").open("a") as log:
            environ = self.environ | (environ or {})
            line = [sys.executable, "-c", script]
            self.daemons.append(subprocess.Popen(line, env=environ, stderr=log, **options))
        until(lambda: self.log.count(" started ") == len(self.daemons))
        return self.daemons[-1]

    @property
    def log(self):
        return (self.folder / "log").read_text() if self.daemons else ""

    def status(self):
        return json.loads(self("status", "--json").stdout)

    def read(self, question):
        with Store.open(self.store, readonly=True) as store, store.read() as view:
            return question(view)

    def source(self, name):
        return self.read(lambda view: view.feeds.source(name))

    def documents(self):
        return self.read(lambda view: view.journal.totals().documents)


@pytest.fixture
def wortwerk(tmp_path, small_seed, command):
    create_store(tmp_path / "store", small_seed).close()
    installation = Installation(tmp_path, command)
    yield installation
    for daemon in installation.daemons:
        daemon.kill()
        daemon.wait()
    print(installation.log)
    assert "Traceback" not in installation.log


# Another user may be unable to read the checkout or Python itself, and much is imported late.
# So root first runs the same command on a copy of the store, which loads all that it needs.
AS_USER = """
import contextlib, os, shutil, sys, tempfile
from wortwerk.cli.main import main

user, group, umask, store, *arguments = sys.argv[1:]
if os.geteuid() == 0:
    with tempfile.TemporaryDirectory() as folder, open(os.devnull, "w") as nowhere:
        if os.path.exists(store):
            shutil.copytree(store, f"{folder}/store")
        with contextlib.redirect_stdout(nowhere):
            assert main(["--store", f"{folder}/store", *arguments]) == 0
    os.setgroups([])
    os.setgid(int(group))
    os.setuid(int(user))
os.umask(int(umask))
sys.exit(main(["--store", store, *arguments]))
"""


@pytest.fixture
def command_as():
    """Run `wortwerk` as this user and group. Anyone but root stays who they are."""

    def run(user, group, store, *arguments, umask=0o022):
        arguments = user, group, umask, store, "--config", os.devnull, *arguments
        line = [sys.executable, "-c", AS_USER, *map(str, arguments)]
        result = subprocess.run(
            line, capture_output=True, encoding="utf-8", cwd=store.parent, timeout=120
        )
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run


@pytest.fixture
def public_folder():
    """A folder that every user can reach, which is not so of `tmp_path`, nor of every TMPDIR."""
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        Path(folder).chmod(0o755)
        yield Path(folder)


class Supervisor:
    """Stands in for systemd, and collects what the daemon tells it."""

    def __init__(self, channel, address):
        self._channel = channel
        self.environ = {"NOTIFY_SOCKET": address, "WATCHDOG_USEC": "300000"}

    def receive(self, seconds=20):
        self._channel.settimeout(seconds)
        with suppress(TimeoutError):
            return self._channel.recv(4096).decode()


@pytest.fixture
def supervisor():
    with (
        tempfile.TemporaryDirectory() as folder,  # tmp_path may be too long for a socket
        socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel,
    ):
        channel.bind(f"{folder}/notify")
        yield Supervisor(channel, f"{folder}/notify")
