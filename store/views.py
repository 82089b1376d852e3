"""A store within one transaction. Each attribute is a group of tables, made on first use."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import compress, count
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

from ..grammar.lexeme import Lexeme
from .batch import MAX_WORD_BYTES, Batch
from .decisions import Decisions, DecisionWriter
from .dirty import DirtyMarks, DirtyMarksWriter
from .endings import Endings, EndingsWriter
from .entries import EntryTables, EntryWriter
from .evidence import EvidenceTables, EvidenceWriter
from .formats import format_of
from .history import History, HistoryWriter
from .journal import Journal, JournalWriter
from .lemmas import StoredLemmas, StoredLemmasWriter
from .listed import ListedWords
from .meta import Meta, MetaWriter
from .provenance import ProvenanceTables, ProvenanceWriter
from .rankings import Rankings, RankingsWriter
from .search import SearchIndex, SearchIndexWriter
from .seed import SeedTables, SeedWriter
from .sieve import Sieve, SieveWriter
from .transaction import Transaction
from .usage import Usage, UsageWriter

if TYPE_CHECKING:
    from ..grammar.seed.endings import EndingRule
    from .feeds import Feeds

_Kept = TypeVar("_Kept")
Memories = dict[str, dict[Any, Any]]
_REMEMBERED = 50_000  # answers of one kind; some 15 MB


class View:
    """The store at one moment, valid until its `with` block ends. It is the learner's Knowledge."""

    def __init__(self, txn: Transaction, memories: Memories | None = None) -> None:
        self.txn = txn  # for the code of this folder alone
        self._memories = {} if memories is None else memories
        self._kept: dict[object, Any] = {}

    def kept(self, make: Callable[["View"], _Kept]) -> _Kept:
        """Return what `make` builds for this view, such as a cache; it is built only once."""
        if make not in self._kept:
            self._kept[make] = make(self)
        kept: _Kept = self._kept[make]
        return kept

    def memory(self, name: str) -> dict[Any, Any]:
        """Return a place for answers, which later views of the same state of the store share."""
        found = self._memories.get(name)
        if found is None or len(found) > _REMEMBERED:
            found = self._memories[name] = {}
        return found

    @property
    def version(self) -> int:
        """A number that changes with every commit, for those who cache what they read."""
        return self.txn.lmdb.id()

    @property
    def format(self) -> int | None:
        """The store's format, which is an earlier one until the first writer opens it."""
        return format_of(self.txn.lmdb, self.txn.tables.meta)

    @cached_property
    def evidence(self) -> EvidenceTables:
        return EvidenceTables(self.txn)

    @cached_property
    def dirty(self) -> DirtyMarks:
        return DirtyMarks(self.txn)

    @cached_property
    def provenance(self) -> ProvenanceTables:
        return ProvenanceTables(self.txn)

    @cached_property
    def usage(self) -> Usage:
        return Usage(self.txn)

    @cached_property
    def seed(self) -> SeedTables:
        return SeedTables(self.txn)

    @cached_property
    def endings(self) -> Endings:
        return Endings(self.txn)

    @cached_property
    def decisions(self) -> Decisions:
        return Decisions(self.txn)

    @cached_property
    def listed(self) -> ListedWords:
        return ListedWords(self.txn, self.seed, self.decisions)

    @cached_property
    def entries(self) -> EntryTables:
        return EntryTables(self.txn)

    @cached_property
    def sieve(self) -> Sieve:
        return Sieve(self.txn, self.memory("sieve"))

    @cached_property
    def lemmas(self) -> StoredLemmas:
        return StoredLemmas(self.txn)

    @cached_property
    def history(self) -> History:
        return History(self.txn)

    @cached_property
    def search(self) -> SearchIndex:
        return SearchIndex(self.txn)

    @cached_property
    def rankings(self) -> Rankings:
        return Rankings(self.txn)

    @cached_property
    def feeds(self) -> "Feeds":
        from .feeds import Feeds  # no query needs them, and they would slow its start

        return Feeds(self.txn)

    @cached_property
    def journal(self) -> Journal:
        return Journal(self.txn)

    @cached_property
    def meta(self) -> Meta:
        return Meta(self.txn)


class Writer(View):
    """A view that sees its own changes. They are committed together, or not at all."""

    def __init__(self, txn: Transaction) -> None:
        from .feeds import FeedsWriter

        super().__init__(txn)
        self.rankings: RankingsWriter = RankingsWriter(txn)
        self.dirty: DirtyMarksWriter = DirtyMarksWriter(txn)
        self.evidence: EvidenceWriter = EvidenceWriter(txn, self.dirty)
        self.provenance: ProvenanceWriter = ProvenanceWriter(txn)
        self.usage: UsageWriter = UsageWriter(txn)
        self.seed: SeedWriter = SeedWriter(txn)
        self.endings: EndingsWriter = EndingsWriter(txn)
        self.history: HistoryWriter = HistoryWriter(txn)
        self.search: SearchIndexWriter = SearchIndexWriter(txn)
        self.journal: JournalWriter = JournalWriter(txn)
        self.decisions: DecisionWriter = DecisionWriter(txn, self.history)
        self.entries: EntryWriter = EntryWriter(txn, self.search, self.history, self.journal)
        self.sieve: SieveWriter = SieveWriter(txn)
        self.lemmas: StoredLemmasWriter = StoredLemmasWriter(txn)
        self.feeds: FeedsWriter = FeedsWriter(txn)
        self.meta: MetaWriter = MetaWriter(txn)

    def kept(self, make: Callable[[View], _Kept]) -> _Kept:
        """Build it anew, since the writer's next change would outdate it."""
        return make(self)

    def memory(self, name: str) -> dict[Any, Any]:  # noqa: ARG002
        """Return an empty one, since the writer's next change would outdate it."""
        return {}

    def finish(self) -> None:
        """Write what was held back, and bring up to date what follows from the changes."""
        self.journal.flush()
        self.sieve.catch_up()
        self.lemmas.drop_outdated()

    def replace_seed(
        self,
        seed: Iterable[Lexeme],
        ending_index: bytes,
        ending_rules: Mapping[str, Sequence["EndingRule"]],
    ) -> None:
        """Swap the whole seed. Evidence, entries and dirty marks stay as they are."""
        lexemes = sorted(seed, key=attrgetter("key"))
        self.seed.replace(lexemes)
        self.endings.replace(ending_index, ending_rules)
        self.search.rebuild(lexemes)
        self.rankings.drop()

    def merge(self, batch: Batch, digests: Sequence[bytes], now: float) -> bool:
        """Add the counts of the paragraphs with these digests, and mark their word types dirty.

        The digests are in the order of the batch's documents.
        If one of the paragraphs has been counted before, change nothing and return False.
        """
        if any(map(self.evidence.has_seen, digests)):
            return False
        first_document = self.txn.next_number(self.txn.tables.documents)
        self.evidence.mark_seen(digests, first_document, batch.paragraphs)
        fits = [len(key) <= MAX_WORD_BYTES for key in batch.keys]
        keys = list(compress(batch.keys, fits))
        new_types = self.evidence.add(keys, list(compress(batch.counts, fits)))
        numbers = self.provenance.add(keys, compress(count(), fits), batch, int(now))
        self.usage.add(batch, numbers)
        read = {"documents": len(batch.documents), "paragraphs": len(digests), "words": batch.words}
        self.journal.added.update(read)
        self.journal.added_on(now).update(read, types=new_types)
        return True
