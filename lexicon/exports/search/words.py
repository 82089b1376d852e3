"""The words that a search engine is told about, each with the analyser's lemmas."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ....analysis.analyser import analyse
from ....analysis.analyses import Analysis, Capitals, Origin, is_established
from ....analysis.conventions import lemma_of
from ....grammar import inflection
from ....grammar.inflection.noun_classes import noun_class
from ....grammar.lexeme import ADJECTIVE, NOUN, Lexeme
from ....grammar.spelling import capitalised
from ....grammar.words import closed_classes
from ....grammar.words.function_words import AUXILIARIES
from ....learner.entries import ESTABLISHED
from ....learner.evidence import Evidence
from ....store import View
from ... import listing
from ..selection import Selection
from .letters import key, without_sharp_s

# The shares of a word's uses from which a further lemma counts.
_LIKELY = 0.25
_MEANT_BY_A_QUERY = 0.1
_TOKEN = re.compile(r"[^\W_]+")  # the engine cuts at hyphens and stars
_UNSEEN = Evidence()


class Lemmas(NamedTuple):
    """What one spelling of a word stands for."""

    likely: tuple[str, ...]
    in_queries: tuple[str, ...] = ()  # further ones, since a query's letter case tells little
    is_minor: bool = False  # a function word or an auxiliary


class Word(NamedTuple):
    in_lower_case: Lemmas
    with_capital: Lemmas


class Words(NamedTuple):
    """The forms of the selected entries, the words of the text, and the function words."""

    by_key: dict[str, Word]
    established: set[str]  # the lemmas of all such entries
    plurals: dict[str, Sequence[str]]  # of their nouns


def words_of(view: View, selection: Selection) -> Words:
    reader = _Reader(view, selection)
    found: dict[str, Word] = {}
    respelled = []
    for form, seen in reader.forms():
        if key(form) == form:
            found[form] = reader.word(form, seen)
        else:
            respelled.append((seen.tf, form, reader.word(form, seen)))
    for occurrences, form, word in sorted(respelled):  # of Häuser and Haeuser the commoner wins
        rival = view.evidence.get(shared := key(form)) or _UNSEEN
        if shared not in found or occurrences > rival.tf:
            found[shared] = word
    return Words(found, reader.established, reader.plurals)


def function_words() -> frozenset[str]:
    """Return those that the engine reads as one token."""
    return frozenset(filter(str.isalpha, closed_classes.forms()))


def plain_word(lemma: str) -> Word:
    """Return a word that has this one lemma, in either letter case."""
    lemmas = Lemmas((lemma,))
    return Word(lemmas, lemmas)


class _Reader:
    """Lists the forms of a view, and asks the analyser about those that leave any doubt."""

    def __init__(self, view: View, selection: Selection) -> None:
        self._view = view
        self._selection = selection
        self._function_words = function_words()
        self._plain_word = cache(plain_word)  # a lemma's forms share one, which saves memory
        self._owners: dict[str, str | None] = {}  # a form's lemma; None if it has several
        self._selected = set(self._function_words)
        self.established: set[str] = set()
        self.plurals: dict[str, Sequence[str]] = {}
        self._read_entries()

    def forms(self) -> Iterator[tuple[str, Evidence]]:
        """Yield each form once, in lower case, with what the text shows of it."""
        evidence, selection = self._view.evidence, self._selection
        used = selection.collection and self._view.usage.forms_in(selection.collection)
        unseen, pieces = set(self._selected), {}
        for form in evidence.words():
            seen = evidence.get(form) or _UNSEEN
            is_wanted = seen.tf >= selection.min_frequency and (used is None or form in used)
            if form.isalnum() and (is_wanted or form in unseen):
                self._selected.add(form)
                unseen.discard(form)
                yield form, seen
            elif is_wanted:
                pieces.update(dict.fromkeys(_TOKEN.findall(form), form))
        for form in sorted(unseen):
            yield form, _UNSEEN
        for piece, form in pieces.items():
            if piece not in self._selected:  # a guess goes by the letter case of the whole word
                yield piece, evidence.get(piece if piece in self._owners else form) or _UNSEEN

    def word(self, form: str, seen: Evidence) -> Word:
        lower, inside = seen.tf - seen.cf, seen.cf - seen.ssf
        if form not in self._owners:
            usual = form if lower >= max(inside, 1) else capitalised(form)
            return self._plain_word(self._guessed(usual))
        if (owner := self._owners[form]) and not (inside if owner.islower() else lower):
            return self._plain_word(owner)  # the text shows no use that this entry cannot explain
        return self._homograph(form)

    def _read_entries(self) -> None:
        view, owners, selection = self._view, self._owners, self._selection
        entries = listing.entries(view, {*ESTABLISHED, *selection.statuses})
        for entry in selection.counted(view, entries):
            lexeme = entry.lexeme
            lemma = lexeme.lemma
            forms = [form.lower() for form in inflection.forms(lexeme) if form.isalnum()]
            if selection.admits(entry):
                self._selected.update(forms)
            if entry.status in ESTABLISHED:
                self.established.add(lemma)
                if lexeme.gender:
                    self.plurals.setdefault(lemma, inflection.plurals(lexeme))
                for form in forms:
                    if owners.setdefault(form, lemma) != lemma:
                        owners[form] = None
        swiss = [without_sharp_s(form) for form in owners if "ß" in form]  # Strasse, of Strass
        owners.update(dict.fromkeys(filter(owners.__contains__, [*swiss, *AUXILIARIES])))
        owners.update(dict.fromkeys(self._function_words))

    def _guessed(self, word: str) -> str:
        """Return the lemma that the word's lemma has as a query: gepixelten, gepixelt, pixeln."""
        lemma = lemma_of(self._view, word)
        if lemma == word or closed_classes.readings(lemma):
            return lemma
        return lemma_of(self._view, lemma)

    def _homograph(self, form: str) -> Word:
        view = self._view
        lower, capital = analyse(view, form), analyse(view, capitalised(form))
        with_capital = _likely(form, capital, _LIKELY)
        # A lemma that is typed as a query must find its forms, however rare it is.
        own = tuple(
            a.lexeme.lemma for a in lower if is_established(a) and a.lexeme.lemma.lower() == form
        )
        if form in self._function_words or form in AUXILIARIES:
            minor = (form,) if form in self._function_words else _likely(form, lower, 1)
            capitals = Lemmas(with_capital, is_minor=with_capital == minor)
            return Word(Lemmas(minor, own, is_minor=True), capitals)
        if capital and _is_adjectival(capital[0].lexeme):  # as in Kleine Kinder, der Schwarze Tod
            adjectives = [a.lexeme.lemma for a in lower if a.lexeme.pos == ADJECTIVE]
            with_capital = tuple(sorted({*with_capital, *adjectives[:1]}))
        caseless = analyse(view, form, capitals=Capitals.UNRELIABLE)
        return Word(
            Lemmas(_likely(form, lower, _LIKELY), own + _likely(form, caseless, _MEANT_BY_A_QUERY)),
            Lemmas(with_capital, own),
        )


def _is_adjectival(lexeme: Lexeme) -> bool:
    return lexeme.pos == NOUN and noun_class(lexeme.classes[0]).adjectival


def _likely(form: str, analyses: Sequence[Analysis], least: float) -> tuple[str, ...]:
    """Return the likeliest lemma, and the others that have this share. A function word is its own.

    An adjective or a verb that is used as a noun counts as the word that it is made of.
    """
    shares: defaultdict[str, float] = defaultdict(float)
    for analysis in analyses:
        if analysis.origin not in (Origin.CONVERTED, Origin.REJECTED):
            lemma = form if analysis.origin is Origin.CLOSED else analysis.lexeme.lemma
            shares[lemma] += analysis.score
    if not shares:
        return (form,)
    enough = min(least * sum(shares.values()), max(shares.values()))
    return tuple(sorted(lemma for lemma, share in shares.items() if share >= enough))
