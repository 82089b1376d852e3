from functools import partial

import pytest

from wortwerk.grammar.heads import FirstPart, first_part, likeliest_head, possible_heads
from wortwerk.grammar.lexeme import Lexeme

FORMS = {
    "arbeit": ("Arbeit", 12),
    "bunge": ("Bunge", 0),
    "bungen": ("Bunge", 0),
    "dach": ("Dach", 9),
    "ern": ("Ern", 0),
    "fahrt": ("Fahrt", 9),
    "garten": ("Garten", 9),
    "kerbe": ("Kerbe", 3),
    "podcast": ("Podcast", 3),
    "rinnen": ("Rinne", 6),
    "sauge": ("Sauge", 0),
    "schiff": ("Schiff", 9),
    "schule": ("Schule", 12),
    "tor": ("Tor", 10),
    "werbungen": ("Werbung", 0),
}


def listed(form):
    return [Lexeme(FORMS[form][0], "NOUN", ("f16",), FORMS[form][1])] if form in FORMS else []


grade = partial(first_part, listed=listed, is_in_text={"solar"}.__contains__)


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ("lkw-", FirstPart.HYPHENATED),
        ("arbeits", FirstPart.LISTED),
        ("schul", FirstPart.LISTED),
        ("haupt", FirstPart.LISTED),
        ("solar", FirstPart.IN_TEXT),
        ("blorfarbeits", FirstPart.SEVERAL_WORDS),
        ("direk", FirstPart.UNKNOWN),
    ],
)
def test_first_parts_are_graded(part, expected):
    assert grade(part) is expected


@pytest.mark.parametrize(
    ("word", "head"),
    [
        ("gartentor", "Tor"),
        ("dachrinnen", "Rinne"),
        ("blorfschule", "Schule"),
        ("schiffahrt", "Fahrt"),
        ("schulwerbungen", "Werbung"),
        ("xy-ern", "Ern"),
        ("direktor", None),
        ("podcasterinnen", None),
        ("kerbungen", None),
        ("saugern", None),
    ],
)
def test_the_likeliest_head(word, head):
    cut = likeliest_head(word, listed, grade)
    assert (cut and cut.heads[0].lemma) == head


def test_a_dropped_consonant_is_only_restored_on_request():
    def firsts(**options):
        return [cut.first for cut in possible_heads("schiffahrt", listed, grade, **options)]

    assert firsts() == ["schif"]
    assert firsts(old_spelling=True) == ["schif", "schiff"]
