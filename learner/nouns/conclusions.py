"""From a word's hypotheses to the lexeme that the lexicon should state, and how sure that is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ...grammar import inflection
from ...grammar.context.cues import plural_cues
from ...grammar.inflection.cells import NUMBERS
from ...grammar.inflection.noun_classes import NAME_CLASS, FormRule, class_name, noun_class
from ...grammar.lexeme import NAME, NOUN, Lexeme
from ...grammar.spelling import capitalised
from ..evidence import Evidence
from ..survey import Survey
from .proposals import Proposal
from .verdicts import NounHypothesis, Verdict

# A noun never seen in the plural gets none if it reaches one of these pairs of occurrences and
# probability of being singular only. Lower, and fewer plurals are invented but more are missing.
_NO_PLURAL = ((0, 0.9), (40, 0.7), (100, 0.25), (200, 0.0))
MOST_CONFIDENT = 0.999
_NAME_OR_FOREIGN = 10
_LONGEST_ACRONYM = 5
_STRAY_CUES = 0.02  # this share of cues belongs to other words


@dataclass(frozen=True, slots=True)
class Conclusion:
    lexeme: Lexeme
    confidence: float
    hypotheses: Sequence[NounHypothesis] = ()  # those that the confidence sums up


def conclude(survey: Survey, verdict: Verdict) -> Conclusion | None:
    """Return the likeliest noun or name, or None if the word is more likely neither."""
    groups = verdict.by_noun()
    noun = 1 - verdict.name - verdict.other
    if verdict.other > max(noun, verdict.name):
        return None
    if verdict.name > noun or not groups:
        return as_name(survey, verdict)
    return as_noun(survey, groups[0])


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
    return Conclusion(Lexeme(lemma, NAME, (NAME_CLASS,)), verdict.name + is_plain * verdict.other)


def as_noun(survey: Survey, hypotheses: Sequence[NounHypothesis]) -> Conclusion:
    """Return the noun that hypotheses of one lemma and gender add up to, with its plural.

    Whether a plural is in use is a matter on which dictionaries differ. So a stated plural is
    right if it is the one that the noun would take, and none is right if the text has none.
    """
    plurals: dict[FormRule | None, float] = defaultdict(float)
    for hypothesis in hypotheses:
        plurals[noun_class(hypothesis.class_name).plural] += hypothesis.probability
    whole = sum(plurals.values())
    none = plurals.pop(None, 0.0)
    if plurals:
        plural = max(plurals, key=plurals.__getitem__)
        agreeing = [h for h in hypotheses if noun_class(h.class_name).plural in (plural, None)]
        best = next(h for h in agreeing if noun_class(h.class_name).plural)
        if not _lacks_plural(survey, best, none / whole if whole else 0):
            lexeme = Lexeme(_spelled(survey, best), NOUN, (best.class_name,))
            return Conclusion(lexeme, plurals[plural] + none, agreeing)
    lexeme = Lexeme(_spelled(survey, hypotheses[0]), NOUN, (_singular_only(survey, hypotheses[0]),))
    return Conclusion(lexeme, whole, hypotheses)


def _lacks_plural(survey: Survey, hypothesis: NounHypothesis, probability: float) -> bool:
    singulars, seen_plural = _usage(survey, hypothesis.proposal, hypothesis.class_name)
    return not seen_plural and (
        any(singulars >= count and probability >= least for count, least in _NO_PLURAL)
        or (hypothesis.class_name == "n23" and _is_infinitive(survey, hypothesis.proposal))
    )


def _is_infinitive(survey: Survey, proposal: Proposal) -> bool:
    """Tell whether a noun is an infinitive, by whether its head is mostly in lower case.

    Das Fahrradfahren is one, and das Strafverfahren is not.
    """
    head = proposal.listed_head or proposal.derived_head
    verb = head.lexemes[0].lemma.lower() if head else proposal.lemma
    found = filter(None, map(survey.counted, {verb, proposal.lemma}))
    return verb.endswith("n") and any(evidence.tf > 2 * evidence.cf for evidence in found)


def _usage(survey: Survey, proposal: Proposal, name: str) -> tuple[int, bool]:
    """Return how often the singular's forms occur, and whether the text shows a plural."""
    singular, plural = (
        {rule.apply(proposal.lemma) or "" for rule in rules}
        for rules in _rules_by_number(proposal.lemma[-inflection.SHAPE_LETTERS :], name)
    )
    found = {form: evidence for form in singular | plural if (evidence := survey.evidence(form))}
    count = sum(found[form].cf for form in singular & found.keys())
    if not singular or (plural - singular) & found.keys():
        return count, True
    shared = [found[form] for form in plural & found.keys()]  # forms of both numbers: Lehrer, Autos
    telling = plural_cues(noun_class(name).gender or "f")
    cues = sum(n for e in shared for cue, n in e.cues.items() if cue in telling)
    return count, cues > _STRAY_CUES * sum(evidence.cf for evidence in shared)


@lru_cache(maxsize=16384)
def _rules_by_number(shape: str, name: str) -> tuple[set[FormRule], ...]:
    cells = inflection.changes(shape, name, False)
    return tuple(
        {rule for cell, rules in cells.items() if cell.number == number for rule in rules}
        for number in NUMBERS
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
    capitals = {place for place, letter in enumerate(spelled) if letter.isupper()}
    lemma = "".join(c.upper() if i in capitals else c for i, c in enumerate(proposal.lemma))
    first, hyphen, last = lemma.rpartition("-")
    if last.isupper() and len(last) > _LONGEST_ACRONYM or not inflection.fits(lemma, name):
        lemma = first + hyphen + capitalised(last.lower())  # only seen in capitals: OLEUM
    return lemma if inflection.fits(lemma, name) else capitalised(proposal.lemma)
