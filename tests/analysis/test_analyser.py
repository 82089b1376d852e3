import pytest

from wortwerk.analysis.analyser import analyse
from wortwerk.analysis.analyses import Capitals, Expect, Origin
from wortwerk.analysis.noun_numbers import noun_numbers
from wortwerk.analysis.tags import tags_of
from wortwerk.grammar.inflection.cell_sets import PLURAL_CELLS
from wortwerk.store import Store

TYPED = {
    "lower case": "flüge=Flug handyhüllen=Handyhülle holztisch=Holztisch t-shirts=T-Shirt",
    "capitals": "STRASSEN=Straße GING=gehen DIE=der KINDERFAHRRADHELME=Kinderfahrradhelm USA=USA",
    "digraphs": "ueber=über Fuesse=Fuß Kuechenmoebeln=Küchenmöbel aktuelle=aktuell",
    "swiss": "Strasse=Straße heisst=heißen Strassenlaternen=Straßenlaterne Masse=Masse",
    "spoken": "kannste=können haste=haben gehn=gehen gibt's=geben wärs=sein nix=nichts aufm=auf",
    "gender": "jede*r=jeder eine:n=ein neue*n=neu StudentInnen=Student*in Bloggerinnen=Bloggerin",
    "english": "gecancelt=canceln upgedatet=updaten geliked=liken geghostet=ghosten",
    "older": "seyn=sein studiren=studieren Gartenthüren=Gartentür Flußufern=Flussufer",
    "older in capitals": "BLOSSE=bloß GARTENTHÜREN=Gartentür",
    "homographs": "Posten=Posten Marken=Marke Namen=Name Reisen=Reise Akten=Akte",
    "rival heads": "Zugreisen=Zugreise Prüfungstage=Prüfungstag Lehmwänden=Lehmwand",
    "no heads": "Blorfelei=Blorfelei Kuratorinnen=Kuratorin blorfanischen=blorfanisch",
    "verbs as nouns": "Hoffens=Hoffen Sanierens=Sanieren Herumblättern=Herumblättern",
    "adverbs": "Blorfigerweise=blorfigerweise Versprochenermaßen=versprochenermaßen",
    "inner capitals": "BlorfPakte=BlorfPakt",
    "heads": "Raubfliegen=Raubfliege US-amerikanischen=US-amerikanisch Kerbungen=Kerbung",
}


@pytest.fixture(scope="module")
def view(bundled_store):
    with Store.open(bundled_store, readonly=True) as store, store.read() as view:
        yield view


def first(view, word, **question):
    return analyse(view, word, **question)[0]


@pytest.mark.parametrize("kind", TYPED)
def test_a_word_is_read_as_people_type_it(view, kind):
    expected = dict(pair.split("=") for pair in TYPED[kind].split())
    assert {word: first(view, word).lexeme.lemma for word in expected} == expected


@pytest.mark.parametrize("word", ["Winde", "fragen", "STRASSE", "Dosen", "einen", "Blorfungen"])
def test_scores_fall_and_sum_to_one(view, word):
    scores = [analysis.score for analysis in analyse(view, word)]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) == pytest.approx(1)


def test_an_unreliable_capital_leaves_the_choice_to_frequency(view):
    assert first(view, "Stellte").lexeme.lemma == "stellen"
    assert first(view, "Glaube").lexeme.pos == "NOUN"
    scores = (
        sum(a.score for a in analyse(view, "Glaube", capitals=capitals) if a.lexeme.pos == "VERB")
        for capitals in (Capitals.UNRELIABLE, Capitals.TELLING)
    )
    assert next(scores) > 5 * next(scores)


@pytest.mark.parametrize(
    ("word", "expect", "lemma", "origin"),
    [
        ("Salze", Expect.VERB, "salzen", Origin.SEED),
        ("fragen", Expect.NOUN, "Frage", Origin.SEED),
        ("Tanzenden", Expect.NOUN, "Tanzende", Origin.CONVERTED),
        ("blorfe", Expect.VERB, "blorfen", Origin.ENDING),
        ("einzublorfen", Expect.VERB, "einblorfen", Origin.SUFFIX),
        ("blorfem", Expect.ADJECTIVE, "blorf", Origin.ENDING),
        ("blorfigsten", Expect.ADJECTIVE, "blorfig", Origin.SUFFIX),
    ],
)
def test_what_the_context_expects_leads_or_is_guessed(view, word, expect, lemma, origin):
    best = first(view, word, expect=expect)
    assert (best.lexeme.lemma, best.origin) == (lemma, origin)


def test_a_respelled_reading_has_the_cells_of_its_own_spelling(view):
    assert set(tags_of(first(view, "faehrt"))) == {"VVFIN"}
    [houses] = noun_numbers(view, "Haeuser", analyse(view, "Haeuser"))
    assert houses.cells.is_within(PLURAL_CELLS)
