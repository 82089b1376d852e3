"""What every request must pass, and the headers that every answer carries."""

from collections.abc import Callable
from ipaddress import IPv6Address, ip_address
from re import fullmatch

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .service import Refusal

# Larger requests would keep the tagger from other clients for seconds.
MOST_BODY_BYTES = 100_000
MOST_URL_BYTES = 16_000

HEADERS = {
    "content-security-policy": "default-src 'none'; style-src 'self'; img-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
}
_RAW_HEADERS = [(name.encode(), value.encode()) for name, value in HEADERS.items()]


def is_loopback(name: str) -> bool:
    """Tell whether a name is localhost or a loopback address.

    It is not resolved, since a foreign name may well resolve to 127.0.0.1.
    """
    if name.lower().removesuffix(".") == "localhost":
        return True
    try:
        address = ip_address(name)
    except ValueError:
        return False
    return ((isinstance(address, IPv6Address) and address.ipv4_mapped) or address).is_loopback


def is_own_host(header: str, own_name: str) -> bool:
    """Whether a Host header names loopback, or the name that the server was started with."""
    match = fullmatch(r"(?:\[([0-9a-fA-F:.]+)\]|([\w.-]+))(?::[0-9]{1,5})?", header)
    if match is None:
        return False
    name = match[1] or match[2]
    return name.lower() == own_name.lower() or is_loopback(name)


class Guard:
    """Middleware that refuses foreign Host headers and large requests, and adds `HEADERS`.

    With `loopback_name` None, the server is public and any Host is taken.
    """

    def __init__(
        self,
        app: ASGIApp,
        loopback_name: str | None,
        refuse: Callable[[Request, Exception], Response],
    ) -> None:
        self._app = app
        self._loopback_name = loopback_name
        self._refuse = refuse

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_RAW_HEADERS]
            await send(message)

        app = self._app
        try:
            receive = await self._admit(Request(scope, receive))
        except Refusal as refusal:
            app = self._refuse(Request(scope), refusal)
        except ClientDisconnect:
            return
        await app(scope, receive, send_with_headers)

    async def _admit(self, request: Request) -> Receive:
        headers, scope = request.headers, request.scope
        host = headers.get("host", "")
        if self._loopback_name is not None and not is_own_host(host, self._loopback_name):
            raise Refusal(400, "this server answers only to localhost and loopback addresses")
        if len(scope["raw_path"]) + len(scope["query_string"]) > MOST_URL_BYTES:
            raise Refusal(414, f"a URL may have {MOST_URL_BYTES:,} bytes")
        if "content-length" not in headers and "transfer-encoding" not in headers:
            return request.receive
        waiting: list[Message] = [{"type": "http.request", "body": await _bounded_body(request)}]

        async def replay() -> Message:
            return waiting.pop() if waiting else await request.receive()

        return replay


async def _bounded_body(request: Request) -> bytes:
    too_large = Refusal(413, f"a request's body may have {MOST_BODY_BYTES:,} bytes")
    if int(request.headers.get("content-length", 0)) > MOST_BODY_BYTES:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():  # a chunked body states no length
        body += chunk
        if len(body) > MOST_BODY_BYTES:
            raise too_large
    return bytes(body)
