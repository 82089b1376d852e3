"""Plurals that the text shows beyond doubt, and that a listed noun lacks."""

from collections.abc import Iterator
from functools import cache

from ...grammar import inflection
from ...grammar.context.cues import CUES, DETERMINED, Determiner, plural_cues
from ...grammar.inflection.cell_sets import PLURAL_CELLS, CellSet
from ...grammar.inflection.cells import GENDERS
from ...grammar.inflection.noun_classes import (
    NAMED_CLASSES,
    PLURAL_ONLY,
    FormRule,
    class_name,
    noun_class,
)
from ...grammar.lexeme import NOUN, VERB, Lexeme
from ..evidence import Evidence
from ..survey import Survey, may_be_noun
from .number_usage import cue_count

LEAST_SEEN = 4
_LEAST_CUES = 4
_LEAST_CUES_IF_EXPECTED = 2
_STRAY = 0.1  # of a form's determiners; a few always belong to other words
_UNCHANGED_SHARE = 0.15  # of the determiners before a plural that is spelled like its singular
_NO_ENDING = FormRule()
_FURTHER_RULES = ("mann/leute", "us/i", "o/i", "on/a", "on/en", "is/en", "ex/izes", "a/ata")
_UNDATIVE = CellSet.of(numbers=["pl"], cases=["nom", "gen", "acc"])
_COUNTING_CUES = frozenset(n for n, cue in enumerate(CUES) if cue.determiner is Determiner.NUMBER)
SINGULAR_CUES = frozenset(n for n in DETERMINED if not CUES[n].cells & PLURAL_CELLS)
_ANY_TELLING_CUES = frozenset(
    n for n, cue in enumerate(CUES) if cue.cells & _UNDATIVE and (cue.determiner or cue.ending)
)


@cache
def plural_shown_by(gender: str | None) -> frozenset[int]:
    """Return the cues that show a nominative plural's form. Den Tagen does not show die Tagen."""
    return frozenset(n for n in plural_cues(gender) if CUES[n].cells & _UNDATIVE)


@cache
def plural_rules(gender: str) -> tuple[FormRule, ...]:
    """Return the ways in which nouns of this gender may form a plural."""
    classes = [noun_class(name) for name in NAMED_CLASSES]
    usual = [c.plural for c in classes if c.gender == gender and c.plural and not c.adjectival]
    return tuple(dict.fromkeys([*usual, *map(FormRule.parse, _FURTHER_RULES)]))


@cache
def _rules_ending_in(letter: str) -> tuple[FormRule, ...]:
    rules = dict.fromkeys(rule for gender in GENDERS for rule in plural_rules(gender))
    return tuple(rule for rule in rules if rule.add[-1:] in ("", letter))


def nouns_of_plural(survey: Survey, word: str, evidence: Evidence) -> Iterator[Lexeme]:
    """Yield the listed nouns that may lack this word type as their plural."""
    if cue_count(evidence, _ANY_TELLING_CUES) < _LEAST_CUES_IF_EXPECTED:
        return
    owners = [lexeme for lexeme in survey.listed(word) if lexeme.classes != (PLURAL_ONLY,)]
    if owners:
        yield from (x for x in owners if x.gender and not noun_class(x.classes[0]).plural)
        return
    for rule in _rules_ending_in(word[-1]):
        for lemma in rule.undo(word):
            yield from (x for x in survey.listed(lemma) if x.gender and x.lemma.lower() == lemma)


def with_missing_plurals(survey: Survey, noun: Lexeme) -> Lexeme:
    """Return the noun with the plurals added that the text shows; itself if there are none."""
    first = noun_class(noun.classes[0])
    if not (first.gender and first.singular) or first.adjectival:
        return noun
    added = [class_name(first.gender, first.singular, rule) for rule in _shown(survey, noun)]
    if not added:
        return noun
    kept = [name for name in noun.classes if noun_class(name).plural]
    return noun._replace(classes=(*kept, *added))


def _shown(survey: Survey, noun: Lexeme) -> Iterator[FormRule]:
    known = {noun_class(name).plural for name in noun.classes} - {None}
    for rule in plural_rules(noun.gender or ""):
        form = (rule.apply(noun.lemma) or "").lower()
        evidence = survey.counted(form) if form and rule not in known else None
        if not evidence or evidence.cf < LEAST_SEEN or not may_be_noun(evidence):
            continue
        if rule.umlaut and not rule.add and not form.endswith(("el", "er", "en")):  # Note, Nöte
            continue
        is_singular_too = form in _lower(inflection.table(noun, rare=bool(known)))
        if is_singular_too and known:  # a genitive, or a dative plural
            continue
        is_expected = _is_expected(survey, noun, rule)
        # A determiner before two capitalised words may belong to the second: die Kölner Messen.
        cues = cue_count(evidence, _telling_cues(noun.gender, is_expected, is_singular_too))
        cues -= evidence.before_capital // 2
        determined = cue_count(evidence, DETERMINED)
        if is_singular_too:
            may_be_plural = rule != _NO_ENDING or form.endswith(("el", "er", "en"))
            fits = may_be_plural and cues >= max(_LEAST_CUES, _UNCHANGED_SHARE * determined)
        else:
            least = _LEAST_CUES_IF_EXPECTED if is_expected and not known else _LEAST_CUES
            fits = cues >= least and cue_count(evidence, SINGULAR_CUES) <= _STRAY * determined
        if fits and not _is_another_word(survey, noun, form, is_expected):
            yield rule


def _lower(paradigm: inflection.Paradigm) -> set[str]:
    return {form.lower() for forms in paradigm.values() for form in forms}


def _is_expected(survey: Survey, noun: Lexeme, rule: FormRule) -> bool:
    """Tell whether this is the plural of the noun's head, or the regular one of a feminine."""
    heads = survey.heads(noun.lemma.lower())
    listed = [x for head in heads if not head.trust for x in head.lexemes]
    if any(x.gender == noun.gender and noun_class(x.classes[0]).plural == rule for x in listed):
        return True
    regular = "n" if noun.lemma.endswith(("e", "el", "er")) else "en"
    regular = "nen" if noun.lemma.endswith("in") else regular
    return noun.gender == "f" and rule == FormRule(add=regular)


@cache
def _telling_cues(gender: str | None, is_expected: bool, is_singular_too: bool) -> frozenset[int]:
    """Return the cues that show a plural.

    An unexpected form might be a singular of any gender, or English: 60 Minutes.
    """
    if is_singular_too:  # zwei Glas and drei Mann show nothing
        return plural_shown_by(gender) - _COUNTING_CUES
    if is_expected:
        return plural_shown_by(gender) | {n for n in DETERMINED if CUES[n].cells & _UNDATIVE}
    return plural_shown_by(None) - _COUNTING_CUES


def _is_another_word(survey: Survey, noun: Lexeme, form: str, is_expected: bool) -> bool:
    """Tell whether another noun, listed or not, may own the form: Raten is no plural of Rat."""
    lemma = noun.lemma.lower()
    for listed in survey.listed_words(form):
        is_own = listed.key == noun.key or (
            form.endswith("leute") and listed.classes == (PLURAL_ONLY,)
        )
        if not is_own and listed.pos != VERB:
            return True
    if form.endswith("er") and noun.gender == "m" and not is_expected:  # der Grenzschützer
        return True
    singular, plural = (survey.counted(each) or Evidence() for each in (lemma, form))
    if not is_expected and singular.cf < _STRAY * plural.cf:  # Äste are not the plural of Aast
        return True
    for rival in {form[:-1], form[:-2]} - {lemma}:
        found = survey.counted(rival) if len(rival) > len(lemma) else None
        if found and cue_count(found, SINGULAR_CUES) > _STRAY * cue_count(found, DETERMINED):
            return True
    return any(x.pos == NOUN and x.key != noun.key for x in survey.listed(lemma))
