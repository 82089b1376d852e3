"""What a person taught or rejected. It lies apart from all that the learner may rewrite."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ..grammar.inflection import forms
from ..grammar.lexeme import NAME, NOUN, Lexeme, LexemeKey
from ..learner.entries import Decision, Entry, Status
from .form_index import update_form_index
from .history import HistoryWriter
from .rankings import RankingsWriter
from .records import DecisionKind, Event, marked_record
from .tables import lexeme_key, lexeme_key_of, storable, text_key, unpack
from .transaction import TableGroup, Transaction

_UNDONE = None  # stays in a decision's place, so that a restore does not bring it back


class Decisions(TableGroup):
    def __init__(self, txn: Transaction) -> None:
        super().__init__(txn)
        self.exist = self._txn.size(self._tables.decision_forms) > 0

    def with_form(self, word: str) -> Sequence[Decision]:
        """Return the decisions on lexemes that have this form, which is in lower case."""
        if not self.exist:
            return ()
        keys = self._get(text_key(word), None, self._tables.decision_forms)
        if keys is None:
            return ()
        return [_decision(self._txn.load(self._tables.decisions, key)) for key in unpack(keys)]

    def on(self, lemma: str) -> list[Decision]:
        """Return the decisions on a lemma in any letter case, but none on essen for Essen."""
        word = lemma.lower()
        found = [each for each in self.with_form(word) if each.lexeme.lemma.lower() == word]
        return [each for each in found if lemma == word or each.lexeme.pos in (NOUN, NAME)]

    def against(self, lexeme: Lexeme) -> list[Decision]:
        """Return the decisions that bar the learner from a lexeme. A noun's do not bar the verb."""
        nominal = lexeme.pos in (NOUN, NAME)
        found = self.on(lexeme.lemma)
        return [each for each in found if (each.lexeme.pos in (NOUN, NAME)) == nominal]

    def overrule(self, lexeme: Lexeme) -> bool:
        """Tell whether a decision takes the place of this lexeme of the seed."""
        decided = self.with_form(lexeme.lemma.lower())
        return bool(decided) and any(found.overrules(lexeme) for found in decided)

    def get(self, key: LexemeKey) -> Decision | None:
        record = self._txn.load(self._tables.decisions, lexeme_key(key))
        return None if record is _UNDONE else _decision(record)

    def entries(self) -> Iterator[Entry]:
        """Yield the taught and the rejected entries in the order of `Lexeme.key`."""
        return (found.entry for _, found in self.log() if found)

    def log(self) -> Iterator[tuple[LexemeKey, Decision | None]]:
        """Yield every key that was ever decided on, with None where that was undone."""
        for key, packed in self._txn.cursor(self._tables.decisions):
            record = unpack(packed)
            yield lexeme_key_of(key), None if record is _UNDONE else _decision(record)

    def faults(self) -> Iterator[str]:
        """Yield a sentence for each form whose index differs from the decisions."""
        expected = defaultdict(set)
        for key, decision in self.log():
            if decision and decision.lexeme.key != key:
                yield f"{decision.lexeme.lemma} is stored under {key.lemma}"
            for form in filter(storable, map(text_key, _forms(decision))):
                expected[form].add(lexeme_key(key))
        stored = self._txn.cursor(self._tables.decision_forms)
        index = {form: set(unpack(keys)) for form, keys in stored}
        for form in sorted(expected.keys() | index.keys()):
            if expected.get(form) != index.get(form):
                yield f"the index of the form {form.decode('utf-8', 'replace')} is wrong"


class DecisionWriter(Decisions):
    def __init__(self, txn: Transaction, history: HistoryWriter) -> None:
        super().__init__(txn)
        self._history = history

    def put(self, key: LexemeKey, new: Decision | None, now: float) -> None:
        """Store a decision, or with None undo it. Derived entries stay as they are."""
        old = self.get(key)
        self._txn.save(self._tables.decisions, lexeme_key(key), _record(new) if new else _UNDONE)
        self._index(key, old, new)
        RankingsWriter(self._txn).mark([key.lemma])
        if old != new and (subject := new or old):
            kind = DecisionKind(new.status.value) if new else DecisionKind.UNDONE
            self._history.add(key, Event(kind, now, subject.lexeme.classes, 1.0))

    def rebuild_index(self) -> None:
        for key, decision in self.log():
            self._index(key, None, decision)

    def _index(self, key: LexemeKey, old: Decision | None, new: Decision | None) -> None:
        table = self._tables.decision_forms
        update_form_index(self._txn, table, key, _forms(old), _forms(new))
        self.exist = self._txn.size(table) > 0


def _forms(decision: Decision | None) -> set[str]:
    if decision is None:
        return set()
    return set(map(str.lower, (decision.lexeme.lemma, *forms(decision.lexeme))))


def _record(decision: Decision) -> tuple[object, ...]:
    return marked_record(decision.lexeme), decision.status.value, decision.sole


def _decision(record: Any) -> Decision:
    lexeme, status, sole = record
    return Decision(Lexeme(*lexeme), Status(status), sole)
