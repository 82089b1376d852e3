"""The summary that follows a round of learning."""

from collections.abc import Sequence

from ..lexicon.output import wording
from ..lexicon.output.changes import by_kind
from ..lexicon.output.wording import chance, counted
from ..store import ChangeKind, EntryChange
from .terminal import say, say_table

WORDS_SHOWN = 20
_TITLES = {
    ChangeKind.PROMOTED: "Learned",
    ChangeKind.DEMOTED: "Demoted",
    ChangeKind.CORRECTED: "Corrected",
}


def say_changes(changes: Sequence[EntryChange]) -> None:
    if not changes:
        say("No word was learned, corrected or demoted.")
    for kind, entries in by_kind(changes).items():
        if not entries:
            continue
        say(f"{_TITLES[kind]} {counted(len(entries), 'word')}:")
        rows = [
            (
                wording.headword(entry.lexeme),
                wording.key_forms(entry.lexeme),
                wording.class_names(entry.lexeme),
                sum(entry.observed.values()),
                chance(entry.confidence),
            )
            for entry in entries[:WORDS_SHOWN]
        ]
        say_table(rows, ("word", "forms", "class", "seen", "confidence"))
        if len(entries) > WORDS_SHOWN:
            say(f"  and {len(entries) - WORDS_SHOWN:,} more")
