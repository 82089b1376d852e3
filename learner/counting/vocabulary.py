"""Turns text into an array of token records, analysing each distinct chunk only once."""

import re
import struct
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ...grammar.context.roles import (
    CAPITALISED_FUNCTION_WORDS,
    Role,
    RoleKind,
    is_capitalised,
    role_of,
    word_role,
)
from ...grammar.text.abbreviations import is_abbreviation
from ...grammar.text.sentences import WORD_EDGES, Edge, edge_of, word_edge
from ...grammar.text.tokens import TokenKind, takes_dot, tokenize, word_type
from .chunks import ChunkCache, Numbers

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
_RECORD_BYTES = RECORD.itemsize
# A span locates a chunk's records in one integer. Bits 32 and up hold the first record's number,
# bit 31 says that a following dot is no part of the word, and the rest count the records.
_FIRST_SHIFT = 32
_TAKES_NO_DOT = 1 << 31
_SIZE_MASK = _TAKES_NO_DOT - 1
_BREAK = b"\xfe"  # stands between paragraphs, and is no UTF-8

# The bits of a record's flags.
RUNNING = 1  # a word or a number, not punctuation
TYPED = 2  # counted as a word type
CAPITALISED = 4
ALL_CAPITALS = 8
FUNCTION_WORD = 16  # a capitalised function word, such as Die
HAS_UPPER = 32
HAS_LOWER = 64

# Longer chunks hardly recur, and would make the cache's size unbounded.
_LONGEST_CACHED = 80
_MARKS = (
    TokenKind.OPENING,
    TokenKind.CLOSING,
    TokenKind.PUNCTUATION,
    TokenKind.CLITIC,
    TokenKind.EMOTICON,
)
_WORD = TokenKind.WORD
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


class Vocabulary(dict[bytes, int]):
    """Maps each chunk, the text between two blanks, to the span of its tokens' records."""

    def __init__(self, abbreviations: frozenset[str]) -> None:
        super().__init__()
        self.abbreviations = abbreviations
        self.types: list[str] = []  # once for each spelling: finding repeats costs more
        self.spellings: list[str] = [""]
        self.roles: list[Role] = []
        self._role_numbers: dict[Role, int] = {}
        self._before = {"": b""}
        self._after = {"": b""}
        self._recent = ChunkCache()
        self._records = bytearray()
        stop = self._role_number(Role(RoleKind.STOP))
        self[_BREAK] = self._span(_pack(0, 0, 0, stop, Edge.BREAK, 0))
        self._comma = self._span(self._marks_after(",")) >> _FIRST_SHIFT
        self._full_stop = self._span(self._marks_after(".")) >> _FIRST_SHIFT

    @property
    def size(self) -> int:
        """The number of records held."""
        return len(self._records) // _RECORD_BYTES

    def records(self, paragraphs: Iterable[str]) -> NDArray[np.void]:
        """Return the paragraphs' tokens, with a break before each paragraph and after the last."""
        encoded = [paragraph.encode("utf-8", "surrogatepass") for paragraph in paragraphs]
        text = (b" %b " % _BREAK).join([b"", *encoded, b""])
        spans, marks = self._spans(text)
        sizes = (spans & _SIZE_MASK) + (marks != 0)
        ends = np.cumsum(sizes)
        at = np.repeat((spans >> _FIRST_SHIFT) - ends + sizes, sizes) + np.arange(ends[-1])
        marked = np.flatnonzero(marks)
        at[ends[marked] - 1] = marks[marked]
        records: NDArray[np.void] = np.frombuffer(self._records, RECORD).take(at)
        return records

    def _spans(self, text: bytes) -> tuple[Numbers, Numbers]:
        """Return each chunk's span, and the record of a comma or full stop split off it, or 0.

        So "Haus," and "Haus." need no analysis of their own.
        """
        codes = np.frombuffer(text + b" ", np.uint8)
        ends = np.flatnonzero(codes == ord(" "))
        starts = np.concatenate([[0], ends[:-1] + 1])
        last, before_last = codes.take(ends - 1), codes.take(ends - 2)
        comma = (last == ord(",")) & (before_last != ord(" "))
        dot = (last == ord(".")) & (before_last >= ord("a")) & (before_last <= ord("z"))
        spans = self._recent.map(self.__getitem__, text, starts, ends - (comma | dot))
        whole = np.flatnonzero(dot & (spans & _TAKES_NO_DOT == 0))
        spans[whole] = self._recent.map(self.__getitem__, text, starts[whole], ends[whole])
        dot[whole] = False
        return spans, comma * self._comma + dot * self._full_stop

    def __missing__(self, encoded: bytes) -> int:
        """Analyse a new chunk and return its span."""
        chunk = encoded.decode("utf-8", "surrogatepass")
        if _plain_word(chunk) and chunk not in WORD_EDGES:
            key = chunk.lower()
            capitalised = key != chunk
            role = word_role(chunk, capitalised)
            span = len(self._records) // _RECORD_BYTES << _FIRST_SHIFT | 1
            self._records += _pack(
                len(self.types),
                0,
                len(chunk) + 1,
                self._role_numbers.get(role) or self._role_number(role),
                _OTHER_EDGE if capitalised else _LOWER_EDGE,
                _CAPITAL_WORD if capitalised else _SMALL_WORD,
            )
            self.types.append(key)
            if not is_abbreviation(chunk) and chunk not in self.abbreviations:
                span |= _TAKES_NO_DOT
        elif len(chunk) > _LONGEST_CACHED:
            return self._span(self._tokenized(chunk))
        else:
            span = self._span(self._marked(chunk) or self._tokenized(chunk))
        self[encoded] = span
        return span

    def _span(self, packed: bytes) -> int:
        """Store these records and return their span."""
        first = len(self._records) // _RECORD_BYTES
        self._records += packed
        return first << _FIRST_SHIFT | len(packed) // _RECORD_BYTES

    def _marked(self, chunk: str) -> bytes | None:
        """Return the records of a word between punctuation marks, or None for any other chunk."""
        match = _marked_word(chunk)
        if not match:
            return None
        before, word, after = match.groups()
        if word == chunk:
            return self._word_record(word, len(word) + 1)
        if after[:1] == "." and (word.isupper() or takes_dot(word, self.abbreviations)):
            return None
        if before not in self._before:
            self._before[before] = b"".join(self._record(m, TokenKind.OPENING, 1) for m in before)
        if after not in self._after:
            self._after[after] = self._marks_after(after)
        start = (self[word.encode()] >> _FIRST_SHIFT) * _RECORD_BYTES
        record = self._records[start : start + _RECORD_BYTES]
        return self._before[before] + record + self._after[after]

    def _marks_after(self, marks: str) -> bytes:
        return self._tokenized("Wortende" + marks)[_RECORD_BYTES:]

    def _tokenized(self, chunk: str) -> bytes:
        packed, end = bytearray(), -1
        for text, offset, kind in tokenize(chunk, self.abbreviations):
            packed += self._record(text, kind, offset + len(text) - end)
            end = offset + len(text)
        return bytes(packed)

    def _record(self, text: str, kind: TokenKind, width: int) -> bytes:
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
    """Return the flags that follow from a word's letters."""
    if word.replace("ß", "").isupper() and word[1] != "ß":  # STRAßE, but not Aß
        flags, word = HAS_UPPER | ALL_CAPITALS, word.capitalize()
    else:
        flags = HAS_LOWER if word.islower() else HAS_LOWER | HAS_UPPER
    return flags | RUNNING | TYPED | (FUNCTION_WORD if word in CAPITALISED_FUNCTION_WORDS else 0)
