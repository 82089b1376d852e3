import random

import pytest

from wortwerk.grammar import inflection
from wortwerk.grammar.inflection import adjectives
from wortwerk.grammar.inflection.cells import COMPARATIVE, SUPERLATIVE, AdjectiveCell
from wortwerk.grammar.lexeme import ADJECTIVE, Lexeme
from wortwerk.grammar.seed import fullforms, seed_table
from wortwerk.grammar.seed.induction import induce


def adjective(lemma, name=None):
    return Lexeme(lemma, ADJECTIVE, (name or adjectives.usual_class(lemma, compared=True),))


@pytest.mark.parametrize(
    "line",
    [
        "klein kleine kleiner kleinsten",
        "arm arme ärmer ärmsten",
        "alt alte älter ältesten",
        "dunkel dunkle dunkler dunkelsten",
        "teuer teure teurer teuersten",
        "leise leise leiser leisesten",
        "müde müde müder müdesten",
        "typisch typische typischer typischsten",
        "spannend spannende spannender spannendsten",
        "gut gute besser besten",
        "hoch hohe höher höchsten",
        "groß große größer größten",
    ],
)
def test_comparison(line):
    lexeme = adjective(line.split()[0])
    table = inflection.table(lexeme)
    cells = (AdjectiveCell("pos", "weak", "f", "sg", "nom"), COMPARATIVE, SUPERLATIVE)
    assert " ".join([lexeme.lemma, *("/".join(table[cell]) for cell in cells)]) == line
    assert induce(fullforms.rows(lexeme)).lexemes == [lexeme]


def test_the_three_declensions():
    table = inflection.table(adjective("neu", "a:plain:none"))
    masculine = [forms[0] for cell, forms in table.items() if cell.gender == "m"]
    assert " ".join(masculine) == (
        "neuer neuen neuem neuen neue neuen neuen neuen neuer neuen neuen neuen"
    )


def test_an_invariable_adjective_has_one_form_for_every_use():
    lila = adjective("lila", adjectives.INVARIABLE)
    assert inflection.forms(lila) == {"lila"}
    assert inflection.tags(lila, "lila") == {"ADJA", "ADJD"}
    assert induce(fullforms.rows(lila)).lexemes == [lila]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("lieb\tADJ\ta:plain:¨st\t0", "cannot inflect lieb"),
        ("lieb\tADJ\tv:weak\t0", "start with a:"),
        ("lieb\tADJ\ta:odd:st\t0", "unknown class"),
        ("lieben\tNOUN\tv:weak\t0", "v:weak"),
    ],
)
def test_a_seed_line_with_the_wrong_class_is_refused(line, cause):
    with pytest.raises(fullforms.TableError, match=cause):
        list(seed_table.checked_lines([line]))


def test_a_compound_takes_its_umlaut_even_after_a_vowel():
    lexeme = Lexeme("energiearm", "ADJ", (adjectives.usual_class("energiearm", True),))
    assert {"energieärmer", "energieärmste"} <= inflection.forms(lexeme)


def test_the_usual_class_fits_any_lemma():
    chance = random.Random(0)
    ends = [*sorted(adjectives.UMLAUTING), *adjectives.IRREGULAR, "el", "uer", "er", "e", "fit"]
    for _ in range(2000):
        lemma = "".join(chance.choices("aeioukblr-", k=chance.randint(1, 4))) + chance.choice(ends)
        for compared in False, True:
            assert inflection.fits(lemma, adjectives.usual_class(lemma, compared)), lemma
