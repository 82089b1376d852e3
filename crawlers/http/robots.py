"""robots.txt, by RFC 9309."""

import math
import re

from protego import Protego

from .response import LONGEST_WAIT

AGENT = "wortwerk"
MAX_BYTES = 512 * 1024  # the RFC asks for at least 500 KiB

_AGENT_LINE = re.compile(r"user[- ]?agent\b[\s:]*(\*(?!\S)|\*?[\w-]*)", re.IGNORECASE)
_RULE_LINE = re.compile(r"(?:allow|d[isa]{2,4}l+[oa]w)\b", re.IGNORECASE)  # with misspellings
_DELAY_LINE = re.compile(r"crawl[- ]delay\b", re.IGNORECASE)


class Robots:
    def __init__(self, body: bytes) -> None:
        if len(body) >= MAX_BYTES:  # half an Allow line would allow too much
            body = body[: max(body.rfind(b"\n"), body.rfind(b"\r"), 0)]
        lines = _lines_for_us(body.decode("utf-8-sig", "replace"))
        self._rules = Protego.parse("\n".join(["User-agent: *", *lines]))
        delay = self._rules.crawl_delay(AGENT) or 0.0
        self.delay = 0.0 if math.isnan(delay) else min(delay, LONGEST_WAIT)

    def allows(self, url: str) -> bool:
        return self._rules.can_fetch(url, AGENT)


def _lines_for_us(text: str) -> list[str]:
    """Return the rules of the groups that name this crawler, or else of those for every crawler.

    Protego would match a part of the name, and end a group's names at any other line.
    """
    by_agent: dict[str, list[str]] = {}
    group: set[str] = set()
    has_rules = False
    for line in (line.partition("#")[0].strip() for line in text.splitlines()):
        if named := _AGENT_LINE.match(line):
            if has_rules:
                group, has_rules = set(), False
            agent = "*" if named[1] == "*" else named[1].lstrip("*").lower()
            if agent in (AGENT, "*"):
                group.add(agent)
                by_agent.setdefault(agent, [])
        elif (rule := _RULE_LINE.match(line)) or _DELAY_LINE.match(line):
            has_rules = has_rules or bool(rule)
            for agent in group:
                by_agent[agent].append(line)
    return by_agent.get(AGENT, by_agent.get("*", []))
