"""What a store's text shows of the words that a seed lists, or might list."""

import sys
from collections.abc import Collection, Iterable, Iterator

from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme
from wortwerk.grammar.old_spellings import Kind, newer_spellings
from wortwerk.learner.entries import Status
from wortwerk.store import View

_SURE = 0.95  # the learner's confidence; the callers' counts do the rest
_FAR_COMMONER = 3  # in bits of frequency
_RARE = 3  # in bits; today's text has a spelling of before 1901 no more often, unlike Thora
_LEAST_SOURCES = 2  # a word of one source alone is its jargon, or its habit of spelling


def taught_by_text(view: View, pos: str, listed: Collection[str]) -> Iterator[Lexeme]:
    """Yield the store's sure words of this part of speech whose lemma is not listed.

    Those of its seed count too, so that a seed can be rebuilt from a store that started from it.
    """
    learned = (e for e in view.entries.all() if e.status is Status.LEARNED)
    for lexemes in (e.lexeme for e in learned if e.confidence >= _SURE), view.seed.all():
        yield from (x for x in lexemes if x.pos == pos and x.lemma not in listed)


def is_widespread(view: View, forms: Iterable[str], documents: int) -> bool:
    """Tell whether the forms occur in several sources, and one of them in so many documents."""
    spreads = [view.provenance.spread(form.lower()) for form in forms]
    sources = frozenset[int]().union(*(spread.sources for spread in spreads))
    return len(sources) >= _LEAST_SOURCES and max(s.documents for s in spreads) >= documents


def without_old_spellings(lexemes: list[Lexeme]) -> list[Lexeme]:
    """Leave out Hülfe and Spass, so that they count for Hilfe and Spaß, which are far commoner.

    The verbs and adjectives have no Swiss spellings, so bewußt goes even if bewusst is as rare.
    """
    frequencies = {(x.lemma.lower(), x.pos, x.gender): x.frequency for x in lexemes}

    def is_old(lexeme: Lexeme) -> bool:
        for word, kinds in newer_spellings(lexeme.lemma.lower()) if lexeme.pos != NAME else ():
            margin = 0 if lexeme.pos != NOUN and kinds == {Kind.SHARP_S} else _FAR_COMMONER
            frequency = frequencies.get((word, lexeme.pos, lexeme.gender), -1)
            is_alive = Kind.LATIN in kinds or (Kind.OLD in kinds and lexeme.frequency > _RARE)
            if not is_alive and frequency >= lexeme.frequency + margin:
                print(f"{lexeme.lemma}: left out as an old spelling of {word}", file=sys.stderr)
                return True
        return False

    return [lexeme for lexeme in lexemes if not is_old(lexeme)]
