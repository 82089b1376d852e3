"""Score `wortwerk tag` or a peer on the test part of UD_German-GSD, and print the figures as JSON.

The peers need `pip install -r bench/requirements.txt`.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
SCORER = SHARED / "tools" / "score_conllu.py"
GOLD = SHARED / "data" / "treebank" / "gsd-test.conllu.xz"

Annotate = Callable[[list[str]], list[tuple[str, str]]]  # a sentence's lemmas and tags


def output_of(*arguments: str | Path) -> bytes:
    result = subprocess.run([sys.executable, *arguments], stdout=subprocess.PIPE, check=False)
    if result.returncode:
        sys.exit(result.returncode)
    return result.stdout


def hanta() -> Annotate:
    from HanTa.HanoverTagger import HanoverTagger

    tagger = HanoverTagger("morphmodel_ger.pgz")

    def stts(tag: str) -> str:
        """Return HanTa's tag as the treebank writes it: VV(FIN) is VVFIN."""
        tag = tag if tag.startswith("$") else tag.replace("(", "").replace(")", "")
        return {"NNA": "NN", "NNI": "NN", "PROAV": "PAV"}.get(tag, tag)

    return lambda words: [(lemma, stts(tag)) for _, lemma, tag in tagger.tag_sent(words)]


def simplemma() -> Annotate:
    from simplemma import lemmatize

    return lambda words: [(lemmatize(word, lang="de"), "_") for word in words]


PEERS = {"HanTa": hanta, "simplemma": simplemma}


def annotated(blank: str, annotate: Annotate) -> str:
    """Return the CoNLL-U with a peer's lemmas and STTS tags."""
    lines = []
    for sentence in blank.strip().split("\n\n"):
        rows = [line.split("\t") for line in sentence.split("\n") if not line.startswith("#")]
        for row, (lemma, tag) in zip(rows, annotate([row[1] for row in rows]), strict=True):
            lines.append("\t".join([*row[:2], lemma, "_", tag, *row[5:]]))
        lines.append("")
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, help="default: a new one, which has read nothing")
    parser.add_argument("--peer", choices=PEERS, help="score this tool instead")
    args = parser.parse_args()
    if args.store and not args.store.is_dir():
        parser.error(f"{args.store}: no such store")
    for needed in SCORER, GOLD:
        if not needed.exists():
            print(f"skipped: {needed} is missing", file=sys.stderr)
            return
    with tempfile.TemporaryDirectory() as scratch:
        blank, tagged = Path(scratch, "blank.conllu"), Path(scratch, "tagged.conllu")
        store = args.store or Path(scratch, "store")
        blank.write_bytes(output_of(SCORER, "blank", GOLD))
        if args.peer:
            tagged.write_text(annotated(blank.read_text("utf-8"), PEERS[args.peer]()), "utf-8")
        else:
            tagged.write_bytes(output_of("-m", "wortwerk", "--store", store, "tag", blank))
        print(output_of(SCORER, "score", GOLD, tagged).decode(), end="")


if __name__ == "__main__":
    main()
