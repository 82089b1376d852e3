"""Poll a feed or a sitemap: queue its new entries, then read the queue."""

from contextlib import suppress
from dataclasses import replace

from ...crawlers.document import Unreadable
from ...crawlers.feeds.entries import Feed
from ...crawlers.feeds.parsing import parse_source
from ...crawlers.http.client import FetchError, HostBusy, Response, Stopped, Web
from ...store import Article
from . import news
from .articles import TURN_CHARACTERS, read_articles
from .due_times import SHORT_PAUSE, after_busy_host, is_due, trusts_validators
from .turn import Turn

# More articles in a turn share the cost of a commit; fewer need less memory.
TURN_ARTICLES = 50


def poll_feed(turn: Turn, web: Web) -> None:
    """Check the feed for new entries if that is due, and read queued articles."""
    started = turn.clock()
    with suppress(Stopped):
        if turn.check_is_due and (turn.wait or _check_goes_first(turn, started)):
            _check(turn, web)
        while not turn.resume_at and (articles := _ready(turn, started)):
            read_articles(turn, web, articles)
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
    source, found = turn.source, None
    if not trusts_validators(source.fetched_whole, source.every, turn.clock()):
        source = replace(source, etag=None, modified=None)
    try:
        response = web.get(source.name, etag=source.etag, modified=source.modified, wait=turn.wait)
        if response.status == 304:
            turn.not_modified = True
            turn.source = replace(turn.source, etag=response.etag, modified=response.modified)
        else:
            found = _news(turn, response)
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
        if found:
            found.save(turn, writer)


def _news(turn: Turn, response: Response) -> news.News:
    parsed = parse_source(response.body, response.url)
    if isinstance(parsed, Feed):
        found = news.in_feed(turn, parsed)
        turn.source = replace(turn.source, title=parsed.title, is_sitemap=False)
    else:
        found = news.in_sitemap(turn, parsed)
        turn.source = replace(turn.source, is_sitemap=True)
        if parsed.is_index:  # it may stay the same while its sitemaps change
            response = replace(response, etag=None, modified=None)
    turn.source = replace(
        turn.source, etag=response.etag, modified=response.modified, fetched_whole=turn.clock()
    )
    return found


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
