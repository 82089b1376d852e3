"""The errors that fetching a URL can raise."""


class FetchError(Exception):
    """A URL could not be fetched.

    `permanent` says that asking again soon is pointless, and `retry_after` how long to wait.
    """

    def __init__(
        self, url: str, cause: str, permanent: bool = False, retry_after: float | None = None
    ) -> None:
        super().__init__(url, cause, permanent, retry_after)
        self.url = url
        self.cause = cause
        self.permanent = permanent
        self.retry_after = retry_after

    def __str__(self) -> str:
        return f"{self.url}: {self.cause}"


class HostBusy(FetchError):
    """It is not this host's turn yet. Nothing has failed."""

    retry_after: float


class Stopped(Exception):
    """The stop event ended a request. That is no fault of the source, so this is no FetchError."""
