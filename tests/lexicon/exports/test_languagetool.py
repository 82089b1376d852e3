import re

import pytest

from wortwerk.cli.main import main
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.pipeline.learn.seeding import create_store, with_bundled_rest

# The shapes that the tags of open classes have in LanguageTool's German dictionary.
CASE, NUMBER, GENDER = "(NOM|GEN|DAT|AKK)", "(SIN|PLU)", "(MAS|FEM|NEU)"
ADJECTIVE = f"(PRD:(GRU|KOM|SUP)|{CASE}:{NUMBER}:{GENDER}:(GRU|KOM|SUP):(SOL|DEF|IND))"
FINITE = f"[123]:{NUMBER}:(PRÄ|PRT|KJ1|KJ2)"
TAG = re.compile(
    f"SUB:{CASE}:({NUMBER}:{GENDER}(:ADJ)?|PLU:NOG)|ADV|ADJ:{ADJECTIVE}|PA[12]:{ADJECTIVE}:VER"
    f"|VER:({FINITE}:(SFT|NON)(:NEB)?|(IMP:{NUMBER}|INF|EIZ|PA1|PA2):(SFT|NON))"
    f"|VER:(AUX|MOD):({FINITE}|IMP:{NUMBER}|INF|PA1|PA2)"
)


@pytest.fixture(scope="module")
def rows(tmp_path_factory, small_seed, small_rest):
    folder = tmp_path_factory.mktemp("languagetool")
    adjectival = [Lexeme("Beamte", "NOUN", ("m:adj:adj",)), Lexeme("Gute", "NOUN", ("n:adj:none",))]
    helping = [each for each in with_bundled_rest([]) if each.lemma in ("sein", "können")]
    create_store(folder / "store", [*small_seed, *small_rest, *adjectival, *helping]).close()
    path = folder / "own.languagetool.txt"
    assert main(["--store", str(folder / "store"), "export", "-o", str(path)]) == 0
    return [line.split("\t") for line in path.read_text("utf-8").splitlines() if line[0] != "#"]


def test_every_tag_is_of_the_tag_set(rows):
    assert {tag for _, _, tag in rows if not TAG.fullmatch(tag)} == set()


def test_adjectival_nouns_and_no_others_end_in_adj(rows):
    assert {lemma for _, lemma, tag in rows if tag.endswith(":ADJ")} == {"Beamte", "Gute"}
    assert {tag for form, _, tag in rows if form == "Beamter"} == {
        "SUB:NOM:SIN:MAS:ADJ",
        "SUB:GEN:PLU:MAS:ADJ",
    }
