"""The words that a piece of a compound may stand for, each with how surprising it is."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...grammar import compounds, inflection
from ...grammar.inflection.noun_classes import PLURAL_ONLY
from ...grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB, Lexeme, is_nominal
from ...grammar.spelling import modern_spellings
from ...grammar.words.function_words import ADJECTIVE_STEMS
from ...learner.entries import Status
from ...store import View
from ..guessers.verbs_adjectives import is_participle
from ..observed import uses
from ..spellings import key_of

OTHER = "X"  # a prefix, or whatever stands before a hyphen

# Costs are negative natural logarithms of probabilities.
UNSEEN_COST = 16.0  # of a word seen once; a higher cost favours splits with fewer parts
_PREFIX_COST = 8.0
_PARTICLE_COST = 11.0
_LINK_COST = 1.0
_ODD_LINK_COST = 3.0  # for a linking element that is no ending of the word
_OUTDONE_LINK_COST = 3.0  # more, if it is another noun's ending; higher favours rare nouns
_NAME_COST = 3.0
_VERB_COST = 2.5  # most first parts are nouns, so Spiel- is Spiel before it is spielen
_ASSUMED_COUNT = 100  # for a verb or an adjective that is known without the text
_LEAST_LOWER_CASE = 3  # occurrences that make a verb or an adjective; fewer admit typing errors
_SHORTEST_UNLISTED = 4  # shorter names and learned nouns hide in too many words
# These make derived adjectives, not compounds: hilflos is not split into Hilfe and los.
ADJECTIVE_SUFFIXES = ("bar", "haft", "ig", "isch", "lich", "los", "sam")
_SUFFIX = re.compile(f"(?:{'|'.join(ADJECTIVE_SUFFIXES)})(?:er|e?st)?(?:e[mnrs]?)?")
_ALWAYS_LINKED = ("ung", "heit", "keit", "schaft", "ion", "tät", "ling", "tum")


@dataclass(frozen=True, slots=True)
class Piece:
    """The word that a piece stands for, its linking element, and the cost of reading it so."""

    lemma: str
    pos: str
    link: str
    cost: float
    lexeme: Lexeme | None = None


class Pieces:
    """Looks up what pieces in lower case may stand for, and caches the store's answers."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._lexemes: dict[str, list[Lexeme]] = {}
        self._first: dict[str, Piece | None] = {}

    def lexemes(self, form: str) -> list[Lexeme]:
        """Return the nouns and names with this form."""
        return list(filter(is_nominal, self._all(form)))

    def other_words(self, form: str) -> list[Lexeme]:
        """Return the verbs and adjectives with this form."""
        return [lexeme for lexeme in self._all(form) if not is_nominal(lexeme)]

    def _all(self, form: str) -> list[Lexeme]:
        """Return the established lexemes with this form, also with ß and ss swapped."""
        if form not in self._lexemes:
            found = self._established(form)
            for spelling in modern_spellings(form):
                if "ß" in spelling + form:
                    found += self._established(spelling)
            self._lexemes[form] = found
        return self._lexemes[form]

    def heads(self, text: str) -> list[Piece]:
        """Return the nouns that a piece may stand for as a compound's last part."""
        if text in compounds.SUFFIX_LOOKALIKES:
            return []
        return [
            self._piece(lexeme, "", 0.0 if lexeme.lemma.lower() == text else _LINK_COST)
            for lexeme in self.lexemes(text)
            if lexeme.pos == NOUN and self._may_be_part(lexeme)
        ]

    def adjective_heads(self, text: str) -> list[Piece]:
        """Return the adjectives that a piece is a form of, or else the verbs of a participle."""
        if _SUFFIX.fullmatch(text):
            return []
        found = self.other_words(text)
        heads = [lexeme for lexeme in found if lexeme.pos == ADJECTIVE]
        heads = heads or [lexeme for lexeme in found if is_participle(lexeme, text)]
        return [self._piece(lexeme, "", 0.0) for lexeme in heads]

    def first(self, text: str) -> Piece | None:
        """Return the likeliest reading of a piece before the head."""
        if text not in self._first:
            if text in compounds.PARTICLES:
                options = [Piece(text, OTHER, "", _PARTICLE_COST)]
            else:
                options = [*_by_paradigm(text, list(self._nouns(text))), *self._others(text)]
                if text in compounds.PREFIXES and all(o.pos == NAME or o.link for o in options):
                    options = [Piece(text, OTHER, "", _PREFIX_COST)]
            self._first[text] = min(options, key=lambda piece: piece.cost, default=None)
        return self._first[text]

    def cost(self, lexeme: Lexeme) -> float:
        """Return how surprising a lexeme is as a part: the rarer it is, the more it costs."""
        seen = self._view.evidence.get(key_of(lexeme.lemma))
        starts = seen.ssf if seen and is_nominal(lexeme) else 0
        return _cost(2**lexeme.frequency + uses(seen, lexeme) - starts)

    def _established(self, form: str) -> list[Lexeme]:
        learned = (
            e.lexeme for e in self._view.entries.with_form(form) if e.status is Status.LEARNED
        )
        return [
            *self._view.listed.with_form(form),
            *(x for x in learned if not self._view.decisions.overrule(x)),
        ]

    def _may_be_part(self, lexeme: Lexeme) -> bool:
        word = lexeme.lemma.lower()
        if word in compounds.SUFFIX_LOOKALIKES and word != "bar":
            return False
        if len(word) >= _SHORTEST_UNLISTED or word in compounds.SHORT_PARTS:
            return True
        plain = lexeme.pos == NOUN and lexeme.lemma.istitle()
        return (
            plain
            and len(word) >= compounds.SHORTEST_PART
            and lexeme in self._view.listed.with_form(word)
        )

    def _piece(self, lexeme: Lexeme, link: str, extra: float) -> Piece:
        cost = self.cost(lexeme) + extra + _NAME_COST * (lexeme.pos == NAME)
        return Piece(lexeme.lemma, lexeme.pos, link, cost, lexeme)

    def _nouns(self, text: str) -> Iterator[Piece]:
        for lexeme in filter(self._may_be_part, self.lexemes(text)):
            lemma = lexeme.lemma.lower()
            if text == lemma or lemma in modern_spellings(text):
                yield self._piece(lexeme, "", 0.0 if text == lemma else _ODD_LINK_COST)
            elif text in map(str.lower, inflection.plurals(lexeme)) or text.startswith(lemma):
                link = max(filter(text.endswith, _links(text, lemma)), key=len)
                yield self._piece(lexeme, link, _LINK_COST)  # Bücher-, Tages-
        for lexeme in self.lexemes(text + "en"):
            if lexeme.classes == (PLURAL_ONLY,) and len(text) >= _SHORTEST_UNLISTED:
                yield self._piece(lexeme, "", _ODD_LINK_COST)  # Finanz-
        for link in compounds.LINKS:
            stem = text.removesuffix(link)
            if not text.endswith(link) or len(stem) < compounds.SHORTEST_PART:
                continue
            lemmas = [stem] if link in ("s", "es", "en", "ens") else []  # Arbeits-, Hahnen-
            lemmas += [stem + "e"] if link in ("", "s") else []  # Schul-, Hilfs-
            for lemma in lemmas:
                usual = link == "s" and lemma.endswith(_ALWAYS_LINKED)
                for lexeme in filter(self._may_be_part, self.lexemes(lemma)):
                    if lexeme.pos == NOUN and lexeme.lemma.lower() == lemma:
                        yield self._piece(lexeme, link, 0.0 if usual else _ODD_LINK_COST)

    def _others(self, text: str) -> Iterator[Piece]:
        """Yield a first part's readings as an adjective, or else as a verb's stem."""
        if len(text) < compounds.SHORTEST_PART:
            return
        if count := self._adjective_count(text):
            yield Piece(text, ADJECTIVE, "", _cost(count))
            return
        for infinitive, stem, link in compounds.infinitives(text):
            if len(stem) >= compounds.SHORTEST_PART and (count := self._verbs(infinitive, stem)):
                yield Piece(infinitive, VERB, link, _cost(count) + _VERB_COST)

    def _adjective_count(self, stem: str) -> int:
        """Return how often the stem occurs as an adjective, or 0 if it is none.

        The text must show it both without an ending and with endings that no verb has. Otherwise
        the count comes from the word lists.
        """
        bare = self._lower_case(stem)
        declined = [self._lower_case(stem + ending) for ending in ("er", "es", "em")]
        if bare >= _LEAST_LOWER_CASE and sum(map(bool, declined)) > 1:
            return bare + sum(declined) + self._lower_case(stem + "e")
        return max(_ASSUMED_COUNT * (stem in ADJECTIVE_STEMS), self._listed_count(stem, ADJECTIVE))

    def _verbs(self, infinitive: str, stem: str) -> int:
        """Return how often the infinitive occurs as a verb, or 0 if it is none.

        The text must also show a form in -t or with ge-. Otherwise it must be listed, as a verb or
        as a noun: das Waschen.
        """
        count = self._lower_case(infinitive)
        finite = self._lower_case(stem + "t") + self._lower_case(stem + "et")
        if count >= _LEAST_LOWER_CASE and (finite or self._lower_case("ge" + infinitive)):
            return count
        listed = self._view.listed.with_form(infinitive)
        nominal = any(x.lemma.lower() == infinitive and x.classes == ("n:s:none",) for x in listed)
        return _ASSUMED_COUNT * nominal or self._listed_count(infinitive, VERB)

    def _listed_count(self, lemma: str, pos: str) -> int:
        found = (x for x in self.other_words(lemma) if (x.lemma, x.pos) == (lemma, pos))
        return max((1 << x.frequency for x in found), default=0)

    def _lower_case(self, word: str) -> int:
        """Return how often the text has the word in lower case."""
        seen = self._view.evidence.get(word)
        return seen.tf - seen.cf if seen else 0


def _by_paradigm(text: str, nouns: list[Piece]) -> list[Piece]:
    """Raise the cost of the rivals of a noun whose usual plural the piece is.

    So Marken- is read as Marke, and Buchen- as Buche.
    """
    usual = [piece for piece in nouns if piece.link in ("n", "en") and _is_plural(text, piece)]
    return [
        replace(piece, cost=piece.cost + _OUTDONE_LINK_COST)
        if usual and piece not in usual and (piece.link == "en" or _is_bare_neuter(piece))
        else piece
        for piece in nouns
    ]


def _is_bare_neuter(piece: Piece) -> bool:
    """Tell whether it is a neuter without a link, which may look like a plural: das Fragen."""
    return not piece.link and piece.lexeme is not None and piece.lexeme.gender == "n"


def _is_plural(text: str, piece: Piece) -> bool:
    if piece.lexeme is None or piece.pos != NOUN:
        return False
    first_class = replace(piece.lexeme, classes=piece.lexeme.classes[:1])
    return text in map(str.lower, inflection.plurals(first_class))


def _links(form: str, lemma: str) -> list[str]:
    """Return the linking elements that a form has room for. Firmen- has -en in place of -a."""
    room = len(form) - len(lemma)
    if form.endswith("en") and lemma.endswith(("a", "um", "us")) and not form.startswith(lemma):
        room = 2
    return [link for link in (*compounds.LINKS, "nen", "se", "ien") if len(link) <= max(room, 0)]


def _cost(count: int) -> float:
    return max(UNSEEN_COST - math.log(count), 1.0)
