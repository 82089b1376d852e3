"""A split and its parts, and the splits of common words, which are worked out beforehand."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...store import View
from . import tables


@dataclass(frozen=True, slots=True)
class Part:
    text: str  # as it stands in the word, without the link
    lemma: str
    pos: str
    link: str = ""  # the linking element or hyphen that follows


@dataclass(frozen=True, slots=True)
class Split:
    parts: tuple[Part, ...]
    score: float  # its chance; what the alternatives lack of 1 is the chance of no split


def bundled_splits(view: View, lemma: str) -> list[Split] | None:
    """Return what `split` gave for a common lemma of the bundled seed when the tables were built.

    Return None for any other word, and for one that a person's decision may bear on.
    """
    fields = tables.row(tables.SPLITS, lemma)
    if fields is None or not tables.has_seen(view, key := lemma.lower()):
        return None
    splits = [_parsed(field) for field in fields if field]
    if view.decisions.exist:
        pieces = [piece for at in range(len(key)) for piece in (key[:at], key[at:])]
        pieces += [part.lemma.lower() for split in splits for part in split.parts]
        if any(map(view.decisions.with_form, pieces)):
            return None
    return splits


def as_fields(splits: Iterable[Split]) -> Sequence[str]:
    """Return the fields of a word's row in the bundled table."""
    return [
        " ".join(
            [f"{each.score:.4f}", *(f"{p.text},{p.lemma},{p.pos},{p.link}" for p in each.parts)]
        )
        for each in splits
    ]


def _parsed(field: str) -> Split:
    score, *parts = field.split()
    return Split(tuple([Part(*part.split(",")) for part in parts]), float(score))
