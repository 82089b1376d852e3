"""From what any speaker knows of a noun to its classes: article, plural, and seldom one more."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..inflection.noun_classes import ADJECTIVAL, class_name
from .induction import classes_for, plural_change

ARTICLE_QUESTION = "der, die oder das?"
PLURAL_QUESTION = "Wie heißt die Mehrzahl?"
CHOICE_QUESTION = "Was ist richtig?"

_GENDERS = {"der": "m", "die": "f", "das": "n", "m": "m", "f": "f", "n": "n"}
_NO_PLURAL = ("-", "keine", "keine mehrzahl", "gibt es nicht")
# Most nouns in -e are plain (Blume). These may be adjectives: Angestellte, Reisende, Jugendliche.
_LIKE_AN_ADJECTIVE = re.compile(r"(?:(?:ge|ver|be|er)...+(?:te|ene)|ierte|..ende|ige|liche|lose)$")
_LATIN_S = re.compile(r"[^aeä][aiou]s$")


@dataclass(frozen=True, slots=True)
class Choice:
    phrase: str  # what sets it apart from the others
    classes: tuple[str, ...]


def gender_of(answer: str) -> str:
    """Return the gender that an answer names: "das", "das Haus" or "n"."""
    words = answer.lower().split()
    if (
        not 0 < len(words) <= 2
        or words[0] not in _GENDERS
        or words[-1] in _GENDERS.keys() - words[:1]
    ):
        raise ValueError(f"expected der, die or das, not {answer!r}")
    return _GENDERS[words[0]]


def plurals_of(lemma: str, answer: str) -> list[str]:
    """Return the plurals that an answer names: "die Worte, Wörter", "-e" or "keine"."""
    if answer.strip().lower() in _NO_PLURAL:
        return []
    plurals = []
    for part in re.split(r",|/| oder ", answer):
        form = re.sub(r"^[Dd]ie\s+", "", part.strip())
        if not form:
            raise ValueError("expected a plural, or keine")
        form = lemma + form[1:] if form[0] == "-" else _cased_like(lemma, form)
        plural_change(lemma, form)  # refuses what is another word
        plurals.append(form)
    return list(dict.fromkeys(plurals))


def _cased_like(lemma: str, form: str) -> str:
    if not form.islower():
        return form
    return "".join(c.upper() if lemma[i : i + 1].isupper() else c for i, c in enumerate(form))


def choices(lemma: str, gender: str, plurals: Sequence[str]) -> list[Choice]:
    """Return the declensions that article and plural leave open, the usual one first."""
    usual = tuple(classes_for(lemma, gender, list(plurals), []))
    ending = plurals[0].removeprefix(lemma) if len(plurals) == 1 else None
    genitives: Sequence[str] = ()
    if gender == "m" and ending == "n":
        genitives = ("n", "s", "ns") if lemma.endswith("e") else ("s", "n")  # Kunde, See, Name
    elif gender == "m" and ending == "en" and not lemma.endswith("or"):
        genitives = ("en", "es")  # Mensch, Staat
    elif gender != "f" and ending != "se" and _LATIN_S.search(lemma):
        genitives = ("", "es")  # Virus, Los
    found = [
        Choice(f"des {form}", tuple(classes_for(lemma, gender, list(plurals), [form])))
        for form in (lemma + genitive for genitive in genitives)
    ]
    adjectival = (class_name(gender, ADJECTIVAL, ADJECTIVAL),)
    if lemma.endswith("e") and ending in ("n", ""):
        if gender == "m":
            # Des Beamten fits both, so only the nominative tells them apart.
            found = [Choice(f"ein {lemma}, {each.phrase}", each.classes) for each in found]
            found = found or [Choice(f"ein {lemma}", usual)]
            found.append(Choice(f"ein {lemma}r", adjectival))
        elif ending and _LIKE_AN_ADJECTIVE.search(lemma.lower()):
            found = [Choice(f"zwei {lemma}n", usual), Choice(f"zwei {lemma}", adjectival)]
    return sorted(found, key=lambda choice: choice.classes != usual) or [Choice(lemma, usual)]


def chosen(options: Sequence[Choice], answer: str) -> Choice:
    """Return the choice that an answer names by its number, its phrase or a part of that."""
    wanted = " ".join(answer.lower().split())
    for number, option in enumerate(options, 1):
        phrase = option.phrase.lower()
        if wanted in (str(number), phrase, *phrase.split(", "), phrase.split()[-1]):
            return option
    raise ValueError(f"expected a number from 1 to {len(options)}, not {answer!r}")
