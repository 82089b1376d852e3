import json

import pytest

from wortwerk.crawlers.document import Unreadable
from wortwerk.crawlers.feeds.discovery import feed_links
from wortwerk.crawlers.feeds.entries import FeedEntry, is_whole, own_markup
from wortwerk.crawlers.feeds.opml import BUNDLED, read_opml, write_opml
from wortwerk.crawlers.feeds.parsing import parse_feed
from wortwerk.crawlers.prose.pages import fragment_text

URL = "http://feeds.invalid/news/feed.xml"
SENTENCE = "Die Mieter haben sich für ein größeres Kraftwerk auf dem Balkon entschieden. "


def rss(item, head='<?xml version="1.0" encoding="utf-8"?>'):
    return f'{head}<rss version="2.0"><channel><item>{item}</item></channel></rss>'


def entry(item, url=URL):
    (only,) = parse_feed(rss(item).encode(), url).entries
    return only


def test_a_body_that_is_a_path_is_not_opened(tmp_path):
    (tmp_path / "feed.xml").write_text(rss("<title>lokal</title>"))
    with pytest.raises(Unreadable, match="not an RSS"):
        parse_feed(bytes(tmp_path / "feed.xml"), URL)


@pytest.mark.parametrize("body", [b"", b"<html><body><p>Hallo</p></body></html>", b"\0\1\2" * 9])
def test_what_is_no_feed_is_refused_although_the_parser_does_not_object(body):
    with pytest.raises(Unreadable):
        parse_feed(body, URL)


def test_a_sloppy_feed_is_read_but_one_that_is_cut_off_is_not():
    assert entry("<title>Haus & Hof</title>").title.startswith("Haus &")
    with pytest.raises(Unreadable, match="cut off"):
        parse_feed(rss("<title>Balkonkraftwerk</title>").encode()[:-38], URL)


@pytest.mark.parametrize("reference", ["&#xD800;", "&#x110000;", "&#99999999999;", "&#0;"])
def test_an_impossible_character_reference_loses_only_itself(reference):
    assert entry(f"<title>T&#252;r {reference}</title>").title == "Tür \ufffd"


def test_relative_links_resolve_but_guids_stay_as_they_are():
    item = "<link>../a?x=1&amp;y=2</link><guid>17</guid>"
    assert entry(item).link == "http://feeds.invalid/a?x=1&y=2"
    assert entry(item).guid == entry(item, "http://moved.invalid/").guid == "17"


@pytest.mark.parametrize(
    ("item", "link"),
    [
        ("<guid>17</guid>", ""),
        ("<guid>http://feeds.invalid/17</guid>", "http://feeds.invalid/17"),
        ("<link>mailto:post@feeds.invalid</link>", ""),
        ("<link>http://[broken/</link>", ""),
    ],
)
def test_only_a_web_address_is_a_link(item, link):
    assert entry(item).link == link


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize("declared", ["utf-8", "iso-8859-1"])
def test_umlauts_survive_any_declaration(encoding, declared):
    feed = rss("<title>Größe für Türen</title>", f'<?xml version="1.0" encoding="{declared}"?>')
    assert parse_feed(feed.encode(encoding), URL).entries[0].title == "Größe für Türen"


def test_one_invalid_byte_garbles_no_umlaut():
    body = rss("<title>Größe für Türen</title><author>X</author>").encode().replace(b"X", b"\xff")
    assert parse_feed(body, URL).entries[0].title == "Größe für Türen"


@pytest.mark.parametrize("gap", ["", "\n", "<!-- <a> -->"])
@pytest.mark.parametrize(
    "value", ['"&b;&b;"', 'SYSTEM "a.txt"', f'"{"Haus" * 9}"', '"x"><!ENTITY % p "y"']
)
def test_entities_that_can_grow_or_name_a_file_are_refused(gap, value):
    head = f'<?xml version="1.0"?>{gap}<!DOCTYPE rss [<!ENTITY a {value}>]>'
    with pytest.raises(Unreadable, match="entities"):
        parse_feed(rss("<title>&a;</title>", head).encode(), URL)


def test_an_entity_for_a_character_is_spelled_out():
    head = """<!DOCTYPE rss [<!ENTITY ue "&#252;"> <!ENTITY sz 'ß'>]>"""
    feed = parse_feed(rss("<title>Gr&ue;&sz;e</title>", head).encode(), URL)
    assert feed.entries[0].title == "Grüße"


@pytest.mark.parametrize("tag", ["media:description", "itunes:summary", "dc:description"])
@pytest.mark.parametrize("first", [True, False])
def test_a_caption_or_a_blurb_is_not_the_content(tag, first):
    parts = [f"<{tag}>{SENTENCE * 6}</{tag}>", "<description>Anriss</description>"]
    found = entry("".join(parts if first else parts[::-1]))
    assert (found.content, found.summary) == ("", "Anriss")


def test_a_blurb_stands_in_for_a_missing_summary():
    assert entry("<dc:description>Anriss</dc:description>").summary == "Anriss"


def test_json_feed_is_read_whatever_its_fields_hold():
    items = [
        {"id": 7, "url": "../a", "content_text": "a < b", "date_published": "2024-03-05"},
        {"id": URL, "title": ["x"], "content_html": "<p>\ud800</p>", "url": None},
        "no item",
    ]
    feed = {"version": "https://jsonfeed.org/version/1", "title": "Süd", "items": items}
    assert parse_feed(json.dumps(feed).encode("utf-16"), URL).entries == (
        FeedEntry("7", "http://feeds.invalid/a", "", "<p>a &lt; b</p>", "", "2024-03-05"),
        FeedEntry(URL, URL, "", "<p>?</p>", ""),
    )


@pytest.mark.parametrize("body", [b'{"items": []}', b'{"version": "jsonfeed.org", "items": [{'])
def test_other_or_broken_json_is_refused(body):
    with pytest.raises(Unreadable, match="JSON Feed"):
        parse_feed(body, URL)


def test_an_article_about_entities_is_read():
    assert "ENTITY" in entry('<description><![CDATA[So: <!ENTITY a "b">]]></description>').summary


@pytest.mark.parametrize("date", ["Mi, 03 Mär 2027 10:00:00 MEZ", "03.03.2027 10:00"])
@pytest.mark.parametrize("tag", ["pubDate", "dc:date"])
def test_a_date_stays_as_it_is_written(tag, date):
    assert entry(f"<guid>1</guid><{tag}>{date}</{tag}>").date == date


def test_atom_content_is_read_as_its_type_says():
    atom = f"""<feed xmlns="http://www.w3.org/2005/Atom"><entry><id>1</id><link href="/a"/>
        <content type="text">{SENTENCE * 6}\n\nDas ist ein &lt;Haus&gt; mit einem Dach.</content>
        </entry></feed>"""
    (only,) = parse_feed(atom.encode(), URL).entries
    assert only.link == "http://feeds.invalid/a"
    assert fragment_text(own_markup(only)).endswith("\n\nDas ist ein <Haus> mit einem Dach.")


@pytest.mark.parametrize(
    ("content", "summary", "full"),
    [
        (SENTENCE * 5, SENTENCE, True),
        (SENTENCE * 6, "", True),
        ("", SENTENCE * 20, True),
        (SENTENCE * 20, SENTENCE * 20, True),
        ("", SENTENCE * 4, False),
        ("<img src='a.jpg'>" + SENTENCE * 6, SENTENCE * 6, False),
        (SENTENCE * 20 + "[&#8230;]", "", False),
        (SENTENCE * 20 + "<a href='/a'>Weiterlesen »</a>", SENTENCE, False),
        (SENTENCE * 3, "", False),
        (f"<figcaption>{SENTENCE * 6}</figcaption>", "Ein Anriss.", False),
        (SENTENCE + "Foto: Agentur", "", False),
        (SENTENCE + "...", "", False),
        (SENTENCE, SENTENCE[:40] + " […]", False),
    ],
    ids=range(13),
)
def test_a_teaser_is_not_the_full_text(content, summary, full):
    assert is_whole(FeedEntry("1", URL, "", content, summary)) == full


def test_a_page_names_its_comment_feed_last():
    page = b"""<base href="/blog/"><link rel=stylesheet href=a.css>
        <link rel=alternate type="application/rss+xml" href="comments/feed">
        <LINK REL=alternate TYPE="application/atom+xml" HREF="feed">"""
    base = "http://feeds.invalid/blog/"
    assert feed_links(page, URL) == [base + "feed", base + "comments/feed"]


def test_opml_comes_back_as_it_was_written():
    feeds = {URL + "?a=1&copy=2": 'Süd & "Nord" <1>'}
    assert read_opml(write_opml(feeds).encode(), "x", pytest.fail) == feeds


def test_sloppy_opml_is_read_and_bad_addresses_are_named():
    opml = f"""<opml><body><outline text="Ordner">
        <outline text="S&uuml;d, Größe" xmlurl="{URL}?a=1&copy=2&reg=3"/><outline xmlUrl="ftp://a/"/>
        </outline></body></opml>"""
    problems = []
    feeds = read_opml(opml.encode("cp1252"), "x", problems.append)
    assert feeds == {URL + "?a=1&copy=2&reg=3": "Süd, Größe"}
    assert list(map(str, problems)) == ["x: ftp://a/ is not an http or https address"]


def test_the_bundled_list_is_valid():
    raw = BUNDLED.read_bytes()
    assert len(read_opml(raw, "x", pytest.fail)) == raw.count(b"xmlUrl") > 10
