"""A server's answer, and what its headers say about time."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC
from email.utils import parsedate_to_datetime

LONGEST_WAIT = 24 * 3600.0  # so that one wrong header does not switch a source off

_CLOCK_SLACK = 3600.0
_MAX_AGE = re.compile(r'(?:^|[\s,])max-age="?([0-9]+)')


@dataclass(frozen=True, slots=True)
class Response:
    url: str  # after redirects
    status: int = 200
    headers: Mapping[str, str] = field(default_factory=dict)  # with lower-case names
    body: bytes = field(default=b"", repr=False)
    etag: str | None = None
    modified: str | None = None
    min_wait: float = 0  # seconds for which the server calls this answer fresh
    cookies: tuple[str, ...] = field(default=(), repr=False)  # its Set-Cookie lines


def fresh_for(headers: Mapping[str, str], now: float) -> float:
    control = headers.get("cache-control", "").lower()
    if "no-cache" in control or "no-store" in control:
        return 0
    if match := _MAX_AGE.search(control):
        lifetime = _seconds(match[1])
    else:
        lifetime = _until(headers.get("expires", ""), headers, now)
    return _bounded((lifetime or 0) - (_seconds(headers.get("age", "")) or 0))


def retry_after(headers: Mapping[str, str], now: float) -> float | None:
    value = headers.get("retry-after", "")
    wait = _seconds(value)
    if wait is None:
        wait = _until(value, headers, now)
    return None if wait is None else _bounded(wait)


def is_dated_ahead(headers: Mapping[str, str], now: float) -> bool:
    """Tell whether Last-Modified lies in the future, so that no change would ever seem newer."""
    return (_moment(headers.get("last-modified", "")) or now) > now + _CLOCK_SLACK


def _bounded(wait: float) -> float:
    return min(max(0.0, wait), LONGEST_WAIT)


def _seconds(value: str) -> float | None:
    return float(value) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", value) else None


def _until(date: str, headers: Mapping[str, str], now: float) -> float | None:
    """Return the seconds until an HTTP date, by the server's own clock if it sends its time."""
    moment = _moment(date)
    return None if moment is None else moment - (_moment(headers.get("date", "")) or now)


def _moment(date: str) -> float | None:
    try:
        parsed = parsedate_to_datetime(date)
        return parsed.replace(tzinfo=parsed.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return None
