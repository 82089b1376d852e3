"""The exit statuses, and the error that ends a command as wrongly used."""

DONE = 0
FAILED = 1  # not found, or some input failed
USAGE = 2  # wrong usage or configuration
INTERRUPTED = 130  # as a shell reports SIGINT


class UsageError(Exception):
    """The command cannot do what it was asked. The message says what to do instead."""
