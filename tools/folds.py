"""Stores in memory whose seed lacks some words, for training the learner."""

import random
import sys
import zlib
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache
from types import SimpleNamespace

import numpy as np

from wortwerk.grammar import inflection
from wortwerk.grammar.context.cues import CUES, START
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme
from wortwerk.learner import ending_index
from wortwerk.learner.entries import Entry
from wortwerk.learner.evidence import Evidence
from wortwerk.learner.survey import may_be_noun


@dataclass(frozen=True)
class Fold:
    """One way of hiding words and thinning the text, to train for small seeds and corpora too."""

    hidden: float  # the share of nouns, each with its compounds
    text: float  # the share of each word's occurrences that is kept; at 0, only sketches
    seed: float = 1.0  # the share of the remaining seed that is kept
    names: float = 0.3  # the share of names that is hidden; text has more than a dictionary


class Memory:
    """A store in memory, as far as the learner needs one."""

    def __init__(self, seed: list[Lexeme], evidence: dict[str, Evidence]) -> None:
        listed, index = by_form(seed), ending_index.build(seed)
        self._backwards = sorted(word[::-1] for word in evidence)
        self._derived: dict[str, list[Entry]] = defaultdict(list)
        self.evidence = SimpleNamespace(get=evidence.get, words_ending_in=self._words_ending_in)
        self.listed = SimpleNamespace(with_form=lambda word: listed.get(word, ()))
        self.entries = SimpleNamespace(with_form=lambda word: self._derived.get(word, ()))
        self.sieve = SimpleNamespace(may_have=lambda word: True)
        self.decisions = SimpleNamespace(exist=False, on=lambda lemma: ())
        self.endings = SimpleNamespace(index=lambda: index)

    def _words_ending_in(self, word: str, limit: int) -> list[str]:
        start = bisect_right(self._backwards, word[::-1])
        stop = bisect_right(self._backwards, word[::-1] + chr(sys.maxunicode))
        return [backwards[::-1] for backwards in self._backwards[start : min(stop, start + limit)]]

    def remember(self, entries: list[Entry]) -> None:
        """Keep derived entries, so that they can serve as heads of compounds."""
        for entry in entries:
            for form in _forms(entry.lexeme):
                self._derived[form].append(entry)


@cache
def _forms(lexeme: Lexeme) -> list[str]:
    return [form.lower() for form in inflection.forms(lexeme)]


def by_form(lexemes: list[Lexeme]) -> dict[str, list[Lexeme]]:
    """Return the lexemes that have each form, in lower case."""
    index = defaultdict(list)
    for lexeme in lexemes:
        for form in _forms(lexeme):
            index[form].append(lexeme)
    return dict(index)


def thinned(evidence: Evidence, share: float, rng: np.random.Generator) -> Evidence:
    """Return what a smaller corpus might have shown."""
    if evidence.tf == 1:  # as for most words, so it pays to be quick
        return evidence if rng.random() < share else Evidence()
    cues = {cue: n for cue, count in evidence.cues.items() if (n := rng.binomial(count, share))}
    cf = sum(cues.values())
    kept = cf / max(evidence.cf, 1)
    return replace(
        evidence,
        tf=cf + rng.binomial(evidence.tf - evidence.cf, share),
        cf=cf,
        ssf=min(cf, round(evidence.ssf * kept)),
        before_capital=min(cf, rng.binomial(evidence.before_capital, kept)),
        cues=cues,
        spellings={spelling: round(n * kept) for spelling, n in evidence.spellings.items()},
    )


def sketches(
    lexemes: list[Lexeme], evidence: dict[str, Evidence], chance: random.Random
) -> dict[str, Evidence]:
    """Return what one short file might show: each word a few times, nouns with their articles."""
    text: dict[str, Evidence] = defaultdict(Evidence)
    for lexeme in lexemes:
        clear = lexeme.pos == NOUN and chance.random() < 0.8
        sightings = [
            (form, cue, count ** (0.3 if clear else 0.8))
            for form in sorted(map(str.lower, inflection.forms(lexeme)))
            if form in evidence and may_be_noun(evidence[form])
            for cue, count in evidence[form].cues.items()
            if CUES[cue].has_determiner or not clear
        ]
        if len(sightings) < 3:
            continue
        weights = [weight for _, _, weight in sightings]
        for form, cue, _ in chance.choices(sightings, weights, k=chance.choice((3, 4, 6, 8, 16))):
            real = evidence[form]
            before_capital = chance.random() < real.before_capital / real.cf
            spellings = {real.spelling(form): 1} if real.spellings else {}
            text[form].add(Evidence(1, 1, cue == START, before_capital, {cue: 1}, {}, spellings))
    return dict(text)


def visible(seed: list[Lexeme], fold: Fold, number: int) -> list[Lexeme]:
    """Return the part of the seed that the fold with this number does not hide."""

    def draw(text: str) -> float:
        return (zlib.crc32(text.encode()) * 0.6180339887 + number * fold.hidden) % 1

    nouns = {x.lemma.lower() for x in seed if x.pos == NOUN}
    roots = {lemma for lemma in nouns if len(lemma) > 2 and draw(lemma) < fold.hidden}
    return [
        lexeme
        for lexeme in seed
        if (lemma := lexeme.lemma.lower())
        and (
            lexeme.pos not in (NOUN, NAME)
            or not any(lemma[start:] in roots for start in range(max(1, len(lemma) - 3)))
        )
        and (lexeme.pos != NAME or draw(lemma) > (fold.names if fold.text else fold.hidden / 2))
        and draw(lemma + "?") < fold.seed
    ]
