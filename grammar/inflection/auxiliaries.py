"""The auxiliary with which a verb forms its perfect: hat gelacht, ist gekommen."""

from functools import cache
from pathlib import Path

from ..lexeme import VERB, Lexeme

TABLE = Path(__file__).parent / "data" / "auxiliaries.tsv.xz"
HABEN = "haben"
SEIN = "sein"


def auxiliaries(lexeme: Lexeme) -> tuple[str, ...]:
    """Return a verb's auxiliaries, the usual one first; none if they are unknown."""
    return auxiliaries_of(lexeme.lemma) if lexeme.pos == VERB else ()


def auxiliaries_of(infinitive: str) -> tuple[str, ...]:
    """Return the auxiliaries that the table lists for this verb.

    An unlisted prefix verb has none, as its base does not tell: hat geschlafen, ist eingeschlafen.
    """
    return tuple(_table().get(infinitive, "").split())


@cache
def _table() -> dict[str, str]:
    import lzma  # only the lookup of a verb needs it

    with lzma.open(TABLE, "rt", encoding="utf-8") as file:
        return dict(line.rstrip("\n").split("\t") for line in file if not line.startswith("#"))
