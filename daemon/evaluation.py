"""Measuring the learner on a user's own text, in a scratch store."""

from collections.abc import Iterable
from functools import partial
from tempfile import TemporaryDirectory

from ..crawlers import Document
from ..learner.entries import Knowledge, Status, Thresholds
from ..lexicon import listing
from ..lexicon.records import Record, entry_record, lexeme_record
from .holdout import Holdout, Marks, mark
from .ingest import ingest
from .learning import Progress, learn
from .seeding import create_store


def evaluate(
    holdout: Holdout,
    documents: Iterable[Document],
    thresholds: Thresholds,
    *,
    jobs: int = 1,
    now: float,
    progress: Progress | None = None,
) -> Marks:
    """Learn from the documents with only the kept nouns as seed. `progress` follows the learner."""
    with (
        TemporaryDirectory(prefix="wortwerk-") as folder,
        create_store(folder, holdout.kept) as store,
    ):
        ingest(store, documents, jobs=jobs, now=now)
        learn(store, thresholds, jobs=jobs, now=now, progress=progress)
        with store.read() as view:
            learned = listing.entries(view, [Status.LEARNED])
            return mark(holdout.hidden, learned, partial(_sightings, view))


def _sightings(knowledge: Knowledge, word: str) -> int:
    """Count a form only if it is mostly capitalised and no kept entry accounts for it."""
    evidence = knowledge.evidence(word)
    if evidence is None or 2 * evidence.cf <= evidence.tf or knowledge.listed(word):
        return 0
    return evidence.cf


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
