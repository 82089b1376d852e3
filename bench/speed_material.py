"""The texts and stores that bench/speed.py measures on. Each is made when first needed."""

import json
import lzma
import os
import random
import shutil
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from pathlib import Path

from speed_probes import WORD, texts
from speed_processes import probe, wortwerk

from wortwerk.store import Store

FOLDER = Path(__file__).resolve().parents[2] / "shared/data/corpus"
LARGE = [FOLDER / f"{name}.jsonl.xz" for name in ("wikipedia", "bundestag", "klexikon")]
SMALL = [FOLDER / "klexikon.jsonl.xz"]
UNREAD = [FOLDER / f"{name}.jsonl.xz" for name in ("kafka", "goethe")]
LATER = FOLDER / "bundestag-2022.jsonl.xz"  # today's language, which no store has read
COLLECTION = "bench"
JOBS = 2
ARTICLES = 45
ARTICLE_WORDS = 1000


def first_missing(corpus):
    return next((path for path in (*corpus, *UNREAD, LATER) if not path.exists()), None)


class Material:
    def __init__(self, scratch, corpus, store):
        self.scratch = scratch
        self.corpus = corpus
        self._given_store = store

    @cached_property
    def floor(self):
        return probe("floor", *self.corpus)

    @cached_property
    def first_use(self):
        return wortwerk(self.scratch / "fresh", "lookup", "Häusern")

    @cached_property
    def fresh_store(self):
        _ = self.first_use
        return self.scratch / "fresh"

    @cached_property
    def large_ingest(self):
        return self._ingest("large", self.corpus)

    @cached_property
    def large_store(self):
        if self._given_store:
            return self._given_store
        _ = self.large_ingest
        return self.scratch / "large"

    @cached_property
    def tenth_ingest(self):
        return self._ingest("tenth", self._tenth)

    @cached_property
    def tenth_store(self):
        _ = self.tenth_ingest
        return self.scratch / "tenth"

    def ingest_without_lemmas(self):
        run = self._ingest("plain", ["--no-lemmas", *self.corpus])
        shutil.rmtree(self.scratch / "plain")
        return run

    def _ingest(self, name, arguments):
        store = self.copy(self.fresh_store, name)
        return probe("ingest", store, JOBS, "--collection", COLLECTION, *arguments, watch=True)

    def copy(self, store, name):
        (folder := self.scratch / name).mkdir()
        shutil.copy(store / "data.mdb", folder)
        return folder

    @contextmanager
    def borrowed(self, store):
        """Give a copy of a store for work that changes it."""
        folder = self.copy(store, f"borrowed-{store.name}")
        os.sync()  # or the first commit would wait for the whole copy
        yield folder
        shutil.rmtree(folder)

    def snapshot(self):
        """Take a snapshot of the large store, and remove it again."""
        folder = self.scratch / "snapshots"
        config = self._file("snapshots.toml", f"[snapshots]\ndirectory = {json.dumps(str(folder))}")
        run = wortwerk(self.large_store, "--config", config, "snapshot", "create", watch=True)
        shutil.rmtree(folder)
        return run

    def compacted_bytes(self, store):
        (folder := self.scratch / "compacted").mkdir()
        with Store.open(store, readonly=True) as opened:
            opened.copy_to(folder)
        size = (folder / "data.mdb").stat().st_size
        shutil.rmtree(folder)
        return size

    @cached_property
    def _tenth(self):
        """Every tenth document, compressed as the corpus is."""
        paths = [self.scratch / path.name for path in self.corpus]
        for source, path in zip(self.corpus, paths, strict=True):
            with lzma.open(source) as whole, lzma.open(path, "wb", preset=0) as tenth:
                tenth.writelines(islice(whole, 0, None, 10))
        return paths

    def _paragraphs(self, words, paths):
        documents = list(texts(*paths))
        random.Random(0).shuffle(documents)
        for document in documents:
            for paragraph in filter(str.strip, document.splitlines()):
                yield paragraph
                words -= len(paragraph.split())
                if words <= 0:
                    return

    def running_text(self, words):
        """Return a file with a paragraph on each line."""
        return self._file(f"text-{words}", "\n".join(self._paragraphs(words, self._tenth)))

    def word_stream(self, words, *, read):
        """Return a file with a running word on each line. `read` asks for text of the corpus."""
        paragraphs = self._paragraphs(words, self._tenth if read else [LATER])
        found = (word for text in paragraphs for word in WORD.findall(text))
        return self._file(f"words-{words}-{read}", "\n".join(found))

    def articles(self):
        """Return a file of articles, cut from text that no store has read."""
        words = [word for text in texts(*UNREAD) for word in text.split()]
        starts = range(0, len(words) - ARTICLE_WORDS, len(words) // ARTICLES)
        found = [" ".join(words[start : start + ARTICLE_WORDS]) for start in starts]
        return self._file("articles", json.dumps(found))

    def _file(self, name, text):
        (path := self.scratch / name).write_text(text, "utf-8")
        return path
