"""A regular expression that is compiled when a word first needs it.

Compiling one takes up to three milliseconds, and a lookup uses few of those that it imports.
"""

import re
from collections.abc import Callable
from functools import cached_property

_Matcher = Callable[..., re.Match[str] | None]


class LazyPattern:
    """Has the methods of a compiled pattern. After its first use, each is as quick as that one."""

    def __init__(self, pattern: str, flags: int = 0) -> None:
        self._source = pattern, flags

    @cached_property
    def search(self) -> _Matcher:
        return re.compile(*self._source).search

    @cached_property
    def match(self) -> _Matcher:
        return re.compile(*self._source).match

    @cached_property
    def fullmatch(self) -> _Matcher:
        return re.compile(*self._source).fullmatch

    @cached_property
    def findall(self) -> Callable[[str], list[str]]:
        return re.compile(*self._source).findall

    @cached_property
    def sub(self) -> Callable[[str, str], str]:
        return re.compile(*self._source).sub
