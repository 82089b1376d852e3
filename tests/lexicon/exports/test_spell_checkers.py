"""The Hunspell dictionary and the word lists, in Hunspell and in LibreOffice."""

import json
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from wortwerk.cli.main import main
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Entry, Status
from wortwerk.lexicon.exports import word_lists
from wortwerk.pipeline.learn.seeding import create_store

GERMAN = Path("/usr/share/hunspell/de_DE")
PUNCTUATED = [
    "0,7-Prozent-Quote",
    "CO₂-Menge",
    "D'Hondt-Quote",
    "O’Leary-Quote",
    "Bürger*innen-Quote",
]
UNKNOWN_TO_DE = ["Wortwerkquarks", "Zwurbel", "Zwurbeln", "Zwurbels", "gezwurbelt"]
AWKWARD_TEXT = "Das 'Haus', sagt sie, hat z. B. 3,5 Türen usw. und Bäume2. So geht’s, Leute*!"

needs_german = pytest.mark.skipif(
    not (shutil.which("hunspell") and GERMAN.with_suffix(".dic").exists()),
    reason="hunspell or its de_DE is not installed",
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory, small_seed):
    folder = tmp_path_factory.mktemp("spelling")
    seed = [*small_seed, *(Lexeme(lemma, "NOUN", ("f16",)) for lemma in PUNCTUATED)]
    learned = [
        Lexeme("Zwurbel", "NOUN", ("m4",)),
        Lexeme("zwurbeln", "VERB", ("v:weak",)),
        Lexeme("Wortwerkquark", "NOUN", ("m1",), plural_open=True),
        Lexeme("*Haus", "NOUN", ("n24",)),  # in a personal dictionary, this would ban Haus
    ]
    with create_store(folder / "store", seed) as store, store.write() as writer:
        for lexeme in learned:
            writer.entries.put(Entry(lexeme, Status.LEARNED, 0.99), 0)
    for name in "own.dic", "own.words.txt", "own.libreoffice.dic":
        assert main(["--store", str(folder / "store"), "export", "-o", str(folder / name)]) == 0
    return folder


def flagged(folder, text, *options):
    line = [shutil.which("hunspell"), "-i", "utf-8", "-l", *options]
    settings = {"cwd": folder, "encoding": "utf-8", "env": {"LC_ALL": "C.UTF-8", "HOME": folder}}
    return set(subprocess.check_output(line, input=text, **settings).split())


@needs_german
@pytest.mark.parametrize(
    "options", [f"-d {GERMAN},./own", f"-d ./own,{GERMAN}", f"-d {GERMAN} -p own.words.txt"]
)
def test_beside_de_only_more_words_are_accepted_and_no_open_plural(folder, examples, options):
    prose = [path.read_text("utf-8") for path in sorted(examples.glob("*.txt"))]
    text = "\n".join([*prose, AWKWARD_TEXT, *UNKNOWN_TO_DE, "Zwurbele Wortwerkquarken\n"])
    alone, together = flagged(folder, text, "-d", GERMAN), flagged(folder, text, *options.split())
    assert together <= alone
    assert {"Zwurbel", "Zwurbeln", "Zwurbels", "gezwurbelt"} <= alone - together
    assert "Wortwerkquarken" in together


def test_the_word_list_has_each_form_once_and_nothing_else(folder):
    words = (folder / "own.words.txt").read_text("utf-8").splitlines()
    assert words == sorted(set(words))
    assert {"Häusern", "Wortwerkquarks", "CO₂-Mengen"} <= set(words)
    assert {"Wortwerkquarke", "*Haus"}.isdisjoint(words)


def test_a_list_too_long_for_libreoffice_keeps_the_learned_words(folder, monkeypatch, capsys):
    monkeypatch.setattr(word_lists, "MOST_LIBREOFFICE_WORDS", 40)
    assert main(["--store", str(folder / "store"), "export", "--format", "libreoffice"]) == 0
    body = capsys.readouterr().out.partition("---\n")[2]
    words = [line for line in body.splitlines() if not line.startswith("#")]
    assert len(words) == 40
    assert set(UNKNOWN_TO_DE) <= set(words)


ASK_LIBREOFFICE = """
import json, sys, time, uno
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
for _ in range(600):
    try:
        office = resolver.resolve(f"uno:{sys.argv[1]}StarOffice.ServiceManager")
        break
    except uno.getClass("com.sun.star.connection.NoConnectException"):
        time.sleep(0.1)
dictionaries = office.createInstance("com.sun.star.linguistic2.DictionaryList")
own = dictionaries.getDictionaryByName("wortwerk.dic")
print(json.dumps([entry.getDictionaryWord() for entry in own.getEntries()]), flush=True)
"""


@pytest.mark.skipif(
    not (shutil.which("soffice") and Path("/usr/lib/python3/dist-packages/uno.py").exists()),
    reason="LibreOffice or its Python bridge is not installed",
)
def test_libreoffice_loads_every_word_of_its_list(folder, tmp_path):
    wordbook = tmp_path / "user" / "wordbook"
    wordbook.mkdir(parents=True)
    shutil.copy(folder / "own.libreoffice.dic", wordbook / "wortwerk.dic")
    address = f"pipe,name=wortwerk-test-{os.getpid()};urp;"
    profile = f"-env:UserInstallation={tmp_path.as_uri()}"
    line = ["soffice", "--headless", profile, f"--accept={address}"]
    with subprocess.Popen(line, stderr=subprocess.DEVNULL, start_new_session=True) as office:
        try:
            asking = ["/usr/bin/python3", "-c", ASK_LIBREOFFICE, address]
            answer = subprocess.check_output(asking, timeout=120)
        finally:
            os.killpg(office.pid, signal.SIGKILL)
    assert set(json.loads(answer)) == set((folder / "own.words.txt").read_text("utf-8").split())


def test_a_lemma_cannot_escape_the_slash_before_its_flags(tmp_path):
    seed = [Lexeme(lemma, "NOUN", ("m1",)) for lemma in ("Tag", "Tag\\")]
    with create_store(tmp_path / "store", seed) as store:
        assert main(["--store", str(store.path), "export", "-o", str(tmp_path / "de.dic")]) == 0
    _count, *words = (tmp_path / "de.dic").read_text("utf-8").splitlines()
    assert [word.split("/")[0] for word in words] == ["Tag"]
