"""The web application: its routes, and how an error becomes an answer."""

import logging

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response

from ..store import StoreError
from . import api, feed, metrics, pages, usage_api, usage_pages
from .security import HEADERS, Guard
from .service import Refusal, Service

_log = logging.getLogger(__name__)
_PARTS = api, usage_api, feed, metrics, pages, usage_pages
_ROUTING_MESSAGES = {404: "there is nothing at this address", 405: "this method is not allowed"}


def create_app(service: Service, loopback_name: str | None = "localhost") -> Starlette:
    """Build the application. `loopback_name` is the server's host name, or None if public."""
    app = Starlette(
        routes=[route for part in _PARTS for route in part.routes()],
        middleware=[Middleware(Guard, loopback_name, _answer_error)],
        exception_handlers=dict.fromkeys(
            (Refusal, HTTPException, StoreError, Exception), _answer_error
        ),
    )
    app.state.service = service
    return app


def _answer_error(request: Request, error: Exception) -> Response:
    headers: dict[str, str] = {}
    if isinstance(error, Refusal):
        status, message = error.status, error.message
    elif isinstance(error, HTTPException):
        status, message = error.status_code, _ROUTING_MESSAGES.get(error.status_code, error.detail)
        headers.update(error.headers or {})
    elif isinstance(error, StoreError):
        status, message = 503, str(error)
        _log.warning("%s", error)
    else:
        status, message = 500, "the server failed; its log tells why"
        headers.update(HEADERS)  # this answer is sent from outside the guard
    if f"{request.scope['path']}/".startswith(("/api/", "/healthz/", "/metrics/")):
        response = api.json_response({"error": message}, status)
    else:
        response = pages.error_page(request, status, message)
    response.headers.update(headers)
    return response
