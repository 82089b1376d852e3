"""The analyser's own lemmas for the words of the text, kept to spare working them out.

A lemma may rest on any other word's entry or counts. So they hold for one state of the lexicon,
and the commit that changes it drops them all.
"""

from collections.abc import Iterable, Mapping

from .tables import Table, storable, word_key
from .transaction import TableGroup

_STAMP_KEY = b"\xff\xff"  # is no UTF-8, so no word is stored under it


class StoredLemmas(TableGroup):
    def get(self, word: str) -> str | None:
        """Return the lemma of a word as it is written, or None if it is not stored."""
        packed = self._get(word_key(word), None, self._tables.lemmas)
        if packed is None:
            return None
        return packed.decode("utf-8", "surrogatepass") if packed else word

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


class StoredLemmasWriter(StoredLemmas):
    def begin(self, stamp: bytes) -> None:
        """Start anew with the lemmas of the analyser that has this stamp."""
        self.clear()
        self._txn.save_packed(self._tables.lemmas, [(_STAMP_KEY, stamp)])

    def add(self, packed: Iterable[tuple[bytes, bytes]]) -> bool:
        """Store `packed_lemmas` that were found since `begin`, unless they are outdated by now."""
        if self.stamp is None:
            return False
        self._txn.save_packed(self._tables.lemmas, packed)
        return True

    def drop_if_outdated(self) -> None:
        """Drop them all if this transaction has changed what they rest on."""
        if not self._txn.changed.isdisjoint(self.grounds) and self.stamp is not None:
            self.clear()

    def clear(self) -> None:
        self._txn.clear(self._tables.lemmas)


def packed_lemmas(lemmas: Mapping[str, str]) -> list[tuple[bytes, bytes]]:
    """Return the table's items for these words. A word that is its own lemma needs no value."""
    return sorted(
        (key, b"" if lemma == word else lemma.encode("utf-8", "surrogatepass"))
        for word, lemma in lemmas.items()
        if storable(key := word_key(word))
    )
