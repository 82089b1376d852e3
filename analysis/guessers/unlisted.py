"""Entries for a word that the lexicon lacks: from its evidence, else from its spelling."""

import re
from collections.abc import Sequence
from functools import cache

from ...grammar.lexeme import NOUN, Lexeme
from ...grammar.spelling import capitalised, modern_spellings
from ...learner.entries import Entry, Status
from ...learner.evidence import Evidence
from ...store import View
from ..observed import observed_forms
from ..spellings import key_of
from .nouns import Guess, Listed, by_head, guess
from .verbs_adjectives import TELLING, guess_word

_WORD = re.compile(r"(?=.*[^\W\d_])[^\W_]+(?:-[^\W_]+)*")
_GENDER_FORM = re.compile(r"([^\W_]+(?:-[^\W_]+)*)\*in(?:nen)?")
_GENDER_FORM_CONFIDENCE = 0.9  # the mark all but settles the class

Reasoned = tuple[Entry, str]


def unlisted_entries(view: View, word: str, *, nouns_only: bool = False) -> list[Reasoned]:
    """Return candidates for a word that the text has shown, and guesses for any other.

    With `nouns_only` it has other readings already, so a mere ending does not make it a noun.
    """
    known = _established(view)
    if evidence := view.evidence.get(key_of(word)):
        status, found = Status.CANDIDATE, _weighed(view, word, evidence, known)
        if not found and not nouns_only and evidence.tf > evidence.cf:
            found = _as_other_words(word, known)
    elif nouns_only:
        status, found = Status.GUESS, by_head(word.title() if word.isupper() else word, known)
    else:
        status, found = Status.GUESS, _guessed(view, word, known)
    return [
        (
            Entry(
                x.lexeme, status, x.confidence, observed_forms(view, x.lexeme) if evidence else {}
            ),
            x.reason,
        )
        for x in found
        if not view.decisions.against(x.lexeme)
    ]


def _weighed(view: View, word: str, evidence: Evidence, known: Listed) -> list[Guess]:
    """Guess nouns and names from the word's evidence, if the text has it with a capital.

    The store holds no candidates for rare words, and the learner is too slow to load for a lookup.
    """
    if not evidence.cf:
        return []
    from .rare_words import candidates

    spelled = word if "*" in key_of(word) else evidence.spelling(key_of(word))
    return candidates(spelled, evidence, _as_nouns(view, spelled, known))


def _guessed(view: View, word: str, known: Listed) -> list[Guess]:
    """Guess from the spelling alone, both as a noun and as a verb or an adjective.

    Letter case may mislead: a sentence starts with a capital, and people type nouns without one.
    """
    others = _as_other_words(word, known)
    telling = sum(found.confidence for found in others) >= TELLING
    if not others or not word.islower():
        return _as_nouns(view, word, known) + (others if telling else [])
    nouns = by_head(capitalised(word), known)
    return others + nouns if telling else nouns + others


def _as_nouns(view: View, word: str, known: Listed) -> list[Guess]:
    if marked := _GENDER_FORM.fullmatch(key_of(word)):
        lexeme = Lexeme(capitalised(word[: marked.end(1)]) + "*in", NOUN, ("f18",))
        return [Guess(lexeme, _GENDER_FORM_CONFIDENCE, "gender form")]
    if not _WORD.fullmatch(word):
        return []
    return guess(word.title() if word.isupper() else word, known, view.endings.rules)


def _as_other_words(word: str, known: Listed) -> list[Guess]:
    return guess_word(word.lower(), known) if _WORD.fullmatch(word) else []


def _established(view: View) -> Listed:
    @cache
    def known(part: str) -> Sequence[Lexeme]:
        """Return the listed and learned lexemes with this form, in an old or Swiss spelling too."""
        for spelling in (part, *modern_spellings(part)):
            learned = (
                e.lexeme for e in view.entries.with_form(spelling) if e.status is Status.LEARNED
            )
            open_ones = (lexeme for lexeme in learned if not view.decisions.against(lexeme))
            if lexemes := [*view.listed.with_form(spelling), *open_ones]:
                return lexemes
        return ()

    return known
