import csv
import json
import shutil
import subprocess

import pytest

from wortwerk.cli.main import main
from wortwerk.config.settings import SnapshotSettings
from wortwerk.crawlers import Document
from wortwerk.daemon.snapshots import manifest, taking
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Entry, Status
from wortwerk.lexicon.exports.formats import FORMATS
from wortwerk.lexicon.exports.tables import csv_line
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.seeding import create_store

NOUNS = """
    Apfel m5 9, Beamte m7 9, Buch n22 12, Buche f16 6, Esse f16 4, Essen n23 3, Firma f:-:a/en 9,
    Haus n22 12, Leiter f16 8, Leiter m4 8, Leute pl 9, LKW m6 5, Lkw m6 6, Reise f16 11,
    Reisen n:s:none 3, Saal m2 7, Straße f16 9, Tür f17 0, Türe f16 0, U-Bahn f17 5, Wort n20 n22 9,
    Reis m1 11
"""


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    nouns = map(str.split, NOUNS.split(","))
    seed = [Lexeme(lemma, "NOUN", tuple(rest[:-1]), int(rest[-1])) for lemma, *rest in nouns]
    seed.append(Lexeme("Berlin", "PROPN", ("name",)))
    with create_store(tmp_path_factory.mktemp("exports") / "store", seed) as store:
        text = "Die Tür ist zu. Eine Tür ist offen. An der Tür hängt ein Bild von Türen."
        ingest(store, [Document(text, "test", "test")], now=0)
        with store.write() as writer:
            writer.entries.put(
                Entry(Lexeme("Solardach", "NOUN", ("n22",)), Status.LEARNED, 0.97), 0
            )
            writer.entries.put(Entry(Lexeme("Xy", "NOUN", ("n24",)), Status.CANDIDATE, 0.5), 0)
        yield store


@pytest.fixture
def export(store, tmp_path):
    def run(name, *options):
        path = tmp_path / name
        assert main(["--store", str(store.path), "export", "-o", str(path), *options]) == 0
        return path

    return run


def lines(path):
    return [line for line in path.read_text("utf-8").splitlines() if not line.startswith("#")]


@pytest.mark.parametrize(
    ("options", "lemmas"),
    [
        ("--status learned --status candidate", ["Solardach", "Xy"]),
        ("--status learned --status candidate --min-confidence 0.9", ["Solardach"]),
        ("--min-frequency 2", ["Tür"]),
    ],
)
def test_filters(export, options, lemmas):
    assert [json.loads(x)["lemma"] for x in lines(export("a.jsonl", *options.split()))] == lemmas


@pytest.mark.parametrize(
    ("name", "delimiter", "confidence"), [("a.csv", ",", "0.97"), ("a.de.csv", ";", "0,97")]
)
def test_csv_has_a_byte_order_mark_and_the_locales_numbers(export, name, delimiter, confidence):
    path = export(name)
    assert path.read_bytes().startswith(b"\xef\xbb\xbflemma")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = {row["lemma"]: row for row in csv.DictReader(file, delimiter=delimiter)}
    assert rows["Wort"]["plural"] == "Worte / Wörter"
    assert rows["Solardach"]["confidence"] == confidence


def test_no_cell_can_become_a_formula():
    cells = ["=1+1", "+1", "-1", "@A1", " =1", "＝1", "a;=1", "U-Bahn"]
    assert csv_line(cells, ",") == "'=1+1,'+1,'-1,'@A1,' =1,'＝1,a;'=1,U-Bahn\r\n"


def test_a_stem_is_what_all_forms_share(export):
    stems = {row[2]: row[0] for row in map(str.split, lines(export("a.stems.tsv")))}
    assert [stems[lemma] for lemma in ("Firma", "Haus", "Saal")] == ["Firm", "Haus", "Saal"]


@pytest.mark.skipif(not shutil.which("hunspell"), reason="hunspell is not installed")
def test_hunspell_stems_every_form_and_refuses_wrong_plurals(export):
    dictionary = export("de.dic").with_suffix("")

    def hunspell(option, words):
        line = [shutil.which("hunspell"), "-i", "utf-8", "-d", dictionary, option]
        options = {"encoding": "utf-8", "env": {"LC_ALL": "C.UTF-8"}, "check": True}
        return subprocess.run(
            line, input="\n".join(words), stdout=subprocess.PIPE, **options
        ).stdout

    pairs = {tuple(line.split("\t")[:2]) for line in lines(export("a.tsv"))[1:]}
    forms = sorted({form for form, _ in pairs})
    assert hunspell("-l", forms) == ""
    assert pairs <= {tuple(line.split()) for line in hunspell("-s", forms).splitlines()}
    wrong = ["Hauser", "Häuse", "Apfeln", "Firmas", "Säale", "Solardache", "Leutes", "Büchen"]
    assert hunspell("-l", wrong).split() == wrong


@pytest.mark.parametrize(("name", "arrow"), [("solr", "\t"), ("elasticsearch", " => ")])
def test_a_stemmer_override_gives_each_form_its_likeliest_lemma(export, name, arrow):
    pairs = [line.split(arrow) for line in lines(export("rules", "--format", name))]
    rules = dict(pairs)
    assert len(rules) == len(pairs)
    forms = "häusern türen türe reisen essen buche lkws"
    assert " ".join(map(rules.get, forms.split())) == "haus tür türe reise essen buche lkw"


def test_the_decompounder_list_has_plain_words_once_and_no_names(export):
    words = lines(export("a.decompounder.txt"))
    assert len(words) == len(set(words))
    assert {"haus", "leiter", "solardach", "berlin", "u-bahn"} - set(words) == {"berlin", "u-bahn"}


def test_languagetool_gets_its_own_tags(export):
    assert {
        "Häusern\tHaus\tSUB:DAT:PLU:NEU",
        "Apfel\tApfel\tSUB:AKK:SIN:MAS",
        "Leute\tLeute\tSUB:NOM:PLU:NOG",
    } <= set(lines(export("a.languagetool.txt")))


def test_spacy_lemmatizes_with_the_table(export):
    table = json.loads(export("a.spacy.json").read_text("utf-8"))
    assert table["Türen"] == "Tür"
    spacy = pytest.importorskip("spacy", reason="spaCy is not installed")
    lookups = spacy.lookups.Lookups()
    lookups.add_table("lemma_lookup", table)
    nlp = spacy.blank("de")
    nlp.add_pipe("lemmatizer", config={"mode": "lookup"}).initialize(lookups=lookups)
    assert [t.lemma_ for t in nlp("Türen von Solardächern")] == ["Tür", "von", "Solardach"]


def test_an_empty_spacy_table_is_json(export):
    assert json.loads(export("a.spacy.json", "--min-frequency", "99").read_text()) == {}


def test_hunspell_needs_a_name_for_its_two_files(store, capsys):
    assert main(["--store", str(store.path), "export", "--format", "hunspell"]) == 2
    assert "NAME.dic and NAME.aff" in capsys.readouterr().err


def test_a_snapshot_can_hold_every_format_with_its_notice(store, export, tmp_path):
    snapshot = taking.create(store, SnapshotSettings(tmp_path / "s", exports=(*FORMATS,)), 0)
    assert manifest.file_faults(snapshot) == []
    for kind in FORMATS.values():
        for name in (f"lexicon{extension}" for extension in kind.extensions):
            content = (snapshot.path / name).read_bytes()
            assert name in snapshot.files
            assert content == export(name).read_bytes()
            has_room = name.endswith((".txt", ".aff", ".stems.tsv", ".libreoffice.dic", ".fst"))
            has_room &= not name.endswith(".words.txt")
            assert (b"CC BY-SA 4.0" in content) == has_room


def test_an_open_plural_is_stated_and_analysed_but_not_spelled(tmp_path, capsys):
    path = tmp_path / "store"
    seed = [Lexeme("Obst", "NOUN", ("n:es:none",))]
    with create_store(path, seed) as store, store.write() as writer:
        for lemma, is_open in ("Schachsport", True), ("Wahltag", False):
            lexeme = Lexeme(lemma, "NOUN", ("m1",), plural_open=is_open)
            writer.entries.put(Entry(lexeme, Status.LEARNED, 0.99), 0)

    def output(*arguments):
        assert main(["--store", str(path), *map(str, arguments)]) == 0
        return capsys.readouterr().out

    records = map(json.loads, output("export", "--format", "jsonl").splitlines())
    assert [(record["plural"], record["plural_use"]) for record in records] == [
        ([], "no"),
        (["Schachsporte"], "open"),
        (["Wahltage"], "yes"),
    ]
    assert "plural (open)" in output("lookup", "Schachsporten")
    spelled = output("export", "--format", "languagetool")
    assert "Wahltagen\t" in spelled and "Schachsports\t" in spelled
    assert "Schachsporte\t" not in spelled
    output("export", "--format", "hunspell", "-o", tmp_path / "de")
    flags = dict(line.split("/") for line in lines(tmp_path / "de.dic")[1:])
    assert set(flags["Schachsport"].split(",")) < set(flags["Wahltag"].split(","))
    output("check")
