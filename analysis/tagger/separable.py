"""Particles that stand apart from their verbs: sie fängt morgen an."""

from collections.abc import Sequence

_FINITE = frozenset({"VVFIN", "VVIMP", "VAFIN", "VAIMP", "VMFIN"})
_OPENERS = frozenset({"KOUS", "PRELS", "PRELAT"})
_ASKING = frozenset({"PWS", "PWAV", "PWAT"})
_NO_VERB = -1


def rejoined(lemmas: Sequence[str], tags: Sequence[str]) -> list[str]:
    """Return a sentence's lemmas, with each separated particle put before its verb's lemma.

    The particle keeps its own lemma too, so that every token still has one.
    """
    joined = list(lemmas)
    if "PTKVZ" not in tags:
        return joined
    verb, open_clauses, after_comma = _NO_VERB, 0, False
    for at, tag in enumerate(tags):
        if tag in _OPENERS or (tag in _ASKING and after_comma):
            open_clauses += 1
        elif tag in _FINITE and open_clauses:  # a subordinate clause's verb never separates
            open_clauses -= 1
        elif tag in _FINITE:
            verb = at
        elif tag == "$.":
            verb, open_clauses = _NO_VERB, 0
        elif tag == "PTKVZ" and verb != _NO_VERB:
            if tags[verb] != "VMFIN" and lemmas[verb] != "sein":  # dabei sein is two words
                joined[verb] = lemmas[at].lower() + lemmas[verb]
            verb, open_clauses = _NO_VERB, 0
        after_comma = tag == "$," or (after_comma and tag == "APPR")
    return joined
