"""The word types that segments know by number. A type's provenance holds its number."""

from collections.abc import Iterable, Sequence
from itertools import chain, groupby

from .tables import number_key, unpack
from .transaction import TableGroup

_A_RECORD = 64  # words; so many fit a page several times


class FormNumbers(TableGroup):
    def words(self) -> list[str]:
        """Return the word type of each number. That of a removed type is empty."""
        return list(chain.from_iterable(self._txn.values(self._tables.numbered_forms)))

    def words_of(self, numbers: Iterable[int]) -> list[str]:
        """Return the word types of these ascending numbers."""
        found: list[str] = []
        for record, wanted in groupby(numbers, lambda number: number // _A_RECORD):
            words = self._txn.load(self._tables.numbered_forms, number_key(record))
            found += [words[number % _A_RECORD] for number in wanted]
        return found

    @property
    def count(self) -> int:
        cursor = self._txn.cursor(self._tables.numbered_forms)
        if not cursor.last():
            return 0
        return int.from_bytes(cursor.key()) * _A_RECORD + len(unpack(cursor.value()))


class FormNumbersWriter(FormNumbers):
    def append(self, words: Sequence[str]) -> None:
        """Give these word types the next numbers."""
        if not words:
            return
        table, first = self._tables.numbered_forms, self.count // _A_RECORD
        words = [*self._txn.load(table, number_key(first), ()), *words]
        self._txn.delete(table, number_key(first))
        records = [words[start : start + _A_RECORD] for start in range(0, len(words), _A_RECORD)]
        self._txn.append(table, first, list(map(self._txn.pack, records)))

    def release(self, numbers: Iterable[int]) -> None:
        """Take the numbers from their types for good, so that their rows count no longer."""
        table = self._tables.numbered_forms
        for record, released in groupby(sorted(numbers), lambda number: number // _A_RECORD):
            words = list(self._txn.load(table, number_key(record)))
            for number in released:
                words[number % _A_RECORD] = ""
            self._txn.save(table, number_key(record), words)
