"""Measuring the learner on a user's own text, in a scratch store."""

from collections.abc import Iterable
from functools import partial
from tempfile import TemporaryDirectory

from ...crawlers import Document
from ...grammar.lexeme import NAME, NOUN
from ...learner.entries import Status, Thresholds
from ...learner.knowledge import Knowledge
from ...lexicon import listing
from ...lexicon.output.records import Record, entry_record, lexeme_record
from ..ingest.local import ingest
from ..learn.learning import Progress, learn
from ..learn.seeding import create_store
from .holdout import WORD_CLASSES, Holdout, Marks, mark


def evaluate(
    holdout: Holdout,
    documents: Iterable[Document],
    thresholds: Thresholds,
    *,
    jobs: int = 1,
    now: float,
    progress: Progress | None = None,
) -> dict[str, Marks]:
    """Learn from the documents with only the kept words as seed, and mark each part of speech."""
    with (
        TemporaryDirectory(prefix="wortwerk-") as folder,
        create_store(folder, holdout.kept) as store,
    ):
        ingest(store, documents, jobs=jobs, now=now)
        learn(store, thresholds, jobs=jobs, now=now, progress=progress)
        with store.read() as view:
            learned = list(listing.entries(view, [Status.LEARNED]))
            return {
                pos: mark(holdout.hidden, learned, partial(_sightings, view, pos), pos)
                for pos in WORD_CLASSES
            }


def _sightings(knowledge: Knowledge, pos: str, word: str) -> int:
    """Count a form in its part of speech's letter case, unless a kept entry accounts for it."""
    evidence = knowledge.evidence.get(word)
    is_noun = pos == NOUN
    if not evidence or any(
        (x.pos in (NOUN, NAME)) == is_noun for x in knowledge.listed.with_form(word)
    ):
        return 0
    if is_noun:
        return evidence.cf if 2 * evidence.cf > evidence.tf else 0
    return evidence.tf - evidence.cf


def marks_record(marks: Marks) -> Record:
    return {
        "precision": marks.precision,
        "recall": marks.recall,
        "stated_confidence": marks.stated_confidence,
        "hidden": marks.hidden,
        "learned": marks.learned,
        "judged": marks.judged,
        "right": marks.right,
        "learnable": marks.learnable,
        "recovered": marks.recovered,
    }


def mistakes_record(marks: Marks) -> Record:
    wrong = [
        entry_record(mistake.entry) | {"expected": list(map(lexeme_record, mistake.expected))}
        for mistake in marks.wrong
    ]
    return {"wrong": wrong, "missed": list(marks.missed)}
