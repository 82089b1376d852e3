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

# More articles in a turn share the cost of a commit; fewer need less memory.
TURN_ARTICLES = 50
TURN_CHARACTERS = 1_000_000
# A mark is a hash that identifies an entry. This many are kept beyond those that the feed lists
# now, for entries that leave it and come back.
SPARE_MARKS = 2000
# About a month of retries. Then the article is dropped, or a dead site's queue would only grow.
MOST_ARTICLE_FAILURES = 40
# All of a feed's work waits for a pause up to this long. For a longer one only the request does,
# so that those to other hosts go ahead.
SHORT_PAUSE = 60.0
# Due times of new articles: before every retry, and first those that need no request.
_DUE_WITH_TEXT, _DUE_WITH_LINK = 0.0, 1.0


def poll_feed(turn: Turn, web: Web) -> None:
    """Check the feed for new entries if that is due, and read queued articles."""
    started = turn.clock()
    with suppress(Stopped):
        if turn.check_is_due and (turn.wait or _check_goes_first(turn, started)):
            _check(turn, web)
        while not turn.resume_at and (articles := _ready(turn, started)):
            _read(turn, web, articles)
            if not turn.wait or turn.stop.is_set():
                return
        if not turn.checked and not turn.resume_at:
            with turn.saving():  # no work after all: correct the due time
                pass


def _check_goes_first(turn: Turn, now: float) -> bool:
    """Tell whether to check the feed before reading its queue.

    Both need a request to the host. The queue goes first, until the check is long overdue.
    """
    overdue = abs(now - turn.source.check_due) > max(turn.source.every, SHORT_PAUSE)
    return overdue or not _ready(turn, now)


def _check(turn: Turn, web: Web) -> None:
    """Fetch the feed, and queue its new entries."""
    name = turn.source.name
    articles: list[Article] = []
    marks = None
    try:
        response = web.get(
            name, etag=turn.source.etag, modified=turn.source.modified, wait=turn.wait
        )
        if response.status == 304:
            turn.not_modified = True
            etag = response.etag or turn.source.etag
            modified = response.modified or turn.source.modified
            turn.source = replace(turn.source, etag=etag, modified=modified)
        else:
            feed = parse_feed(response.body, response.url)
            articles, marks = _new_articles(turn, feed.entries)
            turn.source = replace(
                turn.source, title=feed.title, etag=response.etag, modified=response.modified
            )
        turn.succeed(response.min_wait)
    except Stopped:
        raise
    except HostBusy as busy:
        pause = after_busy_host(busy.retry_after)
        if pause <= SHORT_PAUSE:
            turn.resume_at = turn.clock() + pause
        else:
            turn.source = replace(turn.source, check_due=turn.clock() + pause)
    except FetchError as error:
        turn.fail(error.cause, error.retry_after)
    except Unreadable as error:
        turn.fail(str(error))
    with turn.saving() as writer:  # ETag and date commit with the entries, or not at all
        queued = sum(writer.feeds.queue_article(name, article) for article in articles)
        turn.source = replace(turn.source, pending=turn.source.pending + queued)
        if marks is not None:
            writer.feeds.set_entry_marks(name, marks)


def _new_articles(turn: Turn, entries: Sequence[FeedEntry]) -> tuple[list[Article], list[bytes]]:
    """Return the entries not seen before as articles, and the marks to remember."""
    name = turn.source.name
    with turn.store.read() as view:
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
            turn.complain(Problem(entry.link or name, f"unreadable entry ({error!r})"))
            continue
        if text is None:
            articles.append(Article(mark_of(link), entry.link, None, _DUE_WITH_LINK))
        elif text:
            articles.append(Article(marks[0], entry.link or name, text, _DUE_WITH_TEXT))
    return articles, [*listed, *[mark for mark in remembered if mark not in listed][:SPARE_MARKS]]


def _ready(turn: Turn, cutoff: float) -> list[Article]:
    """Return one turn's queued articles. Those due after `cutoff` wait, so that a poll ends."""
    articles: list[Article] = []
    characters = 0
    now = turn.clock()
    with turn.store.read() as view:
        for article in view.feeds.queued_articles(turn.source.name):
            if cutoff < article.due <= now or not is_due(article.due, turn.source.every, now):
                break
            articles.append(article)
            characters += len(article.text or "")
            if len(articles) >= TURN_ARTICLES or characters >= TURN_CHARACTERS:
                break
    return articles


def _read(turn: Turn, web: Web, articles: Sequence[Article]) -> None:
    """Fetch and count articles, then take them off the queue.

    In that order, a crash in between repeats only paragraphs that the store has seen.
    """
    name = turn.source.name
    deadline = time.monotonic() + TURN_SECONDS
    documents: list[Document] = []
    read: set[bytes] = set()
    outcomes: list[tuple[Article, Article | None]] = []  # each with its retry
    for article in articles:
        retry = None
        try:
            if not _was_read(turn, article.mark, read):
                text, mark = _text(turn, web, article)
                if mark == article.mark or not _was_read(turn, mark, read):
                    documents.append(Document(text, name, article.url))
                if text:  # a consent wall is no article, nor is the address it redirects to
                    read |= {article.mark, mark}
        except Stopped:
            break
        except HostBusy as busy:
            pause = after_busy_host(busy.retry_after)
            if pause <= SHORT_PAUSE:
                turn.resume_at = turn.clock() + pause
                break
            retry = replace(article, due=turn.clock() + pause)
        except FetchError as error:
            retry = None if error.permanent else _retry(turn, article, error.retry_after)
            fate = "dropped" if retry is None else "will try again"
            turn.complain(Problem(article.url, f"{error.cause}; {fate}"))
        outcomes.append((article, retry))
        full = sum(len(document.text) for document in documents) >= TURN_CHARACTERS
        if full or turn.stop.is_set() or time.monotonic() > deadline:
            break
    if documents:
        turn.ingest(documents)
    with turn.saving() as writer:
        pending = turn.source.pending
        for article, retry in outcomes:
            pending -= writer.feeds.unqueue_article(name, article)
            pending += retry is not None and writer.feeds.queue_article(name, retry)
        writer.feeds.mark_articles_read(read)
        turn.source = replace(turn.source, pending=pending)


def _was_read(turn: Turn, mark: bytes, in_this_turn: set[bytes]) -> bool:
    with turn.store.read() as view:
        return mark in in_this_turn or view.feeds.has_read_article(mark)


def _text(turn: Turn, web: Web, article: Article) -> tuple[str, bytes]:
    """Return the text, and the mark of the address where it was found after redirects."""
    if article.text is not None:
        return article.text, article.mark
    response = web.get(article.url, wait=turn.wait)
    try:
        return page_text(response), mark_of(canonical(response.url))
    except FetchError:
        raise
    except Exception as error:  # one page that trips a parser must not block the queue
        raise FetchError(article.url, f"unreadable page ({error!r})", permanent=True) from error


def _retry(turn: Turn, article: Article, retry_after: float | None) -> Article | None:
    failures = article.failures + 1
    if failures >= MOST_ARTICLE_FAILURES:
        return None
    delay = after_article_failure(turn.source.every, failures, retry_after, random.random())
    return replace(article, due=turn.clock() + delay, failures=failures)
