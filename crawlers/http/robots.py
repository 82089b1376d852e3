"""robots.txt, by RFC 9309."""

import math

from protego import Protego

from .response import LONGEST_WAIT

AGENT = "wortwerk"
MAX_BYTES = 512 * 1024  # the RFC asks for at least 500 KiB


class Robots:
    def __init__(self, body: bytes) -> None:
        if len(body) >= MAX_BYTES:  # half an Allow line would allow too much
            body = body[: max(body.rfind(b"\n"), body.rfind(b"\r"), 0)]
        self._rules = Protego.parse(body.decode("utf-8-sig", "replace"))
        delay = self._rules.crawl_delay(AGENT) or 0.0
        self.delay = 0.0 if math.isnan(delay) else min(delay, LONGEST_WAIT)

    def allows(self, url: str) -> bool:
        return self._rules.can_fetch(url, AGENT)
