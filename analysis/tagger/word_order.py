"""Tags that word order shows, where the treebanks are too small to teach it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...grammar.inflection.cell_sets import CellSet
from ...grammar.words.function_words import word_set
from .capitals import Case
from .choices import KNOWN
from .words import BORDERS, Word, first_word

SECOND_PLURAL = "Number=Plur|Person=2"
_SUBJECTS = word_set("ich du er sie es wir ihr man")
_ADDRESSED = word_set("dich dir bitte dein deine deinen deinem deiner deines")
# No noun is followed by these in its own phrase, as it is by der and des.
_OBJECT_STARTS = _ADDRESSED - {"deiner", "deines"} | word_set("""
    das die den dem ein eine einen einem kein keine keinen alle alles beide diese diesen dieses jede
    jeden jedes mein meine meinen meinem sein seine seinen ihre ihren unsere unseren eure euren
    mich mir uns euch ihn ihm ihnen etwas nichts
""")
_URGING = word_set("mal doch nie niemals zuerst zunächst nun jetzt dann danach anschliessend")
_CLAUSE_ENDS = BORDERS | {"und", "oder"}
_NO_OBJECT = _CLAUSE_ENDS | word_set("der des einer eines dieser meiner seiner ihrer unserer - /")
# At a sentence's start these have mostly lost their ich: Finde das Hotel gut.
_OPINIONS = word_set("finden hoffen glauben denken wünschen danken freuen kennen mögen empfehlen")
_ARTICLES = (("ART",), ("PPOSAT",), ("APPRART",))
_BEFORE_NOUNS = frozenset({"ART", "PPOSAT", "PIAT", "PDAT", "APPR", "APPRART", "ADJA", "CARD"})
_SPEAKER = word_set("mich mir uns")
_SHORTEST_INSTRUCTION = 5  # tokens
_AFTER_IHR = CellSet.of(genders=["m", "n"], numbers=["sg"], cases=["nom", "acc"])
# Besides the modal verbs, these take a bare infinitive: wir gehen essen.
_BEFORE_INFINITIVE = word_set("werden lassen gehen kommen bleiben fahren sehen hören lernen helfen")
_SURE, _UNLIKELY = 12.0, -4.0  # log odds; the first is enough to overrule a capital


class Shown(NamedTuple):
    """A token's tag that word order speaks for or against."""

    place: int
    tag: str
    odds: float = _SURE


def shown_tags(words: Sequence[Word]) -> Iterator[Shown]:
    """Yield what word order says of verbs, and of the pronoun ihr."""
    first = first_word([word.text for word in words[:2]])
    if len(words) > first + 1 and (tag := _verb_first(words[first:])):
        yield Shown(first, tag)
    elif words[0].caseless and (place := _needed_verb(words)):
        yield Shown(place, "VVFIN")
    if words[0].caseless:
        yield from _stray_verbs(words)
    for at, word in enumerate(words):
        if word.lower == "ihr" and _is_pronoun(words, at):
            yield Shown(at, "PPER")


def persons(word: Word) -> list[bool]:
    """Tell for each finite reading of a word whether it is a second person plural."""
    senses = [sense for tag, sense in word.senses.tags.items() if tag.endswith("FIN")]
    return [SECOND_PLURAL in features for sense in senses for features in sense.features]


def _verb_first(words: Sequence[Word]) -> str | None:
    word, following, last = words[0], words[1], words[-1].text
    tags = word.senses.tags
    if word.senses.source == "closed" or not ("VVFIN" in tags or "VVIMP" in tags):
        return None
    if following.lower in _NO_OBJECT or ("ADJD" in tags and "VVPP" not in tags):
        return None
    if following.lower in _SUBJECTS and "VVFIN" in tags:
        is_object = following.text in ("es", "sie") and last != "?" and "VVIMP" in tags
        if not is_object and (following.lower != "ihr" or any(persons(word))):
            return "VVFIN"
    if _has_finite_verb(words):
        return None
    has_object = following.lower in _OBJECT_STARTS or following.lower in _SUBJECTS
    if "VVIMP" not in tags or last == "?" or tags["VVIMP"].lemma in _OPINIONS:
        return "VVFIN" if has_object and "VVFIN" in tags and word.nouns.source else None
    if has_object or following.lower in _URGING or _is_instruction(words):
        return "VVIMP"
    return None


def _has_finite_verb(words: Sequence[Word]) -> bool:
    """Tell whether the first clause seems to have a finite verb after its first word."""
    for at, word in enumerate(words[1:], 1):
        if word.lower in _CLAUSE_ENDS:
            break
        is_verb = word.case is not Case.CAPITAL and word.tags and word.tags[0][0] == "V"
        if is_verb and persons(word) and words[at - 1].tags[:1] not in _ARTICLES:
            return True
    return False


def _is_instruction(words: Sequence[Word]) -> bool:
    """Tell whether a sentence that has no other verb and no clear object is a command."""
    word, following, last = words[0], words[1], words[-1].text
    if "ADJA" in word.senses.tags and following.case is not Case.SMALL:  # Liebe Grüße
        return False
    if last == "!" and not {"ADJD", "ADV", "PTKNEG"}.isdisjoint(following.tags):
        return True
    if last == "!" and any(other.lower in _SPEAKER for other in words):
        return True
    if any(other.lower in _ADDRESSED for other in words):
        return True
    # Unlike a headline, it ends with a stop.
    is_long = len(words) >= _SHORTEST_INSTRUCTION and word.lower.endswith("e")
    has_verb = any(other.tags[0].endswith("FIN") for other in words[1:] if other.tags)
    return is_long and last in ".!" and not has_verb


def _is_pronoun(words: Sequence[Word], at: int) -> bool:
    """Tell whether ihr cannot be a possessive: Habt ihr Hunger? Kauft ihr Blumen?"""
    before = persons(words[at - 1]) if at else []
    if before and all(before):
        return True
    if at + 1 == len(words):
        return False
    following = words[at + 1]
    if following.case is Case.CAPITAL and following.nouns.source == "listed":
        is_noun = not following.nouns.names and "ADJA" not in following.senses.tags
        is_noun = is_noun and "VVINF" not in following.senses.tags
        return is_noun and not any(cells & _AFTER_IHR for _, cells, _ in following.nouns.readings)
    return following.case is Case.SMALL and _is_finite(following)


def _is_finite(word: Word) -> bool:
    """Tell whether a word looks like a finite verb, and like no noun or attribute."""
    is_verb = word.case is not Case.CAPITAL and word.tags[:1] and word.tags[0][0] == "V"
    return bool(is_verb and persons(word)) and "ADJA" not in word.tags


def _needed_verb(words: Sequence[Word]) -> int | None:
    """Return the place of the verb in a sentence without capitals that has no other."""
    for at, word in enumerate(words[1:-1], 1):
        if word.lower in _CLAUSE_ENDS or (word.case is Case.SMALL and persons(word)):
            break
        before, following = words[at - 1], words[at + 1].lower
        if word.case is Case.UNKNOWN and "VVFIN" in word.tags and not _opens_phrase(before):
            has_partner = following in _OBJECT_STARTS or following in _SUBJECTS
            if has_partner and not persons(words[0]) and not _has_finite_verb(words[at:]):
                return at
    return None


def _stray_verbs(words: Sequence[Word]) -> Iterator[Shown]:
    """Yield the verb tags that nothing calls for, of words that may be nouns without a capital."""
    takes_infinitive = any(map(_takes_infinitive, words))
    for at, word in enumerate(words):
        if word.case is not Case.UNKNOWN or word.nouns.source not in KNOWN:
            continue
        if "VVINF" not in word.tags or (at and words[at - 1].lower == "zu"):
            continue
        following = words[at + 1] if at + 1 < len(words) else None
        if following and following.lower not in _CLAUSE_ENDS:  # it does not close its clause
            if not _takes_infinitive(following):
                yield Shown(at, "VVINF", _UNLIKELY)  # wo kann man reifen kaufen
            if not at and following.lower not in _SUBJECTS and not _opens_phrase(following):
                yield Shown(at, "VVFIN", _UNLIKELY)  # schrauben edelstahl
        elif not takes_infinitive and any(map(_is_finite, words[:at])):
            yield Shown(at, "VVINF", _UNLIKELY)  # ich mache mir sorgen


def _takes_infinitive(word: Word) -> bool:
    return any(
        tag.startswith("VM") or sense.lemma in _BEFORE_INFINITIVE
        for tag, sense in word.senses.tags.items()
    )


def _opens_phrase(word: Word) -> bool:
    return bool(word.tags) and word.tags[0] in _BEFORE_NOUNS
