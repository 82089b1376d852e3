"""What the guidelines of Universal Dependencies for German add to a token, or forbid it."""

from ...grammar.inflection.verbs import AUXILIARIES, MODALS
from ...grammar.words.function_words import word_set

_PRONOUN_FEATURES = {
    tag: features
    for features, tags in {
        "PronType=Art": "ART",
        "PronType=Dem": "PDAT PDS",
        "PronType=Ind": "PIAT PIS",
        "PronType=Int": "PWAT PWS",
        "PronType=Prs": "PPER",
        "Poss=Yes|PronType=Prs": "PPOSAT PPOSS",
        "PronType=Prs|Reflex=Yes": "PRF",
        "PronType=Rel": "PRELAT PRELS",
    }.items()
    for tag in tags.split()
}
# STTS calls all of these indefinite.
_NEGATIVE = word_set("kein keinerlei nichts niemand")
_TOTAL = word_set("alle beide jeder jedermann jeglicher jedweder sämtliche")
_DEFINITENESS = {"der": "Definite=Def", "ein": "Definite=Ind"}


def part_of_speech(upos: str, lemma: str) -> str:
    """Return the UPOS tag. Only the verbs of a closed list may be auxiliaries."""
    return "VERB" if upos == "AUX" and lemma not in AUXILIARIES and lemma not in MODALS else upos


def _pronoun_features(tag: str, lemma: str) -> tuple[str, ...]:
    """Return the features that tell a pronoun's or a determiner's kind."""
    usual = _PRONOUN_FEATURES[tag]
    if usual == "PronType=Ind" and lemma in _NEGATIVE:
        return ("PronType=Neg",)
    if usual == "PronType=Ind" and lemma in _TOTAL:
        return ("PronType=Tot",)
    if lemma == "einander":
        return ("PronType=Rcp",)
    if tag == "ART" and lemma in _DEFINITENESS:
        return _DEFINITENESS[lemma], usual
    return tuple(usual.split("|"))


def features(tag: str, lemma: str, inflection: str) -> str:
    """Return a token's features, given those of its inflection; empty if it has none."""
    own = [feature for feature in inflection.split("|") if "=" in feature]
    if tag in _PRONOUN_FEATURES:
        own += _pronoun_features(tag, lemma)
    elif tag == "APPRART":  # an ADP has no gender, even with an article inside
        own = [feature for feature in own if not feature.startswith("Gender=")]
    return "|".join(sorted(own, key=str.lower))
