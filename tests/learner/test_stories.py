"""How the lexicon changes as text arrives, on a real store with the commoner part of the seed."""

import itertools
import random
import shutil

import pytest

from wortwerk.crawlers import Document
from wortwerk.grammar.inflection import forms, plurals
from wortwerk.grammar.inflection.plural_use import plural_use
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Status, Thresholds
from wortwerk.learner.hypotheses import weigh
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn, relearn
from wortwerk.pipeline.learn.seeding import create_store, read_seed, replace_seed
from wortwerk.store import Store

HIDDEN = ("land", "sieg", "sieger", "spiel", "spieler", "kloster", "balkonkraftwerk")
HIDDEN += ("gendern", "klimaneutral", "hinterherschwimmen")
NUMBERS = itertools.count(1000)


@pytest.fixture(scope="module")
def pristine(tmp_path_factory):
    path = tmp_path_factory.mktemp("stories") / "store"
    seed = read_seed(None).lexemes
    kept = [x for x in seed if x.frequency >= 7 and not x.lemma.lower().endswith(HIDDEN)]
    create_store(path, kept).close()
    return path


@pytest.fixture
def new_store(pristine, tmp_path):
    stores = []

    def make():
        stores.append(Store.open(shutil.copytree(pristine, tmp_path / f"store{len(stores)}")))
        return stores[-1]

    yield make
    for store in stores:
        store.close()


@pytest.fixture
def store(new_store):
    return new_store()


def text(*phrases, times=1):
    lines = [
        f"Dann schreibt man {p} auf, und zwar auf Seite {next(NUMBERS)}." for p in phrases * times
    ]
    return Document("\n\n".join(lines), "story", "story")


def read(store, *phrases, times=1, thresholds=None):
    ingest(store, [text(*phrases, times=times)], jobs=1, now=0)
    return learn(store, thresholds or Thresholds(), now=0)


def learned(store):
    with store.read() as view:
        return {e.lexeme.lemma: e for e in view.entries.all() if e.status is Status.LEARNED}


def stated(store, lemma):
    lexeme = learned(store)[lemma].lexeme
    return lexeme.gender, plurals(lexeme)


def singular(lemma, article, genitive):
    accusative = {"der": "den"}.get(article, article)
    indefinite = {"der": "ein guter", "das": "ein gutes"}[article]
    return (
        f"dass {article} {lemma}",
        f"für {accusative} {lemma}",
        f"{indefinite} {lemma}",
        f"mit dem {lemma}",
        f"wegen des {genitive}",
    )


def test_an_unlisted_compound_is_learned_from_six_clear_contexts(store):
    read(store, *singular("Balkonkraftwerk", "das", "Balkonkraftwerks"), "bei Balkonkraftwerken")
    assert stated(store, "Balkonkraftwerk") == ("n", ["Balkonkraftwerke"])


def test_laender_stays_open_until_landes_arrives(store):
    read(store, "die Länder", "für die Länder", times=2)
    assert not learned(store)
    read(store, *singular("Land", "das", "Landes"), "in den Ländern", times=4)
    assert stated(store, "Land") == ("n", ["Länder"])
    assert set(learned(store)) == {"Land"}


def test_sieg_and_sieger_part(store):
    read(store, *singular("Sieg", "der", "Sieges"), "viele Siege", "nach zwei Siegen", times=4)
    read(store, *singular("Sieger", "der", "Siegers"), "alle Sieger", "mit den Siegern", times=4)
    assert stated(store, "Sieg") == ("m", ["Siege"])
    assert stated(store, "Sieger") == ("m", ["Sieger"])


def test_spiel_keeps_spiele_but_not_spieler(store):
    read(store, *singular("Spiel", "das", "Spiels"), "viele Spiele", times=4)
    read(store, *singular("Spieler", "der", "Spielers"), "alle Spieler", "mit Spielern", times=4)
    assert set(learned(store)["Spiel"].observed) == {"Spiel", "Spiels", "Spiele"}
    assert set(learned(store)["Spieler"].observed) == {"Spieler", "Spielers", "Spielern"}


def test_a_wrong_early_entry_heals(store):
    read(store, *singular("Knorfer", "der", "Knorfers"), "alle Knorfer", "mit den Knorfern")
    assert stated(store, "Knorfer") == ("m", ["Knorfer"])
    read(store, *singular("Knorfer", "das", "Knorfers"), "ins Knorfer", times=40)
    assert stated(store, "Knorfer")[0] == "n"
    with store.read() as view:
        kinds = [event.kind for event in view.history.of(("Knorfer", "NOUN", "m"))]
    assert kinds == ["promoted", "demoted"]


def test_a_learned_head_reaches_compounds_read_earlier(store):
    def compound():
        with store.read() as view:
            return [plurals(entry.lexeme) for entry in view.entries.with_form("inselkloster")]

    read(store, "im Inselkloster", "in einem alten Inselkloster", "das Inselkloster", times=2)
    assert compound() == [["Inselkloster"]]
    read(store, *singular("Kloster", "das", "Klosters"), "viele Klöster", "in Klöstern", times=6)
    assert compound() == [["Inselklöster"]]


def test_names_are_no_nouns(store):
    person = ["Gestern sprach Kowalczyk.", "Frau Kowalczyk lehnt ab.", "Das sagte Anna Kowalczyk."]
    place = ["Er wohnt in Zwirgau.", "Sie kommt aus Zwirgau.", "Zwirgau liegt am See."]
    sentences(store, *(person + place) * 2)
    assert {lemma: entry.lexeme.pos for lemma, entry in learned(store).items()} == {
        "Kowalczyk": "PROPN",
        "Zwirgau": "PROPN",
    }


def use(store, lemma):
    return plural_use(learned(store)[lemma].lexeme)


def feminine(lemma):
    return f"dass die {lemma}", f"für die {lemma}", f"mit der {lemma}", f"in einer neuen {lemma}"


def entered(store):
    with store.read() as view:
        return {entry.lexeme.lemma for entry in view.entries.all()}


def test_a_compound_of_a_mass_noun_states_no_plural(store):
    read(store, *singular("Netzschutz", "der", "Netzschutzes"), times=20)
    assert use(store, "Netzschutz") != "yes"


def test_a_frequent_noun_keeps_its_plural_open_until_the_text_shows_it(store):
    read(store, *feminine("Flussrente"), times=20)
    assert (use(store, "Flussrente"), stated(store, "Flussrente")[1]) == ("open", ["Flussrenten"])
    read(store, "für alle Flussrenten", "mit den Flussrenten")
    assert use(store, "Flussrente") == "yes"


def test_a_noun_whose_plural_has_no_sure_form_is_learned_and_then_completed(store):
    read(store, *singular("Knolch", "der", "Knolchs"), times=8)
    assert (use(store, "Knolch"), stated(store, "Knolch")) == ("open", ("m", []))
    read(store, "viele Knölche", "für die Knölche", "mit den Knölchen", times=4)
    assert (use(store, "Knolch"), stated(store, "Knolch")) == ("yes", ("m", ["Knölche"]))


def test_an_infinitive_has_no_plural(store):
    sentences(store, *["Wir wollen es betreiben."] * 40)
    read(store, "dass das Betreiben", "für das Betreiben", "wegen des Betreibens", times=4)
    assert use(store, "Betreiben") == "no"


def test_acronyms_get_the_gender_of_their_articles(store):
    read(store, "dass das BNW", "für das BNW", "im BNW", *feminine("KfX"), times=4)
    read(store, "nach § 5 BNW", "die UX Army", "der UX Navy", times=12)
    assert (stated(store, "BNW"), stated(store, "KfX")) == (("n", []), ("f", []))
    assert use(store, "BNW") == "open"
    assert not any(x.lexeme.gender for lemma, x in learned(store).items() if lemma == "UX")


def test_pronouns_adjectives_and_listed_forms_are_no_candidates(store):
    read(store, "mit Ihnen", "die Vereinigte Linke", "in Teilen", "im Wesentlichen", times=60)
    sentences(store, "Er vereinigte sie.", "Das sind die wesentlichen Dinge.")
    assert not entered(store) & {"Ihnen", "Vereinigte", "Teilen", "Wesentliche", "Wesentlichen"}


def test_a_name_that_ends_in_a_noun_gets_no_plural(store):
    name = "Friedrich-Wilhelms-Universität"
    read(store, *feminine(name)[:3], *feminine("Online-Universität"), times=4)
    assert (use(store, name), stated(store, name)) == ("no", ("f", []))
    assert stated(store, "Online-Universität") == ("f", ["Online-Universitäten"])


def test_some_compounds_exist_only_in_the_plural(store):
    read(store, "für die Kreismittel", "mit den Kreismitteln", "viele Kreismittel", times=15)
    read(store, "für die 1870er-Jahre", "in den 1870er-Jahren", times=3)
    read(store, "für die Kreispartner", "mit den Kreispartnern", "viele Kreispartner", times=15)
    assert stated(store, "Kreismittel") == (None, ["Kreismittel"])
    assert stated(store, "1870er-Jahre") == (None, ["1870er-Jahre"])
    assert stated(store, "Kreispartner") == ("m", ["Kreispartner"])


def test_a_long_compound_is_no_name_for_lack_of_articles(store):
    read(store, "Bosch Kreuzlinienmesser", "Kreuzlinienmesser mit Koffer", times=30)
    with store.read() as view:
        assert {e.lexeme.pos for e in view.entries.with_form("kreuzlinienmesser")} == {"NOUN"}


def test_a_frequent_word_that_never_has_an_article_is_a_name(store):
    read(store, "wegen Zorona", "durch Zorona", "vor Zorona", "dass Zorona", times=15)
    assert learned(store)["Zorona"].lexeme.pos == "PROPN"


def test_old_and_swiss_spellings_count_for_todays(store):
    read(store, *singular("Wüstenfluß", "der", "Wüstenflusses"), "viele Wüstenflüsse")
    read(
        store, "die Hafenstrasse", "in einer Hafenstrasse", "zur Hafenstrasse", "eine Hafenstrasse"
    )
    assert set(learned(store)) == {"Wüstenfluss", "Hafenstraße"}


def test_thresholds_are_settings(store):
    phrases = singular("Balkonkraftwerk", "das", "Balkonkraftwerks")
    read(store, *phrases, thresholds=Thresholds(min_occurrences=6))
    assert not learned(store)
    relearn(store, Thresholds(min_occurrences=5), now=0)
    assert set(learned(store)) == {"Balkonkraftwerk"}


def test_a_newer_seed_takes_over_a_learned_word(store):
    read(store, *singular("Balkonkraftwerk", "das", "Balkonkraftwerks"))
    replace_seed(store, [Lexeme("Balkonkraftwerk", "NOUN", ("n20",))])
    (change,) = learn(store, Thresholds(), now=0)
    assert change.kind == "demoted"
    assert not learned(store)


def test_hypotheses_are_ranked_and_give_reasons(store):
    read(store, *singular("Balkonkraftwerk", "das", "Balkonkraftwerks"))
    with store.read() as view:
        best, *_ = weigh(view, "balkonkraftwerks")
    assert best.lexeme.lemma == "Balkonkraftwerk"
    assert any("Kraftwerk" in reason for reason in best.reasons)


@pytest.mark.parametrize("seed", range(3))
def test_any_order_gives_the_same_entries_after_relearn(new_store, seed):
    documents = [
        text(*singular("Kloster", "das", "Klosters"), times=3),
        text("viele Klöster", "in Klöstern", "die Länder", "alle Sieger", times=2),
        text("im Inselkloster", "das Inselkloster", "zwei Inselklöster", times=2),
        text(*singular("Sieg", "der", "Sieges"), *singular("Sieger", "der", "Siegers")),
        text(*singular("Land", "das", "Landes"), "viele Siege", times=2),
    ]
    at_once, one_by_one = new_store(), new_store()
    ingest(at_once, documents, jobs=1, now=0)
    relearn(at_once, Thresholds(), now=0)
    for document in random.Random(seed).sample(documents, len(documents)):
        ingest(one_by_one, [document], jobs=1, now=0)
        learn(one_by_one, Thresholds(), now=0)
    assert learned(one_by_one).keys() == learned(at_once).keys() >= {"Kloster", "Inselkloster"}
    relearn(one_by_one, Thresholds(), now=0)
    with at_once.read() as first, one_by_one.read() as second:
        assert list(first.entries.all()) == list(second.entries.all())


def sentences(store, *lines):
    paragraphs = (f"{line} Das steht auf Seite {next(NUMBERS)}." for line in lines)
    ingest(store, [Document("\n\n".join(paragraphs), "story", "story")], jobs=1, now=0)
    return learn(store, Thresholds(), now=0)


def test_the_forms_of_a_new_verb_cluster(store):
    lines = ["Sie hat nie gegendert.", "Er gendert gern.", "Wir wollen nicht gendern."]
    sentences(store, *lines * 2, "Es ist leicht, richtig zu gendern.")
    entry = learned(store)["gendern"]
    assert entry.lexeme.pos == "VERB"
    assert entry.observed == {"gegendert": 2, "gendert": 2, "gendern": 3}
    assert set(learned(store)) == {"gendern"}


def test_the_forms_of_a_new_adjective_cluster(store):
    lines = ["Das ist eine klimaneutrale Stadt.", "Wir wohnen in einem klimaneutralen Haus."]
    sentences(store, *lines * 3)
    assert {lemma: e.lexeme.pos for lemma, e in learned(store).items()} == {"klimaneutral": "ADJ"}


def test_a_prefix_verb_takes_its_class_from_its_base(store):
    lines = ["Sie ist ihm hinterhergeschwommen.", "Er versucht, ihr hinterherzuschwimmen."]
    sentences(
        store, *lines * 2, "Wir müssen ihm hinterherschwimmen.", "Gut, dass er hinterherschwamm."
    )
    assert "hinterherschwimmt" in forms(learned(store)["hinterherschwimmen"].lexeme)
    assert "strong" in learned(store)["hinterherschwimmen"].lexeme.classes[0]


def test_an_adverb_is_no_verb_and_no_adjective(store):
    sentences(store, *["Er kam holterdiepolter herunter.", "Sie ging, holterdiepolter, fort."] * 4)
    assert not learned(store)
