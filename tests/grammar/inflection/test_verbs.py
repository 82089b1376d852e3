import pytest

from wortwerk.grammar import inflection
from wortwerk.grammar.inflection import strong_verbs, verbs
from wortwerk.grammar.inflection.cells import THIRD_PRESENT
from wortwerk.grammar.lexeme import VERB, Lexeme
from wortwerk.grammar.seed import fullforms
from wortwerk.grammar.seed.fullforms import Row
from wortwerk.grammar.seed.induction import induce


def verb(lemma):
    classes = [each.name for each in strong_verbs.bases().get(lemma, ())]
    return Lexeme(lemma, VERB, tuple(classes or [verbs.weak_class(lemma)]))


def printed(lexeme, mood, tense):
    table = verbs.main_clause_table(lexeme)
    return ", ".join("/".join(table[c]) for c in table if (c.mood, c.tense) == (mood, tense))


ANFANGEN = verbs.prefixed(verb("fangen"), "an", separable=True)


@pytest.mark.parametrize(
    ("lemma", "mood", "tense", "expected"),
    [
        ("reden", "ind", "pres", "rede, redest, redet, reden, redet, reden"),
        ("rechnen", "ind", "pres", "rechne, rechnest, rechnet, rechnen, rechnet, rechnen"),
        ("wohnen", "ind", "pres", "wohne, wohnst, wohnt, wohnen, wohnt, wohnen"),
        ("segeln", "ind", "pres", "segle, segelst, segelt, segeln, segelt, segeln"),
        ("reisen", "ind", "pres", "reise, reist, reist, reisen, reist, reisen"),
        ("halten", "ind", "pres", "halte, hältst, hält, halten, haltet, halten"),
        ("laden", "ind", "pres", "lade, lädst, lädt, laden, ladet, laden"),
        ("lesen", "ind", "past", "las, lasest, las, lasen, last, lasen"),
        ("denken", "sub", "past", "dächte, dächtest, dächte, dächten, dächtet, dächten"),
        ("wissen", "ind", "pres", "weiß, weißt, weiß, wissen, wisst, wissen"),
        ("sein", "ind", "pres", "bin, bist, ist, sind, seid, sind"),
        ("nehmen", "imp", "", "nimm, nehmt"),
        ("fahren", "imp", "", "fahre, fahrt"),
    ],
)
def test_a_tense_is_conjugated(lemma, mood, tense, expected):
    assert printed(verb(lemma), mood, tense) == expected


def test_a_particle_goes_before_ge_and_zu_and_after_a_main_clause_s_verb():
    assert {"anfängt", "anzufangen", "angefangenes"} <= inflection.forms(ANFANGEN)
    assert verbs.main_clause_table(ANFANGEN)[THIRD_PRESENT] == ("fängt an",)


def test_an_unstressed_start_takes_no_ge():
    recognise = verbs.prefixed(verbs.prefixed(verb("kennen"), "er", False), "an", True)
    assert inflection.tags(recognise, "anerkannt") == {"VVPP"}
    assert inflection.tags(verb("studieren"), "studiert") == {"VVFIN", "VVIMP", "VVPP"}
    assert inflection.tags(verb("schmieren"), "geschmiert") == {"VVPP"}
    assert inflection.tags(verb("gewinnen"), "gewonnen") == {"VVPP"}


def test_auxiliaries_and_modals_have_their_own_tags():
    assert inflection.tags(verb("werden"), "worden") == {"VAPP"}
    assert inflection.tags(verb("mögen"), "möchten") == {"VMFIN"}
    assert inflection.tags(verbs.prefixed(verb("haben"), "vor", True), "vorhat") == {"VVFIN"}


def test_a_declined_participle_leads_to_its_stem():
    assert verbs.participle_stem(verb("gendern"), "gegenderten") == "gegendert"
    assert verbs.participle_stem(ANFANGEN, "anfangendes") == "anfangend"
    assert verbs.participle_stem(ANFANGEN, "anfing") is None


def test_a_class_refuses_a_lemma_of_another_shape():
    assert inflection.fits("klingen", "v:strong:i/i/a/u/ä")
    assert not inflection.fits("loben", "v:strong:i/i/a/u/ä")
    assert not inflection.fits("loben", "v:weak:an+")
    assert not inflection.fits("Tisch", "v:weak")
    with pytest.raises(ValueError, match="unknown class v:soft"):
        inflection.fits("loben", "v:soft")


def test_tags_agree_with_the_cells_and_classes_survive_a_full_form_table():
    both = Lexeme("übersetzen", VERB, ("v:weak:über+", "v:weak:no-ge"))
    for lexeme in [*map(verb, strong_verbs.bases()), ANFANGEN, both, verb("geigen")]:
        [induced] = induce(fullforms.rows(lexeme)).lexemes
        assert inflection.forms(induced) == inflection.forms(lexeme)
    for lexeme in (ANFANGEN, both, verb("sein")):
        for form in inflection.forms(lexeme):
            cells = inflection.readings(lexeme, form)
            assert inflection.tags(lexeme, form) == {
                inflection.describe(lexeme, c)[0] for c in cells
            }


def test_an_ablaut_that_the_table_lacks_is_read_off_the_forms():
    invented = Lexeme("plingen", VERB, ("v:strong:i/i/o/o/ö",))
    assert induce(fullforms.rows(invented)).lexemes == [invented]


def test_forms_that_no_class_gives_are_reported():
    found = induce([Row("xyz", "loben", VERB, "_")])
    assert (found.lexemes, [each.lemma for each in found.unfit]) == ([], ["loben"])
