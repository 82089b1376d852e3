"""The analyser's own lemmas for the words of the text, kept to spare working them out.

Most follow from the entries of the word's own form, and hold until one of those changes. Any other
may rest on any word's entry or counts, so it ends with the next change of the lexicon.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import takewhile
from operator import itemgetter
from typing import NamedTuple

from msgpack import packb

from ..grammar.inflection import forms
from .seed import SeedTables
from .tables import Table, storable, unpack, word_key
from .transaction import TableGroup

# These keys are no UTF-8, so no word is stored under them. They sort first, since only keys that
# are added at the table's end fill its pages.
_STAMP_KEY = b"\0\xff"
_SAME_FORMS_KEY = b"\0\xfe"  # is there until an entry, an amendment or a decision changes
_SAME_LEXICON_KEY = b"\0\xfd"  # is there until anything changes that the analyser reads
_COMMON_KEY = b"\0\xfc"  # and a word: a part of the common words' lemmas, once more
_OF_OWN_FORM, _OF_LEXICON = b"f", b"l"  # a value's first byte


class FoundLemma(NamedTuple):
    word: str  # as it is written
    lemma: str
    of_own_form: bool  # it follows from the entries that have the word in lower case as a form
    is_common: bool = False


class StoredLemmas(TableGroup):
    def finder(self) -> Callable[[str], str | None]:
        """Return the function that gives a word's lemma, or None if no valid one is stored."""
        get, table = self._get, self._tables.lemmas
        valid = _OF_OWN_FORM + (_OF_LEXICON if self._has(_SAME_LEXICON_KEY) else b"")

        def find(word: str) -> str | None:
            packed = get(word_key(word), None, table)
            if packed and packed[0] in valid:
                return packed[1:].decode("utf-8", "surrogatepass") or word
            return None

        return find

    def common(self) -> Iterator[Iterable[tuple[str, str]]]:
        """Yield the common words with their lemmas, in parts; none once anything has changed."""
        cursor = self._txn.cursor(self._tables.lemmas)
        if self._has(_SAME_LEXICON_KEY) and cursor.set_range(_COMMON_KEY):
            parts = takewhile(lambda item: item[0].startswith(_COMMON_KEY), cursor.iternext())
            for _, packed in parts:
                unchanged, words, lemmas = unpack(packed)
                yield zip(unchanged + words, unchanged + lemmas, strict=True)

    @property
    def stamp(self) -> bytes | None:
        """What tells the analyser that found them from any other; None if there are none."""
        return self._get(_STAMP_KEY, None, self._tables.lemmas)

    @property
    def grounds(self) -> Iterable[Table]:
        """The tables that the analyser reads."""
        tables = self._tables
        return (
            *(tables.evidence, tables.provenance, tables.seed_forms, tables.ending_rules),
            *(tables.entries, tables.entry_forms, tables.decisions, tables.decision_forms),
        )

    def _has(self, key: bytes) -> bool:
        return self._txn.has(self._tables.lemmas, key)


class StoredLemmasWriter(StoredLemmas):
    def begin(self, stamp: bytes) -> None:
        """Start anew with the lemmas of the analyser that has this stamp."""
        self.clear()
        marks = [(_SAME_LEXICON_KEY, b""), (_SAME_FORMS_KEY, b""), (_STAMP_KEY, stamp)]
        self._txn.save_packed(self._tables.lemmas, marks)

    def add(self, packed: Iterable[tuple[bytes, bytes]]) -> bool:
        """Store `packed_lemmas` that were found since `begin`, unless an entry has changed."""
        if not self._has(_SAME_FORMS_KEY):
            return False
        self._txn.save_packed(self._tables.lemmas, packed)
        return True

    def drop_outdated(self) -> None:
        """Drop those that rest on what this transaction has changed."""
        txn, tables = self._txn, self._tables
        if txn.changed.isdisjoint(self.grounds) or self.stamp is None:
            return
        if not txn.cleared.isdisjoint((tables.seed_forms, tables.entries, tables.decisions)):
            self.clear()
            return
        keys = [_SAME_LEXICON_KEY]
        if changed := self._changed_forms():
            keys += [_SAME_FORMS_KEY, *map(word_key, (*changed, *map(str.capitalize, changed)))]
        for key in txn.present(tables.lemmas, keys):
            txn.delete(tables.lemmas, key)

    def clear(self) -> None:
        self._txn.clear(self._tables.lemmas)

    def _changed_forms(self) -> set[str]:
        """Return the changed forms, and those of the seed's words that a decision may overrule."""
        changed = self._txn.changed_forms
        if self._tables.decisions not in self._txn.changed:
            return changed
        listed = set().union(*map(SeedTables(self._txn).with_form, changed))
        return changed.union(*(map(str.lower, forms(lexeme)) for lexeme in listed))


def packed_lemmas(found: Iterable[FoundLemma]) -> list[tuple[bytes, bytes]]:
    """Return the table's items for these words. A lemma that is the word itself is left out."""
    items, common = [], {}
    for word, lemma, of_own_form, is_common in found:
        if storable(key := word_key(word)):
            if is_common:
                common[word] = lemma
            form = word.lower()
            # A change of the form finds only these two spellings.
            kind = (
                _OF_OWN_FORM if of_own_form and word in (form, form.capitalize()) else _OF_LEXICON
            )
            text = "" if lemma == word else lemma
            items.append((key, kind + text.encode("utf-8", "surrogatepass")))
    if common:
        unchanged = [word for word, lemma in common.items() if lemma == word]
        changed = {word: lemma for word, lemma in common.items() if lemma != word}
        columns = unchanged, list(changed), list(changed.values())
        items.append((_COMMON_KEY + word_key(min(common)), packb(columns)))
    return sorted(items)


def count_up_to(packed: Sequence[tuple[bytes, bytes]], word: str) -> int:
    """Return how many of these sorted items do not lie beyond a word's."""
    return bisect_right(packed, word_key(word), key=itemgetter(0))
