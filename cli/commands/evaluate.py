"""Hide part of the store's seed, learn from your text in a scratch store, and mark the result."""

import argparse
import time

from ...config.settings import Settings
from ...grammar.lexeme import ADJECTIVE, NOUN, VERB
from ...lexicon.output import wording
from ...lexicon.output.wording import counted
from ...pipeline.evaluate.evaluation import evaluate, marks_record, mistakes_record
from ...pipeline.evaluate.holdout import SEEN_ENOUGH, Marks, hold_out
from ..inputs import Inputs
from ..opening import open_store
from ..options import add_jobs, add_json, add_paths, read_options
from ..progress import ProgressBar
from ..terminal import note, say, say_json, say_table

FEW_JUDGED = 100  # below this, one word moves precision by more than a point
_WORDING = {
    NOUN: ("noun", "lemma, gender and plural"),
    VERB: ("verb", "the lemma and every form"),
    ADJECTIVE: ("adjective", "lemma and part of speech"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    parser.add_argument(
        "--share",
        type=_share,
        default=0.1,
        help="of the words to hide, a noun with all that end in it (default: %(default)s)",
    )
    parser.add_argument("--salt", default="", help="another salt hides other words")
    parser.add_argument("--mistakes", action="store_true", help="list wrong and missed words")
    add_jobs(parser)
    add_json(parser)


def _share(text: str) -> float:
    try:
        if 0 < float(text) < 1:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number between 0 and 1, not {text!r}")


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        holdout = hold_out(list(view.seed.all()), args.share, args.salt)
    with ProgressBar() as bar:
        inputs = Inputs(args.paths, bar, settings.crawl, read_options(args))
        marks = evaluate(
            holdout,
            inputs.documents(),
            settings.thresholds,
            jobs=args.jobs,
            now=time.time(),
            progress=bar.learning,
        )
    if args.json:
        records = {
            pos: marks_record(own) | (mistakes_record(own) if args.mistakes else {})
            for pos, own in marks.items()
        }
        say_json(records[NOUN] | {"verbs": records[VERB], "adjectives": records[ADJECTIVE]})
    else:
        for pos, own in marks.items():
            if pos == NOUN or own.hidden:
                _say_marks(own, pos)
                if args.mistakes:
                    _say_mistakes(own)
    if marks[NOUN].judged < FEW_JUDGED:
        note(f"With fewer than {FEW_JUDGED} nouns to judge, the figures are rough; add more text.")
    return inputs.exit_status


def _say_marks(marks: Marks, pos: str) -> None:
    name, facts = _WORDING[pos]
    say(f"Hid {counted(marks.hidden, name)}, then learned {counted(marks.learned, name)}.")
    precision = f"{marks.right:,} of {marks.judged:,} judged have {facts} right"
    recall = f"{marks.recovered:,} of {marks.learnable:,} hidden and seen {SEEN_ENOUGH}+ times"
    rows = [
        ("precision", marks.precision, precision),
        ("recall", marks.recall, recall),
        ("stated confidence", marks.stated_confidence, "the precision that the learner expected"),
    ]
    say_table((name, "-" if share is None else f"{share:.1%}", how) for name, share, how in rows)


def _say_mistakes(marks: Marks) -> None:
    if marks.wrong:
        say()
        pairs = ((mistake.entry.lexeme, mistake.expected[0]) for mistake in marks.wrong)
        rows = (
            [
                text
                for lexeme in pair
                for text in (wording.headword(lexeme), wording.key_forms(lexeme))
            ]
            for pair in pairs
        )
        say_table(rows, ("learned", "inflection", "in the seed", "inflection"))
    if marks.missed:
        say()
        say(f"Missed: {', '.join(marks.missed)}")
