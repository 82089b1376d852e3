"""Noun classes: a gender, a way to decline the singular, and a way to form the plural.

The 39 classic classes of MorphoClass keep their names. Any other combination is named by its
parts, as gender:singular:plural. So Lexikon is n:s:on/a, and Obst is n:es:none.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..spelling import umlauted, without_umlaut

UMLAUT = "¨"
NO_PLURAL = "none"
PLURAL_ONLY = "pl"
ADJECTIVAL = "adj"
NAME_CLASS = "name"

# Endings for nominative, genitive, dative and accusative. "?" marks one that is understood but
# not generated.
SINGULARS: dict[str, tuple[tuple[str, ...], ...]] = {
    "-": (("",), ("",), ("",), ("",)),  # Blume, Virus
    "s": (("",), ("s",), ("",), ("",)),  # Deckel
    "es": (("",), ("s", "es"), ("", "?e"), ("",)),  # Tag
    "ses": (("",), ("ses",), ("", "?se"), ("",)),  # Bus
    "n": (("",), ("n",), ("n",), ("n",)),  # Kunde
    "en": (("",), ("en",), ("en",), ("en",)),  # Mensch
    "ns": (("",), ("ns",), ("n",), ("n",)),  # Gedanke
    "ens": (("",), ("ens",), ("en", ""), ("",)),  # Herz
}
# After the lemma's -e: der Beamte, ein Beamter.
ADJECTIVAL_SINGULARS: dict[str, tuple[tuple[str, ...], ...]] = {
    "m": (("", "r"), ("n",), ("n", "m"), ("n",)),
    "f": (("",), ("n", "r"), ("n", "r"), ("",)),
    "n": (("", "s"), ("n",), ("n", "m"), ("", "s")),
}
ADJECTIVAL_PLURAL = (("", "n"), ("n", "r"), ("n",), ("", "n"))

NAMED_CLASSES = {
    "m1": "m:es:e",  # Tag
    "m1a": "m:ses:se",  # Bus
    "m2": "m:es:¨e",  # Bach
    "m3": "m:es:¨er",  # Wald
    "m3a": "m:es:er",  # Leib
    "m4": "m:s:-",  # Deckel
    "m5": "m:s:¨",  # Vater
    "m6": "m:s:s",  # Gummi
    "m7": "m:adj:adj",  # Bekannte
    "m7w": "m:n:n",  # Kunde, which the classic m7 does not tell from Bekannte
    "m7a": "m:ns:n",  # Gedanke
    "m8": "m:en:en",  # Mensch
    "m9": "m:es:en",  # Staat
    "m10": "m:s:n",  # Konsul
    "m11": "m:-:us/en",  # Organismus
    "f12": "f:-:e",  # Drangsal
    "f13": "f:-:se",  # Kenntnis
    "f14": "f:-:¨e",  # Nacht
    "f14a": "f:-:¨",  # Mutter
    "f15": "f:-:s",  # Kamera
    "f15a": "f:-:a/en",  # Firma
    "f16": "f:-:n",  # Blume
    "f17": "f:-:en",  # Zahl
    "f18": "f:-:nen",  # Lehrerin
    "f19": "f:adj:adj",  # Angestellte
    "n20": "n:es:e",  # Schaf
    "n20a": "n:es:¨e",  # Floß
    "n21": "n:es:er",  # Feld
    "n22": "n:es:¨er",  # Dorf
    "n23": "n:s:-",  # Fenster
    "n23a": "n:s:¨",  # Kloster
    "n24": "n:s:s",  # Auto
    "n25": "n:es:en",  # Bett
    "n26": "n:adj:adj",  # Junge
    "n27": "n:ses:se",  # Begräbnis
    "n28": "n:s:um/en",  # Datum
    "n28a": "n:s:a/en",  # Drama
    "n29": "n:s:um/a",  # Maximum
    "n30": "n:s:n",  # Auge
    "n31": "n:es:ien",  # Privileg
}
_NAMES = {parts: name for name, parts in NAMED_CLASSES.items()}
_CLASS = re.compile(r"([mfn]):([a-z]+|-):(-|¨|¨?(?:[^\W\d_]+/[^\W\d_]*|[^\W\d_]+))")


class UnknownClassError(ValueError):
    """A name that denotes no inflection class."""


class FormRule(NamedTuple):
    """A way from the lemma to a form: drop an ending, umlaut the rest, add an ending."""

    drop: str = ""
    umlaut: bool = False
    add: str = ""

    @classmethod
    def parse(cls, notation: str) -> "FormRule":
        drop, _, add = notation.removeprefix(UMLAUT).rpartition("/")
        return cls(drop, notation.startswith(UMLAUT), add.strip("-"))

    def __str__(self) -> str:
        drop = self.drop + "/" if self.drop else ""
        return UMLAUT * self.umlaut + drop + self.add or "-"

    def apply(self, lemma: str) -> str | None:
        """Return the form, or None if the lemma has not the shape for it."""
        if not lemma.endswith(self.drop):
            return None
        stem: str | None = lemma.removesuffix(self.drop)
        if stem and self.umlaut:
            stem = umlauted(stem)
        return stem + self.add if stem else None

    def undo(self, form: str) -> list[str]:
        """Return the lemmas that give this form."""
        stem = form.removesuffix(self.add)
        if not stem or not form.endswith(self.add):
            return []
        return [plain + self.drop for plain in (without_umlaut(stem) if self.umlaut else [stem])]


@dataclass(frozen=True, slots=True)
class NounClass:
    name: str
    gender: str | None  # None for a noun without a singular
    singular: str | None  # a key of SINGULARS, or ADJECTIVAL
    plural: FormRule | None

    @property
    def adjectival(self) -> bool:
        return self.singular == ADJECTIVAL


def class_name(gender: str, singular: str, plural: FormRule | str | None) -> str:
    """Name the class with these parts, by its classic name if it has one."""
    parts = f"{gender}:{singular}:{NO_PLURAL if plural is None else plural}"
    return _NAMES.get(parts, parts)


@lru_cache(maxsize=4096)
def noun_class(name: str) -> NounClass:
    if name == PLURAL_ONLY:
        return NounClass(name, None, None, FormRule())
    parts = _CLASS.fullmatch(NAMED_CLASSES.get(name, name))
    if parts is None or not _parts_agree(parts[2], parts[3]):
        raise UnknownClassError(f"{name!r} is no noun class; examples are m1, f16 and n:s:on/a")
    gender, singular, notation = parts.groups()
    if notation == NO_PLURAL:
        plural = None
    else:
        plural = FormRule() if notation == ADJECTIVAL else FormRule.parse(notation)
    return NounClass(class_name(gender, singular, notation), gender, singular, plural)


def _parts_agree(singular: str, plural: str) -> bool:
    if singular == ADJECTIVAL:
        return plural in (ADJECTIVAL, NO_PLURAL)
    return singular in SINGULARS and plural != ADJECTIVAL
