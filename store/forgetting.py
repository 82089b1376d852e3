"""Taking counted paragraphs out again: the reverse of `Writer.merge`."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from typing import TypeVar

from ..learner.evidence import Evidence
from .batch import Batch
from .dropping import _DROPPED, DroppingWriter
from .provenance import _encodable
from .tables import number_key, unpack

FORGOTTEN = "forgotten"  # documents, paragraphs and words; the days still count them as added

_Name = TypeVar("_Name")


class ForgettingWriter(DroppingWriter):
    def subtract(
        self, batch: Batch, digests: Collection[bytes], is_quoted: Callable[[str], bool]
    ) -> bool:
        """Take away the counts of these paragraphs, and the quotations that `is_quoted` finds.

        If one of the paragraphs is not counted, change nothing and return False.
        """
        if any(self._get(digest, None, self._tables.seen) is None for digest in digests):
            return False
        for digest in digests:
            self._txn.delete(digest, db=self._tables.seen)
        types = self._size(self._tables.evidence)
        numbers = []
        for key, counts, seen_in in zip(
            batch.keys, batch.counts, batch.document_counts, strict=True
        ):
            numbers += self._subtract_type(key, Evidence(*unpack(counts)), seen_in, is_quoted)
        unquoted = {self._load(self._tables.quotations, number_key(n))[0] for n in numbers}
        self._remove_quotations(numbers)
        documents = self._remove_documents(batch, unquoted)

        gone = {"documents": documents, "paragraphs": len(digests), "words": batch.words}
        self._added.subtract(gone)
        self.set_meta(FORGOTTEN, dict(Counter(self.get_meta(FORGOTTEN)) + Counter(gone)))
        self.set_meta(_DROPPED, self.dropped_types + types - self._size(self._tables.evidence))
        return True

    def _subtract_type(
        self, key: bytes, counts: Evidence, seen_in: int, is_quoted: Callable[[str], bool]
    ) -> list[int]:
        """Return the numbers of the quotations that the word type gave up."""
        tables = self._tables
        stored = self._load(tables.evidence, key)
        if stored is None:  # too long to be kept, or dropped as rare
            return []
        documents, *dates, sources, quotations = self._load(tables.provenance, key)
        rest = _less(Evidence(*stored), counts)
        if not rest.tf:
            for table in tables.evidence, tables.provenance, tables.dirty:
                self._txn.delete(key, db=table)
            return list(quotations)
        totals = rest.tf, rest.cf, rest.ssf, rest.before_capital
        self._save(tables.evidence, key, (*totals, rest.cues, rest.contexts, rest.spellings))
        gone = [n for n in quotations if is_quoted(self._load(tables.quotations, number_key(n))[1])]
        kept = [number for number in quotations if number not in gone]
        self._save(tables.provenance, key, (max(documents - seen_in, 1), *dates, sources, kept))
        return gone

    def _remove_documents(self, batch: Batch, unquoted: set[int]) -> int:
        """Remove the batch's documents unless they are still quoted, and return their number.

        One that was read under another name is known by the quotations that it just lost.
        """
        tables = self._tables
        origins = {(_encodable(source), _encodable(name)) for source, name in batch.documents}
        identifiers = {name for _, name in origins}
        source_of = {}
        named = set()
        for key, packed in self._txn.cursor(tables.documents):
            source, identifier = unpack(packed)
            source_of[number := int.from_bytes(key)] = source
            if identifier in identifiers and (self._source(source), identifier) in origins:
                named.add(number)
        quoted = {document for document, _ in self._values(tables.quotations)}
        renamed = sorted(unquoted - named - quoted)[: max(len(batch.documents) - len(named), 0)]
        gone = [*(named - quoted), *renamed]
        for number in gone:
            self._txn.delete(number_key(number), db=tables.documents)
        sources = {source_of.pop(number) for number in gone}
        if emptied := sources - set(source_of.values()):
            self._remove_mentions(batch.keys, emptied)
        return len(gone)

    def _remove_mentions(self, keys: Collection[bytes], emptied: set[int]) -> None:
        table = self._tables.provenance
        for key in keys:
            if (record := self._load(table, key)) and not emptied.isdisjoint(record[-2]):
                sources = [number for number in record[-2] if number not in emptied]
                self._save(table, key, (*record[:-2], sources, record[-1]))


def _less(total: Evidence, part: Evidence) -> Evidence:
    """Stop at zero: a form that was dropped as rare and seen again holds less than was read."""
    cues, contexts = _fewer(total.cues, part.cues), _fewer(total.contexts, part.contexts)
    cf = sum(cues.values())
    return Evidence(
        tf=cf + sum(contexts.values()),
        cf=cf,
        ssf=min(max(total.ssf - part.ssf, 0), cf),
        before_capital=min(max(total.before_capital - part.before_capital, 0), cf),
        cues=cues,
        contexts=contexts,
        spellings=_fewer(total.spellings, part.spellings) if cf else {},
    )


def _fewer(counts: Mapping[_Name, int], less: Mapping[_Name, int]) -> dict[_Name, int]:
    return {name: rest for name, n in counts.items() if (rest := n - less.get(name, 0)) > 0}
