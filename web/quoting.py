"""Quotations for a page: where the word stands in them, and what may be a link."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath
from urllib.parse import urlsplit

from ..daemon.log import without_passwords
from ..lexicon.output.records import Record

_WEB_ADDRESS = re.compile(r"https?://[^\s\\\x00-\x1f]+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Origin:
    name: str  # short: a host, or a file's name
    in_full: str
    url: str | None = None


def origin(identifier: str) -> Origin:
    """Return how to show a quotation's source. Only a web address without a login is linked."""
    in_full = without_passwords(identifier)
    if identifier.startswith("/"):
        return Origin(PurePosixPath(in_full).name or in_full, in_full)
    try:
        address = urlsplit(identifier) if _WEB_ADDRESS.fullmatch(identifier) else None
    except ValueError:
        address = None
    if address is None or not address.hostname:
        return Origin(in_full, in_full)
    url = None if "@" in address.netloc else identifier
    return Origin(address.hostname.removeprefix("www."), in_full, url)


def public(record: Record) -> Record:
    """Return a word's record without the login that its quotation's address may hold."""
    if not (quoted := record["quotation"]):
        return record
    addresses = {name: without_passwords(quoted[name]) for name in ("source", "identifier")}
    return record | {"quotation": quoted | addresses}


def marked(text: str, forms: Iterable[str]) -> list[tuple[str, bool]]:
    """Cut a text into pieces, and tell for each whether it is one of the forms."""
    options = "|".join(map(re.escape, sorted(filter(None, forms), key=len, reverse=True)))
    if not options:
        return [(text, False)]
    pieces = re.split(rf"(?<!\w)({options})(?!\w)", text, flags=re.IGNORECASE)
    return [(piece, position % 2 == 1) for position, piece in enumerate(pieces) if piece]
