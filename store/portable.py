"""A store's content as JSON values, and back. Indexes are left out, and rebuilt."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..grammar.lexeme import Lexeme
from .batch import paragraph_digest
from .decisions import _forms, _key
from .entries import _entry_key, _index_forms
from .environment import FORMAT_KEY
from .search import _COMPLETE
from .seed import _ENDING_INDEX, _SEED_VERSION
from .store import View, Writer
from .tables import number_key, text_key, unpack, word_key, word_of
from .watching import _SCHEDULE, _encoded, mark_of

Record = dict[str, Any]

_BYTES = "$hex"
_OWN_META = (FORMAT_KEY, _COMPLETE, _SEED_VERSION)  # these describe one data file
_NUMBERED = ("cues", "contexts")  # maps whose keys are numbers, which JSON's cannot be
_LEXEME = ("lemma", "pos", "classes", "frequency")


@dataclass(frozen=True, slots=True)
class _Key:
    name: str
    shown: Callable[[bytes], Any]
    stored: Callable[[Any], bytes]


def _text(key: bytes) -> str:
    return key.decode("utf-8", "surrogatepass")


_WORD = _Key("word", word_of, word_key)
_NUMBER = _Key("number", int.from_bytes, number_key)
_DIGEST = _Key("digest", bytes.hex, bytes.fromhex)
_LEXEME_KEY = _Key("key", lambda key: _text(key).split("\0"), _key)

# Each table's key, and its value: the fields of an array, or one name for the whole of it.
CARRIED: Mapping[str, tuple[_Key, tuple[str, ...] | str | None]] = {
    "meta": (_Key("name", _text, text_key), "value"),
    "days": (_Key("date", _text, text_key), "added"),
    "seed": (_NUMBER, _LEXEME),
    "ending_rules": (_Key("ending", _text, text_key), "rules"),
    "decisions": (_LEXEME_KEY, "decision"),
    "entries": (_LEXEME_KEY, ("lexeme", "status", "confidence", "observed", "lead")),
    "history": (_LEXEME_KEY, "events"),
    "evidence": (_WORD, ("tf", "cf", "ssf", "before_capital", *_NUMBERED, "spellings")),
    "dirty": (_WORD, "serial"),
    "provenance": (_WORD, ("documents", "first_seen", "span", "days", "sources", "quotations")),
    "quotations": (_NUMBER, ("document", "text")),
    "documents": (_NUMBER, ("source", "identifier")),
    "sources": (_NUMBER, "name"),
    "seen": (_DIGEST, None),
    "watched": (_DIGEST, "state"),
    "watched_entries": (_DIGEST, "marks"),
    "watched_files": (_DIGEST, "stamp"),
    "article_queue": (_DIGEST, ("mark", "url", "text", "due", "failures")),
    "articles_read_order": (_NUMBER, "mark"),
}


def records(view: View) -> Iterator[Record]:
    """Yield every record, table by table and in the order of the keys."""
    for table, (key, fields) in CARRIED.items():
        for stored_key, packed in view._txn.cursor(getattr(view._tables, table)):
            if table == "meta" and stored_key in _OWN_META:
                continue
            record = {"table": table, key.name: key.shown(stored_key)}
            if isinstance(fields, tuple):
                record.update(zip(fields, unpack(packed), strict=True))
            elif fields:
                record[fields] = packed if _is_raw(table, stored_key) else unpack(packed)
            if table == "watched":
                state = record["state"].items()
                record["state"] = {k: _text(v) if isinstance(v, bytes) else v for k, v in state}
            yield record


def put_record(writer: Writer, record: Record) -> None:
    """Store what `records` yielded. A malformed one raises LookupError, TypeError or ValueError."""
    table = record["table"]
    key, fields = CARRIED[table]
    stored_key = key.stored(record[key.name])
    if table == "evidence":
        for name in _NUMBERED:
            record[name] = {int(number): count for number, count in dict(record[name]).items()}
    elif table == "watched":
        record["state"] = {name: _encoded(value) for name, value in dict(record["state"]).items()}
    if isinstance(fields, tuple):
        packed = writer._pack([record[name] for name in fields])
    elif fields:
        packed = record[fields] if _is_raw(table, stored_key) else writer._pack(record[fields])
    else:
        packed = b""
    if not writer._txn.put(stored_key, packed, append=True, db=getattr(writer._tables, table)):
        writer._txn.put(stored_key, packed, db=getattr(writer._tables, table))


def _is_raw(table: str, key: bytes) -> bool:
    return table == "articles_read_order" or (table == "meta" and key == _ENDING_INDEX)


def bytes_to_json(value: bytes) -> dict[str, str]:
    return {_BYTES: value.hex()}


def bytes_from_json(value: Record) -> Record | bytes:
    return bytes.fromhex(value[_BYTES]) if isinstance(value.get(_BYTES), str) else value


def _seed_forms(writer: Writer) -> None:
    packed = list(writer._txn.cursor(writer._tables.seed).iternext(keys=False, values=True))
    writer._index_forms([Lexeme(*unpack(record)) for record in packed], packed)
    writer._save(writer._tables.meta, _SEED_VERSION, writer._txn.id())


def _entry_forms(writer: Writer) -> None:
    for entry in writer.entries():
        writer._index(_entry_key(entry.lexeme.key), set(), _index_forms(entry))


def _decision_forms(writer: Writer) -> None:
    for key, decision in writer.decision_log():
        writer._index_decision(_key(key), set(), _forms(decision))


def _source_numbers(writer: Writer) -> None:
    for key, name in writer._txn.cursor(writer._tables.sources):
        digest = paragraph_digest(unpack(name))
        writer._save(writer._tables.source_numbers, digest, int.from_bytes(key))


def _watched_due(writer: Writer) -> None:
    for source in writer.sources():
        schedule = _SCHEDULE.pack(source.due, source.every)
        writer._txn.put(mark_of(source.name), schedule, db=writer._tables.watched_due)


def _articles_read(writer: Writer) -> None:
    for _, mark in writer._txn.cursor(writer._tables.articles_read_order):
        writer._txn.put(mark, b"", db=writer._tables.articles_read)


DERIVED: Mapping[str, Callable[[Writer], None]] = {
    "seed_forms": _seed_forms,
    "entry_forms": _entry_forms,
    "decision_forms": _decision_forms,
    "search": Writer._rebuild_search,
    "source_numbers": _source_numbers,
    "watched_due": _watched_due,
    "articles_read": _articles_read,
}


def rebuild_indexes(writer: Writer) -> None:
    for rebuild in DERIVED.values():
        rebuild(writer)
