"""Ban a lemma: it leaves the lexicon, and is never learned again under any gender or class."""

import argparse
import time

from ...analysis.readings import look_up, with_umlauts
from ...config.settings import Settings
from ...grammar.lexeme import is_nominal
from ...learner.entries import ESTABLISHED, Status
from ...pipeline.learn import teaching
from ...store import DecisionKind, Store
from .. import deciding, exits
from ..exits import InputError
from ..opening import open_store
from ..options import add_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD", help="a lemma")
    parser.add_argument("--undo", action="store_true", help="lift the ban")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings) as store:
        lemmas = list(dict.fromkeys(deciding.lemma_of(store, word) for word in args.words))
        if args.undo:
            lexemes = deciding.undo(store, lemmas, Status.REJECTED)
        else:
            for lemma in lemmas:
                _refuse_mere_form(store, lemma)
            with store.write() as writer:
                now = time.time()
                lexemes = [x for lemma in lemmas for x in teaching.reject(writer, lemma, now)]
        kind = DecisionKind.UNDONE if args.undo else DecisionKind.REJECTED
        deciding.settle(store, settings, kind, lexemes, as_json=args.json)
    return exits.DONE


def _refuse_mere_form(store: Store, word: str) -> None:
    """Raise InputError if the word is only an inflected form of another lemma.

    Banning Häuser would change nothing, and banning Haus for it would be a surprise.
    """
    with store.read() as view:
        if with_umlauts(view, word) != word:  # Tuer is no form of Tür, only a way to type it
            return
        found = [reading.entry for reading in look_up(view, word)]
    entries = [entry for entry in found if is_nominal(entry.lexeme) != word.islower()]
    owners = [entry.lexeme.lemma for entry in entries if entry.status in ESTABLISHED]
    if owners and all(entry.lexeme.lemma.lower() != word.lower() for entry in entries):
        raise InputError(f"{word} is a form of {owners[0]}; reject that, or teach its right forms")
