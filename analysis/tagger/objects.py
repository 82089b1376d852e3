"""What a clause's objects decide: the case of sich, and which of two verbs a form belongs to."""

from collections.abc import Sequence
from math import log2
from typing import NamedTuple

from ...grammar.inflection.auxiliaries import HABEN, SEIN, auxiliaries
from ...grammar.inflection.cells import CASES
from ...grammar.lexeme import Lexeme
from ...grammar.words import government
from ..tags import tags_of
from .cases import Link, PhraseToDecide
from .phrases import Clause, is_time, verb_lemma
from .separable import PARTICLE
from .words import Word

GENITIVE, DATIVE, ACCUSATIVE = (CASES.index(case) for case in ("gen", "dat", "acc"))
DATIVE_OR_ACCUSATIVE = frozenset({"sich", "uns", "euch"})
# In bits, against the verbs' frequencies.
_IMPOSSIBLE = -12.0
_UNLIKELY = -4.0
_FITTING = 4.0
_NAMING = frozenset({"nennen", "schimpfen", "fühlen", "wähnen"})  # sie nennt sich Autorin
_PLACES = frozenset({"zu", "zum", "zur", "dazu"})  # they serve as a dative: hat zu Polen gehört
_CLAUSE_ENDS = frozenset({"$,", "$.", "KON"})
_NEAR = 5  # words


class Objects(NamedTuple):
    """The cases in which a clause has an object, reflexive pronouns aside."""

    genitive: bool
    dative: bool
    accusative: bool
    prepositional: bool


def objects_of(
    clause: Clause, words: Sequence[Word], decided: Sequence[tuple[PhraseToDecide, int]]
) -> Objects:
    """Return a clause's objects. `decided` are the sentence's phrases with their cases."""
    genitive = dative = accusative = sure = prepositional = False
    # Of two phrases that are nominative or accusative, one is an object. A subject may be left out.
    rivals = int(not clause.finite or _lacks_subject(clause, words))
    for (phrase, _, options, link, _, _), case in decided:
        head = words[phrase.head]
        if phrase.clause is not clause:
            continue
        prepositional |= bool(phrase.preposition)
        if phrase.preposition or link > Link.SAME_CLAUSE:
            continue
        if head.lower in DATIVE_OR_ACCUSATIVE or (
            is_time(head) and (head.lower != "zeit" or phrase.ending)
        ):
            continue
        follows_noun = bool(phrase.start and words[phrase.start - 1].tags[:1] in (("NN",), ("NE",)))
        genitive |= "G" in options.open and bool(phrase.determiner) and not follows_noun
        dative |= case == DATIVE or (case == GENITIVE and "D" in options.open and not follows_noun)
        if case in (GENITIVE, DATIVE) or (head.lower == "es" and not phrase.after_verb):
            continue  # es zeigt sich ein Bild
        rivals += 1
        accusative |= case == ACCUSATIVE or ("A" in options.open and not clause.finite)
        sure |= case == ACCUSATIVE and "N" not in options.open
    return Objects(genitive, dative, sure or (accusative and rivals > 1), prepositional)


def _lacks_subject(clause: Clause, words: Sequence[Word]) -> bool:
    is_command = any(tag == "VVIMP" for _, tag in clause.verbs)
    return is_command or words[clause.finite_at - 1].lower in ("und", "oder")


def reflexive_case(
    words: Sequence[Word], tags: Sequence[str], at: int, clause: Clause, objects: Objects
) -> int:
    """Return the case of sich, uns or euch: beside an accusative object it is a dative."""
    lemmas = {verb_lemma(word, tag) for word, tag in clause.verbs}
    end = next((n for n in range(at, len(tags)) if tags[n] in _CLAUSE_ENDS), len(tags))
    if tags[end - 1] == PARTICLE:
        lemmas = {words[end - 1].spelled + lemma for lemma in lemmas}
    if not lemmas or lemmas & _NAMING:
        return ACCUSATIVE
    has_clause = end + 1 < len(tags) and tags[end] != "KON" and tags[end + 1] != "KON"
    if has_clause and lemmas & government.DATIVE_BEFORE_CLAUSE:
        return DATIVE
    if lemmas == {SEIN}:  # sie sind sich einig
        return DATIVE
    return (
        DATIVE if objects.accusative or lemmas & government.DATIVE_REFLEXIVE_VERBS else ACCUSATIVE
    )


def fitting_verb(words: Sequence[Word], at: int, tag: str, clause: Clause, objects: Objects) -> str:
    """Return the lemma of the likeliest of the verbs that have this form, or nothing."""
    lemmas = [verb_lemma(word, own) for word, own in clause.verbs if own[1] == "A"]
    if tag == "VVPP" and not lemmas:  # the auxiliary stands before a comma or an und
        helpers = [word for word in (*words[:at:-1], *words[:at]) if "VAFIN" in word.tags]
        lemmas = [verb_lemma(word, "VAFIN") for word in helpers[-1:]]
    auxiliary = next((own for own in ("werden", HABEN, SEIN) if own in lemmas), "")
    if [word.lower for word in words[at + 1 : at + 3]] == [",", "dass"]:
        objects = objects._replace(accusative=True)
    if any(word.lower in _PLACES for word in words[max(at - _NEAR, 0) : at]):
        objects = objects._replace(dative=True)
    if at and words[at - 1].lower in government.PLACE_ADVERBS:
        objects = objects._replace(prepositional=True)
    scores: dict[str, float] = {}
    for analysis in words[at].senses.verbs:
        if sense := tags_of(analysis).get(tag):
            score = log2(sense.weight * analysis.spelling)
            if tag == "VVPP":
                score += _as_participle(analysis.lexeme, auxiliary, objects)
            elif objects.accusative and _is_intransitive(analysis.lexeme):
                score += _IMPOSSIBLE
            scores.setdefault(sense.lemma, score)
    return max(scores, key=scores.__getitem__, default="")


def _as_participle(verb: Lexeme, auxiliary: str, objects: Objects) -> float:
    """Return how well a verb's participle fits the auxiliary and the objects."""
    own = auxiliaries(verb)
    if verb.lemma in government.GENITIVE_VERBS:
        return -_IMPOSSIBLE if objects.genitive and not objects.accusative else _UNLIKELY
    if verb.lemma in government.PLACE_VERBS and not (objects.prepositional or objects.dative):
        return _IMPOSSIBLE
    if auxiliary == SEIN:  # a verb with haben has it only for a state: ist geraten
        if not own or SEIN in own:
            return 0
        return _IMPOSSIBLE if _is_intransitive(verb) else _UNLIKELY
    if auxiliary != HABEN:
        return _UNLIKELY if _is_intransitive(verb) and (auxiliary or SEIN not in own) else 0
    if (own and HABEN not in own) or (objects.accusative and _is_intransitive(verb)):
        return _IMPOSSIBLE
    if verb.lemma in government.DATIVE_VERBS and verb.lemma not in government.INTRANSITIVE_VERBS:
        return _FITTING if objects.dative else _UNLIKELY
    return 0


def _is_intransitive(verb: Lexeme) -> bool:
    listed = verb.lemma in government.DATIVE_VERBS or verb.lemma in government.INTRANSITIVE_VERBS
    return listed or auxiliaries(verb) == (SEIN,)
