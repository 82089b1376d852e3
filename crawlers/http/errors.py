"""The errors that fetching a URL can raise."""

from enum import StrEnum


class Loss(StrEnum):
    """Why an article gave no text. The values are stored, and shown to monitors."""

    CONSENT_WALL = "consent-wall"
    PAYWALL = "paywall"
    NO_TEXT = "no-german-text"
    SAME_PAGE = "same-page"  # as the article before: a wall or an error page of an unknown kind
    FORBIDDEN = "forbidden"  # by robots.txt or the operator
    RESERVED = "mining-reserved"
    MISSING = "not-found"
    FAILED = "failed"


class FetchError(Exception):
    """A URL could not be fetched.

    `permanent` says that asking again soon is pointless, and `retry_after` how long to wait.
    """

    def __init__(
        self,
        url: str,
        cause: str,
        permanent: bool = False,
        retry_after: float | None = None,
        loss: Loss = Loss.FAILED,
    ) -> None:
        super().__init__(url, cause, permanent, retry_after, loss)
        self.url = url
        self.cause = cause
        self.permanent = permanent
        self.retry_after = retry_after
        self.loss = loss

    def __str__(self) -> str:
        return f"{self.url}: {self.cause}"


class HostBusy(FetchError):
    """It is not this host's turn yet. Nothing has failed."""

    retry_after: float


class Stopped(Exception):
    """The stop event ended a request. That is no fault of the source, so this is no FetchError."""
