"""None of these contacts an address."""

import pytest

from wortwerk.crawlers.feeds.opml import BUNDLED

URL = "http://feeds.invalid/feed.xml"


def test_no_feed_is_active_until_the_bundled_list_is_imported(wortwerk):
    assert wortwerk("feeds", "list", "--json").records == []
    (first,) = wortwerk("feeds", "import", "--bundled", "--json").records
    assert len(first["added"]) == BUNDLED.read_bytes().count(b"xmlUrl")
    (second,) = wortwerk("feeds", "import", "--bundled", "--json").records
    assert second == {"added": [], "known": sorted(first["added"])}


def test_adding_a_feed_again_changes_only_its_interval(wortwerk):
    wortwerk("feeds", "add", URL, "--no-check")
    assert "Already there" in wortwerk("feeds", "add", URL, "--no-check", "--every", "2h").out
    (feed,) = wortwerk("feeds", "list", "--json").records
    assert (feed["url"], feed["every"]) == (URL, 7200)


def test_a_bad_address_is_named_and_the_others_are_added(wortwerk):
    result = wortwerk("feeds", "add", "ftp://feeds.invalid/", URL, "--no-check")
    assert (result.status, result.out) == (1, f"Added {URL}\n")
    assert "ftp://feeds.invalid/: not an http" in result.err


def test_a_configured_feed_is_listed_and_cannot_be_removed(wortwerk, tmp_path):
    config = tmp_path / "wortwerk.toml"
    config.write_text(f'[[feeds]]\nurl = "{URL}"\n')
    assert URL in wortwerk("--config", config, "feeds", "export").out
    result = wortwerk("--config", config, "feeds", "remove", URL)
    assert (result.status, "remove it there" in result.err) == (1, True)


@pytest.mark.parametrize("line", ["import", "add --bundled", "list x", "export --json"])
def test_wrong_usage(wortwerk, line):
    assert wortwerk("feeds", *line.split()).status == 2
