"""Add, remove, list, import and export the feeds that the daemon reads."""

import argparse
import sys
import time
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path

from ...config import values
from ...config.settings import TEXT_ORIGINS, Settings
from ...crawlers import Problem
from ...crawlers.document import Unreadable
from ...daemon.health import silence_record
from ...daemon.polling import silence, sources
from ...lexicon.output.wording import counted
from ...store import Source, SourceKind
from .. import exits
from ..collection import add_collection
from ..opening import open_store
from ..options import add_json
from ..terminal import note, say, say_json, say_table, warn

_OPERANDS = {"add": "URL", "remove": "URL", "list": "", "import": "FILE", "export": ""}
_UNITS = (("d", 86400), ("h", 3600), ("m", 60))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=_OPERANDS)
    parser.add_argument(
        "operands",
        nargs="*",
        metavar="URL|FILE",
        help="add: feeds, sitemaps, or pages that name a feed; remove: feeds; import: OPML, or -",
    )
    parser.add_argument(
        "--every", type=_interval, metavar="TIME", help="add, import: how often (default: 30m)"
    )
    parser.add_argument(
        "--text",
        choices=TEXT_ORIGINS,
        help="add, import: read the feed's text, the page's, or whichever is whole (default: auto)",
    )
    add_collection(parser, "add, import: count under this name")
    parser.add_argument("--no-check", action="store_true", help="add: do not contact the address")
    parser.add_argument(
        "--bundled", action="store_true", help="import: well-known German feeds (unchecked)"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="export: write to this file")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    operand = _OPERANDS[args.action]
    if operand and not args.operands and not args.bundled:
        raise exits.UsageError(f"feeds {args.action} needs a {operand}")
    if args.operands and not operand:
        raise exits.UsageError(f"feeds {args.action} does not take {args.operands[0]}")
    for option, given, actions in (
        ("--every", args.every, ("add", "import")),
        ("--text", args.text, ("add", "import")),
        ("--collection", args.collection, ("add", "import")),
        ("--no-check", args.no_check, ("add",)),
        ("--bundled", args.bundled, ("import",)),
        ("--output", args.output, ("export",)),
    ):
        if given and args.action not in actions:
            raise exits.UsageError(f"feeds {args.action} does not take {option}")
    problems: list[Problem] = []

    def complain(problem: Problem) -> None:
        problems.append(problem)
        warn(problem)

    match args.action:
        case "add":
            _store_feeds(_found(args, settings, complain), args, settings)
        case "import":
            _store_feeds(_imported(args, complain), args, settings)
        case "remove":
            _remove(args, settings, complain)
        case "list":
            _list(_feeds(settings), args.json)
        case "export":
            _export(_feeds(settings), args)
    return exits.FAILED if problems else exits.DONE


def _interval(text: str) -> float:
    try:
        return values.positive_duration(text)
    except ValueError as expected:
        raise argparse.ArgumentTypeError(f"expected {expected}, not {text!r}") from None


def _found(
    args: argparse.Namespace, settings: Settings, complain: Callable[[Problem], None]
) -> dict[str, str]:
    from ...crawlers.feeds.discovery import find_feed
    from ...crawlers.http.client import FetchError, Web
    from ...crawlers.http.urls import web_address

    urls = []
    for operand in args.operands:
        if url := web_address(operand):
            urls.append(url)
        else:
            complain(Problem(operand, "not an http or https address"))
    if args.no_check:
        return dict.fromkeys(urls, "")
    known = {feed.name for feed in _feeds(settings)}
    titles = {url: "" for url in urls if url in known}
    web = Web(settings.crawl)
    for url in urls:
        if url in known:
            continue
        try:
            address, title = find_feed(web, url)
            titles[address] = title
        except FetchError as error:
            hint = "" if error.permanent else "; --no-check adds it anyway"
            complain(Problem(url, error.cause + hint))
        except Unreadable as error:
            complain(Problem(url, str(error)))
    return titles


def _imported(args: argparse.Namespace, complain: Callable[[Problem], None]) -> dict[str, str]:
    from ...crawlers.feeds.opml import BUNDLED, read_opml

    titles: dict[str, str] = {}
    files = [*args.operands, str(BUNDLED)] if args.bundled else args.operands
    for file in files:
        location = "standard input" if file == "-" else file
        try:
            raw = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
            titles |= read_opml(raw, location, complain)
        except OSError as error:
            complain(Problem(location, error.strerror or str(error)))
        except Unreadable as error:
            complain(Problem(location, str(error)))
    return titles


def _store_feeds(titles: dict[str, str], args: argparse.Namespace, settings: Settings) -> None:
    added: list[str] = []
    if titles:
        with open_store(settings) as store:
            added = sources.add_feeds(
                store, titles, args.every, time.time(), text=args.text, collection=args.collection
            )
    known = sorted(titles.keys() - added)
    if args.json:
        say_json({"added": added, "known": known})
    elif args.action == "import":
        say(f"Added {counted(len(added), 'feed')}; {len(known):,} already there.")
    else:
        for url in added:
            say(f"Added {url}" + (f" ({titles[url]})" if titles[url] else ""))
        for url in known:
            say(f"Already there: {url}")


def _remove(
    args: argparse.Namespace, settings: Settings, complain: Callable[[Problem], None]
) -> None:
    configured = {feed.url for feed in settings.feeds}
    removed = []
    with open_store(settings) as store:
        for url in args.operands:
            if url in configured:
                complain(Problem(url, "the configuration file names it; remove it there"))
            elif sources.remove_feed(store, url):
                removed.append(url)
            else:
                complain(Problem(url, "no such feed; `wortwerk feeds list` shows them"))
    if args.json:
        say_json({"removed": removed})
    else:
        for url in removed:
            say(f"Removed {url}")


def _feeds(settings: Settings) -> list[Source]:
    with open_store(settings, readonly=True) as store:
        watched = sources.preview(store, settings, time.time())
    return [source for source in watched if source.kind is SourceKind.FEED]


def _list(feeds: list[Source], as_json: bool) -> None:
    if as_json:
        for feed in feeds:
            say_json(_record(feed))
    elif not feeds:
        note("No feeds. `wortwerk feeds add URL` adds one.")
    else:
        header = ("feed", "every", "last success", "documents", "words", "queued", "error")
        say_table(map(_row, feeds), header, indent="")


def _row(feed: Source) -> tuple[str | int, ...]:
    units = (f"{feed.every // size:.0f}{unit}" for unit, size in _UNITS if not feed.every % size)
    success = "never"
    if feed.last_success is not None:
        success = time.strftime("%Y-%m-%d %H:%M", time.localtime(feed.last_success))
    current = (feed.last_error_at or 0) >= (feed.last_success or 0)
    error = feed.last_error if feed.last_error and current else ""
    error = "; ".join(silence.complaints(feed)) or error
    every = next(units, f"{feed.every:g}s")
    return feed.name, every, success, feed.documents, feed.words, feed.pending, error


def _record(feed: Source) -> dict[str, object]:
    return {
        "url": feed.name,
        "title": feed.title,
        "every": feed.every,
        "configured": feed.configured,
        "due": _moment(feed.due),
        "last_success": _moment(feed.last_success),
        "last_error": feed.last_error,
        "last_error_at": _moment(feed.last_error_at),
        "failures": feed.failures,
        "documents": feed.documents,
        "words": feed.words,
        "pending": feed.pending,
        "text": feed.text,
        "collection": feed.collection,
    } | silence_record(feed)


def _moment(seconds: float | None) -> str | None:
    return None if seconds is None else datetime.fromtimestamp(int(seconds), UTC).isoformat()


def _export(feeds: list[Source], args: argparse.Namespace) -> None:
    from ...crawlers.feeds.opml import write_opml

    if args.json:
        raise exits.UsageError("feeds export writes OPML; `feeds list --json` writes JSON")
    document = write_opml({feed.name: feed.title for feed in feeds})
    if args.output in (None, "-"):
        sys.stdout.write(document)
    else:
        Path(args.output).write_text(document, "utf-8")
