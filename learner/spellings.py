"""Decides which spellings in a text stand for one word of today.

The rules of `grammar.old_spellings` propose, and the listed words and the counts decide. Every word
is a word type. `lower` says that its occurrences in lower case are meant, not the capitalised ones.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from math import inf
from typing import NamedTuple, Self

from ..grammar.context.cues import CUES, Situation
from ..grammar.heads import FirstPart, first_part, possible_heads
from ..grammar.lexeme import NAME, NOUN, Lexeme, is_nominal
from ..grammar.old_spellings import (
    BEFORE_1901,
    Kind,
    Respelling,
    newer_spellings,
    older_spellings,
)
from ..grammar.words import closed_classes
from .evidence import Evidence
from .knowledge import Knowledge

_TELLING_HEAD = 5  # letters, from which a head counts even after an unknown first part
_FAR_COMMONER = 3  # where no list has either spelling, today's wins if it is this much commoner
_NEARLY_ALWAYS = 10  # and a compound's part must be this much commoner
_FAMILIAR_NAME = 9  # bits of frequency; a rarer name may well be another: Heß beside Hess
_FAMILY = 4  # first letters, which most forms of a word share
_SHORTEST_WORD = 4  # shorter words start by accident
_SURE = {False: frozenset({Kind.SURE}), True: frozenset({Kind.SURE, Kind.VERB_SUFFIX})}
_SHOWS_NAME = 8  # occurrences, from which the lack of articles marks a name
# The share of a word's occurrences after an article or adjective: at most, of a name in an old
# text, and at least, of a noun whose old spelling is to be believed in a modern one.
_NAME_ARTICLES, _NOUN_ARTICLES = 0.2, 0.5
_HABIT_SPREAD = 30  # one word may keep a habit this much more often than the witnesses do
_STRAY_WITNESSES = 0.002  # quotations give a modern text up to this share of old witnesses
_STRAY_WORDS = 20  # occurrences; a commoner word in a modern text is foreign, not old: that
_INNER_SHARP_S = re.compile("ß(?=[aeiouäöü])")


class _Habit(NamedTuple):
    """A way of spelling, and how to tell whether a text has it at all."""

    witnesses: str  # everyday words, as old:new
    shown_by: int  # occurrences of the new ones, below which the text may have any habit
    stray: float  # even without the habit, the old spelling is believed up to this ratio to today's


_OLD_WORDS = "theil:teil thun:tun thür:tür thüre:türe noth:not muth:mut seyn:sein bey:bei"
_SWISS_WORDS = "grosse:große grossen:großen heisst:heißt ausserdem:außerdem strasse:straße"
_HABITS = {
    Kind.OLD: _Habit(_OLD_WORDS, 200, 1.0),
    Kind.VERB_SUFFIX: _Habit(_OLD_WORDS, 200, 1.0),
    Kind.LATIN: _Habit(_OLD_WORDS, 5, 0.2),
    Kind.SWISS: _Habit(_SWISS_WORDS, 20, 0.2),
}


class _Fit(NamedTuple):
    """How well listed words account for a spelling. The better fit compares as greater."""

    is_listed: bool = False
    is_whole: bool = False  # listed words make up all of it
    head_length: int = 0  # with ß as two letters
    parts: tuple[str, ...] = ()

    def beats(self, other: Self) -> bool:
        return self[:3] > other[:3]


class Spellings:
    """Relates older and Swiss spellings to today's, for one view of a store."""

    def __init__(
        self, listed: Callable[[str], Sequence[Lexeme]], counted: Callable[[str], Evidence | None]
    ) -> None:
        self._listed = listed
        self._counted = counted
        self._newer = cache(newer_spellings)
        self._decided = cache(self._modern)
        self._common_words = cache(self._listed_but_names)
        self._heads = {lower: cache(partial(self._heads_in, lower)) for lower in (False, True)}
        self._first_part = cache(partial(first_part, listed=self._common_words))
        self._witnesses = cache(self._witnessed)
        self._varying: set[str] | None = None  # the families with old spellings; None for all

    @classmethod
    def of(cls, knowledge: Knowledge) -> Self:
        return cls(knowledge.listed.with_form, knowledge.evidence.get)

    def focus(self, words: Iterable[str]) -> bool:
        """Seek old spellings only in the families in which one of these words has any.

        The learner asks for millions of forms, nearly all in vain. Calls add up, and the result
        tells whether this one added a family.
        """
        varying = self._varying = self._varying or set()
        before, counted = len(varying), self._counted
        for word in words:
            if self._listed(word):
                continue
            for written in (word, *filter(counted, older_spellings(word))):
                if not (evidence := counted(written)) or not self._newer(written):
                    continue
                for lower, count in (False, evidence.cf), (True, evidence.tf - evidence.cf):
                    if count and (modern := self.modern(written, lower)) != written:
                        varying.add(modern[:_FAMILY])
        return len(varying) > before

    def written(self, word: str, lower: bool = False) -> list[str]:
        """Return the word, and the old spellings that the text has for it."""
        if self._varying is not None and word[:_FAMILY] not in self._varying:
            return [word]
        found = filter(self._counted, older_spellings(word))
        return [word, *(old for old in found if self.modern(old, lower) == word)]

    def evidence(self, word: str, lower: bool = False) -> Evidence | None:
        """Return a word's evidence, with that of its old spellings."""
        if self._varying is not None and word[:_FAMILY] not in self._varying:
            return self._counted(word)
        if len(written := self.written(word, lower)) == 1:
            return self._counted(word)
        total = Evidence()
        for evidence in filter(None, map(self._counted, written)):
            total.add(evidence)
        return total

    def capitalised_evidence(self, word: str) -> Evidence | None:
        """Return `evidence` if the word is ever capitalised."""
        if self._varying is not None and word[:_FAMILY] not in self._varying:
            found = self._counted(word)
        else:
            found = self.evidence(word)
        return found if found and found.cf else None

    def modern(self, word: str, lower: bool = False) -> str:
        """Return today's spelling of a word, which is mostly the word itself."""
        return self._decided(word, lower) if self._newer(word) else word

    def _modern(self, word: str, lower: bool) -> str:
        """Choose among the word and its respellings.

        A respelling must be better accounted for by the listed words, as Flussufer and
        Gartentür are, or else be far commoner in the text.
        """
        proposed = self._newer(word)
        own = self._fit(word, lower)
        if own.is_listed:  # a list may have an old spelling beside today's: Hülfe
            sure = [new.word for new in proposed if new.kinds == {Kind.SURE}]
            return next((new for new in sure if self._fit(new, lower).is_listed), word)
        if not lower and (name := self._familiar_name(word, proposed)):
            return name
        if not lower and self._is_name(word):
            if self._listed(word):
                return word
            proposed = [new for new in proposed if not new.kinds & BEFORE_1901]
        sure = [new.word for new in proposed if new.kinds <= _SURE[lower]]
        best = sure[-1] if sure else word
        best_fit = self._fit(best, lower) if sure else own
        for new in proposed:
            fit = self._fit(new.word, lower)
            is_better = fit.beats(best_fit) and self._is_sound(word, own, new, fit)
            is_usual = best == word and not own.beats(fit) and self._is_usual(new, fit, word, lower)
            if (is_better or is_usual) and self._is_credible(word, new, fit, lower):
                best, best_fit = new.word, fit
        return best

    def _fit(self, word: str, lower: bool) -> _Fit:
        """Return how well listed words account for a word in this letter case."""
        heads = self._heads[lower]
        # Any word can be capitalised: das Thun.
        if (heads if lower else self._common_words)(word) or _is_closed(word):
            return _Fit(is_listed=True, is_whole=True, parts=(word,))
        best = _Fit()
        for cut in possible_heads(word, heads, self._first_part):
            is_whole = cut.first_part >= FirstPart.LISTED
            if is_whole or len(cut.form) >= _TELLING_HEAD:
                length = len(cut.form) + cut.form.count("ß")
                fit = _Fit(False, is_whole, length, (cut.first, cut.form))
                if is_whole:
                    return fit
                best = max(best, fit)
        return best

    def _heads_in(self, lower: bool, form: str) -> Sequence[Lexeme]:
        found = self._listed(form)
        return found and [x for x in found if (not is_nominal(x) if lower else x.pos == NOUN)]

    def _listed_but_names(self, form: str) -> Sequence[Lexeme]:
        found = self._listed(form)
        return found and [lexeme for lexeme in found if lexeme.pos != NAME]

    def _familiar_name(self, word: str, proposed: list[Respelling]) -> str | None:
        """Return the well-known name that an unlisted word spells with ß: Rußland."""
        for new in proposed if not self._listed(word) else ():
            names = (x for x in self._listed(new.word) if x.pos == NAME)
            if new.kinds == {Kind.SHARP_S} and any(x.frequency >= _FAMILIAR_NAME for x in names):
                return new.word
        return None

    def _is_name(self, word: str) -> bool:
        """Tell whether a capitalised word is used as a name, and so keeps its letters: Roth."""
        evidence = self._counted(word) or Evidence()
        cues = [(CUES[number], count) for number, count in evidence.cues.items()]
        inner = evidence.cf - evidence.ssf
        articles = sum(count for cue, count in cues if cue.has_determiner or cue.ending)
        if not inner:
            return bool(self._listed(word))
        beside_names = evidence.before_capital + sum(
            count for cue, count in cues if cue.situation in (Situation.TITLE, Situation.CAPITAL)
        )
        is_beside_names = 2 * beside_names > evidence.cf
        if self._listed(word) or not self._may_have(Kind.OLD):
            return is_beside_names or articles < _NOUN_ARTICLES * inner
        is_shown = inner >= _SHOWS_NAME or is_beside_names
        return is_shown and articles <= _NAME_ARTICLES * inner

    def _is_sound(self, word: str, own: _Fit, new: Respelling, fit: _Fit) -> bool:
        """Tell whether the parts of a respelled compound are no accident."""
        if fit.is_listed:
            return True
        first, head = fit.parts
        if not new.kinds & BEFORE_1901:  # Großtiere are no Gros and Stiere
            return not (head.startswith("s") and word.endswith("ß" + head[1:]))
        if Kind.LATIN in new.kinds and not self._has(Kind.LATIN):
            return False
        loses_h = _loses_initial_h(word, first, head)
        return fit.is_whole and not loses_h and (not own.is_whole or "-" in word)

    def _is_credible(self, word: str, new: Respelling, fit: _Fit, lower: bool) -> bool:
        """Tell whether the text allows a respelling that the listed words favour.

        A list may simply lack the word as it is written: Buße beside Busse, Carbon beside Karbon.
        """
        pairs = {(word, new.word), *_changed_parts(word, fit.parts)}
        if Kind.SHARP_S in new.kinds and any(self._has_long_vowel(*pair) for pair in pairs):
            return False
        if Kind.LATIN in new.kinds and not (self._count(word) or self._has(Kind.LATIN)):
            return False  # nothing tells Cultur from Cake
        may_be_foreign = lower and new.kinds <= {Kind.OLD, Kind.LATIN}
        stray = 0 if Kind.LATIN in new.kinds else _STRAY_WORDS
        if may_be_foreign and self._count(word) > stray and not self._may_have(Kind.OLD):
            return False
        written, modern = (sum(map(self._count, side)) for side in zip(*pairs, strict=True))
        return all(
            written <= (modern + 1) * self._tolerance(kind)
            for kind in (new.kinds - _SURE[lower]) & _HABITS.keys()
        )

    def _has_long_vowel(self, part: str, new: str) -> bool:
        """Tell whether a word's ß stands between vowels, as it only did after a long one."""
        if part.endswith("ß") and new.endswith("ss"):
            return self._count_with_ending(part) > self._count_with_ending(new)
        # Unless another word starts there: Flußufer.
        rests = (part[site.end() :] for site in _INNER_SHARP_S.finditer(part))
        return any(
            new.endswith("ss" + rest) and (len(rest) < _SHORTEST_WORD or not self._listed(rest))
            for rest in rests
        )

    def _witnessed(self, kind: Kind) -> tuple[int, int]:
        """Return how often the text has a habit's witnesses in the old spelling, and in today's."""
        pairs = (pair.split(":") for pair in _HABITS[kind].witnesses.split())
        old, new = (sum(map(self._count, side)) for side in zip(*pairs, strict=True))
        return old, new

    def _has(self, kind: Kind) -> bool:
        """Tell whether the text shows a habit of spelling."""
        old, new = self._witnesses(kind)
        return old > _STRAY_WITNESSES * new

    def _may_have(self, kind: Kind) -> bool:
        """Tell whether the text shows a habit, or is too short to rule it out."""
        return self._has(kind) or self._witnesses(kind)[1] < _HABITS[kind].shown_by

    def _tolerance(self, kind: Kind) -> float:
        """Return how often a word may have an old spelling for each time that it has today's."""
        (old, new), habit = self._witnesses(kind), _HABITS[kind]
        return max(habit.stray, _HABIT_SPREAD * old / new) if new >= habit.shown_by else inf

    def _is_usual(self, new: Respelling, fit: _Fit, word: str, lower: bool) -> bool:
        """Tell whether the text prefers a respelling that the listed words do not favour.

        A mere majority will do if the changed part is nearly always so: Bahnhofstraße.
        """

        def count(spelling: str) -> int:
            evidence = self._counted(spelling) or Evidence()
            return evidence.tf - evidence.cf if lower else evidence.cf

        parts, ended = _changed_parts(word, fit.parts), self._count_with_ending
        if any(
            old.endswith("ß") and ended(now) > _NEARLY_ALWAYS * ended(old) for old, now in parts
        ):
            return True  # im Schlosse shows that Schloßhof has no Schloße
        is_plain = any(count(now) > _NEARLY_ALWAYS * count(old) for old, now in parts)
        return count(new.word) >= (1 if is_plain else _FAR_COMMONER) * max(count(word), 1)

    def _count_with_ending(self, word: str) -> int:
        return self._count(word + "e") + self._count(word + "es")

    def _count(self, word: str) -> int:
        evidence = self._counted(word)
        return evidence.tf if evidence else 0


def _changed_parts(word: str, parts: tuple[str, ...]) -> list[tuple[str, str]]:
    """Return the one part of a respelled compound that differs, as written and as respelled."""
    if len(parts) > 1:
        first, head = parts
        if word.startswith(first):
            return [(word.removeprefix(first), head)]
        if word.endswith(head):
            return [(word.removesuffix(head), first)]
    return []


def _loses_initial_h(word: str, first: str, head: str) -> bool:
    """Tell whether a th is where two parts meet: Schnitthecke has no Ecke."""
    return first.endswith("t") and head[0] in "aeiouäöü" and word.endswith("th" + head)


def _is_closed(word: str) -> bool:
    return bool(closed_classes.readings(word))
