import random

import pytest

from wortwerk.grammar.old_spellings import (
    BEFORE_1901,
    RULES,
    may_predate_1901,
    newer_spellings,
    older_spellings,
)

PAIRS = """
    thür:tür noth:not rathschläge:ratschläge blüthe:blüte eigenthum:eigentum werthvoll:wertvoll
    hülfe:hilfe todt:tot tödtlich:tödlich seyn:sein freyheit:freiheit sylbe:silbe kayser:kaiser
    litteratur:literatur studiren:studieren marschirte:marschierte regirung:regierung
    officir:offizier concert:konzert cultur:kultur product:produkt accord:akkord medicin:medizin
    verhältniß:verhältnis giebt:gibt gieng:ging waare:ware königinn:königin sämmtlich:sämtlich
    uebel:übel aerger:ärger reitz:reiz elephant:elefant fluß:fluss strasse:straße
    schiffahrt:schifffahrt schloßthür:schlosstür
"""


def newer(word):
    return [new.word for new in newer_spellings(word)]


@pytest.mark.parametrize("pair", PAIRS.split())
def test_the_rules_lead_both_ways(pair):
    old, new = pair.split(":")
    assert new in newer(old)
    assert old in older_spellings(new)


@pytest.mark.parametrize(
    "word", ["theater", "thron", "meyer", "stadt", "buße", "heiß", "flirt", "hirten", "chor"]
)
def test_todays_words_get_no_proposal(word):
    assert newer(word) == []


def test_the_spellings_are_few_and_differ_from_the_word():
    chance = random.Random(0)
    pieces = [letters for rule in RULES for letters in (rule.old, rule.new)] + list("aeiu")
    for _ in range(300):
        word = "".join(chance.choices(pieces, k=chance.randrange(1, 30)))
        for spellings in newer(word), older_spellings(word):
            assert len(spellings) < 64
            assert word not in spellings


def test_the_quick_test_for_early_rules_agrees_with_the_respellings():
    chance = random.Random(0)
    pieces = [*(rule.old for rule in RULES), *"aeiounrstlm", "en", "ung", "um"]
    for _ in range(2000):
        word = "".join(chance.choices(pieces[-40:] * 4 + pieces, k=chance.randint(1, 6)))
        expected = any(new.kinds & BEFORE_1901 for new in newer_spellings(word))
        assert may_predate_1901(word) == expected, word
