"""The polite web client: it obeys robots.txt and TDMRep, pauses, and checks each redirect."""

import base64
import re
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from http.client import responses as status_names
from importlib.metadata import version
from typing import Self
from urllib.parse import quote

import httpx

from . import robots, tdm
from .addresses import is_denied
from .cache import Cache
from .cookies import Cookies
from .errors import FetchError, HostBusy, Loss, Stopped
from .policy import CrawlPolicy
from .politeness import Turns
from .response import Response, fresh_for, is_dated_ahead, retry_after
from .transport import POLL_SECONDS, Transport

__all__ = ["FetchError", "HostBusy", "Response", "Stopped", "Web"]

_REDIRECTS = {301, 302, 303, 307, 308}
_HOST = re.compile(rb"[\w.:-]+")
_GONE = {404, 410}
_MOST_REDIRECTS = 10
_RULES_SECONDS = 24 * 3600  # the longest that RFC 9309 allows
_RULES_BYTES = 4_000_000  # of all remembered rules as text; parsed, they take many times as much
_SITE_BYTES = 1000  # what each site counts against that limit, besides its rules
_PAUSES_AFTER_NO_RULES = 10  # spares a site that is down, but delays its return
_SHORT_WAIT = 0.25  # cheaper to sleep through than to come back for
_LONG_WAIT = 120.0  # nobody at a terminal waits longer for a host
_DETOUR_SECONDS = 600  # how long past its turn an interrupted redirect is remembered
_MOST_DETOURS = 1000


@dataclass(frozen=True, slots=True)
class _Site:
    robots: robots.Robots
    reservations: tdm.Reservations


@dataclass(frozen=True, slots=True)
class _Visit:
    """One URL with its redirects. Its cookies end with it."""

    trail: list[httpx.URL]
    cookies: Cookies = field(default_factory=Cookies)


class Web:
    """Fetches URLs. Threads may share it. Setting `stop` makes every request raise Stopped."""

    def __init__(self, policy: CrawlPolicy, stop: threading.Event | None = None) -> None:
        self._policy = policy
        self._stop = stop or threading.Event()
        self._closed = False
        self._transport = Transport(policy, self._stopped)
        self._turns = Turns()
        self._sites: Cache[_Site | FetchError] = Cache(_RULES_BYTES)
        self._asking: set[str] = set()
        self._lock = threading.Lock()
        self._detours: Cache[_Visit] = Cache(_MOST_DETOURS)
        self._headers = {
            "User-Agent": _user_agent(policy.contact),
            "Accept": "*/*",
            "Accept-Encoding": "gzip",
            "Accept-Language": "de",
            "Connection": "close",
        }

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._closed = True

    def get(
        self, url: str, *, etag: str | None = None, modified: str | None = None, wait: bool = True
    ) -> Response:
        """Return an answer with status 200, or 304 if a validator still holds; or raise FetchError.

        HostBusy means that the host's turn is minutes away, or without `wait`, moments away.
        """
        validators = {"If-None-Match": etag, "If-Modified-Since": modified}
        headers = self._headers | {name: value for name, value in validators.items() if value}
        patience = max(_LONG_WAIT, self._policy.host_pause) if wait else _SHORT_WAIT
        # Resume redirects that a busy host interrupted, or two hosts could block them in turn.
        visit = self._detours.get(url, time.monotonic()) or _Visit([self._checked(url)])
        trail = visit.trail
        self._detours.forget(url)
        try:
            answer = self._follow(visit, headers, patience)
            return _accepted(answer, etag, modified)
        except FetchError as error:
            if isinstance(error, HostBusy) and len(trail) > 1:
                until = time.monotonic() + error.retry_after + _DETOUR_SECONDS
                self._detours.put(url, visit, until)
            elsewhere = "" if error.url == str(trail[0]) else f" (at {error.url[:200]})"
            cause = error.cause + elsewhere
            raise type(error)(url, cause, error.permanent, error.retry_after, error.loss) from error

    def _follow(self, visit: _Visit, headers: dict[str, str], patience: float) -> Response:
        """Fetch the last URL of the visit, follow redirects, and add each to its trail.

        Redirects within a host belong to one visit, with one pause.
        """
        trail, seconds = visit.trail, self._policy.timeout
        asked: list[tuple[httpx.URL, dict[str, str]]] = []
        visited: set[str] = set()
        while True:
            url = trail[-1]
            site = self._site(url, patience)
            if not site.robots.allows(str(url)):
                raise FetchError(
                    str(url), "disallowed by robots.txt", permanent=True, loss=Loss.FORBIDDEN
                )
            if _host(url) not in visited:
                self._take_turn(url, max(self._policy.host_pause, site.robots.delay), patience)
                visited.add(_host(url))
            started = time.monotonic()
            cookie = visit.cookies.header(url)
            asked.append((url, cookie))
            answer = self._exchange(url, headers | _credentials(url) | cookie, seconds)
            seconds -= time.monotonic() - started
            target = self._redirect(url, answer)
            if target is None:
                by_site = site.reservations.reserve(url.raw_path.decode())
                if answer.status < 400 and answer.status != 304:
                    _refuse_if_reserved(by_site, answer)
                return answer
            visit.cookies.take(url, answer)
            if (target, visit.cookies.header(target)) in asked or len(trail) > _MOST_REDIRECTS:
                raise FetchError(str(trail[0]), "redirect loop", permanent=True)
            trail.append(target)

    def _exchange(
        self, url: httpx.URL, headers: dict[str, str], seconds: float, cut_at: int | None = None
    ) -> Response:
        answer = self._transport.exchange(url, headers, seconds, cut_at)
        if answer.status in (429, 503) and (rest := retry_after(answer.headers, time.time())):
            self._turns.rest(_host(url), rest, time.monotonic())
        return answer

    def _redirect(self, url: httpx.URL, answer: Response) -> httpx.URL | None:
        if answer.status not in _REDIRECTS or "location" not in answer.headers:
            return None
        location = quote(answer.headers["location"], "%/:?#[]@!$&'()*+,;=", "latin-1")
        return self._checked(location, base=url)

    def _checked(self, name: str, base: httpx.URL | None = None) -> httpx.URL:
        try:
            url = (base.join(name) if base else httpx.URL(name.strip())).copy_with(fragment=None)
            host = url.host
        except (httpx.InvalidURL, ValueError) as error:
            raise FetchError(name, f"not a valid URL ({error})", permanent=True) from error
        if url.scheme not in ("http", "https"):
            raise FetchError(name, "only http and https are fetched", permanent=True)
        if not _HOST.fullmatch(url.raw_host) or not 0 <= (url.port or 0) <= 0xFFFF:
            raise FetchError(name, "not a valid URL (bad host or port)", permanent=True)
        if is_denied(host, self._policy.deny_hosts):
            raise FetchError(
                name, "the host is in crawl.deny_hosts", permanent=True, loss=Loss.FORBIDDEN
            )
        return url

    def _site(self, url: httpx.URL, patience: float) -> _Site:
        """Return the site's rules. Only one thread at a time asks for them."""
        origin = f"{url.scheme}://{_host(url)}"

        def begin_asking() -> bool:
            with self._lock:
                free = origin not in self._asking
                self._asking.add(origin)
                return free

        site = self._sites.get(origin, time.monotonic())
        if site is None:
            if not self._wait_for(begin_asking, patience):
                raise HostBusy(str(url), "waiting for robots.txt", retry_after=1.0)
            try:
                site = self._sites.get(origin, time.monotonic()) or self._ask(origin)
            finally:
                with self._lock:
                    self._asking.remove(origin)
        if isinstance(site, FetchError):
            raise FetchError(str(url), site.cause, site.permanent, site.retry_after)
        return site

    def _ask(self, origin: str) -> _Site | FetchError:
        try:
            rules = self._rules_file(origin, "/robots.txt")
            reservations = self._rules_file(origin, tdm.PATH)
        except FetchError as error:
            rest = error.retry_after or _PAUSES_AFTER_NO_RULES * self._policy.host_pause
            failure = FetchError(origin, error.cause, error.permanent, rest or None)
            self._sites.put(origin, failure, time.monotonic() + rest, _SITE_BYTES)
            return failure
        site = _Site(robots.Robots(rules), tdm.Reservations(reservations))
        weight = _SITE_BYTES + len(rules) + len(reservations)
        self._sites.put(origin, site, time.monotonic() + _RULES_SECONDS, weight)
        return site

    def _rules_file(self, origin: str, path: str) -> bytes:
        """Return a site's robots.txt or tdmrep.json; a missing one is empty, and forbids nothing.

        Raises FetchError if it is out of reach, which keeps the whole site closed for now.
        """
        first = url = httpx.URL(origin + path)
        deadline = time.monotonic() + self._policy.timeout
        cookies = Cookies()
        try:
            for _ in range(_MOST_REDIRECTS):
                headers = self._headers | cookies.header(url)
                answer = self._exchange(url, headers, deadline - time.monotonic(), robots.MAX_BYTES)
                if answer.status == 429 or answer.status >= 500:
                    raise _status_error(answer)
                if (target := self._redirect(url, answer)) is None:
                    return answer.body
                cookies.take(url, answer)
                url = target
        except FetchError as error:
            if error.permanent and error.url == str(first):  # the site itself is refused
                raise
            cause = f"cannot read {path}: {error.cause}"
            raise FetchError(origin, cause, retry_after=error.retry_after) from error
        return b""

    def _take_turn(self, url: httpx.URL, pause: float, patience: float) -> None:
        give_up = time.monotonic() + patience
        while delay := self._turns.claim(_host(url), pause, time.monotonic()):
            if time.monotonic() + delay > give_up:
                cause = f"the host is left alone for another {delay:.0f} s"
                raise HostBusy(str(url), cause, retry_after=delay)
            self._sleep(delay)

    def _wait_for(self, condition: Callable[[], bool], patience: float) -> bool:
        give_up = time.monotonic() + patience
        while not condition():
            if time.monotonic() > give_up:
                return False
            self._sleep(POLL_SECONDS / 5)
        return True

    def _sleep(self, seconds: float) -> None:
        self._stop.wait(min(seconds, POLL_SECONDS))
        if self._stopped():
            raise Stopped

    def _stopped(self) -> bool:
        return self._closed or self._stop.is_set()


def _refuse_if_reserved(by_site: bool, answer: Response) -> None:
    if tdm.is_reserved(by_site, answer):
        raise FetchError(answer.url, tdm.RESERVED, permanent=True, loss=Loss.RESERVED)


def _accepted(answer: Response, etag: str | None, modified: str | None) -> Response:
    if answer.status in (200, 203):
        answer, etag, modified = replace(answer, status=200), None, None
    elif answer.status != 304 or not (etag or modified):
        raise _status_error(answer)
    answer = replace(answer, min_wait=fresh_for(answer.headers, time.time()))
    if is_dated_ahead(answer.headers, time.time()):  # an ETag is often made from the same date
        return answer
    return replace(
        answer,
        etag=answer.headers.get("etag") or etag,
        modified=answer.headers.get("last-modified") or modified,
    )


def _status_error(answer: Response) -> FetchError:
    cause = f"HTTP {answer.status} {status_names.get(answer.status, '')}".rstrip()
    wait = retry_after(answer.headers, time.time())
    gone = answer.status in _GONE
    return FetchError(answer.url, cause, gone, wait, Loss.MISSING if gone else Loss.FAILED)


def _host(url: httpx.URL) -> str:
    return url.netloc.decode()


def _credentials(url: httpx.URL) -> dict[str, str]:
    if not url.userinfo:
        return {}
    pair = f"{url.username}:{url.password}".encode()
    return {"Authorization": f"Basic {base64.b64encode(pair).decode()}"}


def _user_agent(contact: str) -> str:
    contact = quote(contact.strip(), " %/:?#@&+,;=<>")
    about = "German word statistics" + (f"; {contact}" if contact else "")
    return f"{robots.AGENT}/{version('wortwerk')} ({about})"
