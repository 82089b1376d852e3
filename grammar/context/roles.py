"""What a token means for its neighbours, judged by its own letters and no lexicon."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

from ..text import abbreviations
from ..text.tokens import QUOTES, TokenKind
from ..words import function_words as words
from .cues import ENDINGS, RELATIVE_PRONOUNS, Determiner, Preposition


class RoleKind(Enum):
    PREPOSITION = auto()  # also one fused with an article
    DETERMINER = auto()
    ADJECTIVE = auto()
    ADJECTIVE_OR_VERB = auto()  # any other word in -e or -en
    CAPITAL_ADJECTIVE = auto()  # a capitalised adjective: des Deutschen Bundestages
    ORDINAL = auto()
    ADVERB = auto()
    AMOUNT = auto()
    CAPITAL = auto()
    TITLE = auto()
    YEAR = auto()
    SUSPENDED = auto()  # a compound's first part on its own: Ein- in Ein- und Ausfuhr
    CONJUNCTION = auto()
    COMMA = auto()
    COLON = auto()
    QUOTE = auto()  # an opening one
    STOP = auto()
    MARK = auto()  # any other punctuation or symbol
    AUXILIARY = auto()
    MODAL = auto()
    OTHER = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Role:
    """What a token means for the words next to it.

    Roles are few and shared, so they compare by identity.
    """

    kind: RoleKind
    preposition: Preposition | None = None
    determiner: Determiner | None = None
    ending: str | None = None
    word: str | None = None  # for the few words that matter one by one: zu, am, ich, sehr
    place: bool = False  # a preposition that often stands before place names: in, nach
    opens_clause: bool = False  # may be a conjunction or a relative pronoun


_role = cache(Role)
_PLAIN = {kind: _role(kind) for kind in RoleKind}
_CAPITAL, _TITLE, _ADVERB, _OTHER = (
    _PLAIN[kind] for kind in (RoleKind.CAPITAL, RoleKind.TITLE, RoleKind.ADVERB, RoleKind.OTHER)
)
_NUMBER = _role(RoleKind.DETERMINER, determiner=Determiner.NUMBER)
_ADJECTIVES = {ending: _role(RoleKind.ADJECTIVE, ending=ending) for ending in ENDINGS}
_CAPITAL_ADJECTIVES = {
    ending: _role(RoleKind.CAPITAL_ADJECTIVE, ending=ending) for ending in ENDINGS
}
_UNSURE = _ADJECTIVES | {end: _role(RoleKind.ADJECTIVE_OR_VERB, ending=end) for end in ("e", "en")}


def _determiners() -> dict[str, Determiner]:
    table = {form: form for form in ("der", "die", "das", "dem", "den", "des")}
    like_dieser = {"er": "der", "e": "die", "es": "dieses", "em": "dem", "en": "den"}
    for stem in words.STEMS_LIKE_DIESER:
        table |= {stem + ending: model for ending, model in like_dieser.items()}
    for ending in ("", *ENDINGS):
        table |= {stem + ending: "ein" + ending for stem in ("ein", "irgendein")}
        table |= {stem + ending: "kein" + ending for stem in words.STEMS_LIKE_KEIN}
    for ending in ("e", "er", "en"):
        table |= {stem + ending: "all" + ending for stem in words.PLURAL_QUANTIFIER_STEMS}
    return {form: Determiner(model) for form, model in table.items()}


def _function_roles() -> dict[str, Role]:
    roles = {
        form: _role(RoleKind.DETERMINER, determiner=model, opens_clause=form in RELATIVE_PRONOUNS)
        for form, model in _determiners().items()
    }
    roles["ihr"] = _role(RoleKind.DETERMINER, determiner=Determiner.KEIN, word="ihr")
    for forms, role in (
        (words.OTHER_FUNCTION_WORDS, _OTHER),
        (words.OTHER_ADVERBS, _ADVERB),
        (words.DEGREE_ADVERBS, _role(RoleKind.ADVERB, word="sehr")),
        (words.NUMERALS, _NUMBER),
        (words.AMOUNTS, _PLAIN[RoleKind.AMOUNT]),
        (words.CONJUNCTIONS, _PLAIN[RoleKind.CONJUNCTION]),
        (words.AUXILIARIES, _PLAIN[RoleKind.AUXILIARY]),
        (words.MODALS, _PLAIN[RoleKind.MODAL]),
        (("er", "es", "man"), _role(RoleKind.OTHER, word="er")),
        *(((word,), _role(RoleKind.OTHER, word=word)) for word in ("ich", "du", "wir", "sie")),
    ):
        roles |= dict.fromkeys(forms, role)
    for prepositions, case, place in (
        (words.GENITIVE_PREPOSITIONS, Preposition.GENITIVE, False),
        (words.DATIVE_PREPOSITIONS, Preposition.DATIVE, False),
        (words.ACCUSATIVE_PREPOSITIONS, Preposition.ACCUSATIVE, False),
        (words.TWO_WAY_PREPOSITIONS, Preposition.TWO_WAY, False),
        (words.DATIVE_PLACE_PREPOSITIONS, Preposition.DATIVE, True),
        (words.TWO_WAY_PLACE_PREPOSITIONS, Preposition.TWO_WAY, True),
    ):
        for form in prepositions:
            opens = form in words.CLAUSE_OPENING_PREPOSITIONS
            word = form if form == "zu" else None
            roles[form] = _role(
                RoleKind.PREPOSITION, case, word=word, place=place, opens_clause=opens
            )
    for form, (preposition, article) in words.CONTRACTIONS.items():
        governs, word = roles[preposition].preposition, form if form == "am" else None
        roles[form] = _role(RoleKind.PREPOSITION, governs, Determiner(article), word=word)
    return roles


_FUNCTION_ROLES = _function_roles()
# Capitalised, these are more often nouns than the first word of a sentence.
_ALSO_NOUNS = {"Dank", "Recht", "Würde", "Waren", "Bitte", "Ehe", "Soll", "Wegen", "Alter"}
CAPITALISED_FUNCTION_WORDS = frozenset(map(str.capitalize, _FUNCTION_ROLES)) - _ALSO_NOUNS
_LISTED = (
    _FUNCTION_ROLES
    | {word: _FUNCTION_ROLES[word.lower()] for word in CAPITALISED_FUNCTION_WORDS}
    | dict.fromkeys(words.TITLES, _TITLE)
)
# Ordinary nouns end like adjectives too often (Kanäle, Motive, Könige) to trust other suffixes.
_CAPITAL_SUFFIXES = ("isch", "lich", "ional", "heilig", "Heilig", "ozial")
_MARKS = {",": RoleKind.COMMA, ":": RoleKind.COLON, "&": RoleKind.CONJUNCTION, ";": RoleKind.STOP}
_YEARS = range(1000, 2100)


def role_of(text: str, kind: TokenKind) -> Role:
    if kind is TokenKind.WORD:
        return word_role(text, is_capitalised(text))
    if kind is TokenKind.NUMBER:
        return _number_role(text)
    if kind is TokenKind.ABBREVIATION:
        initial = (
            len(text) == 2 and text.isupper() and text != "B."
        )  # the B. of z. B. is no initial
        if initial or text[:-1] in abbreviations.TITLES:
            return _TITLE
        return _LISTED.get(text, _OTHER)
    if kind is TokenKind.ORDINAL:
        return _PLAIN[RoleKind.ORDINAL] if text[0].isdigit() else _OTHER
    if kind is TokenKind.PART:
        return _PLAIN[RoleKind.SUSPENDED] if text[0].isalnum() else _OTHER
    if kind is TokenKind.OPENING and text in QUOTES:
        return _PLAIN[RoleKind.QUOTE]
    if kind is TokenKind.PUNCTUATION and text[0] in ".!?…":
        return _PLAIN[RoleKind.STOP]
    return _OTHER if text[-1].isalnum() else _PLAIN[_MARKS.get(text, RoleKind.MARK)]


def word_role(word: str, capitalised: bool) -> Role:
    if listed := _LISTED.get(word):
        return listed
    ending = "e" if word[-1:] == "e" else word[-2:]
    if ending not in _ADJECTIVES:
        return _CAPITAL if capitalised else _ADVERB if _is_adjective(word) else _OTHER
    stem = word[: -len(ending)]
    if not capitalised:
        return _ADJECTIVES[ending] if _is_adjective(stem) else _UNSURE[ending]
    if (len(stem) > 5 and stem.endswith(_CAPITAL_SUFFIXES)) or (
        len(stem) < 10 and stem.lower() in words.ADJECTIVE_STEMS and word not in _ALSO_NOUNS
    ):
        return _CAPITAL_ADJECTIVES[ending]
    return _CAPITAL


def is_capitalised(word: str) -> bool:
    """Whether a word is written like a noun.

    iPhone, pH-Wert, 3D-Drucker and Know-how are; US-amerikanisch and 20-jährig are not.
    """
    if "-" not in word:
        return word[0].isupper() or (word[1:2].isupper() and word[0].isalpha())
    last = word.rpartition("-")[2]
    if last.islower() and len(last) > 4:
        stem = last.removesuffix("e" if last[-1] == "e" else last[-2:])
        if any(_is_adjective(form) or form.endswith(("iert", "weit")) for form in (last, stem)):
            return False
    return word[0].isupper() or last[:1].isupper()


def _is_adjective(stem: str) -> bool:
    if stem.endswith(words.ADJECTIVE_SUFFIXES):
        return len(stem) > 4 and not stem.endswith(words.VERB_STEM_ENDS)
    return stem in words.ADJECTIVE_STEMS


def _number_role(text: str) -> Role:
    if text.isdecimal() and len(text) == 4 and int(text) in _YEARS:
        return _PLAIN[RoleKind.YEAR]
    if text.endswith("er"):  # stands where an ordinal does: in den 1990er Jahren
        return _PLAIN[RoleKind.ORDINAL]
    if text[-4:].isdecimal() and len(text) > 5 and not text.isdecimal():  # 1.2.2020, 1914-1918
        return _PLAIN[RoleKind.YEAR]
    counts = text.replace(".", "").replace(",", "").isdecimal() and text not in ("0", "1")
    return _NUMBER if counts else _OTHER
