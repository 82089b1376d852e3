"""The tables that turn a word into its terms. They hold only what the stemmer would get wrong."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import NamedTuple

from ....grammar.spelling import capitalised
from ....store import View
from ..selection import Selection
from .letters import key, stem, without_sharp_s
from .parts import Compounds
from .terms import terms_of
from .words import Lemmas, Word, Words, function_words, plain_word, words_of

# What stands before each further term of a row. No token of the engine has these characters.
ALSO, IN_INDEX, IN_QUERY = "|", "+", "?"


class Tables(NamedTuple):
    """In the order in which the engine asks them. The first that has a word decides."""

    capitals: dict[str, str]  # words whose capital changes their terms: Macht
    forms: dict[str, str]  # words whose stem would mislead: kohlen
    stems: dict[str, str]  # stems that stand for another term: ging
    parts: dict[str, str]  # stems of compounds; queries do without this largest table


def tables_of(view: View, selection: Selection) -> Tables:
    """Return the tables for the selected entries and for the words that the store has read."""
    return _compressed(*_capitals_and_forms(view, selection))


def _capitals_and_forms(view: View, selection: Selection) -> tuple[dict[str, str], dict[str, str]]:
    """Return the rows of the words whose capital matters, and those of all words in lower case."""
    words = words_of(view, selection)
    compounds = Compounds(view, words.established)
    lemmas = set(filter(str.isalnum, chain.from_iterable(map(_lemmas, words.by_key.values()))))
    lemmas |= {part for lemma in sorted(lemmas) for part in compounds[lemma].parts}
    _add_unseen_forms(words, sorted(lemmas), compounds)
    sure = {lemma for lemma in lemmas if lemma in words.established or compounds[lemma].parts}
    rows = _Rows(terms_of(sure, lemmas - sure, function_words()), compounds)
    capitals, forms = {}, {}
    for form, word in words.by_key.items():
        forms[form] = row = rows.of(word.in_lower_case) or stem(form)
        if (other := rows.of(word.with_capital)) not in (row, ""):
            capitals[capitalised(form)] = other
    for form in [form for form in forms if "ß" in form]:
        if (swiss := without_sharp_s(form)) not in forms:
            forms[swiss] = forms[form]
            if capitalised(form) in capitals:
                capitals[capitalised(swiss)] = capitals[capitalised(form)]
    return capitals, forms


def _lemmas(word: Word) -> tuple[str, ...]:
    lower, capital = word
    return (*lower.likely, *lower.in_queries, *capital.likely, *capital.in_queries)


def _add_unseen_forms(words: Words, lemmas: Iterable[str], compounds: Compounds) -> None:
    """Add each lemma as a form, and the plural of a compound that has no entry: Stadtmuseen."""
    for lemma in lemmas:
        forms, head = [lemma], compounds[lemma].head
        if lemma not in words.established and head and lemma.endswith(head.lower()):
            forms += [lemma[: -len(head)] + plural for plural in words.plurals.get(head, ())]
        for form in map(key, forms):
            if form not in words.by_key:
                words.by_key[form] = plain_word(lemma)


class _Rows:
    """Writes a word's lemmas as the right side of a row: `zahnarzt+zahn+arzt`."""

    def __init__(self, terms: Mapping[str, str], compounds: Compounds) -> None:
        self._terms = terms
        self._compounds = compounds
        self._written: dict[Lemmas, str] = {}

    def of(self, lemmas: Lemmas) -> str:
        """Return the row, which is empty if no lemma is one token, as with the guess Leser*in."""
        if lemmas not in self._written:
            self._written[lemmas] = self._row(lemmas)
        return self._written[lemmas]

    def _row(self, lemmas: Lemmas) -> str:
        terms = self._terms
        if not (likely := [lemma for lemma in lemmas.likely if lemma in terms]):
            return ""
        marks = {terms[lemma]: ALSO for lemma in likely}
        for part in (part for lemma in likely for part in self._compounds[lemma].parts):
            marks.setdefault(terms[part], IN_INDEX)
        for lemma in filter(terms.__contains__, lemmas.in_queries):
            marks.setdefault(terms[lemma], IN_QUERY)
        row = "".join(mark + term for term, mark in marks.items()).removeprefix(ALSO)
        if lemmas.is_minor:  # it counts once, like a part
            return IN_INDEX + terms[likely[0]] + IN_QUERY + row
        return row


def _compressed(capitals: dict[str, str], forms: Mapping[str, str]) -> Tables:
    """Give each stem the row of most of its forms, and keep only the forms that differ from it."""
    families = defaultdict(list)
    for form in forms:
        families[stem(form)].append(form)
    tables = Tables(capitals, {}, {}, {})
    for common, family in families.items():
        usual = forms[family[0]]
        if len(family) > 1:
            votes = Counter(forms[form] for form in family)
            usual = min(votes, key=lambda row: (-votes[row], len(row), row))
            tables.forms.update((form, forms[form]) for form in family if forms[form] != usual)
        if usual.startswith(common + IN_INDEX) and IN_QUERY not in usual:
            tables.parts[common] = usual
        elif usual != common:
            tables.stems[common] = usual
    return tables
