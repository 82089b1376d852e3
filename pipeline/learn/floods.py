"""Noticing when a few documents flood a well-attested entry's forms with repetitions.

Counts are sums, so they cannot tell a thousand documents from one that repeats itself. Each
well-attested entry therefore remembers its footing: its forms' occurrences and documents when the
learner last confirmed it. What came since then shows whether it came from many documents.
"""

from collections.abc import Iterable, Mapping

from ...grammar.spelling import umlauted
from ...learner.entries import Entry, Status
from ...store import View, Writer

Footing = Mapping[str, tuple[int, int]]  # by word type: occurrences, documents

# Lower bounds protect more entries, and keep more wrong early ones from healing at once.
_LEAST_OCCURRENCES = 20
_LEAST_DOCUMENTS = 8
# A flood is this many new occurrences of a form, at this many a document, and that much denser
# than the entry was before. Lower, and a long article about the word would count as one.
_FLOOD_OCCURRENCES = 100
_FLOOD_DENSITY = 20
_FLOOD_FACTOR = 4
_EBB_FACTOR = 2  # a flood is over once other documents have brought as much as it did
_ENDINGS = ("", "e", "en", "n", "nen", "er", "ern", "s", "es", "ns", "ens", "se", "sen", "ses")


def note_flood(writer: Writer, entry: Entry, further_forms: Iterable[str] = ()) -> bool:
    """Tell whether the forms of a stored entry are flooded, and remember it if they are."""
    if not _is_frequent(entry) or not (record := writer.meta.get(_name(entry))):
        return False
    then, was_flooded = record
    now = _footing(writer, {*then, *_forms(entry), *map(str.lower, further_forms)})
    flooded = is_flooded(then, now, already=was_flooded)
    if flooded and not was_flooded:
        writer.meta.set(_name(entry), (then, True))
    return flooded


def is_flooded(then: Footing, now: Footing, *, already: bool) -> bool:
    """Tell whether a form's occurrences since `then` came from too few documents."""
    for word, (old_count, _) in then.items():
        count, _ = now.get(word, (0, 0))
        if old_count > 2 and count < old_count:  # rarer forms may merely have expired
            return False  # text that the entry rested on was forgotten
    occurrences, documents = map(sum, zip(*then.values(), strict=True))
    usual = max(1.0, occurrences / max(1, documents))
    density = _EBB_FACTOR * usual if already else max(_FLOOD_DENSITY, _FLOOD_FACTOR * usual)
    for word, (count, seen_in) in now.items():
        old_count, old_seen_in = then.get(word, (0, 0))
        if count - old_count >= max(_FLOOD_OCCURRENCES, density * (seen_in - old_seen_in)):
            return True
    return False


def note_footing(writer: Writer, old: Entry | None, new: Entry | None) -> None:
    """Remember what a new verdict rests on. One that outlasts a flood keeps its earlier footing."""
    if new and _is_frequent(new):
        if not (old and note_flood(writer, old, new.observed)):
            footing = _footing(writer, _forms(new))
            is_spread = any(seen_in >= _LEAST_DOCUMENTS for _, seen_in in footing.values())
            _remember(writer, new, (footing, False) if is_spread else None)
    elif old and _is_frequent(old):
        _remember(writer, old, None)


def _remember(writer: Writer, entry: Entry, record: tuple[Footing, bool] | None) -> None:
    if writer.meta.get(_name(entry)) != record:
        writer.meta.set(_name(entry), record)


def _is_frequent(entry: Entry) -> bool:
    return entry.status is Status.LEARNED and sum(entry.observed.values()) >= _LEAST_OCCURRENCES


def _name(entry: Entry) -> str:
    return "footing " + " ".join(entry.lexeme.key)


def _forms(entry: Entry) -> set[str]:
    """Return the entry's forms, and those that it would have in another class."""
    lemma = entry.lexeme.lemma.lower()
    stems = lemma, umlauted(lemma) or lemma
    return {*map(str.lower, entry.observed), *(stem + end for stem in stems for end in _ENDINGS)}


def _footing(view: View, words: Iterable[str]) -> Footing:
    seen = view.evidence.counts_of(sorted(words))
    return {word: (counts.tf, view.provenance.spread(word).documents) for word, counts in seen}
