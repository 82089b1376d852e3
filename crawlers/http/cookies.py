"""The cookies of one visit. Some sites set one, and serve the page only when it comes back."""

import re

import httpx

from .response import Response

_LONGEST_HEADER = 8192
# Only where a cookie goes matters within a visit, and the jar prints a traceback at a bad Max-Age.
_OTHER_ATTRIBUTE = re.compile(r";(?!\s*(?:(?:domain|path)\s*=|secure\b))[^;]*", re.IGNORECASE)


class Cookies:
    def __init__(self) -> None:
        self._jar = httpx.Cookies()

    def take(self, url: httpx.URL, answer: Response) -> None:
        lines = filter(str.isascii, answer.cookies)
        headers = [("Set-Cookie", _OTHER_ATTRIBUTE.sub("", line)) for line in lines]
        request = httpx.Request("GET", url.copy_with(userinfo=b""))
        self._jar.extract_cookies(httpx.Response(200, headers=headers, request=request))

    def header(self, url: httpx.URL) -> dict[str, str]:
        """Return the Cookie header for a request, or no header."""
        request = httpx.Request("GET", url.copy_with(userinfo=b""), cookies=self._jar)
        value = request.headers.get("Cookie", "")
        return {"Cookie": value} if 0 < len(value) <= _LONGEST_HEADER else {}
