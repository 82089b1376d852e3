"""Those of the splitter's parts that a search should find a compound by."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from ....analysis.compounds.first_parts import OTHER
from ....analysis.compounds.splitting import Part, Splitter
from ....grammar import compounds
from ....grammar.lexeme import VERB
from ....grammar.spelling import capitalised
from ....grammar.words import closed_classes
from ....store import View
from .opaque import OPAQUE, OPAQUE_FIRST, OPAQUE_HEAD, SUFFIX_LIKE

_LEAST_CHANCE = 0.85  # well above the splitter's own, since a wrong part costs more than none
_WORDS_A_SPLITTER = 50_000  # its caches grow with every word


class Compound(NamedTuple):
    parts: tuple[str, ...] = ()  # lemmas
    head: str = ""  # the lemma of the last part, which the compound inflects like


class _Span(NamedTuple):
    """Neighbouring parts of a split, which make a word."""

    start: int
    end: int
    lemma: str

    def is_inside(self, other: "_Span") -> bool:
        return other.start <= self.start and self.end <= other.end

    def overlaps(self, other: "_Span") -> bool:
        return self.start < other.end and other.start < self.end


_NO_COMPOUND = Compound()


class Compounds:
    """Finds the parts of lemmas in one view of a store, and remembers them."""

    def __init__(self, view: View, established: Container[str]) -> None:
        self._view = view
        self._established = established
        self._splitter = Splitter(view)
        self._found: dict[str, Compound] = {}

    def __getitem__(self, lemma: str) -> Compound:
        """Return a lemma's parts at every level: Balkon, Kraftwerk, Kraft and Werk."""
        if (found := self._found.get(lemma)) is None:
            self._found[lemma] = _NO_COMPOUND  # ends the recursion if a part is spelled alike
            if len(self._found) % _WORDS_A_SPLITTER == 0:
                self._splitter = Splitter(self._view)
            found = self._found[lemma] = self._compound(lemma)
        return found

    def _compound(self, lemma: str) -> Compound:
        base = lemma.removesuffix("in")  # Bürgermeisterin is as opaque as Bürgermeister
        if {lemma, base} & OPAQUE:
            return _NO_COMPOUND
        if of_verb := self._noun_and_verb(lemma):
            return of_verb
        splits = self._splitter.split(lemma)
        chances: defaultdict[str, float] = defaultdict(float)
        for split in splits:
            last = len(split.parts) - 1
            spans = list(self._meaningful(split.parts))
            if {lemma, base} & OPAQUE_HEAD:
                spans = [span for span in spans if span.start < last]
            if {lemma, base} & OPAQUE_FIRST:
                spans = [span for span in spans if span.end > 1]
            for part in dict.fromkeys(span.lemma for span in spans):
                chances[part] += split.score
        parts = tuple(part for part, chance in chances.items() if chance >= _LEAST_CHANCE)
        return Compound(parts, splits[0].parts[-1].lemma) if parts else _NO_COMPOUND

    def _noun_and_verb(self, lemma: str) -> Compound | None:
        """Return the parts of a noun that is also a verb whose particle can only be a noun.

        The splitter doubts Abend|essen as a noun, since it may come from the verb abendessen. For
        a search that makes no difference. Festhalten has no Fest, as fest is a word too.
        """
        known, verb = self._established, lemma.lower()
        if lemma == verb or lemma not in known or verb not in known:
            return None
        match [split.parts for split in self._splitter.split(verb)]:
            case [(first, head)] if head.pos == VERB and _is_telling(first, 0):
                if (noun := capitalised(first.lemma)) in known and first.lemma not in known:
                    return Compound((noun, head.lemma), head.lemma)
        return None

    def _meaningful(self, parts: Sequence[Part]) -> Iterator[_Span]:
        """Yield the words of a split, but none that an inner compound hides: Hochzeitskleid."""
        first, head = parts[0], parts[-1]
        is_prefixed = first.pos == OTHER and (
            head.pos == VERB or first.lemma in compounds.PARTICLES
        )
        if is_prefixed and len(parts) == 2:
            return  # aufhören is no kind of hören
        inner = list(self._inner_words(parts))
        entries = [span for span in inner if span.lemma in self._established]
        single = [_Span(at, at + 1, p.lemma) for at, p in enumerate(parts) if _is_telling(p, at)]
        for span in *inner, *single:
            if not any(self._hides(entry, span) for entry in entries):
                yield span

    def _hides(self, compound: _Span, span: _Span) -> bool:
        if compound.is_inside(span) or not compound.overlaps(span):
            return False
        own = self[compound.lemma].parts
        if span.is_inside(compound):
            return span.lemma not in own
        return not own

    def _inner_words(self, parts: Sequence[Part]) -> Iterator[_Span]:
        """Yield the runs of several parts that are an entry, or a word of the text."""
        for start in range(len(parts) - 1):
            letters = ""
            for end in range(start + 2, len(parts) + (start > 0)):
                before, head = parts[end - 2], parts[end - 1]
                letters += (before.text + before.link).lower()
                word = letters + head.lemma.lower()
                lemma = word if head.lemma.islower() else capitalised(word)
                if lemma in self._established or self._view.evidence.get(word):
                    yield _Span(start, end, lemma)


def _is_telling(part: Part, place: int) -> bool:
    """Tell whether a part is more than a function word or a suffix."""
    if part.pos == OTHER:
        return not (part.lemma in compounds.PARTICLES or closed_classes.readings(part.lemma))
    return not (place and part.lemma in SUFFIX_LIKE)
