import fcntl
import os
import subprocess
import sys
from pathlib import Path

import pytest

from wortwerk.cli.main import main
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.grammar.seed import fullforms
from wortwerk.pipeline.learn.seeding import with_bundled_rest

SMALL_SEED = """
    Auto n24, Balkon m6, Bank f14 f17, Baum m2, Dorf n22, Fahrrad n22, Fluss m2, Haus n22,
    Hitze f:-:none, Insel f16, Kraft f14, Kraftwerk n20, Leiter f16, Leiter m4, Leute pl,
    LKW m6, Lkw m6, Mieter m4, Modell n20, Park m6, Plan m2, Quartier n20, Schifffahrt f17,
    Schutz m1, Speicher m4, Straße f16, Strom m2, Tür f17, Türe f16, Werk n20
"""
# A seed file without verbs or adjectives would get all the bundled ones, which is slow.
SMALL_REST = "anfangen gehen machen öffnen parken quartieren wohnen freundlich gut klein"


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time of day, and all workers must arrive at the same test names."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(autouse=True, scope="session")
def _own_home(tmp_path_factory):
    """No test may read the user's settings or touch the user's store."""
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_DATA_HOME", str(home / "data"))
        patch.setenv("XDG_CONFIG_HOME", str(home / "config"))
        for name in [name for name in os.environ if name.startswith("WORTWERK_")]:
            patch.delenv(name)
        yield


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parent.parent / "examples"


@pytest.fixture(scope="session")
def small_seed():
    nouns = map(str.split, SMALL_SEED.split(","))
    lexemes = [Lexeme(lemma, "NOUN", tuple(classes)) for lemma, *classes in nouns]
    return [*lexemes, Lexeme("Berlin", "PROPN", ("name",))]


@pytest.fixture(scope="session")
def small_rest():
    lemmas = SMALL_REST.split()
    return [each._replace(frequency=0) for each in with_bundled_rest([]) if each.lemma in lemmas]


@pytest.fixture(scope="session")
def small_seed_file(small_seed, small_rest, tmp_path_factory):
    """The small seed as a full-form table, for `init --seed`."""
    lexemes = [*small_seed, *small_rest]
    rows = [fullforms.HEADER, *(row for lexeme in lexemes for row in fullforms.rows(lexeme))]
    path = tmp_path_factory.mktemp("seed") / "seed.tsv"
    path.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    return path


def _store_of_the_run(tmp_path_factory, name, *options):
    folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        folder = folder.parent  # common to the workers, so that only one builds it
    path = folder / name / "store"
    with (folder / f"{name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            assert main(["--store", str(path), "init", *map(str, options)]) == 0
    return path


@pytest.fixture(scope="session")
def bundled_store(tmp_path_factory):
    """The folder of a store with the bundled seed that has read nothing. Only read it."""
    return _store_of_the_run(tmp_path_factory, "bundled")


@pytest.fixture(scope="session")
def small_store(tmp_path_factory, small_seed_file):
    """What `init --seed` makes of the small seed. Copy it."""
    return _store_of_the_run(tmp_path_factory, "small", "--seed", small_seed_file)


@pytest.fixture(scope="session")
def command():
    """Run `wortwerk` as a process of its own. Keywords go to `subprocess.run`."""

    def run(*arguments, **options):
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        line = [sys.executable, "-m", "wortwerk", *map(str, arguments)]
        result = subprocess.run(line, **defaults | options, timeout=120)
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run
