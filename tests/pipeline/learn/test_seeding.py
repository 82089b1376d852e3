import gzip
import unicodedata

import pytest

from wortwerk.grammar.seed import seed_table
from wortwerk.pipeline.learn.seeding import SeedError, read_seed

COMPACT = "# a notice\nlemma\tupos\tclasses\tfrequency\nHaus\tNOUN\tn22\t9\n\n"
FULL = "form\tlemma\tupos\tfeats\nTür\tTür\tNOUN\tGender=Fem\n\n"


@pytest.fixture(scope="module")
def bundled():
    return read_seed(None).lexemes


def test_a_compact_table_is_read_back(tmp_path, small_seed):
    path = tmp_path / "seed.tsv"
    path.write_text("# a notice\n" + "".join(seed_table.to_lines(small_seed)) + "\n", "utf-8")
    assert read_seed(path).lexemes == small_seed


@pytest.mark.parametrize(
    "encode",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: unicodedata.normalize("NFD", text).encode(),
        lambda text: gzip.compress(f"# a notice\n{text}".encode()),
    ],
)
def test_a_full_form_table_is_read_in_any_encoding(
    tmp_path, small_seed, small_rest, small_seed_file, encode
):
    path = tmp_path / "seed.tsv"
    path.write_bytes(encode(small_seed_file.read_text("utf-8")))
    assert set(read_seed(path).lexemes) == {*small_seed, *small_rest}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("Haus;n22\n", "line 1: expected the header"),
        (FULL + "Türen\tTür\n", "line 4: expected 4 tab-separated fields, found 2"),
        (COMPACT + "Tür\tNOUN\n", "line 5: expected 4 tab-separated fields, found 2"),
        (COMPACT + "Tür\tNOUN\tf99\t1\n", "line 5: 'f99' is no noun class"),
        (COMPACT + "Tisch\tNOUN\tm2\t1\n", "line 5: class m2 cannot inflect Tisch"),
        (COMPACT + "Tür\tNOUN\t\t1\n", "line 5: the lemma or its class is missing"),
        (COMPACT + "Tür\tNOUN\tf17\toft\n", "line 5: the frequency must be"),
        (COMPACT + "Tür\tNOUN\tf17\t5000\n", "line 5: the frequency must be"),
        (COMPACT + "See\tNOUN\tf16 m10\t1\n", "line 5: each gender needs a line"),
        (COMPACT + "gehen\tVERB\tm4\t1\n", "line 5: the classes of VERB"),
    ],
)
def test_a_broken_seed_is_refused_with_file_and_line(tmp_path, text, message):
    path = tmp_path / "seed.tsv"
    path.write_text(text, "utf-8")
    with pytest.raises(SeedError) as caught:
        read_seed(path)
    assert str(caught.value).startswith(f"{path}: {message}")


def test_a_missing_seed_is_named(tmp_path):
    with pytest.raises(SeedError, match=r"absent\.tsv"):
        read_seed(tmp_path / "absent.tsv")


def test_the_bundled_seed_is_small_and_well_formed(bundled):
    assert seed_table.BUNDLED.stat().st_size < 2_000_000
    sample = bundled[::10]
    assert list(seed_table.checked_lines(seed_table.to_lines(sample))) == sample


def test_the_bundled_seed_puts_the_usual_class_and_lemma_first(bundled):
    nouns = {(lexeme.lemma, lexeme.gender): lexeme for lexeme in bundled}
    usual = "Herz n:ens:en,Bauer m7w,Name m7a,Nachbar m7w,Autor m9,Mensch m8,Typ m9,Junge m7w"
    for lemma, name in map(str.split, usual.split(",")):
        assert nouns[lemma, name[0]].classes[0] == name
    assert nouns["Tür", "f"].frequency > nouns["Türe", "f"].frequency
