"""Capitalised words that are not the nouns or names which they look like."""

import re

from ...grammar.context.cues import CUES, DETERMINED, Situation
from ...grammar.inflection.cell_sets import CellSet
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN
from ...grammar.words import closed_classes
from ..evidence import Evidence
from ..survey import FirstPart, Survey
from .number_usage import INDEFINITE, cue_count
from .proposals import Proposal

_DECLINED = ("e", "en", "er", "es", "em")
_DERIVED_ADJECTIVE = re.compile(r"(?:sch|lich)e[mnrs]?$")
_ROMAN_NUMBER = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})")
_BEFORE_A_NOUN = 0.6  # the first word of a longer name precedes a capital more often than this
AFTER_A_NAME = frozenset(
    n for n, cue in enumerate(CUES) if cue.situation in (Situation.TITLE, Situation.CAPITAL)
)
_IN_A_PHRASE = frozenset(n for n, cue in enumerate(CUES) if cue.has_determiner or cue.ending)
_NOT_NEUTER = frozenset(n for n in DETERMINED if not CUES[n].cells & CellSet.of(["n"], ["sg"]))
_OF_A_PERSON_OR_PLACE = frozenset(
    n for n, cue in enumerate(CUES) if cue.situation in (Situation.TITLE, Situation.PLACE)
)
_TELLING_HEAD, _LONG_COMPOUND = 5, 12  # letters
_PARTS_OF_A_REGION = ("nord", "ost", "süd", "west", "ober", "nieder", "vorder", "hinter")
_SELDOM = 0.2
_HARDLY_EVER = 0.03
_SHOWS_HABITS = 50  # occurrences inside a sentence, from which missing articles mean something
_FIXED_PHRASE = 0.7  # of the occurrences after one cue: in Betracht


def is_other_word(survey: Survey, word: str, evidence: Evidence) -> bool:
    """Tell whether a word is a pronoun (Ihnen), a numeral (IV) or an adjective in a name."""
    if any(found.upos in ("PRON", "DET") for found in closed_classes.readings(word)):
        return True
    if evidence.spellings and _ROMAN_NUMBER.fullmatch(evidence.spelling(word)):
        return True
    if not opens_a_name(evidence) or not word.endswith(_DECLINED):
        return False
    # die Vereinigten Staaten, das Osmanische Reich
    return bool(_DERIVED_ADJECTIVE.search(word)) or _is_lower_case_word(survey, word, evidence)


def opens_a_name(evidence: Evidence) -> bool:
    """Tell whether a word's articles mostly belong to a later word: die United Fruit Company."""
    return evidence.before_capital > _BEFORE_A_NOUN * evidence.cf


def is_no_name(survey: Survey, word: str, evidence: Evidence) -> bool:
    """Tell whether a word is an adjective or verb used as a noun: Folgendes, but not Max Frisch."""
    is_surname = cue_count(evidence, AFTER_A_NAME) > _SELDOM * evidence.cf
    return not is_surname and _is_lower_case_word(survey, word, evidence)


def _is_lower_case_word(survey: Survey, word: str, evidence: Evidence) -> bool:
    return evidence.tf > evidence.cf and any(
        lexeme.pos not in (NOUN, NAME) for lexeme in survey.listed_words(word)
    )


def is_declined_adjective(survey: Survey, word: str) -> bool:
    """Tell whether a word is a listed adjective or participle with an ending: das Folgende."""
    return word.endswith(_DECLINED) and any(
        x.lemma != word and (x.pos == ADJECTIVE or word.startswith(x.lemma + "d"))
        for x in survey.listed_words(word)
    )


def is_only_neuter(evidence: Evidence) -> bool:
    """Tell whether a word's articles give no sign of a person or a plural: im Allgemeinen."""
    own = cue_count(evidence, _NOT_NEUTER) - evidence.before_capital
    determined = cue_count(evidence, DETERMINED)
    return determined >= _SHOWS_HABITS and own < _HARDLY_EVER * determined


def stands_alone(evidence: Evidence) -> bool:
    """Tell whether a frequent word takes no article and no adjective, as a name does: Corona."""
    return (
        evidence.cf - evidence.ssf >= _SHOWS_HABITS
        and evidence.tf - evidence.cf < _HARDLY_EVER * evidence.tf
        and cue_count(evidence, _IN_A_PHRASE) < _HARDLY_EVER * evidence.cf
        and max(evidence.cues.values()) < _FIXED_PHRASE * evidence.cf
    )


def is_plain_compound(proposal: Proposal, evidence: Evidence) -> bool:
    """Tell whether a word is a long compound that lacks only articles, as in a catalogue."""
    head = proposal.listed_head
    return (
        head is not None
        and FirstPart.UNKNOWN < head.first_part < FirstPart.HYPHENATED
        and len(head.form) >= _TELLING_HEAD
        and len(proposal.word) >= _LONG_COMPOUND
        and not cue_count(evidence, _OF_A_PERSON_OR_PLACE)
    )


def is_one_of_a_kind(survey: Survey, proposal: Proposal) -> bool:
    """Tell whether a noun is the name of one thing, and so has no plural.

    It is if it never has an indefinite article, and names open it (Heinrich-Böll-Stiftung) or a
    region ends it (Südpfalz).
    """
    *firsts, _ = proposal.lemma.split("-")
    head = proposal.listed_head
    # A first name is enough, since the text may never have the surname alone.
    is_named = (firsts and is_name(survey, firsts[0])) or (
        head and _is_region(survey, proposal.lemma, head.lexemes[0].lemma.lower())
    )
    evidence = is_named and survey.evidence(proposal.lemma)
    return bool(evidence and not cue_count(evidence, INDEFINITE))


def is_name(survey: Survey, word: str) -> bool:
    """Tell whether a word is a listed name, or is used like a person's."""
    if listed := survey.listed(word):
        return any(lexeme.pos == NAME for lexeme in listed)
    evidence = survey.evidence(word)
    return bool(
        evidence
        and not evidence.spellings
        and 2 * evidence.cf > evidence.tf
        and cue_count(evidence, AFTER_A_NAME) > _SELDOM * evidence.cf
        and cue_count(evidence, DETERMINED) < _SELDOM * evidence.cf
    )


def _is_region(survey: Survey, compound: str, noun: str) -> bool:
    """Tell whether a compound's head is listed as a name too, and seldom is one of many: Pfalz."""
    if not any(x.pos == NAME and x.lemma.lower() == noun for x in survey.listed(noun)):
        return False
    evidence = survey.evidence(noun)
    if evidence is None:
        return False
    most = _SELDOM if compound.removesuffix(noun) in _PARTS_OF_A_REGION else _HARDLY_EVER
    return cue_count(evidence, INDEFINITE) < most * cue_count(evidence, DETERMINED)
