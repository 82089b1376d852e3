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

from speed_material import LARGE, SMALL, Material, first_missing
from speed_processes import REPEATS, hardware, probe, python, typical, wortwerk

from wortwerk.store import Store

PACKAGE = "analysis api cli config crawlers daemon grammar learner lexicon pipeline store".split()  # noqa: SIM905
PEERS = {"ingest": "spacy", "lemmas": "simplemma", "tag": "HanTa"}
LOOKUPS = {"listed": "Häusern", "rare": "Regattaschiffen", "unseen": "Quarzwolkenschiebern"}
LOOKUP_REPEATS = 9
QUERIES = ("new", "search", "search --offset 100000", "review --list")
# The speeches are the corpus's dated text.
USAGE_QUERIES = {"curve Haus": 0.2, "trends": 2, "trends --from 2020 --to 2020": 2}  # seconds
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


def at_least(what, value, limit, unit, note):
    figure = f"{number(value)} {unit} ({note})"
    return Line(what, figure, f"at least {number(limit)} {unit}", value >= limit)


def number(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def ingest(material):
    floor, run = material.floor, material.large_ingest
    words = floor.figures["words"]
    spacy = probe("spacy_tokens", material.running_text(STREAM_WORDS)).figures["speed"]
    yield Line("floor", f"{floor.seconds:.1f} s, {words / floor.seconds:,.0f} words/s")
    yield Line("spaCy's tokenizer", f"{words / spacy:.1f} s at a sample's {spacy:,.0f} words/s")
    note = f"{run.seconds:.1f} s, CPU {run.cpu_seconds:.1f} s"
    yield at_most("ingest", run.seconds / floor.seconds, 4, "x floor", note)
    counting = run.figures["counting"]
    yield Line("counting, then learning", f"{counting:.1f} s, {run.seconds - counting:.1f} s")
    plain = material.ingest_without_lemmas()
    note = f"{plain.seconds:.1f} s, CPU {plain.cpu_seconds:.1f} s"
    yield Line("ingest --no-lemmas", f"{plain.seconds / floor.seconds:.3g} x floor ({note})")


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
    with (
        material.borrowed(material.large_store) as large_store,
        material.borrowed(material.tenth_store) as tenth_store,
    ):
        run = probe("articles", material.articles(), large_store, tenth_store)
    large, tenth = (taken["seconds"] for taken in run.figures)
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


def queries(material):
    for line in QUERIES:
        yield of_floor(line, typical(material.large_store, *line.split()), material, 0.03)


def export(material):
    run = typical(material.large_store, "export", "-o", material.scratch / "lexicon.jsonl")
    yield of_floor("export", run, material, 0.25)


def snapshot(material):
    yield of_floor("snapshot create", material.snapshot(), material, 0.5)


def of_floor(what, run, material, limit):
    note = f"{run.seconds:.2f} s, heap {run.heap_mb:.0f} MB"
    return at_most(what, run.seconds / material.floor.seconds, limit, "x floor", note)


def usage(material):
    with Store.open(material.large_store, readonly=True) as store, store.read() as view:
        is_dated = bool(view.usage.days())
    if not is_dated:
        yield Line("curve and trends", "skipped: the store has no dated text")
        return
    for line, limit in USAGE_QUERIES.items():
        run = typical(material.large_store, *line.split())
        yield at_most(line, run.seconds, limit, "s", f"heap {run.heap_mb:.0f} MB")


def lemmas(material):
    for text, factor in ("read", 2), ("unread", 1):
        stream = material.word_stream(STREAM_WORDS, read=text == "read")
        peer, batch, single = lemma_figures(stream, material.large_store)
        speeds = f"{batch['speed']:,.0f} against {peer['speed']:,.0f} words/s"
        ratio = batch["speed"] / peer["speed"]
        yield at_least(f"Lexicon.lemmas, {text} text", ratio, factor, "x simplemma", speeds)
        yield Line("Lexicon.lemma, one by one", f"{single['speed']:,.0f} words/s")
    yield Line("simplemma", "its figures are the next two requirements")
    yield at_most("import to first lemma", batch["start"] * 1000, peer["start"] * 1000, "ms")
    note = f"mapped: {batch['mapped']:.0f}"
    yield at_most("heap for lemmas", batch["heap"], peer["heap"], "MB", note)


def lemma_figures(stream, store):
    """Return the median figures of simplemma, `Lexicon.lemmas` and `Lexicon.lemma`."""
    runs = {"simplemma": [], "lemmas": [], "lemma": []}
    for _ in range(REPEATS):
        for tool, found in runs.items():
            found.append(probe("lemmas", tool, stream, store).figures)
    return [{key: median(run[key] for run in found) for key in found[0]} for found in runs.values()]


def tag(material):
    hanta = probe("hanta", material.running_text(HANTA_WORDS)).figures["speed"]
    yield Line("HanTa", f"{hanta:,.0f} tokens/s")
    text = material.running_text(TAGGED_WORDS)
    for what, factor, name, *options in (
        ("tag", 10, "tag"),
        ("Lexicon.tag, one call", 12, "tag_in_process", "one"),
        ("Lexicon.tag, by paragraph", 12, "tag_in_process", "many"),
    ):
        own = probe(name, text, material.large_store, *options).figures["speed"]
        yield at_least(what, own / hanta, factor, "x HanTa", f"{own:,.0f} tokens/s")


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
    for rows in (
        (first_use, ingest, memory, scaling, article),
        (lookup, queries, usage, lemmas, tag),
        (export, snapshot, size),
    )
    for row in rows
}


def compile_package():
    """Compile the bytecode as pip does, since an editable install may not."""
    for folder in PACKAGE:
        compileall.compile_dir(Path(__file__).resolve().parents[1] / folder, quiet=1)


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
    if missing := first_missing(corpus):
        print(f"skipped: {missing} is missing", file=sys.stderr)
        return 0
    compile_package()
    print(hardware())
    missed = False
    with TemporaryDirectory() as scratch:
        material = Material(Path(scratch), corpus, args.store)
        for row in dict.fromkeys(args.only):
            for what, figure, requirement, holds in ROWS[row](material):
                verdict = ("pass" if holds else "MISS") if requirement else ""
                print(f"{verdict:<5}{what:<30}{figure:<54} {requirement}".rstrip(), flush=True)
                missed |= not holds
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
