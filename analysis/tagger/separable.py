"""Particles that stand apart from their verbs: sie fängt morgen an."""

from collections.abc import Sequence

PARTICLE = "PTKVZ"
FINITE_TAGS = frozenset({"VVFIN", "VVIMP", "VAFIN", "VAIMP", "VMFIN"})
_OPENERS = frozenset({"KOUS", "PRELS", "PRELAT"})
_ASKING = frozenset({"PWS", "PWAV", "PWAT"})
_TELLING = FINITE_TAGS | _OPENERS | _ASKING | {"$.", "$,", PARTICLE}
_NO_VERB = -1


def rejoined(lemmas: Sequence[str], tags: Sequence[str]) -> list[str]:
    """Return a sentence's lemmas, with each separated particle put before its verb's lemma.

    The particle keeps its own lemma too, so that every token still has one.
    """
    joined = list(lemmas)
    if PARTICLE in tags:
        places = [at for at, tag in enumerate(tags) if tag == PARTICLE]
        for at, verb in verbs_before(tags, places).items():
            if takes_particle(lemmas[verb], tags[verb]):
                joined[verb] = lemmas[at].lower() + lemmas[verb]
    return joined


def takes_particle(lemma: str, tag: str) -> bool:
    """Tell whether a finite verb is written as one word with a particle: dabei sein is two."""
    return tag != "VMFIN" and lemma != "sein"


def verbs_before(tags: Sequence[str], places: Sequence[int]) -> dict[int, int]:
    """Return for each of the places the main clause's verb, if that still lacks a particle."""
    found = {}
    verb, open_clauses, after_comma = _NO_VERB, 0, False
    for at, tag in enumerate(tags[: places[-1] + 1] if places else ()):
        if at in places and verb != _NO_VERB and (tag == PARTICLE or not open_clauses):
            found[at] = verb
        if tag not in _TELLING:
            after_comma = after_comma and tag == "APPR"
            continue
        if tag in _OPENERS or (after_comma and tag in _ASKING):
            open_clauses += 1
        elif tag in FINITE_TAGS and open_clauses:  # a subordinate clause's verb never separates
            open_clauses -= 1
        elif tag in FINITE_TAGS:
            verb = at
        elif tag == "$." or (tag == PARTICLE and at in found):
            verb, open_clauses = _NO_VERB, 0
        after_comma = tag == "$,"
    return found
