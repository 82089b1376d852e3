"""Plain questions to a person, at a terminal or through a pipe."""

import sys
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ..grammar.lexeme import ADJECTIVE, NOUN, Lexeme
from ..grammar.seed import noun_questions, word_questions
from ..grammar.spelling import capitalised
from .exits import UsageError
from .terminal import note, printable

_Answer = TypeVar("_Answer")


class NoAnswerError(UsageError):
    """The input ended before a question was answered."""


def ask(question: str, read: Callable[[str], _Answer]) -> _Answer:
    """Ask until `read` accepts the answer, and return its result.

    In a pipe, a wrong answer raises UsageError: asking again would misread the next line.
    """
    interactive = _is_interactive()
    while True:
        print(printable(question), end=" " if interactive else "\n", file=sys.stderr, flush=True)
        line = _next_line()
        if not line:
            raise NoAnswerError(f'no answer to "{question}"; answer it, or give it as an option')
        try:
            return read(unicodedata.normalize("NFC", line).lstrip("\ufeff").strip())
        except ValueError as error:
            if not interactive:
                raise UsageError(f"{question} {error}") from error
            note(f"  {error}")


def _is_interactive() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def _next_line() -> str:
    line = sys.stdin.buffer.readline() if sys.stdin else b""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def ask_gender(lemma: str) -> str:
    return ask(f"{lemma}: {noun_questions.ARTICLE_QUESTION}", noun_questions.gender_of)


def ask_plurals(lemma: str) -> list[str]:
    question = f"{noun_questions.PLURAL_QUESTION} (oder: keine)"
    return ask(question, partial(noun_questions.plurals_of, lemma))


def ask_choice(options: Sequence[noun_questions.Choice]) -> noun_questions.Choice:
    """Ask which option is right. An empty answer, or none, takes the first."""
    if len(options) == 1:
        return options[0]
    listing = ", ".join(f"({n}) {option.phrase}" for n, option in enumerate(options, 1))
    try:
        return ask(
            f"{noun_questions.CHOICE_QUESTION} {listing}",
            lambda answer: noun_questions.chosen(options, answer or "1"),
        )
    except NoAnswerError:
        return options[0]


def ask_noun(lemma: str, gender: str | None = None) -> Lexeme:
    options = noun_questions.choices(lemma, gender or ask_gender(lemma), ask_plurals(lemma))
    return Lexeme(lemma, NOUN, ask_choice(options).classes)


def ask_kind(word: str) -> tuple[str, str | None]:
    """Return the part of speech, and the gender if the answer was an article."""
    return ask(f"{word}: {word_questions.KIND_QUESTION}", word_questions.kind_of)


def ask_forms(lemma: str, pos: str) -> Lexeme:
    """Ask for a verb's or an adjective's principal parts."""
    forms: dict[word_questions.KeyCell, str] = {}
    for cell, question in word_questions.QUESTIONS[pos].items():
        form = ask(question if forms else f"{lemma}: {question}", word_questions.form_of)
        if form not in word_questions.NO_FORM:
            forms[cell] = form
        elif pos == ADJECTIVE:
            break
    try:
        return word_questions.stated(lemma, pos, forms)
    except ValueError as error:
        if not _is_interactive():
            raise UsageError(str(error)) from error
        note(f"  {error}")
        return ask_forms(lemma, pos)


def ask_again(lexeme: Lexeme) -> Lexeme:
    """Ask how a word really inflects, and for its part of speech unless it is a noun."""
    pos, gender = (NOUN, None) if lexeme.pos == NOUN else ask_kind(lexeme.lemma)
    if pos != NOUN:
        return ask_forms(lexeme.lemma, pos)
    return ask_noun(capitalised(lexeme.lemma) if lexeme.lemma.islower() else lexeme.lemma, gender)
