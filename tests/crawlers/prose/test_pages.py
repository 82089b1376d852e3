import json
import random
import subprocess
import sys

import pytest

from wortwerk.crawlers.decoding import decode_page
from wortwerk.crawlers.files import read_paths
from wortwerk.crawlers.http.client import FetchError, Response
from wortwerk.crawlers.prose.language import is_german
from wortwerk.crawlers.prose.pages import fragment_text, page_text

PROSE = [
    "Immer mehr Mieter hängen sich ein Balkonkraftwerk an das Geländer, weil der Strom teuer ist.",
    "Die Stadt fördert die Geräte mit 200 € und hat dafür schon über tausend Anträge erhalten.",
    "Ein Speicher lohnt sich nur für große Haushalte.",
    "Nach dem Urteil dürfen Cookies nur noch mit einer Einwilligung gesetzt werden.",
]
ENGLISH = "This is the summary of the article for all of our readers who do not speak German."
NOTICE = "Wir und unsere Partner verwenden Cookies, um Ihnen das beste Erlebnis zu bieten."
ARTICLE = f"""<p>{PROSE[0].replace("Balkonkraft", "<b>Balkon</b>kraft")}<br>
    {PROSE[1].replace("Geräte", "<a href='/x'>Ger&auml;te</a>")}</p><ul><li>{PROSE[2]}</li></ul>
    <p>{ENGLISH}</p><script>var a = "Das ist nicht zu sehen";</script><p>{PROSE[3]}</p>"""
TEXT = "\n\n".join(PROSE)


def page(article, head=""):
    return f"""<!DOCTYPE html><html><head>{head}</head><body class="cookies-not-set">
        <nav>Hier geht es zur Startseite</nav><div id="cookie-box">Das ist für Sie wichtig.</div>
        <article>{article}</article><footer>Das Impressum ist hier</footer></body></html>"""


def text_of(body, content_type="text/html"):
    body = body.encode() if isinstance(body, str) else body
    return page_text(Response("http://zeitung.example/", 200, {"content-type": content_type}, body))


def test_a_page_and_its_feed_entry_give_the_same_german_paragraphs():
    assert text_of(page(ARTICLE)) == fragment_text(ARTICLE) == TEXT


@pytest.mark.parametrize("actual", ["utf-8", "cp1252", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("claim", ["utf-8", "iso-8859-1", "utf-16", "cp1251", "hex", "unknown"])
def test_the_bytes_decide_the_charset(actual, claim):
    body = page(ARTICLE, f'<meta charset="{claim}">').encode(actual)
    assert text_of(body, f"text/html; charset={claim}") == TEXT


def test_a_true_legacy_charset_and_a_stray_byte_keep_the_umlauts():
    assert decode_page(TEXT.encode("iso8859-15"), "text/html; charset=ISO-8859-15") == TEXT
    assert decode_page(TEXT.encode() + b"\xe4") == TEXT + "ä"


def test_a_notice_is_dropped_and_a_wall_gives_nothing():
    assert text_of(page(f"{ARTICLE}<p>{NOTICE}</p>")) == TEXT
    assert text_of(page(f"<h1>Willkommen bei der Zeitung</h1><p>{NOTICE}</p>")) == ""


def test_plain_text_is_filtered_too():
    assert text_of("\r\n\r\n".join([ENGLISH, *PROSE]), "text/plain") == TEXT
    assert text_of("\n".join([ENGLISH, *PROSE]), "text/plain") == "\n".join(PROSE)


@pytest.mark.parametrize(
    ("body", "kind", "cause"),
    [
        (page(ARTICLE, '<meta name="tdm-reservation" content="1">'), "text/html", "TDMRep"),
        (TEXT, "image/png", "neither HTML"),
        ("%PDF-1.7", "text/html", "binary"),
    ],
    ids=["reserved", "image", "PDF"],
)
def test_what_may_not_be_read_is_named(body, kind, cause):
    with pytest.raises(FetchError, match=cause):
        text_of(body, kind)


def test_tag_soup_never_crashes_or_leaks_markup():
    pieces = "<p> </p> <div> <nav> </nav> <table> <td> <!-- --> </html> &#1; &#xD800; &#xFFFF;"
    choices = [*pieces.split(), "<?xml encoding='x'?>", "<a hidden>", "</a>", *PROSE]
    rng = random.Random(1)
    for _ in range(200):
        soup = "".join(rng.choices(choices, k=rng.randrange(12)))
        assert "<p" not in text_of(soup) + fragment_text(soup)


@pytest.mark.parametrize(
    "foreign",
    [
        ENGLISH,
        "He was in Berlin in an old war film",
        "De regering heeft besloten dat die maatregelen in het najaar worden ingevoerd.",
        "Le gouvernement a décidé que des mesures seront prises dans les écoles.",
        "Der er mange mennesker i byen, og det er ikke let at finde den rigtige vej.",
        "Das isch nöd so eifach gsi, will mer kei Ziit gha händ.",
        "2027 | 12,5",
    ],
)
def test_other_languages_do_not_pass(foreign):
    assert not is_german(foreign)


def test_short_sentences_and_foreign_names_pass():
    assert is_german("Die Katze schläft.")
    assert is_german("Er hat in Los Angeles den Film „Lord of the Rings“ mit ihr gesehen.")


def test_html_files_are_known_by_name_or_content(tmp_path):
    (tmp_path / "a.htm").write_text(f"<article>{ARTICLE}</article>", "cp1252")
    (tmp_path / "b").write_text(page(ARTICLE), "utf-8")
    (tmp_path / "c.html").write_text(page(ENGLISH), "utf-8")
    problems = []
    assert [d.text for d in read_paths([str(tmp_path)], problems.append)] == [TEXT, TEXT]
    assert list(map(str, problems)) == [f"{tmp_path / 'c.html'}: no German text found"]


def test_ingest_reads_urls_and_names_those_that_fail(server, command, small_seed_file, tmp_path):
    config = tmp_path / "config.toml"
    config.write_text('[crawl]\nallow_private_hosts = ["127.0.0.1"]\nhost_pause = 0\n')
    options = ("--store", tmp_path / "store", "--config", config)
    command(*options, "init", "--seed", small_seed_file)
    url = server.serve("/a", page(ARTICLE), content_type="text/html")
    result = command(*options, "ingest", "--json", "-j1", server.url + "/weg", url)
    assert (result.returncode, json.loads(result.stdout)["documents"]) == (1, 1)
    assert f"{server.url}/weg: HTTP 404" in result.stderr
    assert "Warning" not in result.stderr


def test_reading_files_imports_no_web_library():
    code = "import sys, wortwerk.cli.inputs; print({'httpx', 'trafilatura'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
