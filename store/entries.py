"""Learned entries and candidates, the index of their forms, and their history."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme
from ..learner.entries import Entry, Status
from .journal import JournalWriter
from .records import Change, ChangeKind, Event
from .search import SearchWriter, search_keys
from .seed import lexeme_record
from .tables import Key, Transaction, storable, text_key, unpack

_STATUSES = {status.value: status for status in Status}
_TOTAL_NAMES = {Status.LEARNED: "learned", Status.CANDIDATE: "candidates"}


class EntryView(Transaction):
    def derived(self, word: str) -> Sequence[Entry]:
        """Return the entries that have this form, which is in lower case, observed or not."""
        keys = self._get(text_key(word), None, self._tables.entry_forms)
        if keys is None:
            return ()
        return [_entry(self._load(self._tables.entries, key)) for key in unpack(keys)]

    def entry(self, key: Key) -> Entry | None:
        record = self._load(self._tables.entries, _entry_key(key))
        return None if record is None else _entry(record)

    def entries(self) -> Iterator[Entry]:
        """Yield the derived entries in the order of `Lexeme.key`."""
        return map(_entry, self._values(self._tables.entries))

    def history(self, key: Key) -> list[Event]:
        """Return an entry's events, oldest first. They outlive the entry."""
        events = self._load(self._tables.history, _entry_key(key), ())
        return [Event(ChangeKind(kind), *details) for kind, *details in events]


class EntryWriter(SearchWriter, EntryView, JournalWriter):
    def put_entry(self, entry: Entry, now: float) -> Change | None:
        """Store an entry, and return the promotion, demotion or correction that this is."""
        return self._replace_entry(entry.lexeme.key, entry, now)

    def delete_entry(self, key: Key, now: float) -> Change | None:
        """Remove an entry, and return its demotion if it was learned."""
        return self._replace_entry(key, None, now)

    def _replace_entry(self, lexeme_key: Key, new: Entry | None, now: float) -> Change | None:
        old = self.entry(lexeme_key)
        if old == new:
            return None
        key = _entry_key(lexeme_key)
        if new is None:
            self._txn.delete(key, db=self._tables.entries)
        else:
            self._save(self._tables.entries, key, _record(new))
        self._index(key, _index_forms(old), _index_forms(new))
        self._update_search(_search_keys(old), _search_keys(new))
        for entry, step in (old, -1), (new, 1):
            if entry is not None and entry.status in _TOTAL_NAMES:
                self._added[_TOTAL_NAMES[entry.status]] += step
        change = _change(old, new)
        if change is not None:
            self._remember(key, change, now)
        return change

    def _index(self, key: bytes, old_forms: set[str], new_forms: set[str]) -> None:
        table = self._tables.entry_forms
        for form in old_forms ^ new_forms:
            form_key = text_key(form)
            if not storable(form_key):
                continue
            keys = [other for other in self._load(table, form_key, ()) if other != key]
            if form in new_forms:
                keys.append(key)
            if keys:
                self._save(table, form_key, sorted(keys))
            else:
                self._txn.delete(form_key, db=table)

    def _remember(self, key: bytes, change: Change, now: float) -> None:
        entry, table = change.entry, self._tables.history
        event = change.kind.value, now, entry.lexeme.classes, float(entry.confidence)
        self._save(table, key, (*self._load(table, key, ()), event))
        self._added_on(now)[change.kind.value] += 1


def _change(old: Entry | None, new: Entry | None) -> Change | None:
    if new is not None and new.status == Status.LEARNED:
        if old is None or old.status != Status.LEARNED:
            return Change(ChangeKind.PROMOTED, new)
        if old.lexeme.classes != new.lexeme.classes:
            return Change(ChangeKind.CORRECTED, new)
    elif old is not None and old.status == Status.LEARNED:
        return Change(ChangeKind.DEMOTED, new or old)
    return None


def _index_forms(entry: Entry | None) -> set[str]:
    if entry is None:
        return set()
    return set(map(str.lower, (*forms(entry.lexeme), *entry.observed, entry.lead)))


def _search_keys(entry: Entry | None) -> set[bytes]:
    return set(search_keys(entry.status.value, [entry.lexeme])) if entry else set()


def _entry_key(key: Key) -> bytes:
    return text_key("\0".join(key))  # sorts as the tuple does


def _record(entry: Entry) -> tuple[object, ...]:
    lexeme = lexeme_record(entry.lexeme)
    return lexeme, entry.status.value, float(entry.confidence), dict(entry.observed), entry.lead


def _entry(record: Any) -> Entry:
    lexeme, status, confidence, observed, lead = record
    return Entry(Lexeme(*lexeme), _STATUSES[status], confidence, observed, lead)
