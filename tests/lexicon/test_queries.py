import random
from fnmatch import fnmatchcase

import pytest

from wortwerk.analysis.compounds.splitting import split
from wortwerk.grammar.inflection.articles import with_articles
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Entry, Status
from wortwerk.lexicon import listing, searching
from wortwerk.lexicon.inflecting import inflect
from wortwerk.lexicon.news import new_words
from wortwerk.lexicon.searching import frequency, search
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Store
from wortwerk.store.checking import faults

MORE = """Stau m6, Staub m1, Becken n23, Ecke f16, Tor n20, Direktor m9, Mann m3, Schaft m2,
    Mannschaft f17, Buch n22, Regal n20, Schule f16, Arbeit f17, Regierung f17"""
COMMON = "Die Regierung baut Haus {0}. Wir waschen, er wäscht, ihr wascht das Auto {0} mit Strom."
RARE = {
    "a": "Ein Solarpark wächst. Die Regeirung schweigt. Der Windpark steht. Der Windpark ruht.",
    "b": "Auch dieser Solarpark liefert viel.",
}


def noun(lemma, *classes):
    return Lexeme(lemma, "NOUN", classes, frequency=10)


def learned(lemma, name, status=Status.LEARNED):
    return Entry(Lexeme(lemma, "NOUN", (name,)), status, 0.99, {lemma: 1})


@pytest.fixture(scope="module")
def original(tmp_path_factory, small_seed, command):
    folder = tmp_path_factory.mktemp("queries")
    seed = [noun(x.lemma, *x.classes) if x.pos == "NOUN" else x for x in small_seed]
    create_store(folder / "store", seed + [noun(*x.split()) for x in MORE.split(",")]).close()
    texts = RARE | {"c": "\n\n".join(COMMON.format(number) for number in range(150))}
    for name, text in texts.items():
        (folder / f"{name}.txt").write_text(text, "utf-8")
    files = sorted(folder.glob("*.txt"))
    assert command("--store", folder / "store", "ingest", "-j1", *files).returncode == 0
    with Store.open(folder / "store") as store:
        with store.write() as writer:
            writer.entries.put(learned("Windpark", "m6"), 2000)
            writer.entries.put(learned("Solarpark", "m6"), 1000)
            writer.entries.put(learned("Regeirung", "f17"), 2000)
        yield store


@pytest.fixture
def store(original, tmp_path):
    original.copy_to(tmp_path)
    with Store.open(tmp_path) as copy:
        yield copy


@pytest.fixture
def view(original):
    with original.read() as opened:
        yield opened


def lemmas(entries):
    return [entry.lexeme.lemma for entry in entries]


def text(lexeme):
    return ", ".join("/".join(phrases) for phrases in with_articles(lexeme).values())


def test_an_adjectival_noun_is_weak_after_the_article():
    assert text(noun("Beamte", "m7")) == (
        "der Beamte, des Beamten, dem Beamten, den Beamten, "
        "die Beamten, der Beamten, den Beamten, die Beamten"
    )


def test_a_word_inflects_like_another(view):
    (entry,) = inflect(view, "Maul", like="Dorf")
    assert text(entry.lexeme) == (
        "das Maul, des Mauls/des Maules, dem Maul, das Maul, "
        "die Mäuler, der Mäuler, den Mäulern, die Mäuler"
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"like": "Baum"}, "cannot inflect like Baum"),
        ({"like": "Zauberbaum"}, "not in the lexicon"),
        ({"class_name": "m2"}, "cannot inflect Tisch"),
        ({"class_name": "x9"}, "no noun class"),
    ],
)
def test_an_unfit_model_is_refused(view, options, message):
    with pytest.raises(ValueError, match=message):
        inflect(view, "Tisch", **options)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Balkonkraftwerken", "Balkon Kraft Werk"),
        ("Kraftwerksleiter", "Kraft Werk+s Leiter"),
        ("Bücherregale", "Buch+er Regal"),
        ("Schulhäuser", "Schule Haus"),
        ("Waschstrasse", "waschen Straße"),
        ("XY-Arbeitsplan", "XY+- Arbeit+s Plan"),
    ],
)
def test_a_compound_gives_lemmas_and_links(view, word, expected):
    parts = split(view, word)[0].parts
    assert " ".join(f"{p.lemma}+{p.link}".removesuffix("+") for p in parts) == expected
    assert "".join(part.text + part.link for part in parts) == word


@pytest.mark.parametrize("word", ["Direktor", "Mannschaft", "Haus", "", "-", "Haus-", "x" * 999])
def test_other_words_stay_whole(view, word):
    assert split(view, word) == []


def test_both_readings_stay_once_one_is_learned(store):
    with store.write() as writer:
        assert len(split(writer, "Staubecken")) == 2
        writer.entries.put(learned("Staubecken", "n23"), 0)
        found = [[part.lemma for part in s.parts] for s in split(writer, "Staubecken")]
    assert found == [["Stau", "Becken"], ["Staub", "Ecke"]]


@pytest.mark.parametrize("wide", [0, 5000])
def test_search_agrees_with_a_scan_after_any_changes(store, monkeypatch, wide):
    monkeypatch.setattr(searching, "_WIDE", wide)
    dice = random.Random(4)
    with store.write() as writer:
        for _ in range(60):
            lemma = dice.choice(["Stadtpark", "STADTPARK", "Ölwerk", "Hauswerk", "Werkhof"])
            status = dice.choice([Status.LEARNED, Status.CANDIDATE])
            entry = learned(lemma, dice.choice(["m1", "m6", "n20"]), status)
            writer.entries.put(entry, 0)
            if dice.random() < 0.3:
                writer.entries.delete(entry.lexeme.key, 0)
    assert faults(store) == []
    with store.read() as view:
        every = sorted(listing.entries(view), key=lambda e: (-frequency(e), e.lexeme.key))
        for _ in range(200):
            pattern = dice.choice(["*", "*werk", "Haus*", "*r?*", "öl*k", "lkw", "*PARK"])
            gender, least = dice.choice([None, *"mfn"]), dice.choice([0, 1, 140])
            limit, offset = dice.choice([None, 1, 3]), dice.choice([0, 1])
            expected = [
                entry
                for entry in every
                if fnmatchcase(entry.lexeme.lemma.lower(), pattern.lower())
                and gender in (None, entry.lexeme.gender)
                and frequency(entry) >= least
            ]
            options = {"gender": gender, "min_frequency": least, "limit": limit, "offset": offset}
            assert search(view, pattern, **options) == expected[offset:][:limit]


def test_a_store_without_the_index_is_searched_and_then_indexed(store):
    with store.write() as writer:
        writer.txn.lmdb.drop(writer.txn.tables.search, delete=False)
        assert writer.txn.lmdb.delete(b"search_index", db=writer.txn.tables.meta)
        assert lemmas(search(writer, "*werk")) == ["Kraftwerk", "Werk"]
        writer.entries.put(learned("Ölwerk", "n20"), 0)
        assert writer.search.is_complete
        assert lemmas(search(writer, "*werk")) == ["Kraftwerk", "Werk", "Ölwerk"]


def test_check_finds_missing_and_surplus_keys(store):
    with store.write() as writer:
        cursor = writer.txn.cursor(writer.txn.tables.search)
        assert cursor.first() and cursor.delete()
        cursor.put(b"seed\0NOUN\0m1\0gat\0", b"")
    missing, surplus = faults(store)
    assert "cannot be found" in missing
    assert "belong to no entry" in surplus


def test_new_words_rank_by_sources_and_leave_typing_errors_out(view):
    solar, wind = new_words(view, 0)
    assert lemmas([solar.entry, wind.entry]) == ["Solarpark", "Windpark"]
    assert (solar.sources, wind.sources) == (2, 1)
    assert "Windpark" in wind.quotation.text
    assert wind.quotation.source.endswith("a.txt")
    assert new_words(view, 1500) == [wind]


def test_queries_honour_a_person(store):
    with store.write() as writer:
        for lexeme, status in [
            (noun("Windpark", "m6"), Status.REJECTED),
            (noun("Park", "m1"), Status.TAUGHT),
        ]:
            writer.decisions.put(lexeme.key, Decision(lexeme, status, False), 3000)
    with store.read() as view:
        found = [(entry.lexeme.lemma, entry.status) for entry in search(view, "*park")]
        assert found == [("Solarpark", "learned"), ("Park", "taught")]
        assert lemmas(search(view, statuses=[Status.REJECTED])) == ["Windpark"]
        assert lemmas(word.entry for word in new_words(view, 0)) == ["Solarpark"]
        assert [entry.lexeme.classes for entry in inflect(view, "Park")] == [("m1",)]


@pytest.mark.parametrize(
    ("word", "first"),
    [
        ("Markenrecht", "Marke"),
        ("Buchenrecht", "Buche"),
        ("Türenrecht", "Tür"),
        ("Eichenrecht", "Eiche"),
    ],
)
def test_a_link_counts_for_the_noun_whose_usual_plural_it_forms(tmp_path, word, first):
    common = [noun("Mark", "f:-:-", "f17"), noun("Buch", "n22"), noun("Tür", "f17")]
    rare = [Lexeme(lemma, "NOUN", ("f16",), 6) for lemma in ("Marke", "Buche", "Türe", "Eiche")]
    seed = [*common, *rare, noun("Recht", "n20"), Lexeme("Eichen", "NOUN", ("n23",), 6)]
    with create_store(tmp_path / "store", seed) as store, store.read() as view:
        assert split(view, word)[0].parts[0].lemma == first
