"""From a word's hypotheses to the lexeme that the lexicon should state, and how sure that is."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...grammar import inflection
from ...grammar.inflection.noun_classes import (
    NAME_CLASS,
    PLURAL_ONLY,
    FormRule,
    class_name,
    noun_class,
)
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB, Lexeme
from ...grammar.spelling import capitalised
from ..entries import Thresholds
from ..evidence import Evidence
from ..survey import Survey
from . import acronyms, lookalikes, plurals
from .plurals import LikeliestPlural
from .verdicts import NounHypothesis, Verdict

MOST_CONFIDENT = 0.999
# Bounds on the probability that a noun has no plural. Between them, its plural is open.
_HAS_PLURAL = 0.11  # higher, and more plurals are invented
_LACKS_PLURAL = 0.87  # lower, and more are denied
_TRULY_DENIED = 0.5  # where one dictionary lists a plural after all, another often lists none
_OTHER_FORM = 0.015  # an open plural states its form if any other is less likely than this
_MISSED_AFTER = 40  # so many singulars without a plural leave it open, whatever its kin do
_STRAY_CUES = 0.02  # this share of cues belongs to other words
# So many plurals without a singular show that a compound has none. Fewer do where the singular
# would be spelled alike, so that a mistake costs no lemma.
_ONLY_PLURALS, _ONLY_UNCHANGED_PLURALS = 150, 30
_STANDS_ALONE = 0.97  # about the share of names among the listed words that do
_PERSON = "m7"
_DECADE = re.compile(r"(?:\der|ziger)-?jahr$")
_NAME_OR_FOREIGN = 10
_LONGEST_ACRONYM = 5
_USUAL_CONFIDENCE = Thresholds().min_confidence


@dataclass(slots=True)  # a frozen one takes four times as long to make
class Conclusion:
    lexeme: Lexeme
    confidence: float
    hypotheses: Sequence[NounHypothesis] = ()  # those that the confidence sums up


def conclude(
    survey: Survey, verdict: Verdict, least: float = _USUAL_CONFIDENCE
) -> Conclusion | None:
    """Return the likeliest noun or name, or None if the word is more likely neither.

    `least` is the confidence that an entry needs. A noun leaves its plural out to reach it.
    """
    word, groups = verdict.word, verdict.by_noun()
    evidence = survey.evidence(word) or Evidence()
    noun = 1 - verdict.name - verdict.other
    is_compound = bool(groups) and lookalikes.is_plain_compound(groups[0][0].proposal, evidence)
    found = None
    if groups and _DECADE.search(groups[0][0].proposal.lemma):  # its shape leaves no doubt
        whole = sum(h.probability for h in groups[0])
        found = as_noun(survey, [replace(h, probability=h.probability / whole) for h in groups[0]])
    elif groups and (is_compound or noun >= max(verdict.name, verdict.other)):
        found = as_noun(survey, groups[0], least)
    if found and found.lexeme.classes == (_PERSON,) and lookalikes.is_only_neuter(evidence):
        return None
    if found and found.confidence >= least:
        return found
    if acronym := as_acronym(survey, word):
        return acronym
    if found and (is_compound or not lookalikes.stands_alone(evidence)):
        return None if _is_accident(survey, word, evidence) else found
    is_name = found or verdict.name >= verdict.other or lookalikes.stands_alone(evidence)
    if is_name and not lookalikes.is_no_name(survey, word, evidence):
        return as_name(survey, verdict)
    return None


def _is_accident(survey: Survey, word: str, evidence: Evidence) -> bool:
    """Tell whether a doubtful noun is not worth a candidate: im Übrigen, die World Series, kWh."""
    return (
        lookalikes.is_declined_adjective(survey, word)
        or (evidence.cf >= _MISSED_AFTER and lookalikes.opens_a_name(evidence))
        or acronyms.is_symbol(evidence.spelling(word))
    )


def as_acronym(survey: Survey, word: str) -> Conclusion | None:
    """Return an acronym with the gender of its articles, or None if the word is none."""
    evidence = survey.evidence(word)
    if not evidence or not evidence.spellings:
        return None
    lemma = evidence.spelling(word)
    found = acronyms.is_acronym(lemma) and acronyms.likeliest_gender(evidence)
    if not found:
        return None
    gender, confidence = found
    genitive = "s" if gender != "f" and _is_spelled(survey, lemma + "s") else "-"
    plural = "s" if gender == "f" and _is_spelled(survey, lemma + "s") else None
    name = class_name(gender, genitive, plural)
    return Conclusion(Lexeme(lemma, NOUN, (name,), plural_open=not plural), confidence)


def _is_spelled(survey: Survey, form: str) -> bool:
    evidence = survey.evidence(form.lower())
    return evidence is not None and evidence.spelling(form.lower()) == form


def as_name(survey: Survey, verdict: Verdict) -> Conclusion:
    word = verdict.word
    evidence = survey.counted(word) or survey.evidence(word) or Evidence()
    lemma = evidence.spelling(word)
    # A form in -s is the genitive of a name that is at least as common: Merkels, Merkel.
    base = survey.evidence(word[:-1]) if word.endswith("s") else None
    if base and base.cf >= evidence.cf and inflection.lemmas(word, NAME_CLASS)[-1] != word:
        lemma = base.spelling(word[:-1])
    # For a likely name that is always capitalised, "neither noun nor name" can only mean a
    # foreign word used as a name, so that probability counts for the name.
    is_plain = evidence.tf == evidence.cf and verdict.name > _NAME_OR_FOREIGN * verdict.other
    confidence = verdict.name + is_plain * verdict.other
    if lookalikes.stands_alone(evidence):
        confidence = max(confidence, _STANDS_ALONE)
    return Conclusion(Lexeme(lemma, NAME, (NAME_CLASS,)), confidence)


def as_noun(
    survey: Survey, hypotheses: Sequence[NounHypothesis], least: float = _USUAL_CONFIDENCE
) -> Conclusion:
    """Return the noun that hypotheses of one lemma and gender add up to, with its plural.

    Dictionaries differ on whether a plural is in use. So a stated form is right if it is the one
    that the noun would take, and the confidence covers no more than that.
    """
    whole = sum(hypothesis.probability for hypothesis in hypotheses)

    def without_plural(*, is_open: bool) -> Conclusion:
        best = hypotheses[0]
        classes = (_singular_only(survey, best),)
        lexeme = Lexeme(_spelled(survey, best), NOUN, classes, plural_open=is_open)
        return Conclusion(lexeme, whole, hypotheses)

    plural = plurals.likeliest_plural(survey, hypotheses)
    if plural is None or _is_neuter_adjective(survey, hypotheses[0]):
        return without_plural(is_open=False)
    best, usage = plural.hypothesis, plural.usage
    lemma = _spelled(survey, best)
    if _lacks_singular(plural):
        (form,) = inflection.plurals(Lexeme(lemma, NOUN, (best.class_name,)))
        return Conclusion(Lexeme(form, NOUN, (PLURAL_ONLY,)), whole, hypotheses)
    is_seen = usage.plurals > usage.listed_plural + _STRAY_CUES * usage.shared
    can_be_singular = _is_singular_form(best)
    is_unseen = can_be_singular and not is_seen
    if is_unseen and lookalikes.is_one_of_a_kind(survey, best.proposal):
        return without_plural(is_open=False)
    if _is_listed_infinitive(survey, best):  # any plural may be another noun's: die Lehren
        is_verbal = plurals.is_infinitive(survey, best.proposal, best.proposal.lemma)
        if is_verbal or is_unseen or survey.listed(best.proposal.lemma):
            return without_plural(is_open=not is_verbal)
    # If the judged word is itself the plural, there is nothing left to ask.
    chances = plurals.chances(survey, plural) if can_be_singular else plural.shares
    if is_unseen and chances.none >= _LACKS_PLURAL:
        # The doubt lowers the confidence, but never costs a noun its sure lemma and gender.
        confidence = whole * (1 - _TRULY_DENIED * (1 - chances.none))
        return replace(without_plural(is_open=False), confidence=max(confidence, min(whole, least)))
    confidence = whole * (1 - chances.other)
    is_expected = chances.none < _HAS_PLURAL and (is_seen or usage.singulars < _MISSED_AFTER)
    is_shown = is_seen and (usage.plural > 0 or usage.shared_as_plural > 1)
    is_used = is_expected or is_shown or not can_be_singular
    is_doubtful = confidence < least or (not is_used and chances.other > _OTHER_FORM)
    if (can_be_singular and is_doubtful and whole >= least) or (
        is_unseen and acronyms.is_symbol(lemma)
    ):
        return without_plural(is_open=True)
    rule = noun_class(best.class_name).plural
    agreeing = [h for h in hypotheses if noun_class(h.class_name).plural in (rule, None)]
    name = _PERSON if _is_adjectival(survey, best) else best.class_name
    return Conclusion(Lexeme(lemma, NOUN, (name,), plural_open=not is_used), confidence, agreeing)


def _is_listed_infinitive(survey: Survey, hypothesis: NounHypothesis) -> bool:
    lemma = hypothesis.proposal.lemma
    return noun_class(hypothesis.class_name).gender == "n" and any(
        lexeme.pos == VERB and lexeme.lemma == lemma for lexeme in survey.listed_words(lemma)
    )


def _is_neuter_adjective(survey: Survey, hypothesis: NounHypothesis) -> bool:
    """Tell whether a noun is a language or a quality: das Spanisch, das Wesentliche."""
    declension, lemma = noun_class(hypothesis.class_name), hypothesis.proposal.lemma
    if declension.gender != "n":
        return False
    if lemma.endswith("isch"):
        return any(lexeme.pos == ADJECTIVE for lexeme in survey.listed_words(lemma))
    return declension.adjectival and lookalikes.is_declined_adjective(survey, lemma)


def _is_adjectival(survey: Survey, hypothesis: NounHypothesis) -> bool:
    """Tell whether a noun that passes for a weak masculine is an adjective: der Ältere."""
    declension, lemma = noun_class(hypothesis.class_name), hypothesis.proposal.lemma
    is_weak = declension.gender == "m" and declension.singular == "n" and lemma.endswith("e")
    return is_weak and lookalikes.is_declined_adjective(survey, lemma)


def _lacks_singular(plural: LikeliestPlural) -> bool:
    """Tell whether a compound has only the plural of its head: Steuermittel, 1990er-Jahre."""
    proposal, usage = plural.hypothesis.proposal, plural.usage
    declension = noun_class(plural.hypothesis.class_name)
    if not proposal.listed_head or declension.singular not in ("-", "s", "es"):
        return False
    if _DECADE.search(proposal.lemma):
        return usage.singulars < usage.plurals
    is_unchanged = declension.plural == FormRule()
    if is_unchanged and declension.gender == "m":  # people have a singular: Sozialpartner
        return False
    least = _ONLY_UNCHANGED_PLURALS if is_unchanged else _ONLY_PLURALS
    return usage.plurals >= least and usage.singulars <= _STRAY_CUES * usage.shared


def _is_singular_form(hypothesis: NounHypothesis) -> bool:
    """Tell whether the judged word would still be a form of the noun without its plural."""
    proposal, declension = hypothesis.proposal, noun_class(hypothesis.class_name)
    if declension.gender is None or (declension.adjectival and declension.gender != "n"):
        return False
    singular = class_name(declension.gender, declension.singular or "-", None)
    return proposal.word == proposal.lemma or any(
        proposal.word in forms for forms in inflection.paradigm(proposal.lemma, singular).values()
    )


def _singular_only(survey: Survey, hypothesis: NounHypothesis) -> str:
    """Return the hypothesis's class without a plural.

    Its genitive is -es only where the text or the sound calls for it.
    """
    declension, lemma = noun_class(hypothesis.class_name), hypothesis.proposal.lemma
    singular = declension.singular or "-"
    if singular == "es" and lemma[-1] not in "sßxz" and not survey.evidence(lemma + "es"):
        singular = "s"
    if singular == "es" and lemma.endswith("nis"):
        singular = "ses"
    return class_name(declension.gender or "f", singular, None)


def _spelled(survey: Survey, hypothesis: NounHypothesis) -> str:
    """Return the lemma with the capitals that the text gives its form: LKWs, E-Mail-Konten."""
    proposal, name = hypothesis.proposal, hypothesis.class_name
    word = proposal.lemma if survey.evidence(proposal.lemma) else proposal.word
    spelled = (survey.evidence(word) or Evidence()).spelling(word)
    if spelled.lower() != word:  # LeserInnen, or an old spelling
        spelled = "-".join(map(capitalised, word.split("-")))
    if spelled[0].isupper() and spelled[1:].islower():
        lemma = capitalised(proposal.lemma)
    else:
        capitals = {place for place, letter in enumerate(spelled) if letter.isupper()}
        lemma = "".join(c.upper() if i in capitals else c for i, c in enumerate(proposal.lemma))
    first, hyphen, last = lemma.rpartition("-")
    if last.isupper() and len(last) > _LONGEST_ACRONYM or not inflection.fits(lemma, name):
        lemma = first + hyphen + capitalised(last.lower())  # only seen in capitals: OLEUM
    plain = capitalised(proposal.lemma)
    return lemma if lemma == plain or inflection.fits(lemma, name) else plain
