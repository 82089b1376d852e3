"""Score the learner on nouns hidden from its seed, and check that order does not matter.

    python bench/accuracy.py [--salt TEXT] [--orders]

Needs the corpus, dictionaries and scorer in ../shared.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

SHARED = Path(__file__).resolve().parents[2] / "shared"
SCORER = SHARED / "tools" / "score_lexicon.py"
CORPUS = [
    SHARED / f"data/corpus/{name}.jsonl.xz" for name in ("wikipedia", "bundestag", "klexikon")
]


def python(*arguments):
    line = [sys.executable, *map(str, arguments)]
    return subprocess.run(line, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def wortwerk(store, *arguments):
    return python("-m", "wortwerk", "--store", store, *arguments)


def learned(store):
    return wortwerk(store, "export", "--format", "jsonl", "--status", "learned")


def verdicts(export):
    entries = map(json.loads, export.splitlines())
    return {(entry["lemma"], entry["pos"], entry["class"]) for entry in entries}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--salt", default="", help="another salt hides other nouns")
    parser.add_argument("--orders", action="store_true", help="also ingest in another order")
    args = parser.parse_args()
    if not SCORER.exists():
        print(f"skipped: {SCORER} is absent")
        return
    with TemporaryDirectory() as name:
        folder = Path(name)
        seed, store, export = folder / "seed.tsv", folder / "store", folder / "learned.jsonl"
        seed.write_text(python(SCORER, "--salt", args.salt, "seed"), "utf-8")
        wortwerk(store, "init", "--seed", seed)
        start = time.monotonic()
        wortwerk(store, "ingest", *CORPUS)
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"ingest: {time.monotonic() - start:.0f} s, {peak:.0f} MB with mapped pages")
        export.write_text(first := learned(store), "utf-8")
        print(python(SCORER, "--salt", args.salt, "score", export, *CORPUS), flush=True)
        if args.orders:
            wortwerk(folder / "other", "init", "--seed", seed)
            for file in (CORPUS[1], CORPUS[0], CORPUS[2]):  # the small one is learned incrementally
                wortwerk(folder / "other", "ingest", file)
            one, other = verdicts(first), verdicts(learned(folder / "other"))
            print(f"same before relearn: {len(one & other) / len(one | other):.2%}")
            wortwerk(folder / "other", "relearn")
            print(f"identical after relearn: {learned(folder / 'other') == first}")


if __name__ == "__main__":
    main()
