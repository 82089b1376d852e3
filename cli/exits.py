"""The exit statuses, and the errors that end a command with one."""

DONE = 0
FAILED = 1
USAGE = 2
INTERRUPTED = 130  # as a shell reports SIGINT
MEANINGS = {
    DONE: "Done.",
    FAILED: "A word was not found, or some input or the store failed.",
    USAGE: "Wrong usage or configuration.",
    INTERRUPTED: "Interrupted. Finished work is kept, and the same command does the rest.",
}


class UsageError(Exception):
    """The command cannot do what it was asked. The message says what to do instead."""


class InputError(Exception):
    """The command cannot go on without an input. The message names it and the cause."""
