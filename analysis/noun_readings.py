"""The nouns that a word may be a form of, and how likely each is before any context is seen."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..grammar import inflection
from ..grammar.compounds import SUFFIX_LOOKALIKES
from ..grammar.context.cues import CUES
from ..grammar.inflection.cell_sets import CELLS_OF_GENDER, PLURAL_CELLS, SINGULAR_CELLS, CellSet
from ..grammar.inflection.cells import CELLS
from ..grammar.inflection.noun_classes import FormRule
from ..grammar.lexeme import NAME, NOUN, Lexeme
from ..grammar.spelling import VOWELS, capitalised, modern_spellings
from ..learner.entries import Status
from ..store import View
from .guessers.nouns import by_ending, by_head
from .spellings import key_of

_LONGEST_GUESS = 200
_LONGEST_ACRONYM = 3
_CLITIC = re.compile(r"['’]s?$")
# Factors that weigh a reading down.
_PLURAL_ONLY = 0.1  # a plural-only noun: Worte is listed as one, but is mostly a form of Wort
_SECOND_PLURAL = 0.03  # a noun's second plural: Praktiken is Praktik rather than Praxis
_POOR_HEAD = 0.03  # a head that makes few compounds
_RARE_FORM = 0.02  # a form that is understood but unusual: dem Buche
_NOT_THE_LEMMA = 0.4  # an inflected form has about this share of a noun's occurrences
_OWN_PLURAL = 0.3  # a plural that looks like its singular: die Lehrer

_FLOOD, _FLOOD_DENSITY = 100, 20  # occurrences in all, and in each document
_SEED_WEIGHT = 3.0  # how many telling cues outweigh the seed's frequencies
SURE_CANDIDATE = 0.5
_ADJECTIVE_ENDING = re.compile(r"e[mnrs]?$")
_SURE_ENDING = 0.6  # a guess by ending needs this confidence to alter the stem
_SHORT_HEAD = 3
_COMMON_HEAD = 5  # bits of frequency, from which a head counts that is short or has a suffix
_SUFFIX_CLASSES = {"ung": "f17", "heit": "f17", "keit": "f17", "tät": "f17", "erin": "f18"}
_SUFFIX_CLASSES |= {"list": "m8", "nist": "m8"}
_SUFFIX = re.compile(
    r"(?:(?:ung|heit|keit|tät)(?:en)?|erin(?:nen)?|(?<=[nbu]a)list(?:en)?|nist(?:en)?"
    r"|(?P<adjective>los|lich|[^e]rig)e[mnrs]?)$"
)
_DIMINUTIVE = re.compile(r"[bdfgkmptz]chens?$")
_HEADS_LIKE_SUFFIXES = frozenset({"Junge", "Zunge"})
_AMOUNT = re.compile(r"(.*(?:hundert|tausend|dutzend))en?", re.IGNORECASE)
_ADJECTIVAL = {"m7": 0.5, "f:adj:adj": 0.1, "n:adj:none": 0.4}  # shares of der, die and das Neue

# Sets of cells as plain integers, for the loops that run for every word.
_CUE_BITS = [int(cue.cells) for cue in CUES]
_CELL_BITS = {cell: int(CellSet.of_cells(None, [cell])) for cell in CELLS}
_SINGULAR_BITS, _PLURAL_BITS = int(SINGULAR_CELLS), int(PLURAL_CELLS)


class NounReading(NamedTuple):
    lexeme: Lexeme
    cells: CellSet  # all singular or all plural
    share: float


class Nouns(NamedTuple):
    readings: list[NounReading]  # likeliest first
    source: str  # listed, learned, converted, candidate, head, ending, or nothing
    names: list[Lexeme]


def noun_readings(
    view: View, word: str, *, by_endings: bool = True, senses: Container[str] = ()
) -> Nouns:
    """Return the nouns and names that a word may be a form of.

    `by_endings` allows guessing by the ending, which is slow and only suits a word known as a noun.
    `senses` are the word's STTS tags in lower case: an adjective or infinitive makes a noun.
    """
    word = word if word.isalpha() else _CLITIC.sub("", word) or word
    key = key_of(word)
    for spelling in _spellings(view, key):
        listed = [Lexeme(*r) for r in view.listed.records(spelling) if r.pos in (NOUN, NAME)]
        derived = [
            e
            for e in view.entries.with_form(spelling)
            if e.confidence >= SURE_CANDIDATE and e.lexeme.pos in (NOUN, NAME)
        ]
        learned = [e.lexeme for e in derived if e.status is Status.LEARNED]
        names = [x for x in (*listed, *(e.lexeme for e in derived)) if x.pos == NAME]
        if nouns := [x for x in (*listed, *learned) if x.pos == NOUN]:
            source = "listed" if nouns[0] in listed else "learned"
            weighted = [(_recased(x, word), _weight(view, x, word, len(nouns))) for x in nouns]
            return Nouns(_shared(view, key, spelling, weighted), source, names)
        if names or derived:
            break
    if len(word) > _LONGEST_GUESS or not word[-1:].isalpha():
        return Nouns([], "", names)
    if not names and (converted := _converted(word, senses)):
        return Nouns(_shared(view, key, key, converted), "converted", names)
    if candidates := [(e.lexeme, e.confidence) for e in derived if e.lexeme.pos == NOUN]:
        return Nouns(_shared(view, key, key, candidates), "candidate", names)
    return _guessed(view, word, key, names, by_endings)


def _spellings(view: View, key: str) -> list[str]:
    modern = modern_spellings(key)
    if not modern or any(lexeme.pos in (NOUN, NAME) for lexeme in view.listed.with_form(key)):
        return [key]
    return [
        *(new for new in modern if view.listed.with_form(new) or view.entries.with_form(new)),
        key,
    ]


def _converted(word: str, senses: Container[str]) -> list[tuple[Lexeme, float]]:
    """Read an adjective (die Handelnden), infinitive (das Verweilen) or number as a noun."""
    if amount := _AMOUNT.fullmatch(word):
        return [(Lexeme(capitalised(amount[1]), NOUN, ("n20",)), 1)]
    found: list[tuple[Lexeme, float]] = []
    if "VVINF" in senses:
        found.append((Lexeme(capitalised(word), NOUN, ("n:s:none",)), 1))
    if "ADJA" in senses and (ending := _ADJECTIVE_ENDING.search(word)):
        lemma = capitalised(word[: ending.start() + 1])
        found += [(Lexeme(lemma, NOUN, (name,)), share) for name, share in _ADJECTIVAL.items()]
    return found


def _guessed(view: View, word: str, key: str, names: list[Lexeme], by_endings: bool) -> Nouns:
    if key.endswith(("*in", "*innen")):
        lemma = capitalised(word[: key.rindex("*")]) + "*in"
        return Nouns(_shared(view, key, key, [(Lexeme(lemma, NOUN, ("f18",)), 1)]), "head", names)
    spelled = word.title() if word.isupper() and len(word) > 5 else word
    spelled = capitalised(spelled) if spelled.islower() else spelled  # but iPod-Hülle stays
    source = "head"
    weighted = [(g.lexeme, g.confidence) for g in by_head(view, spelled)]
    if not weighted:
        weighted = _by_suffix(spelled)
    if not weighted and by_endings:
        source = "ending"
        weighted = [
            (g.lexeme, g.confidence)
            for g in by_ending(spelled, view.endings.rules)
            if spelled.startswith(g.lexeme.lemma) or g.confidence > _SURE_ENDING
        ]
    readings = _shared(view, key, key, weighted)
    return Nouns(readings, source if readings else "", names)


def _may_be_head(lexeme: Lexeme, part: str, key: str) -> bool:
    """Tell whether a lexeme, found as the end of the word, may be its head as a compound.

    Short words hide in endings: Saugern has no Ern, and Kerbungen no Bunge.
    """
    if len(part) <= _SHORT_HEAD and (lexeme.frequency < _COMMON_HEAD or part in SUFFIX_LOOKALIKES):
        return False
    suffix = _SUFFIX.search(key)
    if suffix and len(part) <= len(suffix[0]) + 1:
        return lexeme.lemma in _HEADS_LIKE_SUFFIXES
    return not suffix or bool(suffix["adjective"]) or lexeme.frequency >= _COMMON_HEAD


def _by_suffix(word: str) -> list[tuple[Lexeme, float]]:
    """Guess a noun from a derivational suffix such as -ung, which is as reliable as a head."""
    if _DIMINUTIVE.search(word, _SHORT_HEAD):
        return [(Lexeme(word.removesuffix("s"), NOUN, ("n23",)), 1)]
    suffix = _SUFFIX.search(word, _SHORT_HEAD)
    if not suffix:
        return []
    if suffix["adjective"]:
        return _converted(word, ["ADJA"])
    ending = next(ending for ending in _SUFFIX_CLASSES if suffix[0].startswith(ending))
    return [(Lexeme(word[: suffix.start()] + ending, NOUN, (_SUFFIX_CLASSES[ending],)), 1)]


def _as_head(lexeme: Lexeme) -> float:
    """Return the factor by which a guess with this compound head is weighed.

    Infinitives and plural-only nouns make few compounds: Raubfliegen are flies.
    """
    is_infinitive = lexeme.classes == ("n:s:none",) and lexeme.lemma.endswith("n")
    return _POOR_HEAD if is_infinitive or not lexeme.gender else 1


def _weight(view: View, lexeme: Lexeme, word: str, rivals: int) -> float:
    weight = 2.0**lexeme.frequency * (1 if lexeme.gender else _PLURAL_ONLY)
    if not lexeme.frequency and rivals > 1:  # only the lemma's own count tells Tür from Türe
        evidence = view.evidence.get(lexeme.lemma.lower())
        weight *= 1 + (evidence.cf if evidence else 0)
    return weight if lexeme.lemma[1:3].isupper() == word[1:3].isupper() else weight / 1000


def _recased(lexeme: Lexeme, word: str) -> Lexeme:
    """Return the lexeme with an acronym's capitals as the word has them.

    So LKWs is a form of LKW, also where only Lkw is listed.
    """
    start = word[: len(lexeme.lemma)]
    if start == word and len(word) <= _LONGEST_ACRONYM and word.isupper():
        return replace(lexeme, lemma=word) if word == lexeme.lemma.upper() else lexeme
    is_acronym = start.isupper() and not any(letter in VOWELS for letter in start.lower())
    if is_acronym and start == lexeme.lemma.upper():
        return replace(lexeme, lemma=start)
    return lexeme


def _shared(
    view: View, key: str, form: str, weighted: Sequence[tuple[Lexeme, float]]
) -> list[NounReading]:
    """Return a reading for each lexeme and number, likeliest first, with shares that sum to 1.

    The cues that the text has shown for the word adjust the given weights.
    """
    parts = []
    for lexeme, weight in weighted:
        usual, understood = _cell_bits(lexeme, form)
        # A genitive in -ens counts as the lemma in -en: Friedens favours Frieden over Friede.
        is_lemma = lexeme.lemma.lower() == (form[:-1] if form.endswith("ens") else form)
        is_lemma = is_lemma or lexeme.lemma.lower() == form
        if len(lexeme.classes) > 1:
            _, in_first_class = _cell_bits(replace(lexeme, classes=lexeme.classes[:1]), form)
            if not in_first_class:
                weight *= _SECOND_PLURAL
        for number in _SINGULAR_BITS, _PLURAL_BITS:
            if cells := (usual | understood) & number:
                share = weight * (1 if usual & number else _RARE_FORM)
                own_plural = number == _PLURAL_BITS and usual & _SINGULAR_BITS
                share *= _OWN_PLURAL if own_plural and is_lemma else 1
                parts.append(
                    NounReading(lexeme, CellSet(cells), share * (1 if is_lemma else _NOT_THE_LEMMA))
                )
    if len(parts) == 1:
        return [NounReading(parts[0].lexeme, parts[0].cells, 1.0)]
    total = sum(part.share for part in parts) or 1
    shares = [part.share / total for part in parts]
    if parts and (evidence := view.evidence.get(key)) and not _is_flooded(view, key, evidence.cf):
        shares = _reweighed(parts, shares, evidence.cues)
    parts = [NounReading(p.lexeme, p.cells, s) for p, s in zip(parts, shares, strict=True)]
    return sorted(parts, key=lambda part: -part.share)


def _is_flooded(view: View, key: str, count: int) -> bool:
    """Tell whether most occurrences of a form come from a few documents.

    A few documents that repeat a form must not outvote the seed's frequencies.
    """
    return count > _FLOOD and count > _FLOOD_DENSITY * view.provenance.spread(key).documents


def _reweighed(parts: list[NounReading], shares: list[float], cues: dict[int, int]) -> list[float]:
    """Return the shares after each cue has voted for the readings that it allows.

    A cue that allows all of the readings, or none, has no vote.
    """
    votes = [_SEED_WEIGHT * share for share in shares]
    cell_bits = [int(part.cells) for part in parts]
    for cue, count in cues.items():
        allowed = [n for n, bits in enumerate(cell_bits) if bits & _CUE_BITS[cue]]
        if 0 < len(allowed) < len(parts):
            total = sum(shares[n] for n in allowed)
            for n in allowed:
                votes[n] += count * shares[n] / total
    return [vote / sum(votes) for vote in votes]


def _cell_bits(lexeme: Lexeme, form: str) -> tuple[int, int]:
    """Return the cells in which the form is usual, and those in which it is understood."""
    lemma = lexeme.lemma.lower()
    usual = understood = 0
    for name in lexeme.classes:
        for rule, (rule_usual, rule_understood) in _cell_bits_by_rule(
            lemma[-inflection.SHAPE_LETTERS :], name
        ).items():
            made = rule.apply(lemma) if form.endswith(rule.add) else None
            if made == form or (made and _folded(made) == _folded(form)):
                usual, understood = usual | rule_usual, understood | rule_understood
    genders = CELLS_OF_GENDER[lexeme.gender]
    return usual & genders, understood & genders


def _folded(form: str) -> str:
    return form.replace("ß", "ss").replace("fff", "ff").replace("lll", "ll").replace("ttt", "tt")


@lru_cache(maxsize=32768)
def _cell_bits_by_rule(shape: str, class_name: str) -> dict[FormRule, list[int]]:
    """Return for each of a class's rules the cells where it is usual, and where understood."""
    bits: dict[FormRule, list[int]] = {}
    for rare in False, True:
        for cell, rules in inflection.changes(shape, class_name, rare).items():
            for rule in rules:
                bits.setdefault(rule, [0, 0])[rare] |= _CELL_BITS[cell]
    return bits
