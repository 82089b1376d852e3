"""From the listed forms of a verb or an adjective to its classes."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import product

from ..inflection import adjectives, strong_verbs, verbs
from ..inflection.cells import (
    PAST_PARTICIPLE,
    THIRD_PAST,
    THIRD_PAST_SUBJUNCTIVE,
    THIRD_PRESENT,
    VerbCell,
)
from ..inflection.features import cell_features
from ..inflection.verbs import INSEPARABLE_PREFIXES, SEPARABLE_PREFIXES, VerbClass
from ..spelling import umlauted

# Each form with its UD features. A separable verb's form may be two words: fängt an.
Listing = Mapping[str, set[str]]

# Put before a form that must be a past participle. Both verbs übersetzen have the form übersetzt,
# but only the inseparable one has it as its participle.
_AS_PARTICIPLE = "\t"
LEAST_EXPLAINED = 0.75  # of the listed forms; a few typing errors must not cost the word
_UNSTRESSED_START = re.compile(f"(?:{'|'.join(INSEPARABLE_PREFIXES)}).*[aeiouäöü].*(?:en|e[lr]n)$")
_PREFIXES = re.compile(f"(?:{'|'.join(INSEPARABLE_PREFIXES)})*")


def verb_classes(lemma: str, listed: Listing) -> list[str]:
    """Return the fewest classes that give the listed forms, or none."""
    words = {"".join(reversed(form.split())) for form, feats in listed.items() if _joins(feats)}
    particles = _particles(lemma, listed, words)
    participle = cell_features(PAST_PARTICIPLE)
    words |= {_AS_PARTICIPLE + form for form, feats in listed.items() if participle in feats}
    found = _cover(lemma, words, _verb_candidates(lemma, particles, []), _verb_forms)
    if _left(lemma, words, found, _verb_forms):
        unheard = list(_unheard_ablauts(lemma, listed, particles))
        found = _cover(lemma, words, _verb_candidates(lemma, particles, unheard), _verb_forms)
    return _if_enough(lemma, words, found, _verb_forms)


def takes_ge(lemma: str) -> bool:
    """Guess whether a verb's participle takes ge-: lernen does, verlernen and studieren do not.

    The lemma is given without its particle.
    """
    return not _UNSTRESSED_START.match(lemma) and verbs.verb_class(verbs.weak_class(lemma)).ge


def is_prefixed(lemma: str, base: str) -> bool:
    """Tell whether only inseparable prefixes precede the base: ver-hauen, but not sc-hauen."""
    return bool(_PREFIXES.fullmatch(lemma.removesuffix(base)))


def _joins(feats: set[str]) -> bool:
    """Tell whether a listed form counts in finding the class: all do but pure imperatives.

    They show nothing that other forms do not, and a separable verb's is never one word.
    """
    return not all("Mood=Imp" in each for each in feats)


def _particles(lemma: str, listed: Listing, words: set[str]) -> list[str]:
    """Return the particles that the forms show, or else those that the lemma suggests."""
    shown = [form.split()[-1] for form in listed if " " in form]
    for n in range(2, len(lemma) - 2):
        infixed = (w for w in words if w.startswith(lemma[:n] + "ge") and lemma[n : n + 2] != "ge")
        if lemma[:n] + "zu" + lemma[n:] in words or (any(infixed) and lemma[:n] != "ge"):
            shown.append(lemma[:n])
    if shown:
        return [*dict.fromkeys(shown), ""]
    longest = max((p for p in SEPARABLE_PREFIXES if lemma.startswith(p)), key=len, default="")
    # Hintertreiben has no hin, and analysieren no an.
    is_likely = longest and longest not in INSEPARABLE_PREFIXES and not lemma.endswith("ieren")
    return [longest, ""] if is_likely else [""]


def _verb_candidates(lemma: str, particles: list[str], unheard: list[VerbClass]) -> Iterator[str]:
    """Yield the classes to try, likeliest first, since the first wins where several fit."""
    base = strong_verbs.base_of(lemma)
    known = strong_verbs.bases()[base] if base else ()
    for particle in particles:
        rest = lemma.removeprefix(particle)
        derived = base and is_prefixed(rest, base)
        kinds = [*known, VerbClass("weak")] if derived else [VerbClass("weak"), *known]
        ge = takes_ge(rest)
        # Wiederholt, without ge-, shows that wieder is no particle here.
        choices = (ge,) if ge and particle in INSEPARABLE_PREFIXES else (ge, not ge)
        for kind, has_ge in product(kinds + unheard, choices):
            yield kind._replace(particle=particle, ge=has_ge).name


def _unheard_ablauts(lemma: str, listed: Listing, particles: list[str]) -> Iterator[VerbClass]:
    """Yield strong classes made from the listed principal parts, for a verb that STRONG lacks."""
    rest = lemma.removeprefix(particles[0])

    def forms(cell: VerbCell) -> list[str]:
        wanted = cell_features(cell)
        found = (form for form, feats in listed.items() if wanted in feats)
        return [f.split()[0] if " " in f else f.removeprefix(particles[0]) for f in found]

    participles = forms(PAST_PARTICIPLE) or [
        form.removeprefix(particles[0])
        for form, feats in listed.items()
        if "VerbForm=Part" in feats
    ]
    for third, past, participle in product(
        forms(THIRD_PRESENT)[:2] or [rest[:-2]], forms(THIRD_PAST)[:2], participles[:2]
    ):
        raised = rest[:-2] if third.startswith(rest[:-2]) else third.removesuffix("t")
        participle = participle if rest.startswith("ge") else participle.removeprefix("ge")
        if participle.endswith("en") and not past.endswith("te"):
            subjunctives = [form.removesuffix("e") for form in forms(THIRD_PAST_SUBJUNCTIVE)[:1]]
            stems = [rest[:-2], raised, past, participle[:-2]]
            stems += subjunctives or [umlauted(past) or past]
            yield VerbClass("strong", strong_verbs.ablaut(stems))


def adjective_classes(lemma: str, listed: Listing) -> list[str]:
    """Return the fewest classes that give the listed forms, or none."""
    words = {form.removeprefix("am ") for form in listed}
    if words == {lemma} and any("Case=" in feats for feats in listed[lemma]):
        return [adjectives.INVARIABLE]
    bound = lemma not in words and len(words) > 1
    stems = ("attributive", "plain", "elided") if bound else ("plain", "elided")
    candidates = [adjectives.usual_class(lemma, compared) for compared in (False, True)]
    candidates += [f"a:{s}:{c}" for c in adjectives.COMPARISONS for s in stems]
    candidates += [adjectives.CLASS_MARK + name for name in adjectives.IRREGULAR]
    if bound and candidates[0] == "a:plain:none":
        candidates.insert(0, "a:attributive:none")
    if any("degree=cmp" in feats.lower() for own in listed.values() for feats in own):
        candidates = list(filter(adjectives.is_compared, candidates))  # smarter is also a positive
    found = _cover(lemma, words, candidates, _adjective_forms)
    return _if_enough(lemma, words, found, _adjective_forms)


def _verb_forms(lemma: str, class_name: str) -> list[str]:
    made = verbs.inflected(lemma, class_name)
    forms = made.forms()
    return forms + [
        _AS_PARTICIPLE + made.particle + slot.infix + made.root + slot.tail
        for slot in made.pattern.slots
        if slot.cell is PAST_PARTICIPLE
    ]


def _adjective_forms(lemma: str, class_name: str) -> list[str]:
    return adjectives.inflected(lemma, class_name).forms()


_Inflect = Callable[[str, str], list[str]]


def _cover(lemma: str, words: set[str], candidates: Iterable[str], inflect: _Inflect) -> list[str]:
    """Return classes that together give the words, each time taking the one that adds most."""
    made = {}
    for name in candidates:
        with suppress(ValueError):
            made[name] = words.intersection(inflect(lemma, name))
            if made[name] == words:
                return [name]
    found, left = [], set(words)
    while made and left & made[best := max(made, key=lambda name: len(left & made[name]))]:
        found.append(best)
        left -= made[best]
    return found


def _left(lemma: str, words: set[str], classes: list[str], inflect: _Inflect) -> set[str]:
    """Return the words that none of the classes gives."""
    return words.difference(*(inflect(lemma, name) for name in classes))


def _if_enough(lemma: str, words: set[str], classes: list[str], inflect: _Inflect) -> list[str]:
    explained = len(words) - len(_left(lemma, words, classes, inflect))
    return classes if explained >= LEAST_EXPLAINED * len(words) else []
