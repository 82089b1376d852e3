"""Kill wortwerk at random moments of ingest, learning, snapshot, restore and migration.

After each kill the store and every snapshot must pass `check`, and the same command must finish
the job with the counts and entries of an undisturbed run. Batches are made tiny, so that a little
text reaches several batches, several waves and the pools of workers.
"""

import argparse
import contextlib
import io
import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tarfile
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NoReturn

NOUNS = {"Werk": "n20", "Haus": "n22", "Plan": "m2", "Insel": "f16", "Speicher": "m4"}
FIRST_PARTS = ("Strom", "Dorf", "Park", "Fluss", "Schutz", "Baum", "Stromdorf", "Parkbaum")
ARTICLES = {"m": "der den dem des", "n": "das das dem des", "f": "die die der der"}
STAGES = ("ingest", "learning", "snapshot", "restore", "migration")
FORMAT_1 = Path(__file__).parent.parent / "tests" / "compatibility" / "format-1.tar.xz"
_AS_COMMAND = "--as-command"


def run_with_tiny_batches(arguments: list[str]) -> NoReturn:
    """Run a `wortwerk` command with tiny batches; print a line when the imports are done."""
    from wortwerk.cli.commands import ingest, reject, relearn, snapshot  # noqa: F401
    from wortwerk.cli.main import main
    from wortwerk.pipeline.ingest import local as pipeline
    from wortwerk.pipeline.learn import learning

    pipeline.BATCH_CHARACTERS = 1500
    learning._FEW_WORDS = 10
    learning._POOL_WORDS = 20
    for function in learning.learn, learning.relearn:
        function.__kwdefaults__["batch_words"] = 15
    print(flush=True)
    status = main(arguments)
    os._exit(status)  # a kill while Python tidies up would try nothing


def wortwerk(folder: Path, *arguments: object) -> str:
    """Run a command that must succeed, on the store in `folder`."""
    from wortwerk.cli.main import main

    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(io.StringIO()) as log:
            status = main([*_options(folder), *map(str, arguments)])
        output.seek(0)
        said = output.read()
    if status:
        raise AssertionError(f"{arguments[0]} ended with {status}: {said}{log.getvalue()}")
    return said


def start(folder: Path, *arguments: object) -> "subprocess.Popen[bytes]":
    line = [sys.executable, __file__, _AS_COMMAND, *_options(folder), *map(str, arguments)]
    process = subprocess.Popen(
        line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    )
    assert process.stdout is not None
    process.stdout.readline()
    return process


def _options(folder: Path) -> list[str]:
    return ["--store", str(folder / "store"), "--config", os.devnull]


def state(store_path: Path) -> object:
    from wortwerk.store import Store

    with Store.open(store_path, readonly=True) as store, store.read() as view:
        evidence = {word: view.evidence.get(word) for word in view.evidence.words()}
        return (
            view.journal.totals(),
            evidence,
            view.usage.buckets(),
            {word: view.usage.by_day(word) for word in evidence},
            list(view.entries.all()),
            list(view.decisions.entries()),
        )


def write_material(folder: Path) -> None:
    """Write a seed, and two folders of text about compounds of its nouns."""
    from wortwerk.grammar import inflection
    from wortwerk.grammar.lexeme import Lexeme
    from wortwerk.grammar.seed import fullforms

    listed = NOUNS | dict.fromkeys(FIRST_PARTS[:6], "m1")
    rows = [row for n, c in listed.items() for row in fullforms.rows(Lexeme(n, "NOUN", (c,)))]
    # Without one of each, the store would get every bundled verb and adjective.
    for lexeme in Lexeme("sagen", "VERB", ("v:weak",)), Lexeme("neu", "ADJ", ("a:plain:none",)):
        rows += fullforms.rows(lexeme)
    table = "".join("\t".join(row) + "\n" for row in [fullforms.HEADER, *rows])
    (folder / "seed.tsv").write_text(table, "utf-8")
    phrases = []
    for head, name in NOUNS.items():
        nominative, accusative, dative, _ = ARTICLES[name[0]].split()
        for part in FIRST_PARTS:
            lemma = part + head.lower()
            [plural] = inflection.plurals(Lexeme(lemma, "NOUN", (name,)))
            cues = f"dass {nominative}", f"für {accusative}", f"mit {dative}"
            phrases += [*(f"{cue} {lemma}" for cue in cues), f"viele {plural}"] * 2
    random.Random(0).shuffle(phrases)
    for number, phrase in enumerate(phrases):
        file = folder / ("early" if number < 100 else "late") / f"{number // 20}.txt"
        file.parent.mkdir(exist_ok=True)
        with file.open("a", encoding="utf-8") as text:
            text.write(f"Dann schreibt man {phrase} auf, und zwar auf der Seite {number}.\n\n")


class Trial:
    """One stage's job: the store before it, and the outcome and duration when undisturbed."""

    def __init__(self, material: Path, stage: str, jobs: int) -> None:
        self._before = before = material / f"{stage}-{jobs}"
        self._folder = material / "round"
        if stage == "migration":
            (before / "store").mkdir(parents=True)
            with tarfile.open(FORMAT_1) as archive:
                data = archive.extractfile("store/data.mdb")
                assert data is not None
                (before / "store" / "data.mdb").write_bytes(data.read())
        else:
            self._read(material, stage)
        self._command = {
            "ingest": ("ingest", material / "late", "--date", "2024-03-05", "--jobs", jobs),
            "learning": ("relearn", "--jobs", jobs),
            "snapshot": ("snapshot", "create"),
            "restore": ("snapshot", "restore", "latest"),
            "migration": ("reject", "Baum"),  # the shortest of writers
        }[stage]
        self._stage = stage
        process, started = self._start(), time.monotonic()
        self._finish(process)
        self._seconds = time.monotonic() - started
        self._expected = self._outcome()

    def disturb(self, share: float, number: int = signal.SIGKILL) -> bool:
        """Send a signal after this share of the job's time; return whether it came in time."""
        with self._start() as process:
            time.sleep(share * self._seconds)
            # Ctrl-C reaches the workers too; after a kill they must end by themselves.
            (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)
            _, errors = process.communicate(timeout=60)
        if number == signal.SIGINT:
            assert b"Traceback" not in errors, errors.decode()
        wortwerk(self._folder, "check")
        for line in wortwerk(self._folder, "snapshot", "list", "--json").splitlines():
            wortwerk(self._folder, "check", json.loads(line)["name"])
        alone = ("--jobs", 1) if "--jobs" in self._command else ()  # workers take long to start
        self._finish(start(self._folder, *self._command, *alone))
        wortwerk(self._folder, "check")
        assert self._outcome() == self._expected, "the result differs from an undisturbed run's"
        return process.returncode != 0

    def _read(self, material: Path, stage: str) -> None:
        wortwerk(self._before, "init", "--seed", material / "seed.tsv")
        wortwerk(self._before, "ingest", material / "early", "--collection", "early")
        wortwerk(self._before, "snapshot", "create")
        wortwerk(self._before, "teach", "Knorf", "--class", "m1")
        if stage == "learning":
            self._count_only(material / "late")
        elif stage != "ingest":
            wortwerk(self._before, "ingest", material / "late", "--date", "2024-03-05")

    def _start(self) -> "subprocess.Popen[bytes]":
        shutil.rmtree(self._folder, ignore_errors=True)
        shutil.copytree(self._before, self._folder)
        return start(self._folder, *self._command)

    def _finish(self, process: "subprocess.Popen[bytes]") -> None:
        _, errors = process.communicate(timeout=60)
        assert process.returncode == 0, errors.decode()

    def _outcome(self) -> object:
        if self._stage != "snapshot":
            return state(self._folder / "store")
        newest = wortwerk(self._folder, "snapshot", "list", "--json").splitlines()[-1]
        return state(self._folder / "store"), state(Path(json.loads(newest)["path"]))

    def _count_only(self, texts: Path) -> None:
        from wortwerk.crawlers import Document
        from wortwerk.pipeline.ingest.local import ingest
        from wortwerk.store import Store

        files = sorted(texts.iterdir())
        with Store.open(self._before / "store") as store:
            ingest(store, [Document(f.read_text("utf-8"), "late", f.name) for f in files], now=0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    chance, kills, failures = random.Random(args.seed), Counter[str](), 0
    with tempfile.TemporaryDirectory() as scratch:
        write_material(material := Path(scratch))
        kinds = [*((stage, 1) for stage in STAGES), *((stage, 2) for stage in STAGES[:2])]
        trials = {f"{stage}, jobs={jobs}": Trial(material, stage, jobs) for stage, jobs in kinds}
        while kills.total() < args.kills:
            name, share = min(trials, key=kills.__getitem__), chance.random()
            try:
                kills[name] += trials[name].disturb(share)  # one that came too late is repeated
            except AssertionError as error:
                kills[name] += 1
                failures += 1
                print(f"{name}, killed at {share:.1%}: {error}", flush=True)
    for name, number in kills.items():
        print(f"{name}: {number} kills")
    print(f"{failures} of {kills.total()} kills did harm")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(run_with_tiny_batches(sys.argv[2:]) if sys.argv[1:2] == [_AS_COMMAND] else main())
