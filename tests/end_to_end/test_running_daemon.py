import json
import signal

from wortwerk.daemon.lock import is_running
from wortwerk.store import Store


def test_a_word_from_a_linked_article_is_learned_and_a_304_costs_nothing(wortwerk, site, examples):
    article = site.article("/energie", (examples / "energie.txt").read_text("utf-8"))
    wortwerk.configure(feed := site.feed("/feed", [article]))
    daemon = wortwerk.start()
    wortwerk.until(lambda: "Balkonkraftwerk" in wortwerk.log and " snapshot " in wortwerk.log)
    best = json.loads(wortwerk("lookup", "--json", "Balkonkraftwerken").stdout)["entries"][0]
    assert (best["lemma"], best["gender"], best["status"]) == ("Balkonkraftwerk", "n", "learned")

    before = wortwerk.read(lambda view: view.journal.totals())
    polls = len(site.visits["/feed"])
    wortwerk.until(lambda: len(site.visits["/feed"]) > polls)
    assert set(site.statuses("/feed")[1:]) == {304}
    assert site.statuses(article) == [200]
    assert wortwerk.read(lambda view: view.journal.totals()).words == before.words

    status = wortwerk.status()
    assert (status["daemon"]["running"], status["daemon"]["pid"]) == (True, daemon.pid)
    assert status["last_snapshot"] and status["problems"] == []
    assert [(s["name"], s["documents"], s["last_error"]) for s in status["sources"]] == [
        (feed, 1, None)
    ]

    second = wortwerk("run")
    assert second.returncode == 1
    assert f"already running on it (process {daemon.pid})" in second.stderr
    assert wortwerk("ingest", examples / "stadtklima.txt").returncode == 0

    daemon.terminate()
    assert daemon.wait(5) == 0
    check = wortwerk("status", "--check")
    assert (check.returncode, check.stdout) == (1, "the daemon is not running\n")


def test_each_fault_gets_its_treatment(wortwerk, sites):
    site, busy = sites(), sites()
    site.pages["/robots.txt"] = [(200, {}, "User-agent: *\nDisallow: /intern/")]
    site.pages["/loop"] = [(302, {"Location": "/loop2"}, "")]
    site.pages["/loop2"] = [(302, {"Location": "/loop"}, "")]
    site.pages["/broken"] = [(200, {}, "<html>Wartungsarbeiten")]
    site.article("/500", first=[(500, {}, "")])
    site.article("/drip", first=[(200, {}, None)])
    busy.article("/429", first=[(429, {"Retry-After": "3"}, "")])
    links = ["/404", "/500", "/loop", "/drip", site.article("/intern/a"), site.article("/fine")]
    feeds = site.feed("/feed", links), busy.feed("/feed", ["/429"]), site.url("/broken")
    wortwerk.configure(*feeds, extra='timeout = "3s"')
    wortwerk.start()
    wortwerk.until(lambda: wortwerk.documents() == 4)

    assert site.statuses("/fine") == [200]
    assert set(site.statuses("/404")) == {404}  # tried a few times, as it may be new
    assert site.statuses("/500") == [500, 200]
    assert site.statuses("/drip") == [200, 200]
    assert site.statuses("/loop") == [302]
    assert site.statuses("/intern/a") == []
    (refused, _), (served, _) = busy.visits["/429"]
    assert served - refused >= 3
    assert not [moment for moment, _ in busy.visits["/feed"] if refused < moment < refused + 3]
    for cause in ("HTTP 404", "HTTP 429", "HTTP 500", "redirect loop", "robots.txt"):
        assert cause in wortwerk.log
    check = wortwerk("status", "--check")
    assert check.returncode == 1
    assert check.stdout.startswith(f"{site.url('/broken')} has never worked")

    site.feed("/broken", [site.article("/back")])
    wortwerk.until(lambda: site.statuses("/back"))
    assert wortwerk.source(site.url("/broken")).failures == 0


def test_hanging_sources_hold_up_neither_another_nor_the_end(wortwerk, site):
    hanging = [site.url(site.dripping(f"/a{number:02}")) for number in range(10)]
    wortwerk.configure(*hanging, site.feed("/z", [site.article("/fine")]), extra='timeout = "5m"')
    daemon = wortwerk.start()
    wortwerk.until(wortwerk.documents)
    with Store.open(wortwerk.store) as store, store.write():  # the daemon's writers hang too
        daemon.terminate()
        assert daemon.wait(5) == 0
    assert not is_running(wortwerk.store)


def test_a_reload_takes_a_valid_configuration_only(wortwerk, site):
    wortwerk.configure(old := site.feed("/old", []))
    daemon = wortwerk.start()
    wortwerk.configure(extra="host_paus = 1")
    daemon.send_signal(signal.SIGHUP)
    wortwerk.until(lambda: "nearest valid key is [crawl] host_pause" in wortwerk.log)
    polls = len(site.visits["/old"])
    wortwerk.until(lambda: len(site.visits["/old"]) > polls)

    wortwerk.configure(site.feed("/new", [site.article("/fine")]), every="1h")
    daemon.send_signal(signal.SIGHUP)
    wortwerk.until(wortwerk.documents)
    assert wortwerk.source(old) is None


def test_runs_from_cron_neither_repeat_nor_skip_work(wortwerk, site):
    first = site.feed("/first", [site.article("/a")])
    wortwerk.configure(first, every="1h")
    assert wortwerk("status", "--check").returncode == 1  # nobody polls it
    assert wortwerk("run", "--once").returncode == 0
    wortwerk.configure(first, site.feed("/second", [site.article("/b")]), every="1h")
    assert wortwerk("run", "--once").returncode == 0

    assert [site.statuses(path) for path in ("/first", "/second", "/a", "/b")] == [[200]] * 4
    status = wortwerk.status()
    assert (status["documents"], status["backlog"], status["problems"]) == (2, 0, [])
    assert len(list((wortwerk.folder / "store-snapshots").glob("2*"))) == 1


def test_a_failed_snapshot_is_reported(wortwerk):
    wortwerk.configure(extra='[snapshots]\ndirectory = "wortwerk.toml/below"')
    result = wortwerk("run", "--once")
    assert result.returncode == 1
    assert "error snapshot-failed" in result.stderr
    assert "snapshot failed" in wortwerk("status", "--check").stdout


def test_the_watchdog_is_fed_only_while_work_moves(wortwerk, supervisor):
    jam = wortwerk.folder / "jam"
    prelude = f"""
import os, time, wortwerk.daemon.main_loop as main_loop
main_loop._TICK, main_loop._SCHEDULE_PATIENCE, due = 0.1, 1, main_loop.sources.due
def jammed(*arguments):
    while os.path.exists({str(jam)!r}):
        time.sleep(0.05)
    return due(*arguments)
main_loop.sources.due = jammed
"""
    daemon = wortwerk.start(supervisor.environ, prelude)
    assert [supervisor.receive() for _ in range(3)] == ["READY=1", "WATCHDOG=1", "WATCHDOG=1"]
    jam.touch()
    wortwerk.until(lambda: supervisor.receive(0.6) is None and "stalled" in wortwerk.log)
    jam.unlink()
    assert supervisor.receive() == "WATCHDOG=1"
    daemon.terminate()
    assert "STOPPING=1" in iter(supervisor.receive, None)
    assert daemon.wait(5) == 0


def test_a_fatal_error_in_a_job_ends_the_daemon(wortwerk):
    prelude = (
        "import sys, wortwerk.daemon.polling.sources as s; s.due = lambda *_: sys.exit('broken')"
    )
    assert wortwerk.start(prelude=prelude).wait(20) == 1
    assert "SystemExit: broken" in wortwerk.log
