"""The daemon's heavy tasks. Each runs in a child process, and imports what it needs there."""

import gc
import time
from collections import Counter

from ..config.settings import Settings
from ..store import ChangeKind, Store
from . import log, memory
from .child_process import Beat
from .refresh import Refresh, record_refresh

_WORDS_NAMED = 10  # new words that a log line lists
_BATCH_WORDS = 600  # fewer than a command weighs at once: slower, but in less memory


def learn_task(settings: Settings, refresh: Refresh | None, beat: Beat) -> None:
    """Weigh the words that have new evidence; with a reason to refresh, all of them."""
    from ..pipeline.learn.learning import learn, relearn

    def after_batch(*_: int) -> None:
        memory.give_back()
        gc.freeze()  # or each collection would search the list of all words again
        beat()

    started = time.monotonic()
    with Store.open(settings.store) as store:
        weigh = relearn if refresh else learn
        changes = weigh(
            store,
            settings.thresholds,
            now=time.time(),
            progress=after_batch,
            batch_words=_BATCH_WORDS,
        )
        if refresh:
            with store.write() as writer:
                record_refresh(writer, refresh.basis)
    kinds = Counter(change.kind for change in changes)
    new = [change.entry.lexeme.lemma for change in changes if change.kind is ChangeKind.PROMOTED]
    log.info(
        "refreshed" if refresh else "learned",
        reason=refresh.reason if refresh else None,
        **{kind.value: kinds[kind] for kind in ChangeKind},
        seconds=time.monotonic() - started,
        new=",".join(new[:_WORDS_NAMED]) or None,
    )


def retention_task(settings: Settings, beat: Beat) -> None:
    from ..pipeline.learn.retention import drop_rare_forms

    started = time.monotonic()
    with Store.open(settings.store) as store:
        dropped = drop_rare_forms(store, settings.retention, time.time(), beat)
    log.info("dropped", forms=dropped, seconds=time.monotonic() - started)


def snapshot_task(settings: Settings, beat: Beat) -> None:
    from .snapshots.taking import take_nightly

    started = time.monotonic()
    with Store.open(settings.store) as store:
        beat()
        snapshot = take_nightly(store, settings.snapshots, time.time())
    log.info(
        "snapshot", path=snapshot.path, bytes=snapshot.size, seconds=time.monotonic() - started
    )
