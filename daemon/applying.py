"""Writing one wave's verdicts into the store."""

from ..learner.clusters import Reclustering, outranks
from ..learner.entries import Entry
from ..learner.families import compounds_to_revisit
from ..learner.stems import wave_of
from ..store import Change, Writer
from ..store.tables import Key


class Wave:
    """Entries are written as they come. Outdated ones go last, unless a batch renews them."""

    def __init__(self, now: float, *, revisit: bool) -> None:
        self._now = now
        self._revisit = revisit  # mark the compounds of a changed head dirty
        self._renewed: set[Key] = set()
        self._outdated: set[Key] = set()
        self._changes: list[Change] = []

    def apply(self, writer: Writer, result: Reclustering) -> None:
        self._outdated.update(result.outdated)
        for entry in result.entries:
            if writer.decisions_on(entry.lexeme.lemma):  # decided while it was being weighed
                continue
            key = entry.lexeme.key
            rival = writer.entry(key)
            is_current = rival and (
                key in self._renewed or wave_of(rival.lead) < wave_of(entry.lead)
            )
            if not (rival and is_current) or outranks(entry, rival):
                self._renewed.add(key)
                self._replace(writer, key, rival, entry)

    def finish(self, writer: Writer) -> list[Change]:
        for key in sorted(self._outdated - self._renewed):
            self._replace(writer, key, writer.entry(key), None)
        return self._changes

    def _replace(self, writer: Writer, key: Key, old: Entry | None, new: Entry | None) -> None:
        if old == new:
            return
        if self._revisit and (compounds := compounds_to_revisit(writer, old, new)):
            writer.mark_dirty(compounds)
        change = writer.put_entry(new, self._now) if new else writer.delete_entry(key, self._now)
        if change:
            self._changes.append(change)
