"""Compounds taken apart: first before the head, if that clearly beats no cut, then each part."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ...grammar.inflection import verbs
from ...grammar.lexeme import ADVERB, NOUN, VERB, Lexeme, is_nominal
from ...grammar.spelling import capitalised
from ...grammar.words import closed_classes
from ...store import View
from ..guessers.verbs_adjectives import by_base
from ..spellings import LONGEST_GUESS, normalised, umlaut_spellings
from .cutting import Cutter, Cutting, likeliest
from .first_parts import OTHER
from .results import Part as Part
from .results import Split as Split
from .results import bundled_splits
from .vocabulary import Vocabulary, is_derived_adjective

MOST_SPLITS = 5
_MOST_RESPELLINGS = 4  # of a word typed without umlauts; each costs a whole search
_LEAST_CHANCE = 0.6  # of being a compound; above a half, since a wrong split costs more than none
_LEAST_SCORE = 0.001  # a less likely alternative is noise
_OFTEN = 5  # occurrences for each capital inside a sentence, from which a word is no noun
_SHORTEST_COMPOUND = 5
_WORTH_EXPANDING = 0.1  # odds of a split; below them its parts are not worked out


def split(view: View, word: str) -> list[Split]:
    """Return the ways to split a word, best first; none if it is no likely compound."""
    bundled = bundled_splits(view, word)  # most words need no splitter
    return Splitter(view).split(word) if bundled is None else bundled


class Splitter:
    """Splits words in one view of a store.

    Its caches grow with every word, so make a new one after some 100,000. Without `bundled` it
    works out even those splits that a bundled table has.
    """

    def __init__(self, view: View, *, bundled: bool = True) -> None:
        self._view = view
        self._bundled = bundled
        self._vocabulary = Vocabulary(view)
        self._cutter = Cutter(self._vocabulary)
        self._inner: dict[str, Sequence[Part]] = view.memory(f"inner parts, {bundled=}")
        self._unfinished: set[str] = set()

    def split(self, word: str) -> list[Split]:
        """Return the ways to split a word, best first; none if it is no likely compound."""
        word = normalised(word)
        if self._bundled and (splits := bundled_splits(self._view, word)) is not None:
            return splits
        key = word.lower()
        if len(word) > LONGEST_GUESS or len(key) != len(word):
            return []
        words = self._vocabulary.words
        if words(key) or not (spellings := umlaut_spellings(key)[:_MOST_RESPELLINGS]):
            return self._as_spelled(word)
        respelled = [each if word.islower() else capitalised(each) for each in spellings]
        if known := [each for each in respelled if words(each.lower())]:
            return self._as_spelled(known[0])
        found = map(self._as_spelled, (word, *respelled))
        return max(found, key=lambda splits: (_known_end(splits), splits[0].score if splits else 0))

    def _as_spelled(self, word: str) -> list[Split]:
        """Split a word as a noun, a verb or an adjective, as its entries and its case suggest."""
        known = self._vocabulary.words(word.lower())
        others = [x for x in known if not is_nominal(x)]
        if all(x.pos == ADVERB for x in known) and (known or closed_classes.readings(word.lower())):
            return []  # vielleicht, Diesmal
        if not word.islower():
            if not others or len(others) < len(known):
                return self._hyphenated(word, as_noun=True) or (
                    [] if known else self._hyphenated(word, as_noun=False)
                )
            found = _verb_splits(word, others) or self._hyphenated(word, as_noun=False)
            return found or self._hyphenated(word, as_noun=True)
        if others:
            return _verb_splits(word, others) or self._hyphenated(word, as_noun=False)
        if not known:
            guesses = [guess.lexeme for guess in by_base(word, self._other_words)]
            if found := _verb_splits(word, guesses):
                return found
            if guesses and (found := self._hyphenated(word, as_noun=False)):
                return found
            seen = self._view.evidence.get(word)
            if is_derived_adjective(word) or (
                seen and seen.tf >= _OFTEN * (1 + seen.cf - seen.ssf)
            ):
                return []  # wolkenhaft is no kind of Haft, and mittlerweile none of Weile
        return self._hyphenated(word, as_noun=True)

    def _other_words(self, form: str) -> list[Lexeme]:
        return [x for x in self._vocabulary.words(form) if not is_nominal(x)]

    def _hyphenated(self, word: str, *, as_noun: bool) -> list[Split]:
        """Split a noun or an adjective at its hyphens, and into known words between them."""
        *before, last = word.split("-")
        if not last or not all(before):
            return []
        splits, whole = self._alternatives(last, as_noun)
        if not before:
            return splits if 1 - whole >= _LEAST_CHANCE else []
        start: list[Part] = []
        for segment in before:
            *parts, end = self._segment(segment)
            start += [*parts, replace(end, link=end.link + "-")]
        splits.append(Split((self._last_part(last, as_noun),), whole))
        splits.sort(key=lambda each: -each.score)
        likely = [each for each in splits[:MOST_SPLITS] if each.score >= _LEAST_SCORE]
        return [Split((*start, *each.parts), each.score) for each in likely]

    def _alternatives(self, word: str, as_noun: bool) -> tuple[list[Split], float]:
        """Return the splits of a word without hyphens, best first, and the chance of none."""
        if len(word) < _SHORTEST_COMPOUND:
            return [], 1.0
        cuttings = self._cutter.cuttings(word.lower(), as_noun=as_noun)
        total = 1 + sum(math.exp(cutting.log_odds) for cutting in cuttings)
        if total < 1 + _WORTH_EXPANDING:
            return [], 1.0
        # Balkon|kraftwerk and Balkonkraft|werk end as the same parts, so their chances add up.
        found: dict[tuple[int, ...], Split] = {}
        for cutting in sorted(cuttings, key=lambda cutting: -cutting.log_odds):
            if (score := math.exp(cutting.log_odds) / total) >= _LEAST_SCORE:
                parts = self._parts(word, cutting)
                lengths = tuple(len(part.text) + len(part.link) for part in parts)
                same = found.get(lengths)
                found[lengths] = (
                    Split(same.parts, same.score + score) if same else Split(parts, score)
                )
        return sorted(found.values(), key=lambda each: -each.score)[:MOST_SPLITS], 1 / total

    def _parts(self, text: str, cutting: Cutting) -> tuple[Part, ...]:
        """Return the parts of a text that is cut so."""
        parts: list[Part] = []
        at = 0
        for letters, reading in cutting.row.pieces:
            end = at + len(letters)
            parts += self._expanded(text[at:end], reading.lemma, reading.pos, reading.link)
            at = end
        return (*parts, *self._expanded(text[at:], cutting.head.lemma, cutting.head.pos, ""))

    def _expanded(self, text: str, lemma: str, pos: str, link: str) -> tuple[Part, ...]:
        """Split a part that is a compound itself. Its last part keeps the ending and the link."""
        *firsts, head = self._inner_parts(lemma) if pos == NOUN else [Part(text, lemma, pos)]
        parts, at = [], 0
        for first in firsts:
            spelled = first.text.lower() if "ß" in text else first.text.lower().replace("ß", "ss")
            end = at + len(spelled)
            if text[at:end].lower() != spelled:  # an older spelling moved the letters
                return (Part(text[: len(text) - len(link)], lemma, pos, link),)
            parts.append(Part(text[at:end], first.lemma, first.pos, first.link))
            at = end + len(first.link)
        return (*parts, Part(text[at : len(text) - len(link)], head.lemma, head.pos, link))

    def _inner_parts(self, noun: str) -> Sequence[Part]:
        """Return the likeliest parts of a noun's lemma; only one if it is no compound."""
        if noun in self._inner:
            return self._inner[noun]
        whole = [Part(noun, noun, NOUN)]
        if noun in self._unfinished:  # a part may have the lemma of the whole
            return whole
        splits = bundled_splits(self._view, noun) if self._bundled else None
        if splits is None:
            self._unfinished.add(noun)
            splits = self._hyphenated(noun, as_noun=True)
            self._unfinished.remove(noun)
        is_compound = splits and splits[0].parts[-1].pos == NOUN
        parts = self._inner[noun] = splits[0].parts if is_compound else whole
        return parts

    def _segment(self, text: str) -> Sequence[Part]:
        """Return the parts of the text before a hyphen. Unknown text is one part."""
        if text.isupper():
            return (Part(text, text, OTHER),)
        row = self._cutter.row(text.lower())
        if row and len(row.pieces) == 1:
            _, reading = row.pieces[0]
            return self._expanded(text, reading.lemma, reading.pos, reading.link)
        splits = self._hyphenated(text, as_noun=True)
        return splits[0].parts if splits else (self._last_part(text, as_noun=True),)

    def _last_part(self, text: str, as_noun: bool) -> Part:
        """Return the text after a hyphen as one part. There any word may stand, however short."""
        found = [x for x in self._vocabulary.words(text.lower()) if is_nominal(x) == as_noun]
        if not found:
            return Part(text, text, OTHER)
        head = likeliest(found, text.lower())
        return Part(text, head.lemma, head.pos)


def _known_end(splits: Sequence[Split]) -> bool:
    return bool(splits) and splits[0].parts[-1].pos != OTHER


def _verb_splits(word: str, lexemes: Sequence[Lexeme]) -> list[Split]:
    """Split verbs after their particle: weg|zu|gehen is weg and gehen, linked by zu."""
    found: dict[tuple[Part, ...], float] = {}
    for verb in (lexeme for lexeme in lexemes if lexeme.pos == VERB):
        for particle in filter(None, map(verbs.particle, verb.classes)):
            base, start, rest = (
                verb.lemma[len(particle) :],
                word[: len(particle)],
                word[len(particle) :],
            )
            link = rest[:2] if rest.lower().startswith("zu" + base) else ""
            parts = Part(start, particle, OTHER, link), Part(rest[len(link) :], base, VERB)
            found[parts] = 2.0**verb.frequency
    total = sum(found.values())
    return [Split(parts, found[parts] / total) for parts in sorted(found, key=lambda p: -found[p])]
