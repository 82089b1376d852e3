"""The second pass: each phrase's case, and with it the noun's lemma, gender and number."""

from collections.abc import Sequence
from enum import IntEnum
from functools import partial
from itertools import chain, starmap
from typing import NamedTuple

import numpy as np

from ...grammar.inflection.cell_sets import SINGULAR_CELLS, CellSet
from ...grammar.records import new_record
from ...grammar.words.function_words import GENITIVE_PREPOSITIONS
from ...grammar.words.government import ACCUSATIVE_AFTER, DATIVE_VERBS
from . import chain as chains
from .agreement import BY_CASE, Lexemes, Options, options_of, pronoun_options
from .phrases import NOUN_TAGS, Clause, Phrase, find_phrases, verb_lemma
from .templates import Keys, Templates, packed
from .word_order import persons
from .words import TEXT, Word

MODEL = "cases"

_SUBJECTS = frozenset({"ich", "du", "er", "wir", "man", "wer"})
_SUBJECTS_OF_GEBEN = _SUBJECTS | {"es", "'s"}
_GIVES = frozenset({"gibt", "gab", "gebe", "gäbe"})
_YOU = pronoun_options(CellSet.of(numbers=["pl"], cases=["nom"]))
_HER = pronoun_options(CellSet.of(genders=["f"], numbers=["sg"], cases=["dat"]))
_ATTACHING = frozenset({*NOUN_TAGS, "KON", "KOKOM"})
_Bias = bytes  # log odds of nominative, genitive, dative, accusative
_NO_BIAS = BY_CASE.pack(0, 0, 0, 0)
_PREDICATE = BY_CASE.pack(0, 0, 0, -2)
_OBJECT = BY_CASE.pack(-3, 0, 0, 0)
_GENITIVE = BY_CASE.pack(0, 1, 0, 0)
_RECIPIENT = BY_CASE.pack(0, 0, 1, 0)
_DIRECTION = BY_CASE.pack(0, 0, 0, 1.5)
_COPULAS = frozenset({"sein", "bleiben", "heißen"})


class Link(IntEnum):
    """How a phrase follows the one before."""

    OTHER_CLAUSE = 0
    SAME_CLAUSE = 1
    APPOSITION = 2
    COORDINATION = 3
    COMPARISON = 4
    COMMA = 5


# Looking an enum's member up is slow.
_OTHER_CLAUSE, _SAME_CLAUSE, _APPOSITION = Link.OTHER_CLAUSE, Link.SAME_CLAUSE, Link.APPOSITION
_WITHIN_LINK = ("$(", "ADV")
_TEMPLATES = Templates(
    "head open link prep kind verb before attached after det place second finite noun",
    "open, head, link open, prep, prep open, prep verb, prep kind, before, attached det, "
    "attached open, after, det, place, place kind, place second noun, place open, kind second, "
    "finite second",
)
_NO_CLAUSE_ATOMS = packed(("",) * 8)  # after a preposition, the rest of the clause hardly matters
# The atoms of a phrase whose own words leave just one case open.
_SETTLED = {case: packed(("", case, *"----")) + _NO_CLAUSE_ATOMS for case in "NGDA"}


class PhraseToDecide(NamedTuple):
    phrase: Phrase
    lexemes: Lexemes
    options: Options
    link: Link
    bias: _Bias  # from rules of grammar that the treebank is too small to teach
    atoms: bytes  # as numbers, in the order that the templates name them


_to_decide = partial(new_record, PhraseToDecide)


def phrases_to_decide(words: Sequence[Word], tags: Sequence[str]) -> list[PhraseToDecide]:
    phrases = find_phrases(words, tags)
    readings = [options_of(phrase, words, tags) for phrase in phrases]
    options = [own for _, own in readings]
    subjects = {}  # the heads that could be a subject: 1 if they may, 2 if they must
    for index, phrase in enumerate(phrases):
        lower = words[phrase.head].lower
        if lower == "ihr":
            options[index] = _YOU if _is_subject(phrase, words, phrases, options) else _HER
        cases = options[index].open
        if "N" in cases and not phrase.preposition and not _is_attached(phrase, tags):
            subjects[phrase.head] = 2 if cases == "N" or lower in _SUBJECTS else 1
    found: list[PhraseToDecide] = []
    previous, clause, verb, kind = None, None, "", ""
    for phrase, (lexemes, _), own in zip(phrases, readings, options, strict=True):
        link, previous, cases = _link(previous, phrase, tags), phrase, own.open
        if cases in _SETTLED and link is not _APPOSITION:
            found.append(_to_decide((phrase, lexemes, own, link, _NO_BIAS, _SETTLED[cases])))
            continue
        if phrase.clause is not clause:
            clause = phrase.clause
            verb, kind = _verbs(clause)
        if phrase.preposition:
            preposition, rest = phrase.preposition.lower, _NO_CLAUSE_ATOMS
            bias = _after_preposition(preposition, clause)
        else:
            preposition, rest = "", packed(_in_clause(phrase, link, tags, subjects))
            if cases == "GD" and tags[phrase.start - 1][0] == "V" and kind == "verb":
                bias = _RECIPIENT  # a genitive follows a noun: sie hilft der Frau
            elif kind == "copula":
                bias = _PREDICATE
            else:
                is_object = link <= _SAME_CLAUSE and _has_other_subject(phrase, words, tags)
                bias = _OBJECT if is_object else _NO_BIAS
        atoms = words[phrase.head].numbers[TEXT] + packed((cases, link, preposition, kind, verb))
        found.append(_to_decide((phrase, lexemes, own, link, bias, atoms + rest)))
    for phrase in phrases:
        phrase.clause.phrases.clear()  # a cycle, and workers run without the garbage collector
    return found


def decide_cases(sentences: Sequence[Sequence[PhraseToDecide]]) -> list[int]:
    """Return the cases of all sentences' phrases in a row."""
    every = list(chain.from_iterable(sentences))
    if not every:
        return []
    model = chains.load(MODEL)
    # The treebank's own errors teach the model to undo much of a bias, so here it counts twice.
    scores = model.scores(phrase_keys(every)) + agreement_scores(every, bias=2)
    return model.decode(scores, [item.link for item in every], list(map(len, sentences)))


def phrase_keys(every: Sequence[PhraseToDecide]) -> Keys:
    atoms = b"".join([item.atoms for item in every])
    return _TEMPLATES.keys(np.frombuffer(atoms, np.uint64).reshape(len(every), -1).T)


def agreement_scores(every: Sequence[PhraseToDecide], bias: float = 1) -> chains.Floats:
    """Return phrase x case: what the phrases' own words say, and `bias` times their biases."""
    own = np.frombuffer(b"".join([item.options.scores for item in every]), np.float32)
    scores = own + bias * np.frombuffer(b"".join([item.bias for item in every]), np.float32)
    return scores.reshape(len(every), -1)


def _after_preposition(preposition: str, clause: Clause) -> _Bias:
    if verbs := ACCUSATIVE_AFTER.get(preposition):
        return _NO_BIAS if verbs.isdisjoint(starmap(verb_lemma, clause.verbs)) else _DIRECTION
    return _GENITIVE if preposition in GENITIVE_PREPOSITIONS else _NO_BIAS


def _has_other_subject(phrase: Phrase, words: Sequence[Word], tags: Sequence[str]) -> bool:
    """Tell whether the phrase's clause has its subject elsewhere, or can have none."""
    clause = phrase.clause
    if not clause.finite:  # um die Steuern zu senken
        last = clause.last_verb_at
        return last > phrase.head and (tags[last] == "VVIZU" or tags[last - 1] == "PTKZU")
    at = clause.finite_at
    if tags[at] == "VVIMP" or (at and tags[at - 1] == "KON"):  # sie kommt und hat Hunger
        return words[phrase.head].lower not in _SUBJECTS
    subjects = _SUBJECTS_OF_GEBEN if clause.finite.lower in _GIVES else _SUBJECTS
    for other in clause.phrases:
        lower = words[other.head].lower
        if lower in subjects or (lower == "sie" and other.head == at - 1 < phrase.head):
            return other is not phrase
    return False


def _is_subject(
    ihr: Phrase, words: Sequence[Word], phrases: Sequence[Phrase], options: Sequence[Options]
) -> bool:
    """Tell whether ihr is the subject, and not the dative of sie."""
    clause = ihr.clause
    if ihr.preposition or not clause.finite or not any(plural := persons(clause.finite)):
        return not ihr.preposition and not clause.verbs and ihr.head == 0  # Ihr Lieben!
    rivals = [
        (phrase, own.open == "N" or words[phrase.head].lower in _SUBJECTS)
        for phrase, own in zip(phrases, options, strict=True)
        if phrase.clause is clause and phrase is not ihr and not phrase.preposition
        if "N" in own.open and (all(plural) or own.cells[0] & SINGULAR_CELLS)
    ]
    if clause.finite_at == 0 and words[-1].text == "!":  # Gebt ihr das Buch!
        return False
    if all(plural):
        return True
    if not rivals:  # the subject may stand before an und: er kommt und dankt ihr
        return (
            words[clause.finite_at - 1].lower not in ("und", "oder") or ihr.head < clause.finite_at
        )
    if any(is_sure for _, is_sure in rivals):
        return False
    # A rival that could be an object is the subject if it comes first: das Kind schenkt ihr Brot.
    is_first = all(
        phrase.head > ihr.head or words[phrase.head].lower == "was" for phrase, _ in rivals
    )
    return is_first and verb_lemma(clause.finite, "VVFIN") not in DATIVE_VERBS


def _is_attached(phrase: Phrase, tags: Sequence[str]) -> bool:
    follows = phrase is not phrase.clause.phrases[0] and tags[phrase.start - 1] in _ATTACHING
    return follows and tags[phrase.head] in NOUN_TAGS


def _link(previous: Phrase | None, phrase: Phrase, tags: Sequence[str]) -> Link:
    if previous is None:
        return _OTHER_CLAUSE
    clause = phrase.clause
    if not phrase.preposition and tags[phrase.head] in NOUN_TAGS:
        between = tags[previous.head + 1 : phrase.start]
        between = between and [tag for tag in between if tag not in _WITHIN_LINK]
        if not between:
            if not phrase.modifiers and tags[previous.head] in NOUN_TAGS:
                return _APPOSITION
        elif between[-1] == "KOKOM":
            return Link.COMPARISON
        elif between == ["KON"] and previous.clause is clause:
            return Link.COORDINATION
        elif between in (["$,"], ["$,", "KON"]) and (phrase.after_verb or not clause.finite):
            return Link.COMMA
    return _SAME_CLAUSE if previous.clause is clause else _OTHER_CLAUSE


def _verbs(clause: Clause) -> tuple[str, str]:
    """Return the start of the clause's main verb, and what kind of predicate it has."""
    if not clause.verbs:
        return "", "none"
    verb, copula, werden, participle = "", False, False, False
    for word, tag in clause.verbs:
        verb = word.lower[:5] if tag[1] == "V" else verb
        lemma = verb_lemma(word, tag)
        copula, werden = copula or lemma in _COPULAS, werden or lemma == "werden"
        participle = participle or tag == "VVPP"
    if copula or werden:
        return verb, "passive" if participle else "verb" if verb and werden else "copula"
    return verb, "verb" if verb else "haben"


def _in_clause(
    phrase: Phrase, link: Link, tags: Sequence[str], subjects: dict[int, int]
) -> tuple[object, ...]:
    head, clause = phrase.head, phrase.clause
    earlier = later = 0  # its rivals for the subject
    for other in clause.phrases:
        if other.head < head:
            earlier = max(earlier, subjects.get(other.head, 0))
        elif other.head > head:
            later = max(later, subjects.get(other.head, 0))
    before = tags[phrase.start - 1] if phrase.start else "|"
    return (
        before,
        before in NOUN_TAGS,
        tags[head + 1] if head + 1 < len(tags) else "|",
        phrase.determiner_type or ("adjective" if phrase.modifiers else tags[head]),
        link if _APPOSITION <= link <= Link.COMPARISON else (earlier, later),
        phrase.after_verb,
        clause.finite.lower if clause.finite else "",
        tags[head] in NOUN_TAGS,
    )
