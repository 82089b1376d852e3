"""The tables of a store, and how their keys are made."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import msgpack

from ..grammar.lexeme import LexemeKey
from ..grammar.records import new_record

Table: TypeAlias = Any  # lmdb keeps the type of its handles private


MAX_KEY_BYTES = 511
LARGEST_BYTE_COUNT = 127  # msgpack writes a larger number with a higher first byte
NUMBER_BYTES = 5
_NO_KEY = b"\xff"  # is no UTF-8, so no text is stored under it


def unpack(packed: bytes) -> Any:
    # A `partial` would copy its keywords for every call, which takes longer than this function.
    return msgpack.unpackb(packed, use_list=False, strict_map_key=False)


@dataclass(slots=True, eq=False, repr=False)  # each further method would slow every start
class Tables:
    """The handles of a store's tables, one a field. A table that a store lacks reads as empty."""

    empty: Table  # never written: stands in for a missing table where none can be made
    meta: Table  # name -> format version, serial number, totals, ending index, ...
    days: Table  # date -> that day's totals
    seen: Table  # digest of a paragraph -> number of its document; nothing in format 1
    evidence: Table  # reversed word type -> counts
    dirty: Table  # reversed word type -> serial number of the mark
    provenance: Table  # reversed word type -> documents, dates, numbers of sources and quotations
    quotations: Table  # number -> number of the document, text, how many types keep it
    documents: Table  # number -> number of the source, identifier, day, collection, paragraphs
    buckets: Table  # day, collection -> words, documents
    segments: Table  # day, collection, block of forms -> columns of counts
    subtotal: Table  # block of forms -> the segments of all days up to one, summed
    numbered_forms: Table  # number -> the next word types that the segments count
    sources: Table  # number -> name
    source_numbers: Table  # digest of the name -> number
    seed: Table  # number -> lexeme
    seed_forms: Table  # form -> lexemes
    ending_rules: Table  # ending -> rules
    entries: Table  # lexeme key -> entry
    entry_forms: Table  # form -> lexeme keys
    decisions: Table  # lexeme key -> what a person taught or rejected
    decision_forms: Table  # form -> lexeme keys
    sieve: Table  # number -> the next bits, one for each hash of a form
    lemmas: Table  # reversed word as it is written -> its lemma, unless that is the word
    search: Table  # status, part of speech, class, reversed lemma -> nothing
    rankings: Table  # name, number -> the next rows
    unranked: Table  # form whose rows are outdated -> whether new ones are under way
    history: Table  # lexeme key -> events
    watched: Table  # digest of a feed's URL or a folder's path -> its state
    watched_due: Table  # that digest -> due time, interval
    watched_entries: Table  # that digest -> marks of the entries that the feed listed lately
    watched_files: Table  # that digest, digest of a path -> size and times when it was read
    article_queue: Table  # that digest, due time, mark -> article
    articles_read: Table  # mark of an article -> nothing
    articles_read_order: Table  # number -> mark of an article


def text_key(text: str) -> bytes:
    """Return a key that is safe to look up, whatever the text."""
    return text.encode("utf-8", "surrogatepass") or _NO_KEY


def word_key(word: str) -> bytes:
    """Return a word type's key: the word reversed, so that words with one ending lie together."""
    return word[::-1].encode("utf-8", "surrogatepass") or _NO_KEY


def word_of(key: bytes) -> str:
    return key.decode("utf-8", "surrogatepass")[::-1]


def words_of(keys: Sequence[bytes]) -> list[str]:
    """Return `word_of` each key. No word type holds a blank, so all are reversed as one string."""
    return word_of(b" ".join(keys)).split(" ")[::-1] if keys else []


def lexeme_key(key: Sequence[str]) -> bytes:
    """Return the key of a `LexemeKey`. Such keys sort as the tuples do."""
    return text_key("\0".join(key))


def lexeme_key_of(key: bytes) -> LexemeKey:
    return new_record(LexemeKey, key.decode("utf-8", "surrogatepass").split("\0"))


def number_key(number: int) -> bytes:
    return number.to_bytes(NUMBER_BYTES)


def storable(key: bytes) -> bool:
    return key != _NO_KEY and len(key) <= MAX_KEY_BYTES
