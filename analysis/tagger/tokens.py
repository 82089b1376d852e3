"""A token's columns, once its tag and its phrase's case are chosen."""

from functools import lru_cache
from typing import NamedTuple

from ...grammar.inflection.cell_sets import CELLS_OF_GENDER, NO_CELLS, PLURAL_CELLS, CellSet
from ...grammar.inflection.features import features
from ...grammar.lexeme import NOUN, Lexeme
from ...grammar.spelling import capitalised
from ...grammar.words import closed_classes
from ...grammar.words.function_words import word_set
from ...store import View
from ..analyses import SURE, Expect
from ..guessers.rare_words import as_name
from ..tags import Sense
from . import universal
from .capitals import Case
from .choices import ESTABLISHED, KNOWN, Nouns, Senses, as_other
from .phrases import NOUN_TAGS
from .words import Word

NOTHING = "_"
_VERB_FORMS = {"INF": "VerbForm=Inf", "IZU": "VerbForm=Inf", "PP": "VerbForm=Part"}
# Where the lexicon lacks the chosen tag, these tags' lemmas serve.
_KIN = {
    "ADJ": ("ADJA", "ADJD"),
    "ADV": ("ADJD",),
    "VERB": ("VVFIN", "VVINF", "VVPP", "VVIZU", "VVIMP", "VAFIN", "VMFIN", "VAINF", "VAPP"),
    "AUX": ("VAFIN", "VMFIN", "VAINF", "VMINF", "VAPP", "VVFIN", "VVINF", "VVPP"),
    "DET": ("PIAT", "PIS", "PDAT", "ART", "ADJA"),
    "PRON": ("PIS", "PIAT", "PDS", "PPER", "PPOSAT", "ADJA"),
}
_EXPECTED = {"VERB": Expect.VERB, "AUX": Expect.VERB, "ADJ": Expect.ADJECTIVE}
_LONGEST_ACRONYM = 4
# A lower-case word tagged as a noun keeps its other lemma unless the noun is more than this many
# times as common: preise is read as Preis.
_CONVERTED = 2
_UNITS = word_set("mm cm m km qm g mg kg t l ml h min s ct")
_AGREEING = frozenset({"ART", "PDAT", "PIAT", "PPOSAT", "PWAT", "APPRART"})


class Tagged(NamedTuple):
    text: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    completed: str | None = None  # a suspended part's whole lemma: Strompreis for Strom-


Columns = tuple[str, str, str, str, str, str | None]  # a `Tagged` as a plain tuple


class Settled(NamedTuple):
    """What the phrase or the clause has settled for a token."""

    lexeme: Lexeme | None = None  # of a noun
    cells: CellSet = NO_CELLS  # of its phrase
    subject: str = ""  # of a finite verb, as features
    lemma: str = ""  # of a form that several verbs have


def annotated(view: View, word: Word, tag: str, choice: Settled) -> Tagged:
    upos = closed_classes.UPOS[tag]
    if tag in NOUN_TAGS:
        return _noun(view, word, tag, choice)
    if tag == "TRUNC":
        return _first_part(word)
    sense = _sense(word.senses, tag, upos)
    if _is_of_place(word, tag):
        return Tagged(
            word.text, capitalised(_typed(word)), upos, tag, _adjective((), True, choice.cells)
        )
    if not sense and upos in _EXPECTED and not _is_only_a_noun(word):
        sense = _sense(as_other(view, _typed(word), _EXPECTED[upos]), tag, upos)
    options = sense.features if sense else ()
    if tag[0] == "V":
        feats = _VERB_FORMS.get(tag[2:]) or _finite(options, tag[2:] == "IMP", choice.subject)
    elif upos == "ADJ":
        feats = _adjective(options, tag == "ADJA", choice.cells)
    elif own := [r for r in closed_classes.readings(word.form) if r.stts == tag]:
        wanted = _agreeing(choice.cells)
        best = max(own, key=lambda reading: _agreement(reading.feats, wanted))
        feats = "|".join(wanted) if wanted and tag in _AGREEING else best.feats
        return _universal(word, best.lemma, tag, feats)
    else:
        feats = "|".join(_agreeing(choice.cells)) if upos in ("DET", "PRON") else ""
    lemma = choice.lemma or (sense.lemma if sense else _unread(word, tag, upos))
    return _universal(word, lemma, tag, feats)


def _universal(word: Word, lemma: str, tag: str, inflection: str) -> Tagged:
    upos = universal.part_of_speech(closed_classes.UPOS[tag], lemma)
    return Tagged(
        word.text, lemma, upos, tag, universal.features(tag, lemma, inflection) or NOTHING
    )


def _typed(word: Word) -> str:
    """Return the word with no more capitals than can be trusted."""
    return word.text.lower() if word.caseless else word.text


def _is_of_place(word: Word, tag: str) -> bool:
    """Tell whether the word is a place's adjective, which does not inflect: Kölner."""
    if tag != "ADJA" or word.case is Case.SMALL or not word.lower.endswith("er"):
        return False
    if word.senses.source in ESTABLISHED and tag in word.senses.tags:
        return False
    is_guessed = tag in word.senses.tags and (word.caseless or not word.nouns.source)
    return not is_guessed and word.lower[-5:-2] != "sch"


def _is_only_a_noun(word: Word) -> bool:
    """Tell whether the word is a listed noun's lemma, and the lexicon knows no other reading."""
    if word.nouns.source != "listed" or word.senses.tags:
        return False
    return word.nouns.readings[0].lexeme.lemma.lower() == word.form


def _sense(senses: Senses, tag: str, upos: str) -> Sense | None:
    tags = senses.tags
    # A form that is also listed as an adverb takes that lemma: weiter stays weiter, not weit.
    if tag == "ADJD" and "ADV" in tags and tag in tags:
        return tags[tag]._replace(lemma=tags["ADV"].lemma)
    # A participle keeps its verb's lemma, unless it has become a word of its own: bekannt.
    verb = tags.get("VVPP") if tag == "ADJD" else None
    if verb and (tag not in tags or tags[tag].weight <= verb.weight):
        return verb
    return next((tags[kin] for kin in (tag, *_KIN.get(upos, ())) if kin in tags), None)


def _unread(word: Word, tag: str, upos: str) -> str:
    """Return the lemma of a word that has no reading with its tag: the word itself."""
    text = word.text
    if _is_only_a_noun(word) and tag != "PTKVZ":
        return word.nouns.readings[0].lexeme.lemma
    if upos in ("X", "PUNCT", "NUM") or not text[-1:].isalpha():
        return text
    start = text.rfind("-") + 1  # only the last part is lowered: US-weit
    return text[:start] + text[start:].lower() if start else word.spelled


def _agreement(feats: str, wanted: list[str]) -> int:
    return sum(feature in feats for feature in wanted)


@lru_cache(maxsize=4096)
def _finite(options: tuple[str, ...], imperative: bool, subject: str) -> str:
    """Return the likeliest features of a finite verb.

    They agree with a personal pronoun; else the third person wins, and then the indicative.
    """
    own = [feats for feats in options if "Mood=" in feats and ("=Imp" in feats) == imperative]
    wanted = [*subject.split("|") * 5, "Person=3", "Person=3", "Mood=Ind"]
    unread = f"Mood={'Imp' if imperative else 'Ind'}|VerbForm=Fin"
    return max(own, key=lambda feats: _agreement(feats, wanted), default=unread)


@lru_cache(maxsize=4096)
def _adjective(options: tuple[str, ...], declined: bool, cells: CellSet) -> str:
    """Return an adjective's features: its degree, and those of its phrase's cells.

    Schöner is a comparative only where it is not declined.
    """
    own = next((feats for feats in options if ("Case=" in feats) == declined), "")
    degree = next((f for f in own.split("|") if f.startswith("Degree=")), "Degree=Pos")
    return "|".join(sorted([degree, *_agreeing(cells)]))


def _agreeing(cells: CellSet) -> list[str]:
    return _cell_features(cells).split("|") if cells else []


@lru_cache(maxsize=4096)
def _cell_features(cells: CellSet, gendered: bool | None = None) -> str:
    """Return the features of the first of the cells.

    Unless `gendered` decides it, the gender is stated only if all the cells share it.
    """
    gender, cell = cells.members()[0]
    if gendered is None:
        gendered = cells.is_within(CELLS_OF_GENDER[gender])
    return features(gender if gendered else None, cell)


def _first_part(word: Word) -> Tagged:
    """Annotate a compound's first part that stands alone (TRUNC).

    Where its hyphen is a token of its own, the Lohn of Lohn- und Preisstopp is a whole noun.
    """
    if not word.nouns.readings:
        return Tagged(word.text, word.text, NOUN, "TRUNC", NOTHING)
    lexeme, cells, _ = word.nouns.readings[0]
    feats = _cell_features(cells, bool(lexeme.gender)).partition("|")[2]  # it has no case
    return Tagged(word.text, lexeme.lemma, NOUN, "TRUNC", feats)


def _name(view: View, word: Word, noun: Lexeme | None, plural: bool) -> str:
    """Return the lemma of a name.

    A name loses no ending but its genitive's: Polen is no plural, and PDS no genitive.
    """
    text = word.text
    lemmas = [name.lemma for name in word.nouns.names]
    is_noun = not lemmas or (plural and not any(name.frequency for name in word.nouns.names))
    if noun and word.nouns.source in KNOWN and is_noun and len(text) > _LONGEST_ACRONYM:
        return noun.lemma
    same = [lemma for lemma in lemmas if lemma.lower() == text.lower()]
    if same and (word.caseless or text.islower()):
        return same[0]
    if word.caseless and len(text) < _LONGEST_ACRONYM:
        return text.upper()
    if same or (text.isupper() and (not word.caseless or len(text) <= _LONGEST_ACRONYM)):
        return text
    if lemmas:
        return lemmas[0]
    if word.case is Case.SMALL or not text[:1].isalpha():
        return text
    has_one_case = word.caseless and (text.islower() or text.isupper())
    return as_name(view, text.title() if has_one_case else text, SURE).lexeme.lemma


def _as_written(word: Word) -> str | None:
    """Return the lemma of a lower-case word tagged as a noun, or None to use the noun's.

    Without a capital, a converted word keeps its own lemma: etwas besseres, zum verweilen.
    """
    if word.senses.source in ESTABLISHED:
        for tag in ("ADJD", "ADJA", "ADV", "VVINF"):
            sense = word.senses.tags.get(tag)
            if sense and sense.weight * _CONVERTED >= _noun_weight(word.nouns):
                return sense.lemma
    return None


def _noun_weight(nouns: Nouns) -> float:
    return 2.0 ** nouns.readings[0].lexeme.frequency if nouns.readings else 0


def _is_name(nouns: Nouns) -> bool:
    """Tell whether a word counts as a name.

    A known name beats a guessed noun, whatever the tag: Asien is no plural of Asie.
    """
    if nouns.source in KNOWN:
        return False
    return any(name.frequency or nouns.source == "ending" for name in nouns.names)


def _noun(view: View, word: Word, tag: str, choice: Settled) -> Tagged:
    lexeme = choice.lexeme
    if tag == "NE" or _is_name(word.nouns):
        lemma = _name(view, word, lexeme, bool(choice.cells & PLURAL_CELLS))
    elif word.case is Case.SMALL and not word.caseless and (own := _as_written(word)):
        lemma = own
    elif word.text in _UNITS and (len(word.text) > 1 or not word.caseless):
        lemma = word.text
    elif lexeme:
        lemma = lexeme.lemma
    else:
        lemma = capitalised(_typed(word)) if _typed(word).islower() else word.text
    # A name's gender is stated only where its article shows it.
    gendered = False if lexeme and not lexeme.gender else tag == "NN" or None
    feats = _cell_features(choice.cells, gendered)
    return Tagged(word.text, lemma, closed_classes.UPOS[tag], tag, feats)
