"""Poll a feed: queue its new entries, then read the queue."""

import random
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ...crawlers import Document, Problem
from ...crawlers.document import Unreadable
from ...crawlers.feeds.parsing import FeedEntry, own_text, parse_feed
from ...crawlers.http.client import FetchError, HostBusy, Stopped, Web
from ...crawlers.http.urls import canonical
from ...crawlers.prose.pages import page_text
from ...store import Article, mark_of
from .due_times import after_article_failure, after_busy_host, is_due
from .turn import TURN_SECONDS, Turn

# More articles in a slice share the cost of a commit; fewer need less memory.
SLICE_ARTICLES = 50
SLICE_CHARACTERS = 1_000_000
# Marks kept beyond those that the feed lists now, for entries that leave it and come back.
SPARE_MARKS = 2000
# About a month of retries. Then the article is dropped, or a dead site's queue would only grow.
MOST_ARTICLE_FAILURES = 40
# All of a feed's work waits for a pause up to this long. For a longer one only the request does,
# so that those to other hosts go ahead.
SHORT_PAUSE = 60.0
# Due times of new articles: before every retry, and first those that need no request.
_DUE_WITH_TEXT, _DUE_WITH_LINK = 0.0, 1.0


def poll_feed(work: Turn, web: Web) -> None:
    started = work.clock()
    with suppress(Stopped):
        if work.check_is_due and (work.wait or _check_goes_first(work, started)):
            _check(work, web)
        while not work.resume_at and (articles := _ready(work, started)):
            _read(work, web, articles)
            if not work.wait or work.stop.is_set():
                return
        if not work.checked and not work.resume_at:
            with work.saving():  # no work after all: correct the due time
                pass


def _check_goes_first(work: Turn, now: float) -> bool:
    """Both want the host's next turn. The queue gets it, until the check is long overdue."""
    overdue = abs(now - work.source.check_due) > max(work.source.every, SHORT_PAUSE)
    return overdue or not _ready(work, now)


def _check(work: Turn, web: Web) -> None:
    name = work.source.name
    articles: list[Article] = []
    marks = None
    try:
        response = web.get(
            name, etag=work.source.etag, modified=work.source.modified, wait=work.wait
        )
        if response.status == 304:
            work.not_modified = True
            etag = response.etag or work.source.etag
            modified = response.modified or work.source.modified
            work.source = replace(work.source, etag=etag, modified=modified)
        else:
            feed = parse_feed(response.body, response.url)
            articles, marks = _new_articles(work, feed.entries)
            work.source = replace(
                work.source, title=feed.title, etag=response.etag, modified=response.modified
            )
        work.succeed(response.min_wait)
    except Stopped:
        raise
    except HostBusy as busy:
        pause = after_busy_host(busy.retry_after)
        if pause <= SHORT_PAUSE:
            work.resume_at = work.clock() + pause
        else:
            work.source = replace(work.source, check_due=work.clock() + pause)
    except FetchError as error:
        work.fail(error.cause, error.retry_after)
    except Unreadable as error:
        work.fail(str(error))
    with work.saving() as writer:  # the validators commit with their entries, or not at all
        queued = sum(writer.feeds.queue_article(name, article) for article in articles)
        work.source = replace(work.source, pending=work.source.pending + queued)
        if marks is not None:
            writer.feeds.set_entry_marks(name, marks)


def _new_articles(work: Turn, entries: Sequence[FeedEntry]) -> tuple[list[Article], list[bytes]]:
    """Return the entries not seen before as articles, and the marks to remember."""
    name = work.source.name
    with work.store.read() as view:
        remembered = view.feeds.entry_marks(name)
    known = set(remembered)
    links = [canonical(entry.link) if entry.link else "" for entry in entries]
    uses = Counter(links)
    guids = Counter((entry.guid, entry.title) for entry in entries)
    listed: dict[bytes, None] = {}
    articles = []
    for entry, link in zip(entries, links, strict=True):
        # Either mark identifies an entry, as guids and links both change. One that several
        # entries share identifies none, and some feeds give a guid to a new article again.
        marks = [mark_of(link)] if link and uses[link] == 1 else []
        if entry.guid and guids[entry.guid, entry.title] == 1:
            marks.append(mark_of(f"{name}\n{entry.guid}\n{entry.title}"))
        marks = marks or [mark_of(f"{link}\n{entry.content}\n{entry.summary}")]
        listed.update(dict.fromkeys(marks))
        if not known.isdisjoint(marks):
            continue
        try:
            text = own_text(entry)
        except Exception as error:  # one entry that trips a parser must not block the feed
            work.complain(Problem(entry.link or name, f"unreadable entry ({error!r})"))
            continue
        if text is None:
            articles.append(Article(mark_of(link), entry.link, None, _DUE_WITH_LINK))
        elif text:
            articles.append(Article(marks[0], entry.link or name, text, _DUE_WITH_TEXT))
    return articles, [*listed, *[mark for mark in remembered if mark not in listed][:SPARE_MARKS]]


def _ready(work: Turn, cutoff: float) -> list[Article]:
    """Return a slice of the queue. What falls due after `cutoff` waits, so that a poll ends."""
    articles: list[Article] = []
    characters = 0
    now = work.clock()
    with work.store.read() as view:
        for article in view.feeds.queued_articles(work.source.name):
            if cutoff < article.due <= now or not is_due(article.due, work.source.every, now):
                break
            articles.append(article)
            characters += len(article.text or "")
            if len(articles) >= SLICE_ARTICLES or characters >= SLICE_CHARACTERS:
                break
    return articles


def _read(work: Turn, web: Web, articles: Sequence[Article]) -> None:
    """Count first and unqueue afterwards: a crash in between repeats only seen paragraphs."""
    name = work.source.name
    deadline = time.monotonic() + TURN_SECONDS
    documents: list[Document] = []
    read: set[bytes] = set()
    outcomes: list[tuple[Article, Article | None]] = []  # each with its retry
    for article in articles:
        retry = None
        try:
            if not _was_read(work, article.mark, read):
                text, mark = _text(work, web, article)
                if mark == article.mark or not _was_read(work, mark, read):
                    documents.append(Document(text, name, article.url))
                if text:  # a consent wall is no article, nor is the address it redirects to
                    read |= {article.mark, mark}
        except Stopped:
            break
        except HostBusy as busy:
            pause = after_busy_host(busy.retry_after)
            if pause <= SHORT_PAUSE:
                work.resume_at = work.clock() + pause
                break
            retry = replace(article, due=work.clock() + pause)
        except FetchError as error:
            retry = None if error.permanent else _retry(work, article, error.retry_after)
            fate = "dropped" if retry is None else "will try again"
            work.complain(Problem(article.url, f"{error.cause}; {fate}"))
        outcomes.append((article, retry))
        full = sum(len(document.text) for document in documents) >= SLICE_CHARACTERS
        if full or work.stop.is_set() or time.monotonic() > deadline:
            break
    if documents:
        work.ingest(documents)
    with work.saving() as writer:
        pending = work.source.pending
        for article, retry in outcomes:
            pending -= writer.feeds.unqueue_article(name, article)
            pending += retry is not None and writer.feeds.queue_article(name, retry)
        writer.feeds.mark_articles_read(read)
        work.source = replace(work.source, pending=pending)


def _was_read(work: Turn, mark: bytes, in_this_slice: set[bytes]) -> bool:
    with work.store.read() as view:
        return mark in in_this_slice or view.feeds.has_read_article(mark)


def _text(work: Turn, web: Web, article: Article) -> tuple[str, bytes]:
    """Return the text, and the mark of the address where it was found after redirects."""
    if article.text is not None:
        return article.text, article.mark
    response = web.get(article.url, wait=work.wait)
    try:
        return page_text(response), mark_of(canonical(response.url))
    except FetchError:
        raise
    except Exception as error:  # one page that trips a parser must not block the queue
        raise FetchError(article.url, f"unreadable page ({error!r})", permanent=True) from error


def _retry(work: Turn, article: Article, retry_after: float | None) -> Article | None:
    failures = article.failures + 1
    if failures >= MOST_ARTICLE_FAILURES:
        return None
    delay = after_article_failure(work.source.every, failures, retry_after, random.random())
    return replace(article, due=work.clock() + delay, failures=failures)
