import json

from wortwerk.cli.terminal import printable, say_json, say_table
from wortwerk.lexicon.output.wording import chance

UNRULY = "Größe\x1b[2J\x9b\x07\r\n\u202e\udcff"


def test_control_characters_are_shown_as_escapes():
    assert printable(UNRULY) == r"Größe\x1b[2J\x9b\x07\r\n\u202e\udcff"


def test_json_is_one_safe_line_that_loses_nothing(capsys):
    say_json([UNRULY])
    line = capsys.readouterr().out.removesuffix("\n")
    assert line.isprintable()
    assert json.loads(line) == [UNRULY]


def test_tables_align_numbers_to_the_right(capsys):
    say_table([["Tür", 1200, "a\tb"], ["Fenster", 7, ""]], ["word", "seen", "note"], indent="")
    assert capsys.readouterr().out.splitlines() == [
        "word      seen  note",
        r"Tür      1,200  a\tb",
        "Fenster      7",
    ]


def test_an_estimate_never_reads_as_certainty():
    assert [chance(x) for x in (0.5, 0.99999, 1.0)] == ["50.0%", "99.9%", "99.9%"]
