"""The lemma of a verb or adjective that the lexicon lacks, from its tag and its ending."""

import re

from ...grammar.inflection.verbs import SEPARABLE_PREFIXES

_PARTICLE = "|".join(sorted(SEPARABLE_PREFIXES, key=lambda word: (-len(word), word)))
_INFIXES = {
    "VVPP": re.compile(f"^((?:{_PARTICLE})?)ge(?=.{{4}})"),  # ab-ge-speichert
    "VVIZU": re.compile(f"^((?:{_PARTICLE})|.{{2,}}?)zu(?=.{{4}})"),
}
_VERB_ENDING = re.compile(r"(?:(?<=[dt])e(?=t|st))?(?:te(?:st|n|t)?|(?<![aeious])st|t|en|e)$")
_PARTICIPLE_ENDING = re.compile(r"(?:e?t|en)$")
_ADJECTIVE_ENDING = re.compile(r"(?<=...)(?:(?<=ig|ch|ar|am|nd)(?:st|er))?e[mnrs]?$")
_UNSTRESSED = re.compile(r"[aeiouäöüy].*[^aeiouäöü]e[lr]$")  # takes -n, not -en: segel-n


def guessed_lemma(word: str, tag: str) -> str:
    """Return the lemma that a lower-case word's ending suggests: tindern for getindert."""
    if tag == "ADJA":
        stem = _ADJECTIVE_ENDING.sub("", word)
        return stem[:-1] + "el" if stem != word and stem.endswith(("abl", "ibl")) else stem
    if tag[0] != "V":
        return word
    if tag in _INFIXES:
        word = _INFIXES[tag].sub(r"\1", word)
    if tag in ("VVINF", "VVIZU") or word.endswith(("ern", "eln")):
        return word
    stem = (_PARTICIPLE_ENDING if tag == "VVPP" else _VERB_ENDING).sub("", word)
    if stem in ("", word):
        return word
    return stem + ("n" if _UNSTRESSED.search(stem) else "en")
