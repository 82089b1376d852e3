import random
import re
import unicodedata

import pytest

from wortwerk.grammar.text.offsets import located_paragraphs
from wortwerk.grammar.text.paragraphs import normalised, paragraphs
from wortwerk.grammar.text.running_text import Splitter


def spans(text, offset=0):
    sentences = [s for p in located_paragraphs(text, offset) for s in Splitter().split(p)]
    return [row for s in sentences for row in zip(s.tokens, s.starts, s.ends, strict=True)]


@pytest.mark.parametrize(
    "marked",
    [
        "  [Das]  [Haus][.]\r\n\r\n[Es]\t[steht][.]",
        "\ufeff[Kraft\xadwerk]\xa0[und]\u200b [Ha\u0308user][,] [„][Tu\u0308r][“]",
        "[Das] [Kraft-\r\n  werk][,] [die] [E-\nMail]\n\n[Ein-]\n[und] [Aus\xad\nfuhr]",
        "[GrÃ¶ÃŸe][:] \x1b~1m[ﬁnden] [Auﬂage]",
    ],
)
def test_offsets_point_at_the_text_as_it_was_passed_in(marked):
    expected = re.findall(r"\[([^]]*)]", marked)
    text = re.sub(r"[][]", "", marked).replace("~", "[")
    assert [text[start:end] for _, start, end in spans(text)] == expected
    assert spans(text, 7) == [(token, start + 7, end + 7) for token, start, end in spans(text)]


WORDS = ["Häuser", "Größe", "und", "E-Mail", "Auflage", "Kraftwerke", "3,5", "z.B.", "Café", "한글"]


def spoiled(word, rng):
    at = rng.randrange(1, len(word))
    inside = word[at - 1 : at + 1].isalpha() and word[at - 1 : at + 1].islower()
    return rng.choice(
        [
            word,
            unicodedata.normalize("NFD", word),
            word.replace("fl", "ﬂ"),
            word.replace("ä", "Ã¤"),
            word[:at] + rng.choice("\xad\u200b\x00") + word[at:],
            word[:at] + rng.choice(["-\n", "-\r\n ", "\xad\n"]) * (inside and at > 3) + word[at:],
        ]
    )


def test_every_spoiled_word_is_found_where_it_was_put():
    rng = random.Random(1)
    for _ in range(400):
        text, expected = "", []
        for word in rng.choices(WORDS, k=8):
            text += rng.choice([" ", "  ", "\n", "\r\n", "\r", "\xa0", "\t", "\n \n", "\u2029"])
            written = spoiled(word, rng)
            expected.append((word, len(text), len(text) + len(written)))
            text += written
        assert spans(text + "\n\n.")[:-1] == expected, ascii(text)


def test_any_text_gives_ordered_spans_that_normalise_to_their_tokens():
    rng = random.Random(2)
    for _ in range(1500):
        text = "".join(
            rng.choices("aaou-- \n\n\r.Ã¤\xa0\xad¬\u0308\u0323\u0364ﬁ\u212b\u1100\u1161\x85", k=25)
        )
        assert [located.text for located in located_paragraphs(text)] == paragraphs(text)
        last = 0
        for token, start, end in spans(text):
            assert last <= start < end <= len(text), ascii(text)
            assert token[0] in normalised(text[start:end]), ascii(text)
            last = start
