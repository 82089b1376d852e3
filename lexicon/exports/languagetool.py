"""LanguageTool's added.txt: form, lemma and a tag of its German tag set."""

from collections.abc import Iterator
from functools import cache

from ...grammar import fullforms
from ...grammar.lexeme import NOUN
from ...store import View
from .selection import NOTICE, Selection

# Each part of speech has its mark, and its features in LanguageTool's order. Names are missing:
# their tags need a gender and a kind (town, surname), which the lexicon does not know.
_TAGS = {NOUN: ("SUB", ("Case", "Number", "Gender"))}
_VALUES: dict[str, dict[str | None, str]] = {
    "Case": {"Nom": "NOM", "Gen": "GEN", "Dat": "DAT", "Acc": "AKK"},
    "Number": {"Sing": "SIN", "Plur": "PLU"},
    "Gender": {"Masc": "MAS", "Fem": "FEM", "Neut": "NEU", None: "NOG"},
}


def lines(view: View, selection: Selection) -> Iterator[str]:
    yield NOTICE
    for entry in selection.entries(view):
        if entry.lexeme.pos in _TAGS and "#" not in entry.lexeme.lemma:  # it starts a comment
            for row in fullforms.rows(entry.lexeme):
                yield f"{row.form}\t{row.lemma}\t{_tag(row.upos, row.feats)}\n"


@cache
def _tag(upos: str, feats: str) -> str:
    mark, names = _TAGS[upos]
    values = dict(pair.split("=") for pair in feats.split("|"))
    return ":".join([mark, *(_VALUES[name][values.get(name)] for name in names)])
