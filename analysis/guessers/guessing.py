"""Which guessers are asked about a word that no entry explains, and in which order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...grammar.lazy_pattern import LazyPattern
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB, is_closed, is_nominal
from ...grammar.spelling import capitalised
from ...learner.evidence import Evidence
from ...store import View
from ..analyses import SURE, Analysis, Capitals, Expect, Origin, Question, is_established
from ..spellings import german_participle, letter_spellings
from . import nouns, rare_words, verbs_adjectives
from .parts import Parts

_WORD = LazyPattern(r"(?=.*[^\W\d_])[^\W_]+(?:(?:-|\*(?=in))[^\W_]+)*")
# Where a guess may correct the spelling: Schiffahrtsamt, Flußufer, Tuerrahmen.
_RESPELLED = LazyPattern(r"[ao]e|(?<![aeq])ue|ß|ss|...([flmnprt])\1[aeiouäöü]")
_ACRONYM = LazyPattern(r"[A-ZÄÖÜ][A-ZÄÖÜ\d]{1,4}s?")
_ACRONYM_CONFIDENCE = 0.5
_ONLY_ADVERBS = ("licherweise", "igerweise", "ischerweise", "nderweise", "ermaßen")
_CLEAR_HEAD = 0.85  # a less sure one does not make a noun of a word in lower case: imstande
_SHOW_NOUN = (Origin.HEAD, Origin.CONVERTED)
_POS = {Expect.VERB: VERB, Expect.ADJECTIVE: ADJECTIVE}


@dataclass(slots=True, eq=False, repr=False)
class _Word:
    """The word to guess at."""

    view: View
    typed: str
    key: str
    noun: str  # spelled as a noun
    evidence: Evidence | None
    parts: Parts
    by_ending: bool
    lemma_only: bool


def _by_head(word: _Word) -> list[Analysis]:
    return nouns.by_head(word.view, word.noun)


def _infinitive(word: _Word) -> list[Analysis]:
    return [] if word.typed.islower() else nouns.as_infinitive(word.noun, word.parts)


def _gender_form(word: _Word) -> list[Analysis]:
    return nouns.as_gender_form(word.noun, word.key) if "*" in word.key else []


def _acronym(word: _Word) -> list[Analysis]:
    if not _ACRONYM.fullmatch(word.noun) or (word.typed.islower() and not word.evidence):
        return []
    name = rare_words.as_name(word.view, word.noun.removesuffix("s"), _ACRONYM_CONFIDENCE)
    return [name._replace(form=word.key, origin=Origin.SUFFIX, reason="acronym")]


def _hyphenated_name(word: _Word) -> list[Analysis]:
    start, hyphen, last = word.noun.rpartition("-")
    names = [x for x in word.parts.with_form(last.lower()) if x.pos == NAME] if hyphen else []
    return [
        Analysis(
            name._replace(lemma=f"{start}-{name.lemma}", frequency=0),
            word.key,
            Origin.HEAD,
            SURE,
            f"compound of {name.lemma}",
        )
        for name in names[:1]
    ]


def _noun_suffix(word: _Word) -> list[Analysis]:
    return nouns.by_suffix(word.noun)


def _noun_ending(word: _Word) -> list[Analysis]:
    return nouns.by_ending(word.noun, word.parts.ending_rules) if word.by_ending else []


def _by_base(word: _Word) -> list[Analysis]:
    for form in (word.key, *letter_spellings(word.key)):
        if found := verbs_adjectives.by_base(form, word.parts.with_form):
            return found
    return []


def _adverb_suffix(word: _Word) -> list[Analysis]:
    return verbs_adjectives.as_adverb(word.key) if word.typed.islower() else []


def _adjective_suffix(word: _Word) -> list[Analysis]:
    return verbs_adjectives.by_suffix(word.key)


def _weak_verb(word: _Word) -> list[Analysis]:
    forms = dict.fromkeys((word.key, *letter_spellings(word.key), german_participle(word.key)))
    guesses = [guess for form in forms for guess in verbs_adjectives.as_weak_verb(form)]
    return sorted(guesses, key=lambda guess: -guess.confidence)[:1]


_Guesser = Callable[[_Word], list[Analysis]]
# The first that has an answer gives it.
_NOUN_GUESSERS = (
    _gender_form,
    _acronym,
    _infinitive,
    _by_head,
    _hyphenated_name,
    _noun_suffix,
    _noun_ending,
)
_WORD_GUESSERS = (_adverb_suffix, _by_base, _adjective_suffix, _weak_verb)


def with_guesses(
    view: View, typed: str, key: str, found: list[Analysis], question: Question
) -> list[Analysis]:
    """Return the readings that were found, and guesses for the kinds of word that they lack."""
    if not key.isalpha() and not _WORD.fullmatch(key):
        return found
    capitals, expect, by_ending, lemma_only = question
    evidence = view.evidence.get(key)
    if lemma_only and not (evidence or found) and typed.islower():
        by_ending = False  # it would be a mere guess
    lemma_only = lemma_only and _is_nominal(typed, evidence)
    if lemma_only and _is_own_lemma(typed, key, found):
        return found
    if found:
        lemma_only, by_ending = False, by_ending and expect is Expect.NOUN
    noun = _as_noun(typed, key, evidence)
    word = _Word(view, typed, key, noun, evidence, view.kept(Parts), by_ending, lemma_only)
    if expect and expect in _POS:
        guesses = _expected_words(word, found, _POS[expect])
    elif typed.islower() and not expect:
        guesses = _for_lower_case(word, found, capitals)
    else:
        guesses = _for_capital(word, found, capitals, expect)
    if view.decisions.exist:
        guesses = [guess for guess in guesses if not view.decisions.against(guess.lexeme)]
    if not found:
        return guesses
    keys = {analysis.lexeme.key for analysis in found}
    return found + [guess for guess in guesses if guess.lexeme.key not in keys]


def _is_nominal(typed: str, evidence: Evidence | None) -> bool:
    """Tell whether a word is written so that only a noun or a name can be its first reading."""
    last = typed[typed.rfind("-") + 1 :]
    is_plain = last.isalpha() and last.istitle()
    return is_plain and (not evidence or evidence.tf == evidence.cf > 2 * evidence.ssf)


def _is_own_lemma(typed: str, key: str, found: Sequence[Analysis]) -> bool:
    """Tell whether neither a reading that was found nor any guess at a noun changes a word."""
    if nouns.may_be_inflected(typed) or _RESPELLED.search(key):
        return False
    return not found or all(analysis.lexeme.lemma == typed for analysis in found)


def _as_noun(typed: str, key: str, evidence: Evidence | None) -> str:
    """Spell a word as a noun: as it is typed if that tells, else as the text has it."""
    if "*" in key or not (typed.islower() or typed.isupper()):
        return capitalised(typed) if typed.islower() else typed  # but iPod-Hülle stays
    if evidence and evidence.cf:
        return evidence.spelling(key)
    if typed.isupper():
        return "-".join(p if _ACRONYM.fullmatch(p) else p.capitalize() for p in typed.split("-"))
    return "-".join(map(capitalised, typed.split("-")))


def _for_capital(
    word: _Word, found: list[Analysis], capitals: Capitals, expect: Expect | None
) -> list[Analysis]:
    """Guess at a word with a capital, which is a noun or a name unless something else shows."""
    others, has_noun, has_name = [], False, False
    for analysis in filter(_is_sure, found):
        if analysis.lexeme.pos == NOUN:
            if is_established(analysis):
                return []
            has_noun = True
        elif analysis.lexeme.pos == NAME:
            has_name = not expect
        else:
            others.append(analysis)
    if word.key.endswith(_ONLY_ADVERBS) and not any(map(is_established, found)):
        return verbs_adjectives.as_adverb(word.key)
    if guesses := nouns.converted(word.noun, others):
        return guesses
    guesses = [] if has_noun or has_name else _nouns(word, found)
    if others or (word.lemma_only and guesses):
        return guesses
    is_noun = has_noun or has_name or any(g.origin in _SHOW_NOUN for g in guesses)
    if is_noun and capitals is Capitals.TELLING and not word.typed.isupper():
        return guesses
    words = _first(_WORD_GUESSERS, word)
    if guesses or not word.evidence or rare_words.is_capitalised(word.evidence):
        words = [guess for guess in words if guess.origin is not Origin.ENDING]
    is_noun |= (
        not expect and capitals is Capitals.TELLING and _is_nominal(word.typed, word.evidence)
    )
    if words and is_noun and word.by_ending and not (guesses or found):
        guesses = [rare_words.as_name(word.view, word.noun, SURE)]
    bases = [] if is_noun else [guess for guess in words if guess.origin is Origin.HEAD]
    if bases and (made := nouns.converted(word.noun, bases)):
        guesses = made + [guess for guess in guesses if guess.origin is Origin.USAGE]
    return guesses + _with_own_capitals(word, words)


def _for_lower_case(word: _Word, found: list[Analysis], capitals: Capitals) -> list[Analysis]:
    """Guess at a word in lower case, which people also type for a noun."""
    evidence = word.evidence
    has_noun = any(is_nominal(a.lexeme) and _is_sure(a) for a in found)
    is_used = bool(evidence and evidence.tf > evidence.cf)
    if any(not is_nominal(a.lexeme) and _is_sure(a) for a in found) or (has_noun and not is_used):
        return []
    words = _first(_WORD_GUESSERS, word)
    if is_used and not any(_is_sure(guess) or guess.lexeme.lemma == word.key for guess in words):
        words.append(rare_words.as_written(word.key))
    is_no_noun = evidence and not rare_words.is_capitalised(evidence)
    if has_noun or (is_no_noun and capitals is Capitals.TELLING):
        return words
    word.by_ending &= not words
    guesses = _nouns(word, found)
    by_head = [guess.confidence for guess in guesses if guess.origin is Origin.HEAD]
    if capitals is Capitals.TELLING and by_head and not evidence and sum(by_head) < _CLEAR_HEAD:
        return words
    return words + guesses


def _expected_words(word: _Word, found: list[Analysis], pos: str) -> list[Analysis]:
    """Guess at a word that its context shows to be a verb or an adjective."""
    for analysis in filter(_is_sure, found):
        if analysis.lexeme.pos == pos or (pos == ADJECTIVE and _is_participle(analysis)):
            return []
    for guesser in (*_WORD_GUESSERS, _adjective_ending):
        guesses = guesser(word)
        fitting = [
            g for g in guesses if g.lexeme.pos == pos or (pos == ADJECTIVE and _is_participle(g))
        ]
        if fitting:
            return _with_own_capitals(word, fitting)
    return verbs_adjectives.as_finite_verb(word.key) if pos == VERB else []


def _adjective_ending(word: _Word) -> list[Analysis]:
    return verbs_adjectives.as_adjective(word.key)


def _is_participle(analysis: Analysis) -> bool:
    lexeme = analysis.lexeme
    return lexeme.pos == VERB and verbs_adjectives.is_participle(lexeme, analysis.form)


def _nouns(word: _Word, found: Sequence[Analysis]) -> list[Analysis]:
    evidence = word.evidence
    if (
        not evidence
        or not rare_words.is_capitalised(evidence)
        or (found and any(is_nominal(a.lexeme) for a in found))  # the learner has weighed it
    ):
        return _first(_NOUN_GUESSERS, word)
    if word.lemma_only and rare_words.is_bare(evidence):
        word.by_ending = False  # the name would lead
    guesses = _first(_NOUN_GUESSERS, word)
    if guesses and guesses[0].lexeme.pos == NAME:
        return guesses
    if word.lemma_only and guesses:  # the cues can only choose among these lemmas
        name = [rare_words.name_lemma(word.view, word.noun)] if rare_words.is_bare(evidence) else []
        if len({*name, *(guess.lexeme.lemma for guess in guesses)}) == 1:
            return guesses
    return rare_words.by_cues(word.view, word.noun, evidence, guesses)


def _first(guessers: Sequence[_Guesser], word: _Word) -> list[Analysis]:
    for guesser in guessers:
        if guesses := guesser(word):
            return guesses
    return []


def _with_own_capitals(word: _Word, guesses: list[Analysis]) -> list[Analysis]:
    """Keep the capitals before a hyphen: US-amerikanische is a form of US-amerikanisch."""
    start = word.typed[: word.typed.rfind("-") + 1]
    return [
        guess._replace(lexeme=guess.lexeme._replace(lemma=start + guess.lexeme.lemma[len(start) :]))
        if start and guess.lexeme.lemma.startswith(start.lower()) and not is_closed(guess.lexeme)
        else guess
        for guess in guesses
    ]


def _is_sure(analysis: Analysis) -> bool:
    return analysis.confidence >= SURE or is_established(analysis)
