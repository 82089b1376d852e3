import pytest

from wortwerk.analysis.compounds.suspended import completed_forms, completed_lemmas


@pytest.mark.parametrize(
    ("conjuncts", "expected"),
    [
        ("Strom- Gaspreise", ["Strompreise", None]),
        ("Strom- Wasser- Erdgaspreise", ["Strompreise", "Wasserpreise", None]),
        ("Job- Wohlstandsverluste", ["Jobverluste", None]),
        ("Gaspreise -mengen", [None, "Gasmengen"]),
        ("Warenein- -ausfuhr", ["Wareneinfuhr", "Warenausfuhr"]),
        ("be- entladen", ["beladen", None]),
        ("Ein- ausgehen", ["eingehen", None]),
        ("Vor- Nachteile", ["Vorteile", None]),
        ("EU- US-Bürger", ["EU-Bürger", None]),
        ("EU- Bundesmittel", ["EU-Mittel", None]),
        ("Haus- Hof", [None, None]),
        ("Strom- Gas-", [None, None]),
        ("- Gaspreise", [None, None]),
    ],
)
def test_a_conjunct_gets_the_part_that_it_shares(view, conjuncts, expected):
    assert completed_forms(view, conjuncts.split()) == expected


def test_only_completed_words_get_a_lemma(view):
    lemmas = {"Strompreise": "Strompreis"}
    assert completed_lemmas(view, ["Strom-", "Gaspreise"], lemmas.get) == ["Strompreis", None]
