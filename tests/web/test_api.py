import json
import socket
import subprocess
import sys
from contextlib import closing
from types import SimpleNamespace
from urllib.parse import quote

import httpx
import pytest

from wortwerk.cli.main import main

pytest.importorskip("starlette", reason="the web extra is not installed")

import feedparser

from wortwerk.config.settings import load_settings
from wortwerk.web.lookups import MOST_STALE_SECONDS, MOST_WORDS, LookupCache
from wortwerk.web.security import MOST_BODY_BYTES, MOST_URL_BYTES, is_own_host
from wortwerk.web.service import Service

TEXT = "Die Häuser stehen am Fluss. Wir öffnen die Tür."


def wortwerk(store, *arguments):
    return main(["--store", str(store), *map(str, arguments)])


@pytest.fixture(scope="module")
def store(tmp_path_factory, small_seed_file, examples):
    path = tmp_path_factory.mktemp("api") / "store"
    assert wortwerk(path, "init", "--seed", small_seed_file) == 0
    assert wortwerk(path, "ingest", "--jobs", 1, examples) == 0
    return path


@pytest.fixture(scope="module")
def client(serving, store):
    with serving(store) as url, httpx.Client(base_url=url, trust_env=False, timeout=30) as client:
        yield client


@pytest.fixture
def printed(store, capsys):
    def records(*arguments):
        capsys.readouterr()
        wortwerk(store, *arguments, "--json")
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return records


@pytest.mark.parametrize("word", ["Häusern", "Balkonkraftwerken", "dem", "Quorxungen", "a/b", "?"])
def test_a_word_is_answered_as_lookup_does(client, printed, word):
    [expected] = printed("lookup", word)
    response = client.get(f"/api/words/{quote(word, safe='')}")
    assert response.json() == expected
    assert response.status_code == (200 if expected["entries"] else 404)


@pytest.mark.parametrize(
    ("url", "arguments"),
    [
        ("search?pattern=*werk&gender=", "search *werk"),
        (
            "search?gender=f&sort=lemma&limit=3&offset=2",
            "search --gender f --sort lemma --limit 3 --offset 2",
        ),
        (
            "search?status=learned&status=candidate&min_frequency=4&limit=9",
            "search --status learned --status candidate --min-frequency 4 --limit 9",
        ),
        (
            "search?class=n22&pos=noun&max_frequency=5",
            "search --class n22 --pos noun --max-frequency 5",
        ),
        ("new?since=2020-01-01&names=true&limit=4", "new --since 2020-01-01 --names --limit 4"),
        ("inflect?word=Blaus&like=Haus", "inflect Blaus --like Haus"),
        ("inflect?word=Bank", "inflect Bank"),
        ("status", "status"),
    ],
)
def test_queries_answer_as_their_commands_do(client, printed, url, arguments):
    expected = printed(*arguments.split())
    answer = client.get(f"/api/{url}").raise_for_status().json()
    assert expected
    assert (answer if isinstance(answer, list) else [answer]) == expected


def test_text_is_tagged_as_tag_does_however_it_is_sent(client, printed, tmp_path):
    (file := tmp_path / "text.txt").write_text(TEXT, "utf-8")
    expected = printed("tag", file)
    assert len(expected) == 2
    assert client.get("/api/tag", params={"text": TEXT}).json() == expected
    assert client.post("/api/tag", json={"text": TEXT}).json() == expected
    for encoding in ("utf-8", "utf-16", "cp1252"):
        assert client.post("/api/tag", content=TEXT.encode(encoding)).json() == expected
    assert client.post("/api/tag", content=iter([TEXT.encode()])).json() == expected


def test_posted_text_keeps_its_offsets_and_has_suspended_parts_completed(client, printed, tmp_path):
    text = "Ja.\r\n\r\nDie Garten- und Haustür klemmt."
    (file := tmp_path / "text.txt").write_bytes(text.encode())
    sentences = client.post("/api/tag", content=text.encode()).json()
    assert sentences == printed("tag", file)
    part = sentences[1]["tokens"][1]
    assert (text[part["start"] : part["end"]], part["completed"]) == ("Garten-", "Gartentür")


@pytest.mark.parametrize(
    ("url", "status", "cause"),
    [
        ("search?gendr=f", 400, "gender"),
        ("search?gender=x", 400, "m, f, n"),
        ("search?class=zz", 400, "zz"),
        ("search?limit=1001", 400, "1000"),
        ("search?offset=-1", 400, "offset"),
        ("new?since=soon", 400, "since"),
        ("inflect", 400, "word"),
        ("inflect?word=Blaus&like=Haus&class=m1", 400, "not both"),
        ("nothing", 404, "nothing"),
        pytest.param("words/" + "a" * MOST_URL_BYTES, 414, "16,000", id="long"),
    ],
)
def test_errors_are_json_and_name_their_cause(client, url, status, cause):
    response = client.get(f"/api/{url}")
    assert response.status_code == status
    assert cause in response.json()["error"]


@pytest.mark.parametrize("body", [b"{", b"[]", b'{"text": 1}', b"\xff"])
def test_a_body_that_is_not_the_expected_json_is_refused(client, body):
    response = client.post("/api/tag", content=body, headers={"content-type": "application/json"})
    assert response.status_code == 400 and response.json()["error"]


def test_broken_conllu_is_refused_with_its_line(client):
    response = client.post("/api/tag", content="1\tHaus" + "\t_" * 8 + "\nbroken\n")
    assert response.status_code == 400 and "line 2" in response.json()["error"]


def test_another_method_is_told_the_allowed_ones(client):
    response = client.delete("/api/words/Haus")
    assert response.status_code == 405 and "GET" in response.headers["allow"]


@pytest.mark.parametrize("chunked", [False, True])
def test_the_size_limit_holds_to_the_byte(client, chunked):
    def post(size):
        body = b" " * size
        return client.post("/api/tag", content=iter([body[:99], body[99:]]) if chunked else body)

    assert post(MOST_BODY_BYTES).json() == []
    refused = post(MOST_BODY_BYTES + 1)
    assert refused.status_code == 413 and "100,000" in refused.json()["error"]


@pytest.mark.parametrize("url", ["/", "/nothing", "/api/words/Haus", "/new.atom", "/metrics"])
def test_every_answer_has_the_policy_and_needs_an_own_host(client, url):
    own, foreign = client.get(url), client.get(url, headers={"host": "example.org"})
    assert own.status_code != 400 and foreign.status_code == 400
    for response in (own, foreign):
        assert "default-src 'none'" in response.headers["content-security-policy"]


def test_only_loopback_and_the_given_name_are_own_hosts():
    own = ["localhost", "LOCALHOST:80", "127.0.0.1:8000", "127.0.1.1", "[::1]:8000", "desk:1"]
    foreign = ["", "example.org", "localhost.example.org", "127.0.0.1.example.org", "10.0.0.1"]
    foreign += ["localhost:80@example.org", "localhost/x", "[::2]"]
    assert [host for host in own + foreign if is_own_host(host, "desk")] == own


def test_the_feed_holds_the_new_words(client, printed):
    feed = feedparser.parse(client.get("/new.atom").content)
    assert feed.version == "atom10" and not feed.bozo
    assert len({entry.id for entry in feed.entries}) == len(printed("new", "--limit", 100))
    [entry] = [e for e in feed.entries if e.title == "das Balkonkraftwerk, die Balkonkraftwerke"]
    assert "Balkonkraftwerk" in entry.summary
    assert client.get(entry.link).status_code == 200


def test_metrics_give_the_status(client, printed):
    [status] = printed("status")
    lines = client.get("/metrics").text.splitlines()
    assert f"wortwerk_words {status['words']}" in lines
    assert f"wortwerk_learned_entries {status['learned']}" in lines
    assert "wortwerk_daemon_running 0" in lines


@pytest.fixture
def unread(tmp_path, small_seed_file):
    """A store that has read nothing, with a snapshot of it."""
    assert wortwerk(tmp_path / "store", "init", "--seed", small_seed_file) == 0
    assert wortwerk(tmp_path / "store", "snapshot", "create") == 0
    return tmp_path / "store"


def test_the_server_follows_an_ingest_a_restore_and_a_lost_store(serving, unread, examples):
    with serving(unread) as url, httpx.Client(base_url=url, trust_env=False) as client:

        def known():
            entry = client.get("/api/words/Balkonkraftwerk").json()["entries"][0]
            return entry["status"], "das Balkonkraftwerk," in client.get("/new.atom").text

        assert known() == ("guess", False)
        assert wortwerk(unread, "ingest", "--jobs", 1, examples / "energie.txt") == 0
        assert known() == ("learned", True)
        assert wortwerk(unread, "snapshot", "restore", "latest") == 0
        assert known() == ("guess", False)
        away = unread.rename(unread.with_name("away"))
        assert client.get("/healthz").status_code == 503
        assert str(unread) in client.get("/api/words/Balkonkraftwerk").json()["error"]
        away.rename(unread)
        assert client.get("/healthz").json() == {"status": "ok"}


def test_a_view_from_before_a_restore_lasts_beside_a_new_one(unread, examples, command):
    assert wortwerk(unread, "ingest", "--jobs", 1, examples / "energie.txt") == 0
    with closing(Service(load_settings(str(unread), None))) as service, service.view() as old:
        assert command("--store", unread, "snapshot", "restore", "latest").returncode == 0
        with service.view() as new:
            assert (old.journal.totals().documents, new.journal.totals().documents) == (1, 0)


@pytest.mark.parametrize(
    ("opening", "version", "listing", "now", "kept"),
    [
        (1, 1, "a", 999, True),
        (1, 2, "a", 0.1, True),  # a commit under steady load
        (1, 2, "a", 1, False),  # and after a pause
        (1, 2, "b", 0.1, False),  # a person's decision
        (2, 1, "a", 0.1, False),  # a restore
    ],
)
def test_answers_outlive_only_new_text_under_load(opening, version, listing, now, kept):
    cache = LookupCache()
    cache.answers(moment(1, "a"), 1, 0).update(dict.fromkeys(range(1000)))
    assert bool(cache.answers(moment(version, listing), opening, now)) == kept


def test_steady_load_keeps_no_outdated_answer_beyond_the_bound():
    cache = LookupCache()
    cache.answers(moment(1, "a"), 1, 0).update(dict.fromkeys(range(MOST_WORDS - 1)))
    kept = [tick / 10 for tick in range(1000) if cache.answers(moment(2, "a"), 1, tick / 10)]
    assert max(kept) == MOST_STALE_SECONDS


def moment(version, listing):
    return SimpleNamespace(version=version, listed=SimpleNamespace(version=lambda: listing))


def test_a_port_in_use_gets_a_message(store, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert wortwerk(store, "serve", "--port", taken.getsockname()[1]) == 1
    assert "the port is in use" in capsys.readouterr().err


def test_without_the_extra_it_says_what_to_install():
    script = "import sys, wortwerk.cli.main as m; sys.modules['uvicorn'] = None; exit(m.main())"
    result = subprocess.run([sys.executable, "-c", script, "serve"], capture_output=True, text=True)
    assert result.returncode == 2 and "pip install 'wortwerk[web]'" in result.stderr
