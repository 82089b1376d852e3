"""The ways in which an occurrence of a word type may be written."""

from enum import IntEnum


class Writing(IntEnum):
    """An occurrence's letter case. The numbers are stored, and a higher one says more."""

    INITIAL = 0  # a capital at the start of a sentence, as any word has there
    LOWER = 1
    CAPITAL = 2  # inside a sentence, so a noun or a name
