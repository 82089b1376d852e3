import random

from wortwerk.grammar.text.paragraphs import paragraphs
from wortwerk.grammar.text.running_text import split_paragraph
from wortwerk.grammar.text.sentences import sentences

PIECES = ["Dr.", "z.", "B.", "3.", "Mai", "„Haus“,", "geht's", "(so)", "Ende.", "Ein-", "und", "?!"]


def test_it_finds_the_sentences_of_the_full_splitter(examples):
    chance = random.Random(1)
    texts = paragraphs((examples / "energie.txt").read_text("utf-8"))
    texts += [" ".join(chance.choices(PIECES, k=12)) for _ in range(300)]
    for text in texts:
        found = list(split_paragraph(text))
        assert [s.tokens for s in found] == [[t.text for t in s] for s in sentences(text)]
        assert "".join(s.text + " " * s.spaced[-1] for s in found).rstrip() == text
