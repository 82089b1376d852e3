"""The cookies of one visit. Some sites set one, and serve the page only when it comes back."""

import httpx

from .response import Response

_LONGEST_HEADER = 8192


class Cookies:
    def __init__(self) -> None:
        self._jar = httpx.Cookies()

    def take(self, url: httpx.URL, answer: Response) -> None:
        headers = [("Set-Cookie", line) for line in answer.cookies if line.isascii()]
        request = httpx.Request("GET", url.copy_with(userinfo=b""))
        self._jar.extract_cookies(httpx.Response(200, headers=headers, request=request))

    def header(self, url: httpx.URL) -> dict[str, str]:
        """Return the Cookie header for a request, or no header."""
        request = httpx.Request("GET", url.copy_with(userinfo=b""), cookies=self._jar)
        value = request.headers.get("Cookie", "")
        return {"Cookie": value} if 0 < len(value) <= _LONGEST_HEADER else {}
