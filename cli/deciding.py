"""What teach, reject and review share: naming a lemma, and reporting a decision's effects."""

import time
from collections.abc import Sequence

from ..analysis.readings import lemma_spelling
from ..config.settings import Settings
from ..grammar.lexeme import Lexeme
from ..learner.entries import Status
from ..lexicon.output import wording
from ..lexicon.output.changes import changes_record
from ..lexicon.output.records import lexeme_record
from ..pipeline.learn import teaching
from ..store import DecisionKind, Store
from .changes import say_changes
from .exits import InputError, UsageError
from .progress import ProgressBar
from .terminal import say, say_json


def lemma_of(store: Store, word: str, pos: str | None = None) -> str:
    with store.read() as view:
        try:
            return lemma_spelling(view, word, pos)
        except ValueError as error:
            raise UsageError(str(error)) from error


def undo(store: Store, lemmas: Sequence[str], status: Status) -> list[Lexeme]:
    """Undo the decisions on all of these lemmas, or on none."""
    lexemes = []
    with store.write() as writer:
        for lemma in lemmas:
            undone = teaching.undo(writer, lemma, status, time.time())
            if not undone:
                raise InputError(f"{lemma} is not {status.value}; nothing was undone")
            lexemes += undone
    return lexemes


def described(lexeme: Lexeme) -> str:
    """Describe a lexeme in a line: "das Haus, plural Häuser; neuter noun, class n22"."""
    return f"{wording.citation(lexeme)}; {wording.kind(lexeme)}"


def settle(
    store: Store,
    settings: Settings,
    kind: DecisionKind,
    lexemes: Sequence[Lexeme],
    *,
    as_json: bool = False,
) -> None:
    """Report a stored decision, and let the learner carry it to the word's compounds."""
    from ..pipeline.learn.learning import learn  # too heavy for `review --list`

    if not as_json:
        taught = kind is DecisionKind.TAUGHT
        for what in dict.fromkeys(described(x) if taught else x.lemma for x in lexemes):
            say(f"{kind.value.capitalize()}: {what}")
    with ProgressBar() as bar:
        changes = learn(store, settings.thresholds, now=time.time(), progress=bar.learning)
    if as_json:
        decided = {"decision": kind.value, "entries": list(map(lexeme_record, lexemes))}
        say_json(decided | changes_record(changes))
    elif changes:
        say_changes(changes)
