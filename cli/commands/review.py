"""Walk through doubtful entries and seed entries that the text contradicts, most useful first."""

import argparse
import time
from collections.abc import Sequence

from ...config.settings import Settings
from ...grammar.inflection.noun_classes import NAME_CLASS
from ...grammar.lexeme import NAME, NOUN, Lexeme
from ...lexicon import review
from ...lexicon.output import wording
from ...lexicon.output.wording import chance
from ...lexicon.review import Doubt, Item
from ...pipeline.learn import teaching
from ...pipeline.learn.teaching import OtherGenders
from ...store import DecisionKind, Store
from .. import asking, deciding, exits
from ..opening import open_store
from ..options import add_json, positive_int
from ..terminal import say, say_json, say_table

_QUOTATIONS_SHOWN = 2
_ANSWERS = {
    Doubt.UNSURE: ("ja", "ändern", "eigenname", "verwerfen", "weiter", "schluss"),
    Doubt.CONTRADICTED: ("ja", "beide", "lassen", "ändern", "weiter", "schluss"),
}
_OTHER_WORDS = {"": "weiter", "y": "ja", "a": "ändern", "n": "ändern", "nein": "ändern"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--list", action="store_true", help="print the list, and ask nothing")
    parser.add_argument(
        "--limit", type=positive_int, default=30, metavar="N", help="default: %(default)s"
    )
    parser.add_argument("--only", choices=[doubt.value for doubt in Doubt], help="one kind")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    doubts = [Doubt(args.only)] if args.only else list(Doubt)
    with open_store(settings, readonly=args.list or args.json) as store:
        with store.read() as view:
            items = review.to_review(view, args.limit, doubts)
            records = [review.item_record(view, item) for item in items if args.json]
        if args.json:
            for record in records:
                say_json(record)
        elif not items:
            say("Nothing needs a review.")
        elif args.list:
            _say_list(items)
        else:
            _walk(store, settings, items)
    return exits.DONE


def _say_list(items: Sequence[Item]) -> None:
    rows = [
        (
            wording.headword(item.entry.lexeme),
            wording.key_forms(item.entry.lexeme),
            item.occurrences,
            chance(item.entry.confidence),
            f"{wording.headword(item.listed)}, {wording.key_forms(item.listed)}"
            if item.listed
            else "",
        )
        for item in items
    ]
    say_table(rows, ("the text suggests", "forms", "uses", "confidence", "the seed has"), "")


def _walk(store: Store, settings: Settings, items: Sequence[Item]) -> None:
    for number, item in enumerate(items, 1):
        with store.read() as view:
            if not review.is_open(view, item):
                continue
            quotations = review.quotations(view, item)[:_QUOTATIONS_SHOWN]
        say()
        say(f"{number}/{len(items)} {deciding.described(item.entry.lexeme)}")
        if item.listed:
            say(f"  the seed has {deciding.described(item.listed)}")
        say(f"  {chance(item.entry.confidence)}; {item.reason}")
        say(f"  seen: {wording.form_counts(item.entry.observed)}")
        for quotation in quotations:
            say(f"  „{quotation.text}“ ({quotation.source})")
        try:
            answer = _ask(_answers(item))
            if answer == "schluss":
                return
            if answer != "weiter":
                _decide(store, settings, item, answer)
        except asking.NoAnswerError:
            return


def _answers(item: Item) -> list[str]:
    """Return the answers to offer for an item. Only a noun may be declared a name."""
    is_noun = item.entry.lexeme.pos == NOUN
    return [answer for answer in _ANSWERS[item.doubt] if is_noun or answer != "eigenname"]


def _ask(answers: Sequence[str]) -> str:
    def read(typed: str) -> str:
        typed = _OTHER_WORDS.get(typed.lower(), typed.lower())
        for answer in answers:
            if answer.startswith(typed):
                return answer
        raise ValueError(f"expected one of {', '.join(answer[0] for answer in answers)}")

    return asking.ask(f"Stimmt das? {', '.join(f'[{a[0]}]{a[1:]}' for a in answers)}:", read)


def _decide(store: Store, settings: Settings, item: Item, answer: str) -> None:
    lexeme = item.entry.lexeme
    if answer == "verwerfen":
        with store.write() as writer:
            banned = teaching.reject(writer, lexeme.lemma, time.time())
        deciding.settle(store, settings, DecisionKind.REJECTED, banned)
        return
    if answer == "ändern":
        lexeme = asking.ask_again(lexeme)
    elif answer == "eigenname":
        lexeme = Lexeme(lexeme.lemma, NAME, (NAME_CLASS,))
    elif answer == "lassen" and item.listed:
        lexeme = item.listed
    others = OtherGenders.KEEP if answer == "beide" else OtherGenders.AS_LISTED
    with store.write() as writer:
        teaching.teach(writer, [lexeme], time.time(), others)
    deciding.settle(store, settings, DecisionKind.TAUGHT, [lexeme])
