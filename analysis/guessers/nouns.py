"""A noun's class from its spelling alone: by its compound head, its suffix or its ending."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import exp
from operator import itemgetter
from typing import NamedTuple

from ...grammar import heads
from ...grammar.inflection import fits, forms, generates, named_changes
from ...grammar.inflection.noun_classes import FormRule
from ...grammar.lazy_pattern import LazyPattern
from ...grammar.lexeme import NOUN, VERB, Lexeme, is_closed, is_nominal
from ...grammar.records import new_record
from ...grammar.seed.endings import EndingRule, endings
from ...grammar.spelling import capitalised
from ...store import View
from ..analyses import Analysis, Origin
from ..noun_numbers import cell_bits, weighed_numbers
from ..spellings import letter_spellings, may_exchange_letters
from ..tags import tags_of
from .parts import Parts
from .verbs_adjectives import by_base

Rules = Callable[[str], Sequence[EndingRule]]

_HEAD_CONFIDENCE = 0.9  # the rest covers names (Goldmann) and false cuts
_POOR_HEAD = 0.03  # infinitives and plural-only nouns make few compounds: Raubfliegen are flies
_RESPELLED_HEAD = 1 / 16
_SUFFIX_CONFIDENCE = 0.9
_ENDING_CONFIDENCE = 0.8
_INFLECTED = 0.5  # an unknown word is more often its own lemma than not
_MOST_GUESSES = 3
_HEAD = Origin.HEAD

_INFINITIVE_CLASS = "n:s:none"
_ADJECTIVAL = {"m7": 0.5, "f:adj:adj": 0.1, "n:adj:none": 0.3}  # shares of der, die and das Neue
_ADJECTIVE_ENDING = LazyPattern(r"e[mnrs]?$")
_AMOUNTS = tuple(n + ending for n in ("hundert", "tausend", "dutzend") for ending in ("e", "en"))
_DIRECTIONS = ("her", "hin", "raus", "rein", "rum", "runter")  # start many verbs, and few nouns
_GENDER_FORM = LazyPattern(r"([^\W_]+(?:-[^\W_]+)*)\*in(?:nen)?")
# Äpfel has only its umlaut, and Kibbuzim, Kippot and Bureaux are foreign plurals.
_INFLECTED_END = LazyPattern(r"(?:[aeisä]|[^io]n|[^ou]r|[ei]m|[äöüÄÖÜ]u?[^aeiou]*el|oth?|ux)$")
_SHORTEST_STEM = 3
# Each suffix, with the ending of its forms and its class.
_SUFFIXES = [
    (LazyPattern(f"({suffix})(?:{ending})?$"), name)
    for suffix, ending, name in (
        ("ung|heit|keit|tät", "en", "f17"),
        ("(?:er|ist|ent|ant|eur|tor|är)in", "nen", "f18"),
        ("(?<=[^aeioursg])in(?=nen)", "nen", "f18"),
        ("(?<=[nbu]a)list|nist", "en", "m8"),
        ("(?<=[bdfgkmptz])chen", "s", "n23"),
    )
]
_ADJECTIVE_SUFFIX = LazyPattern(r"(?:los|lich|(?:[^e]r|ll|äh|cht)ig)e[mnrs]?$")


def may_be_inflected(word: str) -> bool:
    """Tell whether a noun ends as some form does that is not its lemma."""
    return _INFLECTED_END.search(word, len(word) - 7) is not None


def as_gender_form(word: str, key: str) -> list[Analysis]:
    """Read a word with a gender mark, which all but settles its class: Mieter:innen."""
    if not (marked := _GENDER_FORM.fullmatch(key)):
        return []
    lexeme = Lexeme(word[: marked.end(1)] + "*in", NOUN, ("f18",))
    return [Analysis(lexeme, key, Origin.SUFFIX, _SUFFIX_CONFIDENCE, "gender form")]


def converted(word: str, others: Sequence[Analysis]) -> list[Analysis]:
    """Read a number, or an adjective (die Handelnden) or infinitive among `others`, as a noun."""
    form = word.lower()
    if form.endswith(_AMOUNTS):
        lexeme = Lexeme(word[: form.rindex("e")], NOUN, ("n20",))
        return [Analysis(lexeme, form, Origin.CONVERTED, _SUFFIX_CONFIDENCE, "number as a noun")]
    if not others:
        return []
    inflected = (a for a in others if not is_nominal(a.lexeme) and not is_closed(a.lexeme))
    tags = {tag for analysis in inflected if analysis.form == form for tag in tags_of(analysis)}
    found = _adjectival(word, Origin.CONVERTED) if "ADJA" in tags else []
    if "VVINF" in tags:
        lexeme = Lexeme(word, NOUN, (_INFINITIVE_CLASS,))
        confidence = _SUFFIX_CONFIDENCE
        found.insert(
            0, Analysis(lexeme, form, Origin.CONVERTED, confidence, "infinitive as a noun")
        )
    return found


def as_infinitive(word: str, parts: Parts) -> list[Analysis]:
    """Read a verb as a noun where it can be little else: des Hoffens, das Herumsitzen."""
    key = word.lower()
    lemma = key.removesuffix("s")
    if not lemma.endswith(("en", "ern", "eln")):
        return []
    if key.startswith(_DIRECTIONS):
        verbs = [guess.lexeme for guess in by_base(lemma, parts.with_form)]
    else:
        verbs = list(parts.with_form(lemma)) if lemma != key else []
    if not any(verb.pos == VERB and verb.lemma == lemma for verb in verbs):
        return []
    lexeme = Lexeme(word[: len(lemma)], NOUN, (_INFINITIVE_CLASS,))
    return [Analysis(lexeme, key, Origin.CONVERTED, _SUFFIX_CONFIDENCE, "infinitive as a noun")]


def _adjectival(word: str, origin: Origin) -> list[Analysis]:
    if not (ending := _ADJECTIVE_ENDING.search(word)):
        return []
    form = word.lower()
    lexemes = {Lexeme(word[: ending.start() + 1], NOUN, (n,)): s for n, s in _ADJECTIVAL.items()}
    return [
        Analysis(lexeme, form, origin, share, "adjective as a noun")
        for lexeme, share in lexemes.items()
        if word in forms(lexeme)
    ]


def by_head(view: View, word: str) -> list[Analysis]:
    """Guess from the noun that ends the word: Gartentüren inflects like Tür.

    Each head gives a guess with its classes, and they share the confidence by frequency.
    """
    parts = view.kept(Parts)
    if not (cut := parts.noun_cut(word.lower())):
        return []
    _, first = parts.first_part(cut.first)
    start = word[: len(first)] if first == cut.first else capitalised(first)
    known: dict[tuple[str, int], list[_Head]] = parts.weighed_heads
    if not (shares := known.get(key := (cut.form, len(cut.heads)))):
        shares = known[key] = _weighed_heads(view, cut, parts)
    trust = min(_HEAD_CONFIDENCE, 1 / (1 + exp(-cut.log_odds)))
    has_capital = start[-1] == "-" or word[-len(cut.form) :].istitle()  # DigitalPakt
    guesses = []
    for head, form, classes, share in shares:
        lemma = start + (head if has_capital else head.lower())
        if _keeps_shape(head) or fits(lemma, classes[0]):
            lexeme = new_record(Lexeme, (lemma, NOUN, classes, 0, False))
            fields = lexeme, first + form, _HEAD, trust * share, f"compound of {head}", 1.0, 1.0
            guesses.append(new_record(Analysis, fields))
    return guesses


class _Head(NamedTuple):
    """A noun that a compound's end may be a form of."""

    lemma: str
    form: str
    classes: tuple[str, ...]  # those that the compound inherits
    share: float


def _keeps_shape(head: str) -> bool:
    """Tell whether a head's classes fit any compound. A vowel may merge with the one before it."""
    return head[0] not in "AEIOUÄÖÜ" and head.istitle()


def _weighed_heads(view: View, cut: heads.Cut[Lexeme], parts: Parts) -> list[_Head]:
    """Weigh each head, in the spelling that it has, as if it stood alone: -dosen like Dosen."""
    if len(cut.heads) == 1 and not may_exchange_letters(cut.form):
        only = cut.heads[0]
        return [_Head(only.lemma, cut.form, _inherited_classes(only, cut.form), 1.0)]
    found = [
        Analysis(head, form, Origin.SEED, spelling=1 if form == cut.form else _RESPELLED_HEAD)
        for form in (cut.form, *letter_spellings(cut.form))
        for head in parts.with_form(form)
        if head in cut.heads
    ]
    by_head: defaultdict[Lexeme, float] = defaultdict(float)
    for head, _, weight in (
        weighed_numbers(view, cut.form, found, by_cues=True) if found[1:] else ()
    ):
        is_infinitive = head.classes == (_INFINITIVE_CLASS,) and head.lemma.endswith("n")
        by_head[head] += weight * (_POOR_HEAD if is_infinitive or not head.gender else 1)
    weights = {(head.lexeme, head.form): by_head[head.lexeme] or _POOR_HEAD for head in found}
    total = sum(weights.values())
    return [
        _Head(head.lemma, form, _inherited_classes(head, form), weight / total)
        for (head, form), weight in sorted(weights.items(), key=itemgetter(1), reverse=True)
    ]


def _inherited_classes(head: Lexeme, form: str) -> tuple[str, ...]:
    """Return the head's commonest class that has the form: a compound seldom has both plurals."""
    if len(head.classes) == 1:
        return head.classes
    having = (name for name in head.classes if cell_bits(head._replace(classes=(name,)), form)[1])
    return (next(having, head.classes[0]),)


def by_suffix(word: str) -> list[Analysis]:
    """Guess from a derivational suffix such as -ung, which is as reliable as a head."""
    for suffix, name in _SUFFIXES:
        if match := suffix.search(word, max(_SHORTEST_STEM, len(word) - len("entinnen"))):
            lexeme, reason = Lexeme(word[: match.end(1)], NOUN, (name,)), f"suffix -{match[1]}"
            return [Analysis(lexeme, word.lower(), Origin.SUFFIX, _SUFFIX_CONFIDENCE, reason)]
    return (
        _adjectival(word, Origin.SUFFIX) if _ADJECTIVE_SUFFIX.search(word, _SHORTEST_STEM) else []
    )


def applying_rules(lemma: str, ending_rules: Rules) -> list[EndingRule]:
    """Return the rules for all of a lemma's endings, longest ending first."""
    return [rule for ending in endings(lemma) for rule in ending_rules(ending)]


def possible_lemmas(word: str) -> dict[str, list[FormRule]]:
    """Return the lemmas that a noun may be a form of, each with the rules that give the form.

    Every ending and umlaut of the named classes is undone. The word itself comes first.
    """
    found: dict[str, list[FormRule]] = {word: []}
    for form_rule in named_changes(word[-1:]):
        for lemma in form_rule.undo(word) if word.endswith(form_rule.add) else ():
            found.setdefault(lemma, []).append(form_rule)
    return found


def _deciding_rules(lemma: str, ending_rules: Rules) -> Sequence[EndingRule]:
    """Return the reliable rule of the longest ending that has one, else the longest's rules."""
    longest: Sequence[EndingRule] = ()
    for ending in endings(lemma):
        rules = ending_rules(ending)
        for rule in rules:
            if rule.reliable:
                return [rule]
        longest = longest or rules
    return longest


def by_ending(word: str, ending_rules: Rules) -> list[Analysis]:
    """Guess from the ending rules of each lemma that the word may be a form of, best first."""
    classes_of = named_changes(word[-1:])
    weighed = []
    for lemma, form_rules in possible_lemmas(word).items():
        for rule in _deciding_rules(lemma, ending_rules):
            name = rule.noun_class
            if (lemma == word and fits(lemma, name)) or any(
                name in classes_of[form_rule] and generates(lemma, name, form_rule)
                for form_rule in form_rules
            ):
                # A rule that reaches further into the word explains more of it.
                reach = len(word) - len(lemma) + len(rule.ending)
                weight = rule.score * 3.0**reach * rule.total**0.5
                weighed.append((weight * (1 if lemma == word else _INFLECTED), lemma, rule))
    weighed = [(weight, lemma, rule) for weight, lemma, rule in weighed if weight > 0]
    weighed.sort(key=itemgetter(0), reverse=True)  # by weight alone, so that ties keep their order
    total = sum(weight for weight, _, _ in weighed)
    return [
        Analysis(
            Lexeme(lemma, NOUN, (rule.noun_class,)),
            word.lower(),
            Origin.ENDING,
            _ENDING_CONFIDENCE * min(rule.score, weight / total),
            f"ending -{rule.ending}",
        )
        for weight, lemma, rule in weighed[:_MOST_GUESSES]
    ]
