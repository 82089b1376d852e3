from wortwerk.grammar import inflection
from wortwerk.grammar.lexeme import ADJECTIVE, VERB, Lexeme
from wortwerk.pipeline.learn.seeding import with_bundled_rest


def test_a_seed_keeps_the_bundled_part_of_speech_that_it_lacks():
    own = Lexeme("gendern", VERB, ("v:weak",))
    seed = with_bundled_rest([own])
    assert [lexeme for lexeme in seed if lexeme.pos == VERB] == [own]
    assert {"gut", "lila", "ander"} <= {x.lemma for x in seed if x.pos == ADJECTIVE}


def test_the_bundled_verbs_have_the_common_forms_and_not_their_false_twins():
    forms = set().union(*map(inflection.forms, with_bundled_rest([])))
    assert {
        "ist",
        "möchten",
        "umfasstem",
        "übergesetzt",
        "verwendete",
        "lässt",
        "bräuchte",
    } <= forms
    assert not {"läßt", "umgefasst", "gegelungen", "vorberitt"} & forms
