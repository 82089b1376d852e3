"""Words other than nouns in their sentences, on a store that has read nothing."""

import random

import pytest

from wortwerk import Lexicon
from wortwerk.analysis.tagger import tagger

# A sentence with one word in brackets, and its lemma, tag and features.
WORDS = """
Wir wollen morgen [kommen]. | kommen VVINF VerbForm=Inf
Morgen [kommen] wir. | kommen VVFIN Mood=Ind Number=Plur Person=1 Tense=Pres VerbForm=Fin
Er fragt, ob sie [kommen]. | kommen VVFIN Mood=Ind Number=Plur Person=3 Tense=Pres VerbForm=Fin
Sie hat den Brief [bekommen]. | bekommen VVPP VerbForm=Part
Ich [ging] nach Hause. | gehen VVFIN Mood=Ind Number=Sing Person=1 Tense=Past VerbForm=Fin
Er bat uns, früh [wegzugehen]. | weggehen VVIZU VerbForm=Inf
Sie sind den Hang [hinuntergepurzelt]. | hinunterpurzeln VVPP VerbForm=Part
Sie hilft dem [älteren] Mann. | alt ADJA Case=Dat Degree=Cmp Gender=Masc Number=Sing
Der Tag wird [schöner]. | schön ADJD Degree=Cmp
Ein [schöner] Tag beginnt. | schön ADJA Case=Nom Degree=Pos Gender=Masc Number=Sing
Er kam mit der [bestellten] Ware. | bestellt ADJA Case=Dat Degree=Pos Gender=Fem Number=Sing
Er wohnt im [algengrünen] Haus. | algengrün ADJA Case=Dat Degree=Pos Gender=Neut Number=Sing
Sie hilft [der] Frau. | der ART Case=Dat Definite=Def Gender=Fem Number=Sing PronType=Art
Der Mann, [der] dort steht, wartet. | der PRELS Case=Nom Gender=Masc Number=Sing PronType=Rel
Der Film gefällt [mir]. | ich PPER Case=Dat Number=Sing Person=1 PronType=Prs
Ich freue [mich]. | ich PRF Case=Acc Number=Sing Person=1 PronType=Prs Reflex=Yes
Er hilft [ihr]. | sie PPER Case=Dat Gender=Fem Number=Sing Person=3 PronType=Prs
Sie sitzt [im] Garten. | in APPRART Case=Dat Number=Sing
Er weiß, [daß] es regnet. | dass KOUS _
Das Spiel fängt gleich [an]. | an PTKVZ _
[Gestern] hat es geregnet. | gestern ADV _
Er spricht mit den [Zögernden]. | Zögernde NN Case=Dat Gender=Masc Number=Plur
"""


@pytest.fixture(scope="module")
def lexicon(bundled_store):
    with Lexicon(bundled_store) as opened:
        yield opened


def test_a_long_text_is_tagged_in_runs_with_the_same_result(lexicon, monkeypatch):
    text = " ".join(line.split(" | ")[0] for line in WORDS.strip().splitlines())
    given = [[], ["Wir", "gehen", "heim"], [], ["Ja"], []]
    at_once = lexicon.tag(text), lexicon.tag(given)
    monkeypatch.setattr(tagger, "_AT_ONCE", 3)
    assert (lexicon.tag(text), lexicon.tag(given)) == at_once
    assert list(map(len, at_once[1])) == [0, 3, 0, 1, 0]


@pytest.mark.parametrize("line", WORDS.strip().splitlines())
def test_a_word_is_read_in_its_sentence(lexicon, line):
    sentence, expected = line.split(" | ")
    before, form, after = sentence.replace("]", "[").split("[")
    (tokens,) = lexicon.tag(before + form + after)
    (token,) = (token for token in tokens if token.text == form)
    assert " ".join([token.lemma, token.xpos, *token.feats.split("|")]) == expected


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Sie fängt morgen an.", "sie anfangen morgen an ."),
        ("Er steht auf und geht weg.", "er aufstehen auf und weggehen weg ."),
        ("Er ruft, wenn er kommt, bei uns an.", "er anrufen , wenn er kommen , bei wir an ."),
        ("Wir haben viel vor.", "wir vorhaben viel vor ."),
        ("Sie steht an der Tür.", "sie stehen an der Tür ."),
    ],
)
def test_a_separated_particle_rejoins_its_verb(lexicon, text, lemmas):
    assert lexicon.lemmatize(text) == lemmas.split()


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Sie hat gestern getindert.", "tindern"),
        ("Er hat alles abgechattet.", "abchatten"),
        ("Er versucht, sich einzuloggen.", "einloggen"),
        ("Ich weiß, dass du streamst.", "streamen"),
        ("Er ist einer der nerdigsten Typen.", "nerdig"),
        ("Sie kam mit skalablem Geschäft.", "skalabel"),
    ],
)
def test_an_unknown_word_gets_its_lemma_from_the_analysers_guess(lexicon, text, lemma):
    assert lemma in lexicon.lemmatize(text)


def test_any_tokens_are_annotated_alike_alone_and_among_others(lexicon):
    pool = [*WORDS.split(), *'( ) , " - ß İ zu ge unzu 3. e-'.split(), "a" * 300]  # noqa: SIM905
    rng = random.Random(0)
    sentences = [rng.choices(pool, k=rng.randrange(9)) for _ in range(200)]
    together = lexicon.tag(sentences)
    assert [[token.text for token in tokens] for tokens in together] == sentences
    assert all(t.lemma and t.feats and "_" not in (t.upos, t.xpos) for s in together for t in s)
    assert [lexicon.tag([sentence])[0] for sentence in sentences] == together


def test_an_empty_token_keeps_its_place(lexicon):
    [alone, among] = lexicon.tag([[""], ["Die", "", "Häuser"]])
    assert [token.lemma for token in alone + among] == ["", "der", "", "Haus"]


def test_an_overlong_sentence_comes_back_whole(lexicon):
    sentences = [["Die", "Häuser", "stehen", ","] * 70, []]
    assert [[token.text for token in tokens] for tokens in lexicon.tag(sentences)] == sentences


def test_tokens_have_their_offsets_in_the_text_as_it_was_passed_in(lexicon):
    text = "Die  Ha\u0308u-\r\nser stehen.\r\n\r\nJa"
    tokens = [token for sentence in lexicon.tag(text) for token in sentence]
    assert tokens[1].lemma == "Haus"
    assert [text[t.start : t.end] for t in tokens] == [
        "Die",
        "Ha\u0308u-\r\nser",
        "stehen",
        ".",
        "Ja",
    ]
    assert lexicon.tag([["Ja"]])[0][0].start is None
