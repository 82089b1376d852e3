import json

import pytest

from wortwerk.crawlers.http.addresses import is_denied, is_public, may_connect
from wortwerk.crawlers.http.cache import Cache
from wortwerk.crawlers.http.politeness import Turns
from wortwerk.crawlers.http.response import LONGEST_WAIT, fresh_for, retry_after
from wortwerk.crawlers.http.robots import Robots
from wortwerk.crawlers.http.tdm import Reservations
from wortwerk.crawlers.http.urls import canonical

NOT_PUBLIC = """127.0.0.1 0.0.0.0 10.1.2.3 192.168.0.1 169.254.1.1 100.64.0.1 224.0.0.1 ::1 ::
    fe80::1 fc00::1 fec0::1 ff0e::1 ::ffff:100.64.0.1 ::127.0.0.1 64:ff9b::7f00:1 2002:7f00:1::"""


@pytest.mark.parametrize("address", NOT_PUBLIC.split())
def test_private_addresses_are_known_in_every_wrapping(address):
    assert not is_public(address)


def test_public_and_listed_addresses_pass():
    assert all(map(is_public, ["93.1.2.3", "2a00::1", "::ffff:93.1.2.3", "64:ff9b::5d01:203"]))
    assert may_connect("intranet", "10.1.2.3", ["Intranet"])
    assert may_connect("intranet", "10.1.2.3", ["other", "10.0.0.0/8"])
    assert not may_connect("intranet", "10.1.2.3", ["other", "127.0.0.1", "::1"])


def test_a_denied_host_takes_only_its_subdomains_along():
    assert is_denied("www.Zeitung.example.", ["zeitung.example"])
    assert is_denied("xn--bcher-kva.example", ["bücher.example"])
    assert not is_denied("abendzeitung.example", ["zeitung.example"])


@pytest.mark.parametrize(
    ("rules", "allowed"),
    [
        ("User-agent: *\nDisallow: /*.html$", False),
        ("User-agent: *\nDisallow: /*.htm$", True),
        ("User-agent: *\nDisallow: /\nAllow: /a/", True),
        ("User-agent: *\nAllow: /\nDisallow: /a/", False),
        ("User-agent: *\nDisallow: /a/\nAllow: /a/", True),
        ("User-agent: *\nAllow: /\n\nUser-agent: WortWerk\nDisallow: /", False),
        ("User-agent: *\nDisallow: /\n\nUser-agent: wort\nAllow: /", False),
        ("User-agent: wortwerk\nNoindex: /x\nUser-agent: other\nDisallow: /", False),
        ("User-agent: Wortwerk/2.0 # us\nDisallow: /a", False),
        ("User-agent: wortwerk-news\nDisallow: /", True),
        ("User-agent: wortwerk\nDisallow:\nUser-agent: *\nDisallow: /", True),
        (
            "User-agent: *\rDisallow: /x\rUser-agent: b\rAllow: /\rUser-agent: *\rDisallow: /a",
            False,
        ),
        ("User-agent: *\nDisallow: /\n\nUser-agent: werk\nAllow: /", False),
    ],
)
def test_robots_txt_follows_the_rfc(rules, allowed):
    assert Robots(rules.encode()).allows("http://zeitung.example/a/b.html") == allowed


@pytest.mark.parametrize(
    ("location", "reserved"),
    [("/bü", True), ("/*.html$", True), ("/*.htm$", False), ("/x*", False), ("/b$", False)],
)
def test_mining_rules_match_as_robots_rules_do(location, reserved):
    rules = json.dumps([7, {"location": 7}, {"location": location, "tdm-reservation": 1}])
    assert Reservations(rules.encode()).reserve("/b%C3%BCcher/a.html") == reserved


@pytest.mark.parametrize("body", [b"", b"<html>", b"null", b"[" * 5000], ids=range(4))
def test_a_broken_tdmrep_json_reserves_nothing(body):
    assert not Reservations(body).reserve("/")


def test_waits_go_by_the_servers_clock_and_are_bounded():
    date, later = "Wed, 03 Mar 2027 10:00:00 GMT", "Wed, 03 Mar 2027 10:05:00 GMT"
    assert retry_after({"retry-after": later, "date": date}, 0) == 300
    assert retry_after({"retry-after": "9" * 5000}, 0) == LONGEST_WAIT
    assert retry_after({"retry-after": "nan"}, 0) is None
    assert fresh_for({"expires": later, "date": date}, 0) == 300
    assert fresh_for({"expires": later, "cache-control": "s-maxage=9, max-age=5"}, 0) == 5
    assert fresh_for({"expires": "-1"}, 0) == 0


def test_a_rest_is_never_shortened():
    turns = Turns()
    assert [turns.claim("a", 3, now) for now in (0, 1, 3)] == [0, 2, 0]
    turns.rest("a", 60, 4)
    turns.rest("a", 1, 5)
    assert turns.claim("a", 3, 10) == 54


def test_the_cache_forgets_the_old_and_the_unused():
    cache = Cache(10)
    for key in "abc":
        cache.put(key, key, until=5, weight=4)
        cache.get("a", 0)
    assert [cache.get(key, 0) for key in "abc"] == ["a", None, "c"]
    assert cache.get("a", 5) is None


def test_a_canonical_url_keeps_only_what_names_the_page():
    url = "HTTPS://Zeitung.example:443/A?utm_source=rss&id=a%20b&wt_mc=x&fbclid=1#oben"
    assert canonical(url) == "https://zeitung.example/A?id=a%20b"
    assert canonical("tag:zeitung.example,2027:a#1") == "tag:zeitung.example,2027:a#1"
