"""A word's likeliest lemma, without its context.

Most words have only one possible lemma. For those nothing is weighed, and no entry is built.
"""

import re
from collections.abc import Sequence
from functools import partial
from operator import attrgetter

from ..grammar import compounds
from ..grammar.inflection.noun_classes import PLURAL_ONLY, noun_class
from ..grammar.lexeme import ADJECTIVE, NAME, NOUN
from ..grammar.spelling import modern_spellings
from ..grammar.words import closed_classes
from ..store import View
from ..store.records import LexemeRecord
from .guessers.nouns import TELLING_HEAD
from .noun_readings import SURE_CANDIDATE, noun_readings
from .word_lemmas import chosen_lemma, guessed_lemma

_NOMINAL = (NOUN, NAME)
_FREQUENCY = attrgetter("frequency")
# Tags of words that are no nouns, however often a text capitalises them: Sie, Die Zeit.
_NEVER_NOUNS = ("ART", "PPER", "PPOSAT", "APPRART")
# Tags of words like kraft and teil: capitalised, they are the noun even if it has no frequency.
_FROM_NOUNS = ("APPR", "PTKVZ")
_COMMON_NOUN = 10  # bits of frequency; without text, Dank is the noun, and Aber is not
_TELLING_COUNT = 3  # capitalised occurrences from which the text decides if a word is a noun
# Bits of frequency by which a noun must lead to win unweighed. Less is quicker, and errs more.
_LEAD_OF_A_LEMMA, _LEAD_OF_A_FORM = 2, 4
_SURE_ENDING = 0.9  # a guess by ending needs more than this share to change the word
_LONGEST_GUESS = 200
_LONGEST_HEAD = 18
_CERTAIN_HEAD = 8  # a head this long is no accident, whatever stands before it
_LONGEST_CLOSED_HOMOGRAPH = 9  # Gegenüber; a longer listed word need not be tried as a closed one
_LONGEST_ACRONYM = 5
# A long word that ends in one of these is its own lemma, so the store is not asked.
_NOUN_SUFFIXES = (
    *("ung", "heit", "keit", "schaft", "ion", "tät", "tum", "ium", "ismus", "erin", "ment", "rie"),
    *("gie", "hie", "burg", "berg", "land", "stadt", *"bfkopuyz"),
)
_ADJECTIVE_SUFFIXES = ("ig", "lich", "isch", "bar", "sam", "los", "voll", "iv", "ell")
# What an inflected noun may end in: an ending, or an umlaut as in Äpfel.
_MAY_CHANGE = re.compile(r"(?:[enrs]|[kmt]a|[dl]i|em|[äöü][^aeiou]*el)$")
# Plural endings, each with how many of the lemma's last letters select its ending rule.
_REGULAR_PLURALS = (("nen", 4), ("en", 3), ("n", 3))


def lemma_of(view: View, word: str) -> str:
    """Return a word's likeliest lemma, or the word itself if nothing tells it."""
    if len(word) > _LONGEST_GUESS:
        return word
    key = word.lower()
    is_long = len(word) > _LONGEST_CLOSED_HOMOGRAPH
    suffixes = _ADJECTIVE_SUFFIXES if word == key else _NOUN_SUFFIXES
    if is_long and word.endswith(suffixes) and "ss" not in key and "ß" not in key:
        return word
    listed = view.listed.records(key)
    if is_long and len(listed) == 1:  # most words of a long text
        only = listed[0]
        if (only.pos == NOUN and word.istitle()) or (only.pos == ADJECTIVE and word == key):
            return only.lemma
    closed = closed_classes.readings(key)
    if word == key:
        return closed[0].lemma if closed else _lower_case(view, word, listed)
    if not closed:
        if not listed:
            return _capitalised(view, word, key, listed)
        if len(listed) == 1 and listed[0].pos in _NOMINAL and word.istitle():
            return listed[0].lemma
    nouns = [record for record in listed if record.pos in _NOMINAL]
    if (closed or len(nouns) < len(listed)) and not _is_nominal(view, word, nouns, closed):
        return closed[0].lemma if closed else _lower_case(view, key, listed)
    return _capitalised(view, word, key, nouns)


def _is_nominal(
    view: View,
    word: str,
    nouns: Sequence[LexemeRecord],
    closed: Sequence[closed_classes.ClosedWord],
) -> bool:
    """Tell whether a capitalised word is a noun or a name.

    Other words have a capital too, at the start of a sentence or in a title.
    """
    if closed and closed[0].stts in _NEVER_NOUNS:
        return word.isupper() and any(noun.lemma == word for noun in nouns)
    seen = view.evidence.get(word.lower())
    if seen and seen.cf >= (_TELLING_COUNT if nouns or closed else 1):
        doubtful = seen.ssf if nouns else seen.ssf + seen.before_capital  # Europäische Union
        return 2 * doubtful < seen.cf
    if not closed:
        return bool(nouns)
    unrated_wins = closed[0].stts in _FROM_NOUNS
    return any(
        n.lemma == word.title()
        and (n.frequency >= _COMMON_NOUN or (unrated_wins and not n.frequency))
        for n in nouns
    )


def _lower_case(view: View, word: str, listed: Sequence[LexemeRecord]) -> str:
    """Return the lemma of a word in lower case, read as a verb or an adjective."""
    if len(listed) == 1 and listed[0].pos not in _NOMINAL:
        return chosen_lemma(word, listed)
    if others := [record for record in listed if record.pos not in _NOMINAL]:
        return chosen_lemma(word, others)
    for spelling in modern_spellings(word) if "ss" in word or "ß" in word else ():
        if others := [r for r in view.listed.records(spelling) if r.pos not in _NOMINAL]:
            return chosen_lemma(spelling, others)
    if names := [name for name in view.entries.keys_with_form(word) if name.pos not in _NOMINAL]:
        if len(names) == 1 and names[0].lemma == word:
            return word
        confidence, record = max(map(view.entries.record, names))
        if confidence >= SURE_CANDIDATE:
            return chosen_lemma(word, [record])
    return word if listed else guessed_lemma(view, word)


def _capitalised(view: View, word: str, key: str, nouns: Sequence[LexemeRecord]) -> str:
    """Return the lemma of a word read as a noun or a name. `key` is the word in lower case."""
    if nouns:
        lemma = nouns[0].lemma
        if (len(nouns) == 1 or all(found.lemma == lemma for found in nouns)) and (
            word.istitle() or word.startswith(lemma)
        ):
            return lemma
        return _far_commonest(word, nouns) or weighed_lemma(view, word)
    if "ss" in key or "ß" in key:
        for spelling in modern_spellings(key):
            if listed := view.listed.records(spelling):
                is_noun = any(record.pos in _NOMINAL for record in listed)
                return weighed_lemma(view, word) if is_noun else _lower_case(view, spelling, listed)
    is_plain = word.istitle() and word.isalpha()
    if is_plain and not _MAY_CHANGE.search(word, len(word) - 7):
        return word
    if derived := _derived(view, word, key):
        return derived
    if "-" in word:
        first, hyphen, last = word.rpartition("-")
        return first + hyphen + lemma_of(view, last)
    if is_plain:
        return _guessed(view, word, key)
    if word.isupper() and len(word) > _LONGEST_ACRONYM:
        lemma = lemma_of(view, word.title())
        return word if lemma == word.title() else lemma
    if word[-1] == "s" and word[:-1].isupper():  # AGs
        return word[:-1]
    return weighed_lemma(view, word) if word.endswith("nnen") else word  # Leser*innen


def _far_commonest(word: str, nouns: Sequence[LexemeRecord]) -> str | None:
    """Return the lemma of a noun that is far commoner than its rivals, or None.

    This spares `weighed_lemma`, which takes as long as 50 other words and would not overturn so
    clear a lead.
    """
    lemma, pos, classes, frequency = max(nouns, key=_FREQUENCY)
    if pos != NOUN or classes[0] == PLURAL_ONLY or not (word.istitle() and lemma.istitle()):
        return None
    lead = frequency - max(noun.frequency for noun in nouns if noun.lemma != lemma)
    if lemma == word:
        return lemma if lead >= _LEAD_OF_A_LEMMA else None
    in_doubt = len(classes) > 1 or any(noun.lemma == word for noun in nouns)  # Marken, Mais
    return lemma if lead >= _LEAD_OF_A_FORM and not in_doubt else None


def weighed_lemma(view: View, word: str) -> str:
    """Return the lemma after weighing all readings as a noun or a name, which is slow."""
    nouns = noun_readings(view, word)
    if nouns.names and nouns.source not in ("listed", "learned"):
        return nouns.names[0].lemma
    if not nouns.readings or (nouns.source == "ending" and nouns.readings[0].share <= _SURE_ENDING):
        return word
    return nouns.readings[0].lexeme.lemma


def _derived(view: View, word: str, key: str) -> str | None:
    """Return the lemma of the surest learned entry or candidate, or None if none is sure.

    Where an entry's key settles the lemma, its record is not read.
    """
    names = view.entries.keys_with_form(key)
    if not names or (len(names) == 1 and names[0].lemma == word):
        return word if names else None
    nouns = [name for name in names if name.pos in _NOMINAL]
    if not nouns:
        return None if _is_nominal(view, word, (), ()) else _lower_case(view, key, ())
    if len(names) == 1 and len(word) > _CERTAIN_HEAD + 2 and word.startswith(nouns[0].lemma):
        return nouns[0].lemma  # in so long a word, even a doubtful entry has the right stem
    confidence, record = max(map(view.entries.record, nouns))
    return record.lemma if confidence >= SURE_CANDIDATE else None


def _guessed(view: View, word: str, key: str) -> str:
    """Guess an unlisted noun's lemma by its longest listed head, else by a reliable ending rule."""
    fallback = word
    first_cut = max(compounds.SHORTEST_PART, len(key) - _LONGEST_HEAD)
    for tail in view.listed.tails(key, first_cut, compounds.SHORTEST_HEAD):
        heads = [found for found in view.listed.records(tail) if found.pos == NOUN]
        if heads:
            head = heads[0] if len(heads) == 1 else max(heads, key=partial(_as_head, tail))
            lemma = compounds.joined(word, tail, head.lemma)
            if len(tail) >= _CERTAIN_HEAD or _is_word(view, key[: -len(tail)]):
                return lemma
            if len(tail) >= TELLING_HEAD and fallback is word:
                fallback = lemma
    for ending, letters in _REGULAR_PLURALS if word[-1] == "n" else ():
        if word.endswith(ending):
            lemma = word.removesuffix(ending)
            for rule in view.endings.rules(lemma[-letters:].lower())[:1]:
                plural = noun_class(rule.noun_class).plural
                if rule.reliable and plural and plural.apply(lemma) == word:
                    return lemma
    return fallback


def _as_head(form: str, head: LexemeRecord) -> int:
    """Return a noun's rank as a compound's head, which is mainly its frequency.

    The form's own lemma gains: -halle is die Halle, not dem Halle. An infinitive loses, since it
    makes few compounds.
    """
    lemma, _, classes, frequency = head
    is_infinitive = classes[0] == "n:s:none" and form.endswith("n")
    is_own_form = lemma.lower() == form and classes[0] != PLURAL_ONLY and not is_infinitive
    return frequency + 3 * is_own_form - 4 * is_infinitive


def _is_word(view: View, part: str) -> bool:
    """Tell whether a first part is a listed word or a prefix: a quick `is_simple_part`."""
    if part in compounds.PREFIXES:
        return True
    stems = (part, part.removesuffix("s"), part + "e", part + "en")
    return len(part) >= compounds.SHORTEST_PART and any(map(view.listed.records, stems))
