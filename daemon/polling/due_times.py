"""When a source or an article is tried next. Pure functions; `chance` is a random 0 to 1."""

HOUR = 3600.0
# No server's wish, and no back-off, puts work off for longer than this.
LONGEST_WAIT = 24 * HOUR
# A feed that is back is noticed within this time, at four wasted requests a day while it is not.
LONGEST_FEED_BACKOFF = 6 * HOUR
# Most faults of an article pass quickly, so its first retry does not wait for a slow feed.
FIRST_ARTICLE_RETRY = 300.0
# Spreads the retries of sources that failed together, by up to this share of their wait.
JITTER = 0.25
# All of a feed's work waits for a pause up to this long. For a longer one only the request does,
# so that those to other hosts go ahead.
SHORT_PAUSE = 60.0
# Some servers answer 304 to a feed that has changed, so about one check in this many asks for all.
CHECKS_PER_WHOLE_FETCH = 12
_MOST_DOUBLINGS = 40


def is_due(due: float, every: float, now: float) -> bool:
    """Tell whether a due time has come, or is implausibly far ahead.

    A time further ahead than any that is ever set shows that the clock has jumped.
    """
    return due <= now or due - now > (1 + JITTER) * max(every, LONGEST_WAIT) + HOUR


def trusts_validators(fetched_whole: float | None, every: float, now: float) -> bool:
    """Tell whether a check may send ETag and date, given when the feed last came whole."""
    longest = min(CHECKS_PER_WHOLE_FETCH * every, LONGEST_WAIT)
    return fetched_whole is not None and 0 <= now - fetched_whole < longest


def after_success(every: float, min_wait: float | None) -> float:
    return max(every, _wish(min_wait))


def after_feed_failure(
    every: float, failures: int, retry_after: float | None, chance: float
) -> float:
    longest = max(every, LONGEST_FEED_BACKOFF)
    return _backoff(every, longest, failures, retry_after, chance)


def after_article_failure(
    every: float, failures: int, retry_after: float | None, chance: float
) -> float:
    return _backoff(min(every, FIRST_ARTICLE_RETRY), LONGEST_WAIT, failures, retry_after, chance)


def after_busy_host(retry_after: float | None) -> float:
    return _wish(retry_after)


def _backoff(
    first: float, longest: float, failures: int, retry_after: float | None, chance: float
) -> float:
    doubled = min(first * 2.0 ** min(failures - 1, _MOST_DOUBLINGS), longest)
    return max(doubled, _wish(retry_after)) * (1 + JITTER * chance)


def _wish(seconds: float | None) -> float:
    return min(seconds or 0.0, LONGEST_WAIT)
