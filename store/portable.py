"""A store's content as JSON values, and back. Indexes are left out, and rebuilt."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .endings import INDEX_KEY
from .environment import FORMAT_KEY
from .feeds import encoded_field
from .records import EntryRecord, LexemeRecord, ProvenanceRecord, QuotationRecord
from .search import COMPLETE_KEY
from .seed import VERSION_KEY
from .tables import lexeme_key, number_key, text_key, unpack, word_key, word_of
from .views import View, Writer

Record = dict[str, Any]

_BYTES = "$hex"
_OWN_META = (FORMAT_KEY, COMPLETE_KEY, VERSION_KEY)  # these describe one data file
_NUMBERED = ("cues", "contexts")  # maps whose keys are numbers, which JSON's cannot be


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
_LEXEME_KEY = _Key("key", lambda key: _text(key).split("\0"), lexeme_key)

# Each table's key, and its value: the fields of an array, or one name for the whole of it.
CARRIED: Mapping[str, tuple[_Key, tuple[str, ...] | str | None]] = {
    "meta": (_Key("name", _text, text_key), "value"),
    "days": (_Key("date", _text, text_key), "added"),
    "seed": (_NUMBER, LexemeRecord._fields),
    "ending_rules": (_Key("ending", _text, text_key), "rules"),
    "decisions": (_LEXEME_KEY, "decision"),
    "entries": (_LEXEME_KEY, EntryRecord._fields),
    "history": (_LEXEME_KEY, "events"),
    "evidence": (_WORD, ("tf", "cf", "ssf", "before_capital", *_NUMBERED, "spellings")),
    "dirty": (_WORD, "serial"),
    "provenance": (_WORD, ProvenanceRecord._fields),
    "quotations": (_NUMBER, QuotationRecord._fields),
    "documents": (_NUMBER, ("source", "identifier")),
    "sources": (_NUMBER, "name"),
    "seen": (_DIGEST, None),
    "watched": (_DIGEST, "state"),
    "watched_entries": (_DIGEST, "marks"),
    "watched_files": (_DIGEST, "stamp"),
    "article_queue": (_DIGEST, ("mark", "url", "text", "due", "failures", "later")),
    "articles_read_order": (_NUMBER, "mark"),
}


def records(view: View) -> Iterator[Record]:
    """Yield every record, table by table and in the order of the keys."""
    for table, (key, fields) in CARRIED.items():
        for stored_key, packed in view.txn.cursor(getattr(view.txn.tables, table)):
            if table == "meta" and stored_key in _OWN_META:
                continue
            record = {"table": table, key.name: key.shown(stored_key)}
            if isinstance(fields, tuple):
                values = unpack(packed)
                if table == "article_queue" and len(values) < len(fields):  # as format 1 wrote it
                    values = (*values, {})
                record.update(zip(fields, values, strict=True))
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
    elif table == "article_queue":
        record.setdefault("later", {})
    elif table == "watched":
        record["state"] = {
            name: encoded_field(value) for name, value in dict(record["state"]).items()
        }
    if isinstance(fields, tuple):
        packed = writer.txn.pack([record[name] for name in fields])
    elif fields:
        packed = record[fields] if _is_raw(table, stored_key) else writer.txn.pack(record[fields])
    else:
        packed = b""
    if not writer.txn.lmdb.put(
        stored_key, packed, append=True, db=getattr(writer.txn.tables, table)
    ):
        writer.txn.lmdb.put(stored_key, packed, db=getattr(writer.txn.tables, table))


def _is_raw(table: str, key: bytes) -> bool:
    return table == "articles_read_order" or (table == "meta" and key == INDEX_KEY)


def bytes_to_json(value: bytes) -> dict[str, str]:
    return {_BYTES: value.hex()}


def bytes_from_json(value: Record) -> Record | bytes:
    return bytes.fromhex(value[_BYTES]) if isinstance(value.get(_BYTES), str) else value


DERIVED: Mapping[str, Callable[[Writer], None]] = {
    "seed_forms": lambda writer: writer.seed.rebuild_index(),
    "entry_forms": lambda writer: writer.entries.rebuild_index(),
    "decision_forms": lambda writer: writer.decisions.rebuild_index(),
    "search": lambda writer: writer.search.rebuild(),
    "lemmas": lambda writer: writer.lemmas.clear(),  # the next full run of the learner fills it
    "source_numbers": lambda writer: writer.provenance.rebuild_index(),
    "watched_due": lambda writer: writer.feeds.rebuild_due_index(),
    "articles_read": lambda writer: writer.feeds.rebuild_read_index(),
}


def rebuild_indexes(writer: Writer) -> None:
    for rebuild in DERIVED.values():
        rebuild(writer)
