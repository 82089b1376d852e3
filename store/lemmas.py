"""The analyser's own lemmas for the words that the text repeats, kept to spare working them out.

Nothing depends on them. Whatever may change a word's lemma drops it, and learning adds it again.
"""

from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from .tables import storable, text_key, word_key
from .transaction import TableGroup

_RELEASE_KEY = b"\xff\xff"  # is no UTF-8, so no word is stored under it
_SAME, _MISSING, _SEPARATOR = "", "\1", "\0"
_WITHOUT_SPECIAL_LETTERS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})


class Lemmas(NamedTuple):
    """The lemmas of a word type's two usual spellings; None for one that is not worth keeping."""

    word: str
    in_lower_case: str | None
    capitalised: str | None


class StoredLemmas(TableGroup):
    def get(self, word: str) -> str | None:
        """Return the lemma of a word as it is written, or None if it is not stored."""
        key = word.lower()
        packed = self._get(word_key(key), None, self._tables.lemmas)
        if packed is None or word[1:] != key[1:]:
            return None
        lemma = packed.decode("utf-8", "surrogatepass").split(_SEPARATOR)[word != key]
        return None if lemma == _MISSING else lemma or word

    def is_of(self, release: str) -> bool:
        """Tell whether this release of wortwerk wrote them. Another's analyser may differ."""
        return self._get(_RELEASE_KEY, None, self._tables.lemmas) == text_key(release)


class StoredLemmasWriter(StoredLemmas):
    def put(self, found: Iterable[Lemmas], release: str) -> None:
        """Store lemmas, but none of a word that has been marked dirty since they were found."""
        if not self.is_of(release):
            self.clear()
        dirty = self._tables.dirty
        items = ((word_key(lemmas.word), _packed(lemmas)) for lemmas in found)
        clean = [item for item in items if storable(item[0]) and not self._txn.has(dirty, item[0])]
        self._txn.save_packed(self._tables.lemmas, [*clean, (_RELEASE_KEY, text_key(release))])

    def drop(self, keys: Iterable[bytes]) -> None:
        """Drop the lemmas of the word types with these keys."""
        if self._txn.size(table := self._tables.lemmas):
            for key in filter(storable, keys):
                self._txn.delete(table, key)

    def drop_ending_in(self, forms: Iterable[str]) -> None:
        """Drop the lemmas of these forms and their compounds, also as typed without umlauts."""
        cursor = self._txn.cursor(self._tables.lemmas)
        spellings = {
            spelling
            for form in forms
            for spelling in (
                form,
                form.replace("ß", "ss"),
                form.replace("ss", "ß"),
                form.translate(_WITHOUT_SPECIAL_LETTERS),
            )
        }
        for ending in filter(storable, map(word_key, spellings)):
            if cursor.set_range(ending):
                self.drop(_starting_with(ending, cursor.iternext(keys=True, values=False)))

    def clear(self) -> None:
        self._txn.clear(self._tables.lemmas)


def _starting_with(start: bytes, keys: Iterable[bytes]) -> list[bytes]:
    return list(takewhile(lambda key: key.startswith(start), keys))


def _packed(lemmas: Lemmas) -> bytes:
    word = lemmas.word
    pairs = (word, lemmas.in_lower_case), (word[:1].upper() + word[1:], lemmas.capitalised)
    shown = (_SAME if lemma == form else lemma or _MISSING for form, lemma in pairs)
    return text_key(_SEPARATOR.join(shown))
