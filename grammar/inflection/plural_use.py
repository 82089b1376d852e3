"""Whether a noun is used in the plural, and what is left of it where that is open."""

from functools import lru_cache

from ..lexeme import NOUN, Lexeme, PluralUse
from .noun_classes import class_name, noun_class


def plural_use(lexeme: Lexeme) -> PluralUse | None:
    """Return whether people use a noun in the plural; None for any other word."""
    if lexeme.pos != NOUN:
        return None
    if lexeme.plural_open and lexeme.gender:
        return PluralUse.OPEN
    return _use_of_classes(lexeme.classes)


@lru_cache(maxsize=4096)
def _use_of_classes(classes: tuple[str, ...]) -> PluralUse:
    return PluralUse.YES if any(noun_class(name).plural for name in classes) else PluralUse.NO


def without_open_plural(lexeme: Lexeme) -> Lexeme:
    """Return the lexeme with only the forms that are known to be in use."""
    if not lexeme.plural_open or not lexeme.gender:
        return lexeme
    singulars = (noun_class(name).singular or "-" for name in lexeme.classes)
    classes = (class_name(lexeme.gender, singular, None) for singular in singulars)
    return lexeme._replace(classes=tuple(dict.fromkeys(classes)))
