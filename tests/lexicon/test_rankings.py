"""A store with rankings must answer as one that sorts its whole lexicon for each query."""

import random
import shutil

import pytest

from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Entry, Status, Thresholds
from wortwerk.lexicon import news, searching, typos
from wortwerk.lexicon.review import to_review
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn import ranking
from wortwerk.pipeline.learn.learning import learn, relearn
from wortwerk.store import Store, rankings

FIRST_PARTS = ["Solar", "Wind", "Dorf", "Insel", "Hitze"]
PHRASES = [
    "Hier steht das {}werk.",
    "Sie wohnen in den {}häusern.",
    "Wir parken das {}auto.",
    "Die {}autos gehen.",
    "Er kennt die {}blorpe.",
    "Sie öffnen das Haus und die Tür.",
    "Wir sehen die Bank im Park.",
    "Dort steht das Baum.",
]


@pytest.fixture
def store(small_store, tmp_path, monkeypatch):
    monkeypatch.setattr(ranking, "_LEAST_TYPES", 0)
    monkeypatch.setattr(ranking, "_MOST_UNRANKED", 45)
    monkeypatch.setattr(rankings, "_CHUNK_ROWS", 7)
    monkeypatch.setattr(searching, "_WIDE", 3)
    with Store.open(shutil.copytree(small_store, tmp_path / "store")) as opened:
        yield opened


def read(store, dice, now):
    lines = (dice.choice(PHRASES).format(dice.choice(FIRST_PARTS)) for _ in range(30))
    text = "\n\n".join(f"{line} Das war {now}{n}." for n, line in enumerate(lines))
    ingest(store, [Document(text, dice.choice("abc"), str(now))], now=now)
    learn(store, Thresholds(), now=now)


def answers(view):
    return (
        searching.search(view, limit=100),
        searching.search(view, limit=5, offset=9, gender="n"),
        searching.search(view, limit=9, offset=3, order="lemma", statuses=list(Status)),
        news.new_words(view, 0),
        news.new_words(view, 3, limit=2, offset=1),
        to_review(view, 5),
    )


def sorted_anew(store):
    with pytest.MonkeyPatch.context() as patch, store.read() as view:
        patch.setattr(rankings.Rankings, "has", lambda *_: False)
        return answers(view)


@pytest.mark.parametrize("most_moved", [0, 100], ids=["one list", "two lists"])
@pytest.mark.parametrize("seed", range(3))
def test_rankings_follow_text_and_decisions(store, seed, most_moved, monkeypatch):
    monkeypatch.setattr(ranking, "_MOST_MOVED", most_moved)
    dice, unranked = random.Random(seed), []
    for now in range(1, 9):
        read(store, dice, now)
        lexeme = Lexeme(dice.choice(["Haus", "Windwerk", "Solarauto"]), "NOUN", ("n20",))
        status = dice.choice([Status.TAUGHT, Status.REJECTED, None, None])
        with store.write() as writer:
            writer.decisions.put(lexeme.key, status and Decision(lexeme, status), now)
        with store.read() as view:
            assert view.rankings.has(news.BY_SPREAD.name)
            unranked.append(view.rankings.unranked_count)
            found = answers(view)
        assert found == sorted_anew(store)
    assert all(found[:4]) and found[5]
    assert max(unranked) > 10 > min(unranked[1:])  # rows were both put right and stored anew
    with store.read() as view:
        assert bool(view.rankings.moved_count(searching.BY_FREQUENCY.name)) == bool(most_moved)


def test_the_two_lists_become_one_again_when_many_words_have_moved(store, monkeypatch):
    monkeypatch.setattr(ranking, "_MOST_UNRANKED", 0)
    dice, moved = random.Random(0), []
    for now, most_moved in enumerate([100, 100, 100, 0], 1):
        monkeypatch.setattr(ranking, "_MOST_MOVED", most_moved)
        read(store, dice, now)
        with store.read() as view:
            moved.append(view.rankings.moved_count(searching.BY_FREQUENCY.name))
            found = answers(view)
        assert found == sorted_anew(store)
    assert moved[0] == moved[3] == 0 < moved[1] <= moved[2]


def test_pages_beyond_the_exact_rows_hold_every_entry_once(store, monkeypatch):
    monkeypatch.setattr(searching, "_EXACT_ROWS", 4)
    dice = random.Random(0)
    for now in range(1, 6):
        read(store, dice, now)
    with store.read() as view:
        every = searching.search(view)
        offsets = range(0, len(every) + 6, 6)
        pages = [entry for at in offsets for entry in searching.search(view, limit=6, offset=at)]
    assert len(pages) == len(every) and all(entry in pages for entry in every)


def test_a_second_source_counts_though_it_hardly_adds_to_a_words_count(store):
    lines = (f"{PHRASES[n % 2 + 2].format('Solar')} Das war Nummer {n}." for n in range(60))
    ingest(store, [Document("\n\n".join(lines), "a", "1")], now=1)
    learn(store, Thresholds(), now=1)
    ingest(store, [Document("Hier steht das Solarauto.", "b", "2")], now=2)
    learn(store, Thresholds(), now=2)
    with store.read() as view:
        [word] = news.new_words(view, 0, min_sources=2)
    assert (word.entry.lexeme.lemma, word.sources) == ("Solarauto", 2)


def test_a_change_made_while_rows_are_worked_out_stays_marked(store):
    with store.write() as writer:
        writer.rankings.begin()
        writer.rankings.mark(["Haus", "Park"])
        writer.rankings.begin()
        writer.rankings.mark(["Haus"])
        writer.rankings.replace({})
        assert writer.rankings.unranked() == ["haus"]


def test_a_new_seed_drops_the_rankings_until_the_learner_has_run(store, small_seed):
    read(store, random.Random(0), 1)
    with store.write() as writer:
        writer.replace_seed(small_seed[:9], writer.endings.index(), {})
        assert not writer.rankings.has(searching.BY_FREQUENCY.name)
    relearn(store, Thresholds(), now=2)
    with store.read() as view:
        assert view.rankings.has(searching.BY_FREQUENCY.name)
        found = answers(view)
    assert found == sorted_anew(store)


def test_typing_errors_are_the_same_once_the_common_words_are_loaded(store, monkeypatch):
    text = "\n\n".join(f"Die Regierung und das Ministerium tagen in Raum {n}." for n in range(25))
    ingest(store, [Document(text, "a", "1")], now=1)
    slips = ["Regeirung", "Regierng", "Regierungg", "Rregierung", "Regierunk", "Ministreium"]
    words = [*slips, "Ministeriu", "Legierung", "Regieringe", "Mysterium"]
    entries = [Entry(Lexeme(word, "NOUN", ("f:-:none",)), Status.LEARNED, 1) for word in words]
    found = []
    for questions in 1000, 1:
        monkeypatch.setattr(typos, "_MANY_QUESTIONS", questions)
        with store.read() as view:
            found.append([typos.likely_meant(view, entry) for entry in entries])
    assert found[0] == found[1] == ["Regierung"] * 5 + ["Ministerium"] * 2 + [None] * 3
