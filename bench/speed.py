"""Measure wortwerk's speed, memory and size beside the floor and its peers.

    pip install -r bench/requirements.txt
    python bench/speed.py [--only ROW...] [--store DIR] [--small]

Needs Linux, and the corpus in ../shared. Exits with 1 if a requirement is missed.
docs/figures.md describes the method.
"""

import argparse
import compileall
import sys
from importlib.util import find_spec
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import NamedTuple

from speed_material import LARGE, SMALL, UNREAD, Material
from speed_processes import hardware, probe, python, wortwerk

from wortwerk.store import Store

PACKAGE = "analysis api cli config crawlers daemon grammar learner lexicon pipeline store".split()  # noqa: SIM905
PEERS = {"ingest": "spacy", "lemmas": "simplemma", "tag": "HanTa"}
LOOKUPS = {"listed": "Häusern", "rare": "Regattaschiffen", "unseen": "Quarzwolkenschiebern"}
LOOKUP_REPEATS = 9
REPEATS = 3
STREAM_WORDS = 1_000_000
TAGGED_WORDS = 500_000
HANTA_WORDS = 20_000


class Line(NamedTuple):
    what: str
    figure: str
    requirement: str = ""
    holds: bool = True


def at_most(what, value, limit, unit, note=""):
    figure = f"{number(value)} {unit}" + (f" ({note})" if note else "")
    return Line(what, figure, f"at most {number(limit)} {unit}", value <= limit)


def at_least(what, value, limit, unit):
    return Line(what, f"{number(value)} {unit}", f"at least {number(limit)} {unit}", value >= limit)


def number(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def ingest(material):
    floor, run = probe("floor", *material.corpus), material.large_ingest
    words = floor.figures["words"]
    spacy = probe("spacy_tokens", material.running_text(STREAM_WORDS)).figures["speed"]
    yield Line("floor", f"{floor.seconds:.1f} s, {words / floor.seconds:,.0f} words/s")
    yield Line("spaCy's tokenizer", f"{words / spacy:.1f} s at a sample's {spacy:,.0f} words/s")
    note = f"{run.seconds:.1f} s, CPU {run.cpu_seconds:.1f} s"
    yield at_most("ingest", run.seconds / floor.seconds, 5, "x floor", note)
    for what, key in ("in write transactions", "writing"), ("CPU of the main process", "main_cpu"):
        seconds = run.figures[key]
        hours = seconds / run.figures["words"] * 1e9 / 3600
        share = f"{seconds / run.seconds:.0%} of the run"
        yield Line(what, f"{seconds:.1f} s, {share}, {hours:.2f} h a billion words")


def memory(material):
    large, tenth = material.large_ingest, material.tenth_ingest
    yield at_most("heap of a process", large.heap_mb, 1000, "MB", f"a tenth: {tenth.heap_mb:.0f}")
    yield Line("mapped pages", f"{large.mapped_mb:.0f} MB (a tenth: {tenth.mapped_mb:.0f})")


def scaling(material):
    large, tenth = material.large_ingest, material.tenth_ingest
    text = large.figures["words"] / tenth.figures["words"]
    note = f"{large.seconds:.1f} s against {tenth.seconds:.1f} s for {text:.1f} x the words"
    yield at_most("ten times the text", large.seconds / tenth.seconds * 10 / text, 11, "x", note)


def article(material):
    stores = [
        material.copy(material.large_store, "large-articles"),
        material.copy(material.tenth_store, "tenth-articles"),
    ]
    large, tenth = probe("articles", material.articles(), *stores).figures
    note = f"nine in ten within {quantiles(large, n=10)[-1] * 1000:.0f}"
    yield at_most("one article, median", median(large) * 1000, 100, "ms", note)
    note = f"{median(tenth) * 1000:.0f} ms there"
    yield at_most("against a tenth the store", median(large) / median(tenth), 2, "x", note)


def lookup(material):
    stores = material.large_store, material.fresh_store
    bare, times = [], {(word, store): [] for word in LOOKUPS.values() for store in stores}
    for _ in range(LOOKUP_REPEATS):
        bare.append(python("-c", "pass").seconds * 1000)
        for (word, store), taken in times.items():
            taken.append(wortwerk(store, "lookup", word).seconds * 1000)
    yield Line("python -c pass", f"{median(bare):.0f} ms")
    for kind, word in LOOKUPS.items():
        large, fresh = (median(times[word, store]) for store in stores)
        limit = max(150, 5 * median(bare))
        yield at_most(f"lookup, {kind} word", large, limit, "ms", f"new store: {fresh:.0f}")


def lemmas(material):
    stream = material.word_stream(STREAM_WORDS)
    runs = {"simplemma": [], "lemmas": [], "lemma": []}
    for _ in range(REPEATS):
        for tool, found in runs.items():
            found.append(probe("lemmas", tool, stream, material.large_store).figures)
    peer, batch, single = (
        {key: median(run[key] for run in found) for key in found[0]} for found in runs.values()
    )
    yield Line("simplemma", "its figures are the next three requirements")
    yield at_least("Lexicon.lemmas", batch["speed"], peer["speed"], "words/s")
    yield Line("Lexicon.lemma, one by one", f"{single['speed']:,.0f} words/s")
    yield at_most("import to first lemma", batch["start"] * 1000, peer["start"] * 1000, "ms")
    note = f"mapped: {batch['mapped']:.0f}"
    yield at_most("heap for lemmas", batch["heap"], peer["heap"], "MB", note)


def tag(material):
    hanta = probe("hanta", material.running_text(HANTA_WORDS)).figures["speed"]
    own = probe("tag", material.running_text(TAGGED_WORDS), material.large_store).figures["speed"]
    yield Line("HanTa", f"{hanta:,.0f} tokens/s")
    yield at_least("tag", own, 10 * hanta, "tokens/s")


def first_use(material):
    run = material.first_use
    yield at_most("first use", run.seconds, 5, "s", f"CPU {run.cpu_seconds:.1f} s")


def size(material):
    store = material.large_store
    compacted, seed = map(material.compacted_bytes, (store, material.fresh_store))
    with Store.open(store, readonly=True) as opened, opened.read() as view:
        words = view.journal.totals().words
    note = f"before: {(store / 'data.mdb').stat().st_size / 1e6:.0f}, seed: {seed / 1e6:.0f}"
    yield at_most("store, compacted", compacted / 1e6, 400, "MB", note)
    if words:
        yield Line("bytes a million words", f"{(compacted - seed) / words * 1e6:,.0f}")


ROWS = {
    row.__name__.replace("_", "-"): row
    for row in (first_use, ingest, memory, scaling, article, lookup, lemmas, tag, size)
}


def arguments():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--only", nargs="+", choices=ROWS, default=list(ROWS), metavar="ROW", help=", ".join(ROWS)
    )
    parser.add_argument("--store", type=Path, help="one that has read the corpus; it is only read")
    parser.add_argument("--small", action="store_true", help="try it out on a million words")
    args = parser.parse_args()
    if args.store and not (args.store / "data.mdb").exists():
        parser.error(f"{args.store}: no such store")
    for row in args.only:
        if row in PEERS and not find_spec(PEERS[row]):
            parser.error(f"{PEERS[row]} is missing: pip install -r bench/requirements.txt")
    return args


def main():
    args = arguments()
    corpus = SMALL if args.small else LARGE
    if missing := [path for path in (*corpus, *UNREAD) if not path.exists()]:
        print(f"skipped: {missing[0]} is missing", file=sys.stderr)
        return 0
    for folder in PACKAGE:  # as pip does, and an editable install may not
        compileall.compile_dir(Path(__file__).resolve().parents[1] / folder, quiet=1)
    print(hardware())
    missed = False
    with TemporaryDirectory() as scratch:
        material = Material(Path(scratch), corpus, args.store)
        for row in dict.fromkeys(args.only):
            for what, figure, requirement, holds in ROWS[row](material):
                verdict = ("pass" if holds else "MISS") if requirement else ""
                print(f"{verdict:<5}{what:<27}{figure:<54} {requirement}".rstrip(), flush=True)
                missed |= not holds
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
