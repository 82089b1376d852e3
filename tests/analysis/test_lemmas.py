from wortwerk.analysis.lemmas import lemma_of, weighed_lemma
from wortwerk.grammar.inflection import forms
from wortwerk.pipeline.learn.seeding import create_store


def test_the_shortcuts_agree_with_weighing(tmp_path, small_seed):
    listed = sorted({form for lexeme in small_seed for form in forms(lexeme)})
    words = [*listed, *("Insel" + form.lower() for form in listed), *map(str.upper, listed)]
    words += ["Fluß", "Fältskog", "E-Häuser", "XYZ"]
    with create_store(tmp_path, small_seed) as store, store.read() as view:
        assert lemma_of(view, "Inseldörfern") == "Inseldorf"
        assert {w: lemma_of(view, w) for w in words} == {w: weighed_lemma(view, w) for w in words}
