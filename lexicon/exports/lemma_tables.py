"""Tables that give each form one lemma, for search engines and spaCy; and a list of word parts."""

import json
from collections.abc import Callable, Iterator
from itertools import groupby

from ...analysis.analyses import ESTABLISHED_ORIGINS, Capitals, Origin
from ...analysis.conventions import exported_lemma
from ...grammar import inflection
from ...grammar.lexeme import NAME
from ...grammar.words import closed_classes
from ...store import View
from .selection import NOTICE, Selection

SHORTEST_PART = 3  # shorter words turn up by chance inside most others
_RULE_SYNTAX = (",", "=>", "#", "\\")

Fold = Callable[[str], str]


def solr(view: View, selection: Selection) -> Iterator[str]:
    yield NOTICE
    for lemma, forms in _stemmer_rules(view, selection):
        for form in forms:
            yield f"{form}\t{lemma}\n"


def elasticsearch(view: View, selection: Selection) -> Iterator[str]:
    yield NOTICE
    for lemma, forms in _stemmer_rules(view, selection):
        for form in forms:  # one a line, which old versions need
            yield f"{form} => {lemma}\n"


def spacy(view: View, selection: Selection) -> Iterator[str]:
    yield "{"
    separator = "\n"
    for lemma, forms in _forms_by_lemma(view, selection, str):
        for form in forms:
            yield separator + json.dumps({form: lemma}, ensure_ascii=False)[1:-1]
            separator = ",\n"
    yield "\n}\n"


def decompounder(view: View, selection: Selection) -> Iterator[str]:
    yield NOTICE
    written: set[str] = set()
    for entry in selection.entries(view):
        word = entry.lexeme.lemma.lower()
        is_part = entry.lexeme.pos != NAME and word.isalpha() and len(word) >= SHORTEST_PART
        if is_part and word not in written:
            written.add(word)
            yield word + "\n"


def _stemmer_rules(view: View, selection: Selection) -> Iterator[tuple[str, list[str]]]:
    """Yield each lemma with its forms. A function word is its own, so no stemmer cuts it either."""
    for word in filter(str.isalpha, closed_classes.forms()):
        yield word, [word]
    for lemma, forms in _forms_by_lemma(view, selection, str.lower):
        if len(lemma.split()) == 1 and not any(mark in lemma for mark in _RULE_SYNTAX):
            yield lemma.lower(), [form for form in forms if not closed_classes.readings(form)]


def _forms_by_lemma(
    view: View, selection: Selection, fold: Fold
) -> Iterator[tuple[str, list[str]]]:
    """Yield each lemma with the forms for which it is the likeliest lemma.

    Rivals come from the whole lexicon, so a filter cannot hand Türen to Türe.
    """
    origins = ESTABLISHED_ORIGINS | {Origin(status) for status in selection.statuses}
    capitals = Capitals.TELLING if fold is str else Capitals.UNRELIABLE
    for lemma, homonyms in groupby(selection.entries(view), key=lambda entry: entry.lexeme.lemma):
        forms = {fold(form) for entry in homonyms for form in inflection.forms(entry.lexeme)}
        winners = ((form, exported_lemma(view, form, capitals, origins)) for form in sorted(forms))
        yield lemma, [form for form, winner in winners if winner in (lemma, None)]
