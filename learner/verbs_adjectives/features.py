"""A verb or adjective hypothesis as a row of numbers: which of its forms occur, and where."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import log1p

import numpy as np

from ...grammar import inflection
from ...grammar.context.contexts import CONTEXTS, Left, Right
from ...grammar.inflection import verbs
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme
from ...grammar.spelling import modern_spellings
from ...grammar.words import closed_classes
from .. import ending_index
from ..evidence import Evidence
from ..network import Floats
from ..survey import MAY_BE_OLD, Survey
from .proposals import WordProposal, propose

_SHORTEST_WORD = 4
_COMPANY: tuple[Callable[[Left, Right], bool], ...] = (
    lambda left, right: right is Right.CAPITAL and Left.OTHER < left <= Left.PREPOSITION,
    lambda left, right: right is Right.CAPITAL,
    lambda left, right: right is Right.CLAUSE_END,
    lambda left, right: right is Right.AUXILIARY,
    lambda left, right: Left.ICH <= left <= Left.IHR,
    lambda left, right: left is Left.ZU and right is not Right.CAPITAL,
    lambda left, right: left in (Left.SEHR, Left.AM),
    lambda left, right: left is Left.NOUN,
    lambda left, right: left is Left.AUXILIARY,
)
_COMPANY_OF_CONTEXT = np.array([[test(*c) for test in _COMPANY] for c in CONTEXTS], np.float32)
_GROUP_COMPANY = 6  # the first so many describe a group of forms; all describe the word itself
_VERB_GROUPS = ("infinitive", "zu", "participle", "past", "t", "e", "end", "declined")
_ADJECTIVE_GROUPS = ("", "e", "en", "er", "es", "em", "compared")
_GROUPS = {name: number for number, name in enumerate(_VERB_GROUPS)}
_GROUP_COUNT = len(_VERB_GROUPS) + len(_ADJECTIVE_GROUPS)
_ENDING_LENGTHS = (2, 3, 4, 6)


def lower_count(evidence: Evidence | None) -> int:
    return evidence.tf - evidence.cf if evidence else 0


@dataclass(frozen=True, slots=True)
class AttestedParadigm:
    """A hypothesis with the forms that the text has of it."""

    proposal: WordProposal
    counts: dict[str, int]  # lower-case occurrences
    lead: str  # its commonest unlisted form


class Paradigms:
    """Finds each word's hypotheses. Answers are cached, since a verb's forms share them."""

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.is_unlisted = cache(self._is_unlisted)
        self.of_word = cache(self._of_word)
        self._seen: dict[Lexeme, tuple[set[str], AttestedParadigm | None]] = {}

    def _is_unlisted(self, word: str) -> bool:
        survey = self.survey
        if len(word) < _SHORTEST_WORD or not word.replace("-", "").isalpha():
            return False
        spellings = (word, *modern_spellings(word)) if MAY_BE_OLD.search(word) else (word,)
        return not any(
            closed_classes.readings(spelling)
            or any(lexeme.pos in (VERB, ADJECTIVE) for lexeme in survey.listed_words(spelling))
            for spelling in spellings
        )

    def _of_word(self, word: str) -> list[AttestedParadigm]:
        found = []
        for proposal in propose(self.survey, word):
            lexeme = proposal.lexeme
            if lexeme not in self._seen:
                fits = inflection.fits(lexeme.lemma, lexeme.classes[0])
                self._seen[lexeme] = inflection.forms(lexeme) if fits else set(), None
            forms, paradigm = self._seen[lexeme]
            if word in forms:
                if paradigm is None:
                    paradigm = self._attested(proposal, forms)
                    self._seen[lexeme] = forms, paradigm
                found.append(AttestedParadigm(proposal, paradigm.counts, paradigm.lead))
        return found

    def _attested(self, proposal: WordProposal, forms: set[str]) -> AttestedParadigm:
        counted = self.survey.counted
        counts = {form: n for form in sorted(forms) if (n := lower_count(counted(form)))}
        lead = max(filter(self.is_unlisted, counts), key=counts.__getitem__, default="")
        return AttestedParadigm(proposal, counts, lead)


def describe(paradigms: Paradigms, words: Sequence[str]) -> Floats:
    """Return hypothesis x feature, for each word's hypotheses in turn."""
    pairs = [(word, paradigm) for word in words for paradigm in paradigms.of_word(word)]
    forms = list({form: None for _, paradigm in pairs for form in paradigm.counts})
    rows = {form: row for row, form in enumerate(forms)}
    profiles = _profiles(paradigms, forms)

    owners, places = [], []
    for number, (_, paradigm) in enumerate(pairs):
        for form in paradigm.counts:
            owners.append(number * _GROUP_COUNT + _group(paradigm.proposal.lexeme, form))
            places.append(rows[form])
    groups = np.zeros((len(pairs) * _GROUP_COUNT, profiles.shape[1]), np.float32)
    np.add.at(groups, owners, profiles[places])
    grouped = _shares(groups)[:, : 3 + _GROUP_COMPANY].reshape(len(pairs), -1)

    own = _shares(profiles[[rows[word] for word, _ in pairs]])
    own_group = np.eye(_GROUP_COUNT)[[_group(p.proposal.lexeme, word) for word, p in pairs]]
    traits = np.array([_traits(paradigms.survey, word, paradigm) for word, paradigm in pairs])
    endings = _endings(paradigms.survey, [paradigm.proposal.lexeme for _, paradigm in pairs])
    return np.hstack([grouped, own, own_group, traits, endings], dtype=np.float32)


def _profiles(paradigms: Paradigms, forms: list[str]) -> Floats:
    """Return each form's occurrences: all, those of listed words, capitalised, by company."""
    contexts = np.zeros((len(forms), len(CONTEXTS)), np.float32)
    totals = np.zeros((len(forms), 3), np.float32)
    for row, form in enumerate(forms):
        evidence = paradigms.survey.counted(form) or Evidence()
        contexts[row, list(evidence.contexts)] = list(evidence.contexts.values())
        count, inner = lower_count(evidence), evidence.cf - evidence.ssf
        listed = not paradigms.is_unlisted(form)
        totals[row] = count, count * listed, count * inner / (count + inner)
    return np.hstack([totals, contexts @ _COMPANY_OF_CONTEXT])


def _shares(profiles: Floats) -> Floats:
    count = profiles[:, :1]
    return np.hstack([np.log1p(count) / 2, np.sqrt(profiles[:, 1:] / (count + 0.5))])


def _group(lexeme: Lexeme, form: str) -> int:
    if lexeme.pos == ADJECTIVE:
        stem = len(lexeme.lemma) - lexeme.lemma.endswith(("e", "el"))
        ending = "" if form == lexeme.lemma else form[stem:]
        known = ending if ending in _ADJECTIVE_GROUPS else "compared"
        return len(_VERB_GROUPS) + _ADJECTIVE_GROUPS.index(known)
    if form == lexeme.lemma:
        return _GROUPS["infinitive"]
    tags = inflection.tags(lexeme, form)
    if "VVIZU" in tags or "VVPP" in tags:
        return _GROUPS["zu" if "VVIZU" in tags else "participle"]
    if "VVFIN" in tags or "VVIMP" in tags:
        if form.endswith(("te", "ten", "test", "tet")) and len(form) >= len(lexeme.lemma):
            return _GROUPS["past"]
        return _GROUPS["t" if form.endswith("t") else "e"]
    return _GROUPS["end" if form.startswith(lexeme.lemma + "d") else "declined"]


def _traits(survey: Survey, word: str, paradigm: AttestedParadigm) -> tuple[float, ...]:
    (lexeme, base), is_verb = paradigm.proposal, paradigm.proposal.lexeme.pos == VERB
    lemma = lexeme.lemma
    particle = verbs.particle(lexeme.classes[0]) if is_verb else ""
    first = lemma.removesuffix(base.lemma) if base else ""
    stem = lemma.removesuffix("n").removesuffix("e") if is_verb else lemma
    return (
        is_verb,
        word == paradigm.lead,
        log1p(len(paradigm.counts)),
        len(particle) / 4,
        is_verb and verbs.verb_class(lexeme.classes[0]).ge,
        is_verb and verbs.verb_class(lexeme.classes[0]).kind == "weak",
        base is not None and is_verb,
        base is not None and not is_verb,
        min(len(base.lemma), 10) / 4 if base else 0,
        bool(first and not is_verb) and survey.first_part(first) / 2,
        min(len(lemma), 16) / 6,
        "-" in lemma,
        lemma.startswith("un"),
        lemma.startswith(verbs.INSEPARABLE_PREFIXES),
        any(
            lexeme.pos == other.pos and lemma == other.lemma for other in survey.listed_words(lemma)
        ),
        bool(survey.listed(stem[len(particle) :])),  # made from a noun: gärtnern
        bool(survey.counted(stem + "ung")) if is_verb else bool(survey.counted(lemma + "keit")),
    )


def _endings(survey: Survey, lexemes: list[Lexeme]) -> Floats:
    """Return how many of the seed's verbs or adjectives end like the lemma, and how many others."""
    index = ending_index.load(survey.knowledge.endings.index())
    counts = index.word_class_counts([lexeme.lemma for lexeme in lexemes], _ENDING_LENGTHS)
    is_verb = np.array([lexeme.pos == VERB for lexeme in lexemes])[:, None, None]
    logs: Floats = np.log1p(np.where(is_verb, counts, counts[:, :, ::-1]), dtype=np.float32)
    return logs.reshape(len(lexemes), -1) / np.float32(3)
