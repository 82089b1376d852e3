"""The opt-out from text and data mining (TDMRep)."""

import json
import re
from urllib.parse import unquote

from ..decoding import decode_page
from .response import Response

PATH = "/.well-known/tdmrep.json"
RESERVED = "text and data mining is reserved (TDMRep)"

_NAME = "tdm-reservation"
_VALUES = {"0": False, "1": True, "true": True}
_COMMENT_OR_META = re.compile(r"<!--.*?(?:-->|\Z)|<meta\s([^<>]*)", re.IGNORECASE | re.DOTALL)
_ATTRIBUTE = re.compile(r"""(?<![\w-])(name|content)\s*=\s*["']?\s*([\w-]+)""")


class Reservations:
    """The rules of a site's tdmrep.json. Malformed ones are ignored."""

    def __init__(self, body: bytes) -> None:
        try:
            rules = json.loads(body.decode("utf-8-sig", "replace"))
        except (ValueError, RecursionError):
            rules = []
        self._rules = [
            (unquote(rule["location"]), reserved)
            for rule in (rules if isinstance(rules, list) else [rules])
            if isinstance(rule, dict)
            and isinstance(rule.get("location"), str)
            and (reserved := _flag(rule.get(_NAME))) is not None
        ]

    def reserve(self, path: str) -> bool:
        path = unquote(path)
        return next((flag for pattern, flag in self._rules if _matches(pattern, path)), False)


def is_reserved(by_site: bool, response: Response) -> bool:
    """Tell whether a page opts out of mining.

    The first that says anything decides: the meta tag, the header, then the site's file.
    """
    content_type = response.headers.get("content-type", "html").lower()
    in_page = in_html(decode_page(response.body)) if "html" in content_type else None
    in_header = _flag(response.headers.get(_NAME, "").partition(",")[0])
    return next(flag for flag in (in_page, in_header, by_site) if flag is not None)


def in_html(html: str) -> bool | None:
    for match in _COMMENT_OR_META.finditer(html):
        attributes = dict(_ATTRIBUTE.findall((match[1] or "").lower()))
        if attributes.get("name") == _NAME:
            return _flag(attributes.get("content"))
    return None


def _flag(value: object) -> bool | None:
    return _VALUES.get(str(value).strip().lower())


def _matches(pattern: str, path: str) -> bool:
    """Tell whether a path starts with a pattern, in which * and $ work as in robots.txt.

    It uses no regular expression, since one could backtrack for hours.
    """
    first, *others = pattern.removesuffix("$").split("*")
    if not path.startswith(first):
        return False
    position = len(first)
    for piece in others:
        position = path.find(piece, position)
        if position < 0:
            return False
        position += len(piece)
    return not pattern.endswith("$") or (path.endswith(others[-1]) if others else path == first)
