"""The words of a store that may be parts of a compound. Forms are in lower case."""

import re
from collections.abc import Sequence

from ...grammar import compounds
from ...grammar.lexeme import ADJECTIVE, NOUN, VERB, Lexeme
from ...grammar.spelling import capitalised, modern_spellings
from ...learner.entries import Status
from ...store import View
from ..guessers.verbs_adjectives import is_participle

# These make derived adjectives, not compounds: hilflos is not split into Hilfe and los.
_ADJECTIVE_SUFFIXES = ("bar", "haft", "ig", "isch", "lich", "los", "sam")
_ADJECTIVE_SUFFIX = re.compile(f"(?:{'|'.join(_ADJECTIVE_SUFFIXES)})(?:er|e?st)?(?:e[mnrs]?)?")
_ADJECTIVE_END = re.compile(_ADJECTIVE_SUFFIX.pattern + "$")
# Heads of many adjectives that dictionaries list as no adjectives, or not at all.
_BOUND_ADJECTIVE = re.compile(
    r"(gemäß|förmig|haltig|farben|farbig|sprachig|stämmig|stellig|stufig|wertig)(?:e[mnrs]?)?"
)
_SHORT = 4  # letters; a word this short hides in so many others that it must be common
_COMMON = 4  # bits of frequency
_DERIVED = re.compile(r"(.{3,}?)(?:(er)[ns]?|(erin)(?:nen)?|(ung)(?:en)?|(heit|keit)(?:en)?)")
_GENDER_FORM = re.compile(r"(\w+)[*:_]in(?:nen)?")
_DERIVED_ENDS = ("er", "ern", "ers", "erin", "erinnen", "ung", "ungen", "eit", "eiten")
_DERIVED_CLASSES = {"er": "m4", "erin": "f18", "ung": "f17", "heit": "f17", "keit": "f17"}
UNLISTED = -1  # the frequency of a regular derivation that the store has no entry for


class Vocabulary:
    """Looks words up in one view of a store, and caches the answers."""

    def __init__(self, view: View) -> None:
        self.view = view
        self._may_have = view.sieve.may_have
        self._words: dict[str, Sequence[Lexeme]] = view.memory("words of the splitter")
        self._heads: dict[str, Sequence[Lexeme]] = view.memory("heads of the splitter")

    def words(self, form: str) -> Sequence[Lexeme]:
        """Return the listed and learned lexemes with this form, also with ß and ss swapped."""
        found = self._words.get(form)
        if found is None:
            found = self._established(form) if self._may_have(form) else ()
            if "ss" in form or "ß" in form:
                for spelling in modern_spellings(form):
                    if "ß" in spelling + form:
                        found = [*found, *self._established(spelling)]
            self._words[form] = found
        return found

    def _established(self, form: str) -> Sequence[Lexeme]:
        """Return the lexemes of this very form. A learned one gets its frequency from the text."""
        listed, entries = self.view.listed.with_form(form), self.view.entries.with_form(form)
        if not entries:
            return listed
        learned = [
            Lexeme(x.lemma, x.pos, x.classes, sum(entry.observed.values()).bit_length())
            for entry in entries
            if entry.status is Status.LEARNED
            and not self.view.decisions.overrule(x := entry.lexeme)
        ]
        return [*listed, *learned]

    def noun_heads(self, form: str) -> Sequence[Lexeme]:
        """Return the nouns that a compound's end may be a form of, listed or regularly derived."""
        found = self._heads.get(form)
        if found is None:
            found = self._heads[form] = self._noun_heads(form)
        return found

    def _noun_heads(self, form: str) -> Sequence[Lexeme]:
        if form in compounds.SUFFIX_LOOKALIKES:
            return ()
        if found := self.words(form):
            if nouns := [x for x in found if x.pos == NOUN and may_be_part(x)]:
                return nouns
            if len(form) > _SHORT + 1 and any(x.pos == VERB and x.lemma == form for x in found):
                return [Lexeme(capitalised(form), NOUN, ("n:s:none",), UNLISTED)]
        if not form.isalpha() and (marked := _GENDER_FORM.fullmatch(form)):
            bases = [x for x in self.noun_heads(marked[1] + "in") if x.gender == "f"]
            return [Lexeme(x.lemma[:-2] + "*in", NOUN, x.classes, x.frequency) for x in bases]
        derived = self.derivation(form) if form.endswith(_DERIVED_ENDS) else None
        return [derived] if derived and may_be_part(derived) else ()

    def adjective_heads(self, form: str) -> Sequence[Lexeme]:
        """Return the adjectives that an end is a form of, or else the verbs of a participle."""
        found = self.words(form)
        if bound := _BOUND_ADJECTIVE.fullmatch(form):
            return [Lexeme(bound[1], ADJECTIVE, ("a:plain:none",), _COMMON)]
        if not found or _ADJECTIVE_SUFFIX.fullmatch(form):
            return ()
        heads = [x for x in found if x.pos == ADJECTIVE and may_be_part(x)]
        return heads or [x for x in found if x.pos == VERB and is_participle(x, form)]

    def derivation(self, form: str) -> Lexeme | None:
        """Return the noun with this form that a suffix makes of a known word: Spüler of spülen."""
        if not (match := _DERIVED.fullmatch(form)):
            return None
        stem, suffix = match[1], match[match.lastindex or 0]
        if suffix.endswith("eit"):
            bases, pos = [stem, stem.removesuffix("ig")], ADJECTIVE
        else:
            bases, pos = [stem + "en"], VERB
            if stem.endswith(("l", "er")):  # Sammler, Wanderer
                bases.append(stem + "n" if stem[-2] == "e" else stem[:-1] + "eln")
        for base in bases:
            for word in self.words(base):
                if word.pos == pos and word.lemma == base:
                    noun_class = _DERIVED_CLASSES[suffix]
                    return Lexeme(capitalised(stem + suffix), NOUN, (noun_class,), UNLISTED)
        return None

    def is_telling_head(self, form: str) -> bool:
        """Tell whether a form is a noun's or an adjective's, and seldom ends a word by chance."""
        return any(
            x.pos in (NOUN, ADJECTIVE)
            and may_be_part(x)
            and (len(x.lemma) > _SHORT or x.frequency >= _COMMON)
            for x in self.words(form)
        ) and not (form in compounds.SUFFIX_LOOKALIKES or _ADJECTIVE_SUFFIX.fullmatch(form))


def is_derived_adjective(word: str) -> bool:
    """Tell whether a word in lower case ends in a suffix that makes adjectives."""
    return _ADJECTIVE_END.search(word, compounds.SHORTEST_PART) is not None


def may_be_part(lexeme: Lexeme) -> bool:
    """Tell whether a word may be a part without a hyphen, which suffixes and acronyms may not."""
    lemma = lexeme.lemma
    word = lemma.lower()
    if (word in compounds.SUFFIX_LOOKALIKES and word != "bar") or lemma[1:] != word[1:]:
        return False
    return len(word) >= compounds.SHORTEST_PART or word in compounds.SHORT_PARTS
