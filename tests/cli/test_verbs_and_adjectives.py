import io
import shutil
import subprocess

import pytest

from wortwerk import Lexicon
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Entry, Status
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Store

SEED = """
    Essen NOUN n23, Klima NOUN n24, Tür NOUN f17, Wind NOUN m1, Winde NOUN f16,
    abholen VERB v:weak:ab+, anfangen VERB v:strong:a/ä/i/a/i:an+,
    essen VERB v:strong:ess/iss/aß/gess/äß, gehen VERB v:strong:eh/eh/ing/ang/ing,
    kaufen VERB v:weak, können VERB v:können, winden VERB v:strong:i/i/a/u/ä,
    alt ADJ a:plain:¨est, dunkel ADJ a:elided:st, gut ADJ a:gut, neutral ADJ a:plain:st
"""


@pytest.fixture
def wortwerk(bare, store):
    rows = map(str.split, SEED.split(","))
    create_store(store, [Lexeme(lemma, pos, (name,)) for lemma, pos, name in rows]).close()
    return bare


def entries(wortwerk, word):
    return wortwerk("lookup", "--json", word).records[0]["entries"]


def answer(monkeypatch, lines):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(lines.encode())))


def test_the_letter_case_tells_which_part_of_speech_leads(wortwerk):
    assert [e["pos"] for e in entries(wortwerk, "Winde")] == ["NOUN", "NOUN", "VERB"]
    verb, *nouns = entries(wortwerk, "winde")
    assert (verb["lemma"], len(nouns)) == ("winden", 2)
    assert not {"gender", "plural"} & verb.keys()
    assert verb["paradigm"]["ind"]["past"]["sg"]["3"] == ["wand"]
    assert "1st singular present" in wortwerk("lookup", "winde").out


def test_a_closed_word_has_its_readings(wortwerk):
    [entry] = entries(wortwerk, "Im")
    assert (entry["lemma"], entry["pos"], entry["cells"][0]["stts"]) == ("in", "ADP", "APPRART")


@pytest.mark.parametrize(
    ("word", "lemma", "class_name"),
    [
        ("wegzugehen", "weggehen", "v:strong:eh/eh/ing/ang/ing:weg+"),
        ("vergangen", "vergehen", "v:strong:eh/eh/ing/ang/ing:no-ge"),
        ("klimaneutralen", "klimaneutral", "a:plain:st"),
        ("skalierbare", "skalierbar", "a:plain:st"),
        ("gentrifizierten", "gentrifizieren", "v:weak:no-ge"),
        ("gegendert", "gendern", "v:weak"),
        ("gendert", "gendern", "v:weak"),
    ],
)
def test_an_unseen_word_in_lower_case_gets_a_marked_guess(wortwerk, word, lemma, class_name):
    best = entries(wortwerk, word)[0]
    assert (best["lemma"], best["class"], best["status"]) == (lemma, class_name, "guess")


def test_counts_follow_the_letter_case(wortwerk, tmp_path):
    (tmp_path / "a.txt").write_text("Wir essen gern. Sie essen das Essen. Er isst.", "utf-8")
    assert wortwerk("ingest", tmp_path / "a.txt").status == 0
    found = wortwerk("search", "essen", "--json").records
    assert [(e["pos"], e["frequency"]) for e in found] == [("VERB", 3), ("NOUN", 1)]
    assert sum(wortwerk("explain", "essen", "--json").records[0]["neighbours"].values()) == 2
    assert wortwerk("forget", tmp_path / "a.txt").status == wortwerk("check").status == 0


def test_inflect_takes_a_model_or_a_class(wortwerk):
    assert "checkte ein" in wortwerk("inflect", "einchecken", "--like", "abholen").out
    assert "am kältesten" in wortwerk("inflect", "Kalt", "--like", "alt").out
    assert "nobler" in wortwerk("inflect", "nobel", "--class", "a:elided:st").out
    assert wortwerk("inflect", "laut", "--like", "gehen").status == 2


@pytest.mark.parametrize(
    ("word", "lemmas"), [("klimaneutrale", "Klima neutral"), ("anzufangen", "an fangen")]
)
def test_split(wortwerk, word, lemmas):
    parts = wortwerk("split", word, "--json").records[0]["splits"][0]["parts"]
    assert " ".join(part["lemma"] for part in parts) == lemmas
    assert "".join(part["text"] + part["link"] for part in parts) == word


@pytest.mark.parametrize(
    ("line", "answers", "form"),
    [
        ("einchecken", "Verb\ner checkt ein\ncheckte ein\nhat eingecheckt\n", "einzuchecken"),
        ("schneiben", "v\nschneibt\nschnieb\ngeschnieben\n", "schniebst"),
        ("smart", "Adjektiv\nsmarter\nam smartesten\n", "smartestem"),
        ("divers --pos adj", "keine\n", "diversen"),
        ("wallbox", "die\n-en\n", "Wallboxen"),
        ("Liken --participle gelikt", "", "likte"),
        ("kalt --like alt", "", "kälter"),
    ],
)
def test_teach(wortwerk, monkeypatch, line, answers, form):
    answer(monkeypatch, answers)
    assert wortwerk("teach", *line.split()).status == 0
    assert entries(wortwerk, form)[0]["status"] == "taught"
    assert wortwerk("check").status == 0


@pytest.mark.parametrize("options", ["--past lief", "--past likte --gender n", "--comparative x"])
def test_teach_refuses_what_does_not_fit(wortwerk, options):
    assert wortwerk("teach", "liken", *options.split()).status == 2


def test_a_decision_on_the_verb_leaves_the_noun_alone(wortwerk):
    def statuses():
        return {e["pos"]: e["status"] for e in entries(wortwerk, "essen")}

    assert "a form of gehen" in wortwerk("reject", "ging").err
    assert wortwerk("reject", "essen").status == 0
    assert wortwerk("teach", "Essen", "--class", "n23").status == 0
    assert statuses() == {"VERB": "rejected", "NOUN": "taught"}
    assert wortwerk("reject", "essen", "--undo").status == 0
    assert statuses() == {"VERB": "seed", "NOUN": "taught"}


def test_a_spelling_without_umlauts_can_be_rejected(wortwerk):
    assert wortwerk("reject", "Tuer").status == 0
    assert entries(wortwerk, "Tür")[0]["status"] == "seed"


def test_learned_words_are_new_and_candidates_are_reviewed(wortwerk, store, monkeypatch):
    with Store.open(store) as opened, opened.write() as writer:
        writer.entries.put(Entry(Lexeme("gendern", "VERB", ("v:weak",)), Status.LEARNED, 0.99), 1e9)
        writer.entries.put(
            Entry(Lexeme("woke", "ADJ", ("a:plain:none",)), Status.CANDIDATE, 0.7), 0
        )
    assert "gendern (gendert, genderte, gegendert)" in wortwerk("new", "--since", "2000-01-01").out
    answer(monkeypatch, "n\nAdjektiv\nwoker\nam wokesten\n")
    assert wortwerk("review", "--only", "unsure").status == 0
    assert entries(wortwerk, "wokere")[0]["status"] == "taught"


def test_lemmas_without_context(wortwerk, store):
    words = "Ging Dem besseren gekauften gegangene kaufte Essen aß wegzugehen klimaneutrale Winds"
    lemmas = "gehen der gut gekauft gegangen kaufen Essen essen weggehen klimaneutral Wind"
    with Lexicon(store) as lexicon:
        assert lexicon.lemmas(iter(words.split())) == lemmas.split()


def test_languagetool_gets_its_own_tags(wortwerk):
    lines = wortwerk("export", "--format", "languagetool").out.replace("\t", " ").splitlines()
    assert {
        "anfängt anfangen VER:3:SIN:PRÄ:NON:NEB",
        "abzuholen abholen VER:EIZ:SFT",
        "kann können VER:MOD:3:SIN:PRÄ",
        "gekauft kaufen VER:PA2:SFT",
        "gekaufte gekauft PA2:NOM:SIN:FEM:GRU:SOL:VER",
        "dunklerem dunkel ADJ:DAT:SIN:MAS:KOM:SOL",
        "besten gut ADJ:PRD:SUP",
    } <= set(lines)


@pytest.mark.skipif(not shutil.which("hunspell"), reason="hunspell is not installed")
def test_hunspell_stems_every_form(wortwerk, tmp_path):
    assert wortwerk("export", "-o", tmp_path / "de.dic").status == 0
    rows = wortwerk("export", "--format", "tsv").out.splitlines()[1:]
    pairs = {tuple(row.split("\t")[:2]) for row in rows}
    wrong = ["gegeht", "angefangt", "gekaufst", "dunkele", "guterer"]
    line = [shutil.which("hunspell"), "-i", "utf-8", "-d", tmp_path / "de", "-s"]
    words = "\n".join([*(form for form, _ in pairs), *wrong])
    options = {"encoding": "utf-8", "env": {"LC_ALL": "C.UTF-8"}, "check": True}
    stems = subprocess.run(line, input=words, capture_output=True, **options).stdout
    found = {tuple(line.split()) for line in stems.splitlines()}
    assert pairs | {(word,) for word in wrong} <= found
