"""The changes of a round of learning, grouped and ordered for a report."""

from collections.abc import Iterable

from ...grammar.lexeme import NAME
from ...learner.entries import Entry
from ...store import ChangeKind, EntryChange
from .records import Record, entry_record


def by_kind(changes: Iterable[EntryChange]) -> dict[ChangeKind, list[Entry]]:
    """Group the changed entries by kind of change, frequent words first and names last."""
    grouped: dict[ChangeKind, list[Entry]] = {kind: [] for kind in ChangeKind}
    for change in changes:
        grouped[change.kind].append(change.entry)
    for entries in grouped.values():
        entries.sort(key=lambda e: (e.lexeme.pos == NAME, -sum(e.observed.values()), e.lexeme.key))
    return grouped


def changes_record(changes: Iterable[EntryChange]) -> Record:
    return {kind.value: list(map(entry_record, found)) for kind, found in by_kind(changes).items()}
