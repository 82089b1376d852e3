"""The answers of `lookup` and `split` as JSON objects."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from ...analysis.readings import Reading
from ...grammar import inflection
from ...grammar.inflection.cells import AnyCell, Cell
from ...grammar.lexeme import Lexeme
from .records import CONFIDENCE_DIGITS, Record, entry_record, paradigm_record

if TYPE_CHECKING:
    from ...analysis.compounds.splitting import Split


def lookup_record(word: str, readings: Sequence[Reading]) -> Record:
    return {"word": word, "entries": [reading_record(reading) for reading in readings]}


def reading_record(reading: Reading) -> Record:
    record = entry_record(reading.entry)
    record["cells"] = [_cell_record(reading.entry.lexeme, cell) for cell in reading.cells]
    record["cells"] += [{"stts": stts, "feats": feats} for stts, feats in reading.tags]
    record["paradigm"] = paradigm_record(reading.entry.lexeme)
    if reading.reason:
        record["reason"] = reading.reason
    return record


def _cell_record(lexeme: Lexeme, cell: AnyCell) -> Record:
    record = {name: value for name, value in cell._asdict().items() if value}
    if not isinstance(cell, Cell):
        record["stts"], record["feats"] = inflection.describe(lexeme, cell)
    return record


def split_record(word: str, splits: list["Split"]) -> Record:
    return {
        "word": word,
        "splits": [
            {"parts": list(map(asdict, s.parts)), "score": round(s.score, CONFIDENCE_DIGITS)}
            for s in splits
        ],
    }
