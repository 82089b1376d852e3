"""Score the learner on nouns hidden from its seed, and check that order does not matter.

    python bench/accuracy.py [--salt TEXT] [--orders] [--corpus NAME...] [--parameters DIR]

Needs the corpus, dictionaries and scorer in ../shared.
"""

import argparse
import json
import resource
import runpy
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

from wortwerk import Lexicon

SHARED = Path(__file__).resolve().parents[2] / "shared"
SCORER = SHARED / "tools" / "score_lexicon.py"
LARGE_CORPUS = ["wikipedia", "bundestag", "klexikon"]
# Runs a command with other parameters. Workers would load the bundled ones, so it needs --jobs 1.
WITH_PARAMETERS = """
import pathlib, sys
from wortwerk.learner import network
network.PARAMETERS = pathlib.Path(sys.argv.pop(1))
from wortwerk.cli.main import main
sys.exit(main())
"""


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


def learnable_nouns(scorer, salt, counts):
    """Return what the dictionaries accept, and the commonest form of each hidden, frequent noun."""
    wiktionary = scorer.rows(scorer.WIKTIONARY)
    gold = scorer.Gold(wiktionary, scorer.rows(scorer.MORPHY))
    hidden = scorer.hidden_lemmas(wiktionary, salt)
    listed = {form for form, lemma, _, _ in wiktionary if lemma not in hidden}
    commonest = {}
    for lemma in hidden:
        forms = sorted(f for f in gold.forms[lemma] - listed if counts[f] > counts[f.lower()])
        if sum(map(counts.get, forms)) >= scorer.SEEN_ENOUGH:
            commonest[lemma] = max(forms, key=counts.get)
    return gold, commonest


def looked_up_rightly(store, gold, commonest):
    """Return the share of the forms whose best reading has lemma, gender and plural right."""
    right = 0
    with Lexicon(store, create=False) as lexicon:
        for lemma, form in commonest.items():
            for entry in lexicon.lookup(form)[:1]:
                stated = {"lemma": entry.lemma, "gender": entry.gender, "plural": entry.plural}
                is_its_noun = entry.pos == "NOUN" and lemma in gold.spellings(entry.lemma)
                right += is_its_noun and gold.verdict(stated)[2]
    return right / len(commonest)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--salt", default="", help="another salt hides other nouns")
    parser.add_argument("--orders", action="store_true", help="also ingest in another order")
    parser.add_argument("--corpus", nargs="+", default=LARGE_CORPUS, metavar="NAME")
    parser.add_argument("--parameters", help="a genre's folder from tools/train_learner.py")
    args = parser.parse_args()
    if args.orders and (args.parameters or args.corpus != LARGE_CORPUS):
        parser.error("--orders is for the large corpus and the bundled parameters")
    if not SCORER.exists():
        print(f"skipped: {SCORER} is absent")
        return
    scorer = SimpleNamespace(**runpy.run_path(str(SCORER)))
    corpus = [SHARED / f"data/corpus/{name}.jsonl.xz" for name in args.corpus]
    counts = scorer.count_words(corpus)
    nouns = learnable_nouns(scorer, args.salt, counts)
    with TemporaryDirectory() as name:
        folder = Path(name)
        seed, store = folder / "seed.tsv", folder / "store"
        seed.write_text(python(SCORER, "--salt", args.salt, "seed"), "utf-8")
        wortwerk(store, "init", "--seed", seed)
        print(f"best reading right before reading: {looked_up_rightly(store, *nouns):.1%}")
        start = time.monotonic()
        if args.parameters:
            command = ("--store", store, "ingest", "--jobs", 1, *corpus)
            python("-c", WITH_PARAMETERS, args.parameters, *command)
        else:
            wortwerk(store, "ingest", *corpus)
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"ingest: {time.monotonic() - start:.0f} s, {peak:.0f} MB with mapped pages")
        print(f"best reading right after reading: {looked_up_rightly(store, *nouns):.1%}")
        first = learned(store)
        figures, _ = scorer.score(list(map(json.loads, first.splitlines())), counts, args.salt)
        print(json.dumps(figures), flush=True)
        if args.orders:
            wortwerk(folder / "other", "init", "--seed", seed)
            for file in (corpus[1], corpus[0], corpus[2]):  # the small one is learned incrementally
                wortwerk(folder / "other", "ingest", file)
            one, other = verdicts(first), verdicts(learned(folder / "other"))
            print(f"same before relearn: {len(one & other) / len(one | other):.2%}")
            wortwerk(folder / "other", "relearn")
            print(f"identical after relearn: {learned(folder / 'other') == first}")


if __name__ == "__main__":
    main()
