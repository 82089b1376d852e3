"""Turns text into an array of token records, analysing each distinct chunk only once."""

import struct
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..grammar.abbreviations import is_abbreviation
from ..grammar.roles import (
    CAPITALISED_FUNCTION_WORDS,
    Part,
    Role,
    is_capitalised,
    role_of,
    word_role,
)
from ..grammar.sentences import Edge, edge_of, word_edge
from ..grammar.tokens import Kind, tokenize, word_kind, word_type

RECORD = np.dtype(
    [
        ("type", "<i4"),  # index into `types`
        ("spelling", "<i4"),  # index into `spellings`; 0 for the plain one
        ("width", "<i4"),  # characters since the end of the token before
        ("role", "<u2"),  # index into `roles`
        ("edge", "u1"),
        ("flags", "u1"),
    ]
)
_pack = struct.Struct("<iiiHBB").pack

RUNNING = 1  # no punctuation
TYPED = 2  # counted as a word type
CAPITALISED = 4
ALL_CAPITALS = 8
FUNCTION_WORD = 16  # a capitalised one
HAS_UPPER = 32
HAS_LOWER = 64

# Longer chunks hardly recur, and would make the cache's size unbounded.
_LONGEST_CACHED = 80
_MARKS = (Kind.OPENING, Kind.CLOSING, Kind.PUNCTUATION, Kind.CLITIC)
_WORD = Kind.WORD


class Vocabulary(dict[str, bytes]):
    """Maps each chunk, the text between two blanks, to the packed records of its tokens."""

    def __init__(self) -> None:
        super().__init__()
        self.types: list[str] = []
        self.spellings: list[str] = [""]
        self.roles: list[Role] = []
        self._type_numbers: dict[str, int] = {}
        self._spelling_numbers: dict[str, int] = {}
        self._role_numbers: dict[Role, int] = {}
        self._break = _pack(0, 0, 0, self._role_number(Role(Part.STOP)), Edge.BREAK, 0)
        self._marks = {mark: self._record(mark, Kind.PUNCTUATION, 1) for mark in ".,;:!?"}
        self._marks[")"] = self._record(")", Kind.CLOSING, 1)

    def records(self, paragraphs: Iterable[str]) -> NDArray[np.void]:
        """The paragraphs' tokens, with a break before each paragraph and after the last."""
        look_up, join = self.__getitem__, b"".join
        packed = [join(map(look_up, paragraph.split(" "))) for paragraph in paragraphs]
        return np.frombuffer(self._break.join([b"", *packed, b""]), RECORD)

    def __missing__(self, chunk: str) -> bytes:
        # The first two cases are short cuts to what the tokenizer would say.
        if chunk.isalpha() and word_kind(chunk) is _WORD:
            packed = self._word_record(chunk, len(chunk) + 1)
        elif (
            (mark := self._marks.get(chunk[-1:]))
            and (word := chunk[:-1]).isalpha()
            and (chunk[-1] != "." or not (word.isupper() or is_abbreviation(word)))
        ):
            packed = self[word] + mark
        else:
            packed = self._tokenized(chunk)
        if len(chunk) <= _LONGEST_CACHED:
            self[chunk] = packed
        return packed

    def _tokenized(self, chunk: str) -> bytes:
        packed, end = bytearray(), -1
        for text, offset, kind in tokenize(chunk):
            packed += self._record(text, kind, offset + len(text) - end)
            end = offset + len(text)
        return bytes(packed)

    def _record(self, text: str, kind: Kind, width: int) -> bytes:
        if kind is _WORD:
            return self._word_record(text, width)
        flags = RUNNING if kind not in _MARKS and any(map(str.isalnum, text)) else 0
        return _pack(
            0, 0, width, self._role_number(role_of(text, kind)), edge_of(text, kind), flags
        )

    def _word_record(self, word: str, width: int) -> bytes:
        key = word_type(word)
        spelling = 0
        if word == key:
            capitalised, flags = False, RUNNING | HAS_LOWER
        elif word[0].isupper() and word == key.capitalize() and "-" not in word:
            capitalised, flags = True, RUNNING | HAS_LOWER | HAS_UPPER | CAPITALISED
            if word in CAPITALISED_FUNCTION_WORDS:
                flags |= FUNCTION_WORD
        else:
            capitalised, flags = is_capitalised(word), _flags(word)
            if capitalised and word != key[0].upper() + key[1:]:
                spelling = self._spelling_numbers.setdefault(word, len(self.spellings))
                if spelling == len(self.spellings):
                    self.spellings.append(word)
        if len(word) > 1:
            flags |= TYPED
        else:  # a single letter is a label or a variable
            flags = RUNNING
        number = self._type_numbers.setdefault(key, len(self.types))
        if number == len(self.types):
            self.types.append(key)
        role = word_role(word, capitalised)
        role_number = self._role_numbers.get(role) or self._role_number(role)
        return _pack(number, spelling, width, role_number, word_edge(word), flags)

    def _role_number(self, role: Role) -> int:
        if role not in self._role_numbers:
            self._role_numbers[role] = len(self.roles)
            self.roles.append(role)
        return self._role_numbers[role]


def _flags(word: str) -> int:
    flags = RUNNING | (CAPITALISED if is_capitalised(word) else 0)
    if word.replace("ß", "").isupper():  # STRAßE
        function_word = word.capitalize() in CAPITALISED_FUNCTION_WORDS
        return flags | HAS_UPPER | ALL_CAPITALS | (FUNCTION_WORD if function_word else 0)
    return flags | HAS_LOWER | (0 if word.islower() else HAS_UPPER)
