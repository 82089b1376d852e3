"""The work that bench/speed.py times. Each probe gets a process of its own, and prints JSON."""

import json
import lzma
import os
import re
import sys
from collections import Counter
from contextlib import redirect_stdout
from datetime import date
from pathlib import Path
from time import perf_counter, process_time, time

from speed_processes import memory_mb

WORD = re.compile(r"\w+")
WARM_UP_ARTICLES = 5


def texts(*paths):
    for path in paths:
        with lzma.open(path, "rt", encoding="utf-8") as file:
            for line in file:
                yield json.loads(line)["text"]


def lines(path):
    return Path(path).read_text("utf-8").splitlines()


def floor(*paths):
    counts = Counter()
    for text in texts(*paths):
        counts.update(WORD.findall(text))
    return {"words": counts.total()}


def ingest(store, jobs, *arguments):
    """Run the command itself, and note when it starts to learn."""
    from wortwerk.cli.commands import ingest as command
    from wortwerk.cli.main import main
    from wortwerk.store import Store

    learn, moments = command.learn, [perf_counter()]

    def noted_learn(*given, **options):
        moments.append(perf_counter())
        return learn(*given, **options)

    command.learn = noted_learn
    if status := main(["--store", store, "ingest", "--jobs", jobs, *arguments]):
        sys.exit(status)
    with Store.open(store, readonly=True) as opened, opened.read() as view:
        return {"words": view.journal.totals().words, "counting": moments[1] - moments[0]}


def as_in_the_daemon():
    os.environ["OPENBLAS_NUM_THREADS"] = "1"


def articles(path, *folders):
    """Give each article to every store in turn, so that all meet the same load."""
    as_in_the_daemon()
    from wortwerk.crawlers import Document
    from wortwerk.learner.entries import Thresholds
    from wortwerk.pipeline.ingest.local import ingest
    from wortwerk.pipeline.learn.learning import learn
    from wortwerk.store import Store

    stores = [Store.open(folder) for folder in folders]
    times = [{"seconds": [], "cpu": []} for _ in stores]
    for number, text in enumerate(json.loads(Path(path).read_text("utf-8"))):
        article = Document(text, "bench", str(number), date=date.today(), collection="articles")
        for store, taken in zip(stores, times, strict=True):
            start, cpu = perf_counter(), process_time()
            report = ingest(store, [article], jobs=1, now=time())
            learn(store, Thresholds(), now=time())
            if number >= WARM_UP_ARTICLES:
                taken["seconds"].append(perf_counter() - start)
                taken["cpu"].append(process_time() - cpu)
            if not report.words:
                sys.exit(f"{store.path} has read the benchmark's articles before")
    return times


def refresh(store):
    """Weigh every word again, as the daemon's child process does."""
    as_in_the_daemon()
    from wortwerk.config.settings import load_settings
    from wortwerk.daemon.heavy_jobs import learn_task
    from wortwerk.daemon.refresh import Basis, Refresh

    due = Refresh("weekly", Basis(time(), 0, (), ""))
    learn_task(load_settings(store, None), due, lambda: None)


def lemmas(tool, path, store):
    words = lines(path)
    heap, mapped = memory_mb()
    start = perf_counter()
    if tool == "simplemma":
        from simplemma import Lemmatizer

        lemmatize = Lemmatizer().lemmatize
        lemmatize("Häusern", "de")
        ready = perf_counter()
        found = [lemmatize(word, "de") for word in words]
    else:
        from wortwerk import Lexicon

        lexicon = Lexicon(store)
        lexicon.lemma("Häusern")
        ready = perf_counter()
        found = lexicon.lemmas(words) if tool == "lemmas" else [lexicon.lemma(w) for w in words]
    speed = len(found) / (perf_counter() - ready)
    now = memory_mb()
    return {
        "start": ready - start,
        "speed": speed,
        "heap": now[0] - heap,
        "mapped": now[1] - mapped,
    }


def tag(path, store):
    """Time what the `tag` command does, from its text to lines of CoNLL-U."""
    from wortwerk.cli.main import main

    with Path(path + ".conllu").open("w+", encoding="utf-8") as output, redirect_stdout(output):
        import wortwerk.cli.commands.tag  # noqa: F401 (HanTa's start is not timed either)

        start = perf_counter()
        main(["--store", store, "tag", path])
        seconds = perf_counter() - start
        output.seek(0)
        return {"speed": sum(line[0].isdigit() for line in output) / seconds}


def tag_in_process(path, store, calls="many"):
    """Time `Lexicon.tag` with its tokenizing, in one call or in one for each paragraph."""
    from wortwerk import Lexicon

    paragraphs, lexicon = lines(path), Lexicon(store)
    if calls == "one":
        paragraphs = ["\n\n".join(paragraphs)]
    lexicon.tag("Das Modell ist geladen.")
    start = perf_counter()
    tokens = sum(len(sentence) for text in paragraphs for sentence in lexicon.tag(text))
    return {"speed": tokens / (perf_counter() - start)}


def hanta(path):
    from HanTa.HanoverTagger import HanoverTagger

    tagger = HanoverTagger("morphmodel_ger.pgz")
    sentences = [
        tokens
        for text in lines(path)
        for sentence in re.split(r"(?<=[.!?])\s+(?=[A-ZÄÖÜ])", text)
        if (tokens := re.findall(r"\w+(?:-\w+)*|\S", sentence))
    ]
    start = perf_counter()
    tokens = sum(len(tagger.tag_sent(sentence)) for sentence in sentences)
    return {"speed": tokens / (perf_counter() - start)}


def spacy_tokens(path):
    import spacy

    paragraphs, tokenizer = lines(path), spacy.blank("de").tokenizer
    start = perf_counter()
    for text in paragraphs:
        tokenizer(text)
    seconds = perf_counter() - start
    return {"speed": sum(len(WORD.findall(text)) for text in paragraphs) / seconds}


PROBES = {
    f.__name__: f
    for f in (floor, ingest, articles, refresh, lemmas, tag, tag_in_process, hanta, spacy_tokens)
}

if __name__ == "__main__":
    print(json.dumps(PROBES[sys.argv[1]](*sys.argv[2:])))
