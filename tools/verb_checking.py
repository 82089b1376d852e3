"""Checking a verb's classes against a corpus. Morphy lists only one conjugation of most verbs."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator

from seed_evidence import is_widespread, taught_by_text
from verb_seed_tables import TWO_WAY_BASES

from wortwerk.grammar import inflection
from wortwerk.grammar.inflection import strong_verbs, verbs
from wortwerk.grammar.inflection.cells import (
    INFINITIVE,
    PAST_PARTICIPLE,
    THIRD_PAST,
    THIRD_PRESENT,
    ZU_INFINITIVE,
    VerbCell,
)
from wortwerk.grammar.inflection.verbs import VerbClass
from wortwerk.grammar.lexeme import VERB, Lexeme
from wortwerk.grammar.seed.word_induction import is_prefixed
from wortwerk.store import View

ATTESTED = 3  # occurrences that are more than a typing error
COMMON = 30  # occurrences from which a form's absence means something
SEPARATED_SHARE = 0.03  # a separable verb has more of its occurrences with ge- or zu- inside
LEAST_SEEN = 2
SHADOWED = 300  # occurrences of its forms for each that shows the verb
LEAST_DOCUMENTS = 8  # for the commonest form of a verb that only the text has
_TWO_WAY_PREFIXES = [p for p in verbs.INSEPARABLE_PREFIXES if p in verbs.SEPARABLE_PREFIXES]


def _forms(lemma: str, features: VerbClass, *cells: VerbCell) -> set[str]:
    if not inflection.fits(lemma, features.name):
        return set()
    inflected = verbs.inflected(lemma, features.name)
    return {form for cell, form in inflected.cells(rare=False) if not cells or cell in cells}


def _seen(forms: Iterable[str], counts: Counter[str]) -> int:
    return sum(counts[form] for form in forms)


def checked(lexeme: Lexeme, counts: Counter[str], lemmas: set[str]) -> Lexeme:
    classes = [verbs.verb_class(name) for name in lexeme.classes]
    classes = _conjugations(lexeme.lemma, classes, counts)
    classes = [new for old in classes for new in _prefixes(lexeme.lemma, old, counts, lemmas)]
    return Lexeme(lexeme.lemma, VERB, tuple(dict.fromkeys(each.name for each in classes)))


def _conjugations(lemma: str, classes: list[VerbClass], counts: Counter[str]) -> list[VerbClass]:
    """Return the conjugations that the text attests, the commonest first.

    This adds verwendete beside verwandte, and drops aufwachste.
    """
    base = strong_verbs.base_of(lemma)
    if base is None:
        return classes

    def seen(features: VerbClass) -> int:
        # Without ge-, a participle may be spelled like the other class's present (verwendet).
        cells = (THIRD_PAST, PAST_PARTICIPLE) if features.ge else (THIRD_PAST,)
        return _seen(_forms(lemma, features, *cells), counts)

    if base in TWO_WAY_BASES and is_prefixed(lemma.removeprefix(classes[0].particle), base):
        kinds = (VerbClass("weak"), *strong_verbs.bases()[base])
        others = [classes[0]._replace(kind=each.kind, ablaut=each.ablaut) for each in kinds]
        classes = classes + [each for each in others if seen(each) >= ATTESTED]
    elif max(map(seen, classes)) >= COMMON:
        classes = [each for each in classes if seen(each) >= ATTESTED]
    return sorted(classes, key=seen, reverse=True)


def _prefixes(
    lemma: str, features: VerbClass, counts: Counter[str], lemmas: set[str]
) -> Iterator[VerbClass]:
    """Yield the class with its prefix separable, inseparable or both, as the text shows.

    Umfassen is never umgefasst, while untergestellt shows that unterstellen can separate.
    """
    if features.particle in _TWO_WAY_PREFIXES and features.ge:
        separated = _seen(_forms(lemma, features, PAST_PARTICIPLE, ZU_INFINITIVE), counts)
        present_participles = {x for x in _forms(lemma, features) if x.startswith(lemma + "d")}
        total = _seen(_forms(lemma, features) - present_participles, counts)  # wiederkehrend
        if total >= COMMON and separated < SEPARATED_SHARE * total:
            yield features._replace(particle="", ge=False)
            if separated < ATTESTED:
                return
    yield features
    for prefix in verbs.SEPARABLE_PREFIXES if not features.particle else ():
        rest = lemma[len(prefix) :]
        if lemma.startswith(prefix) and rest in lemmas and f"{prefix}zu{rest}" not in lemmas:
            separable = features._replace(particle=prefix, ge=True)
            if _seen(_forms(lemma, separable, PAST_PARTICIPLE), counts) >= ATTESTED:
                yield separable


def particle_verbs(known: list[Lexeme], counts: Counter[str]) -> Iterator[Lexeme]:
    """Yield the common particle verbs that the list lacks: herausgefunden and herauszufinden."""
    taken = set().union(*map(inflection.forms, known))
    for base in known:
        classes = tuple(name for name in base.classes if not verbs.particle(name))
        for prefix in verbs.SEPARABLE_PREFIXES if classes else ():
            lemma, with_zu = prefix + base.lemma, f"{prefix}zu{base.lemma}"
            if (lemma in counts or with_zu in counts) and not {lemma, with_zu} & taken:
                derived = verbs.prefixed(Lexeme(base.lemma, VERB, classes), prefix, True)
                features = verbs.verb_class(derived.classes[0])
                cells = (PAST_PARTICIPLE, ZU_INFINITIVE) if features.ge else (ZU_INFINITIVE,)
                telling = _forms(lemma, features, *cells) - taken
                if (
                    _seen(telling, counts) >= ATTESTED
                    and counts[lemma] >= ATTESTED
                    and _seen(inflection.forms(derived) - taken, counts) >= COMMON
                ):
                    taken |= inflection.forms(derived)
                    yield derived


def joined(first: list[Lexeme], second: list[Lexeme]) -> list[Lexeme]:
    """Join two dictionaries. To a verb of the first, the second only adds a second class.

    That is a weak conjugation beside a strong one, or a prefix that separates in one sense only.
    But the second holds if it denies a particle that no ge- shows: beinhalten has no bei.
    """
    known = {lexeme.lemma: lexeme for lexeme in first}
    added = []
    for lexeme in second:
        if (old := known.get(lexeme.lemma)) is None:
            added.append(lexeme)
            continue
        olds = [verbs.verb_class(name) for name in old.classes]
        is_doubtful = all(x.particle not in ("", *_TWO_WAY_PREFIXES) and not x.ge for x in olds)
        if is_doubtful and not any(map(verbs.particle, lexeme.classes)):
            known[lexeme.lemma] = lexeme
            continue
        for new in map(verbs.verb_class, lexeme.classes):
            particles = {each.particle for each in olds}
            if new.particle in particles:
                is_second = new.kind not in {each.kind for each in olds}
            else:
                is_second = particles | {new.particle} <= {"", *_TWO_WAY_PREFIXES}
            if is_second:
                added.append(Lexeme(lexeme.lemma, VERB, (new.name,)))
    return [*known.values(), *added]


def without_shadows(
    further: list[Lexeme], known: list[Lexeme], counts: Counter[str]
) -> Iterator[Lexeme]:
    """Yield the verbs but those that would only claim a commoner word's forms.

    Such a verb's forms are frequent, although its participle or its infinitive is all but unseen.
    """
    lemmas = {lexeme.lemma for lexeme in known}
    for lexeme in further:
        features = verbs.verb_class(lexeme.classes[0])
        telling = min(
            _seen(_forms(lexeme.lemma, features, *cells), counts)
            for cells in ((PAST_PARTICIPLE,), (INFINITIVE,))
        )
        total = _seen(inflection.forms(lexeme), counts)
        if lexeme.lemma in lemmas or total < SHADOWED * (telling + 1):
            yield lexeme
        else:
            print(f"{lexeme.lemma}: left out, as its forms are other words", file=sys.stderr)


def unlisted_verbs(known: list[Lexeme], counts: Counter[str], view: View) -> Iterator[Lexeme]:
    """Yield the verbs that many documents show in the infinitive, the participle and a tense."""
    taken = set().union(*map(inflection.forms, known))
    for lexeme in taught_by_text(view, VERB, {lexeme.lemma for lexeme in known}):
        lemma, features = lexeme.lemma, verbs.verb_class(lexeme.classes[0])
        finite = (THIRD_PAST, THIRD_PRESENT, ZU_INFINITIVE)
        participles = _forms(lemma, features, PAST_PARTICIPLE)
        groups = {lemma}, participles, _forms(lemma, features, *finite) - participles
        if (
            lemma.isalpha()
            and len(lexeme.classes) == 1
            and all(_seen(forms - taken, counts) >= LEAST_SEEN for forms in groups)
            and is_widespread(view, set().union(*groups) - taken, LEAST_DOCUMENTS)
        ):
            taken |= inflection.forms(lexeme)
            yield Lexeme(lemma, VERB, lexeme.classes)
