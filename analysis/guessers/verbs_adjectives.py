"""A verb's or an adjective's class from its spelling alone: by its base, else by its suffix."""

import re
from collections.abc import Iterator
from itertools import product

from ...grammar import compounds, inflection
from ...grammar.inflection import adjectives, verbs
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme
from .nouns import TELLING_HEAD, Guess, Listed

_BASE_CONFIDENCE = 0.85  # the rest covers false cuts, and verbs made of nouns: beauftragen
_SUFFIX_CONFIDENCE = 0.7
_ENDING_CONFIDENCE = 0.3  # many words end as a weak verb does
TELLING = 0.5  # a guess from here up outranks a noun that was typed in lower case
_SHORTEST_BASE = 3
_LONGEST_PREFIX = max(map(len, verbs.SEPARABLE_PREFIXES))
_SEPARABLE = frozenset(verbs.SEPARABLE_PREFIXES)
_SUFFIX = re.compile(
    r"((?<!e)ig|lich|(?<!e)isch|bar|sam|haft|los|voll|frei|iv|al|(?<!st)ell|ös|är|[ai]be?l)"
    r"(?:er|e?st(?=e))?(?:e[mnrs]?)?$"
)
_LONGEST_SUFFIXES = len("haft" + "est" + "en")
_WEAK_FORM = re.compile(
    r"(.*?[aeiouyäöü].*?[^aeiouäöü])(?:e?te?n?|e?te[mrs]|e?nd(?:e[mnrs]?)?|e?n)"
)
_SYLLABIC = re.compile(r"[aeiouyäöü].*[^aeiouäöü]e[lr]$")  # gender-n, but spiel-en
_ONSET = re.compile(r"(?:s?(?:ch|[^aeiouäöü])?[lrw]?|sch[mn]|[gk]n|pf[lr]?|[tp]h)[aeiouyäöü]")
_UNSTRESSED = tuple(prefix for prefix in verbs.INSEPARABLE_PREFIXES if prefix != "ge")
_PARTICIPLE_TAGS = frozenset({"ADJA", "ADJD", "VVPP"})


def guess_word(word: str, listed: Listed) -> list[Guess]:
    """Return the likeliest readings of an unlisted word in lower case, best first."""
    return by_base(word, listed) or by_suffix(word) or as_weak_verb(word)


def by_base(word: str, listed: Listed) -> list[Guess]:
    """Guess from the listed word that this one ends in, best first.

    A prefix verb inflects like its base, and a compound adjective like its head.
    """
    found = dict(_prefix_verbs(word, listed)) or dict(_compound_adjectives(word, listed))
    weights = {lexeme: 2.0**base.frequency for lexeme, base in found.items()}
    total = sum(weights.values())
    return [
        Guess(
            lexeme,
            _BASE_CONFIDENCE * weights[lexeme] / total,
            f"{'prefix verb' if lexeme.pos == VERB else 'compound'} of {found[lexeme].lemma}",
        )
        for lexeme in sorted(found, key=lambda lexeme: -weights[lexeme])
    ]


def particles(word: str) -> list[str]:
    """Return the separable prefixes that a word may start with, longest first."""
    longest = min(len(word) - _SHORTEST_BASE, _LONGEST_PREFIX)
    return [word[:length] for length in range(longest, 1, -1) if word[:length] in _SEPARABLE]


def _prefix_verbs(word: str, listed: Listed) -> Iterator[tuple[Lexeme, Lexeme]]:
    """Yield each (prefix verb, listed base) that has the word as a form."""
    cuts = [(prefix, True) for prefix in particles(word)]
    if word.startswith(verbs.INSEPARABLE_PREFIXES):
        cuts += [(p, False) for p in verbs.INSEPARABLE_PREFIXES if word.startswith(p) and p != "ge"]
    lemmas = set()
    for prefix, separable in cuts:
        rest = word[len(prefix) :]
        for base in (*listed(rest), *listed(rest.removeprefix("zu") if separable else "ge" + rest)):
            if base.pos == VERB and prefix + base.lemma not in lemmas:
                made = verbs.prefixed(base, prefix, separable)
                if (separable or not verbs.particle(base.classes[0])) and _has(made, word):
                    lemmas.add(made.lemma)
                    yield made, base


def _compound_adjectives(word: str, listed: Listed) -> Iterator[tuple[Lexeme, Lexeme]]:
    """Yield at most one (adjective, listed head). A participle may be a head: solar-betriebene."""
    for first, tail in compounds.cuts(word):
        heads = [
            head for head in listed(tail) if head.pos in (ADJECTIVE, VERB) and head.lemma != "viel"
        ]
        if not heads or first + tail != word:
            continue
        if len(tail) < TELLING_HEAD and not compounds.is_simple_part(
            first, lambda part: bool(listed(part))
        ):
            continue
        for head in sorted(heads, key=lambda head: (head.pos == VERB, -head.frequency)):
            if head.pos == ADJECTIVE:
                made = Lexeme(first + head.lemma, ADJECTIVE, head.classes)
            elif is_participle(head, tail) and (stem := verbs.participle_stem(head, tail)):
                made = Lexeme(first + stem, ADJECTIVE, (adjectives.usual_class(stem, False),))
            else:
                continue
            if _has(made, word):
                yield made, head
                return


def is_participle(verb: Lexeme, form: str) -> bool:
    """Tell whether the form is one of the verb's participles, and no infinitive as well."""
    return form != verb.lemma and bool(inflection.tags(verb, form) & _PARTICIPLE_TAGS)


def suffixed_lemma(word: str) -> str | None:
    """Return an adjective's lemma if a suffix shows it: skalierbareren gives skalierbar."""
    if not (match := _SUFFIX.search(word, max(_SHORTEST_BASE, len(word) - _LONGEST_SUFFIXES))):
        return None
    stem = word[: match.end(1)]
    return stem[:-1] + "el" if stem.endswith("bl") else stem


def by_suffix(word: str) -> list[Guess]:
    if (lemma := suffixed_lemma(word)) and (match := _SUFFIX.search(lemma)):
        for compared in False, True:
            lexeme = Lexeme(lemma, ADJECTIVE, (adjectives.usual_class(lemma, compared),))
            if _has(lexeme, word):
                return [Guess(lexeme, _SUFFIX_CONFIDENCE, f"suffix -{match[1]}")]
    return []


def as_weak_verb(word: str) -> list[Guess]:
    """Guess that the word is a form of a weak verb, as new verbs are.

    A cut that explains a ge- or zu- wins: ge-gender-t, not gegen-der-t.
    """
    for infix, particle in product(("ge", "zu", ""), (*particles(word), "")):
        start = particle + infix
        if not word.startswith(start) or not (match := _WEAK_FORM.fullmatch(word, len(start))):
            continue
        stem = match[1]
        lemma = particle + stem + ("n" if _SYLLABIC.search(stem) else "en")
        ge = infix == "ge" or not stem.startswith(_UNSTRESSED)
        lexeme = Lexeme(lemma, VERB, (verbs.weak_class(lemma, particle, ge),))
        if _has(lexeme, word) and (not start or _ONSET.match(stem)):
            if lemma.endswith("ieren"):
                return [Guess(lexeme, _SUFFIX_CONFIDENCE, "suffix -ieren")]
            confidence = _SUFFIX_CONFIDENCE if infix else _ENDING_CONFIDENCE
            return [Guess(lexeme, confidence, "ending of a weak verb")]
    return []


def _has(lexeme: Lexeme, word: str) -> bool:
    """Tell whether the lexeme's classes fit its lemma, and give the word as a form."""
    fits = all(inflection.fits(lexeme.lemma, name) for name in lexeme.classes)
    return fits and bool(inflection.tags(lexeme, word))
