"""Show a word's counts, its context vector, the hypotheses, the ending rules and its history."""

import argparse
from collections.abc import Sequence

from ...config.settings import Settings
from ...grammar.inflection.cells import CELLS
from ...learner.hypotheses import Hypothesis
from ...lexicon.explanation import Explanation, explain, explanation_record
from ...lexicon.output import wording
from ...lexicon.output.records import timestamp
from ...lexicon.output.wording import chance, counted
from ...store.records import DecisionKind, Event
from .. import exits
from ..opening import open_store
from ..options import add_json
from ..quoting import say_quotation
from ..terminal import say, say_json, say_table, warn

ROWS_SHOWN = 8  # of cues and of hypotheses; --json has them all


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", metavar="WORD", help="any form, in any letter case")
    add_json(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with open_store(settings, readonly=True) as store, store.read() as view:
        explanation = explain(view, args.word)
    if args.json:
        say_json(explanation_record(explanation))
    elif explanation.found:
        _say_verdict(explanation)
        _say_counts(explanation)
        _say_context(explanation)
        _say_neighbours(explanation)
        _say_hypotheses(explanation.hypotheses)
        _say_ending_rules(explanation)
        _say_history(explanation)
        _say_quotations(explanation)
    else:
        warn(f"{args.word}: never seen, and no reading")
    return exits.DONE if explanation.found else exits.FAILED


def _heading(title: str) -> None:
    say()
    say(title)


def _say_verdict(explanation: Explanation) -> None:
    say(explanation.word)
    for reading in explanation.readings:
        say(f"  {wording.headword(reading.entry.lexeme)}: {wording.facts(reading)}")
    if not explanation.readings:
        say("  no reading")


def _say_counts(explanation: Explanation) -> None:
    evidence, seen = explanation.evidence, explanation.provenance
    _heading("Counts")
    say_table(
        [
            ("occurrences (TF)", evidence.tf),
            ("capitalised (CF)", evidence.cf),
            ("of those, starting a sentence (SSF)", evidence.ssf),
        ]
    )
    if seen:
        span = f"read from {timestamp(seen.first_seen)} to {timestamp(seen.last_seen)}"
        say(f"  in {counted(seen.documents, 'document')}, {span}")
        say(f"  sources: {', '.join(seen.sources)}")


def _say_context(explanation: Explanation) -> None:
    if not explanation.cues:
        return
    _heading("Commonest cues")
    say_table([(count, label) for label, count in explanation.cues.items()][:ROWS_SHOWN])
    _heading("Context vector")
    rows = [
        [wording.GENDER_NAMES[gender], *(f"{row[c]:6.1f}" if row[c] else "     ." for c in CELLS)]
        for gender, row in explanation.context.items()
    ]
    say_table(rows, ["", *(f"{cell.case} {cell.number}" for cell in CELLS)])


def _say_neighbours(explanation: Explanation) -> None:
    if explanation.neighbours:
        _heading("Commonest neighbours in lower case")
        say_table([(count, label) for label, count in explanation.neighbours.items()][:ROWS_SHOWN])


def _say_hypotheses(hypotheses: Sequence[Hypothesis]) -> None:
    if hypotheses:
        _heading("Hypotheses")
    for hypothesis in hypotheses[:ROWS_SHOWN]:
        lexeme, claim = hypothesis.lexeme, "another kind of word"
        if lexeme:
            claim = f"{wording.citation(lexeme)}: {wording.kind(lexeme)}"
        say(f"  {chance(hypothesis.probability):>6}  {claim}")
        for reason in hypothesis.reasons:
            say(f"            {reason}")


def _say_ending_rules(explanation: Explanation) -> None:
    if explanation.ending_rules:
        _heading("Ending rules")
        rows = [
            (f"-{r.ending}", r.noun_class, r.matches, r.total, f"{r.score:.3f}", "yes" * r.reliable)
            for r in explanation.ending_rules
        ]
        say_table(rows, ["ending", "class", "nouns", "of", "score", "reliable"])


def _say_history(explanation: Explanation) -> None:
    if explanation.history:
        _heading("History")
        say_table(
            (timestamp(e.time), e.kind.value, key.lemma, " and ".join(e.classes), _confidence(e))
            for key, e in explanation.history
        )


def _confidence(event: Event) -> str:
    """Return the event's confidence as text, or "" if a person decided it."""
    return "" if isinstance(event.kind, DecisionKind) else chance(event.confidence)


def _say_quotations(explanation: Explanation) -> None:
    if explanation.quotations:
        _heading("Quotations")
        for each in explanation.quotations:
            say_quotation(each.quotation)
