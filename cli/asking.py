"""Plain questions to a person, at a terminal or through a pipe."""

import sys
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ..grammar import questions
from ..grammar.lexeme import NOUN, Lexeme
from .exits import UsageError
from .terminal import note, printable

_Answer = TypeVar("_Answer")


class NoAnswerError(UsageError):
    """The input ended before a question was answered."""


def ask(question: str, read: Callable[[str], _Answer]) -> _Answer:
    """Ask until `read` takes the answer. In a pipe, asking again would misread the next line."""
    interactive = sys.stdin is not None and sys.stdin.isatty()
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


def _next_line() -> str:
    line = sys.stdin.buffer.readline() if sys.stdin else b""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def ask_gender(lemma: str) -> str:
    return ask(f"{lemma}: {questions.ARTICLE_QUESTION}", questions.gender_of)


def ask_plurals(lemma: str) -> list[str]:
    question = f"{questions.PLURAL_QUESTION} (oder: keine)"
    return ask(question, partial(questions.plurals_of, lemma))


def ask_choice(options: Sequence[questions.Choice]) -> questions.Choice:
    """An empty answer, or none, takes the first."""
    if len(options) == 1:
        return options[0]
    listing = ", ".join(f"({n}) {option.phrase}" for n, option in enumerate(options, 1))
    try:
        return ask(
            f"{questions.CHOICE_QUESTION} {listing}",
            lambda answer: questions.chosen(options, answer or "1"),
        )
    except NoAnswerError:
        return options[0]


def ask_noun(lemma: str) -> Lexeme:
    options = questions.choices(lemma, ask_gender(lemma), ask_plurals(lemma))
    return Lexeme(lemma, NOUN, ask_choice(options).classes)
