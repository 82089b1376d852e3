"""Measure wortwerk on ten years of text, each as long as the large corpus.

    python bench/scale.py FOLDER [--only ROW...] [--small]

The text and its store stay in FOLDER, and are made only if they are missing, so the other rows can
be repeated. They need about 15 GB. It has no pass marks: compare with bench/speed.py.
"""

import argparse
import json
import shutil
import sys
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from scale_text import FIRST_YEAR, Heaps, write_years
from speed import LOOKUPS, QUERIES, compile_package
from speed_material import COLLECTION, JOBS, LARGE, SMALL, Material, first_missing
from speed_processes import hardware, probe, typical, wortwerk

from wortwerk.store import Store

YEARS = range(FIRST_YEAR, FIRST_YEAR + 10)


def described(run):
    heap = f", heap {run.heap_mb:,.0f} MB" if run.heap_mb else ""
    return f"{run.seconds:,.2f} s, CPU {run.cpu_seconds:,.2f} s{heap}"


def make_text(folder, corpus):
    """Return the files of the years, and the law that their vocabulary follows."""
    paths, record = [folder / f"{year}.jsonl" for year in YEARS], folder / "law.json"
    if not record.exists():
        record.write_text(json.dumps(write_years(corpus, paths)))
    return paths, Heaps(*json.loads(record.read_text()))


def make_store(store, paths):
    draft = store.with_name("unfinished")
    shutil.rmtree(draft, ignore_errors=True)
    wortwerk(draft, "init")
    run = probe("ingest", draft, JOBS, "--collection", COLLECTION, *paths, watch=True)
    draft.rename(store)
    yield "ingest", f"{described(run)}, mapped {run.mapped_mb:,.0f} MB"
    counting = run.figures["counting"]
    yield "counting, then learning", f"{counting:,.0f} s, {run.seconds - counting:,.0f} s"


def vocabulary(store, law):
    with Store.open(store, readonly=True) as opened, opened.read() as view:
        totals = view.journal.totals()
    yield "read", f"{totals.words:,} words in {totals.documents:,} documents"
    expected = f"Heaps' law, exponent {law.exponent:.3f}: {law.types_in(totals.words):,.0f}"
    yield "word types", f"{totals.types:,} ({expected})"
    yield "entries", f"{totals.learned:,} learned, {totals.candidates:,} candidates"


def size(material):
    yield "store", f"{(material.large_store / 'data.mdb').stat().st_size / 1e6:,.0f} MB"
    yield "compacted", f"{material.compacted_bytes(material.large_store) / 1e6:,.0f} MB"


def article(material):
    with material.borrowed(material.large_store) as store:
        [taken] = probe("articles", material.articles(), store).figures
    seconds = [each * 1000 for each in taken["seconds"]]
    yield "one article", f"{median(seconds):.0f} ms, CPU {median(taken['cpu']) * 1000:.0f} ms"
    yield "nine in ten within", f"{quantiles(seconds, n=10)[-1]:.0f} ms"
    yield "the slowest", f"{max(seconds):.0f} ms, CPU {max(taken['cpu']) * 1000:.0f} ms"


def lookup(material):
    for kind, word in LOOKUPS.items():
        yield f"lookup, {kind} word", described(typical(material.large_store, "lookup", word))


def usage(material):
    year = "--from", YEARS[-1], "--to", YEARS[-1]
    for line in ("curve", "Haus"), ("trends",), ("trends", *year):
        yield " ".join(map(str, line)), described(typical(material.large_store, *line))


def queries(material):
    for line in QUERIES:
        yield line, described(typical(material.large_store, *line.split()))


def snapshot(material):
    yield "snapshot create", described(material.snapshot())


def refresh(material):
    with material.borrowed(material.large_store) as store:
        yield "the daemon's refresh", described(probe("refresh", store, watch=True))


ROWS = {row.__name__: row for row in (size, article, lookup, usage, queries, snapshot, refresh)}


def show(lines):
    for what, figure in lines:
        print(f"{what:<32}{figure}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="keeps the text and its store")
    parser.add_argument(
        "--only", nargs="*", choices=ROWS, default=list(ROWS), metavar="ROW", help=", ".join(ROWS)
    )
    parser.add_argument("--small", action="store_true", help="try it out on a million words a year")
    args = parser.parse_args()
    corpus = SMALL if args.small else LARGE
    if missing := first_missing(corpus):
        print(f"skipped: {missing} is missing", file=sys.stderr)
        return
    compile_package()
    print(hardware(), flush=True)
    args.folder.mkdir(parents=True, exist_ok=True)
    paths, law = make_text(args.folder, corpus)
    if not (store := args.folder / "store").exists():
        show(make_store(store, paths))
    show(vocabulary(store, law))
    with TemporaryDirectory(dir=args.folder) as scratch:
        material = Material(Path(scratch), corpus, store)
        for row in dict.fromkeys(args.only):
            show(ROWS[row](material))


if __name__ == "__main__":
    main()
