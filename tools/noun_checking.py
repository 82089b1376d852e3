"""Checking a dictionary's nouns against a corpus, and against each other."""

import math
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator

from seed_evidence import is_widespread, taught_by_text

from wortwerk.grammar import compounds, inflection
from wortwerk.grammar.context.cues import CUE_NUMBERS, CUES, DETERMINED, Cue, Situation, plural_cues
from wortwerk.grammar.heads import FirstPart, possible_heads
from wortwerk.grammar.inflection.cell_sets import CELLS_OF_GENDER, SINGULAR_CELLS, CellSet
from wortwerk.grammar.inflection.cells import NOMINATIVE_PLURAL
from wortwerk.grammar.inflection.noun_classes import PLURAL_ONLY, FormRule, class_name, noun_class
from wortwerk.grammar.lexeme import NOUN, Lexeme
from wortwerk.learner.evidence import Evidence
from wortwerk.learner.nouns.missing_plurals import (
    SINGULAR_CUES,
    cue_count,
    plural_shown_by,
    with_missing_plurals,
)
from wortwerk.learner.survey import Survey
from wortwerk.store import View

# The sightings of a plural from which its rival's absence means something.
RIVAL_SEEN = 40  # if the unseen one has an umlaut (Örden), or is adjectival
SUFFIXED_RIVAL_SEEN = 200
PLAUSIBLE_RIVAL_SEEN = 2000  # if listed compounds have it first, or the noun is foreign: Globusse
STRAY = 0.02  # this share of a form's cues belongs to other words
SLIPS = 0.005  # of a plural's sightings; a rival with fewer is a slip: des Linienbuses
SHORTEST_HEAD = 4  # for a gender; Spital has no Tal
MOST_COMPOUNDS = 300
LEAST_FOR_GENDER = 2
LEAST_DOCUMENTS = 6  # for the commonest form of a noun that only the text has
LEAST_DOCUMENTS_OF_COMPOUND = 25  # more, since its head tells nearly all of it
LEAST_SEEN = 3
CLEARLY_COMMONER = 1.5
IN_A_NAME = CUE_NUMBERS[Cue(Situation.CAPITAL)]  # London Buses
_PEOPLE = FormRule.parse("mann/leute")


class NounChecker:
    """Corrects and extends a list of nouns and names, and reports each change."""

    def __init__(self, listed: list[Lexeme], view: View) -> None:
        self._listed, self._view, self._survey = listed, view, Survey(view)
        self._nouns: dict[str, list[Lexeme]] = defaultdict(list)
        self._owners: dict[str, set[str]] = defaultdict(set)  # the lemmas that have a form
        for lexeme in listed:
            if lexeme.pos == NOUN:
                self._nouns[lexeme.lemma.lower()].append(lexeme)
            if lexeme.classes != (PLURAL_ONLY,):
                for form in inflection.forms(lexeme):
                    self._owners[form.lower()].add(lexeme.lemma)
        self._nouns = dict(self._nouns)
        self._compounds: dict[str, list[Lexeme]] = defaultdict(list)
        for lexeme in listed:
            if lexeme.gender and (head := self._head(lexeme.lemma)):
                self._compounds[head].append(lexeme)

    def checked(self) -> list[Lexeme]:
        """Return the corrected list with the nouns that the text adds, in the order of the keys."""
        steps = self._with_right_gender, self._with_missing_plurals, self._with_attested_plurals
        found = {}
        for lexeme in self._listed:
            current: Lexeme | None = lexeme
            for step in steps:
                if current and current.gender and (new := step(current)) != current:
                    _report(step.__name__, current, new)
                    current = new
            if current and (current.key == lexeme.key or current.key not in found):
                found[current.key] = current
        for lexeme in self._unlisted():
            _report("unlisted", lexeme, lexeme)
            found[lexeme.key] = lexeme
        return [found[key] for key in sorted(found)]

    def _head(self, lemma: str) -> str | None:
        """Return the longest listed noun that follows a listed word in the lemma."""
        cuts = possible_heads(lemma.lower(), self._heads, self._survey.first_part)
        return next((cut.form for cut in cuts if cut.first_part >= FirstPart.LISTED), None)

    def _heads(self, lemma: str) -> list[Lexeme]:
        return [] if lemma in compounds.SUFFIX_LOOKALIKES else self._nouns.get(lemma, [])

    def _evidence(self, form: str) -> Evidence:
        return self._survey.counted(form.lower()) or Evidence()

    def _fitting(self, lemma: str, gender: str | None, unlike: Iterable[str | None]) -> int:
        """Count the lemma's determiners that fit a singular of this gender, and none of those."""
        others = CellSet(sum({CELLS_OF_GENDER[each] & SINGULAR_CELLS for each in unlike}))
        own = CELLS_OF_GENDER[gender] & SINGULAR_CELLS
        cues = {n for n in DETERMINED if CUES[n].cells & own and not CUES[n].cells & others}
        return cue_count(self._evidence(lemma), cues)

    def _with_right_gender(self, noun: Lexeme) -> Lexeme | None:
        """Give a compound its head's gender if the text has that, and never the listed one."""
        if not self._evidence(noun.lemma).cf or not (head := self._head(noun.lemma)):
            return noun
        heads = self._nouns[head]
        if len(heads) > 1 or heads[0].gender in (noun.gender, None) or len(head) < SHORTEST_HEAD:
            return noun
        if noun.lemma.lower().removesuffix(head) in compounds.PARTICLES:
            return noun
        twins = [x for x in self._nouns[noun.lemma.lower()] if x.gender == heads[0].gender]
        if any(inflection.plurals(twin) != inflection.plurals(noun) for twin in twins):
            return noun  # another word: der Rentier, die Rentiers
        gender, evidence = heads[0].gender, self._evidence(noun.lemma)
        is_plural = noun.lemma in inflection.plurals(noun) and gender == "f"  # die Lehrer
        shown = self._fitting(noun.lemma, gender, [noun.gender]) - evidence.before_capital
        denied = self._fitting(noun.lemma, noun.gender, [gender]) <= STRAY * shown
        if is_plural or shown < LEAST_FOR_GENDER or not denied:
            return noun
        name = heads[0].classes[0]
        return noun._replace(classes=(name,)) if inflection.fits(noun.lemma, name) else noun

    def _with_missing_plurals(self, noun: Lexeme) -> Lexeme:
        """Add the text's plurals, and Kaufleute to Kaufmann. Eheleute are an Ehepaar, not men."""
        noun = with_missing_plurals(self._survey, noun)
        people = (_PEOPLE.apply(noun.lemma) or "").lower()
        plurals = [noun_class(name).plural for name in noun.classes]
        if not people or _PEOPLE in plurals or people.replace("leute", "paar") in self._nouns:
            return noun
        if people not in self._nouns and self._evidence(people).cf < LEAST_SEEN:
            return noun
        kept = [name for name, plural in zip(noun.classes, plurals, strict=True) if plural]
        return noun._replace(classes=(*kept, class_name("m", "es", _PEOPLE)))

    def _is_exclusive(self, noun: Lexeme, name: str, *, rare: bool = True) -> bool:
        """Tell whether this class's plural is no other form or noun; if `rare`, no dem Staate."""
        form = _plural_form(noun, name)
        others = {
            other.lower()
            for each in noun.classes
            if noun_class(name).adjectival or not noun_class(each).adjectival
            for cell, forms in inflection.paradigm(noun.lemma, each, rare).items()
            if cell.number == "sg" or _plural_form(noun, each) != form
            for other in forms
        }
        evidence = self._evidence(form)
        owners = self._owners[form] - {noun.lemma}
        is_shared = form in others or any(owner.lower() in self._nouns for owner in owners)
        return not is_shared and evidence.cf >= 2 * evidence.ssf

    def _cues(self, noun: Lexeme, name: str) -> int:
        """Count the cues that show this class's plural, unless they are so few as to be strays."""
        evidence = self._evidence(_plural_form(noun, name))
        cues = cue_count(evidence, plural_shown_by(noun.gender))
        return cues if cues > STRAY * evidence.cf else 0

    def _sightings(self, noun: Lexeme, name: str) -> int:
        """Count the plural of this class, in the noun itself and in the text's compounds."""
        form, lemma = _plural_form(noun, name), noun.lemma.lower()
        cues = self._cues(noun, name)
        if not form or not self._is_exclusive(noun, name, rare=not cues):
            return cues
        longer = self._view.evidence.words_ending_in(form, MOST_COMPOUNDS)
        related = [word for word in longer if self._head(word[: -len(form)] + lemma) == lemma]
        found = map(self._evidence, [form, *related])
        return sum(each.cf - each.cues.get(IN_A_NAME, 0) for each in found)

    def _with_attested_plurals(self, noun: Lexeme) -> Lexeme | None:
        """Put the commonest plural first, and drop one that is never seen beside a common rival.

        A gender goes whole if the text shows neither it nor its plural: die Bus, die Buses.
        """
        if self._is_phantom(noun):
            return None
        if len({_plural(name) for name in noun.classes}) < 2:
            return noun
        seen = {name: self._sightings(noun, name) for name in noun.classes}
        most = max(seen.values())
        kept = [
            name
            for name in noun.classes
            if seen[name] > SLIPS * most
            or self._cues(noun, name)
            or most < self._telling(noun, name)
        ]
        if not all(self._is_exclusive(noun, name) for name in kept):
            seen = {name: self._cues(noun, name) for name in kept}  # only like compares with like
        best = max(kept, key=seen.__getitem__)
        is_own = self._owners[_plural_form(noun, best)] <= {noun.lemma}  # Akten are not Akte
        if is_own and seen[best] >= max(LEAST_SEEN, CLEARLY_COMMONER * seen[kept[0]]):
            kept.sort(key=lambda name: _plural(name) != _plural(best))
        return noun._replace(classes=tuple(kept))

    def _telling(self, noun: Lexeme, name: str) -> float:
        """Return how often a rival must be seen for this class's unseen plural to go."""
        rule = noun_class(name).plural
        if rule is None:
            return math.inf
        relatives = self._compounds[noun.lemma.lower()]
        is_foreign = any((x := noun_class(each).plural) and x.drop for each in noun.classes)
        support = sum(_plural(x.classes[0]) == _plural(name) for x in relatives)
        if is_foreign or support > STRAY * len(relatives):
            return PLAUSIBLE_RIVAL_SEEN
        return RIVAL_SEEN if rule.umlaut or noun_class(name).adjectival else SUFFIXED_RIVAL_SEEN

    def _is_phantom(self, noun: Lexeme) -> bool:
        """Tell whether an unseen gender has only plurals that the text denies to another one."""
        rivals = [
            x for x in self._nouns.get(noun.lemma.lower(), ()) if x.gender and x.key != noun.key
        ]
        plurals = set(inflection.plurals(noun)) if rivals else set()
        for rival in rivals if plurals else ():
            if plurals < set(inflection.plurals(rival)) and rival.lemma == noun.lemma:
                kept = self._with_attested_plurals(rival)
                shown = self._fitting(noun.lemma, noun.gender, [x.gender for x in rivals])
                if kept and plurals.isdisjoint(inflection.plurals(kept)):
                    return shown <= STRAY * self._evidence(noun.lemma).cf
        return False

    def _unlisted(self) -> Iterator[Lexeme]:
        """Yield the nouns whose gender and plural many documents show, and nothing denies."""
        taken = {*self._nouns, *map(_unaccented, self._nouns)}  # some sources drop accents
        for noun in taught_by_text(self._view, NOUN, ()):
            lemma, name = noun.lemma, noun.classes[0]
            plurals = inflection.plurals(noun)
            if not (noun.gender and plurals and lemma.isalpha() and lemma.istitle()):
                continue
            if any(self._owners.get(x) or x in taken for x in map(str.lower, (lemma, *plurals))):
                continue
            head = self._head(lemma)
            if not head and (_plural(name)[0] or FormRule()).drop or name == "f15":
                continue  # a foreign word, most often part of a name: Historia, Limited
            documents = LEAST_DOCUMENTS_OF_COMPOUND if head else LEAST_DOCUMENTS
            if not is_widespread(self._view, [lemma, *plurals], documents):
                continue
            evidence = self._evidence(lemma)
            others = [gender for gender in "mfn" if gender != noun.gender]
            headed = head and any(x.gender == noun.gender for x in self._nouns[head])
            if (
                not noun_class(name).adjectival
                and (headed or self._fitting(lemma, noun.gender, others) >= LEAST_SEEN)
                and cue_count(evidence, SINGULAR_CUES) >= LEAST_FOR_GENDER
                and evidence.cf >= max(LEAST_SEEN, 2 * evidence.before_capital)
                and self._sightings(noun, name) >= LEAST_SEEN
                and cue_count(self._evidence(plurals[0]), plural_cues(noun.gender)) > 0
                and self._survey.modern(lemma.lower()) == lemma.lower()
            ):
                yield Lexeme(lemma, NOUN, noun.classes)


def _plural_form(noun: Lexeme, name: str) -> str:
    """Return the class's plural in lower case, the strong one if it is adjectival."""
    return inflection.paradigm(noun.lemma, name).get(NOMINATIVE_PLURAL, ("",))[0].lower()


def _unaccented(word: str) -> str:
    letters = (c if c in "äöü" else unicodedata.normalize("NFD", c)[0] for c in word)
    return "".join(letters)


def _plural(name: str) -> tuple[FormRule | None, bool]:
    return noun_class(name).plural, noun_class(name).adjectival


def _report(step: str, old: Lexeme, new: Lexeme | None) -> None:
    outcome = " ".join(new.classes) if new else "left out"
    print(f"{old.lemma}: {step.strip('_')}: {' '.join(old.classes)} > {outcome}", file=sys.stderr)
