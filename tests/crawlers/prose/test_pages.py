import json
import random
import subprocess
import sys

import pytest

from wortwerk.crawlers.decoding import decode_page
from wortwerk.crawlers.downloads import read_urls
from wortwerk.crawlers.files import read_paths
from wortwerk.crawlers.http.client import FetchError, Response
from wortwerk.crawlers.http.policy import CrawlPolicy
from wortwerk.crawlers.prose.language import is_german
from wortwerk.crawlers.prose.pages import fragment_text, read_html, read_page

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
    return read_page(
        Response("http://zeitung.example/", 200, {"content-type": content_type}, body)
    ).text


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


def read(html, **options):
    return read_html(html, "http://zeitung.example/rat", **options)


@pytest.mark.parametrize(
    "frame",
    [
        "<!doctype html><title>Rat</title><article>{}</article>",
        "<nav><div><span>Start</nav><article>{}</article>",
        "<nav><a href='/'>Zur Startseite</a><main>{}</main>",
        "<aside><article>{}</article></aside><aside>Das ist nur der Rand.</aside>",
        "<html><head><title/><script src='a.js'/></head><body><o:p a\"b=1><article>{}</article>",
        "<body></body></html><article>{}</article>",
        "<div>" * 600 + "{}",
    ],
    ids=["no body", "unclosed div", "unclosed nav", "aside", "XHTML", "early end", "deep"],
)
def test_the_article_is_found_where_a_browser_shows_it(frame):
    assert read(frame.format(ARTICLE)).text == TEXT


def test_teasers_in_a_margin_are_no_part_of_a_short_article():
    html = f"<article><p>{PROSE[2]}</p></article><aside><article>{PROSE[0]}</article></aside>"
    assert read(html).text == PROSE[2]


def test_headings_and_items_are_judged_by_their_page():
    html = f"""<h1>Solarstrom boomt</h1><p>{PROSE[0]}</p><p>Foto: Agentur</p><pre>ls -l</pre>
        <h2>Zubehör</h2><ul><li>Wechselrichter</li><li>Made for the roof</li>
        <li><a href="/">Startseite</a></li></ul><p>{PROSE[1]}</p><h2>Weitere Themen</h2>"""
    expected = ["Solarstrom boomt", PROSE[0], "Zubehör", "Wechselrichter", PROSE[1]]
    assert text_of(page(html)) == fragment_text(html) == "\n\n".join(expected)
    assert fragment_text(f"<h1>Solar boom</h1><p>{ENGLISH}</p><p>{PROSE[2]}</p>") == PROSE[2]


def linked(**fields):
    graph = {"@graph": [{"@type": "NewsArticle", "articleBody": TEXT, **fields}]}
    return f'<script type="application/ld+json">{json.dumps(graph)}</script>'


@pytest.mark.parametrize(
    ("html", "loss"),
    [
        (linked(isAccessibleForFree=False), "paywall"),
        (linked(hasPart={"isAccessibleForFree": "False"}) + ARTICLE, "paywall"),
        (linked() + '<meta property="article:content_tier" content="locked">', "paywall"),
        (linked() + "<p>Mit unserem Abo können Sie den Artikel lesen.</p>", "paywall"),
        (linked() + f"<p>{NOTICE}</p>", "consent-wall"),
        (linked() + '<div id="sp_message_container"></div>', "consent-wall"),
        (f'<div id="consent">{NOTICE}</div><article hidden>{ARTICLE}</article>', "consent-wall"),
    ],
    ids=range(7),
)
def test_no_wall_is_got_round(html, loss):
    assert (read(html).text, read(html).loss) == ("", loss)


def test_json_ld_gives_the_text_that_a_script_would_show_and_the_date():
    found = read(
        linked(datePublished="2024-03-05") + '<meta name="date" content="2020"><div></div>'
    )
    assert (found.text, found.date) == (TEXT, "2024-03-05")


def test_a_saved_page_that_is_not_free_gives_only_what_it_shows():
    assert read(linked(isAccessibleForFree=False) + PROSE[2], saved=True).text == PROSE[2]


@pytest.mark.parametrize("link", ["/rat?page=2", "/rat?page=1", "/rat/seite-2", "rat-2.html"])
def test_a_next_page_is_found(link):
    assert read(f'{ARTICLE}<a rel="next" href="{link}">»</a>').further.endswith(link)


@pytest.mark.parametrize("link", ["/wehr", "/wehr/2", "/rat#2", "http://fremd.invalid/rat/2"])
def test_a_next_article_is_no_next_page(link):
    assert read(f'<link rel="next" href="{link}">{ARTICLE}').further == ""


@pytest.mark.parametrize(
    "html",
    [
        "<div>" * 5000,
        "<p>" + "".join(f"<b id={n}>" for n in range(1000)) + "<p>x" * 5000,
        "<a " + " ".join(f"a{n}" for n in range(1000)) + ">",
    ],
    ids=["deep", "unclosed", "attributes"],
)
def test_markup_that_would_stall_the_parser_is_refused(html):
    with pytest.raises(FetchError, match="HTML"):
        read(html)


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


def test_a_url_gives_all_its_pages_and_its_date_or_names_the_wall(server):
    head = '<link rel="next" href="/rat?seite=2"><meta name="date" content="5.3.2024">'
    first = server.serve("/rat", page(PROSE[0], head))
    server.serve("/rat?seite=2", page(f"<p>{PROSE[0]}<p>{PROSE[1]}"))
    walled = server.serve("/wehr", status=302, location=server.serve("/consent", page(ARTICLE)))
    problems, policy = [], CrawlPolicy(("127.0.0.1",), host_pause=0)
    (document,) = read_urls([first, walled], policy, problems.append)
    assert (document.text, str(document.date)) == ("\n\n".join(PROSE[:2]), "2024-03-05")
    assert ["consent wall" in problem.cause for problem in problems] == [True]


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


def test_nested_markup_and_nested_lists_lose_no_paragraph():
    marked = "Die Datei <code><em><code>Name</code></em>.txt</code> nennt alle Geräte, die in der Stadt gemeldet sind."  # noqa: E501
    inner = "Wer ein Gerät meldet, bekommt nach wenigen Tagen eine Antwort."
    nested = f"<ul><li><p>{PROSE[2]}</p><div><ul><li><p>{inner}</p></li></ul></div></li></ul>"
    html = page(f"<p>{PROSE[0]}</p><p>{PROSE[1]}</p><p>{marked}</p>{nested}<p>{PROSE[3]}</p>")
    text = read_html(html, "https://example.org/").text
    assert "Die Datei Name.txt nennt alle Geräte" in text
    assert inner in text
