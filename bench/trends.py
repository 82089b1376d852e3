"""Check trends and curves on a store that has read the dated JSON Lines files that are named.

    python bench/trends.py STORE CASES.tsv CORPUS.jsonl.xz...

A row of CASES has a year, `new` or `rising`, and the lemmas that should be found.
"""

import argparse
import csv
import json
import lzma
import re
import resource
import subprocess
import sys
from collections import Counter
from pathlib import Path

from wortwerk import Lexicon

LIMITS = {"new": 50, "rising": 100}
WORD = re.compile(r"\w+(?:-\w*)*")  # Gas- in "Gas- und Ölpreise" is a part of another word


def run(store: Path, *arguments: str) -> tuple[list[dict], float]:
    """Return a command's records, and the CPU seconds of its whole process."""
    line = [sys.executable, "-m", "wortwerk", "--store", str(store), *arguments, "--json"]
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    output = subprocess.run(line, capture_output=True, check=True).stdout
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return list(map(json.loads, output.splitlines())), seconds


def plain_counts(corpora: list[Path], lemma_of: dict[str, str]) -> Counter[tuple[str, str]]:
    """Count the forms by lemma and year. As in a store, a repeated paragraph counts once."""
    counts: Counter[tuple[str, str]] = Counter()
    seen: set[str] = set()
    for corpus in corpora:
        with lzma.open(corpus, "rt", encoding="utf-8") as lines:
            for record in map(json.loads, lines):
                for paragraph in record["text"].split("\n\n"):
                    forms = [word for word in WORD.findall(paragraph.lower()) if word in lemma_of]
                    if forms and paragraph not in seen:
                        seen.add(paragraph)
                        counts.update((lemma_of[form], record["date"][:4]) for form in forms)
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument("corpora", type=Path, nargs="+")
    args = parser.parse_args()
    lemmas = []
    for case in csv.DictReader(args.cases.read_text("utf-8").splitlines(), delimiter="\t"):
        year, kind, wanted = case["year"], case["kind"], case["lemmas"].split()
        options = ["--from", year, "--to", year, "--limit", str(LIMITS[kind])]
        records, seconds = run(args.store, "trends", *options, *["--new"] * (kind == "new"))
        missed = set(wanted) - {record["lemma"] for record in records}
        found = len(wanted) - len(missed)
        print(f"{year} {kind}: {found} of {len(wanted)} in {seconds:.2f} s", *sorted(missed))
        lemmas += wanted

    with Lexicon(args.store, create=False) as lexicon:
        lemma_of = {f.text.lower(): x for x in lemmas for f in lexicon.lookup(x)[0].forms}
        curves = {lemma: lexicon.curve(lemma, by="year").points for lemma in lemmas}
    plain = plain_counts(args.corpora, lemma_of)
    errors = [
        (abs(point.count - (count := plain[lemma, point.period])) / max(count, 1), lemma, point)
        for lemma, points in curves.items()
        for point in points
    ]
    error, lemma, point = max(errors, key=lambda each: each[0])
    print(f"{len(errors)} points; the worst is {error:.1%} off: {lemma} in {point.period}")
    print(f"curve: {max(run(args.store, 'curve', x)[1] for x in lemmas[::5]):.2f} s at most")


if __name__ == "__main__":
    main()
