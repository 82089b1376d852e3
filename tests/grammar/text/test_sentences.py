import pytest

from wortwerk.grammar.text.sentences import sentences


@pytest.mark.parametrize(
    "text",
    [
        "Es regnet. |Wirklich?! |Ja.",
        "Dr. Lang kommt z. B. am 3. Mai mit J. S. Bach.",
        "Wir kaufen Äpfel usw. |Das reicht.",
        "Es waren 30. |Die anderen kamen 2020. |Häuser fehlten.",
        "Er rief: „Halt!“ |Niemand hielt. |„Wohin?“ fragte sie.",
        "»Wohin?«, fragte sie. |(Keiner wusste es.) |Ende",
        "Überschrift\n\n|Text über\nzwei Zeilen\r\n\r\n|und mehr",
        "Das regelt Art. 3 Abs. 2 genau. |Es ist seine Art. |Gut so.",
        "",
    ],
)
def test_sentences_end_at_the_bars(text):
    plain = text.replace("|", "")
    found = [plain[s[0].offset : s[-1].offset + len(s[-1].text)] for s in sentences(plain)]
    assert found == [part.strip() for part in text.split("|") if part]
