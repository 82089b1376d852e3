"""Read a feed's queue: fetch the pages, count the articles, and note those that give nothing."""

import random
import time
from collections.abc import Sequence
from dataclasses import replace

from ...crawlers import Document, Problem
from ...crawlers.document import Unreadable
from ...crawlers.feeds.articles import day_of, fetch_page, joined
from ...crawlers.feeds.sitemaps import parse_sitemap
from ...crawlers.http.client import FetchError, HostBusy, Stopped, Web
from ...crawlers.http.errors import Loss
from ...crawlers.http.urls import canonical
from ...crawlers.prose.pages import Page
from ...crawlers.prose.pagination import MOST_PAGES, TOO_MANY_PAGES
from ...store import Article, mark_of
from . import news, silence
from .due_times import SHORT_PAUSE, after_article_failure, after_busy_host
from .turn import TURN_SECONDS, Turn

TURN_CHARACTERS = 1_000_000
# About a month of retries. Then the article is dropped, or a dead site's queue would only grow.
MOST_ARTICLE_FAILURES = 40
# A feed may announce an article before the site has it. Six attempts span over two hours.
MOST_ATTEMPTS_IF_MISSING = 6
_MOST_ATTEMPTS_IF_MISSING_FROM_SITEMAP = 2  # a back catalogue has many dead addresses
_MOST_ATTEMPTS_AT_FURTHER_PAGE = 4  # the earlier pages wait to be counted meanwhile
_TELLING_FAILURES = 3  # from then on an article counts against its source, though it is still tried
_WALLS = (Loss.CONSENT_WALL, Loss.PAYWALL, Loss.RESERVED)


def read_articles(turn: Turn, web: Web, articles: Sequence[Article]) -> None:
    """Fetch and count articles, then take them off the queue.

    In that order, a crash in between repeats only paragraphs that the store has seen.
    """
    deadline = time.monotonic() + TURN_SECONDS
    reading = _Reading(turn, web)
    done: list[Article] = []
    again: list[Article] = []
    for article in articles:
        try:
            rest = reading.step(article)
        except Stopped:
            break
        except HostBusy as busy:
            pause = after_busy_host(busy.retry_after)
            if pause <= SHORT_PAUSE:
                turn.resume_at = turn.clock() + pause
                break
            rest = replace(article, due=turn.clock() + pause)
        except FetchError as error:
            rest = reading.after_failure(article, error)
        done.append(article)
        again += [rest] if rest else []
        full = sum(len(document.text) for document in reading.documents) >= TURN_CHARACTERS
        if full or reading.listed or turn.stop.is_set() or time.monotonic() > deadline:
            break
    if reading.documents:
        turn.ingest(reading.documents)
    with turn.saving() as writer:
        gone = sum(writer.feeds.unqueue_article(turn.source.name, article) for article in done)
        turn.source = replace(turn.source, pending=turn.source.pending - gone)
        turn.queue(writer, again)
        if reading.listed:
            reading.listed.save(turn, writer)
        writer.feeds.mark_articles_read(reading.read)


class _Reading:
    """What the articles of one turn have given. A step returns what is left to do, if anything."""

    def __init__(self, turn: Turn, web: Web) -> None:
        self._turn = turn
        self._web = web
        self.documents: list[Document] = []
        self.read: set[bytes] = set()
        self.listed: news.News | None = None

    def step(self, article: Article) -> Article | None:
        """Make at most one visit for an article. Raises FetchError."""
        if article.depth:
            self._sitemap(article)
        elif article.further:
            return self._further_page(article)
        elif self._was_read(article.mark):
            pass
        elif article.text is not None:
            self._finish(article, article.text)
        else:
            return self._first_page(article)
        return None

    def after_failure(self, article: Article, error: FetchError) -> Article | None:
        turn, failures = self._turn, article.failures + 1
        gives_up = failures >= self._attempts(article, error)
        fate = "dropped" if gives_up else "will try again"
        turn.complain(Problem(article.further or article.url, f"{error.cause}; {fate}"))
        if article.further:
            if gives_up:
                self._finish(article, article.text or "")
        elif not article.depth:
            if failures == _TELLING_FAILURES or (gives_up and failures < _TELLING_FAILURES):
                turn.source = silence.with_outcome(turn.source, error.loss)
            if gives_up:
                turn.source = silence.with_empty_article(turn.source, error.loss)
            if error.loss not in _WALLS and (error.permanent or gives_up):
                self._count(article, article.brief)
                article = replace(article, brief="")
        if gives_up:
            return None
        delay = after_article_failure(
            turn.source.every, failures, error.retry_after, random.random()
        )
        return replace(article, due=turn.clock() + delay, failures=failures)

    def _attempts(self, article: Article, error: FetchError) -> int:
        if article.further:
            return 1 if error.permanent else _MOST_ATTEMPTS_AT_FURTHER_PAGE
        if error.loss is not Loss.MISSING:
            return 1 if error.permanent else MOST_ARTICLE_FAILURES
        if self._turn.source.is_sitemap:
            return _MOST_ATTEMPTS_IF_MISSING_FROM_SITEMAP
        return MOST_ATTEMPTS_IF_MISSING

    def _sitemap(self, article: Article) -> None:
        response = self._web.get(article.url, wait=self._turn.wait)
        try:
            sitemap = parse_sitemap(response.body, response.url)
        except Unreadable as error:
            raise FetchError(article.url, str(error), permanent=True) from error
        self.listed = news.in_sitemap(self._turn, sitemap, article)

    def _first_page(self, article: Article) -> Article | None:
        turn = self._turn
        page, address = fetch_page(self._web, article.url, wait=turn.wait)
        digest = mark_of(page.text).hex()
        if page.text and digest == turn.source.last_page:
            page = Page("", loss=Loss.SAME_PAGE)
        elif page.text:
            turn.source = replace(turn.source, last_page=digest)
        if not page.text:
            is_reused = article.mark != mark_of(canonical(article.url))
            if article.brief and (
                page.loss is Loss.NO_TEXT or (is_reused and page.loss not in _WALLS)
            ):
                self._finish(article, article.brief)
            else:
                turn.lose(article.url, page.loss)
            return None
        if address != canonical(article.url) and self._was_read(mark_of(address)):
            self.read.add(article.mark)
            return None
        self.read.add(mark_of(address))
        if article.date is None or turn.source.is_sitemap:  # a sitemap mostly dates the last change
            day = day_of(
                page.date, lambda fault: turn.complain(Problem(article.url, fault)), turn.today
            )
            article = replace(article, date=day or article.date)
        text = max(page.text, article.brief, key=len)
        return self._go_on(replace(article, text=text, brief="", pages=1), page)

    def _further_page(self, article: Article) -> Article | None:
        number = article.pages + 1
        page, address = fetch_page(self._web, article.further, number, wait=self._turn.wait)
        text = joined(article.text or "", page.text)
        if text == article.text:
            page = Page("")  # a wall, or a circle
        else:
            self.read.add(mark_of(address))
        return self._go_on(replace(article, text=text, pages=number), page)

    def _go_on(self, article: Article, page: Page) -> Article | None:
        """Queue the next page, with the text so far, so that the article counts as one document."""
        if page.further and article.pages >= MOST_PAGES:
            self._turn.complain(Problem(article.url, TOO_MANY_PAGES))
        elif page.further and not self._was_read(mark_of(canonical(page.further))):
            return replace(article, further=page.further, due=news.DUE_FURTHER_PAGE, failures=0)
        self._finish(article, article.text or "")
        return None

    def _finish(self, article: Article, text: str) -> None:
        self._count(article, text)
        self.read.add(article.mark)
        self._turn.source = silence.with_outcome(self._turn.source, silence.GAVE_TEXT)

    def _count(self, article: Article, text: str) -> None:
        if text:
            source, day = self._turn.source, article.date or self._turn.today
            self.documents.append(Document(text, source.name, article.url, day, source.collection))

    def _was_read(self, mark: bytes) -> bool:
        with self._turn.store.read() as view:
            return mark in self.read or view.feeds.has_read_article(mark)
