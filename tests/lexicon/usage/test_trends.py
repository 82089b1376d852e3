import random
from datetime import date

import pytest

from wortwerk.grammar.lexeme import Lexeme
from wortwerk.lexicon.usage.significance import excess
from wortwerk.lexicon.usage.trends import NoDatedTextError, Trends

EARLY, LATE = "2020-01-15", "2020-06-30"
PLAIN = "Das Haus steht am Fluss, und wir wohnen gern darin."


@pytest.fixture
def lemmas(store):
    def ranked(first=None, last=None, collection=None, **options):
        with store.read() as view:
            trends = Trends(view, first, last, collection).ranked(**options)
            return [trend.entry.lexeme.lemma for trend in trends]

    return ranked


@pytest.fixture
def earlier(read):
    read(PLAIN, EARLY, 60)


def test_new_words_were_all_but_absent_and_rising_ones_need_not_be(earlier, read, lemmas):
    read(f"{PLAIN} Die Hitze.", EARLY, 5)
    read(f"{PLAIN} Die Hitze.", LATE, 14)
    read(f"{PLAIN} Die Insel.", LATE, 5)
    assert lemmas() == ["Hitze", "Insel"]
    assert lemmas(new=True) == ["Insel"]


def test_one_repetitive_document_makes_no_trend(earlier, read, lemmas):
    read("Der Baum, die Bäume, den Bäumen, des Baumes. " * 50, LATE)
    read(f"{PLAIN} Die Insel.", LATE, 8)
    assert lemmas() == ["Insel"]


def test_longer_documents_make_no_trend(read, lemmas):
    for noun in "Baum", "Dorf", "Insel", "Park", "Plan", "Strom":
        read(f"Da ist {noun}.", EARLY, 20)
    read(
        "Da ist Baum. Da ist Dorf. Da ist Insel. Da ist Park. Da ist Plan. Da ist Strom.", LATE, 30
    )
    assert lemmas() == []


def test_one_long_book_is_enough_earlier_text(read, lemmas):
    read(f"{PLAIN} " * 80 + "Die Hitze. " * 8, EARLY)
    read(f"{PLAIN} Die Hitze, die Insel.", LATE, 10)
    assert (lemmas(), lemmas(new=True)) == (["Insel", "Hitze"], ["Insel"])


def test_an_unlearned_word_appears_once_as_a_candidate_with_its_quotation(earlier, read, store):
    read(f"{PLAIN} Ein Hitzeplan ist da.", "2020-06-29", 5)
    read(f"{PLAIN} Mit den Hitzeplänen.", LATE, 4)
    with store.read() as view:
        trends = Trends(view)
        [record] = map(trends.record, trends.ranked(new=True))
    assert (record["lemma"], record["status"], record["count"]) == ("Hitzeplan", "candidate", 9)
    assert (record["from"], record["to"], record["against"]) == ("2020-06-29", LATE, "earlier text")
    assert record["quotation"]["date"] == "2020-06-29"


def test_a_noun_can_rise_beside_a_steady_verb(read, lemmas):
    read(f"{PLAIN} Wir quartieren uns ein.", EARLY, 60)
    read(f"{PLAIN} Wir quartieren uns in den Quartieren ein.", LATE, 10)
    assert lemmas(new=True) == ["Quartier"]


def test_names_and_typing_errors_stay_out_unless_asked_for(read, lemmas):
    read(f"{PLAIN} Das Kraftwerk ist in dem Dorf.", EARLY, 120)
    read(f"{PLAIN} Das Kraftwrek ist in Berlin.", LATE, 5)
    assert lemmas() == []
    assert lemmas(names=True) == ["Berlin"]
    assert "Kraftwrek" in lemmas(typos=True, names=True)


def test_a_noun_that_serves_as_a_name_counts_as_one(earlier, read, lemmas):
    read(f"{PLAIN} Wir danken Herrn Baum für die Insel.", LATE, 6)
    assert "Baum" not in lemmas() and "Insel" in lemmas()
    assert "Baum" in lemmas(names=True)


def add_to_seed(store, *lexemes):
    with store.write() as writer:
        writer.seed.replace(sorted([*writer.seed.all(), *lexemes], key=lambda each: each.key))


def test_a_name_that_takes_the_article_counts_as_one(earlier, read, store, lemmas):
    singular = [Lexeme(lemma, "NOUN", ("n:s:none",)) for lemma in ("Kapitol", "Hospiz")]
    add_to_seed(store, *singular, Lexeme("Peene", "PROPN", ("name",)))
    read("Wir sehen das Kapitol und die Peene-Insel und die Berlin-Insel und das Hospiz.", LATE, 25)
    read("In Berlin ist ein Hospiz. Wir sind in Berlin.", LATE, 15)
    assert set(lemmas(names=True)) - set(lemmas()) == {"Kapitol", "Peene-Insel", "Berlin"}
    assert {"Berlin-Insel", "Hospiz"} <= set(lemmas())


def test_a_plural_of_two_nouns_goes_to_the_one_that_the_text_has(earlier, read, store, lemmas):
    add_to_seed(store, Lexeme("Mutant", "NOUN", ("m8",), 6), Lexeme("Mutante", "NOUN", ("f16",), 6))
    read(f"{PLAIN} Die Mutanten.", LATE, 8)
    read(f"{PLAIN} Eine Mutante.", LATE, 1)
    assert lemmas() == ["Mutante"]


def test_a_word_that_starts_sentences_is_no_noun(earlier, read, lemmas):
    read(f"Dorfplan, sagen wir. Inselplan, sagen wir. {PLAIN}", LATE, 12)
    read("Wir sagen dorfplan.", LATE)
    assert lemmas(names=True) == ["Inselplan"]


def test_an_adjective_with_a_capital_is_no_new_noun(earlier, read, store, lemmas):
    add_to_seed(store, Lexeme("weit", "ADJ", ("a:plain:est",)))
    read(f"{PLAIN} Die Insel ist es bei Weitem.", LATE, 12)
    assert lemmas() == ["Insel"]


def test_the_default_period_is_the_last_seven_days_of_text(earlier, read, store):
    for day in "2020-06-23", "2020-06-24", LATE:
        read(PLAIN, day)
    with store.read() as view:
        assert str(Trends(view).period) == "2020-06-24 to 2020-06-30"
        assert str(Trends(view, last=date(2020, 6, 29)).period) == "2020-06-23 to 2020-06-24"
        assert str(Trends(view, date(2020, 1, 1)).period) == f"{EARLY} to {LATE}"


def test_later_text_does_not_count_and_undated_text_is_earlier(read, lemmas):
    read(f"{PLAIN} Der Baum.", None, 60)
    read(f"{PLAIN} Der Baum, die Insel.", EARLY, 8)
    read(f"{PLAIN} Die Insel.", LATE, 60)
    assert lemmas(last=date(2020, 1, 31)) == ["Insel"]


def test_a_collection_is_compared_with_its_own_past(read, lemmas):
    read(PLAIN, EARLY, 40, "laden")
    read(f"{PLAIN} Die Insel.", EARLY, 40, "blog")
    read(f"{PLAIN} Die Insel.", LATE, 6, "laden")
    assert (lemmas(new=True), lemmas(collection="laden", new=True)) == ([], ["Insel"])


def test_without_earlier_text_the_seeds_frequencies_are_compared_with(read, store):
    common = Lexeme("Haus", "NOUN", ("n22",), frequency=23)
    with store.write() as writer:
        writer.seed.replace([common, Lexeme("Insel", "NOUN", ("f16",), frequency=2)])
    read("Das Haus ist auf der Insel.", LATE, 8)
    with store.read() as view:
        trends = Trends(view)
        assert "too little earlier text" in trends.caveat
        nouns = [t.entry.lexeme for t in trends.ranked() if t.entry.lexeme.pos == "NOUN"]
    assert [noun.lemma for noun in nouns] == ["Insel"]


def test_a_period_without_text_is_refused_with_the_dates_that_exist(read, lemmas):
    with pytest.raises(NoDatedTextError, match="no dated text"):
        lemmas()
    read(PLAIN, EARLY)
    with pytest.raises(NoDatedTextError, match=EARLY):
        lemmas(date(2021, 1, 1))
    with pytest.raises(ValueError, match="before it starts"):
        lemmas(date(2020, 2, 1), date(2020, 1, 1))


def test_the_score_is_dunnings_and_grows_with_the_excess():
    assert excess(10, 100, 10, 1000) == pytest.approx(22.91, abs=0.01)
    assert excess(10, 100, 60, 1000) == 0
    chance = random.Random(2)
    for _ in range(200):
        size, other = chance.randint(2, 500), chance.randint(1, 500)
        hits, other_hits = chance.randint(0, size - 1), chance.randint(0, other)
        score = excess(hits, size, other_hits, other)
        assert 0 <= score <= excess(hits + 1, size, other_hits, other)
