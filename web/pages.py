"""The pages of the web view."""

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import BaseRoute


def routes() -> list[BaseRoute]:
    return []


def error_page(request: Request, status: int, message: str) -> Response:
    return PlainTextResponse(message, status)
