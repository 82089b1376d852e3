"""Seed nouns that the text uses with another gender, or with a plural that the seed lacks.

Plain counts pick the few suspects, and the model then judges them as if they were unlisted.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from ...grammar import inflection
from ...grammar.context.cues import CUES, plural_cues
from ...grammar.inflection.cell_sets import CELLS_OF_GENDER, NO_CELLS, CellSet
from ...grammar.inflection.noun_classes import noun_class
from ...grammar.lexeme import NOUN, Lexeme, LexemeKey
from ...grammar.spelling import umlauted
from ..evidence import Evidence
from ..knowledge import Knowledge
from ..survey import Survey, may_be_noun
from .conclusions import MOST_CONFIDENT, conclude
from .number_usage import cue_count
from .proposals import propose
from .verdicts import judge

# Lower bounds find more of the seed's faults, among more false alarms.
_LEAST_OCCURRENCES = 8
_LEAST_FOR_PLURAL = 0.8  # the model's confidence
_LEAST_FOR_GENDER = 0.6  # less, as the determiners have spoken already
_LEAST_MISFIT = 0.3  # of a form's determiners; a few always belong to other words
_LEAST_PLURAL_CUES = 2
_PLURAL_ENDINGS = ("e", "en", "n", "er", "s", "se")
_LEMMA_CELLS = CellSet.of(numbers=["sg"], cases=["nom"])  # the lemma fills at least these
_DETERMINERS = {number: cue.cells for number, cue in enumerate(CUES) if cue.has_determiner}


@dataclass(frozen=True, slots=True)
class Contradiction:
    listed: Lexeme
    suggested: Lexeme
    confidence: float
    occurrences: int  # that the seed cannot explain
    reason: str


def contradictions(knowledge: Knowledge, nouns: Iterable[Lexeme]) -> list[Contradiction]:
    """Return what the text says against these nouns, sure or not."""
    survey = Survey(knowledge)
    suspects = {word: noun for noun in nouns for word in _suspect_forms(survey, noun)}
    found: dict[LexemeKey, Contradiction] = {}
    for verdict in judge(survey, [propose(survey, word) for word in suspects]):
        word, conclusion = verdict.word, conclude(survey, verdict)
        is_lemma = word == suspects[word].lemma.lower()
        least = _LEAST_FOR_GENDER if is_lemma else _LEAST_FOR_PLURAL
        if conclusion is None or conclusion.confidence < least:
            continue
        suggested, confidence = conclusion.lexeme, min(conclusion.confidence, MOST_CONFIDENT)
        if suggested.pos == NOUN and suggested.lemma == suspects[word].lemma:
            compare = _other_gender if is_lemma else _other_plural
            contradiction = compare(survey, word, suggested, confidence)
            if contradiction and contradiction.suggested != contradiction.listed:
                found.setdefault(suggested.key, contradiction)
    return list(found.values())


def has_misfits(survey: Survey, noun: Lexeme, evidence: Evidence) -> bool:
    """Tell whether many determiners before the noun's lemma fit none of the listed words."""
    # Occurrences before a capitalised word do not count, since the article may belong to that
    # word: die Kölner Messe.
    if evidence.cf - evidence.before_capital < _LEAST_OCCURRENCES or not may_be_noun(evidence):
        return False
    own = cue_count(evidence, _misfitting(CELLS_OF_GENDER[noun.gender] & _LEMMA_CELLS))
    if own < _LEAST_OCCURRENCES:
        return False
    determined = cue_count(evidence, _DETERMINERS)
    least = max(_LEAST_OCCURRENCES, _LEAST_MISFIT * determined) + evidence.before_capital
    return own >= least and _misfits(survey, noun.lemma.lower())[0] >= least


def _suspect_forms(survey: Survey, noun: Lexeme) -> Iterator[str]:
    lemma, knowledge = noun.lemma.lower(), survey.knowledge
    evidence = knowledge.evidence.get(lemma)
    if not evidence or evidence.cf < _LEAST_OCCURRENCES or knowledge.decisions.on(lemma):
        return
    if has_misfits(survey, noun, evidence):
        yield lemma
    stem = umlauted(lemma)
    plurals = [lemma + ending for ending in _PLURAL_ENDINGS]
    for form in plurals + ([stem, stem + "e", stem + "er"] if stem else []):
        found = knowledge.evidence.get(form)
        if not found or cue_count(found, plural_cues(noun.gender)) < _LEAST_PLURAL_CUES:
            continue  # des Autors is a genitive that the seed may lack, but no plural
        if may_be_noun(found) and not survey.listed(form):
            yield form


@cache
def _misfitting(cells: CellSet) -> frozenset[int]:
    """Return the cues with a determiner that allow none of these cells."""
    return frozenset(cue for cue, fitting in _DETERMINERS.items() if not cells & fitting)


def _misfits(survey: Survey, word: str) -> tuple[int, int]:
    """Count the determiners before a form that no listed noun explains, and all of them."""
    evidence = survey.counted(word) or Evidence()
    cells = NO_CELLS
    for lexeme in survey.listed(word):  # a name has no gender, and so explains any: der Harz
        cells |= CellSet.of_cells(lexeme.gender, inflection.readings(lexeme, word))
    return cue_count(evidence, _misfitting(cells)), cue_count(evidence, _DETERMINERS)


def _nouns(survey: Survey, lemma: str) -> list[Lexeme]:
    return [x for x in survey.listed(lemma.lower()) if x.pos == NOUN and x.lemma == lemma]


def _other_gender(
    survey: Survey, word: str, suggested: Lexeme, confidence: float
) -> Contradiction | None:
    listed = _nouns(survey, suggested.lemma)
    misfits, determined = _misfits(survey, word)
    same = [noun for noun in listed if noun.gender == suggested.gender]
    if same:  # the gender is right, so the misfits may be an unlisted plural: die Gewitter
        if inflection.plurals(suggested) != [suggested.lemma]:
            return None
        suggested = _with_plural(same[0], suggested)
    reason = f"{misfits} of {determined} determiners before {suggested.lemma} do not fit the seed"
    return Contradiction((same or listed)[0], suggested, confidence, misfits, reason)


def _other_plural(
    survey: Survey, word: str, suggested: Lexeme, confidence: float
) -> Contradiction | None:
    listed = [noun for noun in _nouns(survey, suggested.lemma) if noun.key == suggested.key]
    plural = next((form for form in inflection.plurals(suggested) if form.lower() == word), None)
    evidence = survey.counted(word)
    if not (listed and plural and evidence):
        return None
    reason = f"the plural {plural} is seen {evidence.cf}×, and the seed lacks it"
    merged = _with_plural(listed[0], suggested)
    return Contradiction(listed[0], merged, confidence, evidence.cf, reason)


def _with_plural(listed: Lexeme, suggested: Lexeme) -> Lexeme:
    """Add the text's plural to those that the seed has: the text cannot disprove one."""
    kept = [name for name in listed.classes if noun_class(name).plural]
    return listed._replace(classes=tuple(dict.fromkeys((*kept, *suggested.classes))))
