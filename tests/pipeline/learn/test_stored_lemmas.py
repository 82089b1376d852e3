import random
from io import BufferedReader, BytesIO
from itertools import product
from string import ascii_lowercase

import pytest

from wortwerk import Lexicon
from wortwerk.analysis.conventions import lemma_of
from wortwerk.analysis.stamp import analyser_stamp
from wortwerk.cli.main import main
from wortwerk.crawlers import Document
from wortwerk.grammar.inflection import forms
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Status, Thresholds
from wortwerk.pipeline.dump import dump_lines, load
from wortwerk.pipeline.ingest.forgetting import forget
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn import stored_lemmas
from wortwerk.pipeline.learn.learning import learn, relearn, store_all_lemmas
from wortwerk.pipeline.learn.seeding import create_store, replace_seed
from wortwerk.pipeline.learn.teaching import reject, teach, undo
from wortwerk.store import Store
from wortwerk.store.lemmas import FoundLemma, packed_lemmas

WORDS = ["Häusern", "häusern", "Inseldörfer", "Tueren", "TÜREN", "Zirbelknäume", "Die", "die"]
WRONG = packed_lemmas([FoundLemma("Häusern", "Hütte", of_own_form=True, is_common=True)])
LAST_TEXT = "Hier stehen Bergdörfer."


def documents(text):
    return [Document(text, "source", text)]


def read(store, text):
    ingest(store, documents(text), jobs=1, now=0)


@pytest.fixture
def store(tmp_path, small_seed):
    with create_store(tmp_path / "store", small_seed) as store:
        read(store, "\n\n".join(f"Die {n} sehen {' und '.join(WORDS)} an." for n in range(4)))
        read(store, LAST_TEXT)
        relearn(store, Thresholds(), now=0)
        yield store


def stored(store, words=WORDS):
    with store.read() as view:
        return {word: lemma for word in words if (lemma := view.lemmas.finder()(word))}


def live(store, words=WORDS):
    with store.read() as view:
        return {word: lemma_of(view, word) for word in words}


def written(change):
    def apply(store):
        with store.write() as writer:
            change(writer)

    return apply


CHANGES = {
    "another word's text": lambda store: read(store, "Wir kaufen Knäume."),
    "forget": lambda store: forget(store, documents(LAST_TEXT)),
    "teach": written(lambda writer: teach(writer, [Lexeme("Knaum", "NOUN", ("m2",))], 0)),
    "reject": written(lambda writer: reject(writer, "Insel", 0)),
    "a new seed": lambda store: replace_seed(store, [Lexeme("Knaum", "NOUN", ("m2",))]),
}


def test_learning_stores_the_analysers_lemmas_in_each_spelling_of_the_text(store):
    assert stored(store) == live(store)
    with store.read() as view:
        assert not any(map(view.lemmas.finder(), ["HÄUSERN", "", "x" * 600]))


def test_a_rare_words_lemma_is_stored_on_request(store):
    def rare():
        with store.read() as view:
            return view.lemmas.finder()("Bergdörfer")

    assert rare() is None
    store_all_lemmas(store)
    with store.read() as view:
        expected = lemma_of(view, "Bergdörfer")
    assert rare() == expected


def by_command(store, text, lemmas):
    flags = [] if lemmas else ["--no-lemmas"]
    assert main(["--store", str(store.path), "ingest", *flags, str(text)]) == 0


def by_path(store, text, lemmas):
    with Lexicon(store.path) as lexicon:
        lexicon.ingest(text, lemmas=lemmas)


def by_text(store, text, lemmas):
    with Lexicon(store.path) as lexicon:
        lexicon.ingest_text(text.read_text(), lemmas=lemmas)


@pytest.mark.parametrize("is_stored", [True, False])
@pytest.mark.parametrize("read", [by_command, by_path, by_text])
def test_ingest_stores_the_rare_words_of_a_large_text(store, tmp_path, read, is_stored):
    pairs = product(("Berg", "Wald", "Insel", "Park"), ascii_lowercase, ascii_lowercase)
    words = [f"{first}{one}{other}häusern" for first, one, other in pairs]
    (text := tmp_path / "text.txt").write_text("\n".join(f"Wir wohnen in den {w}." for w in words))
    read(store, text, is_stored)
    assert stored(store, words) == (live(store, words) if is_stored else {})
    assert stored(store) == live(store)


def test_all_are_stored_though_capitals_sort_them_beyond_their_batch(store, monkeypatch):
    monkeypatch.setattr(stored_lemmas, "_BATCH_WORDS", 2)
    words = [*WORDS, "MENÜ", "LKWs", "E-Mail"]
    read(store, "Im MENÜ stehen die LKWs und eine E-Mail.")
    store_all_lemmas(store)
    assert stored(store, words) == live(store, words)


def test_a_piece_that_the_text_has_only_beside_a_hyphen_is_stored_too(store):
    read(store, "Wir sehen die EU-Küstendörfer.")
    store_all_lemmas(store)
    assert stored(store, ["Küstendörfer"]) == live(store, ["Küstendörfer"])


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_of_the_lexicon_drops_the_guessed_ones_until_a_full_run(store, change):
    CHANGES[change](store)
    assert "Inseldörfer" not in stored(store)
    assert ("Häusern" in stored(store)) == (change != "a new seed")
    relearn(store, Thresholds(), now=0)
    assert stored(store) == live(store)


@pytest.mark.parametrize("seed", range(3))
def test_stored_lemmas_stay_the_analysers_whatever_changes(store, small_seed, seed):
    chance = random.Random(seed)
    nouns = chance.sample([x for x in small_seed if x.pos == "NOUN"], 6)
    nouns += [Lexeme("Zirbel" + x.lemma.lower(), "NOUN", x.classes) for x in nouns[:3]]
    # Each of these takes another noun's form for its lemma.
    rivals = [Lexeme(max(forms(x), key=lambda f: (len(f), f)), "NOUN", ("n:s:s",)) for x in nouns]
    written_forms = sorted({form for noun in nouns for form in forms(noun)})
    words = [spell(form) for form in written_forms for spell in (str, str.lower, str.upper)]
    texts = []

    def article():
        articles = "der", "die", "das", "den", "des", "viele"
        phrases = (f"{chance.choice(articles)} {chance.choice(written_forms)}" for _ in range(60))
        texts.append("\n\n".join(f"Wir sehen {p} am Tag {chance.random()}." for p in phrases))
        read(store, texts[-1])
        learn(store, Thresholds(), now=0)

    def forget_one():
        forget(store, documents(chance.choice(texts)))
        learn(store, Thresholds(), now=0)

    def amend(writer):
        noun = chance.choice(nouns + rivals)
        added = [Lexeme(noun.lemma, "NOUN", ("n:s:s",))] * chance.randrange(2)
        writer.seed.amend(noun.lemma, added)

    changes = [
        article,
        forget_one,
        lambda: written(amend)(store),
        lambda: written(lambda w: teach(w, [chance.choice(rivals)], 0))(store),
        lambda: written(lambda w: teach(w, [Lexeme(lemma(), "NOUN", ("n:s:s",))], 0))(store),
        lambda: written(lambda w: reject(w, lemma(), 0))(store),
        lambda: written(lambda w: undo(w, lemma(), Status.REJECTED, 0))(store),
    ]

    def lemma():
        return chance.choice(nouns).lemma

    read(store, f"Hier stehen {' und '.join(words)}.")
    article()
    survivors = 0
    for step, change in enumerate(chance.sample(changes * 4, len(changes) * 4)):
        if step % 2 == 0:
            store_all_lemmas(store)
        change()
        kept = stored(store, words)
        assert kept == live(store, kept)
        survivors += len(kept)
    assert survivors


@pytest.mark.parametrize("change", CHANGES)
def test_the_common_ones_come_at_once_until_anything_changes(store, change):
    def common():
        with store.read() as view:
            return {word: lemma for part in view.lemmas.common() for word, lemma in part}

    store_all_lemmas(store)
    assert common() == live(store, [*WORDS, "sehen", "und", "an"])
    CHANGES[change](store)
    assert common() == {}


def test_other_changes_keep_them(store):
    with store.write() as writer:
        writer.meta.set("last snapshot", 1)
    read(store, LAST_TEXT)
    learn(store, Thresholds(), now=0)
    assert stored(store) == live(store)


def test_a_loaded_store_has_none(store, tmp_path):
    dump = BufferedReader(BytesIO("".join(dump_lines(store)).encode()))
    with load(tmp_path / "loaded", dump, "dump") as loaded:
        assert stored(loaded) == {}


def test_lemmas_that_were_found_before_a_change_are_refused(store):
    CHANGES["teach"](store)
    with store.write() as writer:
        assert not writer.lemmas.add(WRONG)
    assert stored(store)["Häusern"] == "Haus"


def test_new_text_meanwhile_outdates_only_those_that_may_rest_on_it(store):
    read(store, "Wir kaufen Knäume.")
    found = FoundLemma("Knäume", "Knaum", of_own_form=False), FoundLemma("Türen", "Tür", True)
    with store.write() as writer:
        assert writer.lemmas.add(packed_lemmas(found))
    assert stored(store, ["Knäume", "Türen"]) == {"Türen": "Tür"}


def test_the_analyser_reads_only_the_tables_whose_change_drops_them(store, bundled_store):
    CHANGES["reject"](store)
    with Store.open(bundled_store, readonly=True) as bundled:
        for each in store, bundled:
            with each.read() as view:
                asked, get = set(), view.txn.get

                def noting(key, default, table, asked=asked, get=get):
                    asked.add(table)
                    return get(key, default, table)

                view.txn.get = noting
                for word in *WORDS, "Gartenthüren", "Blorfen", "Marken", "geblorft", "kannste":
                    lemma_of(view, word)
                asked.discard(view.txn.tables.sieve)  # it only spares asking others
                assert asked and asked <= set(view.lemmas.grounds)


@pytest.mark.parametrize(
    ("stamp", "lemma"), [(analyser_stamp(), "Hütte"), (b"other", "Haus")], ids=["same", "other"]
)
def test_only_the_analyser_that_stored_them_uses_them(store, stamp, lemma):
    with store.write() as writer:
        writer.lemmas.begin(stamp)
        writer.lemmas.add(WRONG)
    with Lexicon(store.path) as lexicon:
        assert lexicon.lemma("Häusern") == lemma
    with Lexicon(store.path) as lexicon:
        assert set(lexicon.lemmas(["Häusern"] * 20_000)) == {lemma}
