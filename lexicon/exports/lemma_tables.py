"""Tables that give each form one lemma, for search engines and spaCy; and a list of word parts."""

import json
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from ...analysis.observed import recounted, seed_entry
from ...analysis.spellings import key_of
from ...grammar import inflection
from ...grammar.lexeme import NAME, NOUN, Lexeme, is_nominal
from ...learner.entries import ESTABLISHED, Entry
from ...store import View
from .selection import NOTICE, Selection

# A lemma maps to itself unless a rival weighs this much more: Essen stays Essen.
OWN_LEMMA_BONUS = 8
NAME_HANDICAP = 4  # a name's count includes the word's other uses: Medien is Medium
RARE_FORM_SHARE = 0.005  # Buche is a tree, and hardly ever "dem Buche"
# One form's assumed share of a verb's or adjective's uses. Low, since searchers mostly want nouns.
OTHER_FORM_SHARE = 0.05
SHORTEST_PART = 3  # shorter words turn up by chance inside most others
_RULE_SYNTAX = (",", "=>", "#")

Fold = Callable[[str], str]

_forms = lru_cache(maxsize=1024)(inflection.forms)  # rivals share many forms in a row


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
    for lemma, forms in _forms_by_lemma(view, selection, str.lower):
        if len(lemma.split()) == 1 and not any(mark in lemma for mark in _RULE_SYNTAX):
            yield lemma.lower(), forms


def _forms_by_lemma(
    view: View, selection: Selection, fold: Fold
) -> Iterator[tuple[str, list[str]]]:
    """Yield each lemma with the forms for which it is the likeliest lemma.

    Rivals come from the whole lexicon, so a filter cannot hand Türen to Türe.
    """
    statuses = {*ESTABLISHED, *selection.statuses}
    for lemma, homonyms in groupby(selection.entries(view), key=lambda entry: entry.lexeme.lemma):
        forms = {fold(form) for entry in homonyms for form in inflection.forms(entry.lexeme)}
        yield lemma, [form for form in sorted(forms) if _wins(view, lemma, form, statuses, fold)]


def _wins(view: View, lemma: str, form: str, statuses: Collection[str], fold: Fold) -> bool:
    listed = view.listed.with_form(form.lower())
    derived = [entry for entry in view.entries.with_form(form.lower()) if entry.status in statuses]
    if all(lexeme.lemma == lemma for lexeme in (*listed, *(entry.lexeme for entry in derived))):
        return True
    listed = [lexeme for lexeme in listed if form in map(fold, _forms(lexeme))]
    if not derived and all(lexeme.lemma == lemma for lexeme in listed):
        return True
    entries = [seed_entry(view, lexeme) for lexeme in listed]
    entries += [recounted(view, entry) for entry in derived]
    rivals = [entry for entry in entries if form in map(fold, _forms(entry.lexeme))]
    return not rivals or likeliest_lemma(form, rivals, fold) == lemma


def likeliest_lemma(form: str, rivals: Sequence[Entry], fold: Fold = str) -> str:
    """Return the likeliest lemma of a form, among the `rivals` that all have this form."""

    def weight(entry: Entry) -> float:
        lexeme = entry.lexeme
        alike = (r.lexeme for r in rivals if is_nominal(r.lexeme) == is_nominal(lexeme))
        others = (other for other in alike if other.lemma != lexeme.lemma)
        shared = {key_of(each) for other in others for each in _forms(other)}
        # Only the forms that they do not share tell Tür from Türe.
        count = sum(n for seen, n in entry.observed.items() if key_of(seen) not in shared)
        score = (count + 2.0**lexeme.frequency) * entry.confidence
        score *= _share_of_cells(lexeme, form, fold) or RARE_FORM_SHARE
        if lexeme.pos == NAME:
            return score / NAME_HANDICAP
        if lexeme.pos != NOUN and any(rival.lexeme.pos == NOUN for rival in rivals):
            return score
        return score * OWN_LEMMA_BONUS if fold(lexeme.lemma) == form else score

    return min(rivals, key=lambda entry: (-weight(entry), entry.lexeme.key)).lexeme.lemma


def _share_of_cells(lexeme: Lexeme, form: str, fold: Fold) -> float:
    """Return the share of a paradigm's cells that hold a form; a fixed one unless it is nominal.

    Reisen is the whole plural of Reise, but only the dative plural of Reis.
    """
    if not is_nominal(lexeme):
        return OTHER_FORM_SHARE
    cells = inflection.table(lexeme).values()
    return sum(form in map(fold, forms) for forms in cells) / len(cells)
