"""Describes verb and adjective hypotheses by named features: which forms occur, and where."""

from collections.abc import Callable, Sequence
from math import log1p

import numpy as np

from ...grammar import inflection
from ...grammar.context.contexts import CONTEXTS, Left, Right
from ...grammar.inflection import verbs
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme
from .. import ending_index
from ..evidence import Evidence
from ..feature_table import FeatureTable, Floats, Row
from ..survey import Survey
from .attested import AttestedParadigm, Paradigms, lower_count

# Tests of a word's neighbours. These describe each group of forms, and the word itself.
_GROUP_COMPANY: dict[str, Callable[[Left, Right], bool]] = {
    "attributive": lambda left, right: (
        right is Right.CAPITAL and Left.OTHER < left <= Left.PREPOSITION
    ),
    "before a capital": lambda left, right: right is Right.CAPITAL,
    "at a clause's end": lambda left, right: right is Right.CLAUSE_END,
    "before an auxiliary": lambda left, right: right is Right.AUXILIARY,
    "after a pronoun": lambda left, right: Left.ICH <= left <= Left.IHR,
    "after zu": lambda left, right: left is Left.ZU and right is not Right.CAPITAL,
}
# These describe only the word itself.
_WORD_COMPANY: dict[str, Callable[[Left, Right], bool]] = {
    "after sehr or am": lambda left, right: left in (Left.SEHR, Left.AM),
    "after a noun": lambda left, right: left is Left.NOUN,
    "after an auxiliary": lambda left, right: left is Left.AUXILIARY,
}
_COMPANY = _GROUP_COMPANY | _WORD_COMPANY
_COMPANY_OF_CONTEXT = np.array(
    [[test(*c) for test in _COMPANY.values()] for c in CONTEXTS], np.float32
)
# The forms of a paradigm are counted in groups, most of them named after their ending.
_VERB_GROUPS = ("infinitive", "zu", "participle", "past", "t", "e", "end", "declined")
_ADJECTIVE_GROUPS = ("", "e", "en", "er", "es", "em", "compared")
_GROUPS = (*((VERB, g) for g in _VERB_GROUPS), *((ADJECTIVE, g) for g in _ADJECTIVE_GROUPS))
_GROUP_NUMBERS = {group: number for number, group in enumerate(_GROUPS)}
_GROUP_NAMES = tuple(f"{pos} form {group or 'without ending'}" for pos, group in _GROUPS)
_ENDING_LENGTHS = (2, 3, 4, 6)


def describe(paradigms: Paradigms, words: Sequence[str]) -> FeatureTable:
    """Return a row of features for each hypothesis of each word in turn."""
    pairs = [(word, paradigm) for word in words for paradigm in paradigms.of_word(word)]
    forms = list({form: None for _, paradigm in pairs for form in paradigm.counts})
    rows = {form: row for row, form in enumerate(forms)}
    profiles = _profiles(paradigms, forms)

    owners, places = [], []
    for number, (_, paradigm) in enumerate(pairs):
        for form in paradigm.counts:
            owners.append(number * len(_GROUPS) + _group(paradigm.proposal.lexeme, form))
            places.append(rows[form])
    sums = np.zeros((len(pairs) * len(_GROUPS), len(profiles.names)), np.float32)
    np.add.at(sums, owners, profiles.values[places])
    groups = _shares(FeatureTable(profiles.names, sums))
    kept = groups.names[: -len(_WORD_COMPANY)]
    own = FeatureTable(profiles.names, profiles.values[[rows[word] for word, _ in pairs]])
    own_groups = [_group(paradigm.proposal.lexeme, word) for word, paradigm in pairs]
    return FeatureTable.joined(
        FeatureTable(
            tuple(f"{group}: {name}" for group in _GROUP_NAMES for name in kept),
            groups.values[:, : len(kept)].reshape(len(pairs), -1),
        ),
        _shares(own),
        FeatureTable(_GROUP_NAMES, np.eye(len(_GROUPS), dtype=np.float32)[own_groups]),
        FeatureTable.of_rows(_traits(paradigms.survey, word, paradigm) for word, paradigm in pairs),
        _endings(paradigms.survey, [paradigm.proposal.lexeme for _, paradigm in pairs]),
    )


def _profiles(paradigms: Paradigms, forms: list[str]) -> FeatureTable:
    """Return each form's lower-case occurrences: all of them, then those of various sorts."""
    contexts = np.zeros((len(forms), len(CONTEXTS)), np.float32)
    totals: list[Row] = []
    for row, form in enumerate(forms):
        evidence = paradigms.evidence(form) or Evidence()
        contexts[row, list(evidence.contexts)] = list(evidence.contexts.values())
        count, inner = lower_count(evidence), evidence.cf - evidence.ssf
        listed = not paradigms.is_unlisted(form)
        totals.append(
            {
                "count": count,
                "listed": count * listed,
                "capitalised": count * inner / (count + inner),
            }
        )
    company = FeatureTable(tuple(_COMPANY), contexts @ _COMPANY_OF_CONTEXT)
    return FeatureTable.joined(FeatureTable.of_rows(totals), company)


def _shares(profiles: FeatureTable) -> FeatureTable:
    """Return the first column, the count, as a logarithm, and the others as roots of its shares."""
    count, parts = profiles.values[:, :1], profiles.values[:, 1:]
    scaled = np.hstack([np.log1p(count) / 2, np.sqrt(parts / (count + 0.5))])
    return FeatureTable(profiles.names, scaled)


def _group(lexeme: Lexeme, form: str) -> int:
    """Return the number of the group that this form of the lexeme is counted in."""
    if lexeme.pos == ADJECTIVE:
        stem = len(lexeme.lemma) - lexeme.lemma.endswith(("e", "el"))
        ending = "" if form == lexeme.lemma else form[stem:]
        known = ending if ending in _ADJECTIVE_GROUPS else "compared"
        return _GROUP_NUMBERS[ADJECTIVE, known]
    if form == lexeme.lemma:
        return _GROUP_NUMBERS[VERB, "infinitive"]
    tags = inflection.tags(lexeme, form)
    if "VVIZU" in tags or "VVPP" in tags:
        return _GROUP_NUMBERS[VERB, "zu" if "VVIZU" in tags else "participle"]
    if "VVFIN" in tags or "VVIMP" in tags:
        if form.endswith(("te", "ten", "test", "tet")) and len(form) >= len(lexeme.lemma):
            return _GROUP_NUMBERS[VERB, "past"]
        return _GROUP_NUMBERS[VERB, "t" if form.endswith("t") else "e"]
    return _GROUP_NUMBERS[VERB, "end" if form.startswith(lexeme.lemma + "d") else "declined"]


def _traits(survey: Survey, word: str, paradigm: AttestedParadigm) -> Row:
    """Return how the lemma is built, and which known words it is related to."""
    lexeme, base = paradigm.proposal.lexeme, paradigm.proposal.base
    lemma, is_verb = lexeme.lemma, lexeme.pos == VERB
    particle = verbs.particle(lexeme.classes[0]) if is_verb else ""
    first = paradigm.proposal.first
    stem = lemma.removesuffix("n").removesuffix("e") if is_verb else lemma
    return {
        "is a verb": is_verb,
        "word is the lead": word == paradigm.lead,
        "attested forms": log1p(len(paradigm.counts)),
        "length of the particle": len(particle) / 4,
        "takes ge-": is_verb and verbs.verb_class(lexeme.classes[0]).ge,
        "is weak": is_verb and verbs.verb_class(lexeme.classes[0]).kind == "weak",
        "verb has a listed base": base is not None and is_verb,
        "adjective ends in a listed adjective": bool(base and base.pos == ADJECTIVE),
        "adjective ends in a participle": bool(base and base.pos == VERB and not is_verb),
        "verb has only participles": paradigm.only_participles,
        "length of the base": min(len(lemma) - len(first), 10) / 4 if base else 0,
        "grade of the first part": bool(first and not is_verb) and survey.first_part(first) / 2,
        "length of the lemma": min(len(lemma), 16) / 6,
        "has a hyphen": "-" in lemma,
        "starts with un-": lemma.startswith("un"),
        "has an inseparable prefix": lemma.startswith(verbs.INSEPARABLE_PREFIXES),
        "lemma is listed": any(
            lexeme.pos == other.pos and lemma == other.lemma for other in survey.listed_words(lemma)
        ),
        "stem is a listed noun": bool(survey.listed(stem[len(particle) :])),  # as in gärtnern
        "noun in -ung or -keit occurs": bool(
            survey.counted(stem + "ung" if is_verb else lemma + "keit")
        ),
    }


def _endings(survey: Survey, lexemes: list[Lexeme]) -> FeatureTable:
    """Return how many seed words end like each lemma, in its own word class and in the other."""
    index = ending_index.load(survey.knowledge.endings.index())
    counts = index.word_class_counts([lexeme.lemma for lexeme in lexemes], _ENDING_LENGTHS)
    is_verb = np.array([lexeme.pos == VERB for lexeme in lexemes])[:, None]
    alike = {
        "same word class": np.where(is_verb, counts[VERB], counts[ADJECTIVE]),
        "other word class": np.where(is_verb, counts[ADJECTIVE], counts[VERB]),
    }
    table = FeatureTable.of_columns(
        {
            f"last {length} letters: {name}": found[:, number]
            for number, length in enumerate(_ENDING_LENGTHS)
            for name, found in alike.items()
        }
    )
    logs: Floats = np.log1p(table.values)
    return FeatureTable(table.names, logs / np.float32(3))
