"""Entries as the JSON objects that every query and export shares."""

from datetime import UTC, datetime
from operator import itemgetter
from typing import Any

from ...grammar import inflection
from ...grammar.inflection.auxiliaries import auxiliaries
from ...grammar.inflection.plural_use import plural_use
from ...grammar.lexeme import NOUN, VERB, Lexeme
from ...learner.entries import Entry
from .paradigms import nested, printed_table

Record = dict[str, Any]

CONFIDENCE_DIGITS = 4
_COUNT = itemgetter(1)


def lexeme_record(lexeme: Lexeme) -> Record:
    record: Record = {"lemma": lexeme.lemma, "pos": lexeme.pos}
    if lexeme.pos == NOUN:
        record["gender"] = lexeme.gender
    record["class"] = lexeme.classes[0]
    record["classes"] = list(lexeme.classes)
    if lexeme.pos == NOUN:
        record["plural"] = inflection.plurals(lexeme)
        record["plural_use"] = str(plural_use(lexeme))
    if lexeme.pos == VERB:
        record["auxiliary"] = list(auxiliaries(lexeme))
    return record


def entry_record(entry: Entry) -> Record:
    record, observed = lexeme_record(entry.lexeme), sorted(entry.observed.items())
    observed.sort(key=_COUNT, reverse=True)
    record["status"] = str(entry.status)
    record["confidence"] = round(entry.confidence, CONFIDENCE_DIGITS)
    record["observed"] = dict(observed)
    return record


def paradigm_record(lexeme: Lexeme) -> Record:
    return nested(printed_table(lexeme))


def timestamp(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
