import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from wortwerk.lexicon.exports.search import letters

JARS = [
    str(jar)
    for name in ("core", "analyzers-common")
    for jar in Path("/usr/share/java").glob(f"lucene-{name}-8*.jar")
]
pytestmark = pytest.mark.skipif(
    len(JARS) < 2 or not shutil.which("javac"),
    reason="Debian's liblucene8-java and default-jdk-headless are not installed",
)


@pytest.fixture(scope="module")
def lucene(folder):
    program = Path(__file__).with_name("Lucene.java")
    quick_start = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    line = ["java", *quick_start, "-cp", ":".join(JARS), program, folder / "solr-field-type.xml"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(line, encoding="utf-8", **pipes) as java:
        assert "MB" in java.stdout.readline()

        def ask(*fields):
            print(*fields, sep="\t", file=java.stdin, flush=True)
            answer = java.stdout.readline()
            return answer.split() if fields[0] == "terms" else json.loads(answer)

        yield ask


@pytest.mark.parametrize(
    ("query", "found", "not_found"),
    [
        ("Haus", "Häusern HÄUSER Haeuser", "Haushalt Haushaltsplan"),
        ("gehen", "ging gegangenen Ging", "gegen"),
        ("Kraftwerk", "Balkonkraftwerken Kraftwerke", "Gewerkschaft Kraft Werk"),
        ("Werke", "Balkonkraftwerk", "Gewerkschaft"),
        ("Mannschaft", "Mannschaften", "Mann"),
        ("Kuss", "Küsse Kuß", "Diskussion"),
        ("Kohl", "Kohls", "Kohle"),
        ("Reise", "Reisen", "Reis"),
        ("Haushalt", "Haushaltsplan", "Haus Halt"),
        ("Zeit", "Zeiten", "Hochzeit Hochzeitskleid"),
        ("Hochzeit", "Hochzeitskleid", "hoch"),
        ("Hand", "Handschuhe", "Schuh"),
        ("Schuh", "Schuhe", "Handschuhe"),
        ("Reich", "Reiches", "erfolgreich"),
        ("hören", "hörte", "aufhören"),
        ("Essen", "Abendessen Mittagessens", "Abend"),
        ("Mittag", "Mittagessen", "Abendessen"),
        ("Fest", "Festes", "Festhalten"),
        ("nicht", "Nicht", "Nichtraucher"),
        ("schonen", "schonte", "schon"),
        ("schon", "schon Schon", "schonte schön"),
        ("meinte", "gemeint", "mein"),
        ("Geste", "Gesten", "gestern"),
        ("Strasse", "Straßen STRASSE", "Stadt"),
        ("Maß", "Maße", "Masse"),
        ("Cafe", "Cafés Cafe\u0301", "Kaffee"),
        ("Muetter", "Mutter Mu\u0308ttern Müt\u00adter", "Mut"),
        ("Macht", "Mächte", "macht gemacht"),
        ("frage", "Fragen fragte", "Plan"),
        ("Fragen", "Frage fragen", "Plan"),
        ("Ehen", "Ehe", "ehe"),
        ("ehe", "ehe Ehen", "eher"),
        ("klein", "Kleine Kleinen kleinste", "Kleid"),
        ("Leser", "Leser:innen Leser*innen Leser's", "Plan"),
        ("Konto", "Online-Stadtkonten", "Stadt"),
        ("Stadtmuseen", "Stadtmuseum", "Museum"),
        ("Quasaren", "Quasar", "quasi"),
        ("Zwurfbaum", "Zwurfbäumen Zwurfbaeume", "Zwurf"),
    ],
)
def test_a_query_finds_its_forms_and_compounds_and_nothing_else(lucene, query, found, not_found):
    texts = [*found.split(), *not_found.split()]
    scores = lucene("words", query, *texts)
    assert [text for text, score in zip(texts, scores, strict=True) if score] == found.split()


def test_the_word_itself_outranks_its_compound(lucene):
    word, compound = lucene("words", "Kraftwerk", "Kraftwerke", "Balkonkraftwerke")
    assert word > compound > 0


def test_parts_do_not_disturb_a_phrase(lucene):
    texts = "die Balkonkraftwerke der Städte", "die Stadt der Kraftwerke"
    assert list(map(bool, lucene("phrase", "Kraftwerk der Stadt", *texts))) == [True, False]


def test_the_export_foresees_what_lucene_makes_of_an_unknown_word(lucene):
    chance = random.Random(1)
    pieces = [*"aeouäöüßbdhmnrstqéñ", "en", "er", "ern", "est", "st", "ue", "ae", "e"]
    words = ["x" + "".join(chance.choices(pieces, k=chance.randint(0, 5))) for _ in range(3000)]
    words += [word.capitalize() for word in words[:200]]
    words += [word.upper() for word in words[:200] if "ß" not in word]
    assert lucene("terms", " ".join(words)) == [letters.stem(letters.key(word)) for word in words]
