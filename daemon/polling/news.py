"""Which entries of a feed or a sitemap are new, as articles for the queue."""

import datetime
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...crawlers import Problem
from ...crawlers.feeds.articles import day_of
from ...crawlers.feeds.entries import Feed, FeedEntry, is_whole, may_be_brief_report, own_markup
from ...crawlers.feeds.sitemaps import Sitemap
from ...crawlers.http.errors import Loss
from ...crawlers.http.urls import canonical
from ...crawlers.prose.pages import fragment_text
from ...store import Article, Writer, mark_of
from . import silence
from .turn import Turn

# A mark is a hash that identifies an entry. This many are kept beyond those that the feed lists
# now, for entries that leave it and come back.
SPARE_MARKS = 4000
# Due times of new work, all before every retry. What needs no request goes first, and a further
# sitemap last, so that the queue holds the pages of only one.
DUE_WITH_TEXT, DUE_FURTHER_PAGE, DUE_WITH_LINK, DUE_SITEMAP = 0.0, 0.5, 1.0, 2.0
DEEPEST_SITEMAP = 3  # indexes above it; the protocol allows one
# An index with more undated sitemaps has them fetched once a day, and not at every check.
_FEW_SITEMAPS = 10


@dataclass(slots=True)
class News:
    """What one feed or sitemap adds to the queue, and the marks by which it is remembered."""

    marks: list[bytes]
    part: str = ""  # the address of a sitemap that an index lists
    articles: list[Article] = field(default_factory=list)

    def save(self, turn: Turn, writer: Writer) -> None:
        turn.queue(writer, self.articles)
        writer.feeds.set_entry_marks(turn.source.name, self.marks, self.part)


def in_feed(turn: Turn, feed: Feed) -> News:
    name = turn.source.name
    remembered = _remembered(turn)
    known = set(remembered)
    # A source that was never fetched whole has its marks from format 1, where a link sufficed.
    link_suffices = turn.source.fetched_whole is None
    links = [canonical(entry.link) if entry.link else "" for entry in feed.entries]
    uses = Counter(links)
    guids = Counter((entry.guid, entry.title) for entry in feed.entries)
    listed: dict[bytes, None] = {}
    articles, days, is_news = [], [], False
    dates = _Dates(turn, name)
    for entry, link in zip(feed.entries, links, strict=True):
        own_link = link if uses[link] == 1 else ""  # what several entries share identifies none
        marks = _marks(name, entry, own_link, guids[entry.guid, entry.title] == 1)
        marks = marks or [mark_of(f"{link}\n{entry.content}\n{entry.summary}")]
        listed.update(dict.fromkeys([*marks, mark_of(own_link)] if own_link else marks))
        is_reused = bool(own_link) and mark_of(link) in known
        if not known.isdisjoint(marks) or (is_reused and link_suffices):
            continue
        is_news = True
        if day := dates.read(entry.date):
            days.append(day)
        by_link = mark_of(f"{link}\n{entry.guid}\n{entry.title}" if is_reused else link)
        try:
            article = _article(turn, entry, by_link, by_link if own_link else marks[0], day)
        except Exception as error:  # one entry that trips a parser must not block the feed
            turn.complain(Problem(entry.link or name, f"unreadable entry ({error!r})"))
            turn.lose(entry.link or name, Loss.FAILED)
            continue
        if article.text == "":
            turn.lose(article.url, Loss.NO_TEXT)
        else:
            articles.append(article)
    dates.close()
    if is_news:
        turn.source = silence.with_news(turn.source, turn.clock(), days)
    spare = [mark for mark in remembered if mark not in listed][:SPARE_MARKS]
    return News([*listed, *spare], articles=articles)


def _marks(name: str, entry: FeedEntry, link: str, has_own_guid: bool) -> list[bytes]:
    """Return the marks of an entry: any two of its link, guid and title identify it.

    Each of the three gets edited, and some feeds give a link or a guid to a new article again.
    """
    marks = []
    if link:
        guid = entry.guid
        if not guid or canonical(guid) == link:  # then a new title on a new date is a new article
            guid = entry.date if entry.title else ""
        marks.append(mark_of(f"{link}\nguid\n{guid}"))
        if entry.title:
            marks.append(mark_of(f"{link}\ntitle\n{entry.title}"))
    if entry.guid and has_own_guid:
        marks.append(mark_of(f"{name}\n{entry.guid}\n{entry.title}"))
    return marks


def _article(
    turn: Turn, entry: FeedEntry, by_link: bytes, by_entry: bytes, day: datetime.date | None
) -> Article:
    origin = turn.source.text
    if not entry.link or origin == "feed" or (origin == "auto" and is_whole(entry)):
        text = fragment_text(own_markup(entry))
        return Article(by_entry, entry.link or turn.source.name, text, DUE_WITH_TEXT, date=day)
    brief = fragment_text(entry.content) if origin == "auto" and may_be_brief_report(entry) else ""
    mark = by_entry if brief else by_link
    return Article(mark, entry.link, None, DUE_WITH_LINK, date=day, brief=brief)


def in_sitemap(turn: Turn, sitemap: Sitemap, part: Article | None = None) -> News:
    """Return the pages that are new, or of an index the sitemaps that may have changed."""
    place = part.url if part else turn.source.name
    if sitemap.strangers:
        cause = f"{sitemap.strangers:,} of its addresses are not on its host, and are left out"
        turn.complain(Problem(place, cause))
    news = News([], part.url if part else "")
    known = set(_remembered(turn, news.part))
    if sitemap.is_index:
        _add_sitemaps(turn, news, sitemap, known, 1 + (part.depth if part else 0))
        return news
    dates = _Dates(turn, place)
    for link in sitemap.links:
        news.marks.append(mark := mark_of(canonical(link.url)))
        if mark not in known:
            day = dates.read(link.date)
            news.articles.append(Article(mark, link.url, None, DUE_WITH_LINK, date=day))
    dates.close()
    if news.articles:
        turn.source = silence.with_news(turn.source, turn.clock())
    return news


def _add_sitemaps(turn: Turn, news: News, index: Sitemap, known: set[bytes], depth: int) -> None:
    if depth > DEEPEST_SITEMAP:
        turn.complain(Problem(news.part, f"sitemap indexes nested over {DEEPEST_SITEMAP} deep"))
        return
    now = turn.clock()
    today = datetime.datetime.fromtimestamp(now, datetime.UTC).date()
    # A date without a time stays the same while the day's articles arrive.
    fresh = {str(today), str(today - datetime.timedelta(days=1)), ""}
    is_few = sum(link.date in fresh for link in index.links) <= _FEW_SITEMAPS
    for link in index.links:
        version = link.date if link.date not in fresh else f"at {now if is_few else today}"
        news.marks.append(mark := mark_of(f"{link.url}\n{version}"))
        if mark not in known and link.url not in (news.part, turn.source.name):
            news.articles.append(
                Article(mark_of(link.url), link.url, None, DUE_SITEMAP, depth=depth)
            )


def _remembered(turn: Turn, part: str = "") -> Sequence[bytes]:
    with turn.store.read() as view:
        return view.feeds.entry_marks(turn.source.name, part)


class _Dates:
    """Reads the dates of one list. Its bad ones make one complaint, which names the first."""

    def __init__(self, turn: Turn, place: str) -> None:
        self._turn = turn
        self._place = place
        self._today = turn.today
        self._faults: list[str] = []

    def read(self, written: str) -> datetime.date | None:
        return day_of(written, self._faults.append, self._today)

    def close(self) -> None:
        if self._faults:
            more = f", as are {len(self._faults) - 1:,} more" if self._faults[1:] else ""
            self._turn.complain(Problem(self._place, self._faults[0] + more))
