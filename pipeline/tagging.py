"""Tagging batches of text, in this process or, if there are many, in a pool of others."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future
from functools import cache
from itertools import chain, islice
from pathlib import Path

from ..analysis.tagger import Tagger
from ..analysis.tagger.annotating import TextBatch, annotated
from ..analysis.tagger.conllu import ConlluSentence
from ..store import Store
from .process_pool import start_pool

Render = Callable[[ConlluSentence], str]
Rendered = tuple[list[str], list[str]]  # a text for each sentence, and the problems

_FEW_BATCHES = 2  # these are done before workers would have started


def tag_batches(
    store: Store, batches: Iterator[TextBatch], render: Render, jobs: int
) -> Iterator[Rendered]:
    """Yield each batch's output, in order. `render` must be a module's function."""
    waiting = deque(islice(batches, _FEW_BATCHES + 1 if jobs > 1 else 0))
    if len(waiting) > _FEW_BATCHES:
        pool = start_pool(jobs)
        futures: deque[Future[Rendered]] = deque()
        try:
            while waiting:
                waiting.extend(islice(batches, max(0, 2 * jobs - len(waiting))))
                for batch in list(waiting)[len(futures) :]:
                    futures.append(pool.submit(_tag_in_worker, store.path, batch, render))
                result = futures.popleft().result()
                waiting.popleft()
                yield result
        except BrokenExecutor:
            pass  # what is still waiting is tagged here
        finally:
            pool.shutdown(cancel_futures=True)
    tagger = Tagger()
    for batch in chain(waiting, batches):
        yield _tag(store, tagger, batch, render)


@cache
def _workers_own(path: Path) -> tuple[Store, Tagger]:
    """A worker keeps both until it ends, so that the store's pages stay mapped."""
    return Store.open(path, readonly=True), Tagger()


def _tag_in_worker(path: Path, batch: TextBatch, render: Render) -> Rendered:
    return _tag(*_workers_own(path), batch, render)


def _tag(store: Store, tagger: Tagger, batch: TextBatch, render: Render) -> Rendered:
    sentences = annotated(store, tagger, batch)
    return list(map(render, sentences)), [s.problem for s in sentences if s.problem]
