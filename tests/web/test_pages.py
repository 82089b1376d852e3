import re
from html import unescape

import httpx
import pytest

from wortwerk.cli.main import main
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Entry, Status

pytest.importorskip("starlette", reason="the web extra is not installed")

from wortwerk.web import charts, paradigm_tables, quoting
from wortwerk.web.search_form import PAGE_SIZE


@pytest.fixture(scope="module")
def client(serving, bundled_store):
    with (
        serving(bundled_store) as url,
        httpx.Client(base_url=url, trust_env=False, timeout=30) as client,
    ):
        yield client


def text_of(response):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def lemmas_of(response):
    return re.findall(r'class="word" href="/words/([^"]+)"', response.text)


def test_an_empty_store_says_how_to_begin(client):
    text = text_of(client.get("/"))
    assert "wortwerk ingest" in text and "wortwerk feeds add" in text and "No snapshot" in text


@pytest.mark.parametrize(
    ("word", "shown"),
    [
        ("Häusern", "dative dem Haus den Häusern"),
        ("anfangen", "du fängst an"),
        ("alt", "superlative am ältesten"),
        ("Berlin", "genitive Berlins"),
        ("Leute", "nominative – die Leute"),
        ("dem", "ART"),
        ("Wolkenkuckuckswerk", "guess"),
    ],
)
def test_every_kind_of_word_has_a_page(client, word, shown):
    assert shown in text_of(client.get(f"/words/{word}"))


def test_the_pages_of_a_search_add_up_to_the_command(client, bundled_store, capsys):
    main(["--store", str(bundled_store), "search", "*werk", "--gender", "n", "--json"])
    expected = re.findall(r'"lemma": "([^"]+)"', capsys.readouterr().out)
    found, url = [], "/search?pattern=*werk&gender=n"
    while url:
        response = client.get(url)
        found += [httpx.URL(f"/{lemma}").path[1:] for lemma in lemmas_of(response)]
        following = re.search(r'rel="next" href="([^"]+)"', response.text)
        url = following and unescape(following[1])
    assert found == expected and len(found) > PAGE_SIZE


@pytest.mark.parametrize(
    ("typed", "target"),
    [
        ("Häuser", "/words/H%C3%A4user"),
        ("*werk", "/search?pattern=%2Awerk"),
        ("Es geht", "/sentence?text=Es+geht"),
        ("//example.org", "/words/%2F%2Fexample.org"),
        ("", "/search?pattern="),
    ],
)
def test_the_box_on_every_page_leads_to_the_fitting_one(client, typed, target):
    assert client.get("/words", params={"q": typed}).headers["location"] == target


@pytest.mark.parametrize(
    ("url", "status", "message"),
    [
        ("/search?class=zz9", 400, "zz9"),
        ("/search?min_frequency=viel", 400, "min_frequency"),
        ("/search?page=0", 400, "page"),
        ("/search?status=alt", 400, "status"),
        ("/search?pattern=Haus&page=9", 200, "end before this page"),
        ("/search?pattern=Kindern", 200, "look up “Kindern” as a form"),
        ("/inflect?word=Blog&like=Xyzzy", 400, "cannot serve as a model"),
        ("/words/" + "a" * 300, 400, "200 letters"),
        ("/words/%00%FF", 404, "never seen"),
        ("/words/<b>1", 404, "“<b>1”"),
        ("/nowhere", 404, "nothing at this address"),
    ],
)
def test_a_mistake_gets_a_page_that_names_it(client, url, status, message):
    response = client.get(url)
    assert response.status_code == status and message in text_of(response)


@pytest.mark.parametrize(
    "url", ["/search?pattern=", "/search?class=", "/sentence?text=", "/inflect?word=Haus&like="]
)
def test_what_was_typed_comes_back_as_text(client, url):
    html = client.get(url + '"></textarea><i>').text
    assert "&lt;i&gt;" in html and "<i>" not in html


@pytest.mark.parametrize(
    "identifier",
    [
        "javascript:alert(1)",
        " javascript://example.org/%0Aalert(1)",
        "data:text/html,https://example.org",
        "//example.org/a",
        "https://[broken/a",
        "https:///a",
        "https://name:secret@example.org/a",
        "/srv/texte/a.txt",
    ],
)
def test_only_a_plain_web_address_is_a_link(identifier):
    origin = quoting.origin(identifier)
    assert origin.url is None and "secret" not in origin.name + origin.in_full


def test_only_whole_words_are_marked():
    assert quoting.marked("HAUS, Rathaus, Hauses", ["Haus", "Hauses"]) == [
        ("HAUS", True),
        (", Rathaus, ", False),
        ("Hauses", True),
    ]


def test_a_separated_verb_form_is_attested_by_its_joined_spelling():
    verb = Lexeme("abholen", "VERB", ("v:weak:ab+",))
    tables = paradigm_tables.tables(Entry(verb, Status.SEED, 1.0, {"abholst": 3}))
    forms = [form for table in tables for _, row in table.rows for cell in row for form in cell]
    assert {(form.text, form.seen) for form in forms if form.seen} == {("holst ab", 3)}


def test_a_curve_adds_up_and_stays_level_over_idle_days():
    words, entries = charts.growth(
        [
            {"date": "2027-03-01", "words": 1000, "promoted": 4, "demoted": 0},
            {"date": "2027-03-04", "words": 3000, "promoted": 1, "demoted": 3},
        ]
    )
    assert [point.total for point in entries.points] == [4, 2]
    assert [label for _, label in words.ticks] == ["0", "1k", "2k", "3k", "4k"]
    assert words.line.endswith("L25.00 75.00L75.00 75.00L100.00 0.00")


def test_a_day_without_learning_has_a_flat_curve():
    _, entries = charts.growth([{"date": "2027-03-01", "words": 5, "promoted": 0, "demoted": 0}])
    assert [(point.x, point.y) for point in entries.points] == [(100, 100)]
