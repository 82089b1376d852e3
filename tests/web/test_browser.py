"""The pages in a real Chromium, under the server's own Content-Security-Policy."""

import shutil
import time

import pytest

from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn
from wortwerk.store import Source, SourceKind, Store

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = playwright.expect
expect.set_options(timeout=30_000)  # a loaded machine may outlast the default

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no chromium on the PATH")

DAY = 86_400
MARKUP = "<img src=x onerror=alert(1)>"
ARTICLE = "https://zeitung.example/energie"
LONG_WORD = "Donaudampfschifffahrtsgesellschaftskraftwerk"
PAGES = [
    "/",
    "/search?pattern=*&sort=lemma",
    "/words/Balkonkraftwerk",
    f"/words/{LONG_WORD}",
    "/words/anfangen",
    "/words/freundlich",
    "/words/Berlin",
    f"/sentence?text=Das {LONG_WORD} steht am Fluss.",
    "/inflect?word=Blog&like=Auto",
]
DATED_PAGES = ["/", "/trends", "/collections/blatt", f"/words/Hitze?with={LONG_WORD}"]


@pytest.fixture(scope="module")
def url(serving, tmp_path_factory, small_seed_file, examples):
    path, now = tmp_path_factory.mktemp("browser") / "store", time.time()
    assert main(["--store", str(path), "init", "--seed", str(small_seed_file)]) == 0
    days = {
        3: Document((examples / "energie.txt").read_text("utf-8"), "zeitung", ARTICLE),
        1: Document(f"Das Quartier {MARKUP} wächst.", "blog", "javascript:alert(1)"),
    }
    with Store.open(path) as store:
        for age, document in days.items():
            ingest(store, [document], now=now - age * DAY)
            learn(store, Thresholds(), now=now - age * DAY)
        with store.write() as writer:
            feed = "https://blog.example/feed", SourceKind.FEED, 1800, now, now
            writer.feeds.put_source(Source(*feed, last_error=MARKUP, last_error_at=now, failures=1))
    with serving(path) as url:
        yield url


@pytest.fixture(scope="module")
def dated_url(serving, tmp_path_factory, small_seed_file, examples):
    store = "--store", str(tmp_path_factory.mktemp("dated") / "store")
    assert main([*store, "init", "--seed", str(small_seed_file)]) == 0
    assert main([*store, "ingest", "-j1", str(examples), "--collection", "blatt"]) == 0
    with serving(store[1]) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, url):
    """A page that must not break the policy, open a dialogue or ask another host for anything."""
    faults = []
    with browser.new_context(base_url=url) as context:
        page = context.new_page()
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda asked: asked.url.startswith(url) or faults.append(asked.url))
        yield page
    assert not faults


def test_a_visitor_goes_from_a_new_word_to_its_parts(page):
    page.goto("/")
    expect(page.locator(".curve circle")).to_have_count(4)
    page.get_by_role("link", name="das Balkonkraftwerk").click()
    expect(page.locator(".paradigm mark", has_text="Balkonkraftwerken")).to_be_visible()
    expect(page.locator(".paradigm")).to_contain_text("Balkonkraftwerkes")
    expect(page.locator(".paradigm mark", has_text="Balkonkraftwerkes")).to_have_count(0)
    expect(page.locator(".heat g")).to_have_count(24)
    expect(page.locator(".hypotheses li").first).to_contain_text("plural Balkonkraftwerke")
    expect(page.locator(".history")).to_contain_text("promoted")
    expect(page.locator(".quotation a").first).to_have_attribute("href", ARTICLE)
    page.locator(".parts").get_by_role("link", name="Balkon").first.click()
    expect(page.locator("h1")).to_have_text("Balkon")


def test_the_forms_work_without_scripts(browser, url):
    with browser.new_context(base_url=url, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/search")
        page.get_by_label("Lemma, with").fill("*werk")
        page.get_by_text("Filters and order").click()
        page.get_by_label("seed").uncheck()
        page.get_by_role("button", name="Search").click()
        expect(page.locator(".matches a")).to_have_text(["das Balkonkraftwerk"])

        page.get_by_role("link", name="Sentence").click()
        page.get_by_label("German text").fill("Wir wohnen in den Häusern.")
        page.get_by_role("button", name="Analyse").click()
        expect(page.locator("tr", has_text="Häusern")).to_contain_text("Case=Dat")

        page.get_by_role("link", name="Inflect").click()
        page.get_by_label("Noun, verb or adjective").fill("Glorf")
        page.get_by_label("Like this word").fill("Dorf")
        page.get_by_role("button", name="Inflect").click()
        expect(page.locator(".paradigm")).to_contain_text("den Glörfern")


def test_a_visitor_picks_a_period_and_compares_curves(browser, dated_url):
    with browser.new_context(base_url=dated_url, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/trends?to=2025-02")
        page.get_by_label("From").fill("2025-06-20")
        page.get_by_label("To", exact=True).fill("2025-06-30")
        page.get_by_role("button", name="Show").click()
        expect(page.locator("#new .sparkline")).to_have_count(1)
        page.get_by_role("link", name="das Hitzetelefon").click()
        page.get_by_label("Compare with").fill("Hitze")
        page.get_by_role("button", name="Draw").click()
        expect(page.locator(".plot .line")).to_have_count(2)


def test_crawled_text_stays_text(page):
    page.goto("/words/Quartier")
    quotation = page.locator(".quotation", has_text=MARKUP)
    expect(quotation).to_contain_text("javascript:alert(1)")
    expect(quotation.locator("a, img")).to_have_count(0)
    page.goto("/")
    expect(page.locator(".sources li", has_text=MARKUP)).to_contain_text("failing")
    expect(page.locator("img")).to_have_count(0)


def test_nothing_is_cut_off_on_a_phone_or_a_wide_screen(page, browser, dated_url):
    cut_off = """() => {
        document.querySelectorAll("details").forEach(fold => fold.open = true);
        const boxes = [document.documentElement, ...document.querySelectorAll(".scroll")];
        return boxes.filter(box => box.scrollWidth > box.clientWidth).map(box => box.innerText);
    }"""
    with browser.new_context(base_url=dated_url) as context:
        for tab, paths in (page, PAGES), (context.new_page(), DATED_PAGES):
            for path in paths:
                assert tab.goto(path).ok, path
                for width in (360, 920, 1280):
                    tab.set_viewport_size({"width": width, "height": 800})
                    assert not tab.evaluate(cut_off), (path, width)


def test_the_colours_follow_the_system(page):
    page.goto("/")
    for scheme, is_dark in (("light", False), ("dark", True)):
        page.emulate_media(color_scheme=scheme)
        red = page.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
        assert (0 < int(red) < 128) is is_dark
