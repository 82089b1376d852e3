import csv
import json
import re
import shutil
from datetime import date
from html import unescape

import httpx
import pytest

from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.lexicon.usage.curves import Curve, Point
from wortwerk.lexicon.usage.periods import Period
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.store import Store

pytest.importorskip("starlette", reason="the web extra is not installed")

import feedparser

from wortwerk.web.usage_charts import plot, sparkline

ODD = "strom & wärme"


@pytest.fixture(scope="module")
def store(tmp_path_factory, small_seed_file, examples):
    path = str(tmp_path_factory.mktemp("usage") / "store")
    assert main(["--store", path, "init", "--seed", str(small_seed_file)]) == 0
    for name, collection in ("gemeindeblatt.jsonl", "blatt"), ("energie.txt", ODD):
        line = ["--store", path, "ingest", "-j1", str(examples / name), "--collection", collection]
        assert main(line) == 0
    return path


@pytest.fixture(scope="module")
def client(serving, store):
    with serving(store) as url, httpx.Client(base_url=url, trust_env=False, timeout=30) as client:
        yield client


def text_of(response):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def links_of(response):
    return set(map(unescape, re.findall(r'<a [^>]*href="(/[^"]*)"', response.text)))


@pytest.mark.parametrize(
    ("url", "arguments"),
    [
        ("curve?word=Hitze&word=Haus&by=day&to=2025-05", "curve Hitze Haus --by day --to 2025-05"),
        ("trends?from=2025-06&collection=blatt", "trends --from 2025-06 --collection blatt"),
        ("trends?new=true&names=true&limit=1", "trends --new --names --limit 1"),
        ("terms?collection=blatt", "terms blatt"),
        ("search?collection=blatt", "search --collection blatt"),
    ],
)
def test_queries_answer_as_their_commands_do(client, store, capsys, url, arguments):
    capsys.readouterr()
    main(["--store", store, *arguments.split(), "--json"])
    expected = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert expected and client.get(f"/api/{url}").json() == expected


@pytest.mark.parametrize(
    ("url", "status", "cause"),
    [
        ("/api/curve", 400, "word"),
        ("/api/curve?word=Haus&by=week", 400, "day, month, year"),
        ("/api/trends?from=gestern", 400, "gestern"),
        ("/api/terms.csv?collection=laden", 404, "it has blatt"),
        ("/trends?from=2025-06&to=2025-01", 400, "before it starts"),
        ("/trends?from=2030", 200, "no text in that period"),
        ("/trends.atom?collection=laden", 404, "it has blatt"),
        ("/collections/laden", 404, "it has blatt"),
        ("/words/Haus?by=week", 400, "is no step"),
        ("/words/Haus?with=a+b+c+d+e", 400, "4 words at most"),
    ],
)
def test_a_wrong_question_gets_its_reason(client, url, status, cause):
    response = client.get(url)
    assert response.status_code == status and cause in response.text


def test_the_overview_leads_with_new_words_and_their_quotations(client):
    text = text_of(client.get("/"))
    assert text.index("Hitzetelefon") < text.index("words read")
    assert "für ältere Menschen ein. 24 Jun 2025" in text


def test_a_words_page_compares_curves(client):
    response = client.get("/words/Hitze", params={"with": "Häuser, <b>"})
    assert response.text.count('class="line"') == 3 and "<b>" not in response.text
    assert "die Hitze 10 uses das Haus 2 uses" in text_of(response)


@pytest.mark.parametrize("page", ["/trends", "/collections", f"/collections/{ODD}", "/words/Hitze"])
def test_every_link_leads_somewhere(client, page):
    for link in links_of(client.get(page).raise_for_status()):
        assert client.get(link).status_code == 200, link


def test_the_download_holds_the_pages_words(client):
    [link] = [link for link in links_of(client.get("/trends")) if "csv?new" in link]
    response = client.get(link)
    assert "attachment" in response.headers["content-disposition"]
    [row] = csv.DictReader(response.content.decode("utf-8-sig").splitlines())
    assert (row["lemma"], row["gender"], row["date"]) == ("Hitzetelefon", "n", "2025-06-24")


def test_the_feed_carries_new_and_rising_words(client):
    feed = feedparser.parse(client.get("/trends.atom?collection=blatt").content)
    assert feed.version == "atom10" and not feed.bozo
    kinds = {entry.title.split(",")[0]: entry.tags[1].term for entry in feed.entries}
    assert kinds == {"das Hitzetelefon": "new", "die Hitze": "rising"}
    assert "(2025-06-24, " in feed.entries[0].summary


def curve_of(**counts):
    points = (Point(name[1:].replace("_", "-"), count, 10**6) for name, count in counts.items())
    return Curve("Haus", None, (), "month", tuple(points), True)


def test_a_plot_keeps_the_distance_between_periods():
    [line] = plot([curve_of(_2020=0, _2021=20, _2024=10)]).lines
    assert [(round(dot.x), dot.y) for dot in line.dots] == [(0, 100), (25, 0), (100, 50)]


def test_a_line_breaks_where_there_is_no_text_for_long():
    [line] = plot([curve_of(_2020=0, _2021=0, _2022=0, _2029=0, _2030=0)]).lines
    assert re.sub("[^ML]", "", line.path) == "MLLML"


def test_a_sparkline_marks_the_period():
    curve = curve_of(_2020_01=1, _2020_02=2, _2020_03=4)
    bars = sparkline(curve, Period(date(2020, 2, 10), date(2020, 2, 20)))
    assert [(bar.height, bar.in_period) for bar in bars] == [(25, False), (50, True), (100, False)]


def test_no_answer_shows_the_login_of_a_feed(serving, small_store, tmp_path, examples):
    path = shutil.copytree(small_store, tmp_path / "store")
    feed = "https://ich:geheim@blatt.example"
    text = (examples / "energie.txt").read_text("utf-8")
    documents = [Document(part, feed, feed, date=date(2025, 6, 1)) for part in text.split("\n\n")]
    with Store.open(path) as opened:
        ingest(opened, documents, now=1e9)
    assert main(["--store", str(path), "relearn", "-j1"]) == 0
    with serving(path) as url, httpx.Client(base_url=url, trust_env=False, timeout=30) as client:
        for address in "/api/new", "/api/trends", "/api/trends.csv", "/trends", "/trends.atom":
            answer = client.get(address).text
            assert "blatt.example" in answer and "geheim" not in answer, address
