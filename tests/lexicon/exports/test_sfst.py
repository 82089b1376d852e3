"""The SFST export, compiled and run by SFST."""

import random
import re
import shutil
import subprocess

import pytest

from wortwerk.cli.main import main
from wortwerk.grammar import inflection
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.lexicon.exports import smor_tags
from wortwerk.pipeline.learn.seeding import create_store, with_bundled_rest

needs_sfst = pytest.mark.skipif(not shutil.which("fst-infl"), reason="SFST is not installed")
ODD_NOUNS = ["3:0-Auto", "100%-Auto", "A\\1-Auto", "Hot Dog", "C++", "{$a$}|[b]", 'x<y"#', "Café"]


@pytest.fixture(scope="module")
def lexemes(small_seed, small_rest):
    sample = random.Random(1).sample(list(with_bundled_rest([])), 150)
    odd = [Lexeme(lemma, "NOUN", ("n24",)) for lemma in ODD_NOUNS]
    adjectival = Lexeme("Beamte", "NOUN", ("m:adj:adj",))
    unique = {each.key: each for each in [*small_seed, *sample, *small_rest, *odd, adjectival]}
    return list(unique.values())


@pytest.fixture(scope="module")
def folder(tmp_path_factory, lexemes):
    folder = tmp_path_factory.mktemp("sfst")
    create_store(folder / "store", lexemes).close()
    assert export(folder, "de.fst") == 0
    return folder


@pytest.fixture(scope="module")
def transduce(folder):
    for arguments in ["de.fst", "analyse.a"], ["-s", "de.fst", "generate.a"]:
        subprocess.run(["fst-compiler-utf8", "-q", *arguments], cwd=folder, check=True)

    def run(direction, queries):
        """Return each query with each of its answers."""
        text = "".join(query + "\n" for query in queries)
        line = ["fst-infl", "-q", folder / f"{direction}.a"]
        blocks = ("\n" + subprocess.check_output(line, input=text, encoding="utf-8")).split("\n> ")
        answers = zip(queries, (block.splitlines()[1:] for block in blocks[1:]), strict=True)
        return sorted((query, unescaped(answer)) for query, found in answers for answer in found)

    return run


def unescaped(text):
    return re.sub(r"\\(.)", r"\1", text)


def export(folder, name, *options):
    return main(["--store", str(folder / "store"), "export", "-o", str(folder / name), *options])


@needs_sfst
@pytest.mark.parametrize(
    ("form", "analysis"),
    [
        ("Häusern", "Haus<+NN><Neut><Dat><Pl>"),
        ("Hause", "Haus<+NN><Neut><Dat><Sg><Old>"),
        ("Leuten", "Leute<+NN><NoGend><Dat><Pl>"),
        ("Beamtem", "Beamte<+NN><Masc><Dat><Sg><St>"),
        ("Berlins", "Berlin<+NPROP><NoGend><Gen><Sg>"),
        ("anfingst", "anfangen<+V><2><Sg><Past><Ind>"),
        ("anzufangen", "anfangen<+V><Inf><zu>"),
        ("gegangen", "gehen<+V><PPast>"),
    ],
)
def test_a_form_and_its_analysis_lead_to_each_other(transduce, form, analysis):
    assert transduce("analyse", [form]) == [(form, analysis)]
    assert transduce("generate", [analysis]) == [(analysis, form)]


@needs_sfst
def test_adjectives_and_participles_are_generated(transduce):
    analyses = [
        "gut<+ADJ><Comp><Neut><Nom><Sg><St>",
        "machen<V><PPast><SUFF><+ADJ><Pos><NoGend><Nom><Pl><Wk>",
    ]
    assert [form for _, form in transduce("generate", analyses)] == ["besseres", "gemachten"]


@needs_sfst
def test_the_transducer_holds_every_form_once_in_both_directions(transduce, lexemes):
    pairs = {(row.form, each.lemma + row.tags) for each in lexemes for row in smor_tags.rows(each)}
    forms, analyses = (sorted(set(side)) for side in zip(*pairs, strict=True))
    cells = (cell for each in lexemes for cell in inflection.table(each).values())
    assert set().union(*cells) <= set(forms)
    assert transduce("analyse", forms) == sorted(pairs)
    assert transduce("generate", analyses) == sorted(pair[::-1] for pair in pairs)
    assert transduce("analyse", ["Hauser"]) == [("Hauser", "no result for Hauser")]


@needs_sfst
def test_an_empty_selection_compiles(folder):
    assert export(folder, "empty.fst", "--status", "taught") == 0
    subprocess.run(["fst-compiler-utf8", "-q", "empty.fst", "empty.a"], cwd=folder, check=True)


def test_a_name_that_sfst_cannot_read_is_refused(folder, capsys):
    assert export(folder, "Wörter.fst") == 1
    assert "Wörter.lex: SFST reads only" in capsys.readouterr().err
    assert not [*folder.glob("Wörter*"), *folder.glob(".*.part")]
