"""Writing one wave's verdicts into the store."""

from ...grammar.inflection import plurals
from ...grammar.lexeme import LexemeKey
from ...learner.entries import Entry, Status
from ...learner.nouns.families import compounds_to_revisit
from ...learner.reclustering import Reclustering, outranks
from ...learner.waves import wave_of
from ...store import EntryChange, Writer
from .floods import note_flood, note_footing


class Wave:
    """Writes the verdicts of one wave of batches.

    Entries are written as they come. Outdated ones are deleted last, unless a batch renews them.
    """

    def __init__(self, now: float, *, revisit: bool) -> None:
        self._now = now
        self._revisit = revisit  # mark the compounds of a changed head dirty
        self._renewed: set[LexemeKey] = set()
        self._outdated: set[LexemeKey] = set()
        self._held: set[str] = set()  # the lemmas and forms of entries that a flood would overturn
        self._changes: list[EntryChange] = []

    def apply(self, writer: Writer, result: Reclustering) -> None:
        self._outdated.update(result.outdated)
        self._hold_flooded(writer, result)
        for entry in result.entries:
            if writer.decisions.against(entry.lexeme):  # a person decided on it meanwhile
                continue
            key = entry.lexeme.key
            rival = writer.entries.get(key)
            is_held = self._held and not self._held.isdisjoint(_words(entry))
            if is_held and not _confirms(entry, rival):
                continue
            is_current = rival and (
                key in self._renewed or wave_of(rival.lead) < wave_of(entry.lead)
            )
            if not (rival and is_current) or outranks(entry, rival):
                self._renewed.add(key)
                self._replace(writer, key, rival, entry)

    def finish(self, writer: Writer) -> list[EntryChange]:
        for key in sorted(self._outdated - self._renewed):
            self._replace(writer, key, writer.entries.get(key), None)
        return self._changes

    def _hold_flooded(self, writer: Writer, result: Reclustering) -> None:
        """Keep each well-attested entry that only a flood of repetitions speaks against."""
        verdicts = {entry.lexeme.key: entry for entry in result.entries}
        for key in writer.entries.among({*result.outdated, *verdicts}):
            old = writer.entries.get(key)
            if not old or old.status is not Status.LEARNED or _confirms(verdicts.get(key), old):
                continue
            lemma, words = old.lexeme.lemma, _words(old)
            if writer.decisions.against(old.lexeme) or any(
                listed.key == key for listed in writer.listed.with_form(lemma.lower())
            ):
                continue
            rivals = (entry for entry in result.entries if not words.isdisjoint(entry.observed))
            if note_flood(writer, old, (form for entry in rivals for form in entry.observed)):
                self._renewed.add(key)
                self._held |= words

    def _replace(
        self, writer: Writer, key: LexemeKey, old: Entry | None, new: Entry | None
    ) -> None:
        note_footing(writer, old, new)
        if old == new:
            return
        if self._revisit and (compounds := compounds_to_revisit(writer, old, new)):
            writer.dirty.mark(compounds)
        change = (
            writer.entries.put(new, self._now) if new else writer.entries.delete(key, self._now)
        )
        if change:
            self._changes.append(change)


def _words(entry: Entry) -> set[str]:
    return {entry.lexeme.lemma, *entry.observed}


def _confirms(new: Entry | None, old: Entry | None) -> bool:
    """Tell whether a verdict keeps an entry, at most settling or opening its plural."""
    if not new or not old or new.status is not old.status or new.lexeme.key != old.lexeme.key:
        return False
    lacked_plural = old.lexeme.plural_open and not plurals(old.lexeme)
    return lacked_plural or new.lexeme.classes == old.lexeme.classes
