"""Soak the real daemon: many feeds on loopback, faulty responses, and lookups all the while.

    python bench/soak.py [--feeds 200] [--articles 20000]

Needs Linux, and the corpus in ../shared. Exits with 1 if a requirement is missed.
"""

import argparse
import html
import json
import lzma
import os
import random
import signal
import statistics
import subprocess
import sys
import threading
import time
from collections import Counter
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from wortwerk.store import Store

CORPUS = Path(__file__).resolve().parents[2] / "shared/data/corpus/wikipedia.jsonl.xz"
WORTWERK = [sys.executable, "-m", "wortwerk"]
ARTICLE_WORDS = 150
HOSTS = 20
WAVES = 4  # a feed publishes its articles in this many steps
FAULTY_SHARE = 0.1
FAULTS = {"500": 40, "503": 20, "429": 5, "cut off": 20, "no answer": 14, "dripping": 1}
MOST_MB = 500
MOST_DRIFT_MB = 20
MOST_IDLE_SHARE = 0.01
IDLE_SECONDS = 30
DEADLINE = 1800


def marker(number):
    """Return a word that only this article has."""
    return "Prüfwort" + "".join("bdfgklmnpt"[int(digit)] + "a" for digit in str(number))


def corpus_articles():
    paragraphs, words = [], 0
    with lzma.open(CORPUS, "rt", encoding="utf-8") as lines:
        for line in lines:
            for paragraph in filter(str.strip, json.loads(line)["text"].split("\n")):
                paragraphs.append(paragraph)
                words += len(paragraph.split())
                if words >= ARTICLE_WORDS:
                    yield paragraphs
                    paragraphs, words = [], 0


def page(number, paragraphs):
    own = f"In diesem Text steht das {marker(number)} nur einmal, und das ist auch so gewollt."
    body = "".join(f"<p>{html.escape(text)}</p>" for text in (own, *paragraphs))
    menu = '<nav><a href="/">Startseite</a> <a href="/impressum">Impressum</a></nav>'
    return f'<html lang="de"><body>{menu}<article>{body}</article></body></html>'.encode()


class Web:
    def __init__(self, feeds, articles):
        self.feeds = feeds
        self.pages = [page(*each) for each in enumerate(islice(corpus_articles(), articles))]
        self.waves = Counter()
        self.answers = Counter()
        self.delivered = Counter()
        self.faults = {}
        chance = random.Random(1)
        for kind, count in ("feed", feeds), ("article", articles):
            for number in chance.sample(range(count), int(FAULTY_SHARE * count)):
                (self.faults[kind, number],) = chance.choices(list(FAULTS), FAULTS.values())
        servers = [ThreadingHTTPServer((f"127.0.0.{n + 1}", 0), Handler) for n in range(HOSTS)]
        self.origins = ["http://{}:{}".format(*server.server_address) for server in servers]
        for server in servers:
            server.web = self
            threading.Thread(target=server.serve_forever, daemon=True).start()

    def feed(self, number):
        self.waves[number] = wave = min(self.waves[number] + 1, WAVES)
        own = range(number, len(self.pages), self.feeds)
        listed = own[: len(own) * wave // WAVES]
        items = "".join(f"<item><link>/article/{n}</link></item>" for n in listed)
        return f'"{wave}"', f'<rss version="2.0"><channel>{items}</channel></rss>'.encode()

    def configuration(self, every):
        lines = ['[crawl]\nallow_private_hosts = ["127.0.0.0/24"]\nhost_pause = 0\ntimeout = "5s"']
        for number in range(self.feeds):
            url = f"{self.origins[number % HOSTS]}/feed/{number}"
            lines.append(f'[[feeds]]\nurl = "{url}"\nevery = "{every}"')
        return "\n".join(lines)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        web = self.server.web
        kind, _, number = self.path[1:].partition("/")
        with suppress(OSError):
            if kind not in ("feed", "article"):
                self.answer(404)
            elif fault := web.faults.pop((kind, int(number)), None):
                web.answers["faulty"] += 1
                self.misbehave(fault)
            elif kind == "article":
                web.delivered[int(number)] += 1
                self.answer(200, web.pages[int(number)], {"Content-Type": "text/html"})
            else:
                etag, body = web.feed(int(number))
                if etag == self.headers["If-None-Match"]:
                    web.answers["304"] += 1
                    self.answer(304)
                else:
                    self.answer(200, body, {"ETag": etag})

    def misbehave(self, fault):
        if fault.isdecimal():
            self.answer(int(fault), headers={"Retry-After": "1"} if fault == "429" else {})
        elif fault != "no answer":
            self.answer(200, b"<html>", {"Content-Length": "1000"})
            for _ in range(20 if fault == "dripping" else 0):
                time.sleep(0.5)
                self.wfile.write(b" ")

    def answer(self, status, body=b"", headers=()):
        self.send_response(status)
        for header in ({"Content-Length": str(len(body))} | dict(headers)).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def megabytes(pid, field, file="status"):
    with suppress(OSError):
        for line in Path(f"/proc/{pid}/{file}").read_text().splitlines():
            if line.startswith(f"{field}:"):
                return int(line.split()[1]) * 1024 / 1e6
    return 0


def proportional_size(pids):
    """Return the MB of all resident pages. A shared page is divided among its users."""
    return sum(megabytes(pid, "Pss", "smaps_rollup") for pid in pids)


def process_fields(pid):
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


def children(pid):
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            _state, parent, *_ = process_fields(folder.name)
            if int(parent) == pid:
                yield int(folder.name)


def cpu_seconds(pid):
    """Return the CPU time of a process and its finished children."""
    return sum(map(int, process_fields(pid)[11:15])) / os.sysconf("SC_CLK_TCK")


def look_up(environ, stop, outcomes):
    while not stop.wait(0.25):
        result = subprocess.run([*WORTWERK, "lookup", "Häusern"], env=environ, capture_output=True)
        found = result.returncode == 0 and b"das Haus" in result.stdout
        outcomes[found] += 1
        if not found:
            output = result.stdout[:300] + result.stderr[-2000:]
            print(f"a lookup ended with {result.returncode}: {output}", flush=True)


class Sample(NamedTuple):
    """The documents read so far, and the memory in use then, in MB."""

    documents: int
    own_heap: float
    all_heaps: float  # of the daemon and its children
    proportional: float  # their PSS
    with_files: float  # all heaps, and the mapped files


def watch(daemon, store, web):
    """Return samples of the daemon's memory, taken until all is learned."""
    samples, deadline = [], time.monotonic() + DEADLINE
    while daemon.poll() is None and time.monotonic() < deadline:
        served = len(web.delivered) == len(web.pages)
        with store.read() as view:
            documents = view.journal.totals().documents
            backlog = view.dirty.count + sum(source.pending for source in view.feeds.sources())
        # A child that has not yet started its program shows the daemon's own memory.
        helpers = [pid for pid in children(daemon.pid) if is_task(pid)]
        heaps = [megabytes(pid, "RssAnon") for pid in (daemon.pid, *helpers)]
        mapped = max(megabytes(pid, "RssFile") for pid in (daemon.pid, *helpers))  # shared
        total = proportional_size((daemon.pid, *helpers))
        samples.append(Sample(documents, heaps[0], sum(heaps), total, sum(heaps) + mapped))
        if len(samples) % 100 == 0:
            sizes = [round(mb) for mb in heaps]
            print(f"{documents:,} articles, heaps {sizes} MB, PSS {total:.0f} MB", flush=True)
        if served and not backlog and not helpers:  # the learner goes on to store its indexes
            return samples
        time.sleep(0.2)
    sys.exit(f"the daemon ended or ran out of time after {samples[-1].documents:,} articles")


def is_task(pid):
    with suppress(OSError):
        return b"daemon.child" in Path(f"/proc/{pid}/cmdline").read_bytes()


def idle_share(daemon, web, config):
    config.write_text(web.configuration("30m"))
    daemon.send_signal(signal.SIGHUP)
    time.sleep(15)  # each feed is polled once more on its old schedule
    before = cpu_seconds(daemon.pid)
    time.sleep(IDLE_SECONDS)
    return (cpu_seconds(daemon.pid) - before) / IDLE_SECONDS


def soak(folder, feeds, articles):
    web, config = Web(feeds, articles), folder / "wortwerk.toml"
    config.write_text(web.configuration("10s"))
    environ = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy")}
    environ |= {"WORTWERK_STORE": str(folder / "store"), "WORTWERK_CONFIG": str(config)}
    subprocess.run([*WORTWERK, "init"], env=environ, check=True, capture_output=True)
    stop, lookups, started = threading.Event(), Counter(), time.monotonic()
    with (folder / "log").open("w") as log, Store.open(folder / "store", readonly=True) as store:
        daemon = subprocess.Popen([*WORTWERK, "run"], env=environ, stderr=log)
        try:
            threading.Thread(target=look_up, args=(environ, stop, lookups), daemon=True).start()
            samples = watch(daemon, store, web)
            stop.set()
            seconds, cpu = time.monotonic() - started, cpu_seconds(daemon.pid)
            idle = idle_share(daemon, web, config)
            own_peak = megabytes(daemon.pid, "VmHWM")
        finally:
            daemon.terminate()
            daemon.wait(5)
        with store.read() as view:
            totals = view.journal.totals()
            counts = Counter(occurrences(view, marker(number)) for number in range(articles))

    heap = [
        statistics.median(
            s.own_heap for s in samples if q / 4 < s.documents / articles <= (q + 1) / 4
        )
        for q in range(4)
    ]
    peak = max(sample.all_heaps for sample in samples)
    total = max(sample.proportional for sample in samples)
    with_files = max(sample.with_files for sample in samples)
    errors = [line for line in (folder / "log").read_text().splitlines() if " error " in line[:32]]
    again = sum(count > 1 for count in web.delivered.values())
    print(f"{totals.words:,} words, {totals.learned:,} learned, {seconds:.0f} s, {cpu:.0f} s CPU")
    print(f"responses: {dict(web.answers)}; articles delivered more than once: {again}")
    print(
        f"peak of all heaps plus the largest process's mapped files, undivided: {with_files:.0f} MB"
    )
    return {
        f"counted exactly once: {counts[1]:,} of {articles:,}": (
            counts[1] == totals.documents == articles
        ),
        f"peak resident size of the daemon: {own_peak:.0f} MB": own_peak < MOST_MB,
        f"peak heap of the daemon and its children: {peak:.0f} MB": peak < MOST_MB,
        f"peak PSS of the daemon and its children: {total:.0f} MB": 0 < total < MOST_MB,
        f"heap by quarter: {', '.join(f'{mb:.0f}' for mb in heap)} MB": (
            heap[3] - heap[1] < MOST_DRIFT_MB
        ),
        f"failed lookups: {lookups[False]} of {lookups.total()}": not lookups[False],
        f"idle: {idle:.2%} of a core": idle < MOST_IDLE_SHARE,
        f"errors in the log: {errors[:3]}": not errors,
    }


def occurrences(view, word):
    evidence = view.evidence.get(word.lower())
    return evidence.tf if evidence else 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--feeds", type=int, default=200)
    parser.add_argument("--articles", type=int, default=20_000)
    args = parser.parse_args()
    if not CORPUS.exists():
        print(f"skipped: {CORPUS} is absent")
        return 0
    with TemporaryDirectory() as folder:
        results = soak(Path(folder), args.feeds, args.articles)
    for figure, met in results.items():
        print("ok    " if met else "MISSED", figure)
    return 0 if all(results.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
