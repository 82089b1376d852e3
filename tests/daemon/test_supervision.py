import logging
import os
import signal
import socket
import sys
import uuid
from dataclasses import replace
from pathlib import Path

import pytest

from wortwerk.daemon import log
from wortwerk.daemon.child_process import ChildFailed, Children
from wortwerk.daemon.health import Health, problems
from wortwerk.daemon.lock import AlreadyRunning, daemon_lock, is_running
from wortwerk.daemon.pulse import Pulse
from wortwerk.daemon.refresh import Basis, refresh_reason
from wortwerk.daemon.snapshots.manifest import Snapshot
from wortwerk.daemon.systemd_notify import Notifier
from wortwerk.store import Source, SourceKind

DAY = 86400
NOW = 100 * DAY
FEED = Source("https://anna:geheim@example.org/feed", SourceKind.FEED, 1800, NOW, NOW)
SNAPSHOT = Snapshot("last", NOW - DAY, Path("last"), True, {}, {})
PULSE = Pulse(False, 0, NOW - 30, {})
WELL = Health(True, 1, PULSE, (replace(FEED, last_success=NOW),), SNAPSHOT)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, None),
        ({"running": False}, "not running"),
        ({"running": False, "pulse": None, "sources": ()}, None),
        ({"running": False, "pulse": replace(PULSE, once=True)}, None),
        ({"running": False, "pulse": replace(PULSE, once=True, time=NOW - 2 * DAY)}, "has not run"),
        ({"pulse": replace(PULSE, time=NOW - 900)}, "no progress"),
        ({"pulse": replace(PULSE, faults={"learning": "disk full"})}, "learning failed: disk full"),
        ({"snapshot": replace(SNAPSHOT, time=NOW - 3 * DAY)}, "no snapshot"),
        ({"sources": (replace(FEED, failures=1),)}, "https://***@example.org/feed has never"),
        ({"sources": (replace(FEED, failures=3, last_success=NOW - 7200),)}, None),
        ({"sources": (replace(FEED, failures=9, last_success=NOW - 2 * DAY),)}, "over a day"),
    ],
)
def test_only_what_will_not_mend_itself_needs_a_person(change, expected):
    found = problems(replace(WELL, **change), NOW)
    assert [expected in problem for problem in found] == ([True] if expected else [])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"time": 30 * DAY}, None),
        ({"time": DAY, "words": 1100}, None),
        ({"time": 60, "words": 2000}, None),
        ({"time": DAY, "words": 1300}, "growth"),
        ({"time": 7 * DAY, "words": 1001}, "weekly"),
        ({"thresholds": (0.9, 3)}, "thresholds"),
        ({"stamp": "2"}, "upgrade"),
    ],
)
def test_when_every_word_is_weighed_again(change, reason):
    last = Basis(0, 1000, (0.96, 3), "1")
    assert refresh_reason(last, replace(last, **change)) == reason


def test_an_event_stays_one_line_whatever_a_server_sent():
    line = log.event_line("problem", source=FEED.name, error="a\n<0>b\x1b[2J\x85", at=None)
    record = logging.LogRecord("wortwerk", logging.WARNING, "", 0, line, (), None)
    assert log.OneLine(journal=True).format(record) == (
        r'<4>problem source=https://***@example.org/feed error="a\n<0>b\u001b[2J\x85"'
    )


def test_the_lock_has_one_holder_at_a_time(tmp_path):
    with daemon_lock(tmp_path):
        assert is_running(tmp_path)
        with pytest.raises(AlreadyRunning, match=str(os.getpid())), daemon_lock(tmp_path):
            pass
    assert not is_running(tmp_path)


def test_a_child_that_dies_is_a_failure_with_a_cause():
    class Fatal:
        def __reduce__(self):
            return signal.raise_signal, (signal.SIGKILL,)

    with pytest.raises(ChildFailed, match="killed, perhaps for lack of memory"):
        Children().run(Fatal(), print)


@pytest.mark.skipif(sys.platform != "linux", reason="abstract sockets are Linux's")
def test_an_abstract_notify_socket_is_reached():
    name = uuid.uuid4().hex
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
        channel.bind(f"\0{name}")
        channel.settimeout(5)
        Notifier({"NOTIFY_SOCKET": f"@{name}"}).send("READY=1")
        assert channel.recv(100) == b"READY=1"


def test_a_watchdog_meant_for_another_process_is_not_fed():
    assert Notifier({"WATCHDOG_USEC": "3000000"}).ping_every == 1
    assert Notifier({"WATCHDOG_USEC": "3000000", "WATCHDOG_PID": "0"}).ping_every is None
