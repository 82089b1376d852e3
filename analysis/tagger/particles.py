"""Which words are a verb's separated particle: the lexicon and fixed phrases correct the tags."""

from collections.abc import Sequence
from itertools import compress, count

from ...grammar.inflection import verbs
from ...grammar.lexeme import VERB
from ...grammar.words import government
from ...grammar.words.function_words import word_set
from ...grammar.words.government import FIXED_PHRASES
from ...store import View
from ..analyses import SURE
from ..origins import entered
from .capitals import Case
from .phrases import HEAD_TAGS, NOUN_TAGS, PRONOUN_TAGS, is_time, is_year, verb_lemma
from .separable import PARTICLE, takes_particle, verbs_before
from .words import Word

_CLAUSE_ENDS = frozenset({"$,", "$.", "$(", "KON"})
_MISTAKEN = frozenset({"ADJD", "ADV", "APPR", "APZR", "APPO", "NN", "NE", "ADJA", "FM", "ITJ"})
_MISTAKEN |= {"VVFIN", "VVIMP", "VVPP"}
_INSIDE_PHRASE = frozenset({"ART", "PDAT", "PIAT", "PPOSAT", "ADJA", "ADJD", "ADV", "CARD", "$("})
_INSIDE_PHRASE |= HEAD_TAGS
_OUTSIDE = PRONOUN_TAGS | {"ADJD", "ADV"}
_GRADING = word_set("ganz zu hier dort da weit")  # von ganz oben aus
_LONGEST_PHRASE = 7
_PHRASE_ENDS = frozenset(phrase[-1] for phrase in FIXED_PHRASES)
# They mostly say how, where or when, although a verb with them exists: sie macht das gut.
_ADVERBS = word_set("""
    gut schlecht schön gleich so da hier mehr lang lange groß klein leicht schnell ganz recht voll
    wieder wohl oben unten allein viel richtig falsch besser kurz tief weit neu genug
""")
_AUXILIARIES = ("haben", "werden")
_COMMON_VERB = 6  # bits of frequency


def correct_particles(view: View, words: Sequence[Word], tags: list[str]) -> None:
    """Change the tags so that just the separated particles have theirs."""
    places = []
    for at in _places(words, tags):
        if _is_in_fixed_phrase(words, at):
            tags[at] = "ADV" if tags[at] == PARTICLE else tags[at]
        elif tags[at] == PARTICLE and tags[at + 1 : at + 2] == ["PRF"] and "APPR" in words[at].tags:
            tags[at] = "APPR"  # sie denkt an sich
        else:
            places.append(at)
    for at, verb in verbs_before(tags, places).items():
        lemma = verb_lemma(words[verb], tags[verb])
        if lemma and takes_particle(lemma, tags[verb]):
            tags[at] = _tag(view, words, tags, at, lemma)


def _places(words: Sequence[Word], tags: Sequence[str]) -> list[int]:
    """Return the places of the words that are tagged as particles, or may be mistaken ones."""
    ends = map(_CLAUSE_ENDS.__contains__, [*tags[1:], "$."])
    places = [
        at
        for at in compress(count(), ends)
        if (tags[at] in _MISTAKEN or words[at].lower == "kennen")  # the one infinitive that joins
        and (words[at].case is not Case.CAPITAL or words[at].caseless)
    ]
    if PARTICLE not in tags:
        return places
    return sorted({*places, *[at for at, tag in enumerate(tags) if tag == PARTICLE]})


def _is_in_fixed_phrase(words: Sequence[Word], at: int) -> bool:
    """Tell whether the word begins or ends a phrase such as ab und zu."""
    for last in at, at + 2:
        may_end = 2 <= last < len(words) and words[last].lower in _PHRASE_ENDS
        if may_end and tuple(w.lower for w in words[last - 2 : last + 1]) in FIXED_PHRASES:
            return True
    return False


def _tag(view: View, words: Sequence[Word], tags: Sequence[str], at: int, verb: str) -> str:
    """Return the tag of a word that stands where a particle of this verb would."""
    word = words[at]
    if word.form + verb in government.VERBS_WITH_ADVERB and tags[at - 1] in HEAD_TAGS:
        return PARTICLE
    if tags[at] != PARTICLE and (
        word.lower in _ADVERBS or (verb in _AUXILIARIES and tags[at][0] == "V")
    ):
        return tags[at]
    frequency = _frequency(view, word, verb)
    if _closes_circumposition(words, tags, at, verb, frequency):
        return "APZR"
    if _is_postposition(words, tags, at, frequency):
        return "APPO"
    is_adjective = "ADJD" in word.tags and PARTICLE not in word.tags
    if frequency is None and tags[at] == PARTICLE and is_adjective:
        return "ADJD"  # there is no bissfestkochen
    if frequency is None or (tags[at] in NOUN_TAGS and _is_in_noun_phrase(tags, at)):
        return tags[at]
    return PARTICLE


def _is_in_noun_phrase(tags: Sequence[str], at: int) -> bool:
    return tags[at - 1] in ("ART", "ADJA", "APPR", "APPRART", "PPOSAT", "PIAT", "PDAT")


def _frequency(view: View, particle: Word, verb: str) -> int | None:
    """Return the frequency of the separable verb, or None if the lexicon has no such verb."""
    key = PARTICLE, verb
    if key not in particle.memory:
        lemma = particle.spelled + verb
        particle.memory[key] = max(
            (
                lexeme.frequency
                for lexeme, _, _, confidence, *_ in entered(view, lemma)
                if (lexeme.pos, lexeme.lemma) == (VERB, lemma)
                and confidence >= SURE
                and any(map(verbs.particle, lexeme.classes))
            ),
            default=None,
        )
    frequency: int | None = particle.memory[key]
    return frequency


def _closes_circumposition(
    words: Sequence[Word], tags: Sequence[str], at: int, verb: str, frequency: int | None
) -> bool:
    """Tell whether the word is the second half of von … an, von … aus, um … herum and the like."""
    second, head = words[at].lower, words[at - 1]
    start = _opening(words, tags, at)
    if start is None:
        return False
    if second in ("an", "ab", "auf"):
        if head.lower in government.TIME_ADVERBS or is_year(head.lower) or is_time(head):
            return True
        return frequency is None and second == "an"
    if frequency is None:
        return True
    if second != "aus" or second + verb in government.VERBS_WITH_VON:
        return False
    # A bare noun after a noun is its attribute: sie packt das Geschenk von Oma aus.
    is_attribute = tags[start - 1] in NOUN_TAGS and words[start].lower == "von"
    is_attribute = is_attribute and tags[at - 1] in NOUN_TAGS and "APPR" not in tags[start + 1 : at]
    return not is_attribute or (tags[at - 1] == "NE" and frequency < _COMMON_VERB)


def _opening(words: Sequence[Word], tags: Sequence[str], at: int) -> int | None:
    """Return the place of a circumposition's first half, if just one phrase stands between."""
    firsts = government.CIRCUMPOSITIONS.get(words[at].lower, ())
    for start in range(at - 2, max(at - _LONGEST_PHRASE, 0), -1) if firsts else ():
        inner = start + 1
        if tags[inner] not in _INSIDE_PHRASE and words[inner].lower != "zu" and inner < at - 1:
            return None
        if inner == at - 2 and tags[at - 1] in _OUTSIDE and words[inner].lower not in _GRADING:
            return None  # the phrase has ended before: er sieht von hinten gut aus
        if words[start].lower in firsts:
            return start
    return None


def _is_postposition(
    words: Sequence[Word], tags: Sequence[str], at: int, frequency: int | None
) -> bool:
    """Tell whether the word governs the noun before it: den Tag über, meiner Meinung nach."""
    word, noun = words[at].lower, words[at - 1]
    if tags[at - 1] != "NN" or not noun.nouns.readings:
        return False
    if word == "nach":
        return noun.nouns.readings[0].lexeme.lemma in government.NOUNS_BEFORE_NACH
    return is_time(noun) and (word == "über" or (word == "durch" and frequency is None))
