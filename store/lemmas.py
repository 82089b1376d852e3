"""The analyser's own lemmas for the words of the text, kept to spare working them out.

Most follow from the entries of the word's own form, and hold until one of those changes. Any other
may rest on any word's entry or counts, so it ends with the next change of the lexicon.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from ..grammar.inflection import forms
from .seed import SeedTables
from .tables import Table, storable, word_key
from .transaction import TableGroup

# These keys are no UTF-8, so no word is stored under them. They sort first, since only keys that
# are added at the table's end fill its pages.
_STAMP_KEY = b"\0\xff"
_SAME_FORMS_KEY = b"\0\xfe"  # is there until an entry, an amendment or a decision changes
_SAME_LEXICON_KEY = b"\0\xfd"  # is there until anything changes that the analyser reads
_OF_OWN_FORM, _OF_LEXICON = b"f", b"l"  # a value's first byte


class FoundLemma(NamedTuple):
    word: str  # as it is written
    lemma: str
    of_own_form: bool  # it follows from the entries that have the word in lower case as a form


class StoredLemmas(TableGroup):
    def of(self, words: Collection[str]) -> dict[str, str]:
        """Return the lemmas of those words that have a valid one stored."""
        valid = _OF_OWN_FORM + (_OF_LEXICON if self._has(_SAME_LEXICON_KEY) else b"")
        stored = map(self._txn.cursor(self._tables.lemmas).get, map(word_key, words))
        return {
            word: packed[1:].decode("utf-8", "surrogatepass") or word
            for word, packed in zip(words, stored, strict=True)
            if packed and packed[0] in valid
        }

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
    items = []
    for word, lemma, of_own_form in found:
        if storable(key := word_key(word)):
            form = word.lower()
            # A change of the form finds only these two spellings.
            kind = (
                _OF_OWN_FORM if of_own_form and word in (form, form.capitalize()) else _OF_LEXICON
            )
            text = "" if lemma == word else lemma
            items.append((key, kind + text.encode("utf-8", "surrogatepass")))
    return sorted(items)


def count_up_to(packed: Sequence[tuple[bytes, bytes]], word: str) -> int:
    """Return how many of these sorted items do not lie beyond a word's."""
    return bisect_right(packed, word_key(word), key=itemgetter(0))
