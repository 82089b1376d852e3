"""Turns text into an array of token records, analysing each distinct chunk only once."""

import re
import struct
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..grammar.roles import (
    CAPITALISED_FUNCTION_WORDS,
    Part,
    Role,
    is_capitalised,
    role_of,
    word_role,
)
from ..grammar.sentences import WORD_EDGES, Edge, edge_of, word_edge
from ..grammar.tokens import Kind, takes_dot, tokenize, word_type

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
_LETTERS = "a-zA-Zß-öø-ÿÄÖÜ"
# Nearly all chunks are one of these, and need no tokenizer: Haus, or („Bau-Haus“),
_plain_word = re.compile(f"[A-ZÄÖÜa-zß-öø-ÿ][a-zß-öø-ÿ]{{1,{_LONGEST_CACHED}}}").fullmatch
_marked_word = re.compile(
    rf"""([("„»\[]{{0,2}}) ([{_LETTERS}]++(?:-[{_LETTERS}]++)*+) ([.,;:!?)"“«\]]{{0,3}})""",
    re.VERBOSE,
).fullmatch
_SMALL_WORD = RUNNING | TYPED | HAS_LOWER
_CAPITAL_WORD = _SMALL_WORD | HAS_UPPER | CAPITALISED
_LOWER_EDGE, _OTHER_EDGE = int(Edge.LOWER), int(Edge.OTHER)


class Vocabulary(dict[str, bytes]):
    """Maps each chunk, the text between two blanks, to the packed records of its tokens."""

    def __init__(self) -> None:
        super().__init__()
        self.types: list[str] = []  # once for each spelling: finding repeats costs more
        self.spellings: list[str] = [""]
        self.roles: list[Role] = []
        self._role_numbers: dict[Role, int] = {}
        self._break = _pack(0, 0, 0, self._role_number(Role(Part.STOP)), Edge.BREAK, 0)
        self._before = {"": b""}
        self._after = {"": b""}

    def records(self, paragraphs: Iterable[str]) -> NDArray[np.void]:
        """The paragraphs' tokens, with a break before each paragraph and after the last."""
        look_up, join = self.__getitem__, b"".join
        packed = [join(map(look_up, paragraph.split(" "))) for paragraph in paragraphs]
        return np.frombuffer(self._break.join([b"", *packed, b""]), RECORD)

    def __missing__(self, chunk: str) -> bytes:
        if _plain_word(chunk) and chunk not in WORD_EDGES:
            key = chunk.lower()
            capitalised = key != chunk
            role = word_role(chunk, capitalised)
            packed = self[chunk] = _pack(
                len(self.types),
                0,
                len(chunk) + 1,
                self._role_numbers.get(role) or self._role_number(role),
                _OTHER_EDGE if capitalised else _LOWER_EDGE,
                _CAPITAL_WORD if capitalised else _SMALL_WORD,
            )
            self.types.append(key if capitalised else chunk)
            return packed
        if len(chunk) > _LONGEST_CACHED:
            return self._tokenized(chunk)
        packed = self[chunk] = self._marked(chunk) or self._tokenized(chunk)
        return packed

    def _marked(self, chunk: str) -> bytes | None:
        """The records of a word between punctuation marks, from those of its three parts."""
        match = _marked_word(chunk)
        if not match:
            return None
        before, word, after = match.groups()
        if word == chunk:
            return self._word_record(word, len(word) + 1)
        if after[:1] == "." and (word.isupper() or takes_dot(word)):
            return None
        if before not in self._before:
            self._before[before] = b"".join(self._record(m, Kind.OPENING, 1) for m in before)
        if after not in self._after:
            self._after[after] = self._tokenized("Wort" + after)[RECORD.itemsize :]
        return self._before[before] + self[word] + self._after[after]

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
        key, capitalised = word_type(word), is_capitalised(word)
        spelling = 0
        if capitalised and word != key[0].upper() + key[1:]:
            spelling = len(self.spellings)
            self.spellings.append(word)
        # A single letter is a label or a variable.
        flags = _flags(word) | capitalised * CAPITALISED if len(word) > 1 else RUNNING
        role = self._role_number(word_role(word, capitalised))
        self.types.append(key)
        return _pack(len(self.types) - 1, spelling, width, role, word_edge(word), flags)

    def _role_number(self, role: Role) -> int:
        if role not in self._role_numbers:
            self._role_numbers[role] = len(self.roles)
            self.roles.append(role)
        return self._role_numbers[role]


def _flags(word: str) -> int:
    if word.replace("ß", "").isupper() and word[1] != "ß":  # STRAßE, but not Aß
        flags, word = HAS_UPPER | ALL_CAPITALS, word.capitalize()
    else:
        flags = HAS_LOWER if word.islower() else HAS_LOWER | HAS_UPPER
    return flags | RUNNING | TYPED | (FUNCTION_WORD if word in CAPITALISED_FUNCTION_WORDS else 0)
