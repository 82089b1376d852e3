"""A store's content as JSON values, and back. Indexes are left out, and rebuilt."""

import datetime
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .endings import INDEX_KEY
from .feeds import encoded_field
from .formats import FORMAT_KEY
from .records import (
    DocumentRecord,
    EntryRecord,
    LexemeRecord,
    ProvenanceRecord,
    QuotationRecord,
    Size,
)
from .search import COMPLETE_KEY
from .seed import VERSION_KEY
from .segments import BLOCK_BYTES, Bucket, Segment, block_of, segment_key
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


def _bucket(key: bytes) -> list[str | None]:
    date, collection = Bucket.of_key(key)
    return [date.isoformat() if date else None, collection]


def _bucket_key(shown: Sequence[Any]) -> bytes:
    date, collection = shown
    return Bucket(date and datetime.date.fromisoformat(date), collection).key


_BUCKET = _Key("bucket", _bucket, _bucket_key)
_SEGMENT = _Key(
    "segment",
    lambda key: [*_bucket(key[:-BLOCK_BYTES]), block_of(key)],
    lambda shown: segment_key(_bucket_key(shown[:2]), shown[2]),
)
_WORD = _Key("word", word_of, word_key)
_NUMBER = _Key("number", int.from_bytes, number_key)
_DIGEST = _Key("digest", bytes.hex, bytes.fromhex)
_LEXEME_KEY = _Key("key", lambda key: _text(key).split("\0"), lexeme_key)

# Each table's key, and its value: the fields of an array, or one name for the whole of it.
CARRIED: Mapping[str, tuple[_Key, tuple[str, ...] | str]] = {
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
    "documents": (_NUMBER, DocumentRecord._fields),
    "buckets": (_BUCKET, Size._fields),
    "segments": (_SEGMENT, Segment._fields),
    "numbered_forms": (_NUMBER, "words"),
    "sources": (_NUMBER, "name"),
    "seen": (_DIGEST, "document"),
    "watched": (_DIGEST, "state"),
    "watched_entries": (_DIGEST, "marks"),
    "watched_files": (_DIGEST, "stamp"),
    "article_queue": (_DIGEST, ("mark", "url", "text", "due", "failures", "later")),
    "articles_read_order": (_NUMBER, "mark"),
}
# The last fields of these tables' records, which format 1 lacks, and what stands for them.
_ADDED: Mapping[str, Mapping[str, Any]] = {
    "provenance": ProvenanceRecord._field_defaults,
    "quotations": QuotationRecord._field_defaults,
    "documents": DocumentRecord._field_defaults,
    "article_queue": {"later": {}},
    "seen": {"document": None},
}


def records(view: View) -> Iterator[Record]:
    """Yield every record, table by table and in the order of the keys."""
    for table, (key, fields) in CARRIED.items():
        for stored_key, packed in view.txn.cursor(getattr(view.txn.tables, table)):
            if table == "meta" and stored_key in _OWN_META:
                continue
            record = {"table": table, key.name: key.shown(stored_key)}
            if table == "segments":
                record.update(zip(fields, map(list, Segment.unpacked(packed)), strict=True))
            elif isinstance(fields, tuple):
                record.update(zip(fields, unpack(packed), strict=False))
            elif _is_raw(table, stored_key):
                record[fields] = packed
            elif packed:
                record[fields] = unpack(packed)
            for name, absent in _ADDED.get(table, {}).items():
                record.setdefault(name, absent)
            if table == "watched":
                state = record["state"].items()
                record["state"] = {k: _text(v) if isinstance(v, bytes) else v for k, v in state}
            yield record


def put_record(writer: Writer, record: Record) -> None:
    """Store what `records` yielded. A malformed one raises LookupError, TypeError or ValueError."""
    table = record["table"]
    key, fields = CARRIED[table]
    stored_key = key.stored(record[key.name])
    record = {**_ADDED.get(table, {}), **record}
    if table == "evidence":
        for name in _NUMBERED:
            record[name] = {int(number): count for number, count in dict(record[name]).items()}
    elif table == "watched":
        record["state"] = {
            name: encoded_field(value) for name, value in dict(record["state"]).items()
        }
    if table == "segments":
        packed = Segment(*(record[name] for name in fields)).packed()
    elif isinstance(fields, tuple):
        packed = writer.txn.pack([record[name] for name in fields])
    elif table == "seen" and record[fields] is None:
        packed = b""
    else:
        packed = record[fields] if _is_raw(table, stored_key) else writer.txn.pack(record[fields])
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
    "sieve": lambda writer: None,  # every commit brings it up to date
    "search": lambda writer: writer.search.rebuild(),
    "lemmas": lambda writer: writer.lemmas.clear(),  # the next full run of the learner fills it
    "subtotal": lambda writer: writer.usage.subtotal.drop(),  # likewise
    "rankings": lambda writer: writer.rankings.drop(),  # the learner stores them again
    "unranked": lambda writer: writer.rankings.drop(),
    "source_numbers": lambda writer: writer.provenance.rebuild_index(),
    "watched_due": lambda writer: writer.feeds.rebuild_due_index(),
    "articles_read": lambda writer: writer.feeds.rebuild_read_index(),
}


def rebuild_indexes(writer: Writer) -> None:
    for rebuild in DERIVED.values():
        rebuild(writer)
