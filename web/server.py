"""Listening on a port, and serving until a signal comes."""

import socket
import threading
from contextlib import closing

import uvicorn

from ..config.settings import Settings
from .app import create_app
from .security import is_loopback
from .service import Service

_GRACE_SECONDS = 5  # for the requests that are under way at a stop


def listen(host: str, port: int) -> socket.socket:
    family, kind, protocol, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    # asyncio turns Nagle's algorithm off only if the protocol is named; it costs 40 ms an answer.
    listener = socket.socket(family, kind, protocol)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        listener.listen()
    except OSError:
        listener.close()
        raise
    return listener


def url_of(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def is_public(listener: socket.socket) -> bool:
    return not is_loopback(listener.getsockname()[0])


def serve(listener: socket.socket, host: str, settings: Settings) -> None:
    with closing(Service(settings)) as service:
        threading.Thread(target=service.warm, daemon=True).start()
        config = uvicorn.Config(
            create_app(service, None if is_public(listener) else host),
            log_level="warning",
            access_log=False,
            server_header=False,
            lifespan="off",
            ws="none",
            timeout_graceful_shutdown=_GRACE_SECONDS,
        )
        uvicorn.Server(config).run([listener])
