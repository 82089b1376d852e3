"""The verbs and adjectives that a lower-case form could belong to."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...grammar import inflection
from ...grammar.compounds import PREFIXES
from ...grammar.heads import FirstPart, likeliest_head
from ...grammar.inflection import adjectives, verbs
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme
from ...grammar.spelling import without_umlaut
from ...grammar.words import closed_classes
from ..survey import Survey

_SHORTEST_STEM = 3
_HAS_VOWEL = re.compile("[aeioyäöü]|(?<!q)u").search
_DECLINED = re.compile(r"e[mnrs]?$")
_COMPARED = re.compile(r"(?:er|e?st)$")
_COMPARISONS = ("ere", "eren", "ste", "sten")
_ELIDED = re.compile(r"(?:[bdkp]l|[ae]ur)$")  # variabl-e, dunkl-e, teur-e
_VERB_ENDINGS = ("en", "n", "e", "t", "st", "et", "est", "te", "ten", "ete", "eten", "end", "nd")
_PARTICIPLE = re.compile(r"(?:t|nd)(?=e[mnrs]?$)")
_UNSTRESSED = re.compile("|".join(verbs.INSEPARABLE_PREFIXES))
_SHORT_BASE = 6
_NO_ADJECTIVE = re.compile(
    r"""^(?: (?!fr)[^aeiouyäöü]* (?: lich | isch | ig )e? | schaftliche? )$  # left by a line break
    | [bdfgkptv][lnr]$  # maligne keeps its e""",
    re.VERBOSE,
)
# A superlative that has no positive: der zweitwichtigste, der weltbeste.
_RANK = r"(?:aller|zweit|dritt|viert|fünft|sechst|siebt|acht|neunt|elft|zwölft|\w*zehnt)"
_SUPERLATIVE = re.compile(_RANK + r"..+(?:st|ßt)|...+(?:größt|höchst|best)").fullmatch
_DECLINED_CLOSED = ("DET", "PRON", "NUM")
_BARE_PARTICIPLES = frozenset({"VVPP", "ADJD"})
_PARTICLES = frozenset(verbs.SEPARABLE_PREFIXES)
_VERB_PREFIXES = (PREFIXES - {"un", "nicht"}) | set(verbs.INSEPARABLE_PREFIXES)


class WordProposal(NamedTuple):
    """A verb or adjective that a form may belong to."""

    lexeme: Lexeme
    base: Lexeme | None  # the listed word that it is derived from
    first: str = ""  # what stands before that word
    is_participle_compound: bool = False  # computergesteuert


def propose(survey: Survey, word: str) -> list[WordProposal]:
    """Return the verbs and adjectives that the word may be a form of.

    The caller must still check that the paradigm of each has the word.
    """
    found = {p.lexeme: p for p in (*_adjectives(survey, word), *_weak_verbs(word))}
    found.update((p.lexeme, p) for p in _prefixed_verbs(survey, word))
    return list(found.values())


def _adjectives(survey: Survey, word: str) -> Iterator[WordProposal]:
    stem = _DECLINED.sub("", word)
    lemmas = dict.fromkeys((word, stem), False)
    if stem != word:
        lemmas[stem + "e"] = False  # träge
    for compared in word, stem:
        positive = _COMPARED.sub("", compared)
        if _SUPERLATIVE(compared):
            continue
        for lemma in positive, *(without_umlaut(positive) if positive != compared else ()):
            lemmas.setdefault(lemma, True)  # strukturschwächer
    for lemma, is_compared in lemmas.items():
        if _ELIDED.search(lemma):
            lemma = lemma[:-1] + "e" + lemma[-1]
        if _may_be_adjective(lemma) and not _is_compared_form(survey, lemma):
            compared_forms = filter(None, (survey.counted(lemma + end) for end in _COMPARISONS))
            is_compared = is_compared or any(form.tf > form.cf for form in compared_forms)
            usual = adjectives.usual_class(lemma, is_compared)
            name = adjectives.ATTRIBUTIVE if _SUPERLATIVE(lemma) else usual
            yield _with_head(survey, Lexeme(lemma, ADJECTIVE, (name,)))


def _may_be_adjective(lemma: str) -> bool:
    """Tell whether a lemma has the shape of a word, and is no numeral or pronoun."""
    if len(lemma) < _SHORTEST_STEM or not _HAS_VOWEL(lemma) or _NO_ADJECTIVE.search(lemma):
        return False
    closed = (*closed_classes.readings(lemma), *closed_classes.readings(lemma + "es"))  # welch
    return not any(word.upos in _DECLINED_CLOSED for word in closed)


def _is_compared_form(survey: Survey, lemma: str) -> bool:
    """Tell whether a lemma is an irregular comparative or superlative: besser, schmäler."""
    if any(lemma in stems[1:] for stems in adjectives.IRREGULAR.values()):
        return True
    positives = without_umlaut(lemma[:-2]) if lemma.endswith("er") else ()
    found = filter(None, (survey.counted(positive + "em") for positive in positives))
    return any(declined.tf > declined.cf for declined in found)


def _with_head(survey: Survey, adjective: Lexeme) -> WordProposal:
    """Return the proposal of an adjective, with the listed adjective or participle it ends in."""
    lemma = adjective.lemma

    def heads(form: str) -> list[Lexeme]:
        listed = survey.listed_words(form)
        found = [x for x in listed if x.pos == ADJECTIVE and x.lemma == form]
        if not listed or lemma[: -len(form)] in _PARTICLES:  # then it is a prefix verb's participle
            return found
        verb_forms = (x for x in listed if x.pos == VERB)
        return [x for x in verb_forms if inflection.tags(x, form) & _BARE_PARTICIPLES] + found

    if not (cut := likeliest_head(lemma, heads, survey.first_part)):
        return WordProposal(adjective, None)
    is_compound = (
        cut.first_part >= FirstPart.LISTED
        and cut.first not in _VERB_PREFIXES
        and cut.heads[0].pos == VERB
    )
    return WordProposal(adjective, cut.heads[0], cut.first, is_compound)


def _undeclined(word: str) -> list[str]:
    """Return the word, and the participle in it: gegenderten gives gegendert."""
    participle = _PARTICIPLE.search(word, max(0, len(word) - 4))
    return [word, word[: participle.end()]] if participle else [word]


def _particles(word: str) -> list[str]:
    starts = (word[:length] for length in range(2, min(len(word) - _SHORTEST_STEM, 14) + 1))
    return [start for start in starts if start in _PARTICLES]


def _weak_verbs(word: str) -> Iterator[WordProposal]:
    particles = _particles(word)[-2:]
    for form in _undeclined(word):
        for particle in ("", *particles):
            rest = form[len(particle) :]
            cores = [rest]
            if rest.startswith("ge") and rest.endswith("t"):
                cores.append(rest[2:])
            if particle and rest.startswith("zu") and rest.endswith("n"):
                cores.append(rest[2:])
            for infinitive in {i: None for core in cores for i in _infinitives(core)}:
                lemma = particle + infinitive
                for ge in _takes_ge(infinitive):
                    name = verbs.weak_class(lemma, particle, ge)
                    yield WordProposal(Lexeme(lemma, VERB, (name,)), None)


def _takes_ge(infinitive: str) -> tuple[bool, ...]:
    """Return the possible answers to whether the verb's participle takes ge-.

    An unstressed prefix rules ge- out, but a short verb may only seem to have one: gendern.
    """
    prefix = _UNSTRESSED.match(infinitive)
    if prefix is None:
        return (True,)
    return (True, False) if len(infinitive) - prefix.end() <= _SHORT_BASE else (False,)


def _infinitives(form: str) -> Iterator[str]:
    for ending in _VERB_ENDINGS:
        stem = form.removesuffix(ending)
        if stem != form and len(stem) >= _SHORTEST_STEM and _HAS_VOWEL(stem):
            if stem.endswith(("el", "er")) and _HAS_VOWEL(stem[:-2]) and stem[-3] != "i":
                yield stem + "n"
            elif not stem.endswith("e") and ending not in ("n", "nd"):
                yield stem + "en"


def _prefixed_verbs(survey: Survey, word: str) -> Iterator[WordProposal]:
    """Yield the verbs made of a prefix and a listed verb that the word may be a form of.

    They inflect like their base: wegzugehen and weggegangen lead to gehen.
    """
    for particle in _particles(word):
        rest = word[len(particle) :]
        for form in dict.fromkeys((rest, rest.removeprefix("zu"))):
            yield from _derived(survey, form, particle, separable=True)
    for prefix in verbs.INSEPARABLE_PREFIXES if _UNSTRESSED.match(word) else ():
        if word.startswith(prefix) and prefix != "ge":  # it makes no new verbs
            for form in word[len(prefix) :], "ge" + word[len(prefix) :]:
                yield from _derived(survey, form, prefix, separable=False)


def _derived(survey: Survey, form: str, prefix: str, *, separable: bool) -> Iterator[WordProposal]:
    for base in survey.listed_words(form):
        if base.pos == VERB and not verbs.particle(base.classes[0]):
            lexeme = verbs.prefixed(base, prefix, separable)
            yield WordProposal(Lexeme(lexeme.lemma, VERB, lexeme.classes[:1]), base, prefix)
