"""Which feeds and folders a store watches, and which of them are due."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...config.settings import FeedSetting, Settings
from ...store import Source, SourceKind, Store
from .due_times import is_due


def sync(store: Store, settings: Settings, now: float) -> None:
    """Make the store's sources those of the configuration, plus those from `feeds add`."""
    with store.read() as view:
        if not _changes(view.feeds.sources(), settings, now):
            return
    with store.write() as writer:
        for name, source in _changes(writer.feeds.sources(), settings, now).items():
            if source is None:
                writer.feeds.remove_source(name)
            else:
                writer.feeds.put_source(source)


def preview(store: Store, settings: Settings, now: float) -> list[Source]:
    """Return the stored sources and those that `sync` would add, without writing.

    None is left out: the daemon may run with another configuration than the caller.
    """
    with store.read() as view:
        stored = view.feeds.sources()
    updated = filter(None, _changes(stored, settings, now).values())
    merged = {source.name: source for source in (*stored, *updated)}
    return [merged[name] for name in sorted(merged)]


def due(store: Store, now: float) -> list[Source]:
    """Return the sources that have work, the longest overdue first."""
    with store.read() as view:
        sources = view.feeds.sources_due(lambda time, every: is_due(time, every, now))
    return sorted(sources, key=lambda source: source.due)


def add_feeds(
    store: Store, titles: Mapping[str, str], every: float | None, now: float
) -> list[str]:
    """Add feeds by URL, and return those that are new. `every` also applies to known ones."""
    added = []
    with store.write() as writer:
        for url, title in titles.items():
            if (source := writer.feeds.source(url)) is None:
                source = Source(url, SourceKind.FEED, FeedSetting(url).every, now, now)
                added.append(url)
            interval = every or source.added_every or source.every
            source = replace(source, added_every=interval, title=source.title or title)
            writer.feeds.put_source(source if source.configured else _with_every(source, interval))
    return added


def remove_feed(store: Store, url: str) -> bool:
    """Return whether there was such a feed."""
    with store.write() as writer:
        source = writer.feeds.source(url)
        if source is None or source.kind is not SourceKind.FEED:
            return False
        writer.feeds.remove_source(url)
    return True


def _changes(stored: Iterable[Source], settings: Settings, now: float) -> dict[str, Source | None]:
    """Return the sources that the settings add or alter, by name, and None for those to remove."""
    wanted = {feed.url: (SourceKind.FEED, feed.every) for feed in settings.feeds}
    for folder in settings.folders:
        wanted[str(folder.path.absolute())] = (SourceKind.FOLDER, folder.every)
    changes: dict[str, Source | None] = {}
    for source in stored:
        if source.name in wanted:
            _, every = wanted.pop(source.name)
            updated = replace(_with_every(source, every), configured=True)
        elif source.added_every is not None:
            updated = replace(_with_every(source, source.added_every), configured=False)
        else:
            updated = None
        if updated != source:
            changes[source.name] = updated
    for name, (kind, every) in wanted.items():
        changes[name] = Source(name, kind, every, now, now, configured=True)
    return changes


def _with_every(source: Source, every: float) -> Source:
    """Return the source with a new interval.

    A shorter interval applies to the current wait too, unless that is a back-off.
    """
    if every < source.every and source.last_success is not None and not source.failures:
        check_due = min(source.check_due, source.last_success + every)
        source = replace(source, check_due=check_due, due=min(source.due, check_due))
    return replace(source, every=every)
