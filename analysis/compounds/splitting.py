"""Compounds taken apart: first into the likeliest row of known words, then each of these."""

import math
from dataclasses import dataclass, replace
from itertools import islice

from ...grammar import compounds, inflection
from ...grammar.inflection import verbs
from ...grammar.lexeme import ADJECTIVE, NOUN, VERB, Lexeme
from ...grammar.spelling import capitalised
from ...store import View
from ..guessers.verbs_adjectives import by_base, suffixed_lemma
from ..readings import LONGEST_GUESS, normalised, with_umlauts
from ..spellings import umlaut_spellings
from .pieces import ADJECTIVE_SUFFIXES, OTHER, UNSEEN_COST, Piece, Pieces

MOST_SPLITS = 5
_MOST_RESPELLINGS = 4  # of a word typed without umlauts; each costs a whole search
_BEAM = 8  # rows of first parts kept at each letter
_WIDEST_GAP = 7.0  # in cost; an alternative a thousand times less likely is noise
# A known word stays whole if its parts cost this much more than it does. Higher splits Kartoffel,
# and lower leaves Bahnhof whole.
_WHOLE_WORD_MARGIN = 11.5
_LEEWAY_A_LETTER = 3.0
_RIVAL_COST = 3.0  # for a head that is not the one of the word's own entry
_SHORT_PIECE_COST = 1.5  # three letters are often a word by chance


@dataclass(frozen=True, slots=True)
class Part:
    text: str  # as it stands in the word, without the link
    lemma: str
    pos: str
    link: str = ""  # the linking element or hyphen that follows


@dataclass(frozen=True, slots=True)
class Split:
    parts: tuple[Part, ...]
    score: float  # its share among the alternatives


_Row = tuple[tuple[str, Piece], ...]  # each piece with its letters


def split(view: View, word: str) -> list[Split]:
    """Return the ways to split a word, best first; none if it is no compound."""
    word = normalised(word)
    if len(word) > LONGEST_GUESS or len(word.lower()) != len(word):
        return []
    pieces = Pieces(view)
    word = with_umlauts(view, word)
    known, others = pieces.lexemes(word.lower()), pieces.other_words(word.lower())
    if others and (word.islower() or not known):
        found = _verb_splits(word, others) or _splits(pieces, word, ADJECTIVE)
        derived = any(lexeme.lemma.endswith(ADJECTIVE_SUFFIXES) for lexeme in others)
        return found if found or derived or word.islower() else _splits(pieces, word)
    if word.islower() and not known:
        guesses = [guess.lexeme for guess in by_base(word, pieces.other_words)]
        if found := _verb_splits(word, guesses) or (
            _splits(pieces, word, ADJECTIVE) if guesses else []
        ):
            return found
        if (suffixed_lemma(word) or "").endswith(ADJECTIVE_SUFFIXES):
            return _splits(pieces, word, ADJECTIVE)  # wolkenhaft is no kind of Haft
    respelled = [] if known else umlaut_spellings(word.lower())[:_MOST_RESPELLINGS]
    splits = (_splits(pieces, spelling) for spelling in (word, *map(capitalised, respelled)))
    return next(filter(None, splits), [])


def _verb_splits(word: str, lexemes: list[Lexeme]) -> list[Split]:
    """Split verbs after their particle: weg|zu|gehen is weg and gehen, linked by zu."""
    found: dict[tuple[Part, ...], float] = {}
    for verb in (lexeme for lexeme in lexemes if lexeme.pos == VERB):
        for particle in filter(None, map(verbs.particle, verb.classes)):
            base, start, rest = (
                verb.lemma[len(particle) :],
                word[: len(particle)],
                word[len(particle) :],
            )
            link = rest[:2] if rest.lower().startswith("zu" + base) else ""
            parts = Part(start, particle, OTHER, link), Part(rest[len(link) :], base, VERB)
            found[parts] = 2.0**verb.frequency
    total = sum(found.values())
    return [Split(parts, found[parts] / total) for parts in sorted(found, key=lambda p: -found[p])]


def _splits(pieces: Pieces, word: str, pos: str = NOUN) -> list[Split]:
    """Split a noun or an adjective at its hyphens, and into known words between them."""
    *before, last = word.split("-")
    if not last or not all(before):
        return []
    start: list[Part] = []
    for segment in before:
        *parts, end = _segment(pieces, segment)
        start += [*parts, replace(end, link=end.link + "-")]
    wholes = (pieces.lexemes if pos == NOUN else pieces.other_words)(last.lower())
    ranked = _ranked(pieces, last, wholes, pos)
    if before and not ranked:
        head = min(
            _last_pieces(pieces, last.lower(), pos), key=lambda piece: piece.cost, default=None
        )
        ranked = {(_part(last, head or Piece(last, OTHER, "", 0.0)),): 1.0}
    total = sum(ranked.values())
    return [Split((*start, *parts), weight / total) for parts, weight in ranked.items()]


def _segment(pieces: Pieces, text: str) -> tuple[Part, ...]:
    """Return the parts of the text before a hyphen. Unknown text is one part."""
    piece = pieces.first(text.lower())
    if piece and not text.isupper():
        return _expanded(pieces, text, piece)
    return next(iter(_ranked(pieces, text, [])), (Part(text, text, OTHER),))


def _last_pieces(pieces: Pieces, text: str, pos: str) -> list[Piece]:
    return pieces.heads(text) if pos == NOUN else pieces.adjective_heads(text)


def _ranked(
    pieces: Pieces, word: str, wholes: list[Lexeme], pos: str = NOUN
) -> dict[tuple[Part, ...], float]:
    """Return the best splits of a word without hyphens, each with a weight; the best has 1."""
    rows = _rows(pieces, word, wholes, pos)
    ranked: dict[tuple[str, ...], tuple[tuple[Part, ...], float]] = {}
    for row in rows:
        if (gap := _cost(row) - _cost(rows[0])) <= _WIDEST_GAP:
            parts = tuple(part for text, piece in row for part in _expanded(pieces, text, piece))
            ranked.setdefault(tuple(p.lemma.lower() for p in parts), (parts, math.exp(-gap)))
    return dict(islice(ranked.values(), MOST_SPLITS))


def _expanded(pieces: Pieces, text: str, piece: Piece) -> tuple[Part, ...]:
    """Split a piece that is a compound itself. Its last part keeps the piece's ending."""
    whole = _part(text, piece)
    if piece.lexeme is None or piece.pos != NOUN:
        return (whole,)
    for *first, (_, head) in _rows(pieces, piece.lemma, [piece.lexeme])[:1]:
        parts: list[Part] = []
        at = 0
        for letters, inner in first:
            if text[at : at + len(letters)].lower() != letters.lower():  # an older spelling
                return (whole,)
            parts += _expanded(pieces, text[at : at + len(letters)], inner)
            at += len(letters)
        return (*parts, *_expanded(pieces, text[at:], replace(head, link=piece.link)))
    return (whole,)


def _part(text: str, piece: Piece) -> Part:
    return Part(text[: len(text) - len(piece.link)], piece.lemma, piece.pos, piece.link)


def _rows(pieces: Pieces, word: str, wholes: list[Lexeme], pos: str = NOUN) -> list[_Row]:
    """Return the rows of two pieces or more, cheapest first.

    `wholes` are the lexemes that the unsplit word is a form of.
    """
    lower = word.lower()
    starts: dict[int, list[_Row]] = {0: [()]}
    for end in range(2, len(word) - 1):
        longer = [
            (*row, (word[start:end], piece))
            for start, rows in starts.items()
            if (piece := pieces.first(lower[start:end]))
            and not (wholes and lower[start:end] in compounds.PARTICLES)
            for row in rows
        ]
        if longer:
            starts[end] = sorted(longer, key=_cost)[:_BEAM]
    agreeing: list[_Row] = []
    others: list[_Row] = []
    for first, tail in compounds.cuts(lower):
        for head in _last_pieces(pieces, tail, pos) if len(first) in starts else ():
            ceiling = _ceiling(pieces, head, wholes)
            rival = replace(head, cost=head.cost + _RIVAL_COST)
            last = word[len(first) :], rival if ceiling is None else head
            rows = [(*row, last) for row in starts[len(first)]]
            if ceiling is None:
                others += rows
            else:
                agreeing += [row for row in rows if _cost(row) - _leeway(row) <= ceiling]
    if not agreeing:
        return []
    best, *rest = sorted(agreeing, key=_cost)
    # A rival head only counts where it cuts elsewhere: die Staubecken beside das Staubecken.
    rest += [
        row for row in others if _head_text(row) != _head_text(best) and _cost(row) > _cost(best)
    ]
    return [best, *sorted(rest, key=_cost)]


def _head_text(row: _Row) -> str:
    text, _ = row[-1]
    return text


def _leeway(row: _Row) -> float:
    """Return the extra cost allowed to a row of long pieces, which are seldom words by chance."""
    return _LEEWAY_A_LETTER * max(min(len(text) for text, _ in row) - compounds.SHORTEST_PART, 0)


def _ceiling(pieces: Pieces, head: Piece, wholes: list[Lexeme]) -> float | None:
    """Return the most that a row with this head may cost, or None if it is not the word's head."""
    if not wholes:
        return math.inf
    costs = [pieces.cost(whole) for whole in wholes if head.lexeme and _heads(head.lexeme, whole)]
    return min(max(costs), UNSEEN_COST) + _WHOLE_WORD_MARGIN if costs else None


def _heads(head: Lexeme, whole: Lexeme) -> bool:
    """Tell whether `head` can be the last part of `whole`.

    A compound has its head's gender and plural, so der Monitor is no kind of das Tor.
    """
    if whole.pos == ADJECTIVE:
        return head.pos == VERB or whole.lemma.endswith(head.lemma)
    if whole.pos != NOUN:
        return False
    own, inherited = inflection.plurals(whole), tuple(map(str.lower, inflection.plurals(head)))
    if whole.gender is None:
        return whole.lemma.lower().endswith(inherited)
    if whole.gender != head.gender or not whole.lemma.lower().endswith(head.lemma.lower()):
        return False
    return not own or not inherited or any(form.lower().endswith(inherited) for form in own)


def _cost(row: _Row) -> float:
    short = sum(len(text) <= compounds.SHORTEST_PART for text, _ in row)
    return sum(piece.cost for _, piece in row) + _SHORT_PIECE_COST * short
