"""Which feeds and folders a store watches, and which of them are due."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...config.settings import FeedSetting, FolderSetting, Settings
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
    store: Store,
    titles: Mapping[str, str],
    every: float | None,
    now: float,
    *,
    text: str | None = None,
    collection: str | None = None,
) -> list[str]:
    """Add feeds by URL, and return those that are new. What is given also applies to known ones."""
    added = []
    with store.write() as writer:
        for url, title in titles.items():
            if (source := writer.feeds.source(url)) is None:
                source = Source(url, SourceKind.FEED, FeedSetting(url).every, now, now)
                added.append(url)
            source = replace(
                source,
                title=source.title or title,
                added_every=every or source.added_every or source.every,
                added_text=text or source.added_text,
                added_collection=collection or source.added_collection,
            )
            writer.feeds.put_source(source if source.configured else _as_added(source))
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
    wanted: dict[str, FeedSetting | FolderSetting] = {feed.url: feed for feed in settings.feeds}
    wanted |= {str(folder.path.absolute()): folder for folder in settings.folders}
    changes: dict[str, Source | None] = {}
    for source in stored:
        if source.name in wanted:
            updated = _as_configured(source, wanted.pop(source.name))
        elif source.added_every is not None:
            updated = _as_added(source)
        else:
            updated = None
        if updated != source:
            changes[source.name] = updated
    for name, setting in wanted.items():
        kind = SourceKind.FEED if isinstance(setting, FeedSetting) else SourceKind.FOLDER
        changes[name] = _as_configured(Source(name, kind, setting.every, now, now), setting)
    return changes


def _as_configured(source: Source, setting: FeedSetting | FolderSetting) -> Source:
    text = setting.text if isinstance(setting, FeedSetting) else source.text
    source = _with_every(source, setting.every)
    return replace(source, configured=True, text=text, collection=setting.collection)


def _as_added(source: Source) -> Source:
    source = _with_every(source, source.added_every or source.every)
    return replace(
        source, configured=False, text=source.added_text, collection=source.added_collection
    )


def _with_every(source: Source, every: float) -> Source:
    """Return the source with a new interval.

    A shorter interval applies to the current wait too, unless that is a back-off.
    """
    if every < source.every and source.last_success is not None and not source.failures:
        check_due = min(source.check_due, source.last_success + every)
        source = replace(source, check_due=check_due, due=min(source.due, check_due))
    return replace(source, every=every)
