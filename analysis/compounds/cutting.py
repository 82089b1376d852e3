"""The ways to cut a word without hyphens before its head, each with its odds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...grammar import compounds
from ...grammar.heads import FirstPart, possible_heads
from ...grammar.lexeme import NAME, NOUN, Lexeme, is_nominal
from . import evidence, productivity, tables
from .evidence import CutEvidence, FirstEvidence
from .first_parts import OTHER, Reading
from .productivity import UNPRODUCTIVE, FirstPiece
from .vocabulary import UNLISTED, Vocabulary
from .wholes import whole

_LONGEST_PIECE = 30  # keeps the search linear in the length of the word
_FURTHER_PIECE = 1.5  # in log odds; what a row of first parts loses to a shorter one
_OWN_FORM = 3  # bits of frequency that a head gains as it stands: -halle is no dative of Hall
_POOR_HEAD = 6  # and that an infinitive or a plural-only noun loses: Raubfliegen are flies
_TELLING_LENGTH = 4  # letters that both parts need if the first is no known word
_TELLING_SHARE = 0.6  # of a head that vouches for an unknown first part
_ONE_SOUND = re.compile(r"(.)\1|[cpt]h|ck|sc|[aeiouäöü]{2}")  # Karos|serie, Metamorp|hose
_PARTICLES = tuple(compounds.PARTICLES)
# These never stand before a noun by themselves, as vor does in Vorstadt.
_BOUND_PARTICLES = frozenset(
    {"be", "dar", "des", "dis", "ent", "er", "ge", "per", "un", "ver", "zer"}
)


class Row(NamedTuple):
    """What stands before a head: one first part or several, each with its letters."""

    pieces: tuple[tuple[str, Reading], ...]
    weakest: FirstEvidence
    strength: float  # of the weakest


class Cutting(NamedTuple):
    row: Row
    at: int  # where the head starts
    head: Lexeme
    evidence: CutEvidence
    log_odds: float  # against leaving the word whole


class Cutter:
    """Cuts words in lower case, and caches their first parts."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._rows: dict[str, Row | None] = vocabulary.view.memory("rows of first parts")

    def cuttings(self, word: str, *, as_noun: bool) -> list[Cutting]:
        """Return every cut between known parts. A name that is listed has none."""
        vocabulary = self._vocabulary
        wholes = [x for x in vocabulary.words(word) if is_nominal(x) == as_noun]
        is_name = bool(wholes) and all(x.pos == NAME for x in wholes)
        if is_name and any(map(is_nominal, vocabulary.view.listed.with_form(word))):
            return []
        heads = vocabulary.noun_heads if as_noun else vocabulary.adjective_heads
        found, known = [], None
        for cut in possible_heads(word, heads, _weighed_later, old_spelling=not wholes):
            if cut.first in compounds.PARTICLES and (
                wholes or not as_noun or cut.first in _BOUND_PARTICLES
            ):
                continue  # Ausbildung is no kind of Bildung
            head = likeliest(cut.heads, cut.form, wholes)
            row = self.row(cut.first) or self._no_word(word, cut.first, head, wholes)
            if row is None:
                continue
            known = known or whole(vocabulary, word, wholes, as_noun)
            if known.is_of_noun and head.frequency == UNLISTED:
                continue  # Eisenbahner is made of Eisenbahn, and not of a Bahner
            counts = productivity.as_head(vocabulary, head)
            facts = evidence.cut_evidence(
                row.weakest, len(row.pieces), cut.form, head, counts, known
            )
            odds = evidence.log_odds(row.weakest, facts)
            found.append(Cutting(row, len(cut.first), head, facts, odds))
        return found

    def row(self, text: str) -> Row | None:
        """Return the text as one first part, or else as the likeliest row of several."""
        if text not in self._rows:
            piece = productivity.first_piece(self._vocabulary, text)
            self._rows[text] = _single(text, piece) or self._several(text)
        return self._rows[text]

    def _no_word(self, word: str, first: str, head: Lexeme, wholes: Sequence[Lexeme]) -> Row | None:
        """Return a first part that is no known word, if the store's words or the head vouch for it.

        Heidelbeere inflects like Beere, which ends hardly a word by chance.
        """
        vocabulary = self._vocabulary
        if len(word) - len(first) < _TELLING_LENGTH or len(first) < _TELLING_LENGTH:
            return None
        if not tables.has_seen(vocabulary.view, word) and (
            bound := productivity.bound_form(vocabulary, first)
        ):
            return _single(first, bound)
        if not wholes or head.pos != NOUN or evidence.agreement(head, wholes) < 2:
            return None
        counts = productivity.as_head(vocabulary, head)
        is_inside_a_sound = _ONE_SOUND.fullmatch(word, len(first) - 1, len(first) + 1)
        if counts.share < _TELLING_SHARE or first.startswith(_PARTICLES) or is_inside_a_sound:
            return None
        return _single(first, FirstPiece(Reading(first, OTHER, "", 0, 0.0), UNPRODUCTIVE))

    def _several(self, text: str) -> Row | None:
        """Return the likeliest row. It must start or end with a part that is often a first part."""
        rows = []
        for at in range(max(len(text) - _LONGEST_PIECE, 2), len(text) - 1):
            start, end = text[:at], text[at:]
            if end in compounds.PARTICLES or start in compounds.PARTICLES:
                continue
            is_promising = productivity.bundled_first_piece(end) or (
                len(end) > compounds.SHORTEST_PART and productivity.bundled_first_piece(start)
            )
            left = self.row(start) if is_promising else None
            if left and (right := _single(end, productivity.first_piece(self._vocabulary, end))):
                weaker = min(left, right, key=lambda row: row.strength)
                rows.append(Row(left.pieces + right.pieces, weaker.weakest, weaker.strength))
        return max(rows, key=lambda r: r.strength - _FURTHER_PIECE * len(r.pieces), default=None)


def likeliest(heads: Sequence[Lexeme], form: str, wholes: Sequence[Lexeme] = ()) -> Lexeme:
    """Return the head that agrees best with the whole word, and among equals the commonest."""

    def rank(head: Lexeme) -> tuple[int, int]:
        is_infinitive = head.classes == ("n:s:none",) and form.endswith("n")
        if head.pos == NOUN and (is_infinitive or not head.gender):
            bonus = -_POOR_HEAD
        else:
            bonus = _OWN_FORM * (head.lemma.lower() == form)
        return evidence.agreement(head, wholes), head.frequency + bonus

    return heads[0] if len(heads) == 1 else max(heads, key=rank)


def _single(text: str, piece: FirstPiece | None) -> Row | None:
    if piece is None:
        return None
    facts = evidence.first_evidence(text, piece)
    return Row(((text, piece.reading),), facts, evidence.strength(facts))


def _weighed_later(_first: str) -> FirstPart:
    """Let the head finder pass any first part, since `Cutter.row` weighs it more finely."""
    return FirstPart.LISTED
