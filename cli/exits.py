"""The exit statuses, and the errors that end a command with one."""

DONE = 0
FAILED = 1  # not found, or some input failed
USAGE = 2  # wrong usage or configuration
INTERRUPTED = 130  # as a shell reports SIGINT


class UsageError(Exception):
    """The command cannot do what it was asked. The message says what to do instead."""


class InputError(Exception):
    """The command cannot go on without an input. The message names it and the cause."""
