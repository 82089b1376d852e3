import pytest

from wortwerk.crawlers.document import Unreadable
from wortwerk.crawlers.feeds.parsing import parse_source
from wortwerk.crawlers.feeds.sitemaps import MOST_LINKS, Listed, Sitemap

URL = "http://www.zeitung.invalid/sitemap.xml"


def test_pages_are_listed_with_their_dates_and_without_their_pictures():
    xml = """<?xml version="1.0"?><!-- <rss> --><urlset xmlns:n="news" xmlns:i="image">
        <url><loc> http://zeitung.invalid/tür?a=1&b=2 </loc><lastmod>2024-03-05</lastmod>
            <i:image><i:loc>/bild.jpg</i:loc></i:image></url>
        <url><loc><![CDATA[/b?a&b]]></loc><lastmod>2024-03-05</lastmod>
            <n:news><n:publication_date>2020-01-02</n:publication_date></n:news></url>
        <url><loc>http://fremd.invalid/</loc></url><url/></urlset>"""
    links = (
        Listed("http://zeitung.invalid/tür?a=1&b=2", "2024-03-05"),
        Listed("http://www.zeitung.invalid/b?a&b", "2020-01-02"),
    )
    assert parse_source(xml.encode("utf-16"), URL) == Sitemap(False, links, 1)


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ("<urlset><url><loc>/a</loc></url><url><loc>/b", "broken sitemap"),
        ('<!DOCTYPE urlset [<!ENTITY a SYSTEM "a.txt">]><urlset>&a;</urlset>', "entities"),
        (f"<urlset>{'<url><loc>/a</loc></url>' * (MOST_LINKS + 1)}</urlset>", "50,000"),
    ],
    ids=["cut", "entity", "long"],
)
def test_a_bad_sitemap_is_refused(xml, cause):
    with pytest.raises(Unreadable, match=cause):
        parse_source(xml.encode(), URL)
