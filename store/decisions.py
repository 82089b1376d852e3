"""What a person taught or rejected. It lies apart from all that the learner may rewrite."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import starmap
from typing import TYPE_CHECKING, Any

from msgpack import unpackb

from ..grammar.inflection import forms
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..learner.entries import Decision, Entry, Status
from .entries import EntryView, EntryWriter
from .records import ChangeKind, DecisionKind, Event
from .search import LexemeRecord
from .seed import _ENDING_INDEX, SeedView, SeedWriter, _rule_record, lexeme_record
from .tables import Key, storable, text_key, unpack

if TYPE_CHECKING:
    from ..grammar.endings import EndingRule

_EVENT_KINDS = {kind.value: kind for kinds in (ChangeKind, DecisionKind) for kind in kinds}
_UNDONE = None  # stays in a decision's place, so that a restore does not bring it back


class DecisionView(SeedView, EntryView):
    @cached_property
    def has_decisions(self) -> bool:
        return self._size(self._tables.decision_forms) > 0

    def listed(self, word: str) -> Sequence[Lexeme]:
        """Return the taught lexemes with this form, and the seed's that no person overruled."""
        packed = self._get(text_key(word), None, self._tables.seed_forms)
        seed = () if packed is None else tuple(starmap(Lexeme, unpack(packed)))
        if not self.has_decisions:
            return seed
        decided = self.decided(word)
        if not seed and not decided:
            return ()
        taught = [found.lexeme for found in decided if found.status is Status.TAUGHT]
        return (*taught, *(lexeme for lexeme in seed if not self.is_overruled(lexeme)))

    def listed_records(self, word: str) -> Sequence[LexemeRecord]:
        """Like `listed`, but cheaper: no lexemes are built."""
        if self.has_decisions:
            return list(map(lexeme_record, self.listed(word)))
        packed = self._get(text_key(word), None, self._tables.seed_forms)
        return () if packed is None else unpackb(packed, use_list=False)

    def seed_listed(self, word: str) -> Sequence[Lexeme]:
        """Return the seed's lexemes with this form, whatever a person said of them."""
        return SeedView.listed(self, word)

    def decided(self, word: str) -> Sequence[Decision]:
        """Return the decisions on lexemes that have this form, which is in lower case."""
        if not self.has_decisions:
            return ()
        keys = self._get(text_key(word), None, self._tables.decision_forms)
        if keys is None:
            return ()
        return [_decision(self._load(self._tables.decisions, key)) for key in unpack(keys)]

    def decisions_on(self, lemma: str) -> list[Decision]:
        """Return the decisions on a lemma in any letter case, but none on essen for Essen."""
        word = lemma.lower()
        found = [each for each in self.decided(word) if each.lexeme.lemma.lower() == word]
        return [each for each in found if lemma == word or each.lexeme.pos in (NOUN, NAME)]

    def decisions_against(self, lexeme: Lexeme) -> list[Decision]:
        """Return those that close a lexeme to the learner: a noun's leave the verb open."""
        nominal = lexeme.pos in (NOUN, NAME)
        found = self.decisions_on(lexeme.lemma)
        return [each for each in found if (each.lexeme.pos in (NOUN, NAME)) == nominal]

    def is_overruled(self, lexeme: Lexeme) -> bool:
        """Tell whether a decision takes the place of this lexeme of the seed."""
        decided = self.decided(lexeme.lemma.lower())
        return bool(decided) and any(found.overrules(lexeme) for found in decided)

    def listed_status(self, lexeme: Lexeme) -> Status:
        """Tell whether a lexeme that `listed` returned was taught, or is the seed's."""
        decision = self.decision(lexeme.key) if self.has_decisions else None
        return decision.status if decision else Status.SEED

    def decision(self, key: Key) -> Decision | None:
        record = self._load(self._tables.decisions, _key(key))
        return None if record is _UNDONE else _decision(record)

    def decisions(self) -> Iterator[Entry]:
        """Yield the taught and the rejected entries in the order of `Lexeme.key`."""
        return (found.entry for _, found in self.decision_log() if found)

    def decision_log(self) -> Iterator[tuple[Key, Decision | None]]:
        """Yield every key that was ever decided on, with None where that was undone."""
        for key, packed in self._txn.cursor(self._tables.decisions):
            lemma, pos, gender = key.decode().split("\0")
            record = unpack(packed)
            yield (lemma, pos, gender), None if record is _UNDONE else _decision(record)

    def history(self, key: Key) -> list[Event]:
        """Return what the learner and people did to an entry, oldest first."""
        events = self._load(self._tables.history, _key(key), ())
        return [Event(_EVENT_KINDS[kind], *details) for kind, *details in events]


class DecisionWriter(SeedWriter, EntryWriter, DecisionView):
    def replace_endings(self, index: bytes, rules: Mapping[str, Sequence["EndingRule"]]) -> None:
        """Swap the ending statistics for ones that include the decisions."""
        records = {ending: list(map(_rule_record, found)) for ending, found in rules.items()}
        self._replace_table(self._tables.ending_rules, records)
        self._txn.put(_ENDING_INDEX, index, db=self._tables.meta)

    def set_decision(self, key: Key, new: Decision | None, now: float) -> None:
        """Store a decision, or with None undo it. Derived entries stay as they are."""
        old, stored_key = self.decision(key), _key(key)
        self._save(self._tables.decisions, stored_key, _record(new) if new else _UNDONE)
        self._index_decision(stored_key, _forms(old), _forms(new))
        self.has_decisions = self._size(self._tables.decision_forms) > 0
        if old != new and (subject := new or old):
            kind = DecisionKind(new.status.value) if new else DecisionKind.UNDONE
            events = self._load(self._tables.history, stored_key, ())
            event = kind.value, now, subject.lexeme.classes, 1.0
            self._save(self._tables.history, stored_key, (*events, event))

    def _index_decision(self, key: bytes, old_forms: set[bytes], new_forms: set[bytes]) -> None:
        table = self._tables.decision_forms
        for form in old_forms ^ new_forms:
            keys = set(self._load(table, form, ())) - {key}
            if form in new_forms:
                keys.add(key)
            if keys:
                self._save(table, form, sorted(keys))
            else:
                self._txn.delete(form, db=table)


def decision_faults(view: DecisionView) -> Iterator[str]:
    """Yield a sentence for each form whose index differs from the decisions."""
    expected = defaultdict(set)
    for key, decision in view.decision_log():
        if decision and decision.lexeme.key != key:
            yield f"{decision.lexeme.lemma} is stored under {key[0]}"
        for form in _forms(decision):
            expected[form].add(_key(key))
    index = {
        form: set(unpack(keys)) for form, keys in view._txn.cursor(view._tables.decision_forms)
    }
    for form in sorted(expected.keys() | index.keys()):
        if expected.get(form) != index.get(form):
            yield f"the index of the form {form.decode('utf-8', 'replace')} is wrong"


def _forms(decision: Decision | None) -> set[bytes]:
    if decision is None:
        return set()
    spelled = (decision.lexeme.lemma, *forms(decision.lexeme))
    return set(filter(storable, (text_key(form.lower()) for form in spelled)))


def _key(key: Key) -> bytes:
    return text_key("\0".join(key))


def _record(decision: Decision) -> tuple[object, ...]:
    return lexeme_record(decision.lexeme), decision.status.value, decision.sole


def _decision(record: Any) -> Decision:
    lexeme, status, sole = record
    return Decision(Lexeme(*lexeme), Status(status), sole)
