import gzip
import json
import os
import random
import sys
import threading
import time
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from wortwerk.cli.main import main
from wortwerk.config.settings import FeedSetting, FolderSetting
from wortwerk.crawlers.http.client import Web
from wortwerk.crawlers.http.policy import CrawlPolicy
from wortwerk.daemon.health import Health, health_record
from wortwerk.daemon.polling import due_times, news, sources, turn
from wortwerk.daemon.polling import feeds as polling_feeds
from wortwerk.daemon.polling import folders as polling_folders
from wortwerk.daemon.polling.poll import PollReport, poll
from wortwerk.store import Store, StoreError, mark_of

EVERY = 600.0


def prose(name):
    return f"Die Mieter haben sich im Haus {name} für ein Kraftwerk auf dem Balkon entschieden."


def page(name):
    return (
        f"<html><body><article><p>{prose(name)} {prose('am Park') * 4}</p></article></body></html>"
    )


def item(link, guid=None, text=None):
    content = f"<content:encoded><![CDATA[<p>{text * 8}</p>]]></content:encoded>" if text else ""
    return (
        f"<item><title>Titel</title><link>{link}</link><guid isPermaLink='false'>{guid or link}"
        f"</guid><description>Ein Anriss für die Leser.</description>{content}</item>"
    )


def rss(*items):
    namespace = 'xmlns:content="http://purl.org/rss/1.0/modules/content/"'
    return f'<rss version="2.0" {namespace}><channel>{"".join(items)}</channel></rss>'


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path = self.path.partition("?")[0]
        if "robots" not in path and "tdmrep" not in path:
            self.server.asked.append(path)
        answer = self.server.pages.get(path, (404, {}))
        answer = answer.encode() if isinstance(answer, str) else answer
        status, headers = (200, {}) if isinstance(answer, bytes) else answer
        body = answer if status == 200 else b""
        if body:
            headers = {"ETag": self.server.etag or f'"{hash(body)}"', "Content-Type": "text/html"}
            if self.headers["If-None-Match"] == headers["ETag"]:
                status, body = 304, b""
        self.send_response(status)
        for name, value in (headers | {"Content-Length": str(len(body))}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def site():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.pages, server.asked, server.etag = {}, [], None
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


class Rig:
    """A store with a clock that the test moves."""

    def __init__(self, store):
        self.store, self.now, self.stop = store, 1e9, threading.Event()
        self.pause(0)

    def pause(self, seconds):
        self.web = Web(CrawlPolicy(("127.0.0.1",), host_pause=seconds), self.stop)

    def watch(self, *feeds, folders=(), every=EVERY, collection=None, text="auto"):
        settings = SimpleNamespace(
            feeds=[FeedSetting(url, every, text, collection) for url in feeds],
            folders=[FolderSetting(path, every, collection) for path in folders],
        )
        sources.sync(self.store, settings, self.now)

    @property
    def sources(self):
        with self.store.read() as view:
            return view.feeds.sources()

    def poll(self, wait=True, index=0):
        """Move on to the source's due time, and poll it."""
        source = self.sources[index]
        self.now = max(self.now, source.due)
        return poll(self.store, source, self.web, clock=lambda: self.now, stop=self.stop, wait=wait)


@pytest.fixture
def rig(tmp_path):
    with Store.create(tmp_path / "store", [], b"", {}) as store:
        yield Rig(store)


@pytest.fixture
def feed(rig, site):
    rig.watch(site.url + "/feed")
    return rig


def test_full_text_comes_from_the_feed_and_the_rest_from_the_page(feed, site):
    site.pages = {"/feed": rss(item("/a"), item("/b", text=prose("B"))), "/a": page("A")}
    report = feed.poll()
    assert (report.documents, report.problems, report.more) == (2, (), False)
    assert site.asked == ["/feed", "/a"]
    (source,) = feed.sources
    assert (source.words, source.pending, source.due) == (report.words, 0, feed.now + EVERY)
    assert feed.poll() == PollReport(not_modified=True)
    assert site.asked == ["/feed", "/a", "/feed"]


@pytest.mark.parametrize(
    "again",
    [
        item("/a", "2", prose("neu")),
        item("/a?utm_source=rss", "2", prose("neu")),
        item("/a?unknown=7", "1", prose("neu")),
        item("/a", "1"),
    ],
    ids=["guid", "tracking", "link", "teaser"],
)
def test_a_changed_entry_is_not_read_again(feed, site, again):
    site.pages = {"/feed": rss(item("/a", "1", prose("A")))}
    assert feed.poll().documents == 1
    site.pages = {"/feed": rss(again), "/a": page("neu")}
    assert feed.poll() == PollReport()


@pytest.mark.parametrize("shared", ["guid", "link", "both"])
def test_entries_that_share_a_guid_or_a_link_are_all_read(feed, site, shared):
    def entries(names):
        link, guid = shared != "guid" and "/live", shared != "link" and "same"
        return rss(*(item(link or f"/{n}", guid or n, prose(n)) for n in names))

    site.pages = {"/feed": entries("AB")}
    assert feed.poll().documents == 2
    site.pages = {"/feed": entries("ABC")}
    assert feed.poll().documents == 1


def test_an_article_in_two_feeds_is_fetched_once(rig, site):
    rig.watch(site.url + "/1", site.url + "/2")
    site.pages = {"/1": rss(item("/a")), "/2": rss(item("/a?utm_medium=2")), "/a": page("A")}
    assert [rig.poll(index=index).documents for index in (0, 1)] == [1, 0]
    assert site.asked.count("/a") == 1


def test_a_failed_article_is_retried_behind_a_304_and_a_missing_one_dropped_soon(feed, site):
    site.pages = {"/feed": rss(item("/a"), item("/gone")), "/a": (500, {})}
    assert len(feed.poll().problems) == 2
    assert (feed.sources[0].pending, feed.sources[0].failures) == (2, 0)
    assert any(feed.poll().not_modified for _ in range(3))
    site.pages["/a"] = page("A")
    assert sum(feed.poll().documents for _ in range(40)) == 1
    assert (feed.sources[0].pending, site.asked.count("/gone")) == (0, 6)
    assert feed.sources[0].empty == {"not-found": 1}


def test_entries_outlive_a_failure_to_count_them(feed, site, monkeypatch):
    def full_disk(*_, **__):
        raise StoreError("no space")

    site.pages = {"/feed": rss(item("/a", text=prose("A")))}
    with monkeypatch.context() as patch, pytest.raises(StoreError):
        patch.setattr(turn, "ingest", full_disk)
        feed.poll()
    site.pages = {"/feed": rss()}
    assert feed.poll().documents == 1


def test_a_failing_feed_backs_off_and_comes_back(feed, site):
    site.pages = {"/feed": "<html>Wartung</html>"}
    for failures in range(1, 10):
        assert len(feed.poll().problems) == 1
        least = min(EVERY * 2 ** (failures - 1), due_times.LONGEST_FEED_BACKOFF)
        assert least < feed.sources[0].due - feed.now <= 1.25 * least
    assert feed.sources[0].etag is None
    site.pages = {"/feed": rss(item("/a", text=prose("A")))}
    assert (feed.poll().documents, feed.sources[0].failures) == (1, 0)


def test_retry_after_is_honoured(feed, site):
    site.pages = {"/feed": (429, {"Retry-After": "7200"})}
    feed.poll()
    assert feed.sources[0].due >= feed.now + 7200
    assert "429" in feed.sources[0].last_error


def test_a_busy_host_is_no_fault(feed, site):
    feed.pause(30)
    site.pages = {"/feed": rss(item("/a"), item("/b", text=prose("B"))), "/a": page("A")}
    report = feed.poll(wait=False)
    assert (report.documents, report.problems, report.more) == (1, (), False)
    assert feed.sources[0].pending == 1
    assert feed.now < feed.sources[0].due <= feed.now + 30


def test_a_turn_is_bounded_and_so_are_the_marks(feed, site, monkeypatch):
    monkeypatch.setattr(polling_feeds, "TURN_ARTICLES", 3)
    monkeypatch.setattr(news, "SPARE_MARKS", 4)
    for batch in "abc":
        site.pages = {
            "/feed": rss(*(item(f"/{batch}{n}", text=prose(batch * n)) for n in (1, 2, 3, 4)))
        }
        reports = [feed.poll(wait=False) for _ in range(2)]
        assert [(report.documents, report.more) for report in reports] == [(3, True), (1, False)]
    with feed.store.write() as writer:
        assert len(writer.feeds.entry_marks(site.url + "/feed")) == 4 * 4 + 4
        writer.feeds.mark_articles_read(map(mark_of, "xyz"), keep=2)
        assert [writer.feeds.has_read_article(mark_of(name)) for name in "xyz"] == [
            False,
            True,
            True,
        ]


def test_a_feed_removed_during_its_poll_stays_removed(feed, site):
    def clock():
        if site.asked and feed.sources:
            feed.watch()
        return feed.now

    site.pages = {"/feed": rss(item("/a"))}
    assert not poll(feed.store, feed.sources[0], feed.web, clock=clock, stop=feed.stop).more
    assert feed.sources == []


def test_sync_keeps_added_feeds_and_writes_only_changes(rig, monkeypatch):
    one, two = "http://feeds.invalid/1", "http://feeds.invalid/2"
    sources.add_feeds(rig.store, {one: ""}, 60.0, rig.now)
    rig.watch(one, two)
    assert [(s.name, s.every) for s in sources.due(rig.store, rig.now) if s.name == one] == [
        (one, EVERY)
    ]
    rig.watch()
    assert [(s.name, s.every, s.configured) for s in rig.sources] == [(one, 60, False)]
    monkeypatch.setattr(rig.store, "write", pytest.fail)
    rig.watch()


def test_a_clock_that_jumped_back_stalls_nothing(feed, site):
    site.pages = {"/feed": rss(item("/a")), "/a": (500, {})}
    feed.poll()
    assert sources.due(feed.store, feed.now) == []
    site.pages["/a"] = page("A")
    then = feed.now - 365 * 86400
    (source,) = sources.due(feed.store, then)
    report = poll(feed.store, source, feed.web, clock=lambda: then, stop=feed.stop, wait=True)
    assert (report.documents, feed.sources[0].due) == (1, then + EVERY)


def test_no_wait_is_mistaken_for_a_jump_of_the_clock():
    generator = random.Random(1)
    for _ in range(2000):
        every, wish = (10 ** generator.uniform(0, 7.4) for _ in range(2))
        failure = every, generator.randint(1, 5000), wish, generator.random()
        for wait in (
            due_times.after_success(every, wish),
            due_times.after_feed_failure(*failure),
            due_times.after_article_failure(*failure),
        ):
            assert not due_times.is_due(wait, every, 0)


@pytest.fixture
def counted(monkeypatch):
    """The documents that polls hand on, on their way to the real counting."""
    documents, ingest = [], turn.ingest

    def noting(store, batch, **options):
        documents.extend(batch)
        return ingest(store, batch, **options)

    monkeypatch.setattr(turn, "ingest", noting)
    return documents


def brief(link, name, guid=""):
    content = f"<content:encoded>{prose(name)}</content:encoded>"
    return f"<item><title>{name}</title><link>{link}</link><guid>{guid}</guid>{content}</item>"


def with_head(html, head):
    return html.replace("<body>", f"<head>{head}</head><body>")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("auto", "Seite1 Feed2"), ("feed", "Feed1 Feed2"), ("page", "Seite1 Seite2")],
)
def test_the_setting_says_where_text_comes_from(rig, site, counted, text, expected):
    rig.watch(site.url + "/feed", text=text, collection="presse")
    entries = brief("/1", "Feed1"), item("/2", text=prose("Feed2"))
    site.pages = {"/feed": rss(*entries), "/1": page("Seite1"), "/2": page("Seite2")}
    rig.poll()
    counted.sort(key=lambda document: document.identifier)
    assert [document.text.split()[6] for document in counted] == expected.split()
    assert {document.collection for document in counted} == {"presse"}


def test_a_teaser_without_a_link_is_all_there_is(feed, site):
    site.pages = {"/feed": rss(f"<item><description>{prose('A')}</description></item>")}
    assert feed.poll().documents == 1


@pytest.mark.parametrize("has_page", [True, False])
def test_a_link_that_is_given_to_a_new_article_is_read_again(feed, site, has_page):
    for name in "AB":
        site.pages = {"/feed": rss(brief("/aktuell", name, guid=name))}
        site.pages |= {"/aktuell": page(name)} if has_page else {}
        feed.now += EVERY
        assert sum(feed.poll().documents for _ in range(3)) == 1


def test_a_date_that_moves_does_not_make_an_entry_new(feed, site):
    for day in "12":
        entry = f"<item><link>/a</link><pubDate>{day}.1.2000</pubDate></item>"
        site.pages = {"/feed": rss(entry), "/a": page("A")}
        feed.poll()
    assert site.asked == ["/feed", "/a", "/feed"]


def test_the_marks_of_format_1_still_say_what_is_known(feed, site):
    with feed.store.write() as writer:
        writer.feeds.set_entry_marks(site.url + "/feed", [mark_of(site.url + "/a")])
    site.pages = {"/feed": rss(item("/a", text=prose("A")))}
    assert feed.poll().documents == 0
    site.pages = {"/feed": rss(item("/a", text=prose("A")), item("/b", text=prose("B")))}
    assert feed.poll().documents == 1


def test_an_article_that_appears_after_its_entry_is_read(feed, site):
    site.pages = {"/feed": rss(item("/a"))}
    feed.poll()
    site.pages["/a"] = page("A")
    assert (feed.poll().documents, feed.sources[0].empty) == (1, {})


def test_a_false_304_hides_an_entry_only_for_a_while(feed, site):
    site.etag, site.pages = '"ewig"', {"/feed": rss()}
    feed.poll()
    site.pages = {"/feed": rss(item("/a", text=prose("A")))}
    assert [feed.poll().documents for _ in range(13)] == [0] * 11 + [1, 0]


def paged(number):
    return with_head(page(f"Nr{number}"), f'<link rel="next" href="/a/seite-{number + 1}">')


@pytest.mark.parametrize(("there", "read", "cause"), [(3, 3, "404"), (15, 10, "first 10 pages")])
def test_further_pages_join_their_article_up_to_a_limit(feed, site, counted, there, read, cause):
    site.pages = {f"/a/seite-{number}": paged(number) for number in range(2, there + 1)}
    site.pages |= {"/feed": rss(item("/a")), "/a": paged(1)}
    (problem,) = feed.poll().problems
    (document,) = counted
    assert (document.text.count("Haus Nr"), document.identifier) == (read, site.url + "/a")
    assert cause in problem.cause
    assert feed.sources[0].pending == 0


def test_earlier_pages_wait_in_the_queue_for_one_that_fails(feed, site, counted):
    site.pages = {"/feed": rss(item("/a")), "/a": paged(1), "/a/seite-2": (500, {})}
    assert feed.poll().documents == 0
    site.pages["/a/seite-2"] = page("Nr2")
    feed.poll()
    assert (counted[0].text.count("Haus Nr"), site.asked.count("/a")) == (2, 1)


def test_a_date_comes_from_the_entry_then_the_page_then_the_clock(feed, site, counted):
    def dated(link, written):
        return item(link).replace("</item>", f"<pubDate>{written}</pubDate></item>")

    meta = '<meta property="article:published_time" content="1999-01-02T10:00:00Z">'
    site.pages = {f"/{name}": with_head(page(name), meta) for name in "abc"} | {"/d": page("d")}
    entries = dated("/a", "Fr, 03 Mär 2000 10:00 MEZ"), dated("/b", "30.02.2000")
    site.pages["/feed"] = rss(*entries, item("/c"), item("/d"))
    (problem,) = feed.poll().problems
    assert "30.02.2000" in problem.cause
    assert {document.identifier[-1]: document.date for document in counted} == {
        "a": date(2000, 3, 3),
        "b": date(1999, 1, 2),
        "c": date(1999, 1, 2),
        "d": date(2001, 9, 9),
    }


def sitemap(*links, root="urlset", tag="url", date="2000-05-06"):
    items = (f"<{tag}><loc>{link}</loc><lastmod>{date}</lastmod></{tag}>" for link in links)
    return f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{"".join(items)}</{root}>'


def index(*links, **options):
    return sitemap(*links, root="sitemapindex", tag="sitemap", **options)


def test_a_sitemap_index_is_read_once_and_then_only_where_it_changes(feed, site, counted):
    site.pages = {f"/{name}": page(name) for name in "abcd"} | {
        "/feed": index("/1.xml.gz", "/2.xml", "/feed"),
        "/1.xml.gz": gzip.compress(sitemap("/a", "/b").encode()),
        "/2.xml": sitemap("/b", "/c", "/leer", "http://fremd.invalid/"),
        "/leer": "<html></html>",
    }
    report = feed.poll()
    assert (report.documents, counted[0].date) == (3, date(2000, 5, 6))
    assert ["not on its host" in problem.cause for problem in report.problems] == [True]
    assert len(site.asked) == len(set(site.asked))
    site.asked.clear()
    feed.poll()
    site.pages["/feed"] = index("/2.xml", date="2000-05-07")
    site.pages["/2.xml"] = sitemap("/c", "/leer", "/d")
    assert feed.poll().documents == 1
    assert (site.asked, feed.sources[0].pending) == (["/feed", "/feed", "/2.xml", "/d"], 0)


def test_an_undated_sitemap_is_looked_at_again_and_a_circle_ends(feed, site):
    site.pages = {"/feed": index("/1", date=""), "/1": index("/2", date=""), "/a": page("A")}
    site.pages |= {"/2": index("/1", "/3", date=""), "/3": sitemap()}
    feed.poll()
    site.pages["/3"] = sitemap("/a")
    assert feed.poll().documents == 1


def test_a_sitemap_keeps_the_pause_between_its_pages(feed, site):
    feed.pause(30)
    site.pages = {"/feed": sitemap("/a", "/b"), "/a": page("A"), "/b": page("B")}
    feed.poll(wait=False)
    assert (site.asked, feed.sources[0].pending) == (["/feed"], 2)


def status(rig):
    return health_record(Health(True, 1, None, tuple(rig.sources), None), rig.now)


WALL = "<html><p>Wir und unsere Partner verwenden Cookies. Bitte stimmen Sie zu.</p></html>"
NOT_FREE = '<script type="application/ld+json">{"isAccessibleForFree": "False"}</script>'


@pytest.mark.parametrize(
    ("answer", "cause", "count"),
    [
        ((302, {"Location": "/zustimmung"}), "consent-wall", 6),
        ((302, {"Location": "/start"}), "same-page", 5),
        (WALL, "consent-wall", 6),
        (with_head(page("A"), NOT_FREE), "paywall", 6),
        ("<html><video></video></html>", "no-german-text", 6),
    ],
    ids=range(5),
)
def test_a_feed_whose_articles_give_nothing_raises_an_alarm(feed, site, answer, cause, count):
    site.pages = {f"/{n}": answer for n in range(6)} | {"/zustimmung": page("Z")}
    site.pages |= {"/feed": rss(*(item(f"/{n}") for n in range(6))), "/start": page("S")}
    report = feed.poll()
    assert (report.documents, len(report.empty), len(report.alarms)) == (6 - count, count, 1)
    assert feed.poll().alarms == ()
    assert status(feed)["sources"][0]["empty_articles"] == {cause: count}
    assert [f"{cause}: {count}" in problem for problem in status(feed)["problems"]] == [True]
    site.pages["/feed"] = rss(*(item(f"/neu{n}", text=prose(n)) for n in range(6)))
    feed.poll()
    assert status(feed)["problems"] == []


def test_articles_that_keep_failing_raise_the_alarm_before_they_are_dropped(feed, site):
    site.pages = {"/feed": rss(*(item(f"/{n}") for n in "abc"))}
    site.pages |= {f"/{n}": (403, {}) for n in "abc"}
    assert any(feed.poll().alarms for _ in range(12))
    assert feed.sources[0].pending == 3


def test_a_feed_that_stands_still_raises_an_alarm(feed, site):
    for day in range(6):
        site.pages = {"/feed": rss(item(f"/{day}", text=prose(day)))}
        feed.poll()
        feed.now += 86400
    feed.now += 2 * 86400
    assert feed.poll().alarms == ()
    feed.now += 3 * 86400
    assert "nothing new for 6 days" in feed.poll().alarms[0]
    assert status(feed)["sources"][0]["stands_still"]
    site.pages = {"/feed": rss(item("/neu", text=prose("neu")))}
    feed.poll()
    assert status(feed)["problems"] == []


def test_the_settings_of_an_added_feed_return_when_the_file_lets_go(rig, capsys):
    url = "http://feeds.invalid/1"
    line = ["--store", str(rig.store.path), "feeds"]
    assert main([*line, "add", url, "--no-check", "--text", "page", "--collection", "Süd"]) == 0
    rig.watch(url)
    assert (rig.sources[0].text, rig.sources[0].collection) == ("auto", None)
    rig.watch()
    capsys.readouterr()
    main([*line, "list", "--json"])
    assert (
        json.loads(capsys.readouterr().out).items() >= {"text": "page", "collection": "Süd"}.items()
    )


@pytest.fixture
def folder(rig, tmp_path, monkeypatch):
    monkeypatch.setattr(polling_folders, "SETTLE_SECONDS", 0.05)
    path = tmp_path / "texte"
    (path / "tief").mkdir(parents=True)
    (path / "tief" / "kreis").symlink_to(path)
    rig.watch(folders=[path])
    return path


def test_new_and_changed_files_are_read_and_a_bad_one_reported_once(rig, folder):
    (folder / "tief" / "a.txt").write_text(prose("A"), "utf-8")
    (folder / "b.txt.part").write_text(prose("B"), "utf-8")
    (folder / "bild.png").write_bytes(bytes(100))
    first = rig.poll()
    assert (first.documents, [p.location for p in first.problems]) == (
        1,
        [str(folder / "bild.png")],
    )
    assert rig.poll() == PollReport(not_modified=True)
    (folder / "tief" / "a.txt").write_text(f"{prose('A')}\n\n{prose('C')}", "utf-8")
    (folder / "bild.png").unlink()
    assert rig.poll().words == first.words
    with rig.store.read() as view:
        assert len(view.feeds.file_stamps(str(folder))) == 1


def test_a_folder_passes_its_collection_on_and_invents_no_date(rig, folder, counted):
    rig.watch(folders=[folder], collection="archiv")
    (folder / "a.txt").write_text(prose("A"), "utf-8")
    rig.poll()
    assert [(document.collection, document.date) for document in counted] == [("archiv", None)]


def test_a_file_that_grows_is_left_for_later(rig, folder, monkeypatch):
    def write_while_waiting(_):
        (folder / "a.txt").write_text(prose("A"), "utf-8")

    monkeypatch.setattr(polling_folders, "SETTLE_SECONDS", 60)
    (folder / "a.txt").write_text(prose("A")[:30], "utf-8")
    monkeypatch.setattr(rig.stop, "wait", write_while_waiting)
    assert rig.poll().documents == 0
    assert rig.sources[0].due < rig.now + EVERY
    monkeypatch.setattr(rig.stop, "wait", lambda _: False)
    assert rig.poll().documents == 1


@pytest.mark.skipif(sys.platform != "linux", reason="open files are seen through /proc")
def test_a_file_that_is_open_for_writing_is_left_for_later(rig, folder):
    with (folder / "a.txt").open("w", encoding="utf-8") as file:
        print(prose("A"), file=file, flush=True)
        assert rig.poll().documents == 0
    assert rig.poll().documents == 1


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_file_name_need_not_be_utf_8(rig, folder):
    (folder / os.fsdecode(b"T\xfcr.txt")).write_text(prose("A"), "utf-8")
    (folder / os.fsdecode(b"T\xfcr.png")).write_bytes(bytes(100))
    assert rig.poll().documents == 1
    assert "binary" in rig.sources[0].last_error


def test_a_missing_folder_is_a_failure_that_passes(rig, tmp_path):
    rig.watch(folders=[tmp_path / "bald"])
    assert (len(rig.poll().problems), rig.sources[0].failures) == (1, 1)
    (tmp_path / "bald").mkdir()
    assert (rig.poll().problems, rig.sources[0].failures) == ((), 0)


def test_the_command_adds_the_feed_of_a_page_and_carries_it_through_opml(
    rig, site, tmp_path, capsys
):
    def feeds(*arguments):
        line = ["--store", rig.store.path, "--config", config, "feeds", *arguments]
        return main(list(map(str, line))), "".join(capsys.readouterr())

    config, opml, url = tmp_path / "config.toml", tmp_path / "feeds.opml", site.url + "/feed"
    config.write_text('[crawl]\nallow_private_hosts = ["127.0.0.1"]\nhost_pause = 0\n')
    site.pages = {
        "/": '<html><link rel="alternate" type="application/rss+xml" href="feed"></html>',
        "/plain": page("A"),
        "/feed": rss(),
    }
    status, said = feeds("add", site.url, site.url + "/plain", "--every", "2h")
    assert (status, f"{site.url}/plain: neither a feed" in said) == (1, True)
    assert [(s.name, s.every) for s in sources.due(rig.store, time.time())] == [(url, 7200)]
    assert f"{url}  2h" in feeds("list")[1]
    assert f'"url": "{url}"' in feeds("list", "--json")[1]
    site.asked.clear()
    assert feeds("export", "-o", opml)[0] == 0
    assert [feeds("remove", url)[0] for _ in range(2)] == [0, 1]
    assert feeds("import", opml, tmp_path / "missing.opml")[0] == 1
    assert ([source.name for source in rig.sources], site.asked) == ([url], [])
    assert feeds("add")[0] == feeds("list", "--every", "1h")[0] == 2
