"""The bundled seed where its dictionaries are wrong, or silent."""

import pytest

from wortwerk import Lexicon
from wortwerk.cli.main import main
from wortwerk.grammar.inflection.cells import THIRD_PRESENT
from wortwerk.grammar.inflection.comparison import Usage, is_gradable
from wortwerk.grammar.inflection.verbs import main_clause_table
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.store import Store


@pytest.fixture(scope="module")
def entry(bundled_store):
    with Lexicon(bundled_store) as lexicon:
        yield lambda lemma: next(e for e in lexicon.lookup(lemma) if e.lemma == lemma)


@pytest.mark.parametrize(
    "nouns",
    ["Verlag Verlage", "Bus Busse", "Taube Tauben", "Fachmann Fachleute Fachmänner"],
)
def test_plurals_are_the_texts_and_the_commonest_comes_first(entry, nouns):
    lemma, *plurals = nouns.split()
    assert entry(lemma).plural == tuple(plurals)


@pytest.mark.parametrize(
    "verbs", ["lachen haben", "einschlafen sein", "fahren sein haben", "herumwurschtelieren"]
)
def test_a_verb_states_its_auxiliaries_if_they_are_known(entry, verbs):
    lemma, *auxiliaries = verbs.split()
    assert entry(lemma).auxiliary == tuple(auxiliaries)


@pytest.mark.parametrize("lemma", ["Taube", "Alternative", "Weise"])
def test_a_plain_noun_comes_before_its_adjectival_twin(entry, lemma):
    assert entry(lemma).gender == "f"


@pytest.mark.parametrize(
    "third",
    ["analysiert", "abonniert", "hinterfragt", "beinhaltet", "bevorzugt", "kehrt wieder"],
)
def test_only_a_real_particle_parts_from_its_verb(bundled_store, third):
    with Store.open(bundled_store, readonly=True) as store, store.read() as view:
        listed = view.listed.with_form("".join(reversed(third.split())))
    (verb,) = (lexeme for lexeme in listed if lexeme.pos == "VERB")
    assert main_clause_table(verb)[THIRD_PRESENT] == (third,)


def test_common_adverbs_are_listed(entry):
    assert {entry(word).pos for word in ("normalerweise", "daraufhin", "vorwärts")} == {"ADV"}


def test_inflect_shows_the_auxiliary(bundled_store, capsys):
    assert main(["--store", str(bundled_store), "inflect", "ankommen"]) == 0
    assert ["auxiliary", "sein"] in map(str.split, capsys.readouterr().out.splitlines())


def test_an_unsplit_particle_only_takes_ge_and_zu():
    table = main_clause_table(Lexeme("notlanden", "VERB", ("v:weak:not+:unsplit",)))
    forms = {form for forms in table.values() for form in forms}
    assert {"notlandet", "notgelandet", "notzulanden"} <= forms
    assert not any(" " in form for form in forms)


def test_comparison_is_open_unless_form_or_use_speak_against_it(entry):
    assert {"fitter", "fittesten"} <= {form.text for form in entry("fit").forms}
    assert all(map(is_gradable, ["knuffig", "einfach", "meisterlich"]))
    assert not any(map(is_gradable, ["dreijährig", "steinalt", "vierfach", "dortig"]))
    assert not is_gradable("kommunal", Usage(total=1000, bare=100))
    assert not is_gradable("elterlich", Usage(total=40, bare=0))
    assert is_gradable("lustig", Usage(total=1000, bare=100, graded=9))
