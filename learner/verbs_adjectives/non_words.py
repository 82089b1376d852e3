"""Lower-case strings that belong to no verb, adjective or adverb, although no list has them."""

import re

from ...grammar.lexeme import ADJECTIVE, is_nominal
from ...grammar.words import closed_classes
from ...grammar.words.function_words import NUMERALS
from ..survey import Survey

_NUMERAL = re.compile(f"(?:ein|und|{'|'.join(sorted(NUMERALS))})+(?:e[nr]?)?").fullmatch
_PRONOUN = re.compile(
    r"""(?: mein | dein | sein | ihr | unse?r | eue?r ) (?: igen? | e[rs]gleichen )
    | dergleichen | desgleichen | keinste[mnrs]?""",
    re.VERBOSE,
).fullmatch
_SYNCOPATED = re.compile(r"(.+e[lr])([mn])").fullmatch


def is_closed_word(word: str) -> bool:
    """Tell whether a word is a function word or a numeral, or is made of one."""
    if closed_classes.readings(word) or _NUMERAL(word) or _PRONOUN(word):
        return True
    bare = word.removeprefix("eben"), word.removesuffix("s")  # ebendiese, sichs
    return any(
        reading.upos in ("PRON", "DET") for x in bare for reading in closed_classes.readings(x)
    )


def is_variant(survey: Survey, word: str) -> bool:
    """Tell whether a word is a listed one that was broken (eu-ropäisch) or shortened (höhern)."""
    if "-" in word:
        joined = survey.listed_words(word.replace("-", ""))
        return not all(map(is_nominal, joined)) and not survey.listed_words(word.split("-")[-1])
    short = _SYNCOPATED(word)
    if not short or survey.counted(short[1] + "t"):  # sichert shows that sichern is a verb
        return False
    fuller = short[1] + "e" + short[2], short[1][:-2] + short[1][-1] + "e" + short[2]  # übeln
    return any(lexeme.pos == ADJECTIVE for x in fuller for lexeme in survey.listed_words(x))
