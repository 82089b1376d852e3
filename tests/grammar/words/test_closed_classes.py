import pytest

from wortwerk.grammar.words.closed_classes import readings


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("des", {"der ART"}),
        ("denen", {"der PRELS", "der PDS"}),
        ("ihr", {"sie PPER", "ihr PPER", "ihr PPOSAT"}),
        ("uns", {"wir PPER", "wir PRF"}),
        ("eurem", {"euer PPOSAT"}),
        ("desselben", {"derselbe PDAT", "derselbe PDS"}),
        ("zur", {"zu APPRART"}),
        ("Daß", {"dass KOUS"}),
        ("ausserdem", {"außerdem PAV"}),
        ("worüber", {"worüber PWAV"}),
        ("Haus", set()),
    ],
)
def test_a_form_has_all_its_readings(form, expected):
    assert {f"{reading.lemma} {reading.stts}" for reading in readings(form)} == expected


def test_an_article_has_a_reading_for_each_cell():
    assert [reading.feats for reading in readings("der") if reading.stts == "ART"] == [
        "Case=Nom|Gender=Masc|Number=Sing",
        "Case=Gen|Gender=Fem|Number=Sing",
        "Case=Dat|Gender=Fem|Number=Sing",
        "Case=Gen|Number=Plur",
    ]


def test_the_second_half_of_derselbe_stands_alone_after_a_contraction():
    assert {word.lemma for word in readings("selben")} == {"derselbe"}
