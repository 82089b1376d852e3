"""How a person's decisions bind what the learner concludes of other words."""

from ...grammar import inflection
from ...grammar.lexeme import NOUN, Lexeme
from ..entries import Status
from ..survey import FirstPart, Survey

# Where the text speaks against a taught head, the compound follows the head but stays a candidate.
_AGAINST_THE_TEXT = 0.75


def obeyed(
    survey: Survey, word: str, lexeme: Lexeme, confidence: float, any_plural: float = 0.0
) -> tuple[Lexeme, float] | None:
    """Return a conclusion on a word as the decisions allow it, or None if they rule it out.

    `any_plural` is the probability of its lemma and gender. A taught head leaves no other doubt.
    """
    if survey.knowledge.decisions.on(lexeme.lemma):
        return None
    heads = _taught_heads(survey, lexeme)
    if not heads:
        return lexeme, confidence
    head = next((head for head in heads if head.gender == lexeme.gender), heads[0])
    classes = tuple(name for name in head.classes if inflection.fits(lexeme.lemma, name))
    if not classes:
        return lexeme, confidence
    heir = lexeme._replace(classes=classes)
    has_word = bool(inflection.readings(heir, word))
    if head.gender == lexeme.gender:
        # A form that the head lacks keeps its own class: Unglücke, although Glück has no plural.
        return (heir, max(confidence, any_plural)) if has_word else (lexeme, confidence)
    return (heir, min(confidence, _AGAINST_THE_TEXT)) if has_word else None


def _taught_heads(survey: Survey, lexeme: Lexeme) -> list[Lexeme]:
    """Return the nouns of the lemma's longest listed head, if a person taught one of them."""
    for head in survey.heads(lexeme.lemma.lower()) if lexeme.pos == NOUN else ():
        nouns = [noun for noun in head.lexemes if noun.lemma.lower() == head.form]
        if nouns and not head.trust and head.first_part >= FirstPart.IN_TEXT:
            decided = survey.knowledge.decisions.on(head.form)
            taught = [found.lexeme for found in decided if found.status is Status.TAUGHT]
            return nouns if any(noun in taught for noun in nouns) else []
    return []
