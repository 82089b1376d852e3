"""Counts the words of documents. A paragraph's counts depend only on it and the settings."""

import threading
from collections.abc import Iterator, Sequence

import numpy as np

from ...grammar.context.cues import START
from ..writing import Writing
from .places import Uses, changes, group_counts, places
from .reader import FIRST_CONTEXT, Occurrences, Reader, Reading
from .tally import Counts, Holdings, Integers, Sentences, Tally

__all__ = ["Tally", "count"]

# Characters read at a time: large enough to hide numpy's overhead, small enough for the CPU cache.
_BLOCK = 400_000
# Tokens remembered between batches, at about 170 bytes each. Fewer means analysing more again.
_CACHED_TOKENS = 1_300_000
_SLOT_BITS = 10  # enough for the number of any cue or context


class _Cache(threading.local):
    reader: Reader | None = None


_cache = _Cache()


def count(
    documents: Sequence[Sequence[str]],
    abbreviations: frozenset[str] = frozenset(),
    groups: Sequence[int] | None = None,
) -> Tally:
    """Count documents, each given as its normalised paragraphs.

    `abbreviations` are those that the configuration adds, without their dots. `groups` has a
    number for each document, or -1; the documents of a group must follow each other.
    """
    # The reader is put back only on success, so an interruption leaves no half-written tables.
    reader, _cache.reader = _cache.reader, None
    if reader is None or reader.vocabulary.abbreviations != abbreviations:
        reader = Reader(abbreviations)
    sizes = np.array([len(document) for document in documents], np.int64)
    group_of = np.array([-1] * len(documents) if groups is None else groups, np.int32)
    tally = _tally(_read(reader, documents), reader, sizes, group_of)
    if reader.vocabulary.size <= _CACHED_TOKENS:
        _cache.reader = reader
    return tally


def _read(reader: Reader, documents: Sequence[Sequence[str]]) -> Reading:
    """Read block by block, and number paragraphs and sentences through all of them."""
    words, occurrences, sentences = [], [], []
    earlier = 0
    for first, paragraphs in _blocks(documents):
        block = reader.read(paragraphs)
        found = block.occurrences
        sentence = np.where(found.sentence < 0, -1, found.sentence + earlier)
        words.append(block.words)
        occurrences.append(found._replace(paragraph=found.paragraph + first, sentence=sentence))
        sentences.append(block.sentences._replace(paragraph=block.sentences.paragraph + first))
        earlier += len(block.sentences.paragraph)
    return Reading(
        np.concatenate(words),
        Occurrences(*map(np.concatenate, zip(*occurrences, strict=True))),
        Sentences(*map(np.concatenate, zip(*sentences, strict=True))),
    )


def _blocks(documents: Sequence[Sequence[str]]) -> Iterator[tuple[int, list[str]]]:
    """Yield runs of paragraphs of about `_BLOCK` characters, each after its first one's number."""
    first, size = 0, 0
    block: list[str] = []
    for document in documents:
        for paragraph in document:
            block.append(paragraph)
            size += len(paragraph)
            if size >= _BLOCK:
                yield first, block
                first, size, block = first + len(block), 0, []
    yield first, block


def _tally(read: Reading, reader: Reader, document_sizes: Integers, groups: Integers) -> Tally:
    """Add up the occurrences of a batch by word type."""
    found = read.occurrences
    types, index = _numbered(found.type, reader.vocabulary.types)
    size = len(types)
    keys, counts = _distinct(index << _SLOT_BITS | found.slot)
    owners, slots = keys >> _SLOT_BITS, keys & (1 << _SLOT_BITS) - 1
    is_cue = slots < FIRST_CONTEXT

    def sparse(chosen: Integers, first_slot: int) -> Counts:
        columns = np.bincount(owners[chosen], minlength=size), slots[chosen] - first_slot
        return Counts(*(column.astype(np.int32) for column in (*columns, counts[chosen])))

    document_of = np.repeat(np.arange(len(document_sizes), dtype=np.int32), document_sizes)
    writings = np.full(1 << _SLOT_BITS, Writing.LOWER, np.int8)
    writings[:FIRST_CONTEXT], writings[START] = Writing.CAPITAL, Writing.INITIAL
    at = _by_type(index)
    uses = Uses(
        index.take(at),
        document_of.take(found.paragraph).take(at),
        writings.take(found.slot).take(at),
        found.sentence.take(at),
    )
    del at
    distinct = np.flatnonzero(changes(uses.type) | changes(uses.document))
    holdings = Holdings(uses.type.take(distinct), uses.document.take(distinct))

    return Tally(
        words=int(read.words.sum()),
        document_words=np.bincount(document_of, read.words, len(groups)).astype(np.int64),
        types=types,
        documents=np.bincount(holdings.types, minlength=size),
        occurrences=holdings,
        tf=np.bincount(owners, counts, size).astype(np.int64),
        cf=np.bincount(owners, counts * is_cue, size).astype(np.int64),
        ssf=np.bincount(owners, counts * (slots == START), size).astype(np.int64),
        before_capital=np.bincount(index[found.before_capital], minlength=size),
        cues=sparse(np.flatnonzero(is_cue), 0),
        contexts=sparse(np.flatnonzero(~is_cue), FIRST_CONTEXT),
        spellings=_spellings(index, found.spelling, reader.vocabulary.spellings),
        by_group=group_counts(uses, groups),
        sentences=read.sentences,
        places=places(uses, size),
    )


def _numbered(numbers: Integers, names: list[str]) -> tuple[list[str], Integers]:
    """Return the batch's types, sorted from their ends, and each occurrence's index among them."""
    is_used = np.zeros(len(names), np.bool_)
    is_used[numbers] = True
    used = np.flatnonzero(is_used)
    backwards = _reversed([names[number] for number in used.tolist()])
    order = np.array(sorted(range(len(used)), key=backwards.__getitem__), np.intp)
    used, words = used[order], np.array(backwards, object)[order]
    is_new = changes(words)
    # Narrow numbers sort twice as fast, but must leave room for a slot.
    narrow = len(used) < 1 << 31 - _SLOT_BITS
    renumbered: Integers = np.empty(len(names), np.int32 if narrow else np.int64)
    renumbered[used] = np.cumsum(is_new) - 1
    return _reversed(words[is_new].tolist()), renumbered.take(numbers)


def _reversed(words: list[str]) -> list[str]:
    """Return each word spelled backwards."""
    return " ".join(words)[::-1].split(" ")[::-1] if words else []


def _by_type(index: Integers) -> Integers:
    """Return the positions of the occurrences by type, and then as in the text."""
    # numpy sorts 16-bit numbers by radix, so two such passes beat one on the whole numbers.
    at = np.argsort(index.astype(np.uint16), kind="stable").astype(np.int32)
    high = (index >> 16).astype(np.min_scalar_type(index.max(initial=0) >> 16))
    return at.take(np.argsort(high.take(at), kind="stable"))


def _spellings(index: Integers, spelling: Integers, names: list[str]) -> dict[int, dict[str, int]]:
    """Return, for each type that has unusual spellings such as LKW, how often each occurs."""
    at = np.flatnonzero(spelling)
    keys, counts = _distinct(_paired(index[at], spelling[at]))
    spellings: dict[int, dict[str, int]] = {}
    for key, number in zip(keys.tolist(), counts.tolist(), strict=True):
        forms, form = spellings.setdefault(key >> 32, {}), names[key & 0xFFFFFFFF]
        forms[form] = forms.get(form, 0) + number
    return spellings


def _paired(high: Integers, low: Integers) -> Integers:
    """Pack each pair of 32-bit numbers into one number, so that pairs can be sorted."""
    keys = high.astype(np.int64)
    keys <<= 32
    keys |= low
    return keys


def _distinct(keys: Integers) -> tuple[Integers, Integers]:
    """Return the distinct keys in order, and how often each occurs."""
    return np.unique(keys, return_counts=True)
