"""Text as people write it, on a store that has read nothing."""

import gc
from dataclasses import FrozenInstanceError

import pytest

from wortwerk import Lexicon, Token

# A kind, a sentence with one word in brackets, and that word's lemma.
LEMMAS = """
subject ihr | Wann kommt [ihr] nach Hause? | ihr
subject ihr | Falls [ihr] Fragen habt, meldet euch. | ihr
dative ihr | Das Kleid steht [ihr] gut. | sie
circumposition | Er [wusste] es von Anfang an. | wissen
circumposition | Sie [leitet] die Firma von Hamburg aus. | leiten
postposition | Es [regnete] die ganze Nacht über. | regnen
fixed phrase | Er [raucht] ab und zu. | rauchen
particle after von | Sie [geht] von einem Irrtum aus. | ausgehen
particle like an adjective | Wir [stellen] die Versorgung sicher. | sicherstellen
particle like a noun | Das [tut] mir leid. | leidtun
particle like a verb | Er [macht] den Verlust wieder wett. | wettmachen
particle like a verb | Wir [lernen] uns kennen. | kennenlernen
particle like an adverb | Er [stellt] die Aussage richtig. | richtigstellen
adverb | Sie [macht] die Arbeit gut. | machen
adjective | [Koche] die Nudeln bissfest. | kochen
imperative | [Würze] mit Salz und Pfeffer. | würzen
imperative | [Rolle] den Teig dünn aus. | ausrollen
question | [Kosten] die Äpfel viel? | kosten
noun in first place | [Teile] des Dachs fehlen. | Teil
two nouns | Sie holt vier [Dosen] Erbsen. | Dose
two nouns | Sie stand mit offenen [Armen] da. | Arm
two nouns | Er spendet für die [Armen]. | Arme
two verbs | Ich habe das Lied [gehört]. | hören
two verbs | Wem hat das Haus [gehört]? | gehören
two verbs | Er hat lange an der Tür [gestanden]. | stehen
two verbs | Der Angeklagte hat [gestanden]. | gestehen
two verbs | Das Gericht [fällt] ein Urteil. | fällen
lower case | günstige [flüge] nach rom | Flug
lower case | ich mache mir [sorgen] | Sorge
lower case | wo kann man [reifen] kaufen | Reifen
lower case | wir [fragen] den lehrer | fragen
capitals | REGIERUNG [MACHT] DRUCK | machen
capitals | KAMPF GEGEN DIE [SUCHT] | Sucht
no umlauts | Die [Kuechenstuehle] sind neu. | Küchenstuhl
no umlauts | Sie [kommt] morgen zurueck. | zurückkommen
Swiss | Er hat grosse [Füsse]. | Fuß
Swiss | Die [Masse] ist zäh. | Masse
spoken | Was [machste] heute? | machen
spoken | Wir [gehn] nach Hause. | gehen
both genders | [Jede*r] darf kommen. | jeder
both genders | Wir suchen [eine:n] Mitarbeiter:in. | ein
English verb | Ich habe das Bild [geliked]. | liken
"""

CASES = """
Sie kauft [sich] ein Kleid. | Dat
Er bildet [sich] ein, klug zu sein. | Dat
Er sagte [sich], dass es reicht. | Dat
Er freut [sich] auf den Urlaub. | Acc
Sie trifft [sich] jeden Tag mit ihm. | Acc
Das Kind isst [Gemüse]. | Acc
Sie warf das [Buch] weg. | Acc
Die Polizei warnte die [Bürger]. | Acc
Er bleibt ein [Kind]. | Nom
Das Haus war eine [Ruine]. | Nom
Sie bestellt [sich] eine Pizza. | Dat
Ein eigenes [Zimmer] gibt es nicht. | Acc
Er bat uns, die [Preise] zu senken. | Acc
"""


@pytest.fixture(scope="module")
def lexicon(bundled_store):
    with Lexicon(bundled_store) as opened:
        yield opened


def bracketed(lexicon, sentence):
    """Return the text, its tokens, and the place of the one in brackets."""
    text = sentence.replace("[", "").replace("]", "")
    (tokens,) = lexicon.tag(text)
    return text, tokens, [token.start for token in tokens].index(sentence.index("["))


@pytest.mark.parametrize("line", LEMMAS.strip().splitlines())
def test_the_sentence_decides_the_lemma(lexicon, line):
    _, sentence, lemma = line.split(" | ")
    text, _, at = bracketed(lexicon, sentence)
    assert lexicon.lemmatize(text)[at] == lemma


@pytest.mark.parametrize("line", CASES.strip().splitlines())
def test_the_clause_decides_the_case(lexicon, line):
    sentence, case = line.split(" | ")
    _, tokens, at = bracketed(lexicon, sentence)
    assert f"Case={case}" in tokens[at].feats.split("|")


def test_a_compound_cut_at_its_hyphen_has_the_features_of_its_head(lexicon):
    (tokens,) = lexicon.tag([["mit", "der", "Haus", "-", "Tür"]])
    assert tokens[2].lemma == "Haus"
    assert tokens[2].feats == tokens[4].feats == "Case=Dat|Gender=Fem|Number=Sing"


@pytest.mark.parametrize(
    ("text", "completed"),
    [
        ("Die Strom- und Gaspreise steigen.", {"Strom-": "Strompreis"}),
        (
            "Es gibt Obst-, Nuss- oder Käsekuchen.",
            {"Obst-": "Obstkuchen", "Nuss-": "Nusskuchen"},
        ),
        ("Sie prüft Textanfänge und -enden.", {"-enden": "Textende"}),
        ("Der Strom und die Gaspreise steigen.", {}),
    ],
)
def test_only_a_suspended_part_has_a_completed_lemma(lexicon, text, completed):
    (tokens,) = lexicon.tag(text)
    assert {token.text: token.completed for token in tokens if token.completed} == completed


def test_a_token_equals_one_made_of_its_five_columns_and_is_frozen(lexicon):
    token = lexicon.tag("Strom- und Gaspreise")[0][0]
    made = Token(token.text, token.lemma, token.upos, token.xpos, token.feats)
    assert (token, hash(token), type(token)) == (made, hash(made), Token)
    with pytest.raises(FrozenInstanceError):
        token.lemma = "Gas"


def test_tagging_leaves_the_garbage_collector_running(lexicon):
    lexicon.tag("Ein Satz.")
    assert gc.isenabled()
