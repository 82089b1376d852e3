import random

from wortwerk.grammar.text.offsets import located_paragraphs
from wortwerk.grammar.text.paragraphs import paragraphs
from wortwerk.grammar.text.running_text import Splitter
from wortwerk.grammar.text.sentences import sentences

PIECES = ["Dr.", "z.", "B.", "3.", "Mai", "„Haus“,", "geht's", "(so)", "Ende.", "Ein-", "und", "?!"]
PIECES += ["Art", "Art,", "Der,", "usw,", "so,", "ǅ,", ","]


def split(text):
    return [sentence for p in located_paragraphs(text) for sentence in Splitter().split(p)]


def test_without_capitals_a_small_letter_starts_a_sentence():
    found = split("ich komme z.b. am 3. mai. bis dann")
    assert [sentence.text for sentence in found] == ["ich komme z.b. am 3. mai.", "bis dann"]


def test_it_finds_the_sentences_of_the_full_splitter(examples):
    chance = random.Random(1)
    texts = paragraphs((examples / "energie.txt").read_text("utf-8"))
    texts += ["So " + " ".join(chance.choices(PIECES, k=12)) for _ in range(300)]
    for text in texts:
        found = split(text)
        assert [s.tokens for s in found] == [[t.text for t in s] for s in sentences(text)]
        assert "".join(s.text + " " * s.spaced[-1] for s in found).rstrip() == text
