"""Readers for the values of a configuration file.

Each returns the value, or raises ValueError with what it expects.
"""

import datetime
import re
import unicodedata
from pathlib import Path
from urllib.parse import urlsplit

from .settings import TEXT_ORIGINS, expanded, nearest

_SECONDS = {"ms": 0.001, "s": 1, "m": 60, "h": 3600, "d": 86400, "w": 7 * 86400}
_SPELLED = {"sec": "s", "min": "m", "hour": "h", "day": "d", "week": "w"}
_AMOUNT = r"(?P<amount>\d+(?:\.\d+)?) *(?P<unit>[a-z]+) *"
_LONGEST = 366 * 86400
_LONGEST_NAME = 100
_BYTES = {"b": 1, "kb": 10**3, "mb": 10**6, "gb": 10**9, "kib": 2**10, "mib": 2**20, "gib": 2**30}


def path(value: object) -> Path:
    if not isinstance(value, str) or not value or "\0" in value:
        raise ValueError("a path in quotes")
    return expanded(value)


def probability(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value <= 1:
        raise ValueError("a number above 0 and at most 1")
    return float(value)


def count(value: object, least: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, int) or value < least:
        raise ValueError(f"a whole number of {least} or more")
    return value


def count_or_zero(value: object) -> int:
    return count(value, least=0)


def duration(value: object) -> float:
    """Return seconds, from a number or from text such as "90s", "30m" or "1h30m"."""
    expected = 'a duration of at most a year, such as "45s", "30m", "2h" or "1d"'
    if isinstance(value, str):
        text = value.strip().lower()
        if re.fullmatch(r"\d+(\.\d+)?", text):
            value = float(text)
        elif re.fullmatch(f"(?:{_AMOUNT})+", text):
            parts = re.findall(_AMOUNT, text)
            if wrong := [unit for _, unit in parts if unit not in _SECONDS]:
                unit = nearest(wrong[0], [*_SECONDS, *_SPELLED])
                raise ValueError(f'{expected} (the nearest unit is "{_SPELLED.get(unit, unit)}")')
            value = sum(float(amount) * _SECONDS[unit] for amount, unit in parts)
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= _LONGEST:
        raise ValueError(expected)
    return float(value)


def positive_duration(value: object) -> float:
    if not (seconds := duration(value)):
        raise ValueError('a duration above zero, such as "45s" or "30m"')
    return seconds


def size(value: object) -> int:
    if isinstance(value, str):
        match = re.fullmatch(_AMOUNT, value.strip().lower())
        if match and match["unit"] in _BYTES and len(match["amount"]) < 20:
            value = int(float(match["amount"]) * _BYTES[match["unit"]])
    if isinstance(value, bool) or not isinstance(value, int) or value < 1:
        raise ValueError('a number of bytes, or a size such as "500kB" or "10MB"')
    return value


def time_of_day(value: object) -> datetime.time:
    if isinstance(value, datetime.time):
        return value
    if isinstance(value, str) and re.fullmatch(r"([01]?\d|2[0-3])(:[0-5]\d){1,2}", value, re.A):
        hour, minute, second, *_ = (*map(int, value.split(":")), 0)
        return datetime.time(hour, minute, second)
    raise ValueError('a time of day from "00:00" to "23:59"')


def url(value: object) -> str:
    if isinstance(value, str) and value.isprintable():
        try:
            parts = urlsplit(value.strip())
            if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
                return value.strip()
        except ValueError:
            pass
    raise ValueError('a web address that starts with "https://" or "http://"')


def text_origin(value: object) -> str:
    if not isinstance(value, str) or value.lower() not in TEXT_ORIGINS:
        raise ValueError('"auto", "feed" or "page"')
    return value.lower()


def collection(value: object) -> str:
    name = unicodedata.normalize("NFC", value.strip()) if isinstance(value, str) else ""
    if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
        raise ValueError(f"a name of 1 to {_LONGEST_NAME} printable characters")
    if name in (".", ".."):  # no browser can ask for the page of these
        raise ValueError("a name that is more than dots")
    return name


def hosts(value: object) -> tuple[str, ...]:
    def is_host(name: object) -> bool:
        if not isinstance(name, str) or re.fullmatch(r"[^:]*:\d+", name):  # a port
            return False
        return bool(re.fullmatch(r"[\w.-]+|\[?[0-9a-fA-F:.]+\]?(/\d+)?", name))

    if not isinstance(value, list) or not all(map(is_host, value)):
        raise ValueError('a list of hosts without scheme or port, such as ["example.org"]')
    return tuple(name.lower() for name in value)


def abbreviations(value: object) -> frozenset[str]:
    """Return the abbreviations without their final dots."""
    if not isinstance(value, list) or not all(
        isinstance(word, str) and re.fullmatch(r"[^\W\d_]+(?:-[^\W\d_]+)*\.?", word)
        for word in value
    ):
        raise ValueError('a list of single words, each with one dot at most, such as ["Essl."]')
    return frozenset(word.removesuffix(".") for word in value)


def header_text(value: object) -> str:
    if not isinstance(value, str) or not (value.isascii() and value.isprintable()):
        raise ValueError("a mail or web address in quotes, in ASCII")
    return value.strip()


def export_formats(value: object) -> tuple[str, ...]:
    from .export_formats import ExportFormat  # not needed by most lookups

    known = [name.value for name in ExportFormat]
    expected = f"a list of one or more of {', '.join(known)}"
    if not isinstance(value, list) or not value or not all(isinstance(v, str) for v in value):
        raise ValueError(expected)
    if wrong := [name for name in value if name not in known]:
        raise ValueError(f'{expected} (the nearest is "{nearest(wrong[0], known)}")')
    return tuple(dict.fromkeys(value))
