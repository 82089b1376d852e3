"""One HTTP exchange, with a vetted address, that a deadline or a stop can end at any point.

Socket timeouts hold per operation, and a name look-up has none. So the exchange runs in a thread
of its own, and the caller, who watches the clock, cuts the connection. httpx's client is left
out: it cannot vet addresses, and it keeps cookies and inflates bodies without a bound.
"""

import socket
import ssl
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import cache
from typing import Any
from urllib.request import getproxies, proxy_bypass

import httpcore
import httpx

from ..document import Unreadable
from .addresses import may_connect, same_host
from .bodies import TooBig, read_body
from .errors import FetchError, Stopped
from .policy import CrawlPolicy
from .response import Response

POLL_SECONDS = 0.1  # how soon a stop is noticed
_CONNECT_SECONDS = 5.0  # before the next address is tried, as when only IPv6 is down
# Headers that are no lists. Where a server repeats one, the first holds.
_SINGLE = ("location", "content-type", "etag", "last-modified", "retry-after", "date", "expires")
_FAILURES = (
    OSError,
    ValueError,
    httpx.InvalidURL,
    httpcore.NetworkError,
    httpcore.ProtocolError,
    httpcore.ProxyError,
    httpcore.TimeoutException,
    httpcore.UnsupportedProtocol,
    Unreadable,
)


class _Refused(Exception):
    """The host has no address that may be contacted."""


class Transport:
    def __init__(self, policy: CrawlPolicy, stopped: Callable[[], bool]) -> None:
        self._policy = policy
        self._stopped = stopped
        self._proxies = getproxies()
        self._tls = cache(httpx.create_ssl_context)  # loading the certificates is slow

    def exchange(
        self, url: httpx.URL, headers: Mapping[str, str], seconds: float, cut_at: int | None = None
    ) -> Response:
        """Return the answer, whatever its status. Only a success has its body read."""
        if self._stopped():
            raise Stopped
        line = _Line(self._policy.allow_private_hosts, time.monotonic() + seconds)
        outcome: Future[Response] = Future()

        def run() -> None:
            try:
                outcome.set_result(self._send(line, url, headers, cut_at))
            except Exception as error:
                outcome.set_exception(error)

        threading.Thread(target=run, name="request", daemon=True).start()
        try:
            while not wait([outcome], POLL_SECONDS).done:
                if self._stopped():
                    raise Stopped
                if time.monotonic() > line.deadline:
                    raise TimeoutError
            return outcome.result()
        except (TimeoutError, httpcore.TimeoutException) as error:
            cause = f"timed out after {self._policy.timeout:g} s"
            raise FetchError(str(url), cause) from error
        except (_Refused, TooBig) as error:
            raise FetchError(str(url), str(error), permanent=True) from error
        except socket.gaierror as error:
            raise FetchError(str(url), f"host not found ({error.strerror})") from error
        except _FAILURES as error:
            raise FetchError(str(url), str(error)[:200] or type(error).__name__) from error
        finally:
            line.cut()

    def _send(
        self, line: "_Line", url: httpx.URL, headers: Mapping[str, str], cut_at: int | None
    ) -> Response:
        proxy = self._proxy(url)
        if proxy:
            line.trust_proxy_for(url.raw_host.decode())
        tls = self._tls() if url.scheme == "https" else None
        target = httpcore.URL(
            scheme=url.raw_scheme, host=url.raw_host, port=url.port, target=url.raw_path
        )
        sent = [(name.encode(), value.encode("latin-1")) for name, value in headers.items()]
        timeouts = dict.fromkeys(("read", "write", "connect"), self._policy.timeout)
        with (
            httpcore.ConnectionPool(ssl_context=tls, proxy=proxy, network_backend=line) as pool,
            pool.stream(
                "GET",
                target,
                headers=[(b"Host", url.netloc), *sent],
                extensions={"timeout": timeouts},
            ) as answer,
        ):
            lines = httpx.Headers(answer.headers, encoding="latin-1")
            received = dict(lines) | {n: lines.get_list(n)[0] for n in _SINGLE if n in lines}
            body = b""
            if answer.status in (200, 203):
                limit = cut_at or self._policy.max_bytes
                encoding = received.get("content-encoding", "")
                kind = received.get("content-type", "")
                is_archive = url.path.endswith((".gz", ".tgz")) or "gzip" in kind
                chunks = answer.iter_stream()
                body = read_body(chunks, encoding, limit, cut=bool(cut_at), is_archive=is_archive)
            cookies = tuple(lines.get_list("set-cookie"))
            return Response(str(url), answer.status, received, body, cookies=cookies)

    def _proxy(self, url: httpx.URL) -> httpcore.Proxy | None:
        name = self._proxies.get(url.scheme) or self._proxies.get("all")
        if not name or proxy_bypass(url.netloc.decode()) or proxy_bypass(url.host):
            return None
        proxy = httpx.Proxy(name if "://" in name else f"http://{name}")
        if proxy.url.scheme not in ("http", "https"):
            raise ValueError("the environment names a proxy that is neither http nor https")
        tls: ssl.SSLContext | None = self._tls() if proxy.url.scheme == "https" else None
        return httpcore.Proxy(str(proxy.url), auth=proxy.raw_auth, ssl_context=tls)


class _Line(httpcore.SyncBackend):
    """Connects to the very address that it has checked, and can be cut from another thread."""

    def __init__(self, allowed: tuple[str, ...], deadline: float) -> None:
        self.deadline = deadline
        self._allowed = allowed
        self._to_proxy = False
        self._lock = threading.Lock()
        self._is_cut = False
        self._socket: socket.socket | None = None

    def trust_proxy_for(self, host: str) -> None:
        """Allow connecting to the proxy if every address of `host` passes: it may pick any."""
        if not any(same_host(host, entry) for entry in self._allowed):
            for address in _resolved(host):
                if not may_connect(host, address, self._allowed):
                    raise _refusal(address)
        self._to_proxy = True

    def connect_tcp(self, host: str, port: int, *_: Any, **__: Any) -> httpcore.NetworkStream:
        found = _resolved(host)
        usable = [a for a in found if self._to_proxy or may_connect(host, a, self._allowed)]
        if not usable:
            raise _refusal(found[0])
        for address in usable[:-1]:
            with suppress(httpcore.ConnectError, httpcore.ConnectTimeout):
                return self._connect(address, port, _CONNECT_SECONDS)
        return self._connect(usable[-1], port, float("inf"))

    def cut(self) -> None:
        with self._lock:
            self._is_cut = True
            if self._socket is not None:
                with self._socket, suppress(OSError):
                    self._socket.shutdown(socket.SHUT_RDWR)

    def _connect(self, address: str, port: int, patience: float) -> httpcore.NetworkStream:
        seconds = min(patience, self.deadline - time.monotonic())
        if self._is_cut or seconds <= 0:
            raise TimeoutError
        stream = super().connect_tcp(address, port, seconds)
        with self._lock:
            if self._is_cut:
                stream.close()
                raise TimeoutError
            self._socket = stream.get_extra_info("socket").dup()  # TLS takes the original away
        return stream


def _resolved(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


def _refusal(address: str) -> _Refused:
    return _Refused(f"{address} is a private address, and not in crawl.allow_private_hosts")
