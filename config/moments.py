"""A point in time as a person types it."""

from datetime import UTC, datetime

from .values import duration


def moment(text: str, now: float) -> float:
    """Read "7d" (ago) or "2027-03-28" (in UTC). Raise ValueError with what is expected."""
    try:
        if "-" not in text:
            return now - duration(text)
        stated = datetime.fromisoformat(text)
        return max(stated.replace(tzinfo=stated.tzinfo or UTC).timestamp(), 0.0)
    except ValueError:
        expected = "a duration of at most a year such as 7d, or a date like 2027-03-28"
        raise ValueError(expected) from None
