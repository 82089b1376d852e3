import random

import pytest

from wortwerk.grammar.text.tokens import TokenKind, tokenize, word_type


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("z. B. Dr. Lang, u.a. in der Bahnhofstr.", "z. B. Dr. Lang , u.a. in der Bahnhofstr."),
        ("am 3. Mai 2020.", "am 3. Mai 2020 ."),
        ("am 1.2.2020 um 12:30, für 3,50€", "am 1.2.2020 um 12:30 , für 3,50 €"),
        ("„Ja“, (»so«)...", "„ Ja “ , ( » so « ) ..."),
        ("geht's Andreas' O'Brien", "geht 's Andreas ' O'Brien"),
        ("CDU/CSU und/oder", "CDU / CSU und / oder"),
        ("(siehe https://example.org/a?b=1).", "( siehe https://example.org/a?b=1 ) ."),
        ("Ende.Anfang Grund:innere", "Ende . Anfang Grund : innere"),
        ("Toll:-) Mit Node.js. #Klima, @anna!", "Toll :-) Mit Node.js . #Klima , @anna !"),
        (
            "Platz #1: sie/er km/s so:(a) Teil:Die",
            "Platz # 1 : sie / er km / s so : ( a ) Teil : Die",
        ),
        (
            "3 km. Ein Pkw. Die GmbH. LKWs. Kerl. Mehl.",
            "3 km . Ein Pkw . Die GmbH . LKWs . Kerl . Mehl .",
        ),
        ("kühl. egal. Herbst. Rhythmus. Typ.", "kühl . egal . Herbst . Rhythmus . Typ ."),
    ],
)
def test_splits(text, expected):
    assert " ".join(token.text for token in tokenize(text)) == expected


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        (TokenKind.WORD, "E-Mail-Konto CO2-Preis 100-Meter-Lauf 1,5-Grad-Ziel Leser:innen Café A7"),
        (TokenKind.PART, "Ein- -ausfuhr CO2-"),
        (TokenKind.URL, "www.example.org example.de/Haus HTTP://example.org"),
        (TokenKind.MAIL, "erika.muster@example.org"),
        (TokenKind.NUMBER, "12 1.000 1990er 1914-1918"),
        (TokenKind.ORDINAL, "3. 24.12. XIV."),
        (TokenKind.ABBREVIATION, "z.B. Dipl.-Ing. usw. J. BGBl. BAnz. Pck. tgl. gesetzl. Wohnfl."),
        (TokenKind.WORD, "jede*r eine:n jede_r jede/r jede/-r ein:e Ihr/e eine(n) neue*n"),
        (TokenKind.HANDLE, "#Klimaschutz #btw25 #2tage @anna_b"),
        (TokenKind.CODE, "Node.js Vue.js-Entwickler .NET C++ C# Bericht_2.pdf"),
        (TokenKind.EMOTICON, ":-) ;) :D :-(( :/ ^^ <3 -.- 👍🏽 ❤️ 🇩🇪"),
        (TokenKind.OTHER, f"Москва % {'a' * 201} {'ẞ' * 151}"),
    ],
)
def test_kinds(kind, texts):
    for text in texts.split():
        assert tokenize(text) == [(text, 0, kind)]


@pytest.mark.parametrize("mark", ["*i", ":i", "_i", "I", "/i", "/-i", "*I"])
def test_gender_forms_share_a_type(mark):
    (token,) = tokenize(f"Leser{mark}nnen")
    assert word_type(token.text) == "leser*innen"


@pytest.mark.parametrize("word", ["jede*r", "Jede:r", "jede_r", "jede/-r", "jede(r)"])
def test_gendered_endings_share_a_type(word):
    assert word_type(word) == "jede*r"


def test_further_abbreviations_keep_their_dot():
    assert [token.text for token in tokenize("Zubeh. Haus.", {"Zubeh"})] == ["Zubeh.", "Haus", "."]


def test_a_capital_i_elsewhere_is_no_gender_mark():
    assert word_type("Bundes-Innenminister") == "bundes-innenminister"


def test_tokens_cover_any_text_but_its_white_space():
    rng = random.Random(1)
    for _ in range(1000):
        text = "".join(rng.choices("aAßI n1.,-'\"„*:_/@()\n²\u0308", k=20))
        tokens = tokenize(text)
        assert "".join(token.text for token in tokens) == "".join(text.split())
        assert all(text.startswith(token.text, token.offset) for token in tokens)
