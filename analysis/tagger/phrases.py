"""Noun phrases and clauses, found in a row of tags."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from operator import attrgetter

from ...grammar.context.cues import ENDINGS, Cue, Determiner, Situation
from ...grammar.inflection.cell_sets import CellSet
from ...grammar.words.government import TIME_NOUNS
from .capitals import Case
from .separable import FINITE_TAGS
from .words import Word

NOUN_TAGS = frozenset({"NN", "NE"})
PRONOUN_TAGS = frozenset({"PPER", "PRF", "PIS", "PDS", "PRELS", "PWS", "PPOSS"})
_DETERMINER_TAGS = frozenset({"ART", "PDAT", "PIAT", "PPOSAT", "PWAT", "PRELAT"})
_INSIDE_TAGS = frozenset({"ADJD", "ADV", "PTKNEG", "PTKA", "TRUNC", "$(", "FM", "XY"})
_AMOUNTS = frozenset({"paar", "bisschen", "wenig"})
_BEFORE_ARTICLE = (Determiner.ALLE, Determiner.ALLER, Determiner.ALLEN)
HEAD_TAGS = NOUN_TAGS | PRONOUN_TAGS
_PASSING_TAGS = _INSIDE_TAGS | {"PAV", "PTKVZ", "PTKZU", "KOKOM", "PWAV"}  # they start nothing
_TEXT = attrgetter("text")
_BORDER_TAGS = frozenset({"$,", "$.", "KOUS", "KOUI"})


@dataclass(slots=True)
class Clause:
    finite: Word | None = None
    finite_at: int = -1
    verbs: list[tuple[Word, str]] = field(default_factory=list)
    last_verb_at: int = -1
    phrases: list["Phrase"] = field(default_factory=list)


@dataclass(slots=True)
class Phrase:
    """A noun or pronoun with what stands before it. Numbers are places in the sentence."""

    start: int
    head: int = -1
    preposition: Word | None = None
    determiner: Word | None = None
    modifiers: list[int] = field(default_factory=list)  # determiners and adjectives
    first_parts: tuple[int, ...] = ()  # of a compound that is cut at its hyphens
    ending: str | None = None  # of the last adjective
    plural: bool = False  # after a number
    clause: Clause = field(init=False)
    after_verb: bool = False

    @property
    def determiner_type(self) -> Determiner | None:
        source = self.determiner or self.preposition
        return source.role.determiner if source else None


@cache
def cells_after(determiner: Determiner | None, ending: str | None) -> CellSet:
    """Return the cells that a determiner and an adjective's ending allow."""
    return Cue(Situation.PHRASE, None, determiner, ending).cells


def ending_of(word: str) -> str | None:
    return word[-2:] if word[-2:] in ENDINGS else "e" if word.endswith("e") else None


def find_phrases(words: Sequence[Word], tags: Sequence[str]) -> list[Phrase]:
    """Return a sentence's noun phrases, each linked to its clause.

    An article may wait for its noun across other phrases: die in Bonn lebende Frau.
    """
    phrases: list[Phrase] = []
    clause = Clause()
    current: Phrase | None = None
    waiting: Phrase | None = None
    has_hyphen = "-" in map(_TEXT, words)
    for at, (word, tag) in enumerate(zip(words, tags, strict=True)):
        if tag in _PASSING_TAGS and not current:
            continue
        if tag in HEAD_TAGS:
            if has_hyphen and current and _is_first_part(words, tags, at):
                current.first_parts += (at,)
                continue
            phrase, current = current or Phrase(at), None
            phrase.head, phrase.clause, phrase.after_verb = at, clause, clause.finite is not None
            phrases.append(phrase)
            clause.phrases.append(phrase)
        elif tag in ("APPR", "APPRART"):
            if current and current.determiner_type:
                waiting = current
            current = Phrase(at, preposition=word)
        elif tag == "APPO" and phrases and phrases[-1].head == at - 1:
            phrases[-1].preposition = word  # it follows its noun: meiner Meinung nach
        elif current and word.lower in _AMOUNTS and current.determiner:
            # In ein paar Leute, the article belongs to the amount and not to the noun.
            current.determiner, current.plural = None, word.lower == "paar"
        elif tag in _DETERMINER_TAGS:
            if (
                current
                and current.determiner_type
                and tag == "ART"
                and current.determiner_type not in _BEFORE_ARTICLE
            ):
                waiting, current = current, None
            current = current or Phrase(at)
            current.modifiers.append(at)
            if not current.determiner_type:
                current.determiner = word
            elif word.role.determiner:  # a second one declines like an adjective: die beiden
                current.ending = ending_of(word.lower)
        elif tag == "ADJA":
            if current is None and waiting:
                current, waiting = waiting, None
            current = current or Phrase(at)
            current.modifiers.append(at)
            # A place's adjective always ends in -er, which shows no case: Berliner.
            if not (at and word.case is Case.CAPITAL and word.lower.endswith("er")):
                current.ending = ending_of(word.lower)
        elif tag == "CARD":
            current = current or Phrase(at)
            current.plural = word.lower not in ("1", "eins") and not is_year(word.lower)
            if is_year(word.lower) and not current.determiner:
                current = None
        elif current and (
            tag in _INSIDE_TAGS or at - 1 in current.first_parts or _joins_attributes(tags, at)
        ):
            continue
        else:
            current = None
            second_verb = clause.finite and (
                tag in FINITE_TAGS or (tag == "KON" and _finite_follows(tags, at))
            )
            if tag in _BORDER_TAGS or second_verb:
                clause, waiting = Clause(), None
            if tag[0] == "V":
                waiting = None
                clause.verbs.append((word, tag))
                clause.last_verb_at = at
                if tag in FINITE_TAGS:
                    clause.finite, clause.finite_at = word, at
    return phrases


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isdigit() and text[:2] in ("17", "18", "19", "20")


def is_time(word: Word) -> bool:
    """Tell whether a word is a noun for a point or a span of time."""
    return bool(word.nouns.readings) and word.nouns.readings[0].lexeme.lemma in TIME_NOUNS


def verb_lemma(word: Word, tag: str) -> str:
    """Return the likeliest lemma of a word that is tagged as a verb, or nothing."""
    tags = word.senses.tags
    sense = tags.get(tag) or next((tags[own] for own in tags if own[0] == "V"), None)
    return sense.lemma if sense else ""


def _is_first_part(words: Sequence[Word], tags: Sequence[str], at: int) -> bool:
    """Tell whether the noun at this place is followed by a hyphen and another noun.

    Some treebanks cut Öl-Preis in three; the article then belongs to the last part. Without
    one, the hyphen may as well be a dash.
    """
    if at + 2 >= len(words) or words[at + 1].text != "-":
        return False
    return tags[at] in NOUN_TAGS and tags[at + 1][0] == "$" and tags[at + 2] in NOUN_TAGS


def _joins_attributes(tags: Sequence[str], at: int) -> bool:
    return (
        tags[at] in ("KON", "$,")
        and tags[at - 1] in ("ADJA", "TRUNC", "CARD", "$(")
        and (
            tags[at + 1 : at + 2] in (["ADJA"], ["ADJD"], ["CARD"], ["TRUNC"])
            or (tags[at] == "KON" and tags[at - 1] in ("TRUNC", "$("))
        )
    )


def _finite_follows(tags: Sequence[str], at: int) -> bool:
    for tag in tags[at + 1 : at + 12]:
        if tag in FINITE_TAGS or tag in _BORDER_TAGS:
            return tag in FINITE_TAGS
    return False
