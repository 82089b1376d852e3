"""Score `wortwerk tag` on the test part of UD_German-GSD, and print the figures as JSON."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"
SCORER = SHARED / "tools" / "score_conllu.py"
GOLD = SHARED / "data" / "treebank" / "gsd-test.conllu.xz"


def output_of(*arguments: str | Path) -> bytes:
    result = subprocess.run([sys.executable, *arguments], stdout=subprocess.PIPE, check=False)
    if result.returncode:
        sys.exit(result.returncode)
    return result.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, help="default: a new one, which has read nothing")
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
        tagged.write_bytes(output_of("-m", "wortwerk", "--store", store, "tag", blank))
        print(output_of(SCORER, "score", GOLD, tagged).decode(), end="")


if __name__ == "__main__":
    main()
