import os
import threading
import time
from pathlib import Path

import pytest

from wortwerk.config.settings import load_settings
from wortwerk.daemon import main_loop
from wortwerk.daemon.polling import sources
from wortwerk.daemon.watchdog import Watchdog
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.learn.learning import learn
from wortwerk.pipeline.learn.seeding import create_store

FEED = "http://feeds.invalid/rss"


@pytest.fixture
def store(tmp_path, small_seed):
    with create_store(tmp_path / "store", small_seed) as store:
        yield store


def test_the_fault_of_a_removed_feed_is_forgotten(store, tmp_path, monkeypatch):
    def disk_full(*_, **__):
        raise OSError("disk full")

    monkeypatch.setattr(main_loop, "poll", disk_full)
    monkeypatch.setattr(main_loop, "_RETRY_AFTER", 0)
    (config := tmp_path / "wortwerk.toml").write_text('[store]\npath = "store"')
    sources.add_feeds(store, {FEED: ""}, None, time.time())
    watchdog = Watchdog()
    loop = main_loop.MainLoop(
        store, load_settings(config=config, environ={}), watchdog, threading.Event()
    )
    loop.run_once()
    assert list(watchdog.faults()) == [f"polling {FEED}"]
    sources.remove_feed(store, FEED)
    loop.run_once()
    assert watchdog.faults() == {}


def test_learning_needs_no_right_to_write_its_lock_file(store, monkeypatch):
    lock = store.path / "learn.lock"
    lock.touch(0o444)
    store.path.chmod(0o755)
    monkeypatch.chdir(store.path)  # another user cannot pass through the folders above
    monkeypatch.setattr(store, "path", Path())
    user = os.geteuid()
    os.seteuid(user or 65534)  # no mode binds root
    try:
        assert not os.access(lock.name, os.W_OK, effective_ids=True)
        assert learn(store, Thresholds(), now=0) == []
    finally:
        os.seteuid(user)
