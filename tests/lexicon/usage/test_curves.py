import random
from collections import Counter
from datetime import date

import pytest

from wortwerk.lexicon.usage.curves import Point, Timeline, condensed
from wortwerk.lexicon.usage.periods import period_of


@pytest.fixture
def counts(store):
    def of(word, **options):
        with store.read() as view:
            return {p.period: p.count for p in Timeline(view, **options).curve(word).points}

    return of


def test_all_forms_count_together_whichever_is_asked_for(read, counts):
    read("Das Haus steht vor den Häusern.", "2020-01-31", 2)
    read("Häuser haben eine Tür.", "2020-02-01")
    read("Der Baum wächst.", "2021-06-01")
    for word in "Haus", "Häusern", "haeuser":
        assert counts(word, by="month") == {"2020-01": 4, "2020-02": 1, "2021-06": 0}
    assert counts("Haus", by="year") == {"2020": 5, "2021": 0}
    assert counts("Haus", first=date(2020, 2, 1), last=date(2020, 12, 31)) == {"2020-02-01": 1}


def test_a_noun_and_a_verb_of_one_spelling_have_their_own_curves(read, counts):
    read("Die Kinder parken gern, denn in den Parks parkt keiner.", "2020-01-01", 3)
    read("Wir quartieren uns in den Quartieren ein, und das Quartier ist gut.", "2020-01-01", 3)
    assert counts("Quartier") == {"2020-01-01": 6}
    assert counts("quartieren") == {"2020-01-01": 3}
    assert counts("parken") == {"2020-01-01": 6}


def test_a_capital_at_a_sentences_start_and_a_noun_without_one_still_count(read, counts):
    read("Freundliche Leute sind freundlich. Wir sehen das haus und die Strasse.", "2020-01-01")
    assert [counts(word)["2020-01-01"] for word in ("freundlich", "Haus", "Straße")] == [2, 1, 1]


def test_a_function_word_has_all_its_forms(read, counts):
    read("Der Baum und die Tür des Hauses.", "2020-01-01")
    assert counts("der") == {"2020-01-01": 3}


def test_undated_text_and_other_collections_are_left_out(read, counts):
    read("Das Haus ist alt.")
    assert counts("Haus") == {}
    read("Das Haus ist neu.", "2020-01-01", 2, "laden")
    read("Das Haus ist klein.", "2020-01-02", 1, "blog")
    assert counts("Haus", collection="laden") == {"2020-01-01": 2}
    with pytest.raises(ValueError, match="no collection 'ladn'; it has blog, laden"):
        counts("Haus", collection="ladn")


def test_a_curve_is_a_plain_count_of_the_forms(store, read):
    chance, plain, words = random.Random(1), Counter(), Counter()
    for _ in range(25):
        day = date(2020, chance.randint(1, 12), chance.randint(1, 28)).isoformat()
        nouns = chance.choices(
            ["Dorf", "Dorfes", "Dörfern", "Baum", "Insel"], k=chance.randint(1, 9)
        )
        read(" und ".join(nouns) + ".", day)
        plain[day[:7]] += sum(noun[0] == "D" for noun in nouns)
        words[day[:7]] += 2 * len(nouns) + 2
    with store.read() as view:
        points = Timeline(view, by="month").curve("Dorf").points
    assert points == tuple(Point(month, plain[month], words[month]) for month in sorted(words))


def test_joined_points_keep_their_sums():
    points = [Point(str(year), year % 7, 100) for year in range(2000, 2025)]
    joined = condensed(points, 10)
    assert [point.period for point in joined[:2]] == ["2000", "2003"] and len(joined) <= 10
    assert sum(p.count for p in joined) == sum(p.count for p in points)


def test_a_year_or_a_month_stands_for_its_days():
    assert str(period_of("2020")) == "2020-01-01 to 2020-12-31"
    assert str(period_of("2020-02")) == "2020-02-01 to 2020-02-29"
    assert str(period_of("2020-02-03")) == "2020-02-03"
    for wrong in "2021-02-29", "2020-13", "2020-00", "0000", "3.2.2020", "":
        with pytest.raises(ValueError, match="2020-03-28"):
            period_of(wrong)
