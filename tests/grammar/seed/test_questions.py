import pytest

from wortwerk.grammar.seed import noun_questions


@pytest.mark.parametrize(
    ("lemma", "article", "plural", "third", "classes"),
    [
        ("Haus", "das", "die häuser", None, "n22"),
        ("Blume", "Die", "-n", None, "f16"),
        ("Wort", "das Wort", "Worte oder Wörter", None, "n20 n22"),
        ("Hitze", "f", "keine", None, "f:-:none"),
        ("Bus", "der", "Busse", None, "m1a"),
        ("Kunde", "der", "Kunden", "1", "m7w"),
        ("Gedanke", "der", "Gedanken", "des Gedankens", "m7a"),
        ("Beamte", "der", "Beamten", "Beamter", "m7"),
        ("Staat", "der", "Staaten", "Staates", "m9"),
        ("Angestellte", "die", "Angestellten", "zwei Angestellte", "f19"),
        ("Virus", "das", "Viren", "des Virus", "n:-:us/en"),
    ],
)
def test_a_third_question_comes_only_where_two_leave_the_class_open(
    lemma, article, plural, third, classes
):
    gender, plurals = noun_questions.gender_of(article), noun_questions.plurals_of(lemma, plural)
    options = noun_questions.choices(lemma, gender, plurals)
    assert (len(options) > 1) == bool(third)
    assert noun_questions.chosen(options, third or "1").classes == tuple(classes.split())


@pytest.mark.parametrize("answer", ["", "dem", "der die", "der oder das"])
def test_an_unclear_article_is_refused(answer):
    with pytest.raises(ValueError, match="der, die or das"):
        noun_questions.gender_of(answer)


@pytest.mark.parametrize("answer", ["", "Gebäude", "Häuser!", "Häuser,"])
def test_a_plural_of_another_word_is_refused(answer):
    with pytest.raises(ValueError, match="plural"):
        noun_questions.plurals_of("Haus", answer)
