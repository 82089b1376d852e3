"""The sentences that are kept as quotations. Several word types may share one."""

import datetime
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, count

from ..learner.writing import Writing
from .batch import MAX_QUOTATIONS, Quotations
from .records import QuotationRecord
from .tables import number_key
from .transaction import TableGroup, Transaction

_FIRST_GAP = b"first quotation gap"  # no number below it is free; absent if none is
# The keys that a merge scans for gaps: for each quotation that it offers, and at most in addition
# to their number. More fills the gaps sooner, but is slower.
_KEYS_A_GAP, _GAP_SEARCH = 20, 20_000

# A quotation's rank is its day times _KINDS, plus the way in which it writes the word.
_KINDS, _CAPITAL = 4, int(Writing.CAPITAL)
_UNDATED = datetime.date.max.toordinal() + 1
EXCERPT = _UNDATED * _KINDS + len(Writing)  # the rank of format 1's quotations, which are cut


def day_rank(date: datetime.date | None) -> int:
    """Return the rank of a day's quotations, to which their `Writing` is added."""
    return (date.toordinal() if date else _UNDATED) * _KINDS


def writing_of(rank: int) -> Writing | None:
    return None if rank == EXCERPT else Writing(rank % _KINDS)


def worth_keeping(ranks: Sequence[int]) -> tuple[int, ...]:
    """Return the positions of the quotations that a word type keeps, earliest first.

    These are the earliest for each way to write it, since aufwuchs does not show Aufwuchs. Room
    that is left goes to further ones with a capital, and then to excerpts.
    """
    missing = {rank % _KINDS for rank in ranks if rank != EXCERPT}
    room, kept = MAX_QUOTATIONS - len(missing), []
    for at in sorted(range(len(ranks)), key=ranks.__getitem__):
        if (kind := ranks[at] % _KINDS) in missing:
            missing.remove(kind)
            kept.append(at)
        elif room and kind >= _CAPITAL:
            room -= 1
            kept.append(at)
    return tuple(kept)


class QuotationTable(TableGroup):
    def record(self, number: int) -> QuotationRecord:
        return QuotationRecord(*self._txn.load(self._tables.quotations, number_key(number)))


class QuotationWriter(QuotationTable):
    def release(self, numbers: Iterable[int]) -> None:
        """Take one word type from each of these quotations, and remove those that none keeps."""
        removed = []
        for number, fewer in sorted(Counter(numbers).items()):
            record = self.record(number)
            if record.users > fewer:
                rest = record._replace(users=record.users - fewer)
                self._txn.save(self._tables.quotations, number_key(number), rest)
            else:
                self._txn.delete(self._tables.quotations, number_key(number))
                removed.append(number)
        if removed:
            self.note_gap(removed[0])

    def note_gap(self, number: int) -> None:
        meta = self._tables.meta
        self._txn.save(meta, _FIRST_GAP, min(number, self._txn.load(meta, _FIRST_GAP, number)))

    def take_gaps(self, most: int) -> list[int]:
        """Return up to `most` numbers of removed quotations. Reusing them refills pages."""
        expected = self._txn.load(self._tables.meta, _FIRST_GAP)
        if expected is None:
            return []
        gaps: list[int] = []
        self._txn.delete(self._tables.meta, _FIRST_GAP)
        cursor = self._txn.cursor(self._tables.quotations)
        keys = cursor.iternext(values=False) if cursor.set_range(number_key(expected)) else ()
        reach = min(_KEYS_A_GAP * most, _GAP_SEARCH + most)
        for passed, used in enumerate(map(int.from_bytes, keys)):
            if used > expected:
                gaps += range(expected, used)[: most - len(gaps)]
            if len(gaps) == most or passed > reach:
                self.note_gap(expected)
                break
            expected = used + 1
        return gaps


class Intake:
    """Numbers those of a batch's sentences that some word type keeps, and then stores them."""

    def __init__(self, txn: Transaction, offered: Quotations) -> None:
        self._txn, self._offered = txn, offered
        self._gaps = QuotationWriter(txn).take_gaps(len(offered.texts))
        self._first = txn.next_number(txn.tables.quotations)
        self._free = chain(self._gaps, count(self._first))
        self._numbers: dict[int, int] = {}
        self._users = [0] * len(offered.texts)

    def take(self, offer: int) -> int:
        """Return the number of an offer's sentence, which one more word type now keeps."""
        sentence = self._offered.sentences[offer]
        if not self._users[sentence]:
            self._numbers[sentence] = next(self._free)
        self._users[sentence] += 1
        return self._numbers[sentence]

    def store(self, first_document: int) -> None:
        table, gaps = self._txn.tables.quotations, self._gaps
        documents, texts = self._offered.documents, self._offered.texts
        packed = [
            self._txn.pack((first_document + documents[at], texts[at], self._users[at]))
            for at in self._numbers
        ]
        self._txn.save_packed(table, zip(map(number_key, gaps), packed, strict=False))
        self._txn.append(table, self._first, packed[len(gaps) :])
        if len(gaps) > len(packed):
            QuotationWriter(self._txn).note_gap(gaps[len(packed)])
