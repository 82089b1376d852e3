"""Learned entries and candidates, and the index of their forms."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme, LexemeKey
from ..grammar.records import new_record
from ..learner.entries import Entry, Status
from .form_index import update_form_index
from .history import HistoryWriter
from .journal import JournalWriter
from .rankings import RankingsWriter
from .records import ChangeKind, EntryChange, Event, lexeme_of, marked_record
from .search import SearchIndexWriter, search_keys
from .tables import lexeme_key, lexeme_key_of, text_key, unpack
from .transaction import TableGroup, Transaction

_STATUSES = {status.value: status for status in Status}
_TOTAL_NAMES = {Status.LEARNED: "learned", Status.CANDIDATE: "candidates"}


class Verdict(NamedTuple):
    """An entry without its counts."""

    lexeme: Lexeme
    status: Status
    confidence: float


class EntryTables(TableGroup):
    def verdicts(self, word: str) -> Sequence[Verdict]:
        """Return the entries of `with_form` without their counts, which is cheaper."""
        get, tables = self._get, self._tables
        keys = get(text_key(word), None, tables.entry_forms)
        if keys is None:
            return ()
        return [_verdict(get(key, None, tables.entries)) for key in unpack(keys)]

    def with_form(self, word: str) -> Sequence[Entry]:
        """Return the entries that have this form, which is in lower case, observed or not."""
        keys = self._get(text_key(word), None, self._tables.entry_forms)
        if keys is None:
            return ()
        return [_entry(self._txn.load(self._tables.entries, key)) for key in unpack(keys)]

    def get(self, key: LexemeKey) -> Entry | None:
        record = self._txn.load(self._tables.entries, lexeme_key(key))
        return None if record is None else _entry(record)

    def among(self, keys: Iterable[LexemeKey]) -> list[LexemeKey]:
        """Return those of the keys that have an entry, in their order."""
        present = self._txn.present(self._tables.entries, sorted(map(lexeme_key, keys)))
        return list(map(lexeme_key_of, present))

    def all(self, start: str = "") -> Iterator[Entry]:
        """Yield the derived entries in the order of `Lexeme.key`, from the lemma `start` on."""
        return map(
            _entry, self._txn.values(self._tables.entries, text_key(start) if start else b"")
        )


class EntryWriter(EntryTables):
    """Keeps the search index, the history and the totals in step with the entries."""

    def __init__(
        self,
        txn: Transaction,
        search: SearchIndexWriter,
        history: HistoryWriter,
        journal: JournalWriter,
    ) -> None:
        super().__init__(txn)
        self._search = search
        self._history = history
        self._journal = journal
        self._rankings = RankingsWriter(txn)

    def rebuild_index(self) -> None:
        for entry in self.all():
            self._index(entry.lexeme.key, None, entry)

    def put(self, entry: Entry, now: float) -> EntryChange | None:
        """Store an entry, and return the promotion, demotion or correction that this is."""
        return self._replace_entry(entry.lexeme.key, entry, now)

    def delete(self, key: LexemeKey, now: float) -> EntryChange | None:
        """Remove an entry, and return its demotion if it was learned."""
        return self._replace_entry(key, None, now)

    def _replace_entry(self, key: LexemeKey, new: Entry | None, now: float) -> EntryChange | None:
        old = self.get(key)
        if old == new:
            return None
        if new is None:
            self._txn.delete(self._tables.entries, lexeme_key(key))
        else:
            self._txn.save(self._tables.entries, lexeme_key(key), _record(new))
        self._index(key, old, new)
        self._rankings.mark([key.lemma])
        self._search.update(_search_keys(old), _search_keys(new))
        for entry, step in (old, -1), (new, 1):
            if entry is not None and entry.status in _TOTAL_NAMES:
                self._journal.added[_TOTAL_NAMES[entry.status]] += step
        change = _change(old, new)
        if change is not None:
            entry = change.entry
            self._history.add(key, Event(change.kind, now, entry.lexeme.classes, entry.confidence))
            self._journal.added_on(now)[change.kind.value] += 1
        return change

    def _index(self, key: LexemeKey, old: Entry | None, new: Entry | None) -> None:
        table = self._tables.entry_forms
        update_form_index(self._txn, table, key, indexed_forms(old), indexed_forms(new))


def _change(old: Entry | None, new: Entry | None) -> EntryChange | None:
    if new is not None and new.status == Status.LEARNED:
        if old is None or old.status != Status.LEARNED:
            return EntryChange(ChangeKind.PROMOTED, new)
        if old.lexeme.classes != new.lexeme.classes:
            return EntryChange(ChangeKind.CORRECTED, new)
    elif old is not None and old.status == Status.LEARNED:
        return EntryChange(ChangeKind.DEMOTED, new or old)
    return None


def indexed_forms(entry: Entry | None) -> set[str]:
    if entry is None:
        return set()
    return set(map(str.lower, (*forms(entry.lexeme), *entry.observed, entry.lead)))


def _search_keys(entry: Entry | None) -> set[bytes]:
    return set(search_keys(entry.status.value, [entry.lexeme])) if entry else set()


def _record(entry: Entry) -> tuple[object, ...]:
    lexeme = marked_record(entry.lexeme)
    return lexeme, entry.status.value, float(entry.confidence), dict(entry.observed), entry.lead


@lru_cache(maxsize=4096)  # a word's forms share one record
def _verdict(packed: bytes) -> Verdict:
    lexeme, status, confidence, _, _ = unpack(packed)
    return new_record(Verdict, (lexeme_of(lexeme), _STATUSES[status], confidence))


def _entry(record: Any) -> Entry:
    lexeme, status, confidence, observed, lead = record
    return Entry(lexeme_of(lexeme), _STATUSES[status], confidence, observed, lead)
