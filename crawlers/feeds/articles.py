"""Fetching an article's pages, and reading its date."""

import datetime
import re
from collections.abc import Callable
from urllib.parse import urlsplit

from ..dates import BadDate, parse_date
from ..http.client import Web
from ..http.errors import FetchError, Loss
from ..http.response import Response
from ..http.urls import canonical
from ..prose.pages import Page, read_page

# Where sites send a reader who has not agreed or paid: consent.example.org, /zustimmung?url=...
_WALLS = (
    (Loss.CONSENT_WALL, r"(?:cookie-?)?consent\w*|zustimmung|einwilligung|cookies?(?:-?wall)?|cmp"),
    (Loss.PAYWALL, r"paywall|abo|subscribe|login|signin|anmelden|anmeldung"),
)


def fetch_page(web: Web, url: str, number: int = 1, *, wait: bool = True) -> tuple[Page, str]:
    """Return page `number` of an article, and its canonical address after redirects.

    Raises FetchError.
    """
    response = web.get(url, wait=wait)
    return page_of(response, url, number), canonical(response.url)


def page_of(response: Response, url: str, number: int = 1) -> Page:
    """Read the answer to a request for `url`, which may have led to a wall. Raises FetchError."""
    new_parts = _parts(response.url) - _parts(url)
    for loss, name in _WALLS:
        if any(re.fullmatch(name, part) for part in new_parts):
            return Page("", loss=loss)
    try:
        return read_page(response, number)
    except FetchError:
        raise
    except Exception as error:  # one page that trips a parser must not hold up the others
        raise FetchError(url, f"unreadable page ({error!r})", permanent=True) from error


def joined(text: str, further: str) -> str:
    """Add a further page's text, without the headline and whatever else it repeats."""
    paragraphs = text.split("\n\n")
    known = {"", *paragraphs}
    return "\n\n".join(paragraphs + [p for p in further.split("\n\n") if p not in known])


def day_of(
    written: str, on_fault: Callable[[str], None], today: datetime.date | None = None
) -> datetime.date | None:
    """Return the day that is written, if any. A bad date is named to `on_fault`, and left out."""
    try:
        return parse_date(written, today) if written.strip() else None
    except BadDate as error:
        on_fault(f"{error}, and is left out")
        return None


def _parts(url: str) -> set[str]:
    """Return the first label of the host, and the names in the path."""
    parts = urlsplit(url.lower())
    return {(parts.hostname or "").partition(".")[0], *re.split("[/.]", parts.path)}
