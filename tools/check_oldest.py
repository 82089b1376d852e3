"""Check the lower bounds in pyproject.toml; `make oldest` runs both steps.

`pins` prints each required dependency at its lower bound, as constraints for pip.
`run` has the given `wortwerk` command read a file, a feed and a watched folder.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SECONDS = 60  # for one command

# Each text has a noun of its own, so that the counts show which of them were read.
INGESTED, ARTICLE, WATCHED = "Nebelspeicher", "Wolkenspeicher", "Regenspeicher"
TEXT = (
    "Der {0} steht seit dem Montag in der Stadt, und die Mieter sind mit dem {0} sehr zufrieden,"
    " weil er für sie an den heißen Tagen das Wasser sammelt. Auch die Schule will nun einen {0}"
    " bauen, wenn das Land ihr im nächsten Jahr das Geld dafür gibt."
)
# Old parsers take the group of "werk" for ours, and hang where the stars meet a run of letters.
ROBOTS = f"""\
User-agent: werk
Disallow: /

User-agent: *
Disallow: /{"*a" * 30}*b
"""
PAGE = "a" * 60 + ".html"
CONFIG = """\
[crawl]
allow_private_hosts = ["127.0.0.1"]
host_pause = "0s"

[[feeds]]
url = "{url}/feed.xml"

[[folders]]
path = "watched"
"""


def pins() -> Iterator[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for requirement in project["dependencies"]:
        versions, semicolon, marker = requirement.partition(";")
        found = re.match(r"([\w.-]+).*?(?:>=|~=|==)\s*([\w.]+)", versions)
        if not found:
            sys.exit(f"pyproject.toml states no lower bound in {requirement!r}")
        yield f"{found[1]}=={found[2]}{semicolon}{marker}"


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def site(folder: Path) -> Iterator[str]:
    """Serve a feed and its article on loopback, and yield the address."""
    folder.mkdir()
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server:
        url = f"http://127.0.0.1:{server.server_port}"
        item = f"<item><link>{url}/{PAGE}</link></item>"
        feed = f'<rss version="2.0"><channel><title>Neues</title>{item}</channel></rss>'
        (folder / "feed.xml").write_text(feed)
        (folder / "robots.txt").write_text(ROBOTS)
        body = f"<body><article><p>{TEXT.format(ARTICLE)}</p></article></body>"
        page = f'<html lang="de"><head><meta charset="utf-8"></head>{body}</html>'
        (folder / PAGE).write_text(page, "utf-8")
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield url
        finally:
            server.shutdown()


def call(command: Path, folder: Path, *arguments: str | Path) -> str:
    """Run one command that must succeed, apart from the user's settings and proxies."""
    environ = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("WORTWERK_") and not name.lower().endswith("_proxy")
    }
    line = [command, "--store", folder / "store", "--config", folder / "wortwerk.toml", *arguments]
    try:
        result = subprocess.run(
            line, env=environ, capture_output=True, encoding="utf-8", timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        sys.exit(f"`wortwerk {arguments[0]}` did not end within {SECONDS} s")
    if result.returncode or "Traceback" in result.stderr:
        sys.exit(f"`wortwerk {arguments[0]}` failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{what}: expected {wanted!r}, found {found!r}")
    print(f"ok  {what}: {found}", flush=True)


def run(command: Path) -> None:
    with tempfile.TemporaryDirectory() as name, site(Path(name, "site")) as url:
        folder = Path(name)
        wortwerk = partial(call, command, folder)
        (folder / "wortwerk.toml").write_text(CONFIG.format(url=url))
        (folder / "text.txt").write_text(TEXT.format(INGESTED), "utf-8")
        (folder / "watched").mkdir()
        (folder / "watched" / "text.txt").write_text(TEXT.format(WATCHED), "utf-8")

        def seen(form: str) -> int:
            entries = json.loads(wortwerk("lookup", "--json", form))["entries"]
            return sum(e["observed"].get(form, 0) for e in entries if e["status"] == "learned")

        wortwerk("ingest", folder / "text.txt")
        expect(f"{INGESTED}, from a file", seen(INGESTED), TEXT.count("{0}"))

        wortwerk("run", "--once")
        expect(f"{ARTICLE}, from the feed's article", seen(ARTICLE), TEXT.count("{0}"))
        expect(f"{WATCHED}, from the watched folder", seen(WATCHED), TEXT.count("{0}"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    steps = parser.add_subparsers(dest="step", required=True)
    steps.add_parser("pins")
    steps.add_parser("run").add_argument("command", type=Path)
    args = parser.parse_args()
    if args.step == "pins":
        print(*pins(), sep="\n")
    else:
        run(args.command)


if __name__ == "__main__":
    main()
