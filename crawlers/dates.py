"""The day on which a text was published, from its ISO, German or RFC 822 spelling."""

import re
from datetime import UTC, date, datetime, timedelta

EARLIEST_YEAR = 1000  # earlier ones are placeholders, such as 0001-01-01

_MONTH_NAMES = (
    "januar jänner jän january jan",
    "februar feber february feb febr",
    "märz maerz mär mrz march mar",
    "april apr",
    "mai may",
    "juni june jun",
    "juli july jul",
    "august aug",
    "september sep sept",
    "oktober okt october oct",
    "november nov",
    "dezember dez december dec",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_WEEKDAY = r"(?:(?:mo|di|tu|mi|we|do|th|fr|sa|so|su)[a-z]*\.?,? (?:de[nmr] )?)?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_TIME = r"(?:(?:t|,? (?:um |- )?|,)\d\d?(?:[:.]?\d\d| uhr).*|z|[+-]\d\d:\d\d)?"
_SPELLINGS = [
    re.compile(spelling)
    for spelling in (
        rf"(?P<year>\d{{4}})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?){_TIME}",  # 2024-03-05T10:00
        rf"(?P<year>\d{{4}})(?P<month>\d\d)(?P<day>\d\d){_TIME}",
        r"(?P<year>\d{4})(?:-(?P<month>\d\d))?",
        rf"{_WEEKDAY}(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?{_YEAR}{_TIME}",  # 5.3.2024
        # Dienstag, 5. März 2024; Tue, 05 Mar 2024 10:00:00 +0100
        rf"{_WEEKDAY}(?P<day>\d\d?)(?:\. ?|[ -])(?P<month>[a-zä]+)\.?[ -]{_YEAR}{_TIME}",
        r"(?P<month>[a-zä]+)\.? (?P<year>\d{4})",
    )
]
_UNIX_TIME = re.compile(r"(\d{9,10})(?:\.\d+)?|(\d{10})\d{3}")  # seconds or milliseconds
_LONGEST = 80


class BadDate(ValueError):
    """A text is in no known spelling of a date. The message quotes it."""


class ImpossibleDate(BadDate):
    """A date is in no calendar, or no text can have been published on it."""


def parse_date(text: str, today: date | None = None) -> date:
    """Return the day as it is written, whatever time and zone follow. Raises BadDate.

    A year or a month alone stands for its first day. 03/04/2024 is refused, since it can be read
    in two ways, and so is a day after tomorrow.
    """
    spelled = " ".join(text[:_LONGEST].lower().split())
    latest = (today or date.today()) + timedelta(days=1)  # in another time zone it has begun
    if unix := _UNIX_TIME.fullmatch(spelled):
        day = datetime.fromtimestamp(int(unix[1] or unix[2]), UTC).date()
    else:
        day = _written_day(spelled, text[:_LONGEST], latest)
    if day.year < EARLIEST_YEAR or day > latest:
        when = "in the future" if day > latest else f"before the year {EARLIEST_YEAR}"
        raise ImpossibleDate(f'the date "{text[:_LONGEST]}" lies {when}')
    return day


def _written_day(spelled: str, quoted: str, latest: date) -> date:
    matches = (spelling.fullmatch(spelled) for spelling in _SPELLINGS)
    parts = next((match.groupdict() for match in matches if match), None)
    month = (parts and parts["month"]) or "1"
    if parts is None or not (month.isdecimal() or month in _MONTHS):
        raise BadDate(f'"{quoted}" is no date in ISO, German or RFC 822 spelling')
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year = latest.year - (latest.year - year) % 100
    try:
        return date(year, _MONTHS.get(month) or int(month), int(parts.get("day") or 1))
    except ValueError:
        raise ImpossibleDate(f'the date "{quoted}" does not exist') from None
