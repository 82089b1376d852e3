import gzip
import json
import shutil
import socket
import ssl
import subprocess
import threading
import time
import tracemalloc
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from wortwerk.crawlers.http.client import FetchError, HostBusy, Stopped

TDMREP = "/.well-known/tdmrep.json"


def failure(web, url, **options):
    with pytest.raises(FetchError) as caught:
        web.get(url, **options)
    assert str(caught.value).startswith(url)
    return caught.value


def dripping(start, hung_up=None):
    def drip(handler):
        try:
            handler.wfile.write(start)
            while True:
                handler.wfile.write(b"x")
                time.sleep(0.02)
        finally:
            if hung_up:
                hung_up.set()

    return drip


def test_says_who_it_is_and_keeps_no_cookies(server, new_web):
    web = new_web(contact="betrieb@example.org")
    url = server.serve("/a", "Text", set_cookie="id=1")
    assert [web.get(url).body, web.get(url).body] == [b"Text", b"Text"]
    assert server.paths == ["/robots.txt", TDMREP, "/a", "/a"]
    sent = server.requests[-1][1]
    assert sent["User-Agent"].startswith("wortwerk/")
    assert "betrieb@example.org" in sent["User-Agent"]
    assert (sent["Cookie"], sent["Accept-Encoding"]) == (None, "gzip")


def test_a_cookie_lasts_for_one_visit_and_stays_on_its_host(server, new_server, new_web):
    def guarded(handler):
        if handler.headers["Cookie"] == "id=1":
            handler.answer(status=302, location=elsewhere)
        else:
            handler.answer(status=302, location="/a", set_cookie="id=1; Path=/; Max-Age")

    other, web = new_server(), new_web(allow_private_hosts=("127.0.0.1", "localhost"))
    elsewhere = other.serve("/b", "Text").replace("127.0.0.1", "localhost")
    server.routes["/a"] = guarded
    assert [web.get(server.url + "/a").body for _ in range(2)] == [b"Text"] * 2
    assert [sent["Cookie"] for _, sent in server.requests[2:]] == [None, "id=1"] * 2
    assert {sent["Cookie"] for _, sent in other.requests} == {None}


def test_a_repeated_header_counts_once(server, web):
    server.serve("/b", "Text", content_type="text/html", Content_Type="text/html")
    answer = web.get(server.serve("/a", status=302, location="/b", Location="/b"))
    assert (answer.body, answer.headers["content-type"]) == (b"Text", "text/html")


def test_validators_from_the_future_are_not_kept(server, web):
    answer = web.get(server.serve("/a", etag='"1"', last_modified="Fri, 01 Jan 2100 00:00:00 GMT"))
    assert (answer.etag, answer.modified) == (None, None)


LONG = b"Text " * 50_000


@pytest.mark.parametrize(
    ("body", "coding"),
    [
        (zlib.compress(LONG), "deflate"),
        (zlib.compress(LONG, wbits=-15), "deflate"),
        (zlib.compress(LONG, wbits=-15), "gzip"),
        (gzip.compress(LONG), "identity"),
        (gzip.compress(LONG) + b"\n", "gzip"),
        (LONG, "aws-chunked"),
    ],
    ids=["zlib", "bare", "bare as gzip", "unannounced", "padded", "plain"],
)
def test_a_mislabelled_body_is_read(server, web, body, coding):
    assert web.get(server.serve("/a", body, content_encoding=coding)).body == LONG


def test_an_archive_stays_packed(server, web):
    packed = gzip.compress(LONG)
    assert web.get(server.serve("/texte.jsonl.gz", packed)).body == packed


def test_a_304_keeps_the_validators_that_it_does_not_renew(server, web):
    url = server.serve("/a", etag='"ä"', last_modified="old", cache_control="max-age=90", age=30)
    first = web.get(url)
    assert first.min_wait == 60
    server.serve("/a", status=304, last_modified="new")
    second = web.get(url, etag=first.etag, modified=first.modified)
    assert (second.status, second.etag, second.modified) == (304, '"ä"', "new")
    sent = server.requests[-1][1]
    assert (sent["If-None-Match"], sent["If-Modified-Since"]) == ('"ä"', "old")
    assert "304" in failure(web, url).cause


@pytest.mark.parametrize("status", [403, 404, 410, 429, 500])
def test_only_a_missing_page_fails_for_good(server, web, status):
    error = failure(web, server.serve("/a", status=status))
    assert f"HTTP {status}" in error.cause
    assert error.permanent == (status in (404, 410))


@pytest.mark.parametrize("url", ["ftp://127.0.0.1/", "http://", "http://[", "http://a:b/", "a\0"])
def test_a_bad_url_is_a_fetch_error(web, url):
    assert failure(web, url).permanent


def test_retry_after_rests_the_whole_host_but_no_other(new_server, web):
    server, other = new_server(), new_server()
    assert failure(web, server.serve("/a", status=429, retry_after=900)).retry_after == 900
    busy = failure(web, server.serve("/b"))
    assert isinstance(busy, HostBusy) and busy.retry_after > 800
    assert "/b" not in server.paths
    assert web.get(other.serve("/c")).status == 200


@pytest.mark.parametrize(("pause", "rules"), [(50, ""), (0, "User-agent: *\nCrawl-delay: 50")])
def test_one_of_many_threads_gets_the_turn(server, new_web, pause, rules):
    server.serve("/robots.txt", rules)
    server.serve("/b")
    url, web = server.serve("/a", status=301, location="/b"), new_web(host_pause=pause)
    with ThreadPoolExecutor(6) as pool:
        calls = [pool.submit(web.get, url, wait=False) for _ in range(6)]
    assert sum(isinstance(call.exception(), HostBusy) for call in calls) == 5
    assert server.paths == ["/robots.txt", TDMREP, "/a", "/b"]


def test_a_redirect_to_a_busy_host_goes_on_where_it_stopped(new_server, web):
    first, second = new_server(), new_server()
    failure(web, second.serve("/full", status=429, retry_after=3))
    url = first.serve("/a", status=302, location=second.serve("/b", "Text"))
    assert isinstance(failure(web, url, wait=False), HostBusy)
    assert web.get(url).body == b"Text"
    assert first.paths.count("/a") == 1


def test_a_redirect_is_followed_without_reading_its_body(server, web):
    server.routes["/a"] = dripping("HTTP/1.1 302 Found\r\nLocation: /süß#x\r\n\r\n".encode())
    target = server.serve("/s%C3%BC%C3%9F")
    assert web.get(server.url + "/a").url == target


@pytest.mark.parametrize(
    ("location", "cause"),
    [("/a", "loop"), ("/0", "loop"), ("ftp://127.0.0.1/", "only http"), ("http://[", "valid")],
)
def test_a_bad_redirect_fails_for_good(server, web, location, cause):
    for step in range(30):
        server.serve(f"/{step}", status=302, location=f"/{step + 1}")
    error = failure(web, server.serve("/a", status=302, location=location))
    assert error.permanent and cause in error.cause


@pytest.mark.parametrize("start", [b"HTTP/1.1 200 OK\r\nX: ", b"HTTP/1.1 200 OK\r\n\r\n"])
def test_the_deadline_cuts_dripping_headers_and_bodies(server, new_web, start):
    hung_up = threading.Event()
    server.routes["/a"] = dripping(start, hung_up)
    error = failure(new_web(timeout=2), server.url + "/a")
    assert error.cause.startswith("timed out") and not error.permanent
    assert hung_up.wait(10)


def test_stop_ends_a_dripping_request(server, new_web):
    stop = threading.Event()
    server.routes["/a"] = lambda handler: (stop.set(), dripping(b"HTTP/1.1 200 ")(handler))
    with pytest.raises(Stopped):
        new_web(stop).get(server.url + "/a")


def test_stop_and_the_deadline_end_a_hanging_name_look_up(server, new_web, monkeypatch):
    stop, release = threading.Event(), threading.Event()

    def hang(*_, **__):
        stop.set()
        release.wait()
        raise socket.gaierror

    monkeypatch.setattr(socket, "getaddrinfo", hang)
    with pytest.raises(Stopped):
        new_web(stop).get(server.url)
    assert "timed out" in failure(new_web(timeout=0.1), server.url).cause
    release.set()


def test_gzip_is_inflated_only_up_to_the_cap(server, new_web):
    web = new_web(max_bytes=200_000)
    members = gzip.compress(b"a" * 199_999) + gzip.compress(b"b")
    assert web.get(server.serve("/a", members, content_encoding="gzip")).body.endswith(b"ab")
    assert failure(web, server.serve("/plain", bytes(200_001))).permanent
    url = server.serve("/big", gzip.compress(bytes(30_000_000)), content_encoding="gzip")
    tracemalloc.start()
    error = failure(web, url)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert error.permanent and "larger than" in error.cause
    assert peak < 3_000_000


@pytest.mark.parametrize(
    ("body", "headers", "cause"),
    [
        (gzip.compress(gzip.compress(b"a")), {"content_encoding": "gzip, gzip"}, "unsupported"),
        (gzip.compress(b"Text")[:-5], {"content_encoding": "gzip"}, "too early"),
        (b"ganz ohne", {"content_encoding": "gzip"}, "damaged"),
        (b"Text", {"content_length": 99}, "complete"),
    ],
    ids=["stacked", "cut gzip", "no gzip", "cut"],
)
def test_a_broken_body_is_never_returned(server, web, body, headers, cause):
    assert cause in failure(web, server.serve("/a", body, **headers)).cause


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_loopback_is_refused_unless_listed(server, new_web, host):
    url = server.serve("/a").replace("127.0.0.1", host)
    error = failure(new_web(allow_private_hosts=()), url)
    assert error.permanent and "allow_private_hosts" in error.cause
    assert server.paths == []


def test_a_redirect_passes_the_same_guards(new_server, new_web):
    first, second = new_server(), new_server()
    url = first.serve("/a", status=302, location=second.serve("/b"))
    url = url.replace("127.0.0.1", "localhost")
    assert "private" in failure(new_web(allow_private_hosts=("localhost",)), url).cause
    assert "deny_hosts" in failure(new_web(deny_hosts=("127.0.0.1",)), url).cause
    assert second.paths == []
    second.serve("/robots.txt", "User-agent: *\nDisallow: /b")
    assert "robots.txt" in failure(new_web(), url).cause
    assert "/b" not in second.paths


def test_a_proxy_is_trusted_and_the_target_checked(new_server, new_web, monkeypatch):
    proxy, target = new_server(), new_server()
    monkeypatch.setenv("http_proxy", proxy.url)
    url = target.serve("/a", "direct").replace("127.0.0.1", "localhost")
    proxy.serve(url, "proxied")
    assert failure(new_web(allow_private_hosts=()), url).permanent
    assert proxy.paths == []
    assert new_web(allow_private_hosts=("localhost",)).get(url).body == b"proxied"
    monkeypatch.setenv("no_proxy", "localhost")
    assert new_web().get(url).body == b"direct"


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_tls_verifies_the_name_and_not_the_address(new_server, new_web, tmp_path, monkeypatch):
    arguments = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert"
    names = "-subj /CN=localhost -addext subjectAltName=DNS:localhost"
    subprocess.run(f"openssl {arguments} {names}".split(), cwd=tmp_path, check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "cert", tmp_path / "key")
    by_address = new_server(tls).serve("/a", "Text")
    by_name = by_address.replace("127.0.0.1", "localhost")
    assert "CERTIFICATE_VERIFY_FAILED" in failure(new_web(), by_name).cause
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "cert"))
    assert new_web().get(by_name).body == b"Text"
    assert "mismatch" in failure(new_web(), by_address).cause


@pytest.mark.parametrize("status", [401, 403, 404])
def test_a_missing_robots_txt_allows_everything(server, web, status):
    server.serve("/robots.txt", "User-agent: *\nDisallow: /", status)
    assert web.get(server.serve("/a")).status == 200


@pytest.mark.parametrize("path", ["/robots.txt", TDMREP])
@pytest.mark.parametrize("status", [429, 500])
def test_unreachable_rules_forbid_everything_for_now(server, web, path, status):
    server.serve(path, status=status)
    url = server.serve("/a")
    assert not failure(web, url).permanent
    assert "/a" not in server.paths
    server.serve(path)
    assert web.get(url).status == 200


def test_a_huge_robots_txt_is_read_after_five_redirects(server, new_web):
    for step, path in enumerate(["/robots.txt", "/0", "/1", "/2", "/3"]):
        server.serve(path, status=301, location=f"/{step}")
    filler = ("#" * 1023 + "\n") * 499
    server.serve("/4", f"\ufeffUser-agent: *\n{filler}Disallow: /a\n{filler}")
    error = failure(new_web(max_bytes=1000), server.serve("/a"))
    assert error.permanent and "disallowed" in error.cause


@pytest.mark.parametrize(
    ("site", "header", "meta", "reserved"),
    [
        (1, None, None, True),
        (0, 1, None, True),
        (0, 0, 1, True),
        (1, 0, None, False),
        (1, 1, 0, False),
        (0, None, None, False),
    ],
)
def test_the_last_word_on_mining_counts(server, web, site, header, meta, reserved):
    rules = [{"location": "/a", "tdm-reservation": site}, {"location": "/", "tdm-reservation": 1}]
    server.serve(TDMREP, json.dumps(rules))
    body = "" if meta is None else f"<META content={meta} name='tdm-reservation'>"
    url = server.serve("/a", body, **({} if header is None else {"tdm_reservation": header}))
    if reserved:
        error = failure(web, url)
        assert error.permanent and "TDMRep" in error.cause
    else:
        assert web.get(url).status == 200
