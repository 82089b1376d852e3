"""State how a word inflects. What the options leave open is asked, in plain German."""

import argparse
import time
from typing import NamedTuple

from ...analysis.readings import lemma_spelling, look_up, normalised
from ...config.settings import Settings
from ...grammar import inflection
from ...grammar.inflection.cells import (
    COMPARATIVE,
    PAST_PARTICIPLE,
    SUPERLATIVE,
    THIRD_PAST,
    THIRD_PRESENT,
)
from ...grammar.lexeme import ADJECTIVE, NOUN, VERB, Lexeme
from ...grammar.seed import noun_questions, word_questions
from ...grammar.seed.induction import classes_for
from ...learner.entries import Status
from ...lexicon.inflecting import inflect
from ...lexicon.output import wording
from ...pipeline.learn import teaching
from ...pipeline.learn.seeding import SeedError, read_seed
from ...pipeline.learn.teaching import OtherGenders
from ...store import DecisionKind, Store
from .. import asking, deciding, exits
from ..exits import InputError, UsageError
from ..opening import open_store
from ..options import add_json
from ..terminal import warn


class _FormOption(NamedTuple):
    pos: str
    cell: word_questions.KeyCell
    summary: str


_FORM_OPTIONS = {
    "present": _FormOption(VERB, THIRD_PRESENT, "of a verb, third person: fängt an"),
    "past": _FormOption(VERB, THIRD_PAST, "of a verb, third person: fing an"),
    "participle": _FormOption(VERB, PAST_PARTICIPLE, "of a verb: angefangen"),
    "comparative": _FormOption(ADJECTIVE, COMPARATIVE, "of an adjective: älter"),
    "superlative": _FormOption(ADJECTIVE, SUPERLATIVE, "of an adjective: am ältesten"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", nargs="?", metavar="WORD", help="the lemma")
    parser.add_argument(
        "--pos", choices=(NOUN, VERB, ADJECTIVE), type=str.upper, help="part of speech"
    )
    parser.add_argument("--gender", metavar="G", help="m, f or n; also der, die or das")
    way = parser.add_mutually_exclusive_group()
    way.add_argument("--plural", action="append", metavar="FORM", help="repeat it for several")
    way.add_argument("--no-plural", action="store_true", help="the noun has none")
    way.add_argument("--no-comparison", action="store_true", help="the adjective has none")
    way.add_argument(
        "--class", dest="class_name", metavar="C", help="such as m1, pl, name or v:weak"
    )
    way.add_argument("--like", metavar="WORD", help="a known word that inflects the same way")
    way.add_argument("--table", metavar="FILE", help="a full-form table; all of it without WORD")
    way.add_argument("--undo", action="store_true", help="take back what was taught")
    parser.add_argument("--genitive", metavar="FORM", help="the genitive singular, if unusual")
    for name, option in _FORM_OPTIONS.items():
        parser.add_argument(f"--{name}", metavar="FORM", help=option.summary)
    others = parser.add_mutually_exclusive_group()
    for flag, choice, summary in (
        ("--also", OtherGenders.KEEP, "keep the lemma's other genders"),
        ("--only", OtherGenders.DROP, "drop the lemma's other genders"),
    ):
        others.add_argument(flag, dest="others", action="store_const", const=choice, help=summary)
    parser.set_defaults(others=OtherGenders.AS_LISTED)
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    _refuse_conflicts(args)
    pos = _part_of_speech(args)
    kind, complete = DecisionKind.TAUGHT, True
    with open_store(settings) as store:
        lemma = None if args.word is None else deciding.lemma_of(store, args.word, pos)
        if lemma is None or args.table is not None:
            lexemes, complete = _from_table(store, args.table, lemma)
        elif args.undo:
            kind, lexemes = DecisionKind.UNDONE, deciding.undo(store, [lemma], Status.TAUGHT)
        else:
            try:
                lexemes = [_stated(store, lemma, pos, args)]
            except ValueError as error:
                raise UsageError(f"{lemma}: {error}") from error
        if kind is DecisionKind.TAUGHT:
            with store.write() as writer:
                teaching.teach(writer, lexemes, time.time(), args.others)
        deciding.settle(store, settings, kind, lexemes, as_json=args.json)
    return exits.DONE if complete else exits.FAILED


def _refuse_conflicts(args: argparse.Namespace) -> None:
    if args.word is None and args.table is None:
        raise UsageError("give a WORD, or --table FILE")
    if args.gender and (args.table or args.undo):
        raise UsageError("--gender goes with neither --table nor --undo")
    if args.genitive and (args.table or args.undo or args.like or args.class_name):
        raise UsageError("--genitive goes only with --gender, --plural and --no-plural")


def _given_forms(args: argparse.Namespace) -> dict[str, str]:
    return {name: form for name in _FORM_OPTIONS if (form := getattr(args, name)) is not None}


def _part_of_speech(args: argparse.Namespace) -> str | None:
    """Return the part of speech that the options imply, or None."""
    implied = {_FORM_OPTIONS[name].pos for name in _given_forms(args)}
    if implied and (args.table or args.undo or args.like or args.class_name or args.no_comparison):
        raise UsageError("the forms of a verb or an adjective go with no other way to state it")
    if args.gender or args.genitive or args.plural or args.no_plural:
        implied.add(NOUN)
    if args.no_comparison:
        implied.add(ADJECTIVE)
    if args.pos:
        implied.add(args.pos)
    if len(implied) > 1:
        raise UsageError(
            f"these options are for different kinds of word: {', '.join(sorted(implied))}"
        )
    return next(iter(implied), None)


def _from_table(store: Store, path: str, lemma: str | None) -> tuple[list[Lexeme], bool]:
    """Return a table's lexemes, and whether each of its paradigms gave one."""
    try:
        table = read_seed(path)
    except SeedError as error:
        raise InputError(str(error)) from error
    problems = [str(unfit) for unfit in table.unfit if lemma in (None, unfit.lemma)]
    lexemes = []
    with store.read() as view:
        for lexeme in (x for x in table.lexemes if lemma in (None, x.lemma)):
            try:
                lemma_spelling(view, lexeme.lemma)
                lexemes.append(lexeme)
            except ValueError as error:
                problems.append(str(error))
    for problem in problems:
        warn(f"{path}: {problem}")
    if not lexemes:
        raise InputError(f"{path}: it has no usable paradigm of {lemma or 'any word'}")
    return lexemes, not problems


def _stated(store: Store, lemma: str, pos: str | None, args: argparse.Namespace) -> Lexeme:
    gender = None if args.gender is None else noun_questions.gender_of(args.gender)
    if args.like is not None or args.class_name is not None:
        return _by_model(store, lemma, pos, gender, args)
    if pos is None and args.word.islower():
        pos, gender = asking.ask_kind(lemma.lower())
        lemma = deciding.lemma_of(store, args.word, pos)
    if pos is None or pos == NOUN:
        return _noun(store, lemma, gender, args)
    forms = {
        _FORM_OPTIONS[name].cell: word_questions.form_of(normalised(form))
        for name, form in _given_forms(args).items()
    }
    if forms or args.no_comparison:
        return word_questions.stated(lemma, pos, forms)
    return asking.ask_forms(lemma, pos)


def _noun(store: Store, lemma: str, gender: str | None, args: argparse.Namespace) -> Lexeme:
    given = gender is not None and (args.no_plural or args.plural is not None)
    gender = gender or asking.ask_gender(lemma)
    if args.plural:
        plurals = noun_questions.plurals_of(lemma, normalised(",".join(args.plural)))
    else:
        plurals = [] if args.no_plural else asking.ask_plurals(lemma)
    if args.genitive is not None:
        return _with_genitive(lemma, gender, plurals, normalised(args.genitive))
    options = noun_questions.choices(lemma, gender, plurals)
    known = _known_classes(store, lemma, gender, plurals)
    if given or len(options) == 1:
        return Lexeme(lemma, NOUN, known or options[0].classes)
    options.sort(key=lambda option: option.classes != known)
    return Lexeme(lemma, NOUN, asking.ask_choice(options).classes)


def _by_model(
    store: Store, lemma: str, pos: str | None, gender: str | None, args: argparse.Namespace
) -> Lexeme:
    with store.read() as view:
        found = [entry.lexeme for entry in inflect(view, lemma, args.like, args.class_name)]
    fitting = [
        lexeme for lexeme in found if gender in (None, lexeme.gender) and pos in (None, lexeme.pos)
    ]
    if not fitting:
        model = args.like or f"class {args.class_name}"
        raise ValueError(f"{model} is not {wording.GENDER_NAMES[gender] if gender else pos}")
    if len(fitting) > 1:
        raise ValueError(
            f"{args.like} has several readings; choose one with --gender, --pos or --class"
        )
    return fitting[0]


def _with_genitive(lemma: str, gender: str, plurals: list[str], genitive: str) -> Lexeme:
    lexeme = Lexeme(lemma, NOUN, tuple(classes_for(lemma, gender, plurals, [genitive])))
    if ("sg", "gen") not in inflection.readings(lexeme, genitive):
        raise ValueError(f"no class has the genitive {genitive}")
    return lexeme


def _known_classes(store: Store, lemma: str, gender: str, plurals: list[str]) -> tuple[str, ...]:
    """Return the classes of a known entry or compound head with this gender and plural, or ().

    This keeps its singular: des Stadtstaates, not des Stadtstaaten.
    """
    with store.read() as view:
        readings = look_up(view, lemma)
    for reading in readings:
        lexeme, status = reading.entry.lexeme, reading.entry.status
        trusted = status is not Status.GUESS or reading.reason.startswith("compound")
        agrees = (lexeme.lemma, lexeme.gender) == (lemma, gender)
        if trusted and agrees and inflection.plurals(lexeme) == plurals:
            return lexeme.classes
    return ()
