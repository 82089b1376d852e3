"""A verb's or an adjective's class from its spelling alone: by its base, else by its suffix."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

from ...grammar import heads, inflection
from ...grammar.inflection import adjectives, verbs
from ...grammar.inflection.comparison import likely_class
from ...grammar.lazy_pattern import LazyPattern
from ...grammar.lexeme import ADJECTIVE, ADVERB, VERB, Lexeme
from ...grammar.spelling import VOWELS
from ...grammar.words.adverb_suffixes import has_adverb_suffix
from ..analyses import Analysis, Origin

Listed = Callable[[str], Sequence[Lexeme]]

_BASE_CONFIDENCE = 0.85  # the rest covers false cuts, and verbs made of nouns: beauftragen
_SUFFIX_CONFIDENCE = 0.7
_CLEAR_SUFFIX, _CLEAR_SUFFIXES = 0.8, ("ig", "lich", "los", "voll", "frei", "sam")  # of few nouns
_ENDING_CONFIDENCE = 0.3  # many words end as a weak verb does
_SHORTEST_BASE = 3
_LONGEST_PREFIX = max(map(len, verbs.SEPARABLE_PREFIXES))
_SEPARABLE = frozenset(verbs.SEPARABLE_PREFIXES)
# An English verb's first part, which ge- may follow: upgedatet, outgesourct.
_ENGLISH_PARTICLE = LazyPattern(
    r"^(?:up|down|out|off|over|under|back|cross|brain|live|high)(?=ge|zu)"
)
_SUFFIX = LazyPattern(
    r"((?<!e)ig|lich|(?<!e)isch|bar|sam|haft|los|voll|frei|iv|al|(?<!st)ell|ös|är|[ai]be?l)"
    r"(?:er|e?st(?=e))?(?:e[mnrs]?)?$"
)
_LONGEST_SUFFIXES = len("haft" + "est" + "en")
_WEAK_FORM = LazyPattern(
    r"(.*?[aeiouyäöü].*?[^aeiouäöü])(?:(?<![sßxz])st|e?te?n?|e?te[mrs]|e?nd(?:e[mnrs]?)?|e?n)"
)
_SYLLABIC = LazyPattern(r"[aeiouyäöü].*[^aeiouäöü]e[lr]$")  # gender-n, but spiel-en
_DECLENSION = LazyPattern(r"(?<=...)(?:(?<=ig|ch|ar|am|nd)(?:st|er))?e[mnrs]?$")
_ONSET = LazyPattern(
    r"(?:s?(?:ch|[^aeiouäöü])?[lrw]?|sch[mn]|[gk]n|pf[lr]?|[tpgw]h|sh|squ|qu|s[kc]r)[aeiouyäöü]"
)
_UNSTRESSED = tuple(prefix for prefix in verbs.INSEPARABLE_PREFIXES if prefix != "ge")
_PARTICIPLE_TAGS = frozenset({"ADJA", "ADJD", "VVPP"})


def by_base(word: str, listed: Listed) -> list[Analysis]:
    """Guess from the listed word that this one ends in, best first.

    A prefix verb inflects like its base, and a compound adjective like its head.
    """
    found = dict(_prefix_verbs(word, listed)) or dict(_compound_adjectives(word, listed))
    weights = {lexeme: 2.0**base.frequency for lexeme, base in found.items()}
    total = sum(weights.values())
    return [
        Analysis(
            lexeme,
            word,
            Origin.HEAD,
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

    def with_form(form: str) -> list[Lexeme]:
        found = listed(form)
        return [
            x for x in found if x.pos == ADJECTIVE or (x.pos == VERB and is_participle(x, form))
        ]

    cut = heads.likeliest_head(word, with_form, partial(heads.first_part, listed=listed))
    if not cut or cut.first + cut.form != word:
        return
    if len(cut.first) <= _SHORTEST_BASE and (not cut.first_part or word.startswith("ge")):
        return  # gesnackt is not nackt
    if cut.form[0] in VOWELS and cut.first_part < heads.FirstPart.LISTED:
        return  # nor ruhighalten alt
    for head in sorted(cut.heads, key=lambda head: (head.pos == VERB, -head.frequency)):
        if head.pos == ADJECTIVE:
            made = Lexeme(cut.first + head.lemma.lower(), ADJECTIVE, head.classes)
        elif stem := verbs.participle_stem(head, cut.form):
            made = Lexeme(cut.first + stem, ADJECTIVE, (adjectives.usual_class(stem, False),))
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


def by_suffix(word: str) -> list[Analysis]:
    if (lemma := suffixed_lemma(word)) and (match := _SUFFIX.search(lemma)):
        for name in likely_class(lemma), adjectives.usual_class(lemma, True):
            lexeme = Lexeme(lemma, ADJECTIVE, (name,))
            if _has(lexeme, word):
                confidence = _CLEAR_SUFFIX if match[1] in _CLEAR_SUFFIXES else _SUFFIX_CONFIDENCE
                return [Analysis(lexeme, word, Origin.SUFFIX, confidence, f"suffix -{match[1]}")]
    return []


def as_adverb(word: str) -> list[Analysis]:
    """Guess that a word with an adverb's suffix is one: kistenweise, talwärts."""
    if not has_adverb_suffix(word):
        return []
    lexeme = Lexeme(word, ADVERB, (adjectives.ADVERB_CLASS,))
    return [Analysis(lexeme, word, Origin.SUFFIX, _CLEAR_SUFFIX, "suffix of an adverb")]


def as_weak_verb(word: str) -> list[Analysis]:
    """Guess that the word is a form of a weak verb, as new verbs are.

    A cut that explains a ge- or zu- wins: ge-gender-t, not gegen-der-t.
    """
    starts = (*_ENGLISH_PARTICLE.findall(word[:7]), *particles(word), "")
    for infix, particle in product(("ge", "zu", ""), starts):
        start = particle + infix
        if not word.startswith(start) or not (match := _WEAK_FORM.fullmatch(word, len(start))):
            continue
        stem = match[1]
        lemma = particle + _infinitive(stem)
        ge = infix == "ge" or not stem.startswith(_UNSTRESSED)
        lexeme = Lexeme(lemma, VERB, (verbs.weak_class(lemma, particle, ge),))
        if _has(lexeme, word) and (not start or _ONSET.match(stem)):
            if lemma.endswith("ieren"):
                return [Analysis(lexeme, word, Origin.SUFFIX, _SUFFIX_CONFIDENCE, "suffix -ieren")]
            origin = Origin.SUFFIX if infix else Origin.ENDING
            confidence = _SUFFIX_CONFIDENCE if infix else _ENDING_CONFIDENCE
            return [Analysis(lexeme, word, origin, confidence, "ending of a weak verb")]
    return []


def as_finite_verb(word: str) -> list[Analysis]:
    """Read a word that is known to be a verb as a weak one in the singular: ich tindere."""
    for ending in "est", "st", "e", "":
        stem = word.removesuffix(ending)
        lemma = _infinitive(stem)
        lexeme = Lexeme(lemma, VERB, (verbs.weak_class(lemma),))
        if word.endswith(ending) and _has(lexeme, word):
            return [Analysis(lexeme, word, Origin.ENDING, _ENDING_CONFIDENCE, "weak verb")]
    return []


def as_adjective(word: str) -> list[Analysis]:
    """Read a word that is known to be an adjective as one with an ending, or without any."""
    lemma = _DECLENSION.sub("", word)
    lexeme = Lexeme(lemma, ADJECTIVE, (likely_class(lemma),))
    if not _has(lexeme, word):
        lexeme = Lexeme(lemma, ADJECTIVE, ("a:plain:none",))
    guess = Analysis(lexeme, word, Origin.ENDING, _ENDING_CONFIDENCE, "ending of an adjective")
    return [guess] if _has(lexeme, word) else []


def _infinitive(stem: str) -> str:
    return stem + ("n" if _SYLLABIC.search(stem) else "en")


def _has(lexeme: Lexeme, word: str) -> bool:
    """Tell whether the lexeme's classes fit its lemma, and give the word as a form."""
    fits = all(inflection.fits(lexeme.lemma, name) for name in lexeme.classes)
    return fits and bool(inflection.tags(lexeme, word))
