"""Verifying a store: its pages first, then every index and total against the records.

A new table adds one function with `@_check`, which yields a sentence for each fault.
"""

import struct
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice, starmap
from pathlib import Path
from typing import Any

import lmdb
from lmdb import verify

from ..grammar.inflection import forms
from ..grammar.lexeme import Lexeme
from ..learner.entries import Status
from .batch import paragraph_digest
from .entries import indexed_forms
from .feeds import MARK_BYTES, SCHEDULE, mark_of
from .files import DATA_FILE
from .records import DocumentRecord, ProvenanceRecord, QuotationRecord
from .search import lemma_in
from .seed import seed_record
from .store import Store
from .tables import Table, lexeme_key, number_key, storable, text_key, unpack, word_of
from .views import View

MAX_FAULTS = 20  # listed for each check: more of the same kind tell nothing new
_PAGE_ATTEMPTS = 3

_Check = Callable[[View], Iterator[str]]
_CHECKS: list[_Check] = []


def faults(store: Store) -> list[str]:
    """Return what is wrong with a store. It may be written to meanwhile."""
    if found := page_faults(store):
        return found  # reading records from broken pages could crash the process
    with store.read() as view:
        return [fault for check in _CHECKS for fault in _run(check, view)]


def page_faults(store: Store) -> list[str]:
    """Verify LMDB's own structure by reading the file, which unlike mapping it cannot crash."""
    for _ in range(_PAGE_ATTEMPTS):
        with store.read() as view:  # keeps writers from reusing the pages that are being read
            found, before = _verify(store.path), view.version
        with store.read() as view:
            if not found or view.version == before:  # else a commit may have misled it
                break
    return [f"{DATA_FILE}: {fault}" for fault in found[:MAX_FAULTS]]


def _verify(folder: Path) -> list[str]:
    try:
        return list(verify.verify(str(folder)))  # type: ignore[no-untyped-call]
    except verify.VerifyError as error:
        return [str(error)]


def _run(check: _Check, view: View) -> Iterator[str]:
    name = check.__name__.strip("_").replace("_", " ")
    found = check(view)
    try:
        for fault in islice(found, MAX_FAULTS):
            yield f"{name}: {fault}"
        if next(found, None):
            yield f"{name}: further faults are not listed"
    except (lmdb.Error, struct.error, ValueError, TypeError, LookupError, AttributeError) as error:
        yield f"{name}: a record cannot be read ({type(error).__name__}: {error})"


def _check(function: _Check) -> _Check:
    _CHECKS.append(function)
    return function


def _items(view: View, table: Table) -> Iterator[tuple[bytes, Any]]:
    return ((key, unpack(value)) for key, value in view.txn.cursor(table))


def _shown(key: bytes) -> str:
    return key.decode("utf-8", "replace").replace("\0", " ").strip()


@_check
def _totals(view: View) -> Iterator[str]:
    totals, days = view.journal.totals(), view.journal.days()
    forgotten = view.journal.forgotten()
    statuses = Counter(entry.status for entry in view.entries.all())
    for name, counted, where in (
        ("documents", view.txn.size(view.txn.tables.documents), "records"),
        ("paragraphs", view.txn.size(view.txn.tables.seen), "records"),
        ("learned", statuses[Status.LEARNED], "records"),
        ("candidates", statuses[Status.CANDIDATE], "records"),
        ("types", sum(day.types for day in days) - view.journal.dropped_types, "days"),
        *(
            (name, sum(getattr(day, name) for day in days) - forgotten[name], "days")
            for name in ("documents", "paragraphs", "words")
        ),
    ):
        if (total := getattr(totals, name)) != counted:
            yield f"{name} is {total}, but the {where} add up to {counted}"


@_check
def _evidence(view: View) -> Iterator[str]:
    for key in view.txn.keys(view.txn.tables.evidence):
        evidence = view.evidence.get(word := word_of(key))
        if evidence is None or not 0 <= evidence.cf <= evidence.tf >= evidence.ssf >= 0:
            yield f"the counts of {word} contradict each other"
        if not view.txn.has(view.txn.tables.provenance, key):
            yield f"{word} has no provenance"


@_check
def _dirty_marks(view: View) -> Iterator[str]:
    serial = view.dirty.serial
    for key, mark in _items(view, view.txn.tables.dirty):
        if mark > serial:
            yield f"the mark of {word_of(key)} is newer than the store"


@_check
def _provenance(view: View) -> Iterator[str]:
    tables = view.txn.tables
    known_sources = set(map(int.from_bytes, view.txn.keys(tables.sources)))
    for key, fields in _items(view, tables.provenance):
        record = ProvenanceRecord(*fields)
        if not view.txn.has(tables.evidence, key):
            yield f"{word_of(key)} has no counts"
        if not known_sources.issuperset(record.sources):
            yield f"a source of {word_of(key)} is missing"
        if not all(view.txn.has(tables.quotations, number_key(n)) for n in record.quotations):
            yield f"a quotation of {word_of(key)} is missing"


@_check
def _quotations(view: View) -> Iterator[str]:
    records = starmap(ProvenanceRecord, view.txn.values(view.txn.tables.provenance))
    kept = Counter(number for record in records for number in record.quotations)
    for key, fields in _items(view, view.txn.tables.quotations):
        document, _, users = QuotationRecord(*fields)
        if users != kept[number := int.from_bytes(key)]:
            yield f"quotation {number} counts {users} word types, but {kept[number]} keep it"
        if not view.txn.has(view.txn.tables.documents, number_key(document)):
            yield f"the document of quotation {number} is missing"


@_check
def _documents(view: View) -> Iterator[str]:
    marks = Counter(unpack(mark) for _, mark in view.txn.cursor(view.txn.tables.seen) if mark)
    for key, fields in _items(view, view.txn.tables.documents):
        source, identifier, _, _, paragraphs = DocumentRecord(*fields)
        if (marked := marks.pop(int.from_bytes(key), 0)) != (paragraphs or 0):
            yield f"{identifier} counts {paragraphs or 0} paragraphs, but has {marked}"
        if not view.txn.has(view.txn.tables.sources, number_key(source)):
            yield f"the source of {identifier} is missing"
    if marks:
        yield f"the documents of {marks.total()} paragraphs are missing"


@_check
def _days_and_collections(view: View) -> Iterator[str]:
    # The daemon's process avoids numpy.
    from .usage_faults import bucket_faults, form_faults, subtotal_faults

    yield from bucket_faults(view)
    yield from subtotal_faults(view)
    yield from form_faults(view)


@_check
def _source_index(view: View) -> Iterator[str]:
    tables = view.txn.tables
    for key, name in _items(view, tables.sources):
        if view.txn.load(tables.source_numbers, paragraph_digest(name)) != int.from_bytes(key):
            yield f"{name} is not indexed"
    if view.txn.size(tables.source_numbers) > view.txn.size(tables.sources):
        yield "it lists a source that is missing"


@_check
def _seed_index(view: View) -> Iterator[str]:
    table, expected = view.txn.tables.seed_forms, 0
    for lexeme in view.seed.all():
        record = seed_record(lexeme)
        for key in filter(storable, map(text_key, set(map(str.lower, forms(lexeme))))):
            if record in view.txn.load(table, key, ()):
                expected += 1
            else:
                yield f"{_shown(key)} does not lead to {lexeme.lemma}"
    if (surplus := sum(map(len, view.txn.values(table))) - expected) > 0:
        yield f"{surplus} of its readings belong to no form of the seed"


@_check
def _ending_rules(view: View) -> Iterator[str]:
    for key in view.txn.keys(view.txn.tables.ending_rules):
        if any(not 0 <= rule.matches <= rule.total for rule in view.endings.rules(key.decode())):
            yield f"the counts of -{_shown(key)} contradict each other"


@_check
def _entries(view: View) -> Iterator[str]:
    for key, (fields, _, confidence, *_) in _items(view, view.txn.tables.entries):
        lexeme = Lexeme(*fields)
        if key != lexeme_key(lexeme.key):
            yield f"{lexeme.lemma} is stored under {_shown(key)}"
        if not 0 <= round(confidence, 6) <= 1:
            yield f"{lexeme.lemma} has the confidence {confidence}"


@_check
def _entry_index(view: View) -> Iterator[str]:
    table, expected = view.txn.tables.entry_forms, 0
    for entry in view.entries.all():
        entry_key = lexeme_key(entry.lexeme.key)
        for key in filter(storable, map(text_key, indexed_forms(entry))):
            if entry_key in view.txn.load(table, key, ()):
                expected += 1
            else:
                yield f"{_shown(key)} does not lead to {entry.lexeme.lemma}"
    if (surplus := sum(map(len, view.txn.values(table))) - expected) > 0:
        yield f"{surplus} of its readings belong to no form of an entry"


@_check
def _sieve(view: View) -> Iterator[str]:
    return (f"it holds back the form {form}" for form in view.sieve.missed_forms())


@_check
def _search_index(view: View) -> Iterator[str]:
    if not view.search.is_complete:
        return  # searches read the records until the next entry is written
    table, expected = view.txn.tables.search, 0
    for key in view.search.expected_keys():
        if view.txn.has(table, key):
            expected += 1
        else:
            yield f"{lemma_in(key)} cannot be found"
    if (surplus := view.txn.size(table) - expected) > 0:
        yield f"{surplus} of its keys belong to no entry"


@_check
def _decisions(view: View) -> Iterator[str]:
    return view.decisions.faults()


@_check
def _history(view: View) -> Iterator[str]:
    histories = view.txn.values(view.txn.tables.history)
    events = Counter(kind for history in histories for kind, *_ in history)
    days = view.journal.days()
    for kind in "promoted", "corrected", "demoted":
        if (total := sum(getattr(day, kind) for day in days)) != events[kind]:
            yield f"it has {events[kind]} entries {kind}, but the days add up to {total}"


@_check
def _feeds_and_folders(view: View) -> Iterator[str]:
    tables, marks = view.txn.tables, set()
    queued = Counter(key[:MARK_BYTES] for key in view.txn.keys(tables.article_queue))
    for source in view.feeds.sources():
        marks.add(mark := mark_of(source.name))
        if view.txn.get(mark, None, tables.watched_due) != SCHEDULE.pack(source.due, source.every):
            yield f"the due time of {source.name} is not indexed"
        if source.pending != queued[mark]:
            yield f"{source.name} counts {source.pending} queued articles, but has {queued[mark]}"
    for name in "watched", "watched_due", "watched_entries", "watched_files", "article_queue":
        if any(key[:MARK_BYTES] not in marks for key in view.txn.keys(getattr(tables, name))):
            yield f"the table {name} has a record of an unknown feed or folder"


@_check
def _read_articles(view: View) -> Iterator[str]:
    read, order = view.txn.tables.articles_read, view.txn.tables.articles_read_order
    ordered = sum(view.txn.has(read, mark) for _, mark in view.txn.cursor(order))
    marked, listed = view.txn.size(read), view.txn.size(order)
    if not ordered == marked == listed:
        yield f"{marked} are marked, but {ordered} of {listed} listed ones"
