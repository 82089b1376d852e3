import math

import pytest

from wortwerk.analysis.guessers.nouns import by_ending
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.grammar.seed.endings import endings, learn_rules, score


def nouns(number, ending, name):
    return [Lexeme(f"Ba{'l' * (i + 1)}{ending}", "NOUN", (name,)) for i in range(number)]


def test_an_ending_has_up_to_seven_letters_and_leaves_three_with_a_vowel():
    assert endings("Zeitung") == ["tung", "ung", "ng", "g"]
    assert endings("Strumpf") == ["mpf", "pf", "f"]
    assert endings("Versicherung")[0] == "cherung"
    assert endings("Tor") == []


@pytest.mark.parametrize(
    ("matches", "total", "length", "student"),
    [(10, 10, 1, 1.833), (18, 21, 3, 1.725), (120, 121, 7, 1.658)],
)
def test_the_score_is_mikheevs(matches, total, length, student):
    p = (matches + 0.5) / (total + 1)
    expected = p - student * math.sqrt(p * (1 - p) / total) / (1 + math.log(length))
    assert score(matches, total, length) == pytest.approx(expected, abs=1e-4)


def test_a_rule_needs_ten_nouns_with_a_plural():
    assert "ung" not in learn_rules(nouns(9, "ung", "f17") + nouns(5, "ung", "f:-:none"))
    assert "ung" in learn_rules(nouns(10, "ung", "f17"))


def test_only_an_ending_of_mostly_one_class_is_reliable():
    rules = learn_rules(
        nouns(30, "ung", "f17") + nouns(20, "tel", "m4") + nouns(10, "tel", "f16"),
    )
    assert [(rule.noun_class, rule.reliable) for rule in rules["ung"]] == [("f17", True)]
    assert [(rule.matches, rule.reliable) for rule in rules["tel"]] == [(20, False), (10, False)]


def test_an_inflected_form_is_guessed_from_its_lemmas_ending():
    rules = learn_rules(nouns(30, "ung", "f17"))
    best = by_ending("Blorfungen", lambda ending: rules.get(ending, ()))[0]
    assert (best.lexeme, best.reason) == (Lexeme("Blorfung", "NOUN", ("f17",)), "ending -ung")
